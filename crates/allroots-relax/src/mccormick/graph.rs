//! Relaxations of every constraint of a system, with subgradients in reverse mode.

use allroots_interval::{Interval, Regularity};
use allroots_model::{Evaluator, NodeId, Op, Relation, System};

use super::envelope::Envelopes;
use super::rule::Rule;
use super::{Affine, Relaxed};
use crate::rules::Side;

/// The McCormick relaxations of a system's residuals on a box.
///
/// [`fit`](Self::fit) finds the ranges and envelopes once; [`evaluate`](Self::evaluate) then
/// serves any number of points. A subgradient costs one backward pass, however many variables there
/// are. Nothing allocates, unless a polynomial has many bends.
///
/// ```
/// use allroots_model::Builder;
/// use allroots_relax::Relaxation;
///
/// let builder = Builder::new();
/// let (x, y) = (builder.variable("x", -6, 6), builder.variable("y", -6, 6));
/// builder.equal(x * x + y, 11);
/// let mut relaxation = Relaxation::new(&builder.build()?);
///
/// relaxation.evaluate(&[4.0, 1.0]);
/// assert_eq!((relaxation.residual(0).convex, relaxation.residual(0).concave), (6.0, 26.0));
/// assert_eq!(relaxation.subgradient([(0, 1.0)]), [8.0, 1.0]);
///
/// // Proved: -(x² + y - 11) >= -25 - y on the whole box.
/// let plane = relaxation.lower_bound([(0, -1.0)]);
/// assert_eq!((plane.constant, &plane.slopes[..]), (-25.0, &[0.0, -1.0][..]));
/// # Ok::<(), allroots_model::BuildError>(())
/// ```
///
/// Everything holds at the points where the system is defined, for every value of its uncertain
/// constants. A node whose range holds a pole or a jump, or is unbounded, is relaxed by that range.
#[derive(Clone, Debug)]
pub struct Relaxation {
    system: System,
    ranges: Evaluator<Interval>,
    /// This and the next four lists have an entry for each node. In the last three, that entry has one
    /// element for each [`Side`].
    envelopes: Vec<Option<Envelopes>>,
    values: Vec<Relaxed>,
    slopes: Vec<[[f64; 2]; 2]>,
    /// The non-negative multiple of each signed node in a sum. All are zero between calls.
    weights: Vec<[f64; 2]>,
    enclosed_weights: Vec<[Interval; 2]>,
    subgradient: Vec<f64>,
    bound: Affine,
}

/// The rule and the operands of a nonlinear node.
#[inline]
fn rule_of<'a>(op: &'a Op, envelopes: &'a Option<Envelopes>) -> Option<(Rule<'a>, [NodeId; 2])> {
    match op {
        Op::Product(a, b) => Some((Rule::Product, [*a, *b])),
        Op::Unary(function, a) => Some((Rule::Unary(function, envelopes.as_ref()), [*a; 2])),
        Op::Binary(function, a, b) => Some((Rule::Binary(*function), [*a, *b])),
        Op::Variable(_) | Op::Parameter(_) | Op::Sum(..) => None,
    }
}

impl Relaxation {
    /// The relaxations of `system` on its own box.
    pub fn new(system: &System) -> Self {
        let (nodes, variables) = (system.nodes().len(), system.variables().len());
        let mut relaxation = Self {
            system: system.clone(),
            ranges: Evaluator::new(system),
            envelopes: vec![None; nodes],
            values: vec![Relaxed::flat(Interval::ENTIRE); nodes],
            slopes: vec![[[0.0; 2]; 2]; nodes],
            weights: vec![[0.0; 2]; nodes],
            enclosed_weights: vec![[Interval::ZERO; 2]; nodes],
            subgradient: vec![0.0; variables],
            bound: Affine { constant: 0.0, slopes: vec![0.0; variables] },
        };
        relaxation.fit(system.bounds());
        relaxation
    }

    /// Moves to another box, and says how regular the system is on it. Until the next evaluation,
    /// each nonlinear node is relaxed by its range.
    ///
    /// # Panics
    /// If `bounds` has fewer sides than there are variables.
    pub fn fit(&mut self, bounds: &[Interval]) -> Regularity {
        let regularity = self.ranges.evaluate(bounds);
        let ranges = self.ranges.values();
        for (id, op) in self.system.nodes().iter().enumerate() {
            (self.values[id], self.slopes[id]) = (Relaxed::flat(ranges[id]), [[0.0; 2]; 2]);
            if let Op::Unary(function, a) = op {
                self.envelopes[id] = Envelopes::new(function, ranges[*a], ranges[id]);
            }
        }
        regularity
    }

    /// Computes both relaxations of every node, at the point of the box nearest to `point`.
    ///
    /// # Panics
    /// If `point` has fewer entries than there are variables.
    pub fn evaluate(&mut self, point: &[f64]) {
        for (id, op) in self.system.nodes().iter().enumerate() {
            let (values, range) = (&self.values, self.values[id].range);
            self.values[id] = match op {
                Op::Variable(index) => Relaxed::variable(range, point[*index]),
                Op::Sum(constant, terms) => {
                    let signed =
                        terms.iter().fold([constant.lo(), -constant.hi()], |[below, above], term| {
                            let (operand, factor) = (&values[term.node], term.coefficient.mid());
                            [below + operand.least(factor), above + operand.least(-factor)]
                        });
                    Relaxed::from_signed(range, signed)
                }
                _ => {
                    let Some((rule, operands)) = rule_of(op, &self.envelopes[id]) else { continue };
                    let planes = rule.planes(range, operands.map(|operand| values[operand]));
                    self.slopes[id] = planes.map(|plane| plane.slopes);
                    Relaxed::from_signed(range, planes.map(|plane| plane.value))
                }
            };
        }
    }

