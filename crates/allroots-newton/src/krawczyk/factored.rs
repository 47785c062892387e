//! A preconditioner that is held as sparse factors, `C = (L U)⁻¹`, and is never multiplied out.
//!
//! Then `I - C J = C (L U - J)`, and all that a proof needs is a bound on `|C| v` for vectors `v ≥ 0`.
//! For a triangular matrix `T`, `|T⁻¹| ≤ ⟨T⟩⁻¹`, where the comparison matrix `⟨T⟩` has the magnitudes
//! of `T`, with a minus sign off the diagonal (Ostrowski). So two substitutions give that bound, in
//! time and memory proportional to the entries of the factors.

use allroots_interval::Interval;
use allroots_model::SparseRows;
use allroots_model::step::Stop;

use super::UNDERFLOW;
use crate::linear::{Elimination, Square};

#[derive(Debug)]
pub(super) struct Factored {
    /// The matrix `A` that was factored, on positions in the square.
    matrix: SparseRows<f64>,
    factors: Elimination,
    /// For each step of the factors, an upper bound on its row of `|L U - A|`.
    misfit: SparseRows<f64>,
    scales: [Vec<f64>; 2],
}

/// A factor that lifts a computed sum of this many non-negative products above the exact one.
fn rounded_up(terms: usize) -> f64 {
    1.0 + (terms + 4) as f64 * f64::EPSILON
}

impl Factored {
    /// `weights` are the sizes of the variables, if known. `None` if the matrix seems singular.
    pub(super) fn new(
        jacobian: &SparseRows<f64>,
        square: &Square,
        weights: &[f64],
        stop: &Stop,
    ) -> Option<Self> {
        let mut matrix = SparseRows::default();
        (0..square.size()).for_each(|i| matrix.push_row(square.entries(jacobian, i)));
        let weights = square.columns.iter().map(|&j| weights.get(j).copied().unwrap_or(1.0));
        let scales = balance(&matrix, weights.collect());
        let factors = Elimination::new(&matrix, [&scales[0], &scales[1]], 0.0, stop);
        let is_regular = factors.pivots.len() == square.size()
            && factors.pivots.iter().all(|pivot| pivot.value.is_normal());
        is_regular.then(|| Self { misfit: misfit(&matrix, &factors), matrix, factors, scales })
    }

    /// Adds an upper bound on `|L U - A| sizes` to `sums`, which has an entry for each row.
    pub(super) fn add_misfit(&self, sizes: impl Fn(usize) -> f64, sums: &mut [f64]) {
        for (step, pivot) in self.factors.pivots.iter().enumerate() {
            let row = self.misfit.row(step);
            let sum = row.clone().fold(sums[pivot.row], |sum, (j, entry)| sum + entry * sizes(j));
            sums[pivot.row] = sum * rounded_up(row.len()) + UNDERFLOW;
        }
    }

    /// An upper bound on `|C| sizes`, or NaN or infinity.
    pub(super) fn magnify(&self, sizes: &[f64]) -> Vec<f64> {
        let Elimination { pivots, lower, upper } = &self.factors;
        let mut forward = Vec::with_capacity(sizes.len());
        for (step, pivot) in pivots.iter().enumerate() {
            let sum =
                lower.row(step).fold(sizes[pivot.row], |sum, (s, entry)| sum + entry.abs() * forward[s]);
            forward.push(sum * rounded_up(lower.row(step).len()) + UNDERFLOW);
        }
        let mut bounds = vec![0.0; sizes.len()];
        for (step, pivot) in pivots.iter().enumerate().rev() {
            let sum = upper.row(step).fold(forward[step], |sum, (j, entry)| sum + entry.abs() * bounds[j]);
            bounds[pivot.column] =
                (sum + UNDERFLOW) / pivot.value.abs() * rounded_up(upper.row(step).len()) + UNDERFLOW;
        }
        bounds
    }

    /// Encloses `C f` for every `f` in `residuals`: for any `y`, it is `y + C (f - L U y)`.
    pub(super) fn times(&self, residuals: &[Interval]) -> Vec<Interval> {
        let guess = self.factors.solve(&residuals.iter().map(|residual| residual.mid()).collect::<Vec<_>>());
        let left_over = |(i, &residual): (usize, &Interval)| {
            let rest = self
                .matrix
                .row(i)
                .fold(residual, |rest, (j, entry)| rest - Interval::point(entry) * guess[j]);
            if rest.is_empty() { f64::INFINITY } else { rest.magnitude() }
        };
        let mut sizes: Vec<_> = residuals.iter().enumerate().map(left_over).collect();
        self.add_misfit(|j| guess[j].abs(), &mut sizes);
        self.magnify(&sizes)
            .into_iter()
            .zip(guess)
            .map(|(radius, y)| y + Interval::symmetric(radius))
            .collect()
    }

