//! Functions defined as a user would define them, for the random systems.

use std::sync::LazyLock;

use allroots::{Custom, CustomFunction, Interval, Regularity};

/// `atan(sinh(x))`: smooth, with every optional method.
struct Gudermannian;

impl CustomFunction for Gudermannian {
    fn name(&self) -> &str {
        "gd"
    }

    fn value(&self, x: f64) -> f64 {
        x.sinh().atan()
    }

    fn range(&self, x: Interval) -> Interval {
        x.sinh().atan()
    }

    fn regularity(&self, _: Interval) -> Regularity {
        Regularity::Smooth
    }

    fn derivative(&self, x: Interval) -> Interval {
        x.cosh().recip()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        -x.tanh() / x.cosh()
    }

    fn preimage(&self, y: Interval, _: Interval) -> Interval {
        y.intersect(Interval::symmetric(Interval::HALF_PI.hi())).tan().asinh()
    }
}

/// `|x| + x²`: curved on both sides of a kink.
struct Notch;

impl CustomFunction for Notch {
    fn name(&self) -> &str {
        "notch"
    }

    fn value(&self, x: f64) -> f64 {
        x.abs() + x * x
    }

    fn range(&self, x: Interval) -> Interval {
        x.abs() + x.sqr()
    }

    fn regularity(&self, x: Interval) -> Regularity {
        if x.contains(0.0) { Regularity::Continuous } else { Regularity::Smooth }
    }

    fn derivative(&self, x: Interval) -> Interval {
        allroots::interval::Function::Abs.derivative(x) + 2.0 * x
    }

    fn second_derivative(&self, _: Interval) -> Interval {
        Interval::point(2.0)
    }
}

/// `ln(2 - x) / x`: a pole and a domain, with no optional method.
struct LogQuotient;

impl CustomFunction for LogQuotient {
    fn name(&self) -> &str {
        "log_quotient"
    }

    fn value(&self, x: f64) -> f64 {
        (2.0 - x).ln() / x
    }

    fn range(&self, x: Interval) -> Interval {
        (2.0 - x).ln() / x
    }

    fn regularity(&self, x: Interval) -> Regularity {
        if x.hi() < 2.0 && !x.contains(0.0) { Regularity::Smooth } else { Regularity::Partial }
    }

    fn derivative(&self, x: Interval) -> Interval {
        -((2.0 - x).recip() + self.range(x)) / x
    }
}

/// A smooth function, one with a kink, and one with a pole and a domain.
pub static CUSTOM_FUNCTIONS: LazyLock<[Custom; 3]> =
    LazyLock::new(|| [Custom::new(Gudermannian), Custom::new(Notch), Custom::new(LogQuotient)]);
