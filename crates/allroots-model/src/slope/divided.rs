//! Divided differences of a function of one argument. Throughout, `z` lies in `x`, and the function
//! is continuous on `x`.

use allroots_interval::{Function, Interval, Regularity};

/// Powers and polynomials of a higher degree are treated like any other function.
const MOST_DEGREE: usize = 32;

/// Encloses `f[z, x] = (f(x) - f(z)) / (x - z)`.
pub(super) fn first(function: &Function, z: Interval, x: Interval) -> Interval {
    let derivative = function.derivative(x);
    if let Some(slope) = algebraic(function, 1, z, x) {
        return slope.intersect(derivative);
    }
    let curvature = function.second_derivative(x);
    let mut slope = derivative;
    if is_curved(function, curvature, x) {
        slope = slope.intersect(function.derivative(z) + 0.5 * curvature * (x - z));
    }
    // The chords of a convex function rise as either end moves right, and those of a concave one fall.
    if curvature.lo() >= 0.0 || curvature.hi() <= 0.0 {
        let (left, right) = (chord(function, z.lo(), x.lo()), chord(function, z.hi(), x.hi()));
        let (least, most) = if curvature.lo() >= 0.0 { (left, right) } else { (right, left) };
        slope = slope.intersect(Interval::new(least.lo(), most.hi()));
    }
    slope
}

/// Encloses `f'(z)` and `f[z, z, x]`, so that `f(x) = f(z) + f'(z) (x - z) + f[z, z, x] (x - z)^2`.
/// `None` where the function is linear or not smooth, so that it has only a first-order slope.
pub(super) fn second(function: &Function, z: Interval, x: Interval) -> Option<(Interval, Interval)> {
    let curvature = function.second_derivative(x);
    if !is_curved(function, curvature, x) {
        return None;
    }
    // Taylor's remainder is the integral of (1 - t) f''(z + t (x - z)) from 0 to 1, here cut at 1/4
    // and at 1/2. Most of the weight lies near the centre.
    let remainder = || {
        let up_to = |t: f64| function.second_derivative((z + t * (x - z)).intersect(x));
        (7.0 * up_to(0.25) + 5.0 * up_to(0.5) + 4.0 * curvature) / 32.0
    };
    let slope = algebraic(function, 2, z, x).unwrap_or_else(remainder);
    Some((function.derivative(z), slope.intersect(0.5 * curvature)))
}

/// A function that is linear on `x` may have a kink at its end, with another derivative there.
fn is_curved(function: &Function, curvature: Interval, x: Interval) -> bool {
    curvature != Interval::ZERO && function.regularity(x) == Regularity::Smooth
}

fn chord(function: &Function, from: f64, to: f64) -> Interval {
    if from == to || !from.is_finite() || !to.is_finite() {
        return Interval::ENTIRE;
    }
    (function.range(to.into()) - function.range(from.into())) / (Interval::point(to) - from)
}

/// The divided difference of a power or a polynomial, at `z` taken `order` times and at `x`.
fn algebraic(function: &Function, order: usize, z: Interval, x: Interval) -> Option<Interval> {
    match function {
        Function::Powi(2) => Some(if order == 1 { z + x } else { Interval::ONE }),
        // With w = 1/z and y = 1/x, it is (-w)^order y times a divided difference of a positive power.
        &Function::Powi(n @ ..0) => {
            let (w, y) = (z.recip(), x.recip());
            let power = deflated(monomial(n.unsigned_abs() as usize + order - 1), order, w, y)?;
            Some((-w).powi(order as i32) * y * power)
        }
        &Function::Powi(n) => deflated(monomial(n as usize), order, z, x),
        Function::Polynomial(polynomial) => deflated(polynomial.coefficients().iter().copied(), order, z, x),
        _ => None,
    }
}

fn monomial(degree: usize) -> impl ExactSizeIterator<Item = Interval> {
    (0..degree + 1).map(move |k| if k == degree { Interval::ONE } else { Interval::ZERO })
}

