//! The roots and the iterations.

use allroots::{Estimators, Report};
use allroots_testkit::suite::Case;
use rayon::prelude::*;

use super::{AlphaTable, Example, FixedAlpha, MOST_NODES, Outcome, Printed, iterations, options};
use crate::bench::Effort;
use crate::bench::papers::finding::agrees;
use crate::bench::papers::{Finding, Results, beside, case, figures, solve, unique_roots};
use crate::table::{Table, geometric_mean};

/// An example, with a run for each family of estimators, without LP narrowing and with it.
struct Row<'a> {
    example: &'a Example,
    runs: [Vec<Report>; 2],
}

impl<'a> Row<'a> {
    fn new(example: &'a Example, effort: &Effort) -> Result<Self, String> {
        let (case, most_nodes) = (case(&example.case)?, if effort.is_full { u64::MAX } else { MOST_NODES });
        let [plain, narrowing] = [false, true].map(|narrows| {
            let runs =
                Estimators::ALL.iter().map(|&family| solve(&case, &options(family, narrows), most_nodes));
            runs.collect::<Result<Vec<_>, _>>()
        });
        Ok(Self { example, runs: [plain?, narrowing?] })
    }

    /// The run with the paper's estimators.
    fn faithful(&self) -> &Report {
        &self.runs[0][Estimators::ALL.iter().take_while(|&&family| family != self.example.estimators).count()]
    }
}

fn cell(report: &Report) -> String {
    iterations(report.statistics.nodes, report.is_complete())
}

fn is_near(a: &[f64], b: &[f64], distance: f64) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).abs() <= distance)
}

pub(in crate::bench::papers) fn counts(effort: &Effort) -> Result<Results, String> {
    let printed: Printed = figures("maranas")?;
    // Example 7 takes too long to count on every test, and is among the times.
    let rows = printed.examples[..6].par_iter().map(|example| Row::new(example, effort));
    let rows = rows.collect::<Result<Vec<_>, _>>()?;
    let mut results = Results {
        tables: vec![examples(&rows), families(&rows)],
        findings: vec![roots_finding(&rows), iterations_finding(&rows)],
    };
    for printed in &printed.fixed_alpha {
        let (table, finding) = fixed_alpha(printed, &case(&printed.case)?);
        results.tables.push(table);
        results.findings.push(finding);
    }
    Ok(results)
}

