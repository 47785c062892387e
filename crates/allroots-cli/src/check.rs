//! `allroots check`: what a system is, with no search.

use std::process::ExitCode;

use allroots::model::{Evaluator, maximum_matching};
use allroots::syntax::{Format, Parsed};
use allroots::{Checkpoint, Interval, Options, Relation, System, Variable};
use allroots_present::{printable, proved_digits};
use clap::Args;

use crate::arguments::Input;
use crate::exit::Failure;
use crate::input::{self, Content};
use crate::streams::print;

/// A longer list is cut short.
const MOST_LISTED: usize = 12;

#[derive(Debug, Args)]
pub(crate) struct Check {
    #[command(flatten)]
    input: Input,
}

fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// A heading and its items, one a line; nothing if there are none.
fn list(heading: &str, items: impl ExactSizeIterator<Item = String>) -> String {
    let count = items.len();
    let more = (count > MOST_LISTED).then(|| format!("and {} more", count - MOST_LISTED));
    let lines: String =
        items.take(MOST_LISTED).chain(more).map(|item| format!("  {}\n", printable(&item))).collect();
    if count == 0 { lines } else { format!("\n{heading}:\n{lines}") }
}

/// Neighbours with one range share a line.
fn variables(system: &System) -> Vec<String> {
    let line = |run: &[Variable]| {
        let names = match run {
            [first, _, _, .., last] => format!("{} to {}", first.name(), last.name()),
            _ => run.iter().map(|variable| variable.name()).collect::<Vec<_>>().join(", "),
        };
        // Fifteen digits hide the rounding of a bound such as 0.1.
        let short = |x: f64| format!("{x:.14e}").parse().map_or(x, |short: f64| short + 0.0);
        let bounds = run[0].bounds();
        format!("{names} in [{:?}, {:?}]", short(bounds.lo()), short(bounds.hi()))
            .replace(".0,", ",")
            .replace(".0]", "]")
    };
    system.variables().chunk_by(|a, b| a.bounds() == b.bounds()).map(line).collect()
}

/// Each with the settings that concern it.
fn constants(parsed: &Parsed, settings: &[(String, String)]) -> Vec<String> {
    let item = |name: &String, words: &str| {
        let own = settings.iter().filter_map(|(set, value)| match set.strip_prefix(name)?.trim_start() {
            "" => Some(format!("set to {value}")),
            indices => indices.starts_with(['[', '(']).then(|| format!("{set} set to {value}")),
        });
        match own.collect::<Vec<_>>().join(", ") {
            own if own.is_empty() => format!("{words}{name}"),
            own => format!("{words}{name} ({own})"),
        }
    };
    let arrays = parsed.constant_arrays.iter().map(|name| item(name, "the elements of "));
    parsed.constants.iter().map(|name| item(name, "")).chain(arrays).collect()
}

/// Whether listing the variables of every equation is quick. With a sum that all equations share,
/// that takes the square of the system's size.
fn is_sparse(system: &System) -> bool {
    let mut reach: Vec<usize> = Vec::new();
    for op in system.nodes() {
        let below = op.operands().fold(1, |sum: usize, operand| sum.saturating_add(reach[operand]));
        reach.push(below.min(system.nodes().len()));
    }
    system.constraints().iter().map(|constraint| reach[constraint.node()] as u64).sum::<u64>() < 20_000_000
}

