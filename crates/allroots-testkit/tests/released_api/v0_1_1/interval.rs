//! What 0.1.1 adds to `allroots-interval`.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_interval::{
    BinaryFunction, Custom, CustomFunction, Family, Function, Interval, Regularity, Violation,
};

mod binary_function {
    use super::*;
    const _: BinaryFunction = BinaryFunction::Hypot;
    const _: BinaryFunction = BinaryFunction::Xlogy;
}

mod custom {
    use super::*;
    fn check(this: &Custom, domain: Interval) -> Result<(), Violation> { Custom::check(this, domain) }
    fn new(function: impl CustomFunction) -> Custom { Custom::new(function) }
    fn name(this: &Custom) -> &str { Custom::name(this) }
    implements!([] Custom => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + PartialEq + Eq + Hash + Debug);
}

mod custom_function {
    use super::*;
    implements!([This: CustomFunction] This => Send + Sync + RefUnwindSafe + 'static);
    fn as_object(_: &dyn CustomFunction) {}
    fn name<This: CustomFunction>(this: &This) -> &str { This::name(this) }
    fn value<This: CustomFunction>(this: &This, x: f64) -> f64 { This::value(this, x) }
    fn range<This: CustomFunction>(this: &This, x: Interval) -> Interval { This::range(this, x) }
    fn regularity<This: CustomFunction>(this: &This, x: Interval) -> Regularity { This::regularity(this, x) }
    fn derivative<This: CustomFunction>(this: &This, x: Interval) -> Interval { This::derivative(this, x) }
    fn second_derivative<This: CustomFunction>(this: &This, x: Interval) -> Interval { This::second_derivative(this, x) }
    fn preimage<This: CustomFunction>(this: &This, y: Interval, x: Interval) -> Interval { This::preimage(this, y, x) }
    struct Mine;
    impl CustomFunction for Mine {
        fn name(&self) -> &str { unreachable!() }
        fn value(&self, _: f64) -> f64 { unreachable!() }
        fn range(&self, _: Interval) -> Interval { unreachable!() }
        fn regularity(&self, _: Interval) -> Regularity { unreachable!() }
        fn derivative(&self, _: Interval) -> Interval { unreachable!() }
    }
}

mod family {
    use super::*;
    const _: Family = Family::BesselJ;
    const _: Family = Family::BesselY;
    const _: Family = Family::BesselI;
    const _: Family = Family::BesselK;
    const _: Family = Family::Polygamma;
    fn of_order(this: Family, order: f64) -> Option<Function> { Family::of_order(this, order) }
    implements!([] Family => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Family => Eq + Hash);
}

mod function {
    use super::*;
    const _: Function = Function::Expm1;
    const _: Function = Function::Log1p;
    const _: Function = Function::Cot;
    const _: Function = Function::Sec;
    const _: Function = Function::Csc;
    const _: Function = Function::Erfc;
    const _: Function = Function::Normcdf;
    const _: Function = Function::Xlogx;
    const _: Function = Function::Gamma;
    const _: Function = Function::Lgamma;
    const _: Function = Function::Digamma;
    const _: Function = Function::Lambertw;
    const _: Function = Function::Lambertwm1;
    const _: Function = Function::Ellipk;
    const _: Function = Function::Ellipe;
    fn variant_custom(a: Custom) -> Function { Function::Custom(a) }
}

mod violation {
    use super::*;
    fn field_method(this: Violation) -> &'static str { this.method }
    fn field_argument(this: Violation) -> Interval { this.argument }
    implements!([] Violation => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Display);
    implements!([] Violation => Error);
}

mod interval {
    use super::*;
    fn expm1(this: Interval) -> Interval { Interval::expm1(this) }
    fn log1p(this: Interval) -> Interval { Interval::log1p(this) }
    fn cot(this: Interval) -> Interval { Interval::cot(this) }
    fn sec(this: Interval) -> Interval { Interval::sec(this) }
    fn csc(this: Interval) -> Interval { Interval::csc(this) }
    fn erfc(this: Interval) -> Interval { Interval::erfc(this) }
    fn normcdf(this: Interval) -> Interval { Interval::normcdf(this) }
    fn xlogx(this: Interval) -> Interval { Interval::xlogx(this) }
    fn gamma(this: Interval) -> Interval { Interval::gamma(this) }
    fn lgamma(this: Interval) -> Interval { Interval::lgamma(this) }
    fn digamma(this: Interval) -> Interval { Interval::digamma(this) }
    fn lambertw(this: Interval) -> Interval { Interval::lambertw(this) }
    fn lambertwm1(this: Interval) -> Interval { Interval::lambertwm1(this) }
    fn ellipk(this: Interval) -> Interval { Interval::ellipk(this) }
    fn ellipe(this: Interval) -> Interval { Interval::ellipe(this) }
}
