//! Exclusion polytopes, which shrink a box near a zero in a number of steps quadratic in its dimension.

use allroots_interval::{Interval, boxes};
use allroots_model::step::{Contractor, NoSolution};

use super::QuadraticBounds;

/// The second-order bounds of all equations, summed with weights `w`.
///
/// As a [`Contractor`] it shrinks a box that lies in the reference box and in the polytope
/// `P(w) |x - z| + B₀ᵀ w <= w`, and leaves any other box as it is.
#[derive(Clone, Debug)]
pub struct Polytope {
    centre: Vec<f64>,
    reference: Vec<Interval>,
    /// `P(w)`, as entries `([j, k], value)`.
    quadratic: Vec<([usize; 2], Interval)>,
    /// `w - B₀ᵀ w`.
    margins: Vec<Interval>,
    /// `bᵀ w`.
    residual: Interval,
}

impl QuadraticBounds {
    /// The polytope for these weights. `None` unless the system is square, `C` has a row for each
    /// variable, and there is one finite weight for each, none of them negative.
    pub fn polytope(&self, weights: &[f64]) -> Option<Polytope> {
        let is_valid =
            weights.len() == self.centre.len() && weights.iter().all(|&w| w >= 0.0 && w.is_finite());
        let defect = self.defect.as_ref().filter(|_| is_valid)?;
        let mut polytope = Polytope {
            centre: self.centre.clone(),
            reference: self.reference.clone(),
            quadratic: self.pairs.iter().map(|&pair| (pair, Interval::ZERO)).collect(),
            margins: weights.iter().map(|&weight| weight.into()).collect(),
            residual: Interval::ZERO,
        };
        for (i, &weight) in weights.iter().enumerate() {
            polytope.residual += weight * self.values[i].abs();
            defect.row(i).for_each(|(j, entry)| polytope.margins[j] -= weight * entry.abs());
            self.quadratic
                .row(i)
                .for_each(|(pair, entry)| polytope.quadratic[pair].1 += weight * entry.abs());
        }
        Some(polytope)
    }

    /// The polytope for boxes of the shape `direction`. Its weights approximate the Perron vector of
    /// `Σ u_k B_kᵀ`, and are kept positive so that every side shrinks.
    pub fn perron_polytope(&self, direction: &[f64]) -> Option<Polytope> {
        self.accepts(direction).then_some(())?;
        let mut weights: Vec<_> = direction.iter().map(|u| 1.0 / u).collect();
        for _ in 0..16 {
            // A step of the power method, in units of the box's sides. Averaging with the last vector
            // makes it converge for a periodic matrix too.
            let mut image = vec![0.0; direction.len()];
            for ([j, k], entry) in self.polytope(&weights)?.quadratic {
                image[j] += entry.hi() * direction[k] * direction[j];
            }
            let largest = image.iter().fold(1e-300, |most: f64, &entry| most.max(entry));
            for ((weight, entry), u) in weights.iter_mut().zip(image).zip(direction) {
                *weight = (0.25 * *weight * u + 0.75 * entry / largest).max(1e-3) / u;
            }
        }
        self.polytope(&weights)
    }
}

impl Contractor for Polytope {
    /// Schichl and Neumaier, Theorem 5.1 and Corollary 5.2: with `u` the box's reach from `z` and
    /// `v = P(w) u + B₀ᵀ w <= w`, each zero in the box has `(w - v)ᵀ |x - z| <= bᵀ w`.
    fn contract(&mut self, bounds: &mut [Interval]) -> Result<(), NoSolution> {
        if bounds.len() != self.centre.len() || !boxes::is_subset(bounds, &self.reference) {
            return Ok(());
        }
        let mut margins = self.margins.clone();
        for &([j, k], entry) in &self.quadratic {
            margins[j] -= entry * bounds[k].radius_from(self.centre[k]);
        }
        if !margins.iter().all(|margin| margin.lo() >= 0.0) {
            return Ok(());
        }
        let side = |(margin, &z): (&Interval, &f64)| {
            let reach = if margin.lo() > 0.0 { (self.residual / margin.lo()).hi() } else { f64::INFINITY };
            z + Interval::symmetric(reach)
        };
        let inclusion: Vec<_> = margins.iter().zip(&self.centre).map(side).collect();
        if boxes::restrict(bounds, &inclusion) { Ok(()) } else { Err(NoSolution) }
    }
}
