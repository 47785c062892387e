//! What each function claims of an interval holds at the members of that interval.

use allroots_interval::{BinaryFunction, Function, Inflections, Interval, Regularity};
use proptest::prelude::*;

use crate::samples::{
    around_member, binary_function, binary_value_at, config, function, interval, members, number, value_at,
};

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_range_holds_every_value(f in function(), (x, member) in around_member()) {
        for t in members(x, member) {
            let value = value_at(&f, t);
            prop_assert!(value.is_empty() || value.meets(f.range(x)), "{value} at {t}");
            prop_assert!(!value.is_empty() || f.regularity(x) == Regularity::Partial, "undefined at {t}");
        }
    }

    #[test]
    fn the_preimage_keeps_every_argument(f in function(), (x, member) in around_member(), more in interval()) {
        let value = value_at(&f, member);
        if !value.is_empty() {
            prop_assert!(f.preimage(value, x).contains(member));
            prop_assert!(f.preimage(value.hull(more), x).contains(member));
        }
    }

    #[test]
    fn the_derivatives_hold_every_divided_difference(f in function(), (x, member) in around_member()) {
        let chord = |s: f64, t: f64| (value_at(&f, s) - value_at(&f, t)) / (Interval::point(s) - t);
        let (first, second) = (f.derivative(x), f.second_derivative(x));
        let end = x.lo().max(f64::MIN);
        for t in members(x, member) {
            let slope = chord(t, member);
            prop_assert!(slope.is_empty() || slope.meets(first), "{slope} to {t}");
            let bend = 2.0 * (slope - chord(member, end)) / (Interval::point(t) - end);
            prop_assert!(bend.is_empty() || bend.meets(second), "{bend} to {t}");
        }
    }

    #[test]
    fn the_tilted_range_holds_every_tilted_value(f in function(), (x, member) in around_member(), any in number()) {
        // The tangent at the member makes it a stationary point, which is the case that can be missed.
        for slope in [any, f.derivative(Interval::point(member)).mid()] {
            let range = f.tilted_range(slope, x);
            for t in members(x, member) {
                let value = value_at(&f, t) - slope * Interval::point(t);
                prop_assert!(value.is_empty() || value.meets(range), "slope {slope}: {value} at {t} is outside {range}");
            }
        }
    }

    #[test]
    fn binary_functions_hold_at_their_members(f in binary_function(), (a, s) in around_member(), (b, t) in around_member()) {
        let value = binary_value_at(f, s, t);
        if value.is_empty() {
            prop_assert_eq!(f.regularity(a, b), Regularity::Partial);
            return Ok(());
        }
        prop_assert!(value.meets(f.range(a, b)));
        let [narrow_a, narrow_b] = f.preimage(value, a, b);
        prop_assert!(narrow_a.contains(s) && narrow_b.contains(t));
        let [by_a, by_b] = f.gradient(a, b);
        for (u, v) in members(a, s).into_iter().zip(members(b, t).into_iter().rev()) {
            let step = binary_value_at(f, u, v) - value;
            prop_assert!(step.is_empty() || step.meets(by_a * (Interval::point(u) - s) + by_b * (Interval::point(v) - t)));
        }
    }

    #[test]
    fn the_hessian_holds_every_change_of_gradient(f in binary_function(), (a, s) in around_member(), (b, t) in around_member()) {
        let [aa, ab, bb] = f.hessian(a, b);
        let (u, v) = (Interval::point(a.mid()), Interval::point(b.mid()));
        let (from, to) = (f.gradient(s.into(), t.into()), f.gradient(u, v));
        // At a tie, either side's gradient is that of the point alone.
        if !matches!(f, BinaryFunction::Min | BinaryFunction::Max) && f.regularity(a, b) == Regularity::Smooth {
            prop_assert!((to[0] - from[0]).meets(aa * (u - s) + ab * (v - t)));
            prop_assert!((to[1] - from[1]).meets(ab * (u - s) + bb * (v - t)));
        }
    }
}

#[test]
fn values_agree_with_the_standard_library() {
    type Plain = fn(f64) -> f64;
    let pairs: [(Function, Plain); 17] = [
        (Function::Sqrt, f64::sqrt),
        (Function::Cbrt, f64::cbrt),
        (Function::Exp, f64::exp),
        (Function::Ln, f64::ln),
        (Function::Log10, f64::log10),
        (Function::Sin, f64::sin),
        (Function::Cos, f64::cos),
        (Function::Tan, f64::tan),
        (Function::Asin, f64::asin),
        (Function::Acos, f64::acos),
        (Function::Atan, f64::atan),
        (Function::Sinh, f64::sinh),
        (Function::Cosh, f64::cosh),
        (Function::Tanh, f64::tanh),
        (Function::Asinh, f64::asinh),
        (Function::Acosh, f64::acosh),
        (Function::Atanh, f64::atanh),
    ];
    for (function, plain) in pairs {
        for x in (-300..300).map(|k| f64::from(k) * 0.013 + 0.005) {
            let (range, expected) = (function.range(x.into()), plain(x));
            assert_eq!(range.is_empty(), expected.is_nan(), "{function:?} at {x}");
            assert!(
                range.is_empty() || range.radius_from(expected) <= 1e-13 * expected.abs(),
                "{function:?} at {x}"
            );
        }
    }
}