/// What to expect of a search, as far as the system's structure and one evaluation tell.
fn remarks(system: &System) -> Vec<String> {
    let (unknowns, equations) = (system.variables().len(), system.equations());
    let is_sparse = is_sparse(system);
    let uses = || equations.iter().map(|&row| system.variables_of(row).collect()).collect::<Vec<_>>();
    let rank =
        if is_sparse { maximum_matching(&uses(), unknowns).iter().flatten().count() } else { unknowns };
    let mut remarks = vec![match equations.len() {
        0 => {
            "There is no equation, so the solutions are a region, which will be paved with boxes.".to_owned()
        }
        count if rank < count.min(unknowns) => format!(
            "The equations can determine only {rank} of the variables, so no solution can be proved unique."
        ),
        count if count < unknowns => format!(
            "With {} than variables, expect a curve or a surface of solutions.",
            counted(unknowns - count, "equation fewer", "equations fewer")
        ),
        count if count > unknowns && system.variables().iter().any(|variable| variable.is_whole()) => {
            "Each value of the whole variables is checked exactly. A solution can be proved unique if as many \
             equations as real variables are left then."
                .to_owned()
        }
        count if count > unknowns => {
            "With more equations than variables, a solution can be enclosed but seldom proved.".to_owned()
        }
        _ => "The system is square, so each regular solution can be proved unique.".to_owned(),
    }];
    if is_sparse && let Some(blocks) = system.blocks(equations).filter(|blocks| blocks.len() > 1) {
        let largest = counted(
            blocks.iter().map(|block| block.variables.len()).max().unwrap_or(0),
            "variable",
            "variables",
        );
        remarks.push(format!(
            "It falls into {} blocks that can be solved in turn; the largest has {largest}.",
            blocks.len()
        ));
    }
    if let unbounded @ 1.. = system.bounds().iter().filter(|side| !side.is_finite()).count() {
        let subject = counted(unbounded, "variable is", "variables are");
        remarks.push(format!("{subject} unbounded. Finite bounds often make the search much shorter."));
    }
    if system.has_parameters() {
        remarks
            .push("It has uncertain constants, and each result will hold for all their values.".to_owned());
    }
    let mut ranges = Evaluator::<Interval>::new(system);
    if !ranges.evaluate(system.bounds()).is_continuous() {
        remarks
            .push("The box may hold a pole, a jump, or points where an expression is undefined.".to_owned());
    }
    let mut constraints = system.constraints().iter().enumerate();
    if let Some((i, failing)) = constraints.find(|(i, c)| !c.relation().may_hold(ranges.residual(*i))) {
        let why = match ranges.residual(i) {
            residual if residual.is_empty() => "is undefined everywhere in the box".to_owned(),
            residual => {
                format!("cannot hold in the box, where its sides differ by {}", proved_digits(residual, 6))
            }
        };
        remarks.push(format!("There is no solution: {} {why}.", failing.label()));
    }
    remarks
}

fn describe(start: &Checkpoint) -> String {
    let (problem, parsed) = (start.problem(), start.parsed());
    let system = &parsed.system;
    let inequalities = system.constraints().iter().filter(|c| c.relation() != Relation::Equal).count();
    let repeats = match system.constraints().len() - inequalities - system.equations().len() {
        0 => String::new(),
        count => format!(" (and {count} that repeat another or say 0 = 0)"),
    };
    let constants = constants(parsed, &problem.settings);
    let has_no_names = problem.format == Format::Nl && problem.variable_names.is_none();
    let mut remarks = remarks(system);
    remarks.extend(
        has_no_names.then(|| "There is no .col file beside it, so the variables are numbered.".to_owned()),
    );
    [
        format!(
            "{}: {}, {}{repeats}, {}.\n",
            printable(problem.source.name()),
            counted(system.variables().len(), "variable", "variables"),
            counted(system.equations().len(), "equation", "equations"),
            counted(inequalities, "inequality", "inequalities"),
        ),
        list("Variables", variables(system).into_iter()),
        list("Constraints", system.constraints().iter().map(|constraint| constraint.label().to_owned())),
        list("Constants that --set can change", constants.chunks(MOST_LISTED).map(|line| line.join(", "))),
        remarks.iter().fold("\n".to_owned(), |text, remark| text + &printable(remark) + "\n"),
    ]
    .concat()
}

fn describe_search(saved: &Checkpoint) -> Result<String, Failure> {
    let progress = saved.solver().map_err(Failure::new)?.start().progress();
    let state = match saved.is_finished() {
        true => "finished".to_owned(),
        false => format!("{:.1}% done", (1000.0 * progress.share).floor().min(999.0) / 10.0),
    };
    let text = format!(
        "\nThis checkpoint holds {}a search by the method {}: {state}, with {} in {} nodes.\n",
        saved.part_name().map(|part| part + " of ").unwrap_or_default(),
        saved.options().method,
        counted(progress.roots, "root", "roots"),
        progress.nodes,
    );
    Ok(text + &list("Of its parts", saved.gaps().into_iter()))
}

pub(crate) fn run(arguments: &Check) -> Result<ExitCode, Failure> {
    print(match Content::of(&arguments.input)? {
        Content::System(problem) => describe(&input::begin(problem, Options::default())?),
        Content::Checkpoint(saved) => describe(&saved) + &describe_search(&saved)?,
    })?;
    Ok(ExitCode::SUCCESS)
}