    /// About how many times too large the bound on `|C|` is. It compares the bound for one vector
    /// with the solutions for some choices of that vector's signs.
    pub(super) fn overestimate(&self) -> f64 {
        let [row_scales, column_scales] = &self.scales;
        let sizes: Vec<_> = row_scales.iter().map(|scale| scale.recip()).collect();
        let norm = |x: Vec<f64>| x.iter().zip(column_scales).map(|(x, scale)| x.abs() / scale).sum::<f64>();
        let mut rng = fastrand::Rng::with_seed(0);
        let mut signed =
            || sizes.iter().map(|&size| if rng.bool() { size } else { -size }).collect::<Vec<_>>();
        let reached = (0..4).map(|_| norm(self.factors.solve(&signed()))).fold(0.0, f64::max);
        // Random signs reach about the square root of what the worst ones do.
        norm(self.magnify(&sizes)) / (reached * (sizes.len() as f64).sqrt())
    }
}

/// Scales for the rows and the columns that bring the sums of all near 1 (Sinkhorn and Knopp). The
/// entries that belong on the diagonal are then large.
fn balance(matrix: &SparseRows<f64>, mut column_scales: Vec<f64>) -> [Vec<f64>; 2] {
    let reciprocal = |sum: f64| 1.0 / sum.clamp(1e-300, 1e300);
    let mut row_scales = Vec::new();
    for _ in 0..4 {
        let row_sum = |i| matrix.row(i).map(|(j, entry)| entry.abs() * column_scales[j]).sum();
        row_scales = (0..matrix.row_count()).map(row_sum).map(reciprocal).collect();
        let mut sums = vec![0.0; column_scales.len()];
        for (i, scale) in row_scales.iter().enumerate() {
            matrix.row(i).for_each(|(j, entry)| sums[j] += entry.abs() * scale);
        }
        column_scales = sums.into_iter().map(reciprocal).collect();
    }
    [row_scales, column_scales]
}

/// Multiplies the factors out again, so that no proof depends on how they were made. A computed sum
/// of `k` products is off by less than `k * EPSILON` of the sum of their magnitudes.
fn misfit(matrix: &SparseRows<f64>, Elimination { pivots, lower, upper }: &Elimination) -> SparseRows<f64> {
    let (mut bounds, mut sums, mut filled) = (SparseRows::default(), vec![None; pivots.len()], Vec::new());
    for (step, pivot) in pivots.iter().enumerate() {
        let mut add = |j: usize, term: f64| {
            let (sum, size) = sums[j].get_or_insert_with(|| {
                filled.push(j);
                (0.0, 0.0)
            });
            (*sum, *size) = (*sum + term, *size + term.abs());
        };
        matrix.row(pivot.row).for_each(|(j, entry)| add(j, -entry));
        for (s, multiplier) in lower.row(step).chain([(step, 1.0)]) {
            upper
                .row(s)
                .chain([(pivots[s].column, pivots[s].value)])
                .for_each(|(j, entry)| add(j, multiplier * entry));
        }
        let rounding = (lower.row(step).len() + 2) as f64 * f64::EPSILON;
        let bound = |(sum, size): (f64, f64)| (sum.abs() + rounding * size) * rounded_up(0) + UNDERFLOW;
        bounds.push_row(filled.drain(..).filter_map(|j| Some((j, bound(sums[j].take()?)))));
    }
    bounds
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The solutions are whole numbers, so each right-hand side is exact.
    #[test]
    fn the_bounds_hold_the_exact_solutions_of_sparse_systems() {
        let mut tight = 0;
        for seed in 0..200 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let (n, band, diagonal) = (rng.usize(2..300), rng.usize(1..40), rng.i32(0..20));
            let mut matrix = SparseRows::default();
            for i in 0..n {
                let mut row = std::collections::BTreeMap::from([(i, f64::from(diagonal) + 0.5)]);
                (0..3).for_each(|_| {
                    *row.entry((i + rng.usize(..=2 * band)).abs_diff(band) % n).or_default() +=
                        f64::from(rng.i32(-7..=7))
                });
                let scale = 2f64.powi(rng.i32(-40..40));
                matrix.push_row(row.into_iter().map(|(j, entry)| (j, entry * scale)));
            }
            let square = Square::new((0..n).collect(), (0..n).collect(), n);
            let Some(factored) = Factored::new(&matrix, &square, &[], &Stop::new()) else { continue };
            let exact: Vec<_> = (0..n).map(|_| f64::from(rng.i32(-1000..1000))).collect();
            let rhs: Vec<f64> =
                (0..n).map(|i| matrix.row(i).map(|(j, entry)| entry * exact[j]).sum()).collect();
            // x = C A x + C (L U - A) x
            let mut sizes = vec![0.0; n];
            factored.add_misfit(|j| exact[j].abs(), &mut sizes);
            let images = factored.times(&rhs.iter().map(|&b| b.into()).collect::<Vec<_>>());
            let boxes: Vec<_> = images
                .iter()
                .zip(factored.magnify(&sizes))
                .map(|(&y, r)| y + Interval::symmetric(r))
                .collect();
            assert!(allroots_interval::boxes::contains(&boxes, &exact), "seed {seed}");
            let reach = factored.magnify(&rhs.iter().map(|b| b.abs()).collect::<Vec<_>>());
            assert!((0..n).all(|j| reach[j] >= images[j].mignitude()), "seed {seed}");
            tight += usize::from(boxes.iter().all(|side| side.width() < 1e-4));
        }
        assert!(tight > 150, "{tight}");
    }
}
