//! Planted roots of dense polynomials whose terms cancel, and the contractor that expands them again.

use allroots::step::{Contractor, Stop};
use allroots::{Expr, Interval};
use allroots_reexpand::Reexpansion;
use fastrand::Rng;

use super::Planted;
use super::subjects::{Kept, kept_in};

/// The Chebyshev polynomials up to `degree`, whose coefficients grow like 2.4 to that power.
fn chebyshev(x: Expr<'_>, degree: usize) -> Vec<Expr<'_>> {
    let mut series = vec![x.powi(0), x];
    (2..=degree).for_each(|k| series.push(2 * x * series[k - 1] - series[k - 2]));
    series
}

impl Planted {
    /// Random Chebyshev series in one to three unknowns, about a centre that may be far from the origin. In half of
    /// them the coefficients are only enclosed, and in some the first unknown names a product of the others.
    pub fn dense(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let (n, centre) = (rng.usize(1..=3), [0.0, 0.0, 7.0, -1000.0][rng.usize(..4)]);
        let degree = rng.usize(2..=[40, 12, 5][n - 1]);
        let is_rational = rng.bool();
        let mut root: Vec<_> = (0..n).map(|_| centre + f64::from(rng.i32(-64..=64)) / 64.0).collect();
        let names_a_product = n == 3 && rng.bool();
        if names_a_product {
            root[0] = -3.0 * root[1] * root[2] * root[2];
        }
        Self::from_rows(seed, root, 10f64.powi(rng.i32(-3..=0)), |builder, x, row, rng| {
            if names_a_product && row == 1 {
                return 2 * x[0] + 6 * x[1] * x[2].powi(2);
            }
            let series: Vec<_> = x.iter().map(|&x| chebyshev(x - centre, degree)).collect();
            builder.sum((0..6).map(|_| {
                let weight = builder.constant(rng.i32(-9..=9));
                let weight = if is_rational { weight } else { weight.sin() };
                weight * builder.product(series.iter().map(|t| t[rng.usize(..=degree)]))
            }))
        })
    }
}

/// On ever smaller boxes around the root, each of which is expanded from the one before.
pub(super) fn nested_boxes(planted: &Planted) -> Kept {
    let is_small = planted.root.len() <= 3;
    let Some(mut contractor) = is_small.then(|| Reexpansion::new(&planted.system, &Stop::new())).flatten()
    else {
        return Ok(());
    };
    let (mut region, rng) = (planted.system.bounds().to_vec(), &mut Rng::with_seed(planted.seed));
    (0..12).try_for_each(|_| {
        let mut contracted = region.clone();
        let result = contractor.contract(&mut contracted);
        for (side, &x) in region.iter_mut().zip(&planted.root) {
            let [below, above] = [(); 2].map(|()| rng.f64().powi(4) * side.width().min(1e6));
            *side = side.intersect(Interval::new(x - below, x + above));
        }
        kept_in(planted, result.map(|()| &contracted[..]))
    })
}
