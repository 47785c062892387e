//! The options that several commands share.

use std::path::PathBuf;
use std::time::Duration;

use allroots::syntax::Format;
use allroots::{Estimators, LpBackend, Method, NonsmoothSolver, Operator, Options, Solver, Stop, Technique};
use clap::Args;
use clap::builder::{PathBufValueParser, PossibleValuesParser, TypedValueParser};

/// A name, and the two ends of a range as text.
pub(crate) type NamedRange = (String, String, String);

// A system in a file.
#[derive(Debug, Args)]
pub(crate) struct Problem {
    /// The system: .eqs, Minibex (.bch, .mbx) or AMPL .nl; `-` is standard input
    pub(crate) file: PathBuf,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

// A system in a file or on the command line.
#[derive(Debug, Args)]
pub(crate) struct Input {
    /// The system: .eqs, Minibex (.bch, .mbx) or AMPL .nl; `-` is standard input
    #[arg(required_unless_present = "statements", conflicts_with = "variables")]
    pub(crate) file: Option<PathBuf>,
    /// An equation, or any other line of .eqs, in place of a file or after its last line
    #[arg(short = 'e', long = "equation", value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) statements: Vec<String>,
    /// Unknowns of -e and their bounds, such as x=-1..2*pi or x,y=[0,1]
    #[arg(long = "var", value_name = "NAME=LOW..HIGH", value_parser = named_range)]
    pub(crate) variables: Vec<NamedRange>,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Debug, Args)]
pub(crate) struct Reading {
    /// Give a constant, or an element such as L[1], another value or a range
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    pub(crate) set: Vec<(String, String)>,
    /// The language of the file [default: by its extension, or else by how it begins]
    #[arg(long, value_name = "NAME", value_parser = format())]
    pub(crate) format: Option<Format>,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct Forms {
    /// Print one JSON object, with every box
    #[arg(long)]
    pub(crate) json: bool,
    /// Print comma-separated values, with a line for every box
    #[arg(long, conflicts_with = "json")]
    pub(crate) csv: bool,
    /// Also draw a picture
    #[arg(long, value_name = "FILE.svg", value_parser = PathBufValueParser::new().try_map(svg_file))]
    pub(crate) plot: Option<PathBuf>,
    /// The variables to draw: two, or one for a sweep [default: the first]
    #[arg(long, value_name = "NAME,...", requires = "plot")]
    pub(crate) axes: Option<String>,
    /// Give these a logarithmic axis, and the constant of a sweep steps of equal ratio
    #[arg(long, value_name = "NAME,...")]
    pub(crate) log: Option<String>,
    #[command(flatten)]
    pub(crate) shown: Shown,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct Shown {
    /// Also give these values that `let` defines, at each solution
    #[arg(long, value_name = "NAME,...")]
    show: Vec<String>,
}

impl Shown {
    pub(crate) fn names(&self) -> Vec<String> {
        self.show.iter().flat_map(|list| items(list)).map(str::to_owned).collect()
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct Output {
    #[command(flatten)]
    pub(crate) forms: Forms,
    /// The most digits to show; only those that are proved are shown. Beyond 15, each root is computed to
    /// that many, also for --json and --csv
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u16).range(1..=allroots::MOST_DIGITS as i64))]
    pub(crate) digits: u16,
    /// List every box and every variable in the table
    #[arg(long)]
    pub(crate) all: bool,
    /// Print what the search cost on standard error
    #[arg(long)]
    pub(crate) stats: bool,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Method")]
pub(crate) struct MethodChoice {
    /// How to search
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(Method::ALL, Method::name))]
    method: Method,
    /// Switch off parts of the method
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', value_parser = one_of(Technique::ALL, Technique::name))]
    without: Vec<Technique>,
    /// Switch on parts of the method that are off by default
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', hide_possible_values = true, value_parser = one_of(Technique::ALL, Technique::name))]
    with: Vec<Technique>,
    /// The size of the boxes that cover a curve or region, as a share of each range
    /// [default: about 1/100 for a curve, 1/22 for a surface, more in more dimensions]
    #[arg(long, value_name = "SHARE")]
    resolution: Option<f64>,
    /// What solves the linear programs
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(LpBackend::ALL, LpBackend::name))]
    lp: LpBackend,
    /// The convex under-estimators of the method maranas
    #[arg(long, value_name = "NAME", default_value = "tightest", value_parser = one_of(Estimators::ALL, Estimators::name))]
    estimators: Estimators,
    /// The interval Newton operator of `stuber` [default: switching]
    #[arg(long, value_name = "NAME", value_parser = one_of(Operator::ALL, Operator::name))]
    operator: Option<Operator>,
    /// What minimises the relaxation in `stuber` [default: variable-metric]
    #[arg(long, value_name = "NAME", value_parser = one_of(NonsmoothSolver::ALL, NonsmoothSolver::name))]
    nonsmooth_solver: Option<NonsmoothSolver>,
    /// Change numbers that steer `auto`; `allroots tuning` lists them
    #[arg(long, value_name = "NAME=VALUE,...", value_delimiter = ',', value_parser = named_number)]
    tune: Vec<(String, f64)>,
}

