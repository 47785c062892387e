//! `allroots-newton` 0.1.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_interval::Interval;
use allroots_model::{Reason, Solution, System};
use allroots_model::step::{Contractor, Judge, Stop};
use allroots_newton::{
    ClassicalTest, DampedNewton, Dogleg, EmptyRegion, Exclusion, Expansion, Gap, Grown, Image, Inflation,
    IntervalNewton, MidpointInverse, NewtonFailure, NewtonOperator, Polytope, Preconditioner, Preconditioning,
    Prover, QuadraticBounds, RootRegions, Sweep, Unproved, Witness,
};

mod classical_test {
    use super::*;
    const _: ClassicalTest = ClassicalTest::Kantorovich;
    const _: ClassicalTest = ClassicalTest::KahanWithJacobian;
    const _: ClassicalTest = ClassicalTest::KahanWithSlopes;
    const _: ClassicalTest = ClassicalTest::RegularJacobian;
    const _: ClassicalTest = ClassicalTest::RegularSlopes;
    fn largest_radius(this: ClassicalTest, system: &System, root: &[Interval], most: f64) -> f64 { ClassicalTest::largest_radius(this, system, root, most) }
    implements!([] ClassicalTest => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] ClassicalTest => Eq + Hash);
}

mod damped_newton {
    use super::*;
    fn new(system: &System) -> DampedNewton { DampedNewton::new(system) }
    fn with_limits(this: DampedNewton, most_iterations: usize, tolerance: f64) -> DampedNewton { DampedNewton::with_limits(this, most_iterations, tolerance) }
    fn solve(this: &mut DampedNewton, point: &mut [f64], bounds: &[Interval]) -> Result<usize, NewtonFailure> { DampedNewton::solve(this, point, bounds) }
    implements!([] DampedNewton => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug);
}

mod newton_failure {
    use super::*;
    const _: NewtonFailure = NewtonFailure::NotSquare;
    const _: NewtonFailure = NewtonFailure::Singular;
    const _: NewtonFailure = NewtonFailure::NoStep;
    const _: NewtonFailure = NewtonFailure::LeftBox;
    const _: NewtonFailure = NewtonFailure::IterationLimit;
    implements!([] NewtonFailure => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] NewtonFailure => Eq + Error + Display);
}

mod dogleg {
    use super::*;
    fn new(system: &System) -> Dogleg { Dogleg::new(system) }
    fn evaluations(this: &Dogleg) -> u64 { Dogleg::evaluations(this) }
    fn find(this: &mut Dogleg, region: &[Interval]) -> Option<Vec<f64>> { Dogleg::find(this, region) }
    implements!([] Dogleg => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug);
}

