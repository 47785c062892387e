//! Tables 3 to 6 of Stuber, Kumar and Barton.

mod counts;
mod times;

use allroots::{Method, Operator, Options, Technique};
pub(super) use counts::counts;
use serde::Deserialize;
pub(super) use times::times;

use super::{Effort, figures};

/// The paper gives up after this many nodes.
const MOST_NODES: u64 = 50_000;

/// A column's name, its operator, and what is switched off.
type Variant = (&'static str, Operator, &'static [Technique]);

/// The columns of Tables 5 and 6. The first two are also Tables 3 and 4.
const VARIANTS: [Variant; 9] = [
    ("full K", Operator::Krawczyk, &[]),
    ("full N", Operator::GaussSeidel, &[]),
    ("EXT off K", Operator::Krawczyk, &[Technique::NewtonExclusion]),
    ("EXT off N", Operator::GaussSeidel, &[Technique::NewtonExclusion]),
    ("NSEXT off K", Operator::Krawczyk, &[Technique::NonsmoothExclusion]),
    ("NSEXT off N", Operator::GaussSeidel, &[Technique::NonsmoothExclusion]),
    ("INCLT off K", Operator::Krawczyk, &[Technique::Inclusion]),
    ("INCLT off N", Operator::GaussSeidel, &[Technique::Inclusion]),
    ("std B&B", Operator::Krawczyk, &[Technique::NewtonExclusion, Technique::Inclusion]),
];

/// The positions among the variants of the Krawczyk columns with one test off.
const EXT_OFF: usize = 2;
const NSEXT_OFF: usize = 4;
const INCLT_OFF: usize = 6;

/// The position of the full method with the same operator as variant `k`.
fn full_method(k: usize) -> usize {
    usize::from(VARIANTS[k].1 == Operator::GaussSeidel)
}

fn options(&(_, operator, without): &Variant) -> Options {
    let mut options = super::options(Method::Stuber, without);
    options.operator = Some(operator);
    options
}

/// One row of `testsuite/tables/stuber.json`. A count of `None` is the paper's NC.
#[derive(Deserialize)]
struct Example {
    example: String,
    case: Option<String>,
    #[serde(rename = "box")]
    origin: Option<String>,
    n: usize,
    roots: usize,
    /// Where to stop a run that would take seconds to reach the paper's limit.
    most_nodes: Option<u64>,
    /// Tables 3 and 4.
    counters: [[Option<u64>; 7]; 2],
    /// Tables 5 and 6.
    nodes: [Option<u64>; 9],
    seconds: [f64; 9],
}

impl Example {
    fn all() -> Result<Vec<Self>, String> {
        figures("stuber")
    }

    fn name(&self) -> String {
        let mark = match self.origin.as_deref() {
            Some("ours") => "°",
            Some("source") => "+",
            _ => "",
        };
        format!("{}{mark}", self.example)
    }

    fn most_nodes(&self, effort: &Effort) -> u64 {
        self.most_nodes.filter(|_| !effort.is_full).unwrap_or(MOST_NODES)
    }
}
