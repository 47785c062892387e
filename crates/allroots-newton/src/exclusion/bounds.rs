//! The preconditioned second-order bounds, and the boxes that follow from them.

use allroots_interval::{Interval, boxes};
use allroots_model::SparseRows;

use crate::krawczyk::explicit::reach;
use crate::weights::around;

/// Stands in for the infinite radius of a linear equation.
const LARGEST_RADIUS: f64 = 1e150;

/// Bounds on `C F(z)`, `C F'(z)` and `C F_k[z, z, x]` for every `x` in a reference box on which the
/// system is continuous. [`Exclusion::expand`](crate::Exclusion::expand) makes them.
///
/// Regions have the form `z ± λ v`, cut down to the reference box. A *direction* `v` must have one
/// positive entry for each variable, and a box one side for each; otherwise nothing is proved.
#[derive(Clone, Debug)]
pub struct QuadraticBounds {
    pub(super) centre: Vec<f64>,
    pub(super) reference: Vec<Interval>,
    /// `C F(z)`.
    pub(super) values: Vec<Interval>,
    /// `C F'(z)`.
    pub(super) linear: SparseRows<Interval>,
    /// `C F'(z) - I` on the first rows, if the system is square and `C` has a row for each variable.
    pub(super) defect: Option<SparseRows<Interval>>,
    /// `C F_k`, with a column for each pair of variables.
    pub(super) quadratic: SparseRows<Interval>,
    pub(super) pairs: Vec<[usize; 2]>,
}

/// The two boxes around an approximate zero: every zero in the larger lies in the smaller.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RootRegions {
    /// The smaller box, rounded outward.
    pub inclusion: Vec<Interval>,
    /// The larger box. It is closed, and lies strictly inside the paper's open one.
    pub exclusion: Vec<Interval>,
    /// `λⁱ`, rounded up.
    pub inclusion_radius: f64,
    /// `λᵉ`, rounded down. The reference box may end before it.
    pub exclusion_radius: f64,
    /// Whether the smaller box is proved to hold a zero, as it is unless the reference box cuts it.
    pub has_zero: bool,
}

/// A box that holds no zero.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct EmptyRegion {
    /// The box, which is closed.
    pub exclusion: Vec<Interval>,
    /// `λ×`, rounded down. The reference box may end before it.
    pub radius: f64,
}

/// A double strictly below the quotient of two positive numbers, of which the second may be zero.
fn strictly_below(numerator: Interval, denominator: Interval) -> f64 {
    if denominator.hi() > 0.0 {
        (numerator / denominator.hi()).lo().next_down().min(LARGEST_RADIUS)
    } else {
        LARGEST_RADIUS
    }
}

impl QuadraticBounds {
    /// The box on which the bounds hold.
    pub fn reference(&self) -> &[Interval] {
        &self.reference
    }

    /// The inclusion and exclusion boxes around an approximate zero.
    ///
    /// Schichl and Neumaier, Theorem 4.3: a zero with `|x - z| <= λ v`, and `λ` the least such number,
    /// has `a_j λ² - w_j λ + b_j >= 0` for some `j`, so `λ` is not strictly between `λⁱ` and `λᵉ`. There
    /// `B₀ v < v`, which makes `C` regular, and `x - C F(x)` maps the box `z ± λⁱ v` into itself.
    pub fn around_root(&self, direction: &[f64]) -> Option<RootRegions> {
        let (inclusion_radius, exclusion_radius) = self.root_radii(direction)?;
        let mut inclusion = around(&self.centre, inclusion_radius, direction);
        let has_zero = boxes::is_subset(&inclusion, &self.reference);
        boxes::restrict(&mut inclusion, &self.reference);
        let exclusion = self.inside(exclusion_radius, direction);
        Some(RootRegions { inclusion, exclusion, inclusion_radius, exclusion_radius, has_zero })
    }

    /// A box around any point that holds no zero.
    ///
    /// Theorem 7.2: while `a_i λ² + w_i λ < b_i`, row `i` of `C F` cannot fall from its value to zero.
    pub fn around_point(&self, direction: &[f64]) -> Option<EmptyRegion> {
        let radius = self.point_radius(direction)?;
        Some(EmptyRegion { exclusion: self.inside(radius, direction), radius })
    }