mod empty_region {
    use super::*;
    fn field_exclusion(this: EmptyRegion) -> Vec<Interval> { this.exclusion }
    fn field_radius(this: EmptyRegion) -> f64 { this.radius }
    implements!([] EmptyRegion => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
}

mod exclusion {
    use super::*;
    fn grow_around_root(this: &mut Exclusion, centre: &[f64], direction: Option<&[f64]>, limit: &[Interval]) -> Result<Grown, Unproved> { Exclusion::grow_around_root(this, centre, direction, limit) }
    fn grow_around_point(this: &mut Exclusion, centre: &[f64], direction: Option<&[f64]>, limit: &[Interval]) -> Result<Grown, Unproved> { Exclusion::grow_around_point(this, centre, direction, limit) }
    fn new(system: &System) -> Exclusion { Exclusion::new(system) }
    fn expand(this: &mut Exclusion, centre: &[f64], reference: &[Interval], preconditioning: Preconditioning<'_>) -> Result<QuadraticBounds, Unproved> { Exclusion::expand(this, centre, reference, preconditioning) }
    fn has_at_most_one_zero(this: &mut Exclusion, centre: &[f64], region: &[Interval]) -> bool { Exclusion::has_at_most_one_zero(this, centre, region) }
    fn isolate(this: &mut Exclusion, root: &Solution) -> Result<(Vec<Interval>, Grown), Unproved> { Exclusion::isolate(this, root) }
    implements!([] Exclusion => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug);
}

mod grown {
    use super::*;
    fn field_bounds(this: Grown) -> QuadraticBounds { this.bounds }
    fn field_direction(this: Grown) -> Vec<f64> { this.direction }
    implements!([] Grown => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod polytope {
    use super::*;
    implements!([] Polytope => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Contractor);
}

mod preconditioning {
    use super::*;
    const _: Preconditioning<'static> = Preconditioning::Inverse;
    const _: Preconditioning<'static> = Preconditioning::Excluding;
    fn variant_rows<'a>(a: &'a [Vec<f64>]) -> Preconditioning<'a> { Preconditioning::Rows(a) }
    implements!(['a] Preconditioning<'a> => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
}

mod quadratic_bounds {
    use super::*;
    fn reference(this: &QuadraticBounds) -> &[Interval] { QuadraticBounds::reference(this) }
    fn around_root(this: &QuadraticBounds, direction: &[f64]) -> Option<RootRegions> { QuadraticBounds::around_root(this, direction) }
    fn around_point(this: &QuadraticBounds, direction: &[f64]) -> Option<EmptyRegion> { QuadraticBounds::around_point(this, direction) }
    fn excludes_reference(this: &QuadraticBounds) -> bool { QuadraticBounds::excludes_reference(this) }
    fn image(this: &QuadraticBounds) -> Option<Vec<Interval>> { QuadraticBounds::image(this) }
    fn polytope(this: &QuadraticBounds, weights: &[f64]) -> Option<Polytope> { QuadraticBounds::polytope(this, weights) }
    fn perron_polytope(this: &QuadraticBounds, direction: &[f64]) -> Option<Polytope> { QuadraticBounds::perron_polytope(this, direction) }
    implements!([] QuadraticBounds => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod root_regions {
    use super::*;
    fn field_inclusion(this: RootRegions) -> Vec<Interval> { this.inclusion }
    fn field_exclusion(this: RootRegions) -> Vec<Interval> { this.exclusion }
    fn field_inclusion_radius(this: RootRegions) -> f64 { this.inclusion_radius }
    fn field_exclusion_radius(this: RootRegions) -> f64 { this.exclusion_radius }
    fn field_has_zero(this: RootRegions) -> bool { this.has_zero }
    implements!([] RootRegions => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
}

mod inflation {
    use super::*;
    fn new(system: &System) -> Inflation { Inflation::new(system) }
    fn evaluations(this: &Inflation) -> u64 { Inflation::evaluations(this) }
    fn enclose(this: &mut Inflation, point: &[f64]) -> Result<Vec<Interval>, Unproved> { Inflation::enclose(this, point) }
    fn refine(this: &mut Inflation, enclosure: &mut [Interval]) { Inflation::refine(this, enclosure) }
    fn isolate(this: &mut Inflation, enclosure: &[Interval], limit: &[Interval]) -> Result<Vec<Interval>, Unproved> { Inflation::isolate(this, enclosure, limit) }
    implements!([] Inflation => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug);
}

mod interval_newton {
    use super::*;
    fn new(system: &System, operator: NewtonOperator) -> IntervalNewton { IntervalNewton::new(system, operator) }
    fn stop_on(this: &mut IntervalNewton, stop: &Stop) { IntervalNewton::stop_on(this, stop) }
    fn step(this: &mut IntervalNewton, bounds: &mut [Interval]) -> Image { IntervalNewton::step(this, bounds) }
    fn step_from(this: &mut IntervalNewton, centre: &[f64], bounds: &mut [Interval]) -> Image { IntervalNewton::step_from(this, centre, bounds) }
    fn step_from_root(this: &mut IntervalNewton, root: &[f64], bounds: &mut [Interval]) -> Image { IntervalNewton::step_from_root(this, root, bounds) }
    fn gaps(this: &IntervalNewton) -> &[Gap] { IntervalNewton::gaps(this) }
    implements!([] IntervalNewton => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + Contractor);
}

mod midpoint_inverse {
    use super::*;
    fn prepare(this: &mut MidpointInverse, expansion: &Expansion<'_>) { MidpointInverse::prepare(this, expansion) }
    implements!([] MidpointInverse => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + Default + Preconditioner);
}

mod preconditioner {
    use super::*;
    fn as_object(_: &dyn Preconditioner) {}
    fn row<This: Preconditioner>(this: &mut This, variable: usize, expansion: &Expansion<'_>, bounds: &[Interval], weights: &mut [f64]) -> bool { This::row(this, variable, expansion, bounds, weights) }
    struct Mine;
    impl Preconditioner for Mine {
        fn row(&mut self, _: usize, _: &Expansion<'_>, _: &[Interval], _: &mut [f64]) -> bool { unreachable!() }
    }
    implements!([] [f64] => Preconditioner);
}

mod prover {
    use super::*;
    fn pave(this: &mut Prover, bounds: &[Interval]) -> Result<Option<Solution>, Unproved> { Prover::pave(this, bounds) }
    fn settle(this: &mut Prover, bounds: &[Interval]) -> Result<Option<Solution>, Unproved> { Prover::settle(this, bounds) }
    fn prove_near(this: &mut Prover, start: &[f64], region: &[Interval]) -> Result<Option<Solution>, Unproved> { Prover::prove_near(this, start, region) }
    fn witness(this: &mut Prover, start: &[f64], bounds: &[Interval]) -> Option<Witness> { Prover::witness(this, start, bounds) }
    fn new(system: &System) -> Prover { Prover::new(system) }
    fn stop_on(this: &mut Prover, stop: &Stop) { Prover::stop_on(this, stop) }
    fn classify(this: &mut Prover, enclosure: Vec<Interval>, isolation: Vec<Interval>) -> Option<Solution> { Prover::classify(this, enclosure, isolation) }
    fn diagnose(this: &mut Prover, bounds: &[Interval]) -> Reason { Prover::diagnose(this, bounds) }
    implements!([] Prover => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + Judge);
}

mod unproved {
    use super::*;
    const _: Unproved = Unproved;
    implements!([] Unproved => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Unproved => Eq + Error + Display);
}

mod witness {
    use super::*;
    fn field_point(this: Witness) -> Vec<f64> { this.point }
    fn field_flat_directions(this: Witness) -> usize { this.flat_directions }
    implements!([] Witness => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
}

mod expansion {
    use super::*;
    fn field_matrix<'a>(this: Expansion<'a>) -> &'a [Interval] { this.matrix }
    fn field_residuals<'a>(this: Expansion<'a>) -> &'a [Interval] { this.residuals }
    fn field_centre<'a>(this: Expansion<'a>) -> &'a [f64] { this.centre }
    fn literal<'a>(this: Expansion<'a>) -> Expansion<'a> { Expansion { matrix: this.matrix, residuals: this.residuals, centre: this.centre } }
    fn rows<'s>(this: &'s Expansion<'_>) -> impl Iterator<Item = &'s [Interval]> { <Expansion<'_>>::rows(this) }
    implements!(['a] Expansion<'a> => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug);
}

mod gap {
    use super::*;
    fn field_variable(this: Gap) -> usize { this.variable }
    fn field_range(this: Gap) -> Interval { this.range }
    implements!([] Gap => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
}

mod image {
    use super::*;
    const _: Image = Image::Empty;
    const _: Image = Image::Interior;
    const _: Image = Image::Contracted;
    fn is_exhaustive(this: Image) { match this { Image::Empty | Image::Interior | Image::Contracted => {} } }
    implements!([] Image => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Image => Eq);
}

mod newton_operator {
    use super::*;
    const _: NewtonOperator = NewtonOperator::Krawczyk;
    const _: NewtonOperator = NewtonOperator::GaussSeidel;
    const _: NewtonOperator = NewtonOperator::Switching;
    implements!([] NewtonOperator => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] NewtonOperator => Eq + Hash);
}

mod sweep {
    use super::*;
    fn new(operator: NewtonOperator) -> Sweep { Sweep::new(operator) }
    fn run(this: &mut Sweep, expansion: &Expansion<'_>, preconditioner: &mut (impl Preconditioner + ?Sized), bounds: &mut [Interval]) -> Image { Sweep::run(this, expansion, preconditioner, bounds) }
    fn run_over(this: &mut Sweep, variables: impl IntoIterator<Item = usize>, expansion: &Expansion<'_>, preconditioner: &mut (impl Preconditioner + ?Sized), bounds: &mut [Interval]) -> Image { Sweep::run_over(this, variables, expansion, preconditioner, bounds) }
    fn gaps(this: &Sweep) -> &[Gap] { Sweep::gaps(this) }
    implements!([] Sweep => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}
