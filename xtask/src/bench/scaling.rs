//! How the time of `auto` grows with the size of a system, and falls with a second thread.

use allroots::{Options, Report, Status, System};
use allroots_testkit::suite;

use super::Effort;
use crate::table::{Table, seconds};

/// Each family with its file and its number of roots at every size.
const FAMILIES: [(&str, &str, usize); 3] = [
    ("Suda 1 (Bratu)", "suda-1.eqs", 2),
    ("Suda 2", "suda-2.eqs", 3),
    ("Broyden tridiagonal", "stuber-27.eqs", 2),
];

fn proved(report: &Report) -> usize {
    report.solutions.iter().filter(|solution| solution.status == Status::Unique).count()
}

fn read(file: &str, n: usize) -> Result<System, String> {
    suite::read(&suite::root().join("papers").join(file), [("n", n.to_string().as_str())])
}

/// The fastest of three runs, since a busy machine only ever adds time. One is enough if it hits the limit.
fn fastest(effort: &Effort, system: &System, threads: usize) -> Result<(Report, f64), String> {
    let run = || effort.solve_on(threads, system, &Options::default());
    let (report, mut time) = run()?;
    if report.is_complete() && !effort.is_quick {
        time = time.min(run()?.1).min(run()?.1);
    }
    Ok((report, time))
}

pub(super) fn tables(effort: &Effort) -> Result<Vec<Table>, String> {
    Ok(vec![growth(effort)?, threads(effort)?])
}

fn growth(effort: &Effort) -> Result<Table, String> {
    let sizes: &[usize] = if effort.is_quick { &[100, 200] } else { &[100, 300, 1000, 3000, 10_000] };
    let headers: Vec<_> = sizes.iter().map(|n| format!("n = {n}")).collect();
    let columns: Vec<_> =
        ["family"].into_iter().chain(headers.iter().map(String::as_str)).chain(["exponent"]).collect();
    let mut table = Table::new("Seconds to prove every root, by size", &columns);
    for (name, file, roots) in FAMILIES {
        let (mut row, mut times) = (vec![name.to_owned()], Vec::new());
        for &n in sizes {
            let (report, time) = fastest(effort, &read(file, n)?, 1)?;
            if report.is_complete() && (proved(&report), report.solutions.len()) != (roots, roots) {
                table.faults.push(format!("{name} at n = {n}: {}", report.summary()));
            }
            row.push(format!("{}{}", if report.is_complete() { "" } else { ">" }, seconds(time)));
            times.push(time);
        }
        let exponent =
            (times[times.len() - 1] / times[0]).ln() / (sizes[sizes.len() - 1] as f64 / sizes[0] as f64).ln();
        table.push(row.into_iter().chain([format!("{exponent:.1}")]));
    }
    Ok(table)
}

fn threads(effort: &Effort) -> Result<Table, String> {
    let mut table =
        Table::new("Two threads against one", &["problem", "roots", "one thread", "two threads", "ratio"]);
    let n = if effort.is_quick { 5 } else { 6 };
    let wide = suite::cases("papers")
        .into_iter()
        .filter(|case| case.partial && !effort.is_quick)
        .map(|case| (case.name.clone(), case.system()));
    for (name, system) in wide.chain([(format!("schichl-8-4-n{n}"), read("schichl-8-4.eqs", n)?)]) {
        let ((alone, one), (together, two)) = (fastest(effort, &system, 1)?, fastest(effort, &system, 2)?);
        let is_complete = alone.is_complete() && together.is_complete();
        let meet = |(a, b): (&allroots::Solution, &allroots::Solution)| {
            a.enclosure.iter().zip(&b.enclosure).all(|(x, &y)| x.meets(y))
        };
        if is_complete
            && (alone.solutions.len() != together.solutions.len()
                || !alone.solutions.iter().zip(&together.solutions).all(meet))
        {
            table.faults.push(format!("{name}: two threads found other roots than one"));
        }
        let ratio = if is_complete { format!("{:.2}", one / two) } else { "time limit".to_owned() };
        table.push([name, proved(&alone).to_string(), seconds(one), seconds(two), ratio]);
    }
    Ok(table)
}
