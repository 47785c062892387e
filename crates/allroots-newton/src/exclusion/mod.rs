//! The exclusion regions of Schichl and Neumaier, from second-order slopes.

mod bounds;
mod collected;
mod grow;
mod polytope;

use allroots_interval::{Interval, Regularity, boxes};
use allroots_model::step::Stop;
use allroots_model::{SecondSlopes, ShiftedPolynomials, Solution, SparseRows, System};
pub use bounds::{EmptyRegion, QuadraticBounds, RootRegions};
use faer::Mat;
use faer::linalg::solvers::Solve;
pub use grow::Grown;
pub use polytope::Polytope;

use crate::Unproved;
use crate::krawczyk::explicit::{is_contraction, minus_identity, positive_widths};
use crate::weights::{Weights, as_box};

/// With more equations, the dense least-squares row is left out.
const MOST_COMBINED: usize = 100;

/// The matrix `C` that multiplies the equations.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Preconditioning<'a> {
    /// An approximate inverse of the Jacobian at the centre: the choice near a zero.
    Inverse,
    /// For any point and any shape of system: the inverse if there is one, then each equation alone,
    /// then the linear combination of them whose value is largest relative to its variation on the
    /// reference box.
    Excluding,
    /// These rows, each with a weight for every one of [`System::equations`].
    Rows(&'a [Vec<f64>]),
}

/// Finds regions that hold no zero of the equations, or none but a known one. Each claim holds for
/// every value of the uncertain constants.
///
/// ```
/// use allroots_model::Builder;
/// use allroots_newton::Exclusion;
///
/// let builder = Builder::new();
/// let (x, y) = (builder.variable("x", -10, 10), builder.variable("y", -10, 10));
/// builder.equal(x * x + y * y, 25);
/// builder.equal(x * y, 12);
/// let system = builder.build()?;
///
/// let grown = Exclusion::new(&system).grow_around_root(&[3.0, 4.0], Some(&[1.0, 1.0]), system.bounds()).unwrap();
/// let regions = grown.bounds.around_root(&grown.direction).unwrap();
/// // The box all but reaches the next root, (4, 3).
/// assert!(regions.has_zero && 0.999999 < regions.exclusion_radius && regions.exclusion_radius < 1.0);
/// # Ok::<(), allroots_model::BuildError>(())
/// ```
#[derive(Debug)]
pub struct Exclusion {
    system: System,
    slopes: SecondSlopes,
    /// The polynomial equations, if collecting their terms can give smaller bounds.
    polynomials: Option<ShiftedPolynomials>,
    weights: Weights,
}

impl Exclusion {
    /// The regions of `system`.
    pub fn new(system: &System) -> Self {
        Self { polynomials: ShiftedPolynomials::new(system), ..Self::enclosing_first(system) }
    }

    /// Makes attempts on a large system fail soon once `stop` is raised.
    pub fn stop_on(&mut self, stop: &Stop) {
        self.weights.stop_on(stop);
    }

    /// The smaller regions that come from enclosing every slope before the preconditioner is applied,
    /// as in the paper's Example 8.4. It is there for the benchmark of that table.
    #[doc(hidden)]
    pub fn enclosing_first(system: &System) -> Self {
        let (slopes, weights) = (SecondSlopes::new(system), Weights::new(system));
        Self { system: system.clone(), slopes, polynomials: None, weights }
    }

    /// The bounds around `centre`, on the hull of it and `reference`.
    ///
    /// # Errors
    /// If the system is not continuous there, an inverse is asked for and there is none, the bounds
    /// would take tens of millions of operations, or the arguments do not fit the system.
    pub fn expand(
        &mut self,
        centre: &[f64],
        reference: &[Interval],
        preconditioning: Preconditioning<'_>,
    ) -> Result<QuadraticBounds, Unproved> {
        let (equations, n) = (self.system.equations().len(), self.system.variables().len());
        if centre.len() != n || reference.len() != n || !centre.iter().all(|z| z.is_finite()) {
            return Err(Unproved);
        }
        let (point, mut reference) = (as_box(centre), reference.to_vec());
        boxes::extend(&mut reference, &point);
        self.slopes.evaluate(&point, &reference).ok_or(Unproved)?;
        let leads_with_inverse = match preconditioning {
            Preconditioning::Inverse => self.weights.invert_at(centre).map(|()| true)?,
            Preconditioning::Excluding => {
                let has_inverse = self.weights.invert_at(centre).is_ok();
                (0..equations).for_each(|k| self.weights.rows.push_row([(k, 1.0)]));
                if let Some(row) = self.least_squares_row(centre, &reference) {
                    self.weights.rows.push_row(row.into_iter().enumerate());
                }
                has_inverse
            }
            Preconditioning::Rows(rows) if rows.iter().all(|row| row.len() == equations) => {
                self.weights.rows.clear();
                rows.iter().for_each(|row| self.weights.rows.push_row(row.iter().copied().enumerate()));
                equations == n && rows.len() >= n
            }
            Preconditioning::Rows(_) => return Err(Unproved),
        };
        let linear = self.weights.times(self.slopes.linear(), n)?;
        let mut bounds = QuadraticBounds {
            centre: centre.to_vec(),
            reference,
            values: self.weights.times_residuals(self.slopes.at_centre()),
            defect: leads_with_inverse.then(|| minus_identity(&linear, n)),
            linear,
            quadratic: self.weights.times(self.slopes.quadratic(), self.slopes.pairs().len())?,
            pairs: self.slopes.pairs().to_vec(),
        };
        if let Some(polynomials) = &mut self.polynomials {
            collected::sharpen(&mut bounds, polynomials, &self.system, &self.slopes, &self.weights);
        }
        Ok(bounds)
    }

