//! The tables of the five papers, beside ours.
//!
//! Counts and times are kept apart. A counted table stops its runs by nodes, never by the clock, so it
//! comes out the same on every run and a test can hold the manual to it.

mod finding;
mod kearfott;
mod maranas;
mod schichl;
mod stuber;
mod suda;

use std::time::Duration;

use allroots::{Method, Options, Report, Solver, Status, System, Technique};
use allroots_testkit::suite::{self, Case, Fault};
use cpu_time::ThreadTime;
pub(crate) use finding::Finding;

use super::Effort;
use crate::table::Table;

/// Some tables of one paper, and what they show.
#[derive(Debug, Default)]
pub(crate) struct Results {
    pub(crate) tables: Vec<Table>,
    pub(crate) findings: Vec<Finding>,
}

pub(crate) struct Paper {
    /// The name of its method, of its suite and of its pages in the manual.
    pub(crate) name: &'static str,
    pub(crate) authors: &'static str,
    pub(crate) counts: Measure,
    /// `None` if the paper prints no times.
    pub(crate) times: Option<Measure>,
}

type Measure = fn(&Effort) -> Result<Results, String>;

pub(crate) const PAPERS: [Paper; 5] = [
    Paper {
        name: "stuber",
        authors: "Stuber, Kumar and Barton",
        counts: stuber::counts,
        times: Some(stuber::times),
    },
    Paper { name: "kearfott", authors: "Kearfott", counts: kearfott::counts, times: Some(kearfott::times) },
    Paper { name: "schichl", authors: "Schichl and Neumaier", counts: schichl::counts, times: None },
    Paper {
        name: "maranas",
        authors: "Maranas and Floudas",
        counts: maranas::counts,
        times: Some(maranas::times),
    },
    Paper { name: "suda", authors: "Suda and Yamamura", counts: suda::counts, times: Some(suda::times) },
];

/// What a paper prints, from `testsuite/tables/`.
fn figures<T: serde::de::DeserializeOwned>(paper: &str) -> Result<T, String> {
    let path = suite::root().join(format!("tables/{paper}.json"));
    let text =
        std::fs::read_to_string(&path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    serde_json::from_str(&text).map_err(|error| format!("{}: {error}", path.display()))
}

fn case(name: &str) -> Result<Case, String> {
    suite::cases("papers")
        .into_iter()
        .find(|case| case.name == name)
        .ok_or(format!("there is no case {name}"))
}

fn options(method: Method, without: &[Technique]) -> Options {
    let mut options = Options::default();
    (options.method, options.without) = (method, without.to_vec());
    options
}

/// A search on the calling thread.
fn solver(system: &System, options: &Options) -> Result<Solver, String> {
    Ok(Solver::new(system, options).map_err(|error| error.to_string())?.threads(1))
}

/// Solves a case with known roots, in `most_nodes` at most.
///
/// # Errors
/// If the result is wrong, or leaves a regular root unproved.
fn solve(case: &Case, options: &Options, most_nodes: u64) -> Result<Report, String> {
    let report = solver(&case.system(), options)?.node_limit(most_nodes).solve();
    match case.judge(&report) {
        Err(Fault::Wrong(why) | Fault::Weak(why)) => Err(format!("{} with {options:?}: {why}", case.name)),
        _ => Ok(report),
    }
}

fn counter(report: &Report, name: &str) -> u64 {
    report.statistics.counters.get(name).copied().unwrap_or(0)
}

fn unique_roots(report: &Report) -> usize {
    report.solutions.iter().filter(|solution| solution.status == Status::Unique).count()
}

/// A figure of a run, after a `>` if a limit stopped the run.
fn at_least(figure: impl std::fmt::Display, is_complete: bool) -> String {
    format!("{}{figure}", if is_complete { "" } else { ">" })
}

fn beside(ours: impl std::fmt::Display, printed: impl std::fmt::Display) -> String {
    format!("{ours} / {printed}")
}

/// The result of `work`, and the processor time that it takes on this thread, in seconds. That leaves
/// out the time given to other programs. Short work is repeated, and its mean is taken.
fn timed<T>(mut work: impl FnMut() -> T) -> (T, f64) {
    const SHORTEST: Duration = Duration::from_millis(10);
    let start = ThreadTime::now();
    let (result, mut runs) = (work(), 1u32);
    while start.elapsed() < SHORTEST {
        (0..runs).for_each(|_| drop(std::hint::black_box(work())));
        runs *= 2;
    }
    (result, start.elapsed().as_secs_f64() / f64::from(runs))
}

/// A search and its time, which includes preparing the method.
fn timed_search(
    system: &System,
    options: &Options,
    most_nodes: u64,
    effort: &Effort,
) -> Result<(Report, f64), String> {
    let (report, time) = timed(|| {
        solver(system, options)
            .map(|solver| solver.node_limit(most_nodes).time_limit(effort.time_limit).solve())
    });
    Ok((report?, time))
}
