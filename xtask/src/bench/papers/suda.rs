//! Tables 1 and 2 of Suda and Yamamura, which are times, and the boxes behind them.

use std::time::Duration;

use allroots::{LpBackend, Method, Options, Report, System, Technique};
use allroots_lp::AnyBackend;
use allroots_testkit::suite;
use serde::Deserialize;

use super::finding::agrees;
use super::{
    Effort, Finding, Results, at_least, counter, figures, options, solver, timed_search, unique_roots,
};
use crate::table::{Table, seconds};

/// The LP test alone is counted up to this many nodes, unless every row is to run to its end.
const MOST_NODES: u64 = 10_000;

/// Unless there is no time limit at all, the LP test alone is timed only at the first size, and for
/// this long.
const LONGEST_TEST: Duration = Duration::from_secs(60);

#[derive(Deserialize)]
struct Printed {
    tables: Vec<Example>,
}

#[derive(Deserialize)]
struct Example {
    table: u32,
    file: String,
    roots: usize,
    rows: Vec<Row>,
}

#[derive(Deserialize)]
struct Row {
    n: usize,
    test_seconds: Option<f64>,
    narrowing_seconds: f64,
}

impl Example {
    fn system(&self, n: usize) -> Result<System, String> {
        suite::read(&suite::root().join("papers").join(&self.file), [("n", n.to_string().as_str())])
    }

    fn check(&self, report: &Report) -> Result<(), String> {
        if report.is_complete() && (unique_roots(report), report.solutions.len()) != (self.roots, self.roots)
        {
            return Err(format!("{} at n = {}: {}", self.file, report.variables.len(), report.summary()));
        }
        Ok(())
    }
}

fn suda(lp: LpBackend, without: &[Technique]) -> Options {
    let mut options = options(Method::Suda, without);
    options.lp = lp;
    options
}

pub(super) fn counts(effort: &Effort) -> Result<Results, String> {
    let mut table = Table::new(
        "Boxes and linear programs",
        &["example", "n", "roots", "boxes: LP test", "boxes: narrowing", "programs: narrowing"],
    );
    for example in figures::<Printed>("suda")?.tables {
        for n in [10, 20, 50, 100] {
            let run = |without| {
                let solver = solver(&example.system(n)?, &suda(LpBackend::Simplex, without))?;
                let report = solver.node_limit(if effort.is_full { u64::MAX } else { MOST_NODES }).solve();
                example.check(&report).map(|()| report)
            };
            let boxes = |report: &Report| at_least(report.statistics.nodes, report.is_complete());
            let test = if n <= 20 { boxes(&run(&[Technique::LpNarrowing])?) } else { "-".to_owned() };
            let narrowing = run(&[])?;
            let [table_number, n, roots] =
                [example.table as usize, n, unique_roots(&narrowing)].map(|k| k.to_string());
            let programs = counter(&narrowing, "linear programs").to_string();
            table.push([table_number, n, roots, test, boxes(&narrowing), programs]);
        }
    }
    table.notes.push("The paper prints no counts.".to_owned());
    Ok(Results { tables: vec![table], findings: Vec::new() })
}

/// One way to solve, on ever larger systems until it first runs out of time.
struct Column {
    name: &'static str,
    options: Options,
    effort: Effort,
    /// The size and the seconds of each run. Only the last can have been stopped.
    runs: Vec<(usize, f64)>,
    has_stopped: bool,
}

impl Column {
    fn new(name: &'static str, options: Options, effort: Effort) -> Self {
        Self { name, options, effort, runs: Vec::new(), has_stopped: false }
    }

    fn cell(&mut self, example: &Example, system: &System) -> Result<String, String> {
        if self.has_stopped {
            return Ok("-".to_owned());
        }
        let (report, time) = timed_search(system, &self.options, u64::MAX, &self.effort)?;
        example.check(&report)?;
        self.runs.push((system.variables().len(), time));
        self.has_stopped = !report.is_complete();
        Ok(at_least(seconds(time), report.is_complete()))
    }

    fn finished(&self) -> &[(usize, f64)] {
        &self.runs[..self.runs.len() - usize::from(self.has_stopped)]
    }
}

/// Whether a size is timed. The usual ones span the whole table, in a third of its time.
fn is_timed(n: usize, effort: &Effort) -> bool {
    if effort.is_quick { n <= 100 } else { effort.is_full || n <= 300 || [500, 700, 1000].contains(&n) }
}