fn named_number(text: &str) -> Result<(String, f64), String> {
    let (name, value) = text.split_once('=').ok_or("write it as in `local_share=1`")?;
    Ok((name.trim().to_owned(), value.trim().parse().map_err(|_| format!("`{value}` is not a number"))?))
}

impl MethodChoice {
    pub(crate) fn options(&self) -> Options {
        let mut options = Options::default();
        options.method = self.method;
        options.without.clone_from(&self.without);
        options.with.clone_from(&self.with);
        options.resolution = self.resolution;
        options.lp = self.lp;
        options.estimators = self.estimators;
        options.operator = self.operator;
        options.nonsmooth_solver = self.nonsmooth_solver;
        options.tuning.extend(self.tune.iter().cloned());
        options
    }
}

#[derive(Debug, Default, Args)]
#[command(next_help_heading = "Effort")]
pub(crate) struct Effort {
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=4096))]
    pub(crate) threads: Option<u16>,
    /// Stop after this time, and report what is left as pending
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) time_limit: Option<Duration>,
    /// Stop after this many boxes
    #[arg(long, value_name = "N")]
    pub(crate) node_limit: Option<u64>,
    /// Stop at the first proved solution
    #[arg(long)]
    pub(crate) first: bool,
    /// Show no progress bar, even on a terminal
    #[arg(long)]
    pub(crate) no_progress: bool,
}

impl Effort {
    pub(crate) fn apply(&self, mut solver: Solver, stop: Stop) -> Solver {
        solver = solver.threads(self.threads.map_or(0, usize::from)).stop_on(stop);
        solver = self.time_limit.into_iter().fold(solver, Solver::time_limit);
        solver = self.node_limit.into_iter().fold(solver, Solver::node_limit);
        if self.first { solver.first() } else { solver }
    }
}

fn one_of<T>(all: &'static [T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + std::str::FromStr<Err = allroots::OptionsError>,
{
    PossibleValuesParser::new(all.iter().map(|&choice| name(choice))).try_map(|chosen| chosen.parse::<T>())
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("write it as NAME=VALUE")?;
    Ok((name.trim().to_owned(), value.to_owned()))
}

fn format() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(["eqs", "minibex", "nl"]).map(|name| match name.as_str() {
        "minibex" => Format::Minibex,
        "nl" => Format::Nl,
        _ => Format::Eqs,
    })
}

fn svg_file(path: PathBuf) -> Result<PathBuf, &'static str> {
    let is_svg = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg"));
    if is_svg { Ok(path) } else { Err("the picture is SVG, so its name must end in .svg") }
}

/// The items between commas. A comma in brackets, as in `x[1,2]`, does not separate.
pub(crate) fn items(list: &str) -> Vec<&str> {
    let mut depth = 0;
    let separates = |c| {
        depth += i32::from(matches!(c, '[' | '(')) - i32::from(matches!(c, ']' | ')'));
        c == ',' && depth == 0
    };
    list.split(separates).map(str::trim).collect()
}

/// Whether two names are the same, but for spaces among their indices.
pub(crate) fn is_same_name(a: &str, b: &str) -> bool {
    a.split_whitespace().flat_map(str::chars).eq(b.split_whitespace().flat_map(str::chars))
}

/// `NAME=LOW..HIGH` or `NAME=[LOW, HIGH]`.
pub(crate) fn named_range(text: &str) -> Result<NamedRange, &'static str> {
    const USAGE: &str = "write a name and a range, such as x=-1..2.5 or x=[-1,2.5]";
    let (name, range) = assignment(text).map_err(|_| USAGE)?;
    let range = range.trim();
    let inside = range.strip_prefix(['[', '(', ']']).and_then(|rest| rest.strip_suffix([']', ')', '[']));
    let (low, high) = match (inside.map(items).as_deref(), range.split_once("..")) {
        (Some(&[low, high]), None) if range.starts_with('[') && range.ends_with(']') => (low, high),
        (Some([_, _]), None) => {
            return Err("ranges are closed, as in [0,1]; for an angle, shift the range, as in [-1,2*pi-1], \
                        so that no solution lies on its ends");
        }
        (_, Some((_, high))) if high.starts_with('.') => {
            return Err("three points are ambiguous; write 0..5 or 0..0.5");
        }
        (_, Some(ends)) if !range.starts_with('[') => ends,
        _ => return Err(USAGE),
    };
    Ok((name, low.trim().to_owned(), high.trim().to_owned()))
}

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse::<f64>()
        .ok()
        .filter(|&seconds| seconds >= 0.0)
        .ok_or("give a number of seconds, 0 or more")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}
