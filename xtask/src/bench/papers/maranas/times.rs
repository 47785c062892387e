//! The times of the examples and of Table 6, and the long search of Example 7.

use allroots::Estimators;
use allroots_testkit::suite::Fault;

use super::{Example, FixedAlpha, Printed, iterations, options};
use crate::bench::Effort;
use crate::bench::papers::finding::agrees;
use crate::bench::papers::{Finding, Results, at_least, case, figures, timed, timed_search};
use crate::table::{Table, seconds};

pub(in crate::bench::papers) fn times(effort: &Effort) -> Result<Results, String> {
    let printed: Printed = figures("maranas")?;
    let (table_6, growth) = fixed_alpha(&printed)?;
    let (circuit, finished) = circuit(&printed.examples[6], effort)?;
    Ok(Results {
        tables: vec![examples(&printed, effort)?, table_6, circuit],
        findings: vec![growth, finished],
    })
}

fn examples(printed: &Printed, effort: &Effort) -> Result<Table, String> {
    let mut table = Table::new(
        "Examples 1 to 6: seconds with the paper's estimators",
        &["example", "paper", "ours", "with LP narrowing"],
    );
    for example in &printed.examples[..6] {
        let system = case(&example.case)?.system();
        let mut row = vec![example.number(), example.seconds.map_or("-".to_owned(), |time| time.to_string())];
        for narrows in [false, true] {
            let (report, time) =
                timed_search(&system, &options(example.estimators, narrows), u64::MAX, effort)?;
            row.push(at_least(seconds(time), report.is_complete()));
        }
        table.push(row);
    }
    table.notes.push("The paper's times are from GAMS on an HP-730.".to_owned());
    Ok(table)
}

fn fixed_alpha(printed: &Printed) -> Result<(Table, Finding), String> {
    let (rows, system) = (&printed.fixed_alpha[0].rows, case(&printed.fixed_alpha[0].case)?.system());
    let mut table = Table::new("Table 6: seconds", &[&["α", "paper"][..], &FixedAlpha::COLUMNS].concat());
    let times: Vec<_> = rows
        .iter()
        .map(|row| FixedAlpha::ALL.map(|search| timed(|| search.run(&system, row.alpha)).1))
        .collect();
    for (row, times) in rows.iter().zip(&times) {
        table.push([row.alpha.to_string(), row.seconds.to_string()].into_iter().chain(times.map(seconds)));
    }
    let last = rows.len() - 1;
    let (growth, printed_growth) = (times[0][0] / times[last][0], rows[0].seconds / rows[last].seconds);
    let evidence = format!(
        "With the unsound rule, the greatest α takes {growth:.0} times as long as the least, against \
         {printed_growth:.0}."
    );
    let finding = Finding::new("Table 6, times", agrees(growth, printed_growth), evidence)
        .or_because("The cuts that solve (R) take more rounds at some α than at others.");
    Ok((table, finding))
}

/// Example 7, which the method finishes only with LP narrowing.
fn circuit(example: &Example, effort: &Effort) -> Result<(Table, Finding), String> {
    let case = case(&example.case)?;
    let options = options(Estimators::Tightest, true);
    let (report, time) = timed_search(&case.system(), &options, u64::MAX, effort)?;
    let mut table = Table::new("Example 7, `--with lp-narrowing`", &["result", "iterations", "seconds"]);
    let (count, time) = (iterations(report.statistics.nodes, report.is_complete()), seconds(time));
    let finding = match case.judge(&report) {
        Ok(()) => Finding::new(
            "Example 7, the root",
            true,
            format!(
                "With LP narrowing it is proved, and that there is no other, in {count} iterations and {time} s."
            ),
        ),
        Err(Fault::Unfinished) => {
            Finding::not_available("Example 7, the root", "The time limit stopped the search.")
        }
        Err(Fault::Weak(why) | Fault::Wrong(why)) => return Err(format!("{}: {why}", case.name)),
    };
    table.push([report.summary(), count, time]);
    Ok((table, finding))
}