pub(super) fn times(effort: &Effort) -> Result<Results, String> {
    let mut results = Results::default();
    for example in figures::<Printed>("suda")?.tables {
        let is_limited = effort.time_limit < Duration::MAX;
        let time_limit = if is_limited { effort.time_limit.min(LONGEST_TEST) } else { Duration::MAX };
        let briefly = Effort { time_limit, ..*effort };
        let mut columns = vec![
            Column::new("LP test", suda(LpBackend::Simplex, &[Technique::LpNarrowing]), briefly),
            Column::new("narrowing", suda(LpBackend::Simplex, &[]), *effort),
        ];
        columns.extend(
            AnyBackend::highs().map(|_| Column::new("with HiGHS", suda(LpBackend::Highs, &[]), *effort)),
        );
        let headings =
            ["n", "LP test, paper", "narrowing, paper"].into_iter().chain(columns.iter().map(|c| c.name));
        let mut table = Table::new(
            &format!(
                "Table {0}: seconds to prove the {1} roots of Example {0}",
                example.table, example.roots
            ),
            &headings.collect::<Vec<_>>(),
        );
        for row in example.rows.iter().filter(|row| is_timed(row.n, effort)) {
            let system = example.system(row.n)?;
            let test = row.test_seconds.map_or("-".to_owned(), |time| time.to_string());
            let ours = columns.iter_mut().enumerate().map(|(k, column)| {
                let is_left_out = k == 0 && is_limited && !column.runs.is_empty();
                if is_left_out { Ok("-".to_owned()) } else { column.cell(&example, &system) }
            });
            let ours = ours.collect::<Result<Vec<_>, _>>()?;
            table.push([row.n.to_string(), test, row.narrowing_seconds.to_string()].into_iter().chain(ours));
        }
        table.notes.push(
            "The paper's times are from a 1.6 GHz UltraSPARC. A time after > is where a run was stopped, and a \
             dash is a run that was not made."
                .to_owned(),
        );
        results.tables.push(table);
        results.findings.extend([gain(&example, &columns[0], &columns[1]), growth(&example, &columns[1])]);
    }
    Ok(results)
}

/// How many times faster narrowing is than the LP test alone, at the first size.
fn gain(example: &Example, test: &Column, narrowing: &Column) -> Finding {
    let (subject, row) = (format!("Table {}, the gain from narrowing", example.table), &example.rows[0]);
    let (gain, is_exact) = (test.runs[0].1 / narrowing.runs[0].1, !test.finished().is_empty());
    let printed = row.test_seconds.unwrap_or(f64::NAN) / row.narrowing_seconds;
    let evidence = format!(
        "At n = {} it is {}{gain:.0} times faster than the LP test alone, against {printed:.0}.",
        row.n,
        if is_exact { "" } else { "over " }
    );
    if !is_exact && (gain < printed || agrees(gain, printed)) {
        return Finding::not_available(subject, format!("{evidence} The time limit stopped the test."));
    }
    Finding::new(subject, is_exact && agrees(gain, printed), evidence)
        .or_because("The paper's test is the code of its Ref. [9], which it does not describe in full.")
}

fn growth(example: &Example, narrowing: &Column) -> Finding {
    let (subject, runs) = (format!("Table {}, times with narrowing", example.table), narrowing.finished());
    let [_, _, _, .., (n, time)] = runs else {
        return Finding::not_available(subject, "Fewer than four sizes were timed to their end.");
    };
    let rows = example.rows.iter().filter(|row| runs.iter().any(|&(n, _)| n == row.n));
    let printed: Vec<_> = rows.map(|row| (row.n, row.narrowing_seconds)).collect();
    let (ours, theirs) = (exponent(runs), exponent(&printed));
    let evidence = format!(
        "n = {n} takes {} s against {} s. The time grows as n^{ours:.1}, against n^{theirs:.1}.",
        seconds(*time),
        printed[printed.len() - 1].1
    );
    let span = *n as f64 / runs[0].0 as f64;
    Finding::new(subject, agrees(span.powf(ours), span.powf(theirs)), evidence)
        .or_because("Here the boxes do not grow with n, and each takes some 8n programs of linear cost.")
}

/// The slope of the least-squares line through the logarithms of the sizes and the times.
fn exponent(runs: &[(usize, f64)]) -> f64 {
    let points = || runs.iter().map(|&(n, time)| ((n as f64).ln(), time.ln()));
    let middle = points().map(|(x, _)| x).sum::<f64>() / runs.len() as f64;
    points().map(|(x, y)| (x - middle) * y).sum::<f64>()
        / points().map(|(x, _)| (x - middle).powi(2)).sum::<f64>()
}