fn examples(rows: &[Row<'_>]) -> Table {
    let mut table = Table::new(
        "Examples 1 to 6, with the paper's estimators",
        &["example", "estimators", "roots", "iterations"],
    );
    for row in rows {
        let (example, run) = (row.example, row.faithful());
        let printed = example.iterations.map_or("Table 6".to_owned(), |count| count.to_string());
        let roots = beside(unique_roots(run), example.roots);
        table.push([example.number(), example.estimators.to_string(), roots, beside(cell(run), printed)]);
    }
    table.notes.push("Each cell is ours / the paper's. An iteration is a bisection.".to_owned());
    table
}

fn families(rows: &[Row<'_>]) -> Table {
    let columns: Vec<_> = ["example"].into_iter().chain(Estimators::ALL.iter().map(|f| f.name())).collect();
    let mut table = Table::new("Iterations with each family of estimators", &columns);
    for Row { example, runs: [plain, narrowing] } in rows {
        let cells = plain
            .iter()
            .zip(narrowing)
            .map(|(plain, narrowing)| format!("{} ({})", cell(plain), cell(narrowing)));
        table.push([example.number()].into_iter().chain(cells));
    }
    table.notes.push(
        "The count in brackets is `--with lp-narrowing`. A count after > is where the run was stopped."
            .to_owned(),
    );
    table
}

fn roots_finding(rows: &[Row<'_>]) -> Finding {
    let is_proved = |row: &Row<'_>, printed: &[f64]| {
        row.faithful().solutions.iter().any(|root| is_near(&root.point(), printed, row.example.accuracy))
    };
    let printed = || rows.iter().flat_map(|row| row.example.solutions.iter().map(move |root| (row, root)));
    let (matched, all) = (printed().filter(|(row, root)| is_proved(row, root)).count(), printed().count());
    let has_all = rows.iter().all(|row| unique_roots(row.faithful()) == row.example.roots);
    let evidence = format!(
        "{matched} of the {all} printed roots are proved, and agree to within one in the last digit."
    );
    Finding::new("Tables 1 and 3 to 5, the roots", has_all && matched == all, evidence)
}

fn iterations_finding(rows: &[Row<'_>]) -> Finding {
    let ratio =
        |row: &Row<'_>| Some((row.faithful().statistics.nodes / 2) as f64 / row.example.iterations? as f64);
    let mean = geometric_mean(&rows.iter().filter_map(ratio).collect::<Vec<_>>());
    let evidence = format!("They take {mean:.2} times the printed iterations (geometric mean).");
    Finding::new("Examples 1 to 4 and 6", agrees(mean, 1.0), evidence)
        .or_because("A proof ends the splitting long before the paper's tolerance of 1e-4 does.")
}

fn fixed_alpha(printed: &AlphaTable, case: &Case) -> (Table, Finding) {
    let subject =
        format!("Table {}, Example {} with a fixed α", printed.table, &case.name["maranas-".len()..]);
    let columns = [&["α", "paper"][..], &FixedAlpha::COLUMNS].concat();
    let mut table =
        Table::new(&format!("{}, which carries no guarantee", subject.replacen(',', ":", 1)), &columns);
    let system = case.system();
    let outcomes: Vec<_> = printed
        .rows
        .par_iter()
        .map(|row| FixedAlpha::ALL.map(|search| search.run(&system, row.alpha)))
        .collect();
    let known: Vec<Vec<f64>> = case
        .roots
        .iter()
        .map(|root| root.iter().filter_map(|digits| digits.parse().ok()).collect())
        .collect();
    let found = |outcome: &Outcome| {
        known.iter().filter(|root| outcome.points.iter().any(|point| is_near(point, root, 1e-2))).count()
    };
    for (row, outcomes) in printed.rows.iter().zip(&outcomes) {
        let cells = outcomes.iter().map(|outcome| {
            format!(
                "{} ({} of {})",
                iterations(outcome.nodes, outcome.is_complete),
                found(outcome),
                known.len()
            )
        });
        table.push([row.alpha.to_string(), row.iterations.to_string()].into_iter().chain(cells));
    }
    table.notes.push(
        "Each cell is the iterations, and the roots that were found. The unsound rule drops a box as soon as the \
         minimiser of (R) is feasible to 1e-4. It exists only in this benchmark."
            .to_owned(),
    );
    let [unsound, proving] = [0, 1].map(|k| {
        let ratios = printed
            .rows
            .iter()
            .zip(&outcomes)
            .map(|(row, outcomes)| (outcomes[k].nodes / 2).max(1) as f64 / row.iterations as f64);
        geometric_mean(&ratios.collect::<Vec<_>>())
    });
    let finding = if outcomes.iter().all(|outcomes| found(&outcomes[0]) == 0) {
        Finding::new(subject, false, "The root is lost at each printed α.").or_because(
            "They are far too small to make the estimators convex. A local solver may still walk to the root, \
             but a tangent plane cuts it off.",
        )
    } else {
        let lost: usize = outcomes.iter().map(|outcomes| known.len() - found(&outcomes[0])).sum();
        let evidence = format!(
            "With an unsound stopping rule, which only the benchmark has, it takes {unsound:.2} times the printed \
             iterations (geometric mean), and loses {lost} of the {} roots over all α. Stopping by proof takes \
             {proving:.0} times.",
            outcomes.len() * known.len()
        );
        Finding::new(subject, agrees(unsound, 1.0), evidence)
    };
    (table, finding)
}
