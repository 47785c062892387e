//! Ratios of `J` or of `I` at neighbouring orders.
//!
//! These functions fall quickly as the order rises, so their recurrence is stable only downward. In ratios
//! it is the continued fraction `f_k / f_(k-1) = x / (2k ± x f_(k+1) / f_k)`, with a plus for `I`.

use crate::Interval;

/// `f_last / f_(first-1)`, by a continued fraction that starts `depth` orders above `last`. `sign` is 1 for
/// `I`, and -1 for `J`, which needs `first > x`.
///
/// Every ratio then lies between 0 and 1, so any depth gives an enclosure, and each step narrows it.
pub(super) fn ratio_product(sign: f64, first: f64, last: f64, depth: f64, x: f64) -> Interval {
    let (mut ratio, mut product) = (Interval::raw(0.0, 1.0), Interval::ONE);
    let mut order = last + depth.ceil();
    while order >= first {
        ratio = x / (2.0 * order + sign * x * ratio);
        if order <= last {
            product *= ratio;
        }
        order -= 1.0;
    }
    product
}
