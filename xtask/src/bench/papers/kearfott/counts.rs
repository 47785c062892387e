//! The counts of Tables 2 to 6.

use allroots::Options;

use super::{
    Figures, Printed, Problem, Row, Variant, cells, like_intbis, like_preconditioner_code, named, sum,
    without,
};
use crate::bench::Effort;
use crate::bench::papers::finding::agrees;
use crate::bench::papers::{Finding, Results, counter, solve, unique_roots};
use crate::table::{Table, geometric_mean};

const COLUMNS: [&str; 7] = ["NBOX", "NSL", "NFUN", "NPFUN", "NV", "NNV", "NR"];

fn measure(problem: &Problem<'_>, options: &Options) -> Result<Figures, String> {
    let report = solve(&problem.case, options, u64::MAX)?;
    let (listed, proved) = (report.solutions.len() as f64, unique_roots(&report) as f64);
    let count = |name| counter(&report, name) as f64;
    let figures = [
        // The paper goes on with one half of a bisected box without counting it.
        report.statistics.nodes as f64 - count("bisections"),
        count("slope-matrices"),
        count("interval-evaluations"),
        count("point-evaluations"),
        proved,
        listed - proved,
        listed - problem.case.roots.len() as f64,
    ];
    Ok(COLUMNS.map(str::to_owned).into_iter().zip(figures).collect())
}

