//! Polynomials multiplied out around a centre.

use allroots_model::{Builder, Interval, ShiftedPolynomials};

#[test]
fn a_cubic_has_its_taylor_coefficients_and_a_sine_has_none() {
    let builder = Builder::new();
    let (x, y) = (builder.variable("x", -9, 9), builder.variable("y", -9, 9));
    builder.equal(x.powi(3) - 2 * x * x * y + y, 1);
    builder.equal(x.sin() * y * y, 1);
    let mut shifted = ShiftedPolynomials::new(&builder.build().unwrap()).unwrap();
    shifted.shift_to(&[Interval::point(2.0), Interval::point(5.0)]);
    let expected = [(&[0, 0][..], -4.0), (&[0, 0, 0], 1.0), (&[0, 0, 1], -2.0), (&[0, 1], -8.0)];
    assert_eq!((shifted.terms(0).len(), shifted.terms(1).len()), (expected.len(), 0));
    for ((position, found), (monomial, coefficient)) in shifted.terms(0).zip(expected) {
        assert_eq!(shifted.monomials()[position], monomial);
        assert!(found.contains(coefficient) && found.width() < 1e-12, "{found}");
    }
}

#[test]
fn a_quadratic_or_a_huge_product_is_not_multiplied_out() {
    for degree in [2, 30] {
        let builder = Builder::new();
        let sum = builder.sum((0..9).map(|j| builder.variable(format!("x{j}"), 0, 1)));
        builder.equal(sum.powi(degree), 1);
        assert!(ShiftedPolynomials::new(&builder.build().unwrap()).is_none());
    }
}
