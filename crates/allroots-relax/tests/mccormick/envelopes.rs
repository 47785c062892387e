//! Each function alone, against the hull of points on its graph.

use std::sync::Arc;

use allroots_interval::{BinaryFunction, Family, Function, Interval, Polynomial};
use allroots_relax::McCormick;
use fastrand::Rng;

use crate::{assert_close, member, within};

fn functions() -> Vec<Function> {
    let polynomials: [&[f64]; 4] = [
        &[0.0, 0.3, -2.0, 0.0, 1.0],
        &[1.0, 4.0, 0.0, -5.0, 0.0, 1.0],
        &[-1.0, 4.0, -6.0, 4.0, -1.0],
        &[0.0, -36.0, 1.0, 49.0, 0.0, -14.0, 0.0, 1.0],
    ];
    let polynomials = polynomials.map(|coefficients| {
        let enclosed: Vec<_> = coefficients.iter().map(|&c| Interval::point(c)).collect();
        Function::Polynomial(Arc::new(Polynomial::new(&enclosed).unwrap()))
    });
    let named = Function::NAMED.iter().map(|(_, function)| function.clone());
    let powers = [-0.5, 0.3, 1.75].map(|exponent| Function::Powf(exponent.into()));
    let orders = [
        (Family::BesselJ, 0.0),
        (Family::BesselY, 1.5),
        (Family::BesselI, 1.0),
        (Family::BesselK, 2.0),
        (Family::Polygamma, 2.0),
    ];
    let named = named.chain(orders.map(|(family, order)| family.of_order(order).unwrap()));
    named.chain((-3..=7).map(Function::Powi)).chain(powers).chain(polynomials).collect()
}

fn relax(function: &Function, range: Interval, at: f64) -> McCormick<1> {
    McCormick::variables([range], [at])[0].apply(function)
}

/// The height of the lower convex hull of the points, at each of them.
fn lower_hull(points: &[(f64, f64)]) -> Vec<f64> {
    let slope = |a: (f64, f64), b: (f64, f64)| (b.1 - a.1) / (b.0 - a.0);
    let mut hull: Vec<(f64, f64)> = Vec::new();
    for &point in points {
        while matches!(hull[..], [.., a, b] if slope(a, b) >= slope(b, point)) {
            hull.pop();
        }
        hull.push(point);
    }
    let height = |&(x, _): &(f64, f64)| {
        let k = hull.partition_point(|corner| corner.0 < x).max(1);
        hull[k - 1].1 + slope(hull[k - 1], hull[k]) * (x - hull[k - 1].0)
    };
    points.iter().map(height).collect()
}

#[test]
fn every_continuous_function_gets_its_true_envelopes() {
    const STEPS: usize = 4000;
    let rng = &mut Rng::with_seed(1);
    for function in functions() {
        let mut checked = 0;
        for round in 0..90 {
            let reach = match function {
                Function::Lambertwm1 => Interval::new(-0.36, 0.0),
                // Their inflections are searched for only on a few waves.
                Function::Bessel(_) if round % 3 == 2 => Interval::new(0.0, 11.0),
                _ => Interval::symmetric([1.0, 3.5, 25.0][round % 3]),
            };
            let range = within(rng, reach);
            let is_tame = function.derivative(range).magnitude() * range.width()
                < 300.0 * function.range(range).width();
            if range.is_point()
                || !(is_tame || function.regularity(range).is_continuous() && range.magnitude() == 1.0)
            {
                continue;
            }
            let grid = (0..=STEPS).map(|k| range.clamp(range.lo() + range.width() * k as f64 / STEPS as f64));
            let scale = function.range(range).width();
            for sign in [1.0, -1.0] {
                let points: Vec<_> = grid.clone().map(|x| (x, sign * function.value(x))).collect();
                for (&(x, _), hull) in points.iter().zip(lower_hull(&points)).step_by(125) {
                    let relaxed = sign * relax(&function, range, x);
                    let gap = (hull - relaxed.convex()) / scale.max(1e-6);
                    assert!((-1e-8..2e-3).contains(&gap), "{sign} {function:?} on {range} at {x}: {gap}");
                    let proved = relaxed.lower_bound(&[range]).range(&[x.into()]).lo();
                    let loss = (relaxed.convex() - proved) / scale.max(1e-6);
                    assert!(loss.abs() < 1e-6, "{sign} {function:?} on {range} at {x}: loses {loss}");
                }
            }
            checked += 1;
        }
        let is_step = matches!(function, Function::Sign | Function::Floor | Function::Ceil);
        assert!(is_step || checked >= 3, "{function:?} was checked {checked} times");
    }
}

