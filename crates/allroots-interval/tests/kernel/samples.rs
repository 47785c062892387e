//! Numbers, intervals and functions to test with.

use std::cell::RefCell;
use std::f64::consts::FRAC_PI_2;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

use allroots_interval::{Algebra, BinaryFunction, Family, Function, Interval, Polynomial};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

pub(crate) fn config() -> ProptestConfig {
    let given = ProptestConfig::default();
    ProptestConfig {
        cases: if std::env::var_os("PROPTEST_CASES").is_some() { given.cases } else { 30_000 },
        rng_seed: if given.rng_seed == RngSeed::Random { RngSeed::Fixed(1788) } else { given.rng_seed },
        failure_persistence: None,
        ..given
    }
}

fn stepped(x: f64, steps: i32) -> f64 {
    (0..steps.abs()).fold(x, |x, _| if steps < 0 { x.next_down() } else { x.next_up() })
}

/// A finite double.
pub(crate) fn number() -> impl Strategy<Value = f64> {
    let edges = vec![
        0.0,
        5e-324,
        f64::MIN_POSITIVE,
        1e-154,
        0.5,
        1.0,
        2.0,
        708.0,
        709.782712893384,
        745.2,
        1e6,
        1e14,
        1e154,
        f64::MAX,
    ];
    let magnitude = prop_oneof![
        4 => 0.0..4.0,
        2 => (-12.0..12.0).prop_map(|power| 10f64.powf(power)),
        1 => (0..f64::INFINITY.to_bits()).prop_map(f64::from_bits),
        1 => (0..20).prop_map(f64::from),
        1 => Just(0.0),
        2 => (select(edges), -2..=2).prop_map(|(x, steps)| stepped(x, steps).min(f64::MAX)),
        2 => (prop_oneof![0..9, 0..1_000_000], -2..=2).prop_map(|(k, steps)| stepped(f64::from(k) * FRAC_PI_2, steps)),
    ];
    (magnitude, any::<bool>()).prop_map(|(x, negative): (f64, bool)| if negative { -x } else { x })
}

/// An interval and one of its members, which is often an end.
pub(crate) fn around_member() -> impl Strategy<Value = (Interval, f64)> {
    let reach = || {
        prop_oneof![
            3 => Just((0.0, 0.0)),
            3 => (-17.0..1.0).prop_map(|power| (10f64.powf(power), 0.0)),
            4 => number().prop_map(|x| (0.0, x.abs())),
            1 => Just((1.0, 0.0)),
            1 => Just((0.0, f64::INFINITY)),
        ]
    };
    (number(), reach(), reach()).prop_map(|(x, below, above)| {
        let distance = |(relative, absolute): (f64, f64)| relative * x.abs() + absolute;
        (Interval::new(x - distance(below), x + distance(above)), x)
    })
}

pub(crate) fn interval() -> impl Strategy<Value = Interval> {
    around_member().prop_map(|(x, _)| x)
}

/// Members of `x`: its ends, `member`, and a few between.
pub(crate) fn members(x: Interval, member: f64) -> Vec<f64> {
    let (lo, hi) = (x.lo().max(f64::MIN), x.hi().min(f64::MAX));
    let between = (1..8).map(|k| f64::from(k) / 8.0).map(|share| x.clamp(lo * (1.0 - share) + hi * share));
    between.chain([lo, hi, member, x.clamp(0.0)]).collect()
}

pub(crate) fn function() -> impl Strategy<Value = Function> {
    let named: Vec<_> = Function::NAMED.iter().map(|(_, function)| function.clone()).collect();
    let coefficient = prop_oneof![
        (-4..=4).prop_map(|k: i32| Interval::point(k.into())),
        (-300..300).prop_map(|k: i32| Interval::point(k.into()) / 30.0),
    ];
    let polynomial = prop::collection::vec(coefficient, 2..8)
        .prop_filter_map("leading zero", |c: Vec<_>| Polynomial::new(&c));
    prop_oneof![
        18 => select(named),
        4 => special_function(),
        3 => (-7..=9).prop_map(Function::Powi),
        1 => (-30..30).prop_map(|k| Function::Powf(Interval::point(f64::from(2 * k + 1)) / 6.0)),
        2 => polynomial.prop_map(|p| Function::Polynomial(Arc::new(p))),
    ]
}

