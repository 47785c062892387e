//! Tangent planes of a node that is convex (Appendix B), or is made so by αBB (section 5).
//!
//! `f(x) - Σ α_i (x_i - lo_i)(hi_i - x_i)` is below `f` on the box for any `α ≥ 0`, and convex if the
//! Hessian of `f` plus `2 diag(α)` is positive semidefinite throughout.

use allroots_interval::{Interval, Regularity};
use allroots_model::{Hessian, NodeId, Op};

use super::plane::{Plane, SIGNS};
use super::signomial::Monomial;

/// Where α comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Rule {
    /// The interval Hessian.
    Computed,
    /// α is zero, and a side has an estimator only if the interval Hessian proves it convex.
    ConvexOnly,
    /// α is zero for one side of a monomial, which its exponents prove convex: this side where the monomial
    /// is positive, and the other side where it is negative.
    Monomial(usize),
    /// An α that the caller gave, which nothing proves to be large enough.
    Unproved(f64),
}

impl Rule {
    /// Theorem 7: on positive arguments a product of powers is convex if no exponent is positive, or
    /// one is and they sum to 1 or more. It is concave if none is negative and they sum to 1 or less.
    /// Reflecting the negative arguments gives Theorems 5 and 6.
    pub(super) fn for_monomial(monomial: &Monomial) -> Option<Self> {
        let exponents = monomial.exponents.iter().map(|&(_, exponent)| exponent);
        let total: Interval = exponents.clone().sum();
        match exponents.clone().filter(|exponent| exponent.hi() > 0.0).count() {
            0 => Some(Self::Monomial(0)),
            1 if total.lo() >= 1.0 => Some(Self::Monomial(0)),
            _ if exponents.clone().all(|exponent| exponent.lo() >= 0.0) && total.hi() <= 1.0 => {
                Some(Self::Monomial(1))
            }
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Convexified {
    function: Hessian,
    rule: Rule,
    /// For each side that has an estimator on this box, α for each variable.
    alphas: [Option<Vec<f64>>; 2],
}

impl Convexified {
    pub(super) fn new(nodes: &[Op], node: NodeId, rule: Rule) -> Self {
        Self { function: Hessian::new(nodes, node), rule, alphas: [None, None] }
    }

    pub(super) fn fit(&mut self, bounds: &[Interval]) {
        let is_smooth = self.function.evaluate(|variable| bounds[variable]) == Regularity::Smooth;
        let sides: Vec<_> = self.function.inputs().iter().map(|&variable| bounds[variable]).collect();
        let is_usable = is_smooth && sides.iter().all(|side| side.is_finite());
        self.alphas = [0, 1].map(|side| if is_usable { self.choose(side, &sides) } else { None });
    }

    fn choose(&self, side: usize, sides: &[Interval]) -> Option<Vec<f64>> {
        let has_one_sign = |x: Interval| x.lo() >= 0.0 || x.hi() <= 0.0;
        let is_zero = |alphas: &Vec<f64>| alphas.iter().all(|&alpha| alpha == 0.0);
        match self.rule {
            Rule::Unproved(alpha) => Some(vec![alpha; sides.len()]),
            Rule::Monomial(convex_side) => {
                let range = self.function.value();
                let applies = has_one_sign(range) && sides.iter().all(|&x| has_one_sign(x));
                (applies && (side == convex_side) == (range.lo() >= 0.0)).then(|| vec![0.0; sides.len()])
            }
            Rule::Computed | Rule::ConvexOnly => {
                let plain = self.gerschgorin(side, |i| f64::from(!sides[i].is_point()));
                let alphas =
                    if is_zero(&plain) { plain } else { self.gerschgorin(side, |i| sides[i].width()) };
                (self.rule == Rule::Computed || is_zero(&alphas)).then_some(alphas)
            }
        }
    }

    /// The least α that makes the Hessian diagonally dominant with these weights, and so positive
    /// semidefinite (Gerschgorin). A fixed variable has weight zero, and is left out.
    fn gerschgorin(&self, side: usize, weight: impl Fn(usize) -> f64) -> Vec<f64> {
        let count = self.function.inputs().len();
        let alpha = |i: usize| {
            let others = (0..count).filter(|&j| j != i).map(|j| self.function.entry(i, j).abs() * weight(j));
            let shortfall = others.sum::<Interval>() / weight(i) - self.function.entry(i, i) * SIGNS[side];
            if shortfall.is_empty() { f64::INFINITY } else { (shortfall * 0.5).hi().max(0.0) }
        };
        (0..count).map(|i| if weight(i) > 0.0 { alpha(i) } else { 0.0 }).collect()
    }

    /// For each side that has an estimator, its tangent plane at a point of the box.
    pub(super) fn planes(&mut self, bounds: &[Interval], point: &[f64]) -> [Option<Plane>; 2] {
        if self.alphas.iter().any(Option::is_some) {
            self.function.evaluate(|variable| point[variable].into());
        }
        [0, 1].map(|side| {
            let alphas = self.alphas[side].as_ref()?;
            let mut plane = Plane::flat(self.function.value() * SIGNS[side]);
            for ((&j, &slope), &alpha) in
                self.function.inputs().iter().zip(self.function.gradient()).zip(alphas)
            {
                let x = Interval::point(point[j]);
                let (behind, ahead) = (x - bounds[j].lo(), bounds[j].hi() - x);
                plane.height -= behind * ahead * alpha;
                plane.slopes.push((j, slope * SIGNS[side] - (ahead - behind) * alpha));
            }
            Some(plane).filter(|_| alphas.iter().all(|alpha| alpha.is_finite()))
        })
    }
}
