//! Variables that only name a product of others, as `z` does in `z = x*y`.

use allroots_model::step::Stop;
use allroots_polynomial::{Coefficient, Monomial, Polynomial};

/// A multiple of a monomial.
type Term = (Monomial, Coefficient);

/// No substitution may give a term a higher degree.
const HIGHEST_DEGREE: u32 = 1000;

/// The variable that an equation of two terms gives as a product of others, and that product.
fn definition(equation: &Polynomial) -> Option<(usize, Term)> {
    let [first, second] = equation.terms() else { return None };
    let ((name, weight), (product, factor)) =
        if first.0.degree() == 1 { (first, second) } else { (second, first) };
    let (variable, _) = name.powers().next().filter(|_| name.degree() == 1)?;
    let is_product = (2..=HIGHEST_DEGREE).contains(&product.degree()) && product.exponent(variable) == 0;
    let reciprocal = weight.reciprocal().filter(|_| is_product)?;
    Some((variable, (product.clone(), -&(factor * &reciprocal))))
}

fn substituted(polynomial: &Polynomial, variable: usize, (product, factor): &Term) -> Option<Polynomial> {
    let term = |(monomial, coefficient): &Term| {
        let rest: Monomial = monomial.powers().filter(|&(j, _)| j != variable).collect();
        (0..monomial.exponent(variable)).try_fold(
            (rest, coefficient.clone()),
            |(monomial, coefficient), _| {
                (monomial.degree() <= HIGHEST_DEGREE)
                    .then(|| (monomial.times(product), &coefficient * factor))
            },
        )
    };
    polynomial.terms().iter().map(term).collect()
}

/// The variables that name no product, and the other equations in those alone, which number them from 0. Every zero
/// of the given equations is a zero of these. `None` if a degree grows too high, or it is stopped.
pub(crate) fn without_named_products(
    equations: &[Polynomial],
    variables: usize,
    stop: &Stop,
) -> Option<(Vec<usize>, Vec<Polynomial>)> {
    let (mut free, mut equations) = (Vec::from_iter(0..variables), equations.to_vec());
    while let Some((row, (variable, product))) =
        equations.iter().enumerate().find_map(|(row, equation)| Some((row, definition(equation)?)))
    {
        if stop.is_raised() {
            return None;
        }
        equations.remove(row);
        free.retain(|&j| j != variable);
        for equation in &mut equations {
            if equation.terms().iter().any(|(monomial, _)| monomial.exponent(variable) > 0) {
                *equation = substituted(equation, variable, &product)?;
            }
        }
    }
    let renumbered = |(monomial, coefficient): &Term| {
        let powers = monomial.powers().map(|(j, exponent)| (free.partition_point(|&k| k < j), exponent));
        (powers.collect(), coefficient.clone())
    };
    let equations =
        equations.iter().map(|equation| equation.terms().iter().map(renumbered).collect()).collect();
    Some((free, equations))
}
