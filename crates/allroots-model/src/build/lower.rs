//! From operations as written to the shared graph: sums are flattened, constants are drawn out of
//! products, and repeated factors become powers.
//!
//! It is one pass in the order of writing, with no recursion, and takes time linear in the input.

use std::sync::Arc;

use allroots_interval::{BinaryFunction, Function, Signs};

use super::common_sums::{LONG_SUM, share_common_sums};
use super::{Draft, Raw};
use crate::exact_function::ExactFunction;
use crate::graph::{Graph, Sum, Unary};
use crate::number::Number;
use crate::system::Source;
use crate::{Constraint, NodeId};

/// A sum is rescaled term by term this often at most, and becomes a node after that.
const MOST_RESCALINGS: u32 = 6;

/// A product looks for a repeated factor among this many at most.
const MOST_FACTORS: usize = 32;

/// An expression that has no node yet, since its reader may still merge it with others.
#[derive(Clone)]
enum Pending {
    /// With the number of times that it was rescaled.
    Sum(Sum, u32),
    /// A coefficient times powers of nodes.
    Product(Number, Vec<(NodeId, i32)>),
}

impl Pending {
    fn node(node: NodeId) -> Self {
        Self::Sum(Sum::term(node, Number::ONE), 0)
    }
}

struct Lowering {
    graph: Graph,
    pending: Vec<Option<Pending>>,
    /// How many readers of each operation are still to come.
    readers: Vec<u32>,
}

/// Constraints as they were written. A domain that cancels out of the graph can still be traced to
/// its constraint here.
#[derive(Clone, Debug)]
pub(crate) struct Written {
    operations: Arc<[Raw]>,
    /// On positions in `operations`.
    constraints: Vec<Constraint>,
}

impl Written {
    /// Lowers the constraints at these positions alone, with the constants of `graph`.
    pub(crate) fn lower_part(&self, kept: &[usize], variables: usize, graph: &Graph) -> Source {
        let constraints: Vec<_> = kept.iter().map(|&i| self.constraints[i].clone()).collect();
        let empty = Graph::new(variables, graph.parameters.clone(), graph.numbers.clone());
        let source = lower_into(empty, &self.operations, &constraints);
        Source { written: Some(Self { operations: self.operations.clone(), constraints }), ..source }
    }
}

pub(super) fn lower(draft: &Draft) -> Source {
    let graph = Graph::new(draft.variables.len(), draft.parameters.clone(), draft.numbers.clone());
    let source = lower_into(graph, &draft.raw, &draft.constraints);
    let has_domains = (0..source.graph.nodes.len()).any(|node| source.graph.is_partial(node));
    let written = || Written { operations: draft.raw[..].into(), constraints: draft.constraints.clone() };
    Source { written: has_domains.then(written), ..source }
}

fn lower_into(graph: Graph, operations: &[Raw], stated: &[Constraint]) -> Source {
    let readers = count_readers(operations, stated);
    let mut lowering = Lowering { graph, pending: Vec::with_capacity(operations.len()), readers };
    for (position, raw) in operations.iter().enumerate() {
        let pending = match lowering.readers[position] {
            0 => None,
            1 => Some(lowering.operation(raw)),
            _ => Some(lowering.operation(raw)).map(|pending| lowering.shared(pending)),
        };
        lowering.pending.push(pending);
    }
    let mut residuals: Vec<_> = stated.iter().map(|constraint| lowering.sum(constraint.node).0).collect();
    let mut graph = lowering.graph;
    share_common_sums(&mut residuals, &mut graph);
    let constraints: Vec<_> = stated
        .iter()
        .zip(residuals)
        .map(|(c, sum)| Constraint { node: graph.sum(sum), ..c.clone() })
        .collect();
    Source::with_domains(graph, constraints)
}

fn count_readers(operations: &[Raw], stated: &[Constraint]) -> Vec<u32> {
    let mut readers = vec![0; operations.len()];
    stated.iter().for_each(|constraint| readers[constraint.node] += 1);
    for (position, raw) in operations.iter().enumerate().rev() {
        if readers[position] > 0 {
            raw.operands().for_each(|operand| readers[operand] += 1);
        }
    }
    readers
}

