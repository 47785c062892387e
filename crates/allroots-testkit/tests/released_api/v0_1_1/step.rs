//! `allroots-step` 0.1.1.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use allroots_interval::Interval;
use allroots_step::{Decimal, NotADecimal, Precise, Solution, Stability};
use allroots_step::step::{Cell, Judge, Log, Stop};

mod judge {
    use super::*;
    fn resolve<This: Judge>(this: &mut This, argument_1: &[Interval]) -> Option<Vec<Solution>> { This::resolve(this, argument_1) }
    fn sees_continuum<This: Judge>(this: &mut This, argument_1: &[Interval]) -> bool { This::sees_continuum(this, argument_1) }
    fn stop_on<This: Judge>(this: &mut This, argument_1: &Stop) { This::stop_on(this, argument_1) }
}

mod cell {
    use super::*;
    fn node_ranges(this: &Cell) -> &[Interval] { Cell::node_ranges(this) }
    fn node_ranges_mut(this: &mut Cell) -> &mut Vec<Interval> { Cell::node_ranges_mut(this) }
}

mod log {
    use super::*;
    fn field_wants_one_solution(this: Log) -> bool { this.wants_one_solution }
}

mod decimal {
    use super::*;
    fn enclosure(this: &Decimal) -> Interval { Decimal::enclosure(this) }
    implements!([] Decimal => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq);
    implements!([] Decimal => Eq + Hash + FromStr<Err = NotADecimal> + Ord + PartialOrd + Display);
}

mod not_a_decimal {
    use super::*;
    implements!([] NotADecimal => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] NotADecimal => Eq + Error + Display);
}

mod precise {
    use super::*;
    fn field_enclosure(this: Precise) -> Vec<[Decimal; 2]> { this.enclosure }
    fn field_isolation(this: Precise) -> Option<Vec<[Decimal; 2]>> { this.isolation }
    fn field_values(this: Precise) -> Vec<Option<[Decimal; 2]>> { this.values }
    fn new(enclosure: Vec<[Decimal; 2]>) -> Precise { Precise::new(enclosure) }
    fn point(this: &Precise) -> Vec<String> { Precise::point(this) }
    implements!([] Precise => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
}

mod solution {
    use super::*;
    fn field_multiplicity(this: Solution) -> Option<u32> { this.multiplicity }
    fn field_precise(this: Solution) -> Option<Precise> { this.precise }
    fn field_stability(this: Solution) -> Option<Stability> { this.stability }
    fn field_unstable_directions(this: Solution) -> Option<usize> { this.unstable_directions }
    fn field_eigenvalues(this: Solution) -> Vec<(f64, f64)> { this.eigenvalues }
    fn field_values(this: Solution) -> Vec<Option<Interval>> { this.values }
    fn is_isolated(this: &Solution) -> bool { Solution::is_isolated(this) }
}

mod stability {
    use super::*;
    const _: Stability = Stability::Stable;
    const _: Stability = Stability::Unstable;
    const _: Stability = Stability::Unknown;
    fn name(this: Stability) -> &'static str { Stability::name(this) }
    implements!([] Stability => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Stability => Eq + Hash + Display);
}