#[test]
fn preimages_and_tilted_ranges_are_tight_on_monotone_stretches() {
    let smooth =
        Function::NAMED.iter().map(|(_, f)| f.clone()).chain([Function::Powi(5), Function::Powi(-2)]);
    for f in smooth.filter(|f| !matches!(f, Function::Sign | Function::Floor | Function::Ceil)) {
        let x = match f {
            Function::Acosh | Function::Xlogx => Interval::new(0.2, 0.9) + 1.0,
            Function::Lambertwm1 => Interval::new(-0.3, -0.1),
            _ => Interval::new(0.2, 0.9),
        };
        assert!(f.preimage(f.range(x.mid().into()), x).width() < 1e-13, "{f:?}");
        let slope = (f.value(x.hi()) - f.value(x.lo())) / x.width();
        let samples = (0..=1000).map(|k| x.lo() + x.width() * f64::from(k) / 1000.0);
        let sampled = samples.fold(Interval::EMPTY, |hull, t| hull.hull((f.value(t) - slope * t).into()));
        assert!(f.tilted_range(slope, x).width() < sampled.width() + 1e-4, "{f:?}");
    }
}

/// Points of moderate size, none of them a kink or a jump, at which `f` is smooth.
fn smooth_points(f: &Function) -> Vec<f64> {
    let points = (-1600..1600).map(|k| f64::from(k) * 0.00325 + 0.00511);
    points.filter(|&x| f.regularity(x.into()) == Regularity::Smooth).collect()
}

#[test]
fn the_formula_of_each_derivative_agrees_with_its_enclosure() {
    for (name, f) in Function::NAMED {
        let points = smooth_points(f);
        assert!(points.len() > 100, "{name}");
        for x in points.into_iter().map(Interval::point) {
            let formula = f.derivative_formula(x, f.range(x)).unwrap();
            assert!(formula.meets(f.derivative(x)), "{name} at {x}");
            assert!(formula.width() <= 1e-10 * formula.magnitude(), "{name} at {x}");
        }
    }
}

#[test]
fn the_curvature_changes_sign_only_at_a_stated_inflection() {
    for (name, f) in Function::NAMED {
        for pair in smooth_points(f).windows(2) {
            let between = Interval::new(pair[0], pair[1]);
            let product = f.second_derivative(pair[0].into()) * f.second_derivative(pair[1].into());
            let is_stated = match f.inflections() {
                Inflections::None => false,
                Inflections::AtZero => between.contains(0.0),
                Inflections::EveryPi { phase } => (between - phase * Interval::PI).sin().contains(0.0),
                Inflections::At(point) => between.contains(point),
                Inflections::Apart { .. } | Inflections::Unknown => continue,
            };
            if f.regularity(between).is_continuous() {
                assert_eq!(product.hi() < 0.0, is_stated, "{name} on {between}");
            }
        }
    }
}

#[test]
fn poles_jumps_and_cuts_are_flagged() {
    let regularity = |f: Function, lo, hi| f.regularity(Interval::new(lo, hi));
    assert_eq!(regularity(Function::Tan, 1.5, 1.6), Regularity::Partial);
    assert_eq!(regularity(Function::Tan, 1.6, 4.7), Regularity::Smooth);
    assert_eq!(regularity(Function::Powi(-1), 0.0, 1.0), Regularity::Partial);
    assert_eq!(regularity(Function::Sqrt, 0.0, 1.0), Regularity::Continuous);
    assert_eq!(regularity(Function::Floor, 0.5, 1.0), Regularity::Defined);
    assert_eq!(regularity(Function::Floor, 1.0, 1.5), Regularity::Smooth);
    assert_eq!(regularity(Function::Abs, -1.0, 1.0), Regularity::Continuous);
    assert_eq!(
        BinaryFunction::Atan2.regularity(Interval::PLUS_MINUS_ONE, -Interval::ONE),
        Regularity::Defined
    );
}

#[test]
fn a_polynomial_is_tilted_tightly_by_its_slope_at_an_end() {
    let coefficients = [1.0, 4.0, 0.0, -5.0, 0.0, 1.0].map(Interval::point);
    let quintic = Function::Polynomial(allroots_interval::Polynomial::new(&coefficients).unwrap().into());
    // It is convex here, so it lies above its tangent.
    let x = Interval::new(-1.2237701462958346, -0.784821264991507);
    let slope = quintic.derivative(x.lo().into()).mid();
    assert!(quintic.tilted_range(slope, x).lo() > quintic.value(x.lo()) - slope * x.lo() - 1e-9);
}