/// Of any size, and often with an end at zero, of zero width, or unbounded.
fn awkward_range(rng: &mut Rng) -> Interval {
    let scale = 10f64.powi(if rng.u8(..4) == 0 { rng.i32(-320..=307) } else { rng.i32(-1..=2) });
    let range = within(rng, Interval::symmetric(scale));
    match rng.u8(..12) {
        0 => range.lo().into(),
        1 => Interval::new(range.lo(), range.lo().next_up()),
        2 => Interval::ZERO.hull(range.lo().into()),
        3 => range.hull(f64::INFINITY.into()),
        _ => range,
    }
}

fn assert_bounds<const N: usize>(
    rng: &mut Rng,
    name: &dyn std::fmt::Debug,
    relax: impl Fn([McCormick<N>; N]) -> McCormick<N>,
    enclose: impl Fn([Interval; N]) -> Interval,
) {
    for _ in 0..1500 {
        let bounds = [(); N].map(|()| awkward_range(rng));
        let mut point = || {
            bounds.map(|side| member(rng, side.intersect(Interval::symmetric(1e307).hull(side.lo().into()))))
        };
        let at = point();
        let relaxed = relax(McCormick::variables(bounds, at));
        assert!(!relaxed.convex().is_nan() && !relaxed.concave().is_nan());
        let (below, above) = (relaxed.lower_bound(&bounds), relaxed.upper_bound(&bounds));
        for x in [at, point(), point()].map(|x| x.map(Interval::point)) {
            let value = enclose(x);
            let holds = below.range(&x).lo() <= value.hi() && value.lo() <= above.range(&x).hi();
            assert!(holds || value.is_empty(), "{name:?} on {bounds:?} from {at:?} at {x:?}");
        }
    }
}

#[test]
fn the_affine_bounds_hold_on_any_interval() {
    let rng = &mut Rng::with_seed(2);
    for function in functions() {
        assert_bounds(rng, &function, |[x]| x.apply(&function), |[x]| function.range(x));
    }
    for function in [BinaryFunction::Pow].into_iter().chain(BinaryFunction::NAMED.iter().map(|row| row.1)) {
        assert_bounds(rng, &function, |[a, b]| a.apply_binary(function, b), |[a, b]| function.range(a, b));
    }
    assert_bounds(rng, &"product", |[a, b]| a * b, |[a, b]| a * b);
    assert_bounds(rng, &"quotient", |[a, b]| a / b, |[a, b]| a / b);
}

#[test]
fn a_reciprocal_is_concave_on_negative_numbers_and_flat_across_its_pole() {
    let negative = relax(&Function::Powi(-1), Interval::new(-4.0, -1.0), -2.0);
    assert_close(negative.convex(), -0.75);
    assert_close(negative.concave(), -0.5);
    let across = relax(&Function::Powi(-1), Interval::PLUS_MINUS_ONE, 0.5);
    assert_eq!((across.convex(), across.concave()), (f64::NEG_INFINITY, f64::INFINITY));
}

#[test]
fn an_interval_of_zero_width_gives_the_value() {
    for function in functions() {
        let x = match function {
            Function::Acosh => 1.5,
            Function::Lambertwm1 => -0.2,
            _ => 0.5,
        };
        let relaxed = relax(&function, x.into(), x);
        assert_close(relaxed.convex(), function.value(x));
        assert_close(relaxed.concave(), function.value(x));
    }
}

#[test]
fn a_function_is_relaxed_on_the_part_of_the_range_where_it_is_defined() {
    let root = relax(&Function::Sqrt, Interval::new(-1.0, 4.0), 1.0);
    assert_close(root.convex(), 0.5);
    assert_close(root.concave(), 1.0);
}
