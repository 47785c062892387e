//! Examples 1 to 7 of Maranas and Floudas, with their Tables 1 and 3 to 7.

mod counts;
mod times;
mod unsound;

use allroots::{Ending, Estimators, Method, Options, Status, System, Technique};
use allroots_methods::Recipe;
use allroots_search::Limits;
pub(super) use counts::counts;
use serde::Deserialize;
pub(super) use times::times;

/// Where a counted run is stopped, unless every row is to run to its end.
const MOST_NODES: u64 = 10_000;

#[derive(Deserialize)]
struct Printed {
    examples: Vec<Example>,
    fixed_alpha: Vec<AlphaTable>,
}

#[derive(Deserialize)]
struct Example {
    case: String,
    estimators: Estimators,
    roots: usize,
    iterations: Option<u64>,
    seconds: Option<f64>,
    /// The roots, where a table prints them, and how far off their last digit may be.
    #[serde(default)]
    solutions: Vec<Vec<f64>>,
    #[serde(default)]
    accuracy: f64,
}

impl Example {
    fn number(&self) -> String {
        self.case.trim_start_matches("maranas-").to_owned()
    }
}

#[derive(Deserialize)]
struct AlphaTable {
    table: u32,
    case: String,
    rows: Vec<AlphaRow>,
}

#[derive(Deserialize)]
struct AlphaRow {
    alpha: f64,
    iterations: u64,
    seconds: f64,
}

fn options(estimators: Estimators, narrows: bool) -> Options {
    let mut options = super::options(Method::Maranas, &[]);
    options.estimators = estimators;
    options.with.extend(narrows.then_some(Technique::LpNarrowing));
    options
}

/// An iteration is a bisection, which makes two nodes.
fn iterations(nodes: u64, is_complete: bool) -> String {
    super::at_least(nodes / 2, is_complete)
}

/// A search with one α for every term and box, which may lose roots whichever it is.
#[derive(Clone, Copy, PartialEq)]
enum FixedAlpha {
    /// It also drops a box once the minimiser of (R) is feasible.
    Unsound,
    /// The method, which ends a box by a proof.
    Proving,
    /// The method with LP narrowing.
    Narrowing,
}

struct Outcome {
    nodes: u64,
    is_complete: bool,
    /// The points that it takes for roots.
    points: Vec<Vec<f64>>,
}

impl FixedAlpha {
    const ALL: [Self; 3] = [Self::Unsound, Self::Proving, Self::Narrowing];
    const COLUMNS: [&str; 3] = ["UNSOUND stopping rule", "stopping by proof", "with LP narrowing"];

    fn run(self, system: &System, alpha: f64) -> Outcome {
        let mut search = if self == Self::Unsound {
            unsound::search(system, alpha)
        } else {
            let options = options(Estimators::AlphaBb, self == Self::Narrowing);
            Recipe::maranas_with_unproved_alpha(system, &options, alpha).into_search()
        };
        let mut limits = Limits::default();
        limits.nodes = Some(MOST_NODES);
        let is_complete = search.run(&limits) == Ending::Complete;
        let roots =
            search.found().iter().filter(|root| self == Self::Unsound || root.status == Status::Unique);
        Outcome {
            nodes: search.statistics().nodes,
            is_complete,
            points: roots.map(|root| root.point()).collect(),
        }
    }
}
