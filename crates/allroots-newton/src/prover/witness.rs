//! Evidence that a box cannot be decided however finely it is split. None of this is a proof.

use allroots_interval::{Interval, Regularity};
use allroots_model::step::Stop;
use allroots_model::{Relation, SparseRows};

use super::Prover;
use super::lifted::lift_point;
use crate::linear::Square;

/// A point at which doubles cannot tell the system from zero, and no regular root is proved.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Witness {
    /// The point.
    pub point: Vec<f64>,
    /// The number of directions in which the equations do not change there.
    pub flat_directions: usize,
}

impl Prover {
    /// Looks for a [`Witness`] in or just beside `bounds`, near `start`.
    ///
    /// # Panics
    /// Unless `start` has one entry for each variable.
    pub fn witness(&mut self, start: &[f64], bounds: &[Interval]) -> Option<Witness> {
        let n = bounds.len();
        if let Some(witness) = self.on_slice(bounds, |slice, part| slice.witness(start, &part)) {
            return witness;
        }
        if let Some(lifted) = &mut self.lifted {
            let mut witness = lifted.witness(&lift_point(&self.system, start), &self.system.lift(bounds))?;
            witness.point.truncate(n);
            return Some(witness);
        }
        let unit = |side: &Interval| side.magnitude().clamp(1.0, f64::MAX);
        let reach = bounds.iter().map(|side| side.width() / unit(side)).fold(0.0, f64::max);
        let weights: Vec<_> =
            bounds.iter().map(|side| (side.width() + 1e-3 * side.magnitude()).clamp(1e-100, 1e100)).collect();
        let mut point = start.to_vec();
        for _ in 0..20 {
            if self.stop.is_raised() {
                break;
            }
            let (jacobian, is_zero, regularity) = self.probe(&point);
            if is_zero {
                // Where an inequality cuts a continuum off, splitting does help.
                if self.misses_an_inequality(regularity) {
                    return None;
                }
                let rank =
                    Square::best_conditioned(&jacobian, self.system.equations(), &weights, 1e-7, &self.stop)
                        .size();
                let is_provable = match self.system.equations().len() {
                    equations if equations < n => rank == equations && !self.is_uncertain,
                    _ => self.prove_near(&point, bounds).is_ok(),
                };
                return (!is_provable).then_some(Witness {
                    point,
                    flat_directions: if self.is_uncertain { n } else { n - rank },
                });
            }
            self.damped_step(&jacobian, &weights, &mut point)?;
            if !point.iter().zip(bounds).all(|(&x, side)| (x - side.clamp(x)).abs() <= reach * unit(side)) {
                break;
            }
        }
        None
    }

    /// The Jacobian with entries that are only noise set to zero, whether every residual is
    /// within the noise of a few doubles around `point`, and how regular the system is there.
    fn probe(&mut self, point: &[f64]) -> (SparseRows<f64>, bool, Regularity) {
        let blurred = point.iter().map(|&x| x + Interval::symmetric(4.0 * f64::EPSILON * x.abs() + 1e-290));
        self.trial.iter_mut().zip(blurred).for_each(|(side, blurred)| *side = blurred);
        let regularity = self.enclosed.evaluate(&self.trial);
        let is_zero = self.system.equations().iter().all(|&row| self.misfit(row) == 0.0);
        let (enclosures, mut jacobian) = (self.enclosed.jacobian(), SparseRows::default());
        for row in 0..enclosures.row_count() {
            jacobian.push_row(
                enclosures
                    .row(row)
                    .map(|(j, entry)| (j, if entry.contains(0.0) { 0.0 } else { entry.mid() })),
            );
        }
        (jacobian, is_zero, regularity)
    }

    /// At the point that was last probed. A miss by a few roundings does not count, since it would take far too many
    /// boxes to exclude a continuum of such points. At a pole or a jump, the width of a residual is not rounding.
    fn misses_an_inequality(&self, regularity: Regularity) -> bool {
        self.system.constraints().iter().enumerate().any(|(row, constraint)| {
            constraint.relation() != Relation::Equal
                && self.enclosed.residual(row).lo() > 0.0
                && (!regularity.is_continuous() || self.misfit(row) > 0.0)
        })
    }

    fn is_uncertain_row(&self, row: usize) -> bool {
        self.varies[self.system.constraints()[row].node()]
    }

    /// The part of a residual that is more than noise, which a step should take off. Chasing the noise of one
    /// equation would spoil others that have far less, as they do near zero.
    fn misfit(&self, row: usize) -> f64 {
        let residual = self.enclosed.residual(row);
        match self.is_uncertain_row(row) {
            true => 1.01 * residual.clamp(0.0),
            false if residual.mignitude() <= 16.0 * residual.width() => 0.0,
            false => residual.mid(),
        }
    }

    /// A step of Levenberg and Marquardt, damped by the square of the residual. Unlike Newton's, it
    /// goes straight to a continuum of zeros and does not slide along it.
    fn damped_step(&mut self, jacobian: &SparseRows<f64>, weights: &[f64], point: &mut [f64]) -> Option<()> {
        let n = point.len();
        let entries = |row: usize| jacobian.row(row).map(|(j, entry)| (j, entry * weights[j]));
        let size = |row: usize| entries(row).fold(0.0, |largest, (_, entry)| entry.abs().max(largest));
        let rows = self.system.equations().iter().copied().filter(|&row| size(row) > 0.0);
        let length = rows.clone().map(|row| self.misfit(row).abs() / size(row)).fold(0.0, f64::max);
        let (mut scaled, mut step, mut damping) = (SparseRows::default(), vec![0.0; n], 1e-14);
        for row in rows {
            // An equation that a step of this length cannot move beyond its noise should not hold it back.
            let noise = if self.is_uncertain_row(row) { 0.0 } else { self.enclosed.residual(row).width() };
            let scale = size(row).max(noise / length);
            let residual = self.misfit(row) / scale;
            scaled.push_row(entries(row).map(|(j, entry)| (j, entry / scale)));
            entries(row).for_each(|(j, entry)| step[j] += entry / scale * residual);
            damping += 0.01 * residual * residual;
        }
        let matrix = normal_matrix(&scaled, n, damping, &self.stop)?;
        self.factors.factor(&matrix, &Square::new((0..n).collect(), (0..n).collect(), n)).then_some(())?;
        self.factors.solve(&mut step);
        point.iter_mut().zip(step).zip(weights).for_each(|((x, step), weight)| *x -= step * weight);
        Some(())
    }
}

/// `AᵀA + damping * I`, in sparse form. `None` if it was stopped.
fn normal_matrix(
    matrix: &SparseRows<f64>,
    columns: usize,
    damping: f64,
    stop: &Stop,
) -> Option<SparseRows<f64>> {
    let (mut transposed, mut normal) = (SparseRows::default(), SparseRows::default());
    matrix.transpose_into(columns, &mut transposed);
    let (mut sums, mut filled) = (vec![None; columns], Vec::new());
    for j in 0..columns {
        let terms =
            transposed.row(j).flat_map(|(i, left)| matrix.row(i).map(move |(k, right)| (k, left * right)));
        for (k, term) in terms.chain([(j, damping)]) {
            *sums[k].get_or_insert_with(|| {
                filled.push(k);
                0.0
            }) += term;
        }
        normal.push_row(filled.drain(..).filter_map(|k| Some((k, sums[k].take()?))));
        if j % 64 == 63 && stop.is_raised() {
            return None;
        }
    }
    Some(normal)
}