/// The range over `x` of the quotient of a polynomial by `(t - z)^order`, by synthetic division.
fn deflated(
    coefficients: impl ExactSizeIterator<Item = Interval>,
    order: usize,
    z: Interval,
    x: Interval,
) -> Option<Interval> {
    let mut storage = [Interval::ZERO; MOST_DEGREE + 1];
    let quotient = storage.get_mut(..coefficients.len())?;
    quotient.iter_mut().zip(coefficients).for_each(|(slot, coefficient)| *slot = coefficient);
    for pass in 1..=order {
        (pass..quotient.len() - 1).rev().for_each(|k| quotient[k] += z * quotient[k + 1]);
    }
    Some(range(quotient.get(order..).unwrap_or_default(), x, 5))
}

fn value_and_derivative(coefficients: &[Interval], x: Interval) -> (Interval, Interval) {
    let horner =
        |(value, derivative): (Interval, Interval), &c: &Interval| (value * x + c, derivative * x + value);
    coefficients.iter().rev().fold((Interval::ZERO, Interval::ZERO), horner)
}

/// Exact where the polynomial is monotone. Around a turning point `x` is halved `splits` times.
fn range(coefficients: &[Interval], x: Interval, splits: u32) -> Interval {
    let (plain, derivative) = value_and_derivative(coefficients, x);
    let at = |t: f64| value_and_derivative(coefficients, t.into()).0;
    let middle = x.mid();
    match splits {
        _ if coefficients.len() <= 2 || !x.is_finite() || x.is_point() => plain,
        _ if derivative.lo() >= 0.0 || derivative.hi() <= 0.0 => at(x.lo()).hull(at(x.hi())),
        0 => plain.intersect(at(middle) + derivative * (x - middle)),
        _ => {
            let half = |lo, hi| range(coefficients, Interval::new(lo, hi), splits - 1);
            half(x.lo(), middle).hull(half(middle, x.hi()))
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use allroots_interval::Polynomial;

    use super::*;

    fn assert_close(found: Interval, lo: f64, hi: f64, slack: f64) {
        let exact = Interval::new(lo, hi);
        assert!(exact.is_subset(found) && found.is_subset(exact + Interval::symmetric(slack)), "{found}");
    }

    #[test]
    fn powers_and_polynomials_have_sharp_slopes() {
        let (z, x) = (Interval::point(2.0), Interval::new(1.0, 4.0));
        assert_close(first(&Function::Powi(4), z, x), 15.0, 120.0, 1e-12);
        assert_close(second(&Function::Powi(4), z, x).unwrap().1, 17.0, 44.0, 1e-12);
        assert_close(first(&Function::Powi(-1), z, x), -0.5, -0.125, 1e-12);
        assert_close(second(&Function::Powi(-2), z, x).unwrap().1, 0.078125, 0.5, 1e-12);
        // The least slope of the cube, 3, is that of the chord to -1.
        assert_close(first(&Function::Powi(3), z, Interval::new(-3.0, 3.0)), 3.0, 19.0, 0.05);
        let cubic = Polynomial::new(&[5.0, 1.0, -6.0, 1.0].map(Interval::point)).unwrap();
        let cubic = Function::Polynomial(Arc::new(cubic));
        assert_close(first(&cubic, z, x), -11.0, -7.0, 0.05);
        assert_close(second(&cubic, z, x).unwrap().1, -1.0, 2.0, 1e-12);
    }

    #[test]
    fn convex_and_concave_functions_have_sharp_slopes() {
        assert_close(
            first(&Function::Sqrt, Interval::point(4.0), Interval::new(0.0, 36.0)),
            0.125,
            0.5,
            1e-12,
        );
        assert_close(first(&Function::Abs, Interval::ONE, Interval::new(-3.0, 2.0)), -0.5, 1.0, 1e-12);
    }

    #[test]
    fn a_kink_at_the_centre_has_the_slope_of_the_side_that_the_box_is_on() {
        let x = Interval::new(-1.0, 0.0);
        assert_eq!(first(&Function::Abs, Interval::ZERO, x), -Interval::ONE);
        assert_eq!(second(&Function::Abs, Interval::ZERO, x), None);
    }
}
