//! Systems whose equations change sign across a jump or a pole, where there is no solution.
//!
//! Random systems seldom put such a break inside a box that is judged, and when they do it is hard to prove
//! that the box is empty. Here the planted root is the only solution, so any other claim is known to be false.

use allroots::{Builder, Complex, Expr, Interval};
use fastrand::Rng;

use super::Planted;

/// Functions that are never zero in the box, negative just below `t = 0`, and positive just above it.
const BREAKS: [for<'b> fn(Expr<'b>) -> Expr<'b>; 13] = [
    |t| t.sign() + 0.5,
    |t| t.floor() + 0.5,
    |t| t.ceil() - 0.25,
    |t| t + t.sign() + 0.5,
    |t| t.atan2(-1),
    |t| t.is_below(0).select(t - 1, t.exp()),
    |t| t.is_above(0).select(1 + t.sqrt(), -1 - (-t).sqrt()),
    |t| Complex::new(t.cos() - 2, t).sqrt().imag(),
    |t| 1 / t,
    |t| t.powi(-3) + t,
    |t| (1 / t).atan(),
    |t| t.abs() / t,
    // In the box, the argument stays between 0.9 and 2.2, and passes π/2 within rounding of `t = 0`.
    |t| -(t / 8 + std::f64::consts::FRAC_PI_2).tan(),
];

impl Planted {
    /// The system for this seed that has one solution, and a [`decoy`](Self::decoy) beside it.
    pub fn with_decoy(seed: u64) -> Self {
        let (rng, builder) = (&mut Rng::with_seed(seed), Builder::new());
        let root: Vec<_> = (0..rng.usize(1..=3)).map(|_| rng.f64() * 4.0 - 2.0).collect();
        let place = root[0] + (1.0 + rng.f64()) * if rng.bool() { 1.0 } else { -1.0 };
        let variable = |(j, &x): (usize, &f64)| builder.variable(format!("x{j}"), x - 3.0, x + 3.0) - x;
        let offsets: Vec<_> = root.iter().enumerate().map(variable).collect();

        // Only the first factor can vanish. Each further equation then fixes one more variable.
        let t = offsets[0] + root[0] - place;
        builder.equal(offsets[0] * BREAKS[rng.usize(..BREAKS.len())](t), 0);
        for pair in offsets.windows(2) {
            builder.equal(pair[1], (rng.f64() - 0.5) / 5.0 * pair[0].sin());
        }

        let mut around = |x: f64, reach: f64| {
            Interval::new(x - reach * (0.5 + rng.f64() / 2.0), x + reach * (0.5 + rng.f64() / 2.0))
        };
        let mut decoy: Vec<_> = root.iter().map(|&x| around(x, 0.5)).collect();
        decoy[0] = around(place, [0.5, 1e-3, 1e-9][seed as usize % 3]);
        let system = builder.build().unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        Self { seed, system, root, decoy: Some(decoy) }
    }
}
