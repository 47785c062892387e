//! The traditional tests that a zero is alone in a box, to compare exclusion regions with.

use allroots_interval::{Interval, Regularity, boxes};
use allroots_model::{SecondSlopes, System};

use crate::inflation::middle;
use crate::krawczyk::explicit::{minus_identity, reach};
use crate::weights::{Weights, around, as_box};
use crate::{Inflation, Unproved};

/// A traditional proof that a zero of a square system is the only one in a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ClassicalTest {
    /// Kantorovich's theorem, in the maximum norm.
    Kantorovich,
    /// Kahan's: Krawczyk's image with the interval Jacobian lies in the interior of the box.
    KahanWithJacobian,
    /// The same with the slopes from the zero.
    KahanWithSlopes,
    /// The interval Jacobian is strongly regular.
    RegularJacobian,
    /// The matrix of slopes from the zero is strongly regular.
    RegularSlopes,
}

impl ClassicalTest {
    /// The radius, up to `most` and to six digits, of the largest cube around the middle of `root` on
    /// which the test holds; 0 if it finds none. Given that `root` holds a zero, that cube has no other.
    ///
    /// # Panics
    /// Unless `root` has one side for each variable.
    pub fn largest_radius(self, system: &System, root: &[Interval], most: f64) -> f64 {
        let (point, mut inflation, ones) = (middle(root), Inflation::new(system), vec![1.0; root.len()]);
        if inflation.precondition_at(&point).is_err() {
            return 0.0;
        }
        let mut holds = |radius: f64| {
            let mut cube = around(&point, radius, &ones);
            boxes::extend(&mut cube, root);
            let centre =
                if matches!(self, Self::KahanWithSlopes | Self::RegularSlopes) { root } else { &cube };
            match self {
                Self::Kantorovich => kantorovich(system, &point, &cube) == Ok(true),
                Self::KahanWithJacobian | Self::KahanWithSlopes => inflation
                    .krawczyk(&point, centre, &cube)
                    .is_ok_and(|image| boxes::is_interior(&image, &cube)),
                Self::RegularJacobian | Self::RegularSlopes => inflation.is_regular(centre, &cube),
            }
        };
        let mut radii = (0..200).map(|halvings| most.clamp(0.0, 1e150) * 0.5f64.powi(halvings));
        let Some(mut low) = radii.find(|&radius| holds(radius)) else { return 0.0 };
        let mut high = most.min(2.0 * low);
        while high > low * (1.0 + 1e-7) + f64::MIN_POSITIVE {
            let trial = 0.5 * (low + high);
            *(if holds(trial) { &mut low } else { &mut high }) = trial;
        }
        low
    }
}

/// Kantorovich: let `α` bound the norm of `F'(z)⁻¹`, `β` that of the Newton step, and `γ` the sums
/// of the second derivatives on a box where `F` is smooth. If `2αβγ < 1`, the box holds at most one
/// zero nearer to `z` than `(1 + sqrt(1 - 2αβγ)) / (αγ)`.
fn kantorovich(system: &System, point: &[f64], region: &[Interval]) -> Result<bool, Unproved> {
    let (n, mut slopes, mut inverse) = (point.len(), SecondSlopes::new(system), Weights::new(system));
    let largest = |row: &dyn Fn(usize) -> f64| Interval::point((0..n).map(row).fold(0.0, f64::max));
    inverse.invert_at(point)?;
    if slopes.evaluate(region, region) != Some(Regularity::Smooth) {
        return Err(Unproved);
    }
    let ones = vec![1.0; n.max(slopes.pairs().len())];
    let bend = 2.0 * largest(&|i| reach(slopes.quadratic(), system.equations()[i], &ones));
    slopes.evaluate(&as_box(point), region).ok_or(Unproved)?;
    // Banach: the true inverse is at most 1 / (1 - |C F'(z) - I|) times as large as the computed one.
    let defect = minus_identity(&inverse.times(slopes.linear(), n)?, n);
    let margin = 1.0 - largest(&|i| reach(&defect, i, &ones));
    let row_sum =
        |i| inverse.rows.row(i).map(|(_, entry)| Interval::point(entry.abs())).sum::<Interval>().hi();
    let growth = largest(&row_sum) / margin * bend;
    let steps = inverse.times_residuals(slopes.at_centre());
    let discriminant = 1.0 - 2.0 * growth * largest(&|i| steps[i].magnitude()) / margin;
    let radius = largest(&|j| region[j].radius_from(point[j]));
    Ok(margin.lo() > 0.0
        && discriminant.lo() > 0.0
        && (radius * growth).hi() < (1.0 + discriminant.sqrt()).lo())
}