impl Lowering {
    fn operation(&mut self, raw: &Raw) -> Pending {
        match *raw {
            Raw::Variable(index) => Pending::node(index),
            Raw::Parameter(index) => Pending::node(self.graph.parameter(index)),
            Raw::Constant(number) => Pending::Sum(Sum::constant(number), 0),
            Raw::Add(a, b) => self.add(a, b, Number::ONE),
            Raw::Sub(a, b) => self.add(a, b, -Number::ONE),
            Raw::Scale(factor, a) => {
                let pending = self.take(a);
                self.scale(pending, factor)
            }
            Raw::Mul(a, b) => self.multiply(a, b),
            Raw::Unary(Unary::Powi(n), a) => self.power(a, n),
            Raw::Unary(Unary::Named(ExactFunction(Function::Indicator(signs))), a) => {
                self.indicator(signs, a)
            }
            Raw::Choice([holds, fails, first, second]) => {
                let (mut sum, other) = (self.branch(holds, first), self.branch(fails, second));
                sum.add_scaled(&other, Number::ONE, &mut self.graph.numbers);
                Pending::Sum(sum, 0)
            }
            Raw::Unary(ref function, a) => {
                let argument = self.node(a);
                Pending::node(self.graph.unary(function.clone(), argument))
            }
            Raw::Binary(BinaryFunction::Xlogy, a, b) => self.xlogy(a, b),
            Raw::Binary(function, a, b) => {
                let (a, b) = (self.node(a), self.node(b));
                Pending::node(self.graph.binary(function, a, b))
            }
        }
    }

    /// `xlogy(k u, u)` becomes `k xlogx(u)`, which has the same domain and stays bounded as `u` nears zero.
    fn xlogy(&mut self, a: usize, b: usize) -> Pending {
        let (factor, argument) = (self.sum(a).0, self.sum(b).0);
        let [(u, top), (v, bottom)] = [&factor, &argument].map(|sum| self.graph.factor(sum.clone()));
        let (argument, numbers) = (self.graph.sum(argument), &mut self.graph.numbers);
        let multiple = if u == v { numbers.div(top, bottom) } else { None };
        if let Some(k) = multiple.filter(|&k| !numbers.enclosure(k).contains(0.0)) {
            return Pending::Sum(Sum::term(self.graph.unary(Unary::named(&Function::Xlogx), argument), k), 0);
        }
        let factor = self.graph.sum(factor);
        Pending::node(self.graph.binary(BinaryFunction::Xlogy, factor, argument))
    }

    /// A common factor is taken out of the argument, so that `x < 1` and `1 <= x` read the same node.
    fn indicator(&mut self, signs: Signs, a: usize) -> Pending {
        let (sum, _) = self.sum(a);
        let (node, factor) = self.graph.factor(sum.clone());
        let (argument, signs) = match self.graph.numbers.enclosure(factor) {
            factor if factor.lo() > 0.0 => (node, signs),
            factor if factor.hi() < 0.0 => (node, signs.mirrored()),
            _ => (self.graph.sum(sum), signs),
        };
        Pending::node(self.graph.unary(Unary::named(&Function::Indicator(signs)), argument))
    }

    /// The product of a condition and a branch, which is often a constant.
    fn branch(&mut self, condition: usize, value: usize) -> Sum {
        let product = match self.pending[value] {
            Some(Pending::Sum(Sum { constant, ref terms }, _)) if terms.is_empty() => {
                self.take(value);
                let condition = self.take(condition);
                self.scale(condition, constant)
            }
            _ => self.multiply(condition, value),
        };
        self.make_sum(product).0
    }

    /// An expression that several others use is copied into each of them. So a long sum becomes a node
    /// first.
    fn shared(&mut self, pending: Pending) -> Pending {
        let (mut sum, _) = self.make_sum(pending);
        sum.collect(&mut self.graph.numbers);
        if sum.terms.len() < LONG_SUM { Pending::Sum(sum, 0) } else { Pending::node(self.graph.sum(sum)) }
    }

    fn take(&mut self, position: usize) -> Pending {
        self.readers[position] -= 1;
        let slot = &mut self.pending[position];
        if self.readers[position] == 0 { slot.take() } else { slot.clone() }
            .expect("its readers were counted")
    }

    fn make_sum(&mut self, pending: Pending) -> (Sum, u32) {
        match pending {
            Pending::Sum(sum, rescalings) => (sum, rescalings),
            Pending::Product(coefficient, factors) => {
                (Sum::term(self.product_node(&factors), coefficient), 0)
            }
        }
    }

