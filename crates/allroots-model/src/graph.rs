//! The hash-consed graph with exact constants, from which a [`System`](crate::System) is frozen.

use std::sync::Arc;

use allroots_interval::{BinaryFunction, Function, Interval, Polynomial, Regularity};
use rustc_hash::FxHashMap;

use crate::exact_function::ExactFunction;
use crate::number::{Number, Numbers};
use crate::{NodeId, Op, Term};

/// A constant plus multiples of nodes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Sum {
    pub(crate) constant: Number,
    pub(crate) terms: Vec<(NodeId, Number)>,
}

impl Sum {
    pub(crate) fn constant(constant: Number) -> Self {
        Self { constant, terms: Vec::new() }
    }

    pub(crate) fn term(node: NodeId, coefficient: Number) -> Self {
        Self { constant: Number::ZERO, terms: vec![(node, coefficient)] }
    }

    pub(crate) fn scale(&mut self, factor: Number, numbers: &mut Numbers) {
        let coefficients = self.terms.iter_mut().map(|(_, coefficient)| coefficient);
        for coefficient in coefficients.chain([&mut self.constant]) {
            *coefficient =
                if factor == -Number::ONE { -*coefficient } else { numbers.mul(*coefficient, factor) };
        }
    }

    /// Adds `factor * other`, leaving like terms for [`collect`](Self::collect).
    pub(crate) fn add_scaled(&mut self, other: &Self, factor: Number, numbers: &mut Numbers) {
        let constant = numbers.mul(other.constant, factor);
        self.constant = numbers.add(self.constant, constant);
        self.terms
            .extend(other.terms.iter().map(|&(node, coefficient)| (node, numbers.mul(coefficient, factor))));
    }

    /// Sorts the terms by node, adds like terms and drops those that cancel.
    pub(crate) fn collect(&mut self, numbers: &mut Numbers) {
        self.terms.sort_by_key(|&(node, _)| node);
        self.terms.dedup_by(|later, kept| {
            let alike = later.0 == kept.0;
            if alike {
                kept.1 = numbers.add(kept.1, later.1);
            }
            alike
        });
        self.terms.retain(|&(_, coefficient)| coefficient != Number::ZERO);
    }
}

/// A function of one argument, with its parameters known exactly.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Unary {
    Named(ExactFunction),
    Powi(i32),
    Powf(Number),
    /// Coefficients from the constant upward, which [`Polynomial::new`] accepts.
    Polynomial(Vec<Number>),
}

impl Unary {
    /// `function` must have no parameter that is only enclosed.
    pub(crate) fn named(function: &Function) -> Self {
        Self::Named(ExactFunction(function.clone()))
    }

    /// Its exact value at a constant. `None` unless that is surely defined, and for a polynomial.
    pub(crate) fn at(&self, x: Number, numbers: &mut Numbers) -> Option<Number> {
        match self {
            Self::Named(function) => numbers.apply(&function.0, x),
            Self::Powi(n) => numbers.powi(x, *n),
            Self::Powf(exponent) => numbers.apply_binary(BinaryFunction::Pow, x, *exponent),
            Self::Polynomial(_) => None,
        }
    }

    /// `None` for a polynomial that the kernel does not accept.
    pub(crate) fn function(&self, numbers: &Numbers) -> Option<Function> {
        Some(match self {
            Self::Named(function) => function.0.clone(),
            Self::Powi(n) => Function::Powi(*n),
            Self::Powf(exponent) => Function::Powf(numbers.enclosure(*exponent)),
            Self::Polynomial(coefficients) => {
                let enclosures: Vec<_> = coefficients.iter().map(|&c| numbers.enclosure(c)).collect();
                Function::Polynomial(Arc::new(Polynomial::new(&enclosures)?))
            }
        })
    }
}

/// The exact counterpart of [`Op`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Variable(usize),
    /// An index into [`Graph::parameters`].
    Parameter(usize),
    Sum(Sum),
    Product(NodeId, NodeId),
    Unary(Unary, NodeId),
    Binary(BinaryFunction, NodeId, NodeId),
}

impl Node {
    pub(crate) fn for_each_operand(&self, mut visit: impl FnMut(NodeId)) {
        match self {
            Self::Variable(_) | Self::Parameter(_) => {}
            Self::Sum(sum) => sum.terms.iter().for_each(|&(node, _)| visit(node)),
            Self::Unary(_, a) => visit(*a),
            Self::Product(a, b) | Self::Binary(_, a, b) => [*a, *b].into_iter().for_each(visit),
        }
    }
}

/// Nodes in an order in which operands come first, the variables before all others.
#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    pub(crate) numbers: Numbers,
    /// The two ends of each uncertain constant.
    pub(crate) parameters: Vec<[Number; 2]>,
    pub(crate) nodes: Vec<Node>,
    ids: FxHashMap<Node, NodeId>,
    functions: FxHashMap<Unary, Function>,
}

impl Graph {
    pub(crate) fn new(variables: usize, parameters: Vec<[Number; 2]>, numbers: Numbers) -> Self {
        Self { numbers, parameters, nodes: (0..variables).map(Node::Variable).collect(), ..Self::default() }
    }

