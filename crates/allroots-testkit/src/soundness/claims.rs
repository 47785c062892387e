//! Attempts to refute what is claimed about a reported box, by other means than proved it.

use allroots::step::Contractor;
use allroots::{Interval, Solution, Status};
use allroots_interval::boxes;
use allroots_model::Evaluator;
use allroots_propagate::Propagator;
use fastrand::Rng;

use super::Planted;
use super::subjects::Kept;

/// A paving has many boxes, all proved alike.
const MOST_CLAIMS: usize = 4;

/// How often a box is halved in the attempt to prove it empty.
const DEPTH: u32 = 4;

/// Each box that claims a solution, for every value of some variables, must survive the search for
/// one at a value that is picked at random or at an end.
pub(super) fn stand(planted: &Planted, solutions: &[Solution]) -> Kept {
    hold_the_only_root(planted, solutions)?;
    let mut rng = Rng::with_seed(planted.seed);
    for claim in solutions.iter().filter(|solution| solution.status.proves_a_solution()).take(MOST_CLAIMS) {
        let mut slice = claim.enclosure.clone();
        for (j, side) in slice.iter_mut().enumerate() {
            if claim.status == Status::Inner || claim.free.contains(&j) {
                *side = side.part_way([0.0, 1.0, rng.f64()][rng.usize(..3)]).into();
            }
        }
        let mut values = Evaluator::<Interval>::new(&planted.system);
        values.evaluate(&slice);
        let mut constraints = planted.system.constraints().iter().enumerate();
        if !constraints.all(|(i, constraint)| constraint.relation().may_hold(values.residual(i)))
            || is_empty(&mut Propagator::new(&planted.system), slice.clone(), DEPTH)
        {
            return Err(format!("claimed {claim:?}, but {slice:?} holds no solution"));
        }
    }
    Ok(())
}

/// Where the planted root is the only solution, a box that claims one must hold that root.
fn hold_the_only_root(planted: &Planted, solutions: &[Solution]) -> Kept {
    // A boundary root is a zero of the equations too.
    let claims = |s: &&Solution| s.status.proves_a_solution() || s.status == Status::Boundary;
    match solutions.iter().filter(claims).find(|claim| !boxes::contains(&claim.enclosure, &planted.root)) {
        Some(claim) if planted.decoy.is_some() => {
            Err(format!("claimed {claim:?}, which misses the only root"))
        }
        _ => Ok(()),
    }
}

fn is_empty(propagator: &mut Propagator, mut region: Vec<Interval>, depth: u32) -> bool {
    if propagator.contract(&mut region).is_err() {
        return true;
    }
    let j = depth as usize % region.len();
    let (side, middle) = (region[j], region[j].part_way(0.5));
    depth > 0
        && [Interval::new(side.lo(), middle), Interval::new(middle, side.hi())].into_iter().all(|half| {
            region[j] = half;
            is_empty(propagator, region.clone(), depth - 1)
        })
}
