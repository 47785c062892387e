//! When to stop splitting toward a singular root that has a zero coordinate.
//!
//! Elsewhere the splitting ends where rounding errors hide the residuals, at about the square root of
//! the precision for a double root. Around zero doubles are so dense that it would go on until the
//! residuals underflow. So there the paper's size tolerance applies, unless a simple root is in or
//! near the box. This is a heuristic, and it is sound because the box is reported, not dropped.

use allroots_interval::{Interval, boxes};
use allroots_newton::Prover;

/// More singular roots than this suggest a continuum, which the last step of the search covers with
/// far fewer boxes.
const MOST_ROOTS: u32 = 16;

/// A simple root is near a box if it is within this many widths of it. The last step of the search may
/// give up on boxes that close to a reported one.
const NEAR: f64 = 8.0;

/// Simple roots are sought from points whose distances to the singular root fall by this factor...
const APPROACH: f64 = 0.25;

/// ...this many times, which is to where a square underflows.
const STARTS: i32 = 240;

#[derive(Debug, Default)]
pub(super) struct SingularRoots {
    accepted: u32,
    /// The enclosure of the simple root that was last found beside a singular one.
    neighbour: Option<Vec<Interval>>,
}

impl SingularRoots {
    /// Whether a small box holds such a root, and no simple root can be found near it.
    pub(super) fn accept(&mut self, bounds: &[Interval], prover: &mut Prover) -> bool {
        let near: Vec<_> =
            bounds.iter().map(|&side| side + Interval::symmetric(NEAR * side.width())).collect();
        if self.accepted >= MOST_ROOTS
            || !bounds.iter().any(|side| side.contains(0.0))
            || self.neighbour.as_ref().is_some_and(|root| boxes::meet(root, &near))
        {
            return false;
        }
        let start: Vec<_> =
            bounds.iter().map(|side| if side.contains(0.0) { 0.0 } else { side.mid() }).collect();
        let Some(witness) = prover.witness(&start, bounds) else { return false };
        if !(witness.point.contains(&0.0) && boxes::contains(bounds, &witness.point)) {
            return false;
        }
        self.neighbour = simple_root_beside(&witness.point, &near, prover);
        self.accepted += u32::from(self.neighbour.is_none());
        self.neighbour.is_none()
    }
}

/// Runs Newton's method from every scale of distance on the way from four corners to `singular`.
fn simple_root_beside(singular: &[f64], bounds: &[Interval], prover: &mut Prover) -> Option<Vec<Interval>> {
    let corners: [fn(usize) -> bool; 4] = [|_| false, |_| true, |j| j % 2 == 0, |j| j % 2 == 1];
    (0..STARTS).flat_map(|k| corners.map(|is_upper| (APPROACH.powi(k), is_upper))).find_map(
        |(share, is_upper)| {
            let toward_corner = |(j, (&x, side)): (usize, (&f64, &Interval))| {
                x + share * (if is_upper(j) { side.hi() } else { side.lo() } - x)
            };
            let start: Vec<_> = singular.iter().zip(bounds).enumerate().map(toward_corner).collect();
            // The prover measures its steps against the region, which must shrink with the distance.
            let region: Vec<_> =
                singular.iter().zip(bounds).map(|(&x, &side)| x + share * (side - x)).collect();
            let root = prover.prove_near(&start, &region).ok()??;
            boxes::meet(&root.enclosure, bounds).then_some(root.enclosure)
        },
    )
}
