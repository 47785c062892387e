//! Table 1, and the columns TIME, TAP and TPT of Tables 2 to 5, in the paper's standard time units.

use std::hint::black_box;

use allroots::{Builder, Interval, Options, System};
use allroots_model::Evaluator;
use allroots_newton::Dogleg;

use super::{Figures, Printed, Problem, cells, like_intbis, named, sum, without};
use crate::bench::Effort;
use crate::bench::papers::finding::agrees;
use crate::bench::papers::{Finding, Results, counter, timed, timed_search};
use crate::table::{Table, geometric_mean, seconds};

const COLUMNS: [&str; 3] = ["TIME", "TAP", "TPT"];

/// Shekel's function with five terms (Dixon and Szegő): `-Σ 1 / (|x - a|² + c)` over these `(a, c)`.
const SHEKEL: [([f64; 4], f64); 5] =
    [([4.0; 4], 0.1), ([1.0; 4], 0.2), ([8.0; 4], 0.2), ([6.0; 4], 0.4), ([3.0, 7.0, 3.0, 7.0], 0.4)];

fn shekel(x: [f64; 4]) -> f64 {
    let term =
        |(a, c): &([f64; 4], f64)| -1.0 / (x.iter().zip(a).map(|(x, a)| (x - a).powi(2)).sum::<f64>() + c);
    SHEKEL.iter().map(term).sum()
}

fn shekel_system() -> Result<System, String> {
    let builder = Builder::new();
    let x: Vec<_> = (0..4).map(|j| builder.variable(format!("x{j}"), 0, 10)).collect();
    let term =
        |(a, c): ([f64; 4], f64)| (builder.sum(x.iter().zip(a).map(|(&x, a)| (x - a).powi(2))) + c).powi(-1);
    builder.equal(-builder.sum(SHEKEL.map(term)), 0);
    builder.build().map_err(|error| error.to_string())
}

/// The seconds that `work` takes 1000 times.
fn thousand<T>(mut work: impl FnMut() -> T) -> f64 {
    timed(|| (0..1000).for_each(|_| drop(black_box(work())))).1
}

/// The standard time unit is 1000 evaluations of Shekel's function, compiled.
struct Clock<'a> {
    unit: f64,
    effort: &'a Effort,
}

impl Clock<'_> {
    /// The library holds no timers. So TAP and TPT are the point evaluations that a search counts,
    /// times the cost of one: within the root finder on the problem's whole box, and alone.
    fn measure(&self, problem: &Problem<'_>, options: &Options) -> Result<Figures, String> {
        let system = problem.case.system();
        let (report, time) = timed_search(&system, options, u64::MAX, self.effort)?;
        let (mut finder, mut evaluator) = (Dogleg::new(&system), Evaluator::<f64>::new(&system));
        let (calls, finding) = timed(|| {
            let before = finder.evaluations();
            black_box(finder.find(system.bounds()));
            finder.evaluations() - before
        });
        let point: Vec<_> = system.bounds().iter().map(|side| side.part_way(0.4)).collect();
        let evaluating = timed(|| evaluator.evaluate(black_box(&point))).1;
        let evaluations = counter(&report, "point-evaluations") as f64;
        let times = [time, evaluations * finding / calls.max(1) as f64, evaluations * evaluating];
        Ok(COLUMNS.map(str::to_owned).into_iter().zip(times.map(|time| time / self.unit)).collect())
    }

    fn measure_each(&self, problems: &[Problem<'_>], options: &Options) -> Result<Vec<Figures>, String> {
        problems.iter().map(|problem| self.measure(problem, options)).collect()
    }
}