    /// Whether the whole reference box is proved to hold no zero, by Theorem 7.1.
    pub fn excludes_reference(&self) -> bool {
        let radii = self.distances(&self.reference);
        self.values.iter().enumerate().any(|(i, value)| {
            value.mignitude()
                > (Interval::point(reach(&self.linear, i, &radii)) + self.quadratic_bound(i, &radii)).hi()
        })
    }

    /// Krawczyk's image of the reference box in the second-order form (19). It holds every zero that
    /// the box does. `None` unless the system is square and `C` has a row for each variable.
    pub fn image(&self) -> Option<Vec<Interval>> {
        let defect = self.defect.as_ref()?;
        let offsets: Vec<_> = self.reference.iter().zip(&self.centre).map(|(&side, &z)| side - z).collect();
        let product = |[j, k]: [usize; 2]| if j == k { offsets[j].sqr() } else { offsets[j] * offsets[k] };
        let side = |(i, &z): (usize, &f64)| {
            let first = defect.row(i).map(|(j, entry)| entry * offsets[j]);
            let second = self.quadratic.row(i).map(|(pair, entry)| entry * product(self.pairs[pair]));
            z - (self.values[i] + first.chain(second).sum::<Interval>())
        };
        Some(self.centre.iter().enumerate().map(side).collect())
    }

    pub(super) fn root_radii(&self, direction: &[f64]) -> Option<(f64, f64)> {
        let defect = self.defect.as_ref().filter(|_| self.accepts(direction))?;
        let (mut inner, mut outer) = (0.0, LARGEST_RADIUS);
        for (j, &v) in direction.iter().enumerate() {
            // Each coefficient is divided by `v`, and fixed at its less favourable end.
            let scaled = |bound: f64| Interval::point((Interval::point(bound) / v).hi());
            let (a, b) = (scaled(self.quadratic_bound(j, direction)), scaled(self.values[j].magnitude()));
            let w = Interval::point((1.0 - scaled(reach(defect, j, direction))).lo());
            let discriminant = w.sqr() - 4.0 * a * b;
            if !(w.lo() > 0.0 && discriminant.lo() > 0.0) {
                return None;
            }
            let sum = w + discriminant.sqrt();
            inner = (2.0 * b / sum).hi().max(inner);
            outer = strictly_below(sum, 2.0 * a).min(outer);
        }
        (inner < outer).then_some((inner, outer))
    }

    pub(super) fn point_radius(&self, direction: &[f64]) -> Option<f64> {
        let radius = |(i, value): (usize, &Interval)| {
            let (b, w) =
                (Interval::point(value.mignitude()), Interval::point(reach(&self.linear, i, direction)));
            strictly_below(2.0 * b, w + (w.sqr() + 4.0 * b * self.quadratic_bound(i, direction)).sqrt())
        };
        let rows = self.values.iter().enumerate().filter(|(_, value)| value.mignitude() > 0.0);
        let largest = self.accepts(direction).then(|| rows.map(radius).fold(0.0, f64::max));
        largest.filter(|&radius| radius > 0.0)
    }

    pub(super) fn accepts(&self, direction: &[f64]) -> bool {
        direction.len() == self.centre.len() && direction.iter().all(|&v| v > 0.0 && v.is_finite())
    }

    /// An upper bound on row `i` of `a = Σ v_k B_k v`.
    fn quadratic_bound(&self, i: usize, v: &[f64]) -> f64 {
        let term =
            |(pair, entry): (usize, Interval)| entry.abs() * v[self.pairs[pair][0]] * v[self.pairs[pair][1]];
        self.quadratic.row(i).map(term).sum::<Interval>().magnitude().abs()
    }

    /// Upper bounds on `|x - z|` over `region`.
    pub(super) fn distances(&self, region: &[Interval]) -> Vec<f64> {
        region.iter().zip(&self.centre).map(|(side, &z)| side.radius_from(z)).collect()
    }

    /// `z ± radius * direction`, rounded inward and cut down to the reference box.
    fn inside(&self, radius: f64, direction: &[f64]) -> Vec<Interval> {
        let side = |((&z, &v), &limit): ((&f64, &f64), &Interval)| {
            let reach = Interval::point((Interval::point(radius) * v).lo());
            Interval::new((z - reach).hi(), (z + reach).lo()).intersect(limit)
        };
        self.centre.iter().zip(direction).zip(&self.reference).map(side).collect()
    }
}
