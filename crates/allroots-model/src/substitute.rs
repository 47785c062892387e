//! Putting constants or other nodes in place of some nodes of a system, and folding what follows exactly.

use crate::graph::{Graph, Node, Sum, Unary};
use crate::number::Number;
use crate::system::Source;
use crate::{Constraint, NodeId, System, Variable};

/// The parts of a new system, to which the caller may still add.
pub(crate) struct Substituted {
    pub(crate) graph: Graph,
    /// What each node of the old graph has become.
    pub(crate) values: Vec<Value>,
    pub(crate) constraints: Vec<Constraint>,
    pub(crate) variables: Vec<Variable>,
}

impl System {
    /// Copies the `used` nodes of the exact graph, except where `replace` gives a value. That is told the node,
    /// and the values of those before it.
    pub(crate) fn substituted(
        &self,
        used: &[bool],
        mut replace: impl FnMut(NodeId, &[Value], &mut Graph) -> Option<Value>,
    ) -> Substituted {
        let (source, variables) = (&self.0.source, self.variables().to_vec());
        let old = &*source.graph;
        let mut graph = Graph::new(variables.len(), old.parameters.clone(), old.numbers.clone());
        let mut values = Vec::with_capacity(used.len());
        for (id, node) in old.nodes.iter().enumerate() {
            let value = if used[id] { replace(id, &values, &mut graph) } else { Some(Value::ZERO) };
            values.push(value.unwrap_or_else(|| substitute(node, &values, &mut graph)));
        }
        let restate = |c: &Constraint| Constraint { node: values[c.node].node(&mut graph), ..c.clone() };
        let constraints = source.constraints.iter().map(restate).collect();
        Substituted { graph, values, constraints, variables }
    }
}

impl Substituted {
    /// The system, in which a function that has cancelled out still restricts the domain.
    pub(crate) fn with_domains(self) -> System {
        System::freeze(self.variables, Source::with_domains(self.graph, self.constraints))
    }

    /// The system, which may be defined at more points than the old one.
    pub(crate) fn without_domains(self) -> System {
        System::freeze(self.variables, Source::new(self.graph, self.constraints, Vec::new()))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Value {
    Constant(Number),
    /// A multiple of a node, so that like terms still cancel.
    Term(usize, Number),
}

impl Value {
    const ZERO: Self = Self::Constant(Number::ZERO);

    pub(crate) fn sum(self) -> Sum {
        match self {
            Self::Constant(number) => Sum::constant(number),
            Self::Term(node, coefficient) => Sum::term(node, coefficient),
        }
    }

    pub(crate) fn node(self, graph: &mut Graph) -> usize {
        graph.sum(self.sum())
    }
}

/// A constant that may be undefined stays an operation.
fn substitute(node: &Node, values: &[Value], graph: &mut Graph) -> Value {
    use Value::{Constant, Term};
    let whole = |node| Term(node, Number::ONE);
    match *node {
        Node::Variable(j) => whole(j),
        Node::Parameter(index) => whole(graph.parameter(index)),
        Node::Sum(ref sum) => {
            let mut total = Sum::constant(sum.constant);
            for &(term, coefficient) in &sum.terms {
                total.add_scaled(&values[term].sum(), coefficient, &mut graph.numbers);
            }
            total.collect(&mut graph.numbers);
            if total.terms.is_empty() { Constant(total.constant) } else { whole(graph.sum(total)) }
        }
        Node::Product(a, b) => match (values[a], values[b]) {
            (Value::ZERO, _) | (_, Value::ZERO) => Value::ZERO,
            (Constant(c), Constant(d)) => Constant(graph.numbers.mul(c, d)),
            (Constant(c), Term(x, d)) | (Term(x, d), Constant(c)) => Term(x, graph.numbers.mul(c, d)),
            (Term(x, c), Term(y, d)) => Term(graph.product(x, y), graph.numbers.mul(c, d)),
        },
        Node::Unary(ref function, a) => {
            if let (Unary::Named(wave), Constant(angle)) = (function, values[a])
                && let Some(value) = graph.numbers.on_an_axis(&wave.0, angle)
            {
                return Constant(value);
            }
            if let Constant(x) = values[a]
                && let Some(value) = function.at(x, &mut graph.numbers)
            {
                return Constant(value);
            }
            let argument = values[a].node(graph);
            whole(graph.unary(function.clone(), argument))
        }
        Node::Binary(function, a, b) => {
            if let (Constant(x), Constant(y)) = (values[a], values[b])
                && let Some(value) = graph.numbers.apply_binary(function, x, y)
            {
                return Constant(value);
            }
            let (a, b) = (values[a].node(graph), values[b].node(graph));
            whole(graph.binary(function, a, b))
        }
    }
}
