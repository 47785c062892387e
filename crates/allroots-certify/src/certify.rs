//! Proving a root that another solver found.

use allroots_interval::{Interval, boxes};
use allroots_model::{Evaluator, Reason, Solution, Status, System};
use allroots_newton::{Exclusion, Inflation, Preconditioning, Prover};
use allroots_report::WireSolution;
use serde_json::json;

/// A floating-point solver knows a trace component only to within the errors of the large ones. So a
/// value below this share of the largest, of its own range or of 1 has the tolerance of that share.
const TRACE: f64 = 1e-5;

/// Exclusion regions need dense matrices, and are tried up to this many variables.
const MOST_DENSE: usize = 150;

/// The proof of one root.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Certificate {
    /// The names of the variables, in the order of the sides of each box.
    pub variables: Vec<String>,
    /// The root, [unique](Status::Unique) or on the [boundary](Status::Boundary). Its enclosure is
    /// tight, and its isolating box is the largest that was found to hold no other solution.
    pub root: Solution,
    /// An upper bound on the distance from the given point to the root, in any one coordinate.
    pub distance: f64,
}

/// Why a point was not certified.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// The point or the tolerance cannot be used. The text says why.
    #[error("{0}")]
    Input(String),
    /// It is proved that no solution lies within the tolerance of the point.
    #[error("the point is not a root: no solution lies within the tolerance")]
    NoRoot,
    /// The root that was found is beyond the tolerance.
    #[error("the nearest root found is {distance:.1e} from the point, beyond the tolerance")]
    TooFar {
        /// As [`Certificate::distance`].
        distance: f64,
    },
    /// A root is proved, but rounding or an uncertain constant makes its box reach beyond the tolerance.
    #[error("a root is proved within {distance:.1e} of the point, but its box reaches beyond the tolerance")]
    TooWide {
        /// As [`Certificate::distance`].
        distance: f64,
    },
    /// The equations have a zero beside the point, but it is not a solution.
    #[error("the zero beside the point breaks a bound or an inequality")]
    Infeasible,
    /// There are fewer equations than unknowns.
    #[error("there are fewer equations than unknowns, so no root can be proved to be isolated")]
    Underdetermined,
    /// Nothing is proved either way.
    #[error("no root could be proved near the point, nor ruled out: {}", explain(*.0))]
    Unproved(Reason),
}

fn explain(reason: Reason) -> &'static str {
    match reason {
        Reason::Overdetermined => "rounding hides whether all the equations hold",
        Reason::Uncertain => "the uncertain constants move it too far",
        Reason::Domain => "a pole, a jump or the edge of a domain is too close",
        Reason::Overflow => "a value leaves the range of doubles",
        _ => "the Jacobian may be singular there",
    }
}

/// Proves that a root lies within 0.001 of `point`, relative to each coordinate. For one
/// that may be zero at the root, the tolerance is absolute. A trace, below 1e-5 of the largest
/// coordinate, need only be right to 0.001 of that size.
///
/// ```
/// # mod allroots { pub use {allroots_certify::*, allroots_model::Builder}; }
/// use allroots::{Builder, Refusal};
///
/// let builder = Builder::new();
/// let x = builder.variable("x", -10, 10);
/// builder.equal(x * x, 2);
/// let system = builder.build()?;
///
/// let root = allroots::certify(&system, &[1.4142])?.root;
/// assert!(root.enclosure[0].contains(std::f64::consts::SQRT_2) && root.enclosure[0].width() < 1e-15);
/// assert!(root.isolation.unwrap()[0].contains(-1.4));
/// assert_eq!(allroots::certify(&system, &[1.5]), Err(Refusal::NoRoot));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// A [`Refusal`], which says whether the point is proved to be no root or merely not proved to be one.
pub fn certify(system: &System, point: &[f64]) -> Result<Certificate, Refusal> {
    certify_within(system, point, Certificate::DEFAULT_TOLERANCE)
}

