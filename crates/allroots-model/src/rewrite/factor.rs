//! Horner's scheme in several variables, which reads each of them less often.

use rustc_hash::FxHashMap;

use super::curves::polynomial;
use super::expansion::{Expansion, Monomial};
use crate::NodeId;
use crate::graph::{Graph, Node, Sum, Unary};
use crate::number::Number;

/// The `expansion` of `row`, factored again, if that reads its variables notably less often.
pub(super) fn factored(row: &Sum, expansion: Expansion, graph: &mut Graph) -> Option<Sum> {
    let expansion = Some(expansion).filter(|expansion| expansion.degree() > 1)?;
    let candidate = horner(expansion.0, graph);
    (5 * readings(&candidate, graph) <= 4 * readings(row, graph)).then_some(candidate)
}

/// How often a sum that could be expanded reads the nodes that its monomials are made of.
pub(super) fn readings(sum: &Sum, graph: &Graph) -> usize {
    fn of_node(node: NodeId, graph: &Graph) -> usize {
        match &graph.nodes[node] {
            Node::Sum(sum) => readings(sum, graph),
            Node::Product(a, b) => of_node(*a, graph) + of_node(*b, graph),
            Node::Unary(Unary::Powi(2..=12) | Unary::Polynomial(_), a) => of_node(*a, graph),
            _ => 1,
        }
    }
    sum.terms.iter().map(|&(node, _)| of_node(node, graph)).sum()
}

/// Draws out the factor that most terms have, again and again.
pub(super) fn horner(mut terms: Vec<(Monomial, Number)>, graph: &mut Graph) -> Sum {
    let mut sum = Sum::constant(Number::ZERO);
    while let Some(factor) = commonest_factor(&terms) {
        let mut with_factor: Vec<_> =
            terms.extract_if(.., |(monomial, _)| monomial.contains(&factor)).collect();
        let power_in = |monomial: &Monomial| monomial.iter().filter(|&&node| node == factor).count();
        let part = if with_factor.iter().all(|(monomial, _)| power_in(monomial) == monomial.len()) {
            let mut coefficients =
                vec![
                    Number::ZERO;
                    1 + with_factor.iter().map(|(monomial, _)| monomial.len()).max().unwrap_or(0)
                ];
            with_factor
                .iter()
                .for_each(|(monomial, coefficient)| coefficients[monomial.len()] = *coefficient);
            polynomial(factor, &coefficients, graph)
        } else {
            let power = with_factor.iter().map(|(monomial, _)| power_in(monomial)).min().unwrap_or(1);
            for (monomial, _) in &mut with_factor {
                let first = monomial.partition_point(|&node| node < factor);
                monomial.drain(first..first + power);
            }
            let cofactor = horner(with_factor, graph);
            let (cofactor, coefficient) = graph.factor(cofactor);
            let power = graph.power(factor, power as i32);
            Sum::term(graph.product(power, cofactor), coefficient)
        };
        sum.add_scaled(&part, Number::ONE, &mut graph.numbers);
    }
    terms.iter().for_each(|&(_, constant)| sum.constant = graph.numbers.add(sum.constant, constant));
    sum
}

fn commonest_factor(terms: &[(Monomial, Number)]) -> Option<NodeId> {
    let mut counts = FxHashMap::<NodeId, usize>::default();
    for (monomial, _) in terms {
        monomial.chunk_by(|a, b| a == b).for_each(|run| *counts.entry(run[0]).or_default() += 1);
    }
    counts.into_iter().max_by_key(|&(node, count)| (count, std::cmp::Reverse(node))).map(|(node, _)| node)
}
