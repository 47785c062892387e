//! A system with some variables fixed exactly, at a bound or at zero.
//!
//! Rounding hides on which side of a bound a root lies. But where a component is absent or a joint
//! is at its stop, equations vanish identically on that face, and exact arithmetic can show it.

use allroots_interval::Interval;

use crate::graph::{Graph, Node, Sum, Unary};
use crate::number::Number;
use crate::system::Source;
use crate::{Constraint, Relation, System, Variable};

impl System {
    /// Square systems in the same variables, whose solutions are solutions of this one wherever this
    /// one is defined. Each fixes variables at a bound or a zero that their side of `region` touches.
    #[doc(hidden)]
    pub fn faces(&self, region: &[Interval]) -> impl Iterator<Item = Self> {
        let pins = |with_zeros: bool| -> Vec<_> {
            let sides = self.variables().iter().zip(region);
            sides.map(|(variable, &side)| self.pin(variable, side, with_zeros)).collect()
        };
        let mut choices = vec![pins(true), pins(false)];
        choices.dedup();
        choices.retain(|pins| pins.iter().any(Option::is_some));
        let is_square = |face: &Self| face.equations().len() == face.variables().len();
        choices.into_iter().filter_map(|pins| self.pinned(&pins)).filter(is_square)
    }

    /// A value that is proved to be within the variable's bounds.
    fn pin(&self, variable: &Variable, side: Interval, with_zeros: bool) -> Option<Number> {
        let numbers = &self.0.source.graph.numbers;
        let is_ordered = !variable.inner.is_empty() || variable.exact[0] == variable.exact[1];
        let mut bounds = variable.exact.into_iter().flatten().filter(|_| is_ordered);
        let zero = (with_zeros && side.intersect(variable.inner).contains(0.0)).then_some(Number::ZERO);
        bounds.find(|&bound| numbers.enclosure(bound).meets(side)).or(zero)
    }

    /// Substitutes the pins, and states them as further equations in place of their variables' bounds.
    fn pinned(&self, pins: &[Option<Number>]) -> Option<Self> {
        let source = &self.0.source;
        let old = &*source.graph;
        let mut graph = Graph::new(pins.len(), old.parameters.clone(), old.numbers.clone());
        let used = old.reachable(source.constraints.iter().map(|constraint| constraint.node));
        let mut values = Vec::with_capacity(used.len());
        for (node, is_used) in old.nodes.iter().zip(used) {
            values.push(if is_used { substitute(node, &values, pins, &mut graph)? } else { Value::ZERO });
        }
        let restate = |c: &Constraint| Constraint { node: values[c.node].node(&mut graph), ..c.clone() };
        let mut constraints: Vec<_> = source.constraints.iter().map(restate).collect();
        let mut variables = self.variables().to_vec();
        for (j, pin) in pins.iter().enumerate().filter_map(|(j, &pin)| Some((j, pin?))) {
            let node = graph.sum(Sum { constant: -pin, terms: vec![(j, Number::ONE)] });
            constraints.push(Constraint { node, relation: Relation::Equal, label: String::new() });
            variables[j] = Variable::unbounded(variables[j].name.clone());
        }
        Some(Self::freeze(variables, Source::new(graph, constraints, Vec::new())))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Value {
    Constant(Number),
    /// A multiple of a node, so that like terms still cancel.
    Term(usize, Number),
}

impl Value {
    const ZERO: Self = Self::Constant(Number::ZERO);

    fn sum(self) -> Sum {
        match self {
            Self::Constant(number) => Sum::constant(number),
            Self::Term(node, coefficient) => Sum::term(node, coefficient),
        }
    }

    fn node(self, graph: &mut Graph) -> usize {
        graph.sum(self.sum())
    }
}

/// `None` if it becomes a constant that may be undefined.
fn substitute(node: &Node, values: &[Value], pins: &[Option<Number>], graph: &mut Graph) -> Option<Value> {
    use Value::{Constant, Term};
    let whole = |node| Term(node, Number::ONE);
    Some(match *node {
        Node::Variable(j) => pins[j].map_or(whole(j), Constant),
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
        Node::Unary(ref function, a) => match (function, values[a]) {
            (Unary::Polynomial(_), argument) | (_, argument @ Term(..)) => {
                let argument = argument.node(graph);
                whole(graph.unary(function.clone(), argument))
            }
            (_, Constant(x)) => Constant(function.at(x, &mut graph.numbers)?),
        },
        Node::Binary(function, a, b) => match (values[a], values[b]) {
            (Constant(x), Constant(y)) => Constant(graph.numbers.apply_binary(function, x, y)?),
            (a, b) => {
                let (a, b) = (a.node(graph), b.node(graph));
                whole(graph.binary(function, a, b))
            }
        },
    })
}
