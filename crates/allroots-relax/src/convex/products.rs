//! Products of univariate functions (Theorems 1 to 4, and Appendix A).
//!
//! Each factor comes with its envelopes, and `x / y` is the product of `x` and `1 / y`. So one rule
//! gives the bilinear, fractional, trilinear and fractional trilinear estimators, on boxes of any sign.

use allroots_interval::Interval;

use super::plane::{Estimate, Plane};
use crate::rules::{CornerPlane, Side, product_planes};

/// Theorem 1, which is McCormick's product rule. A factor may be a product itself, which is Theorem 3.
pub(super) fn product(a: &Estimate, b: &Estimate) -> Estimate {
    let mut estimate = Estimate::flat(a.range * b.range);
    for (side, below) in Side::BOTH.into_iter().zip(&mut estimate.below) {
        for CornerPlane { corner: [s, t], slopes } in product_planes(side, a.range, b.range) {
            if s.is_finite() && t.is_finite() {
                let [on_a, on_b] = slopes.map(Interval::point);
                below.raise_to(Plane::combine(-on_a * s, [(on_a, a), (on_b, b)]));
            }
        }
    }
    estimate
}

/// Raises the estimate of `(a b) c` by the two other ways to pair three factors (Theorem 4).
pub(super) fn pair_otherwise(estimate: &mut Estimate, a: &Estimate, b: &Estimate, c: &Estimate) {
    for other in [product(&product(a, c), b), product(&product(b, c), a)] {
        estimate.below.iter_mut().zip(other.below).for_each(|(plane, other)| plane.raise_to(other));
    }
}