    /// The row `c` that maximises `c F(z)` divided by the Euclidean norm of its variations on the box.
    /// There is one variation for each variable, and one for the second-order terms of each equation.
    fn least_squares_row(&self, centre: &[f64], reference: &[Interval]) -> Option<Vec<f64>> {
        let (equations, n) = (self.system.equations(), centre.len());
        let m = equations.len();
        if !(2..=MOST_COMBINED).contains(&m) {
            return None;
        }
        let radius = |j: usize| reference[j].radius_from(centre[j]);
        let mut variations = Mat::<f64>::zeros(m, n + m);
        for (i, &row) in equations.iter().enumerate() {
            self.slopes.linear().row(row).for_each(|(j, entry)| variations[(i, j)] = entry.mid() * radius(j));
            for (pair, entry) in self.slopes.quadratic().row(row) {
                variations[(i, n + i)] +=
                    entry.magnitude() * self.slopes.pairs()[pair].map(radius).iter().product::<f64>();
            }
        }
        let scales: Vec<_> = variations.row_iter().map(|row| 1.0 / row.norm_max().max(1e-150)).collect();
        let scaled = Mat::from_fn(m, n + m, |i, j| scales[i] * variations[(i, j)]);
        let mut gram = &scaled * scaled.transpose();
        (0..m).for_each(|i| gram[(i, i)] += 1e-14);
        let values =
            Mat::from_fn(m, 1, |i, _| scales[i] * self.slopes.at_centre().residual(equations[i]).mid());
        let solution = gram.partial_piv_lu().solve(values);
        let row: Vec<_> = (0..m).map(|i| scales[i] * solution[(i, 0)]).collect();
        row.iter().all(|weight| weight.is_finite()).then_some(row)
    }

    /// Whether the equations of a square system are proved to have at most one zero in `region`.
    ///
    /// Schichl and Neumaier, Theorem 6.1: if `B` bounds `|C F[x, x'] - I|` for any two points of the
    /// box and its spectral radius is below 1, no two zeros differ. Where the system is smooth,
    /// `B` is `B₀` plus the second derivatives on the box times the greatest distances from `centre`.
    pub fn has_at_most_one_zero(&mut self, centre: &[f64], region: &[Interval]) -> bool {
        self.chord_defect(centre, region)
            .is_ok_and(|defect| is_contraction(&defect, &positive_widths(region)))
    }

    /// Encloses `C F[x, x'] - I` for any two points of the box: the matrix `B` of Theorem 6.1.
    fn chord_defect(
        &mut self,
        centre: &[f64],
        region: &[Interval],
    ) -> Result<SparseRows<Interval>, Unproved> {
        let (bounds, n) = (self.expand(centre, region, Preconditioning::Inverse)?, centre.len());
        let is_smooth =
            self.slopes.evaluate(&bounds.reference, &bounds.reference).ok_or(Unproved)? == Regularity::Smooth;
        let (Some(defect), true) = (&bounds.defect, is_smooth) else {
            // With the whole box as the centre, the linear part holds the slope of every chord.
            return Ok(minus_identity(&self.weights.times(self.slopes.linear(), n)?, n));
        };
        let curvatures = self.weights.times(self.slopes.quadratic(), self.slopes.pairs().len())?;
        let (radii, mut total) = (bounds.distances(&bounds.reference), SparseRows::default());
        for i in 0..n {
            let mut row = vec![Interval::ZERO; n];
            defect.row(i).for_each(|(j, entry)| row[j] = entry);
            for (pair, entry) in curvatures.row(i) {
                let [j, k] = self.slopes.pairs()[pair];
                row[j] += entry * Interval::symmetric(radii[k]);
                row[k] += entry * Interval::symmetric(radii[j]);
            }
            total.push_row(
                row.into_iter().enumerate().filter(|&(j, entry)| j == i || entry != Interval::ZERO),
            );
        }
        Ok(total)
    }

    /// For a root with an [isolating box](Solution::isolation), a larger box that holds no other zero,
    /// and the bounds that prove it. The box reaches no farther than the system's own, or the root's.
    ///
    /// # Errors
    /// If the system is not square, or no such box is found.
    pub fn isolate(&mut self, root: &Solution) -> Result<(Vec<Interval>, Grown), Unproved> {
        let (centre, mut limit) = (root.point(), root.isolation.clone().ok_or(Unproved)?);
        boxes::extend(&mut limit, self.system.bounds());
        let grown = self.grow_around_root(&centre, None, &limit)?;
        let RootRegions { mut inclusion, exclusion, .. } =
            grown.bounds.around_root(&grown.direction).ok_or(Unproved)?;
        // Every zero of the exclusion box, the root among them, lies in the inclusion box.
        boxes::restrict(&mut inclusion, &exclusion);
        let is_alone = boxes::is_subset(&root.enclosure, &exclusion)
            && (root.isolation.as_ref().is_some_and(|isolation| boxes::is_subset(&inclusion, isolation))
                || self.has_at_most_one_zero(&centre, &inclusion));
        if is_alone { Ok((exclusion, grown)) } else { Err(Unproved) }
    }
}
