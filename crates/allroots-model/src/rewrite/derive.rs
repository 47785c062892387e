//! Equations that follow from others by eliminating the terms that they share.
//!
//! A linear program finds these combinations by itself, but propagation does not, and a linear
//! program needs a bounded box.

use std::cmp::Reverse;

use super::expansion::{Expansion, Monomial};
use super::factor::horner;
use crate::Relation;
use crate::graph::{Graph, Node, Sum};
use crate::number::{Number, Numbers};
use crate::step::Stop;

/// Elimination stops after handling this many terms.
const BUDGET: usize = 20_000;

/// Gaussian elimination, on the nonlinear monomials first. It keeps the rows that came out simpler
/// than they went in and, if `wants_linear`, all linear ones: those are triangular, so that
/// propagation alone solves them.
pub(super) fn eliminated(
    constraints: &[(Sum, Relation)],
    wants_linear: bool,
    graph: &mut Graph,
    stop: &Stop,
) -> Vec<Sum> {
    let equations = constraints
        .iter()
        .filter(|(_, relation)| *relation == Relation::Equal)
        .take_while(|_| !stop.is_raised());
    let mut rows: Vec<_> =
        equations.filter_map(|(row, _)| Expansion::of(row, graph)).map(|row| (row.clone(), row)).collect();
    let nodes = &graph.nodes;
    let is_nonlinear = |monomial: &Monomial| {
        monomial.len() > 1 || monomial.iter().any(|&node| !matches!(nodes[node], Node::Variable(_)))
    };
    let complexity = |row: &Expansion| {
        row.0
            .iter()
            .map(|(monomial, _)| monomial.len() + 2 * usize::from(is_nonlinear(monomial)))
            .sum::<usize>()
    };
    let is_linear = |row: &Expansion| !row.0.iter().any(|(monomial, _)| is_nonlinear(monomial));
    // The simplest rows come first, and the nonlinear ones before the linear.
    rows.sort_by_cached_key(|(row, _)| Reverse((is_linear(row), complexity(row))));
    let (mut budget, mut kept) = (BUDGET, Vec::new());
    while let Some((row, original)) = rows.pop() {
        let usable = row
            .0
            .iter()
            .filter(|(monomial, c)| !monomial.is_empty() && !graph.numbers.enclosure(*c).contains(0.0));
        let pivot = usable.max_by_key(|(monomial, _)| (is_nonlinear(monomial), monomial.len()));
        if let Some(pivot) = pivot.filter(|pivot| budget > 0 && (wants_linear || is_nonlinear(&pivot.0))) {
            budget = budget.saturating_sub(rows.len() / 16);
            for (other, _) in rows.iter_mut().filter(|(other, _)| is_linear(other) || is_nonlinear(&pivot.0))
            {
                if budget > 0 && subtract(other, &row, pivot, &mut graph.numbers).is_some() {
                    budget = budget.saturating_sub(other.0.len() + row.0.len());
                }
            }
        }
        if row != original && (complexity(&row) < complexity(&original) || (wants_linear && is_linear(&row)))
        {
            kept.push(row);
        }
    }
    kept.into_iter().map(|row| horner(row.0, graph)).collect()
}

/// Subtracts from `target` the multiple of `row` that cancels the pivot's monomial, if it has it.
fn subtract(
    target: &mut Expansion,
    row: &Expansion,
    pivot: &(Monomial, Number),
    numbers: &mut Numbers,
) -> Option<()> {
    let position = target.0.binary_search_by(|(monomial, _)| monomial.cmp(&pivot.0)).ok()?;
    let factor = -numbers.div(target.0[position].1, pivot.1)?;
    let mut terms = std::mem::take(&mut target.0);
    terms.remove(position);
    terms.extend(
        row.0
            .iter()
            .filter(|term| term.0 != pivot.0)
            .map(|(monomial, c)| (monomial.clone(), numbers.mul(*c, factor))),
    );
    *target = Expansion::collected(terms, numbers);
    Some(())
}
