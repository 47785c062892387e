//! The order of the solutions in a result.

use std::cmp::Ordering;

use allroots_interval::Interval;
use allroots_model::{Solution, Status};

use super::is_cover;

pub(crate) fn sort(solutions: &mut [Solution]) {
    solutions.sort_by(compare);
}

/// Isolated solutions by position, then pavings, then pending boxes. Positions are first compared
/// to nine digits, so that the last bits of an enclosure do not decide the order.
pub(super) fn compare(a: &Solution, b: &Solution) -> Ordering {
    let rank = |solution: &Solution| match solution.status {
        Status::Pending => 3,
        _ if is_cover(solution) => 2,
        Status::Manifold | Status::Inner => 1,
        _ => 0,
    };
    let by = |key: fn(Interval) -> f64| {
        let sides = a.enclosure.iter().zip(&b.enclosure);
        sides.map(|(&x, &y)| key(x).total_cmp(&key(y))).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    };
    let rough = |side: Interval| {
        if side.contains(0.0) { 0.0 } else { f64::from_bits((side.mid().to_bits() + (1 << 21)) >> 22 << 22) }
    };
    // A box of doubles reaches beyond the longer decimals in it, by more or by less, so its ends say little.
    let start = |solution: &Solution, j: usize| {
        let side = solution.enclosure[j];
        if solution.precise.is_some() { side.mid() } else { side.lo() }
    };
    let mut starts =
        (0..a.enclosure.len().min(b.enclosure.len())).map(|j| start(a, j).total_cmp(&start(b, j)));
    rank(a)
        .cmp(&rank(b))
        .then_with(|| by(rough))
        .then_with(|| starts.find(|order| order.is_ne()).unwrap_or(Ordering::Equal))
        .then_with(|| a.precise.as_ref().map(|a| &a.enclosure).cmp(&b.precise.as_ref().map(|b| &b.enclosure)))
        .then_with(|| by(Interval::hi))
}