pub(in crate::bench::papers) fn times(effort: &Effort) -> Result<Results, String> {
    let printed = Printed::read()?;
    let problems = printed.problems()?;
    let clock = Clock { unit: thousand(|| shekel(black_box([4.0; 4]))), effort };
    let (units, units_finding) = evaluation_costs(&printed, clock.unit)?;
    let (by_problem, finding) = by_problem(&clock, &printed, &problems)?;
    let mut tables = vec![units];
    if !effort.is_quick {
        for (title, first, variants) in
            [("Table 2", "α", printed.by_alpha()), ("Table 3", "variant", printed.by_variant())]
        {
            let mut table = Table::new(&format!("{title}: summed times"), &[&[first], &COLUMNS[..]].concat());
            for (label, options, row) in variants {
                let total = sum(&clock.measure_each(&problems, &options)?);
                table.push(cells(&label, &COLUMNS, &total, row.map(|row| &row.figures)));
            }
            table.notes.push("The printed sums include the Mladenov problems.".to_owned());
            tables.push(table);
        }
    }
    tables.push(by_problem);
    Ok(Results { tables, findings: vec![units_finding, finding] })
}

fn evaluation_costs(printed: &Printed, unit: f64) -> Result<(Table, Finding), String> {
    let system = shekel_system()?;
    let (mut at_point, mut on_box) = (Evaluator::<f64>::new(&system), Evaluator::<Interval>::new(&system));
    let ours = [
        unit,
        thousand(|| at_point.evaluate(black_box(&[4.0; 4]))),
        thousand(|| on_box.evaluate(black_box(&[Interval::new(3.9, 4.1); 4]))),
    ];
    let mut table =
        Table::new("Table 1: 1000 evaluations of Shekel's function", &["form", "milliseconds", "units"]);
    for (row, time) in printed.table1.iter().zip(ours) {
        table.push([
            row.name.clone(),
            format!("{} / {:.0}", seconds(1e3 * time), 1e3 * row.figures["seconds"]),
            format!("{:.1} / {:.1}", time / unit, row.figures["units"]),
        ]);
    }
    table.notes.push(
        "Each cell is ours / the paper's, which is from a Sparc 20. The first row is the standard time unit of \
         the tables below. TIME is the whole search, TAP the root finder and TPT its function values. Our TAP \
         and TPT are estimates: NPFUN times the measured cost of one evaluation, within the root finder and alone."
            .to_owned(),
    );
    let [point, interval] = [1, 2].map(|k| (ours[k] / unit, printed.table1[k].figures["units"]));
    let evidence = format!(
        "Through the graph, a function costs {:.0} times its compiled form and {:.0} times in intervals, against \
         {:.0} and {:.0}.",
        point.0, interval.0, point.1, interval.1
    );
    let is_reproduced = agrees(point.0, point.1) && agrees(interval.0, interval.1);
    let finding = Finding::new("Table 1, the time unit", is_reproduced, evidence)
        .or_because("Compiled arithmetic has gained more since 1997 than interpreting a graph has.");
    Ok((table, finding))
}

fn by_problem(
    clock: &Clock<'_>,
    printed: &Printed,
    problems: &[Problem<'_>],
) -> Result<(Table, Finding), String> {
    let columns = [&["problem"], &COLUMNS[..], &["TIME, Table 5", "TIME, INTBIS", "milliseconds"]].concat();
    let (mut table, mut ratios) = (Table::new("Tables 4 and 5: times by problem", &columns), Vec::new());
    for problem in problems {
        let (Problem { row, .. }, ours) = (problem, clock.measure(problem, &without(&[]))?);
        let mut line = cells(&row.name, &COLUMNS, &ours, Some(&row.figures));
        for (rows, options) in [(&printed.table5, without(&[])), (&printed.intbis, like_intbis())] {
            line.push(match named(rows, &row.name) {
                Some(row) => {
                    cells("", &["TIME"], &clock.measure(problem, &options)?, Some(&row.figures)).remove(1)
                }
                None => "-".to_owned(),
            });
        }
        table.push(line.into_iter().chain([seconds(1e3 * clock.unit * ours["TIME"])]));
        ratios.push(ours["TIME"] / row.figures["TIME"]);
    }
    let mean = geometric_mean(&ratios);
    let evidence = format!("In that unit a problem takes {mean:.1} times the printed time (geometric mean).");
    let finding = Finding::new("Tables 2 to 5, times", agrees(mean, 1.0), evidence)
        .or_because("The unit has shrunk far more than evaluation through a graph has, as Table 1 shows.");
    Ok((table, finding))
}
