//! Examples 1 to 7 of Maranas and Floudas, and their Tables 6 and 7.

use std::time::Instant;

use allroots::{Ending, Estimators, Method, Options, Solution, Status};
use allroots_methods::Recipe;
use allroots_search::Limits;
use allroots_testkit::suite::{self, Case, Fault};
use serde::Deserialize;

use super::{Effort, figures};
use crate::table::{Table, seconds};

#[derive(Debug, Deserialize)]
struct Figures {
    examples: Vec<Example>,
    fixed_alpha: Vec<AlphaTable>,
}

#[derive(Debug, Deserialize)]
struct Example {
    case: String,
    estimators: String,
    roots: usize,
    iterations: Option<u64>,
}

#[derive(Debug, Deserialize)]
struct AlphaTable {
    table: u32,
    case: String,
    rows: Vec<AlphaRow>,
}

#[derive(Debug, Deserialize)]
struct AlphaRow {
    alpha: f64,
    iterations: u64,
}

pub(super) fn tables(effort: &Effort) -> Result<Vec<Table>, String> {
    let (figures, cases): (Figures, _) = (figures("maranas")?, suite::cases("papers"));
    let case =
        |name: &str| cases.iter().find(|case| case.name == name).ok_or(format!("there is no case {name}"));
    let mut examples = Table::new(
        "Maranas and Floudas, Examples 1 to 7, with the paper's estimators",
        &["problem", "estimators", "paper's roots", "roots", "paper's iterations", "iterations", "seconds"],
    );
    let columns: Vec<_> = Estimators::ALL.iter().map(|family| family.name()).collect();
    let mut families =
        Table::new("Iterations with each family of estimators", &[&["problem"], &columns[..]].concat());
    for example in &figures.examples {
        let (case, mut counts) = (case(&example.case)?, vec![example.case.clone()]);
        for &family in Estimators::ALL {
            let mut options = Options::default();
            (options.method, options.estimators) = (Method::Maranas, family);
            let (report, time) = effort.solve(&case.system(), &options)?;
            if let Err(Fault::Wrong(why) | Fault::Weak(why)) = case.judge(&report) {
                families.faults.push(format!("{} with {family}: {why}", case.name));
            }
            let count = iterations(report.statistics.nodes, report.ending);
            if family.name() == example.estimators {
                let printed = example.iterations.map_or("-".to_owned(), |count| count.to_string());
                let roots = [example.roots, proved(&report.solutions)].map(|count| count.to_string());
                let names = [case.name.clone(), family.to_string()];
                examples.push(names.into_iter().chain(roots).chain([printed, count.clone(), seconds(time)]));
            }
            counts.push(count);
        }
        families.push(counts);
    }
    families.notes.push("An iteration is a bisection. A count after > is where the time ran out.".to_owned());
    let mut tables = vec![examples, families];
    for printed in &figures.fixed_alpha {
        tables.push(fixed_alpha(effort, printed, case(&printed.case)?));
    }
    Ok(tables)
}

fn fixed_alpha(effort: &Effort, printed: &AlphaTable, case: &Case) -> Table {
    let mut table = Table::new(
        &format!("Table {}: {} with a fixed alpha, which carries no guarantee", printed.table, case.name),
        &["alpha", "paper's iterations", "iterations", "roots found", "seconds"],
    );
    for row in &printed.rows {
        let (system, start, mut limits) = (case.system(), Instant::now(), Limits::default());
        if let Some(deadline) = start.checked_add(effort.time_limit) {
            limits.stop = limits.stop.or_at(deadline);
        }
        let mut search =
            Recipe::maranas_with_unproved_alpha(&system, &Options::default(), row.alpha).into_search();
        let ending = search.run(&limits);
        let time = start.elapsed().as_secs_f64();
        table.push([
            row.alpha.to_string(),
            row.iterations.to_string(),
            iterations(search.statistics().nodes, ending),
            format!("{} of {}", proved(&search.solutions()), case.roots.len()),
            seconds(time),
        ]);
    }
    table
}

/// Each bisection makes two nodes.
fn iterations(nodes: u64, ending: Ending) -> String {
    format!("{}{}", if ending == Ending::Complete { "" } else { ">" }, nodes / 2)
}

fn proved(solutions: &[Solution]) -> usize {
    solutions.iter().filter(|solution| solution.status == Status::Unique).count()
}
