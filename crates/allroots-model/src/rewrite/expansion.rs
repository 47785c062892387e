//! Sums of monomials in nodes that are not themselves sums, products or positive powers.

use smallvec::{SmallVec, smallvec};

use crate::NodeId;
use crate::graph::{Graph, Node, Sum, Unary};
use crate::number::{Number, Numbers};

/// Multiplying out stops at this many terms, and at this depth of nesting.
const MOST_TERMS: usize = 400;
const MOST_DEPTH: u32 = 40;

/// Factors in order, each as often as its power.
pub(super) type Monomial = SmallVec<[NodeId; 4]>;

/// Distinct monomials in order, with coefficients that are not known to be zero.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Expansion(pub(super) Vec<(Monomial, Number)>);

impl Expansion {
    /// Multiplies out `sum`. `None` if it is too large.
    pub(super) fn of(sum: &Sum, graph: &mut Graph) -> Option<Self> {
        Self::of_sum(sum, &graph.nodes, &mut graph.numbers, 0, &mut (20 * MOST_TERMS))
    }

    fn of_sum(
        sum: &Sum,
        nodes: &[Node],
        numbers: &mut Numbers,
        depth: u32,
        budget: &mut usize,
    ) -> Option<Self> {
        let mut terms = Vec::with_capacity(1 + sum.terms.len());
        terms.push((Monomial::new(), sum.constant));
        for &(node, factor) in &sum.terms {
            let part = Self::of_node(node, nodes, numbers, depth + 1, budget)?;
            terms.extend(part.0.into_iter().map(|(monomial, c)| (monomial, numbers.mul(c, factor))));
        }
        Some(Self::collected(terms, numbers)).filter(|expansion| expansion.0.len() <= MOST_TERMS)
    }

    fn of_node(
        node: NodeId,
        nodes: &[Node],
        numbers: &mut Numbers,
        depth: u32,
        budget: &mut usize,
    ) -> Option<Self> {
        *budget = budget.checked_sub(1).filter(|_| depth < MOST_DEPTH)?;
        let mut operand =
            |node: NodeId, numbers: &mut Numbers| Self::of_node(node, nodes, numbers, depth + 1, budget);
        match &nodes[node] {
            Node::Sum(sum) => Self::of_sum(sum, nodes, numbers, depth, budget),
            Node::Product(a, b) => operand(*a, numbers)?.times(&operand(*b, numbers)?, numbers),
            Node::Unary(Unary::Powi(n @ 2..=12), a) => {
                let base = operand(*a, numbers)?;
                (1..*n).try_fold(base.clone(), |power, _| power.times(&base, numbers))
            }
            Node::Unary(Unary::Polynomial(coefficients), a) => {
                let base = operand(*a, numbers)?;
                coefficients.iter().rev().try_fold(Self::default(), |sum, &coefficient| {
                    let mut terms = sum.times(&base, numbers)?.0;
                    terms.push((Monomial::new(), coefficient));
                    Some(Self::collected(terms, numbers))
                })
            }
            _ => Some(Self(vec![(smallvec![node], Number::ONE)])),
        }
    }

    fn times(&self, other: &Self, numbers: &mut Numbers) -> Option<Self> {
        if self.0.len() * other.0.len() > MOST_TERMS || self.degree() + other.degree() > 32 {
            return None;
        }
        let mut terms = Vec::with_capacity(1 + self.0.len() * other.0.len());
        for (left, a) in &self.0 {
            for (right, b) in &other.0 {
                let mut monomial = Monomial::from_slice(left);
                monomial.extend_from_slice(right);
                monomial.sort_unstable();
                terms.push((monomial, numbers.mul(*a, *b)));
            }
        }
        Some(Self::collected(terms, numbers))
    }

    pub(super) fn degree(&self) -> usize {
        self.0.iter().map(|(monomial, _)| monomial.len()).max().unwrap_or(0)
    }

    pub(super) fn collected(mut terms: Vec<(Monomial, Number)>, numbers: &mut Numbers) -> Self {
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|later, kept| {
            let alike = later.0 == kept.0;
            if alike {
                kept.1 = numbers.add(kept.1, later.1);
            }
            alike
        });
        terms.retain(|&(_, coefficient)| coefficient != Number::ZERO);
        Self(terms)
    }
}
