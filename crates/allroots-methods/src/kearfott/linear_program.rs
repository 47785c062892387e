//! The width-optimal preconditioner.

use allroots_interval::Interval;
use allroots_lp::{Backend, DualSimplex, LinearProgram, Outcome};
use allroots_model::step::Stop;
use allroots_newton::{Expansion, MidpointInverse, Preconditioner};

/// With more equations or variables, one program for each row costs more than it saves.
const MOST_ROWS: usize = 40;

/// The bound on the step `t`, in radii of the side. A Gauss-Seidel image that wide shrinks nothing.
const WIDEST_IMAGE: f64 = 100.0;

/// For variable `i`, the weights `y` that make the Gauss-Seidel numerator `Σ (y A)_j (x_j - c_j)`
/// narrowest while the pivot `(y A)_i` is at least 1. Where there are none, as when every pivot holds
/// zero, it takes the row of the inverse midpoint, and extended division may open a gap.
///
/// The weights are the multipliers of the dual program, whose variables are all bounded: maximise the
/// step `t` in `x_i` that steps `|d_j| <= r_j` in the others can offset, so that for each equation
/// `|mid(A) (t, d)| <= rad(A) (t, r)`.
#[derive(Debug, Default)]
pub(super) struct WidthOptimal {
    is_enabled: bool,
    program: LinearProgram,
    simplex: DualSimplex,
    inverse: MidpointInverse,
    has_inverse: bool,
    stop: Stop,
}

impl WidthOptimal {
    /// Unless it is enabled, it gives the inverse midpoint alone.
    pub(super) fn new(is_enabled: bool) -> Self {
        Self { is_enabled, ..Self::default() }
    }

    /// Must be called when the matrix changes. Once `stop` is raised, the remaining variables are skipped.
    pub(super) fn reset(&mut self, stop: &Stop) {
        self.stop = stop.clone();
        self.simplex.stop_on(stop);
        self.has_inverse = false;
    }

    fn optimise(
        &mut self,
        i: usize,
        expansion: &Expansion<'_>,
        bounds: &[Interval],
        weights: &mut [f64],
    ) -> bool {
        let radii: Vec<_> =
            bounds.iter().zip(expansion.centre).map(|(side, &c)| side.radius_from(c)).collect();
        let program = &mut self.program;
        program.rows.clear();
        program.row_ranges.clear();
        program.bounds.clear();
        program.bounds.resize(bounds.len(), Interval::PLUS_MINUS_ONE);
        program.bounds[i] = Interval::new(0.0, WIDEST_IMAGE);
        let mut scales = Vec::new();
        for row in expansion.rows() {
            let size: f64 = row.iter().zip(&radii).map(|(entry, radius)| entry.magnitude() * radius).sum();
            if !size.is_finite() {
                return false;
            }
            let scale = 1.0 / size.max(1e-300);
            let others = row.iter().zip(&radii).enumerate().filter(|&(j, _)| j != i);
            let slack: f64 =
                others.clone().map(|(_, (entry, radius))| 0.5 * entry.width() * radius * scale).sum();
            let middles = others.map(|(j, (entry, radius))| (j, entry.mid() * radius * scale));
            for (pivot, range) in
                [(row[i].lo(), Interval::NON_POSITIVE + slack), (row[i].hi(), Interval::NON_NEGATIVE - slack)]
            {
                let entries = middles.clone().chain([(i, pivot * radii[i] * scale)]);
                program.rows.push_row(entries.filter(|&(_, entry)| entry.abs() > 1e-30));
                program.row_ranges.push(range);
            }
            scales.push(scale);
        }
        self.simplex.load(program);
        if self.simplex.minimize(&[(i, -1.0)]) != Outcome::Optimal {
            return false;
        }
        for ((weight, pair), scale) in
            weights.iter_mut().zip(self.simplex.multipliers().chunks(2)).zip(scales)
        {
            *weight = (pair[0] + pair[1]) * scale;
        }
        let pivot: Interval = weights.iter().zip(expansion.rows()).map(|(&y, row)| y * row[i]).sum();
        !pivot.contains(0.0)
    }
}

impl Preconditioner for WidthOptimal {
    fn row(
        &mut self,
        variable: usize,
        expansion: &Expansion<'_>,
        bounds: &[Interval],
        weights: &mut [f64],
    ) -> bool {
        if self.stop.is_raised() {
            return false;
        }
        let is_worthwhile = self.is_enabled && weights.len().max(bounds.len()) <= MOST_ROWS;
        if is_worthwhile && self.optimise(variable, expansion, bounds, weights) {
            return true;
        }
        if !std::mem::replace(&mut self.has_inverse, true) {
            self.inverse.prepare(expansion);
        }
        weights.fill(0.0);
        self.inverse.row(variable, expansion, bounds, weights)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_leaves_out_an_equation_whose_slopes_are_wide() {
        // The inverse midpoint mixes both equations, and its pivot holds zero.
        let wide = Interval::new(-9.0, 11.0);
        let matrix = [Interval::point(4.0), Interval::ONE, wide, wide];
        let expansion = Expansion { matrix: &matrix, residuals: &[Interval::ZERO; 2], centre: &[0.0; 2] };
        let mut weights = [0.0; 2];
        assert!(WidthOptimal::new(true).row(0, &expansion, &[Interval::PLUS_MINUS_ONE; 2], &mut weights));
        assert!((weights[0].abs() - 0.25).abs() < 1e-9 && weights[1].abs() < 1e-9, "{weights:?}");
    }
}
