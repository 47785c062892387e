//! `allroots-search` 0.1.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::num::NonZeroUsize;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::time::Instant;

use allroots_interval::Interval;
use allroots_model::Solution;
use allroots_model::step::{Judge, Splitter, Step, Stop};
use allroots_search::{Ending, Limits, Order, Part, Pipeline, Scale, Search, Statistics, Widest};

mod scale {
    use super::*;
    fn new(bounds: &[Interval]) -> Scale { Scale::new(bounds) }
    fn side(this: &Scale, variable: usize, range: Interval) -> f64 { Scale::side(this, variable, range) }
    fn size(this: &Scale, bounds: &[Interval]) -> f64 { Scale::size(this, bounds) }
    fn widest(this: &Scale, bounds: &[Interval]) -> (usize, f64) { Scale::widest(this, bounds) }
    implements!([] Scale => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod widest {
    use super::*;
    fn new(bounds: &[Interval]) -> Widest { Widest::new(bounds) }
    implements!([] Widest => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Splitter);
}

mod ending {
    use super::*;
    const _: Ending = Ending::Complete;
    const _: Ending = Ending::FirstSolution;
    const _: Ending = Ending::Cancelled;
    const _: Ending = Ending::TimeLimit;
    const _: Ending = Ending::NodeLimit;
    const _: Ending = Ending::Paused;
    const _: Ending = Ending::PartsMissing;
    implements!([] Ending => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Ending => Eq);
}

mod limits {
    use super::*;
    fn field_stop(this: Limits) -> Stop { this.stop }
    fn field_pause(this: Limits) -> Option<Instant> { this.pause }
    fn field_nodes(this: Limits) -> Option<u64> { this.nodes }
    fn field_first(this: Limits) -> bool { this.first }
    implements!([] Limits => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
}

mod part {
    use super::*;
    fn field_ranges(this: Part) -> Vec<Interval> { this.ranges }
    fn field_share(this: Part) -> f64 { this.share }
    fn new(ranges: Vec<Interval>, share: f64) -> Part { Part::new(ranges, share) }
    implements!([] Part => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
}

mod search {
    use super::*;
    fn new(bounds: &[Interval], order: Order, pipeline: impl Fn() -> Pipeline + Send + Sync + 'static) -> Search { Search::new(bounds, order, pipeline) }
    fn threads(this: Search, threads: NonZeroUsize) -> Search { Search::threads(this, threads) }
    fn resuming(this: Search, parts: Vec<Part>, found: Vec<Solution>) -> Search { Search::resuming(this, parts, found) }
    fn run(this: &mut Search, limits: &Limits) -> Ending { Search::run(this, limits) }
    fn is_complete(this: &Search) -> bool { Search::is_complete(this) }
    fn progress(this: &Search) -> f64 { Search::progress(this) }
    fn pending(this: &Search) -> Vec<Part> { Search::pending(this) }
    fn found(this: &Search) -> &[Arc<Solution>] { Search::found(this) }
    fn solutions(this: &mut Search) -> Vec<Solution> { Search::solutions(this) }
    fn statistics(this: &Search) -> Statistics { Search::statistics(this) }
    implements!([] Search => Send + Unpin + Debug);
}

mod statistics {
    use super::*;
    fn field_nodes(this: Statistics) -> u64 { this.nodes }
    fn field_seconds(this: Statistics) -> f64 { this.seconds }
    fn field_counters(this: Statistics) -> BTreeMap<String, u64> { this.counters }
    implements!([] Statistics => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq);
}

mod order {
    use super::*;
    const _: Order = Order::DepthFirst;
    const _: Order = Order::BestFirst;
    implements!([] Order => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Order => Eq);
}

mod pipeline {
    use super::*;
    fn new(splitter: impl Splitter + 'static, judge: impl Judge + 'static) -> Pipeline { Pipeline::new(splitter, judge) }
    fn then(this: Pipeline, step: impl Step + 'static) -> Pipeline { Pipeline::then(this, step) }
    fn first(this: Pipeline, step: impl Step + 'static) -> Pipeline { Pipeline::first(this, step) }
    implements!([] Pipeline => Send + Unpin + Debug);
}
