//! `allroots certify`.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use allroots::{Certificate, Refusal, Status, System};

use crate::arguments::Problem;
use crate::exit::Failure;
use crate::input;

#[derive(Debug, clap::Args)]
pub(crate) struct Certify {
    #[command(flatten)]
    problem: Problem,
    /// The approximate root: its values in the order of the variables, or each as NAME=VALUE
    #[arg(
        long,
        value_name = "VALUE,...",
        value_delimiter = ',',
        required = true,
        allow_hyphen_values = true
    )]
    at: Vec<String>,
    /// How far from the point the root may lie, relative to each value unless that may be zero
    #[arg(long, value_name = "SHARE", default_value_t = Certificate::DEFAULT_TOLERANCE)]
    tolerance: f64,
    /// Print the certificate or the refusal as one JSON object
    #[arg(long)]
    json: bool,
}

fn read_point(system: &System, entries: &[String]) -> Result<Vec<f64>, Failure> {
    let number =
        |text: &str| text.trim().parse().map_err(|_| Failure::new(format_args!("`{text}` is not a number")));
    if !entries.iter().any(|entry| entry.contains('=')) {
        return entries.iter().map(|entry| number(entry)).collect();
    }
    let variables = system.variables();
    let mut point = vec![None; variables.len()];
    // The comma in a name such as `x[1,2]` is not a separator.
    let mut name = String::new();
    for entry in entries {
        let Some((end, value)) = entry.split_once('=') else {
            name += &format!("{},", entry.trim());
            continue;
        };
        let name = std::mem::take(&mut name) + end.trim();
        let position = variables.iter().position(|variable| variable.name().replace(' ', "") == name);
        let position = position.ok_or_else(|| Failure::new(format_args!("there is no variable `{name}`")))?;
        if point[position].replace(number(value)?).is_some() {
            return Err(Failure::new(format_args!("`{name}` is given twice")));
        }
    }
    if !name.is_empty() {
        return Err(Failure::new("write every value as NAME=VALUE, or none"));
    }
    let missing = |j: usize| Failure::new(format_args!("no value is given for `{}`", variables[j].name()));
    point.into_iter().enumerate().map(|(j, value)| value.ok_or_else(|| missing(j))).collect()
}

fn write(certificate: &Certificate, out: &mut impl Write) -> io::Result<()> {
    let Certificate { variables, root, distance, .. } = certificate;
    let edge = if root.status == Status::Boundary { ", on the edge of what is allowed" } else { "" };
    writeln!(out, "Proved: one root, about {distance:.1e} from the point{edge}.")?;
    let width = variables.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    let boxes = [("It lies in", Some(&root.enclosure)), ("There is no other in", root.isolation.as_ref())];
    for (title, sides) in boxes {
        writeln!(out, "{title}")?;
        for (name, side) in variables.iter().zip(sides.into_iter().flatten()) {
            writeln!(out, "  {name:width$}  {side}")?;
        }
    }
    Ok(())
}

pub(crate) fn run(arguments: &Certify) -> Result<ExitCode, Failure> {
    let system = input::read(&arguments.problem)?;
    let outcome =
        allroots::certify_within(&system, &read_point(&system, &arguments.at)?, arguments.tolerance);
    let mut out = BufWriter::new(io::stdout().lock());
    match &outcome {
        Err(Refusal::Input(message)) => return Err(Failure::new(message)),
        Ok(certificate) if arguments.json => writeln!(out, "{}", certificate.to_json())?,
        Err(refusal) if arguments.json => writeln!(out, "{}", refusal.to_json())?,
        Ok(certificate) => write(certificate, &mut out)?,
        Err(refusal) => writeln!(out, "Refused: {refusal}.")?,
    }
    out.flush()?;
    Ok(ExitCode::from(u8::from(outcome.is_err())))
}
