//! A definite quadratic as a sum of squares, from which propagation alone bounds its variables.

use super::expansion::Expansion;
use crate::NodeId;
use crate::graph::{Graph, Sum};
use crate::number::{Number, Numbers};

/// Beyond this the squares cost more than the quadratic, and their constants lose digits.
const MOST_FACTORS: usize = 6;

/// The expansion with each square completed in turn (Lagrange's reduction), if it has a mixed term and all
/// the squares get one sign.
pub(super) fn completed(expansion: &Expansion, graph: &mut Graph) -> Option<Sum> {
    let Expansion(terms) = Some(expansion).filter(|expansion| expansion.degree() == 2)?;
    terms.iter().find(|(monomial, _)| matches!(monomial[..], [a, b] if a != b))?;
    let quadratic = terms.iter().filter(|(monomial, _)| monomial.len() == 2);
    let mut factors: Vec<NodeId> = quadratic.flat_map(|(monomial, _)| monomial.clone()).collect();
    factors.sort_unstable();
    factors.dedup();
    let n = Some(factors.len()).filter(|&n| n <= MOST_FACTORS)?;

    // The upper triangle of the symmetric matrix of the form in the factors, followed by 1.
    let mut matrix = vec![vec![Number::ZERO; n + 1]; n + 1];
    let mut sum = Sum::constant(Number::ZERO);
    for &(ref monomial, coefficient) in terms {
        let place = |k: usize| monomial.get(k).map_or(Ok(n), |factor| factors.binary_search(factor));
        match (place(0), place(1)) {
            (Ok(i), Ok(j)) if i == j => matrix[i][j] = coefficient,
            (Ok(i), Ok(j)) => matrix[i][j] = graph.numbers.mul(coefficient, Number::HALF),
            _ => sum.terms.push((monomial[0], coefficient)),
        }
    }
    let sign = graph.numbers.enclosure(matrix[0][0]);
    for i in 0..n {
        let pivot = Some(matrix[i][i]).filter(|&pivot| (graph.numbers.enclosure(pivot) * sign).lo() > 0.0)?;
        let ratios = eliminate(&mut matrix, i, &mut graph.numbers)?;
        let terms = factors[i..].iter().copied().zip(ratios.iter().copied()).collect();
        let base = graph.sum(Sum { constant: ratios[n - i], terms });
        sum.terms.push((graph.power(base, 2), pivot));
    }
    sum.constant = matrix[n][n];
    Some(sum)
}

/// Leaves the Schur complement below row `i`, and returns that row over its pivot, from the pivot on.
fn eliminate(matrix: &mut [Vec<Number>], i: usize, numbers: &mut Numbers) -> Option<Vec<Number>> {
    let mut ratios = vec![Number::ONE];
    for j in i + 1..matrix.len() {
        let ratio = numbers.div(matrix[i][j], matrix[i][i])?;
        for k in j..matrix.len() {
            let share = numbers.mul(ratio, matrix[i][k]);
            matrix[j][k] = numbers.add(matrix[j][k], -share);
        }
        ratios.push(ratio);
    }
    Some(ratios)
}
