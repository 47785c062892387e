//! Second-order slopes of polynomials that are preconditioned first and enclosed afterwards.
//!
//! Schichl and Neumaier, equations (6) and (13): the bound `B_k` is on `C F_k[z, z, x]`. Applying `C`
//! to the coefficients of the `F_k`, and only then putting in the box, lets terms cancel both within
//! an equation and between equations. Their Example 8.3 is computed in this way.

use std::collections::BTreeMap;

use allroots_interval::Interval;
use allroots_model::{SecondSlopes, ShiftedPolynomials, SparseRows, System};

use super::QuadraticBounds;
use crate::weights::{Weights, as_box};

/// The coefficient of `d_j d_k` for each pair `[j, k]`.
type Form = BTreeMap<[usize; 2], Interval>;

/// Replaces each row of the second-order terms of `bounds` by one from collected terms, if that is
/// smaller on the reference box. `slopes` and `weights` must be those that `bounds` was made from.
///
/// By Taylor's theorem, a polynomial is its value and its gradient at `z` plus `Σ c_m d^m` over the
/// monomials of degree 2 or more. Each is `d_j d_k` times a rest, whose range on the box goes into
/// the coefficient of that pair. Two such expansions differ pair by pair, so they cannot be
/// intersected; but each row of `C F` is an identity of its own, and may take either.
pub(super) fn sharpen(
    bounds: &mut QuadraticBounds,
    polynomials: &mut ShiftedPolynomials,
    system: &System,
    slopes: &SecondSlopes,
    weights: &Weights,
) {
    polynomials.shift_to(&as_box(&bounds.centre));
    let offsets: Vec<_> = bounds.reference.iter().zip(&bounds.centre).map(|(&side, &z)| side - z).collect();
    let rest = |monomial: &[usize]| {
        let powers = monomial[2..].chunk_by(|a, b| a == b).map(|run| offsets[run[0]].powi(run.len() as i32));
        powers.fold(Interval::ONE, |product, power| product * power)
    };
    // The columns are the monomials, and then the pairs of the equations that are no polynomials.
    let monomials = polynomials.monomials();
    let columns: Vec<_> = (monomials.iter().map(|monomial| ([monomial[0], monomial[1]], rest(monomial))))
        .chain(slopes.pairs().iter().map(|&pair| (pair, Interval::ONE)))
        .collect();
    let mut coefficients = SparseRows::default();
    for row in 0..system.constraints().len() {
        if polynomials.terms(row).len() > 0 {
            coefficients.push_row(polynomials.terms(row));
        } else {
            let enclosed = slopes.quadratic().row(row);
            coefficients.push_row(enclosed.map(|(pair, entry)| (monomials.len() + pair, entry)));
        }
    }
    let Ok(preconditioned) = weights.times(&coefficients, columns.len()) else { return };

    let size = |form: &Form| -> f64 {
        form.iter().map(|(&[j, k], &entry)| (entry * offsets[j] * offsets[k]).magnitude()).sum()
    };
    let smaller_form = |i: usize| {
        let mut collected = Form::new();
        for (column, coefficient) in preconditioned.row(i) {
            let (pair, rest) = columns[column];
            *collected.entry(pair).or_insert(Interval::ZERO) += coefficient * rest;
        }
        let enclosed = bounds.quadratic.row(i).map(|(pair, entry)| (bounds.pairs[pair], entry)).collect();
        if size(&collected) < size(&enclosed) { collected } else { enclosed }
    };
    let forms: Vec<Form> = (0..preconditioned.row_count()).map(smaller_form).collect();
    bounds.pairs = forms.iter().flat_map(|form| form.keys().copied()).collect();
    bounds.pairs.sort_unstable();
    bounds.pairs.dedup();
    bounds.quadratic.clear();
    for form in forms {
        let position = |pair| bounds.pairs.partition_point(|&other| other < pair);
        bounds.quadratic.push_row(form.into_iter().map(|(pair, entry)| (position(pair), entry)));
    }
}
