//! Where a local search begins.

use allroots_interval::Interval;
use fastrand::Rng;

/// A range that is this many times wider than its distance from zero, or than 1, is rather a
/// stand-in for no bound than a sign of where the root is.
const LOOSE: f64 = 1e4;

/// The part of a range in which to look: all of it or, of a loose one, the part nearest to zero.
/// That part grows with `reach`, which runs from 0 to 1, from one unit to eight orders of magnitude.
fn window(side: Interval, reach: f64) -> Interval {
    let unit = side.mignitude().max(1.0);
    let span = side.width() / unit;
    let radius = unit * span.min(1e8).powf(reach);
    let near_zero = side.intersect(side.clamp(0.0) + Interval::symmetric(radius));
    if span > LOOSE { near_zero.intersect(Interval::symmetric(f64::MAX)) } else { side }
}

fn between(side: Interval, fraction: f64) -> f64 {
    side.clamp(side.lo() * (1.0 - fraction) + side.hi() * fraction)
}

pub(super) fn centre(region: &[Interval]) -> Vec<f64> {
    region.iter().map(|&side| between(window(side, 0.0), 0.5)).collect()
}

/// The nearest point to `start`, with the centre of `region` for the variables that have none.
pub(super) fn given(start: &[Option<f64>], region: &[Interval]) -> Vec<f64> {
    let mut point = centre(region);
    for ((x, value), side) in point.iter_mut().zip(start).zip(region) {
        *x = value.map_or(*x, |value| side.clamp(value));
    }
    point
}

pub(super) fn random(region: &[Interval], rng: &mut Rng) -> Vec<f64> {
    let reach = rng.f64().powi(2);
    region.iter().map(|&side| between(window(side, reach), rng.f64())).collect()
}

/// A random point at which variables with the same range are equal. On a mesh that is a smooth
/// profile, where independent values would be noise.
pub(super) fn alike(region: &[Interval], rng: &mut Rng) -> Vec<f64> {
    let (reach, seed) = (rng.f64().powi(2), rng.u64(..));
    let fraction = |side: Interval| {
        Rng::with_seed(seed ^ side.lo().to_bits().rotate_left(17) ^ side.hi().to_bits().rotate_left(41)).f64()
    };
    region.iter().map(|&side| between(window(side, reach), fraction(side))).collect()
}

/// A point part of the way from a zero to a random point.
pub(super) fn near(zero: &[f64], region: &[Interval], rng: &mut Rng) -> Vec<f64> {
    let (far, share) = (if rng.bool() { alike(region, rng) } else { random(region, rng) }, 0.5 * rng.f64());
    (0..zero.len()).map(|j| region[j].clamp(zero[j] * (1.0 - share) + far[j] * share)).collect()
}
