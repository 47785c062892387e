//! Affine forms over a fixed number of symbols, and the merging of symbols that keeps it fixed.

use std::ops::Range;

use allroots_interval::Interval;

use super::plan::MOST_TEARS;

/// The first symbols stand for the tear variables, and the last for a variable that is being solved for.
pub(super) const SYMBOLS: usize = 16;
pub(super) const ERRORS: Range<usize> = MOST_TEARS..SYMBOLS - 1;
pub(super) const UNKNOWN: usize = SYMBOLS - 1;

/// Covers every underflow.
const FLOOR: f64 = 1e-200;

/// Covers the rounding of any sum of the magnitudes of a form's coefficients.
const ROUNDED_UP: f64 = 1.0 + 1e-13;

/// `centre + Σ coefficient * symbol ± slack`, where each symbol lies in [-1, 1].
#[derive(Clone, Copy, Debug)]
pub(super) struct Form {
    pub(super) centre: f64,
    pub(super) coefficients: [f64; SYMBOLS],
    /// Infinite or NaN if the form says nothing.
    pub(super) slack: f64,
}

impl Form {
    pub(super) const ZERO: Self = Self { centre: 0.0, coefficients: [0.0; SYMBOLS], slack: 0.0 };

    /// Any member of `range`, on no symbol.
    pub(super) fn constant(range: Interval) -> Self {
        let centre = range.mid();
        let slack = if range.is_finite() { range.radius_from(centre) } else { f64::INFINITY };
        Self { centre, slack, ..Self::ZERO }
    }

    /// Any member of `range`, on a symbol that no other form has.
    pub(super) fn on_symbol(range: Interval, symbol: usize) -> Self {
        Self::constant(range).with_slack_on(symbol)
    }

    /// The same form with its slack as the coefficient of a symbol that no other form has.
    pub(super) fn with_slack_on(mut self, symbol: usize) -> Self {
        self.coefficients[symbol] = std::mem::take(&mut self.slack);
        self
    }

    /// The same form with these symbols given up to its slack.
    pub(super) fn without(mut self, symbols: Range<usize>) -> Self {
        self.slack = (self.slack + mass(&self.coefficients[symbols.clone()])) * ROUNDED_UP;
        self.coefficients[symbols].fill(0.0);
        self
    }

    /// How far it can be from its part in the tear variables.
    pub(super) fn error(&self) -> f64 {
        (self.slack + mass(&self.coefficients[MOST_TEARS..])) * ROUNDED_UP
    }

    /// How far it can be from its centre.
    pub(super) fn radius(&self) -> f64 {
        (self.slack + mass(&self.coefficients)) * ROUNDED_UP
    }

    pub(super) fn is_bounded(&self) -> bool {
        self.centre.abs() + self.slack + mass(&self.coefficients) < 1e300
    }

    /// Its values while the symbols of the tear variables lie in `tears`.
    pub(super) fn range(&self, tears: &[Interval]) -> Interval {
        if !self.is_bounded() {
            return Interval::ENTIRE;
        }
        let terms = tears.iter().zip(self.coefficients).filter(|&(_, coefficient)| coefficient != 0.0);
        terms.fold(Interval::symmetric(self.error()), |sum, (&symbol, c)| sum + symbol * c) + self.centre
    }

    /// `constant + Σ weight * form`, for every member of each interval.
    ///
    /// A sum of `k` products, in floating point, is off by at most `k * EPSILON / 2` of the sum of
    /// their magnitudes, to first order. The slack takes twice that.
    pub(super) fn combine<'a>(
        constant: Interval,
        terms: impl IntoIterator<Item = (Interval, &'a Self)>,
    ) -> Self {
        let mut sum = Self::constant(constant);
        let (mut size, mut count) = (sum.centre.abs(), 1.0);
        for (enclosure, form) in terms {
            let (weight, doubt) = (enclosure.lo(), enclosure.width());
            let reach = form.centre.abs() + mass(&form.coefficients);
            sum.centre += weight * form.centre;
            sum.slack += (weight.abs() + doubt) * form.slack + doubt * reach;
            (0..SYMBOLS).for_each(|k| sum.coefficients[k] += weight * form.coefficients[k]);
            (size, count) = (size + weight.abs() * reach, count + 1.0);
        }
        sum.slack = (sum.slack + count * f64::EPSILON * size) * (1.0 + 1e-9) + FLOOR;
        sum
    }
}

fn mass(coefficients: &[f64]) -> f64 {
    coefficients.iter().map(|coefficient| coefficient.abs()).sum()
}

/// Replaces the symbols from `first` on, in forms that have no slack, by one symbol for each form.
/// Whatever values the old symbols have, the new ones have values that leave every form the same.
/// The `new` symbols are handed out in order, to the longest directions first.
///
/// The forms fill a thin, slanted set. A box around it would grow exponentially along the chain (the
/// wrapping effect), so this encloses it in a parallelepiped along its longest directions, as
/// Lohner's method does. Each step of Gaussian elimination takes the part `e` of one form as a new
/// symbol, and writes that of each later form as a multiple of `e` plus the rest.
pub(super) fn merge_symbols(forms: &mut [Form], first: usize, new: impl Iterator<Item = usize>) {
    let mut rests: Vec<_> = forms.iter().map(|form| Form { centre: 0.0, ..*form }).enumerate().collect();
    rests.iter_mut().for_each(|(_, rest)| rest.coefficients[..first].fill(0.0));
    forms.iter_mut().for_each(|form| form.coefficients[first..].fill(0.0));
    for symbol in new {
        let size = |k: &usize| rests[*k].1.radius();
        let Some(largest) = (0..rests.len()).max_by(|a, b| size(a).total_cmp(&size(b))) else { return };
        let (index, pivot) = rests.swap_remove(largest);
        let radius = pivot.radius();
        forms[index].coefficients[symbol] = radius;
        for (other, rest) in &mut rests {
            // The multiple that leaves the least rest, in the sense of least squares.
            let dot = |form: &Form| {
                (first..SYMBOLS).map(|k| form.coefficients[k] / radius * pivot.coefficients[k]).sum::<f64>()
            };
            let coefficient = dot(rest) / dot(&pivot) * radius;
            if coefficient.is_normal() {
                forms[*other].coefficients[symbol] = coefficient;
                let multiple = Interval::point(coefficient) / Interval::point(radius);
                *rest = Form::combine(Interval::ZERO, [(Interval::ONE, &*rest), (-multiple, &pivot)]);
            }
        }
    }
    assert!(rests.is_empty(), "there is a new symbol for each form");
}