    /// The residual of one constraint, at the last point.
    ///
    /// # Panics
    /// If there is no such constraint.
    pub fn residual(&self, constraint: usize) -> Relaxed {
        self.values[self.system.constraints()[constraint].node()]
    }

    /// The convex relaxation of the 1-norm of the constraints' violations, at the last point. It is
    /// never negative, and up to rounding it is zero on the convex hull of the solutions.
    ///
    /// `active` receives each violated constraint with its sign. Their sum is at most the 1-norm
    /// everywhere, and its relaxation supports this one at the point: pass them to
    /// [`subgradient`](Self::subgradient) or [`lower_bound`](Self::lower_bound).
    pub fn violation(&self, active: &mut Vec<(usize, f64)>) -> f64 {
        active.clear();
        for (index, constraint) in self.system.constraints().iter().enumerate() {
            let residual = &self.values[constraint.node()];
            if residual.convex > 0.0 {
                active.push((index, 1.0));
            } else if residual.concave < 0.0 && constraint.relation() == Relation::Equal {
                active.push((index, -1.0));
            }
        }
        active.iter().fold(0.0, |sum, &(index, sign)| sum + self.residual(index).least(sign))
    }

    /// A subgradient at the last point, in floating point, of the convex relaxation of a sum of
    /// residuals. Each term is a constraint and its factor; a negative one uses the concave side.
    ///
    /// # Panics
    /// If there is no such constraint.
    pub fn subgradient(&mut self, terms: impl IntoIterator<Item = (usize, f64)>) -> &[f64] {
        let weights = &mut self.weights[..];
        let add = |weights: &mut [[f64; 2]], node: NodeId, factor: f64| {
            weights[node][Side::of(factor) as usize] += factor.abs();
        };
        terms.into_iter().for_each(|(i, factor)| add(weights, self.system.constraints()[i].node(), factor));
        for (id, op) in self.system.nodes().iter().enumerate().rev() {
            let pair = std::mem::take(&mut weights[id]);
            if let Op::Variable(index) = op {
                self.subgradient[*index] = pair[0] - pair[1];
            }
            for side in Side::BOTH.into_iter().filter(|&side| pair[side as usize] != 0.0) {
                let weight = pair[side as usize];
                if let Op::Sum(_, terms) = op {
                    let signed = side.sign() * weight;
                    terms.iter().for_each(|term| add(weights, term.node, signed * term.coefficient.mid()));
                } else if let Some((_, operands)) = rule_of(op, &None) {
                    (0..2)
                        .for_each(|k| add(weights, operands[k], weight * self.slopes[id][side as usize][k]));
                }
            }
        }
        &self.subgradient
    }

    /// The plane of that [`subgradient`](Self::subgradient), lowered until it is proved to be at most
    /// the sum of residuals on the whole box.
    ///
    /// Each signed node is at least a combination of its operands plus an enclosed offset. Those
    /// inequalities are added up, last node first, with enclosed non-negative weights.
    ///
    /// # Panics
    /// If there is no such constraint.
    pub fn lower_bound(&mut self, terms: impl IntoIterator<Item = (usize, f64)>) -> &Affine {
        let (weights, variables) = (&mut self.enclosed_weights[..], self.subgradient.len());
        let add = |weights: &mut [[Interval; 2]], node: NodeId, factor: Interval| {
            for side in Side::BOTH.into_iter().filter(|side| side.signed(factor).hi() > 0.0) {
                weights[node][side as usize] += side.signed(factor).intersect(Interval::NON_NEGATIVE);
            }
        };
        for (index, factor) in terms {
            add(weights, self.system.constraints()[index].node(), factor.into());
        }
        let mut constant = Interval::ZERO;
        for (id, op) in self.system.nodes().iter().enumerate().skip(variables).rev() {
            let (pair, range) =
                (std::mem::replace(&mut weights[id], [Interval::ZERO; 2]), self.values[id].range);
            for side in Side::BOTH.into_iter().filter(|&side| pair[side as usize] != Interval::ZERO) {
                let (weight, slopes) = (pair[side as usize], self.slopes[id][side as usize]);
                let offset = if let Op::Sum(constant, terms) = op {
                    terms
                        .iter()
                        .for_each(|term| add(weights, term.node, side.signed(weight * term.coefficient)));
                    side.signed(*constant)
                } else if let Some((rule, operands)) = rule_of(op, &self.envelopes[id]) {
                    (0..2).for_each(|k| add(weights, operands[k], weight * slopes[k]));
                    rule.offset(side, slopes, range, operands.map(|operand| self.values[operand]))
                } else {
                    side.signed(range)
                };
                constant += weight * offset;
            }
        }
        let slopes = weights[..variables].iter().map(|&[below, above]| below - above);
        self.bound.set_below(constant, slopes, self.ranges.values());
        weights[..variables].fill([Interval::ZERO; 2]);
        &self.bound
    }
}