    fn sum(&mut self, position: usize) -> (Sum, u32) {
        let pending = self.take(position);
        self.make_sum(pending)
    }

    fn node(&mut self, position: usize) -> NodeId {
        let (sum, _) = self.sum(position);
        self.graph.sum(sum)
    }

    fn product(&mut self, position: usize) -> (Number, Vec<(NodeId, i32)>) {
        match self.take(position) {
            Pending::Product(coefficient, factors) => (coefficient, factors),
            Pending::Sum(sum, _) => {
                let (node, coefficient) = self.graph.factor(sum);
                (coefficient, vec![(node, 1)])
            }
        }
    }

    /// Multiplies from the left, as it was written, so that equal beginnings are shared.
    fn product_node(&mut self, factors: &[(NodeId, i32)]) -> NodeId {
        let first = self.graph.power(factors[0].0, factors[0].1);
        factors[1..].iter().fold(first, |product, &(base, n)| {
            let power = self.graph.power(base, n);
            self.graph.product(product, power)
        })
    }

    fn scale(&mut self, pending: Pending, factor: Number) -> Pending {
        match pending {
            _ if factor == Number::ONE => pending,
            Pending::Product(coefficient, factors) => {
                Pending::Product(self.graph.numbers.mul(coefficient, factor), factors)
            }
            Pending::Sum(sum, MOST_RESCALINGS..) if sum.terms.len() >= LONG_SUM => {
                Pending::Sum(Sum::term(self.graph.sum(sum), factor), 0)
            }
            Pending::Sum(mut sum, rescalings) => {
                sum.scale(factor, &mut self.graph.numbers);
                Pending::Sum(sum, rescalings + 1)
            }
        }
    }

    fn add(&mut self, a: usize, b: usize, sign: Number) -> Pending {
        let (left, right) = (self.sum(a), self.take(b));
        let right = self.scale(right, sign);
        let right = self.make_sum(right);
        let rescalings = left.1.max(right.1);
        let (mut longer, shorter) =
            if left.0.terms.len() >= right.0.terms.len() { (left.0, right.0) } else { (right.0, left.0) };
        longer.add_scaled(&shorter, Number::ONE, &mut self.graph.numbers);
        Pending::Sum(longer, rescalings)
    }

    fn multiply(&mut self, a: usize, b: usize) -> Pending {
        let ((left, mut factors), (right, more)) = (self.product(a), self.product(b));
        for (base, n) in more {
            // Powers of opposite signs stay apart, or `x * x^-1` would lose its pole.
            let alike = factors
                .iter_mut()
                .find(|(known, m)| *known == base && m.signum() == n.signum() && m.checked_add(n).is_some());
            match alike {
                Some((_, m)) => *m += n,
                None => factors.push((base, n)),
            }
        }
        if factors.len() > MOST_FACTORS {
            factors = vec![(self.product_node(&factors), 1)];
        }
        Pending::Product(self.graph.numbers.mul(left, right), factors)
    }

    fn power(&mut self, a: usize, n: i32) -> Pending {
        if n == 0 {
            // The power is 1, but the base still gets its nodes, since a solution must leave it defined.
            self.node(a);
            return Pending::Sum(Sum::constant(Number::ONE), 0);
        }
        let (coefficient, factors) = self.product(a);
        // A power of the coefficient that is undefined or out of range stays with the base.
        let numbers = &mut self.graph.numbers;
        let drawn_out = numbers
            .powi(coefficient, n)
            .filter(|&c| (1e-100..1e100).contains(&numbers.enclosure(c).mignitude()));
        let Some(drawn_out) = drawn_out else {
            let base = Sum::term(self.product_node(&factors), coefficient);
            return Pending::Product(Number::ONE, vec![(self.graph.sum(base), n)]);
        };
        let merged = match factors[..] {
            // Two negative exponents stay apart, or `1 / (1 / x)` would lose its pole.
            [(base, m)] if m > 0 || n > 0 => m.checked_mul(n).map(|exponent| (base, exponent)),
            _ => None,
        };
        Pending::Product(drawn_out, vec![merged.unwrap_or_else(|| (self.product_node(&factors), n))])
    }
}