/// A number that only notes which function is applied to it.
#[derive(Clone, Copy)]
struct Probe<'a>(&'a RefCell<Function>);

macro_rules! ignored {
    ($($operator:ident $method:ident $($other:ty)?;)*) => {$(
        impl $operator for Probe<'_> {
            type Output = Self;

            fn $method(self $(, _: $other)?) -> Self {
                self
            }
        }
    )*};
}

ignored!(Add add Self; Sub sub Self; Mul mul Self; Div div Self; Neg neg;);

impl Algebra for Probe<'_> {
    fn whole(self, _: i32) -> Self {
        self
    }

    fn pi(self) -> Self {
        self
    }

    fn apply(self, function: &Function) -> Self {
        self.0.replace(function.clone());
        self
    }
}

/// A derivative of an elliptic integral, which can be had only from the formula for it.
pub(crate) fn derived(function: Function, order: usize) -> Function {
    (0..order).fold(function, |function, _| {
        let applied = RefCell::new(function.clone());
        function.derivative_formula(Probe(&applied), Probe(&applied));
        applied.into_inner()
    })
}

/// A function with an order, or one of the gamma function's relatives.
pub(crate) fn special_function() -> impl Strategy<Value = Function> {
    let kinds = vec![Family::BesselJ, Family::BesselY, Family::BesselI, Family::BesselK];
    let twice_the_order = prop_oneof![4 => -7..=7, 1 => -400..=400];
    prop_oneof![
        8 => (select(kinds), twice_the_order).prop_map(|(kind, n)| kind.of_order(f64::from(n) / 2.0).unwrap()),
        1 => (0..=6u8).prop_map(|n| Family::Polygamma.of_order(n.into()).unwrap()),
        1 => (select(vec![Function::Ellipk, Function::Ellipe]), 0..4usize).prop_map(|(f, n)| derived(f, n)),
        1 => select(vec![Function::Gamma, Function::Lgamma]),
    ]
}

/// Whether inari's range for it is the tightest there is. Some are put together from several operations.
#[cfg(feature = "inari")]
pub(crate) fn has_tightest_reference(function: &Function) -> bool {
    use Function::{Cot, Csc, Normcdf, Sec, Xlogx};
    function.has_reference()
        && !matches!(function, Function::Polynomial(_) | Cot | Csc | Normcdf | Sec | Xlogx)
}

#[cfg(not(feature = "inari"))]
pub(crate) fn has_tightest_reference(_: &Function) -> bool {
    false
}

pub(crate) fn binary_function() -> impl Strategy<Value = BinaryFunction> {
    let named = BinaryFunction::NAMED.iter().map(|&(_, function)| function);
    select(named.chain([BinaryFunction::Pow]).collect::<Vec<_>>())
}

/// An enclosure of the true value, or the empty set where there is none. Where MPFR has the
/// function it is independent of the kernel. Otherwise it is the kernel's own at that point.
pub(crate) fn value_at(function: &Function, x: f64) -> Interval {
    #[cfg(feature = "inari")]
    if function.has_reference() {
        return function.reference_range(Interval::point(x).into()).interval().unwrap().into();
    }
    function.range(Interval::point(x))
}

pub(crate) fn binary_value_at(function: BinaryFunction, a: f64, b: f64) -> Interval {
    let (a, b) = (Interval::point(a), Interval::point(b));
    #[cfg(feature = "inari")]
    return function.reference_range(a.into(), b.into()).interval().unwrap().into();
    #[cfg(not(feature = "inari"))]
    function.range(a, b)
}