    fn intern(&mut self, node: Node) -> NodeId {
        *self.ids.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.nodes.len() - 1
        })
    }

    pub(crate) fn parameter(&mut self, index: usize) -> NodeId {
        self.intern(Node::Parameter(index))
    }

    pub(crate) fn sum(&mut self, mut sum: Sum) -> NodeId {
        sum.collect(&mut self.numbers);
        match sum.terms[..] {
            [(node, Number::ONE)] if sum.constant == Number::ZERO => node,
            _ => self.intern(Node::Sum(sum)),
        }
    }

    /// `sum` as a coefficient times a node, so that `x - y`, `y - x` and `3*x - 3*y` share the node.
    pub(crate) fn factor(&mut self, mut sum: Sum) -> (NodeId, Number) {
        sum.collect(&mut self.numbers);
        let Some(&(node, first)) = sum.terms.first() else { return (self.sum(sum), Number::ONE) };
        if sum.terms.len() == 1 && sum.constant == Number::ZERO {
            return (node, first);
        }
        let uniform = first.is_fraction() && sum.terms.iter().all(|&(_, c)| c == first || c == -first);
        let sign = if first.has_minus_sign() { -Number::ONE } else { Number::ONE };
        let (common, reciprocal) = match self.numbers.div(Number::ONE, first) {
            Some(reciprocal) if uniform => (first, reciprocal),
            _ => (sign, sign),
        };
        sum.scale(reciprocal, &mut self.numbers);
        (self.sum(sum), common)
    }

    pub(crate) fn product(&mut self, a: NodeId, b: NodeId) -> NodeId {
        if a == b { self.power(a, 2) } else { self.intern(Node::Product(a.min(b), a.max(b))) }
    }

    pub(crate) fn power(&mut self, base: NodeId, n: i32) -> NodeId {
        if n == 1 { base } else { self.unary(Unary::Powi(n), base) }
    }

    /// # Panics
    /// On a polynomial that [`accepts`](Self::accepts) refuses.
    pub(crate) fn unary(&mut self, function: Unary, argument: NodeId) -> NodeId {
        assert!(self.accepts(&function), "a polynomial is checked before its node is made");
        self.intern(Node::Unary(function, argument))
    }

    /// Whether the kernel has this function. Its turning points are found once, here.
    pub(crate) fn accepts(&mut self, unary: &Unary) -> bool {
        self.functions.contains_key(unary)
            || unary
                .function(&self.numbers)
                .map(|function| self.functions.insert(unary.clone(), function))
                .is_some()
    }

    pub(crate) fn binary(&mut self, function: BinaryFunction, a: NodeId, b: NodeId) -> NodeId {
        self.intern(Node::Binary(function, a, b))
    }

    /// The counterpart here of a node of another graph, whose operands have the counterparts `ids`.
    pub(crate) fn copy(&mut self, node: &Node, ids: &[NodeId]) -> NodeId {
        match node {
            Node::Variable(index) => *index,
            Node::Parameter(index) => self.parameter(*index),
            Node::Sum(Sum { constant, terms }) => {
                let terms = terms.iter().map(|&(term, coefficient)| (ids[term], coefficient)).collect();
                self.sum(Sum { constant: *constant, terms })
            }
            Node::Product(a, b) => self.product(ids[*a], ids[*b]),
            Node::Unary(function, a) => self.unary(function.clone(), ids[*a]),
            Node::Binary(function, a, b) => self.binary(*function, ids[*a], ids[*b]),
        }
    }

    /// Whether the node's own operation is undefined for some operands.
    pub(crate) fn is_partial(&self, node: NodeId) -> bool {
        let regularity = match &self.nodes[node] {
            Node::Unary(unary, _) => self.functions[unary].regularity(Interval::ENTIRE),
            Node::Binary(function, ..) => function.regularity(Interval::ENTIRE, Interval::ENTIRE),
            _ => Regularity::Smooth,
        };
        regularity == Regularity::Partial
    }

    /// Which nodes the `roots` depend on, themselves included.
    pub(crate) fn reachable(&self, roots: impl IntoIterator<Item = NodeId>) -> Vec<bool> {
        let mut reached = vec![false; self.nodes.len()];
        roots.into_iter().for_each(|root| reached[root] = true);
        for (id, node) in self.nodes.iter().enumerate().rev() {
            if reached[id] {
                node.for_each_operand(|operand| reached[operand] = true);
            }
        }
        reached
    }

    /// Which nodes are read by a `used` node that is not a sum.
    pub(crate) fn nonlinear_operands(&self, used: &[bool]) -> Vec<bool> {
        let mut is_operand = vec![false; used.len()];
        for (node, _) in
            self.nodes.iter().zip(used).filter(|&(node, &used)| used && !matches!(node, Node::Sum(_)))
        {
            node.for_each_operand(|operand| is_operand[operand] = true);
        }
        is_operand
    }

    /// The node with its constants enclosed and its operands renumbered.
    pub(crate) fn enclose(&self, node: NodeId, renumbered: &[NodeId]) -> Op {
        match &self.nodes[node] {
            Node::Variable(index) => Op::Variable(*index),
            Node::Parameter(index) => {
                let [lower, upper] = self.parameters[*index].map(|end| self.numbers.enclosure(end));
                Op::Parameter(lower.hull(upper))
            }
            Node::Sum(sum) => {
                let term = |&(node, c): &(NodeId, Number)| Term {
                    node: renumbered[node],
                    coefficient: self.numbers.enclosure(c),
                };
                Op::Sum(self.numbers.enclosure(sum.constant), sum.terms.iter().map(term).collect())
            }
            Node::Product(a, b) => Op::Product(renumbered[*a], renumbered[*b]),
            Node::Unary(unary, a) => Op::Unary(self.functions[unary].clone(), renumbered[*a]),
            Node::Binary(function, a, b) => Op::Binary(*function, renumbered[*a], renumbered[*b]),
        }
    }
}