fn measure_each(problems: &[Problem<'_>], options: &Options) -> Result<Vec<Figures>, String> {
    problems.iter().map(|problem| measure(problem, options)).collect()
}

fn titled(title: &str, first: &str, columns: &[&str]) -> Table {
    Table::new(title, &[&[first], columns].concat())
}

pub(in crate::bench::papers) fn counts(_: &Effort) -> Result<Results, String> {
    let printed = Printed::read()?;
    let problems = printed.problems()?;
    let usual = measure_each(&problems, &without(&[]))?;
    let parts = [
        by_alpha(&printed, &problems)?,
        by_variant(&printed, &problems)?,
        by_problem(&problems, &usual),
        against(&EARLIER_CODES[0], &printed, &problems, &usual)?,
        against(&EARLIER_CODES[1], &printed, &problems, &usual)?,
    ];
    let (tables, mut findings): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
    findings.push(Finding::not_available("The four Mladenov problems", "They were never published."));
    Ok(Results { tables, findings })
}

/// A row for each variant, summed over the problems.
fn sums(
    title: &str,
    first: &str,
    variants: &[Variant<'_>],
    problems: &[Problem<'_>],
) -> Result<(Table, Vec<Figures>), String> {
    let (mut table, mut totals) = (titled(title, first, &COLUMNS), Vec::new());
    for (label, options, printed) in variants {
        let total = sum(&measure_each(problems, options)?);
        table.push(cells(label, &COLUMNS, &total, printed.map(|row| &row.figures)));
        totals.push(total);
    }
    Ok((table, totals))
}

fn by_alpha(printed: &Printed, problems: &[Problem<'_>]) -> Result<(Table, Finding), String> {
    let (mut table, ours) = sums("Table 2: sums for each α", "α", &printed.by_alpha(), problems)?;
    table.notes.push(
        "Each cell is ours / the paper's. The printed sums of Tables 2 and 3 include the Mladenov problems, so \
         compare trends, not sizes. Above α = 1 our root finder still runs in small boxes, where the paper \
         takes the midpoint."
            .to_owned(),
    );
    // The last row but one has the greatest α at which large boxes are searched for roots.
    let last = ours.len() - 2;
    let saving = ours[0]["NPFUN"] / ours[last]["NPFUN"];
    let printed_saving = printed.table2[0].figures["NPFUN"] / printed.table2[last].figures["NPFUN"];
    let is_steady = ours.iter().all(|total| total["NV"] == ours[0]["NV"]);
    let evidence = format!(
        "α changes {} result, and raising it to 0.9 divides the point evaluations by {saving:.1}, against \
         {printed_saving:.1}.",
        if is_steady { "no" } else { "some" }
    );
    let finding =
        Finding::new("Table 2, the parameter α", is_steady && agrees(saving, printed_saving), evidence);
    Ok((
        table,
        finding.or_because("Nearly all of ours are on GRIT2, whose boxes pass the test at any α below 1."),
    ))
}

fn by_variant(printed: &Printed, problems: &[Problem<'_>]) -> Result<(Table, Finding), String> {
    let (mut table, ours) =
        sums("Table 3: sums for each variant", "variant", &printed.by_variant(), problems)?;
    table.notes.push("The paper's row for the usual method repeats its figures for α = 0.".to_owned());
    let growth = ours[2]["NBOX"] / ours[0]["NBOX"];
    let printed_growth = printed.table3[2].figures["NBOX"] / printed.table3[0].figures["NBOX"];
    let evidence = format!(
        "Interval Jacobians take {growth:.2} times the boxes that slopes do, against {printed_growth:.2}."
    );
    let finding = Finding::new("Table 3, variants", agrees(growth, printed_growth), evidence);
    Ok((table, finding.or_because("The printed sums include the Mladenov problems, and ours cannot.")))
}

fn by_problem(problems: &[Problem<'_>], ours: &[Figures]) -> (Table, Finding) {
    let mut table = titled("Table 4: each problem", "problem", &COLUMNS);
    let pairs = || problems.iter().map(|problem| problem.row).zip(ours);
    pairs().for_each(|(row, ours)| table.push(cells(&row.name, &COLUMNS, ours, Some(&row.figures))));
    let (total, printed) = (sum(ours), sum(problems.iter().map(|problem| &problem.row.figures)));
    table.push(cells("total", &COLUMNS, &total, Some(&printed)));
    let ratios: Vec<_> = pairs().map(|(row, ours)| ours["NBOX"] / row.figures["NBOX"]).collect();
    let mean = geometric_mean(&ratios);
    let evidence = format!(
        "{} roots are proved against {}, in {} boxes against {}, or {mean:.2} times as many in the geometric mean.",
        total["NV"], printed["NV"], total["NBOX"], printed["NBOX"]
    );
    let finding = Finding::new("Table 4, each problem", agrees(mean, 1.0), evidence);
    (table, finding.or_because("Our sweeps all but solve TOMS10 and TOMS17 without splitting."))
}

/// A code that the paper compares itself with, and our stand-in for it.
struct EarlierCode {
    table: &'static str,
    name: &'static str,
    columns: &'static [&'static str],
    printed: fn(&Printed) -> &[Row],
    stand_in: fn() -> Options,
    note: &'static str,
}

const EARLIER_CODES: [EarlierCode; 2] = [
    EarlierCode {
        table: "Table 5",
        name: "INTBIS",
        columns: &["NV", "NNV", "NR", "NBOX", "NFUN", "NSL"],
        printed: |printed| &printed.intbis,
        stand_in: like_intbis,
        note: "Our stand-in for INTBIS is our own method with interval Jacobians, the inverse midpoint, no centred \
               form and α = 1.1. It still cuts out each root that it proves, so it lists none twice.",
    },
    EarlierCode {
        table: "Table 6",
        name: "the LP code",
        columns: &["NBOX", "NFUN", "NSL"],
        printed: |printed| &printed.preconditioner_code,
        stand_in: like_preconditioner_code,
        note: "Our stand-in is that of Table 5 with the LP preconditioner.",
    },
];

fn against(
    code: &EarlierCode,
    printed: &Printed,
    problems: &[Problem<'_>],
    usual: &[Figures],
) -> Result<(Table, Finding), String> {
    let subject = format!("{}, against {}", code.table, code.name);
    let mut table = titled(&subject.replacen(',', ":", 1), "problem", code.columns);
    let (mut gains, mut printed_gains) = (Vec::new(), Vec::new());
    for (problem, ours) in problems.iter().zip(usual) {
        let name = &problem.row.name;
        let Some((new, old)) = named(&printed.table5, name).zip(named((code.printed)(printed), name)) else {
            continue;
        };
        let stand_in = measure(problem, &(code.stand_in)())?;
        table.push(cells(name, code.columns, ours, Some(&new.figures)));
        table.push(cells(&format!("{name}, {}", code.name), code.columns, &stand_in, Some(&old.figures)));
        gains.push(stand_in["NBOX"] / ours["NBOX"]);
        printed_gains.push(old.figures["NBOX"] / new.figures["NBOX"]);
    }
    table.notes.push(code.note.to_owned());
    let (gain, printed_gain) = (geometric_mean(&gains), geometric_mean(&printed_gains));
    let evidence = format!(
        "With the innovations that {} lacks switched off, our boxes grow {gain:.1} times (geometric mean). \
         The printed ratio is {printed_gain:.1}.",
        code.name
    );
    let finding = Finding::new(subject, agrees(gain, printed_gain), evidence);
    Ok((table, finding.or_because("That is another program, which our switches only approximate.")))
}
