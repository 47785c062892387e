//! `allroots-homotopy` 0.1.1.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_homotopy::{Bound, Count, Solver};
use allroots_interval::Interval;
use allroots_polynomial::PolynomialSystem;
use allroots_step::step::Stop;

mod bound {
    use super::*;
    const _: Bound = Bound::Given;
    const _: Bound = Bound::Bezout;
    const _: Bound = Bound::Bernstein;
    implements!([] Bound => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Bound => Eq);
}

mod count {
    use super::*;
    fn field_bound(this: Count) -> Bound { this.bound }
    fn field_roots(this: Count) -> usize { this.roots }
    fn field_real_boxes(this: Count) -> Vec<Vec<Interval>> { this.real_boxes }
    fn field_may_hold_poles(this: Count) -> bool { this.may_hold_poles }
    implements!([] Count => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod solver {
    use super::*;
    fn new(system: &PolynomialSystem, most_paths: usize) -> Option<Solver> { Solver::new(system, most_paths) }
    fn solve(this: &Solver, stop: &Stop) -> Option<Count> { Solver::solve(this, stop) }
    fn advance(this: &Solver, work: u64, stop: &Stop) -> u64 { Solver::advance(this, work, stop) }
    fn limit_to(this: &Solver, roots: usize) { Solver::limit_to(this, roots) }
    fn proved_roots(this: &Solver) -> usize { Solver::proved_roots(this) }
    fn work(this: &Solver) -> u64 { Solver::work(this) }
    fn count(this: &Solver) -> Option<Count> { Solver::count(this) }
    implements!([] Solver => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug);
}