/// As [`certify`], for a root within `tolerance * |x|` of each coordinate `x`, or within `tolerance`
/// of one that may be zero at the root. A trace counts as for [`certify`].
///
/// # Errors
/// As [`certify`].
pub fn certify_within(system: &System, point: &[f64], tolerance: f64) -> Result<Certificate, Refusal> {
    check_input(system, point, tolerance)?;
    let near: Vec<_> = point.iter().map(|&x| x + Interval::symmetric(tolerance * x.abs().max(1.0))).collect();
    let mut prover = Prover::new(system);
    let mut exclusion = (point.len() <= MOST_DENSE).then(|| Exclusion::new(system));
    let distance = |root: &Solution| {
        root.enclosure.iter().zip(point).map(|(side, &x)| side.radius_from(x)).fold(0.0, f64::max)
    };
    // The tolerance is relative unless the root may be zero. An absolute one would take 1e-7 for 1e-4.
    let largest = point.iter().fold(0.0, |largest, x| x.abs().max(largest));
    let allowed = |root: &Solution| -> Vec<_> {
        let around = |j: usize| {
            let trace = TRACE * largest.min(system.bounds()[j].width()).min(1.0);
            let unit = point[j].abs().max(if root.enclosure[j].contains(0.0) { 1.0 } else { trace });
            point[j] + Interval::symmetric(tolerance * unit)
        };
        (0..point.len()).map(around).collect()
    };
    let refusal = match prover.prove_near(point, &near) {
        Ok(Some(Solution { status: Status::Undecided(reason), .. })) => Refusal::Unproved(reason),
        Ok(Some(root)) if !boxes::meet(&root.enclosure, &allowed(&root)) => {
            Refusal::TooFar { distance: distance(&root) }
        }
        Ok(Some(root)) if !boxes::is_subset(&root.enclosure, &allowed(&root)) => {
            Refusal::TooWide { distance: distance(&root) }
        }
        Ok(Some(mut root)) => {
            prover.enlarge_isolation(&mut root);
            exclusion.iter_mut().for_each(|exclusion| widen_isolation(system, exclusion, &mut root));
            let variables = system.variables().iter().map(|variable| variable.name().to_owned()).collect();
            return Ok(Certificate { variables, distance: distance(&root), root });
        }
        // With more equations than unknowns, the zero may be one of a part of them only.
        Ok(None) if system.equations().len() == point.len() => return Err(Refusal::Infeasible),
        _ if system.equations().len() < point.len() => Refusal::Underdetermined,
        _ => Refusal::Unproved(prover.diagnose(&near)),
    };
    let has_no_solution = !matches!(refusal, Refusal::TooFar { .. } | Refusal::TooWide { .. })
        && holds_no_solution(system, exclusion.as_mut(), point, &near);
    Err(if has_no_solution { Refusal::NoRoot } else { refusal })
}

fn check_input(system: &System, point: &[f64], tolerance: f64) -> Result<(), Refusal> {
    let (given, needed) = (point.len(), system.variables().len());
    Err(Refusal::Input(if given != needed {
        format!("the point needs one value for each variable: {needed}, not {given}")
    } else if !point.iter().all(|x| x.is_finite()) {
        "each value of the point must be a finite number".to_owned()
    } else if !(tolerance > 0.0 && tolerance.is_finite()) {
        format!("the tolerance must be a positive number, not {tolerance}")
    } else {
        return Ok(());
    }))
}

/// Takes the larger of the boxes that Schichl and Neumaier's test and Rump's prove, if either does.
fn widen_isolation(system: &System, exclusion: &mut Exclusion, root: &mut Solution) {
    let second_order = exclusion.isolate(root).map(|(region, _)| region);
    let first_order = Inflation::new(system).isolate(&root.enclosure, system.bounds());
    let volume =
        |region: &Vec<Interval>| region.iter().map(|side| side.width().max(1e-300).ln()).sum::<f64>();
    let candidates = [root.isolation.take(), first_order.ok(), second_order.ok()].into_iter().flatten();
    root.isolation = candidates.max_by(|a, b| volume(a).total_cmp(&volume(b)));
}

/// By the bounds, by the plain ranges, or by an exclusion region around the point.
fn holds_no_solution(
    system: &System,
    exclusion: Option<&mut Exclusion>,
    point: &[f64],
    near: &[Interval],
) -> bool {
    let mut ranges = Evaluator::new(system);
    ranges.evaluate(near);
    !boxes::meet(near, system.bounds())
        || system.constraints().iter().enumerate().any(|(i, c)| !c.relation().may_hold(ranges.residual(i)))
        || exclusion.is_some_and(|exclusion| {
            exclusion
                .expand(point, near, Preconditioning::Excluding)
                .is_ok_and(|bounds| bounds.excludes_reference())
        })
}

impl Certificate {
    /// The tolerance of [`certify`].
    pub const DEFAULT_TOLERANCE: f64 = 1e-3;

    /// One JSON object, whose `solution` has the form of one in a [report](allroots_report::Report::to_json).
    pub fn to_json(&self) -> String {
        let solution = WireSolution::new(&self.root, &self.variables);
        json!({"format": 1, "certified": true, "variables": self.variables, "solution": solution, "distance": self.distance})
            .to_string()
    }
}

impl Refusal {
    /// One JSON object, with the kind of `refusal` and a `message` for people.
    pub fn to_json(&self) -> String {
        let kind = match self {
            Self::Input(_) => "input",
            Self::NoRoot => "no-root",
            Self::TooFar { .. } => "too-far",
            Self::TooWide { .. } => "too-wide",
            Self::Infeasible => "infeasible",
            Self::Underdetermined => "underdetermined",
            Self::Unproved(_) => "unproved",
        };
        json!({"format": 1, "certified": false, "refusal": kind, "message": self.to_string()}).to_string()
    }
}
