//! `allroots-lp` 0.1.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_interval::Interval;
use allroots_lp::{
    AnyBackend, Backend, DualSimplex, Narrower, Outcome, SafeBound, SeparableForm, SeparableLp, SlackProblem,
};
use allroots_model::System;
use allroots_model::step::{NoSolution, Stop};
use allroots_relax::{LinearProgram, Underestimators};

mod backend {
    use super::*;
    implements!([This: Backend] This => Send);
    fn as_object(_: &dyn Backend) {}
    fn load<This: Backend>(this: &mut This, program: &LinearProgram) { This::load(this, program) }
    fn update_bounds<This: Backend>(this: &mut This, program: &LinearProgram) { This::update_bounds(this, program) }
    fn minimize<This: Backend>(this: &mut This, objective: &[(usize, f64)]) -> Outcome { This::minimize(this, objective) }
    fn reprice<This: Backend>(this: &mut This, objective: &[(usize, f64)]) { This::reprice(this, objective) }
    fn multipliers<This: Backend>(this: &mut This) -> &[f64] { This::multipliers(this) }
    fn value<This: Backend>(this: &This, column: usize) -> f64 { This::value(this, column) }
    fn pivots<This: Backend>(this: &This) -> u64 { This::pivots(this) }
    struct Mine;
    impl Backend for Mine {
        fn load(&mut self, _: &LinearProgram) { unreachable!() }
        fn update_bounds(&mut self, _: &LinearProgram) { unreachable!() }
        fn minimize(&mut self, _: &[(usize, f64)]) -> Outcome { unreachable!() }
        fn multipliers(&mut self) -> &[f64] { unreachable!() }
        fn value(&self, _: usize) -> f64 { unreachable!() }
    }
    implements!([] AnyBackend => Backend);
    implements!([] DualSimplex => Backend);
}

mod outcome {
    use super::*;
    const _: Outcome = Outcome::Optimal;
    const _: Outcome = Outcome::Infeasible;
    const _: Outcome = Outcome::Unfinished;
    implements!([] Outcome => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Outcome => Eq);
}

mod any_backend {
    use super::*;
    fn simplex() -> AnyBackend { AnyBackend::simplex() }
    fn highs() -> Option<AnyBackend> { AnyBackend::highs() }
    implements!([] AnyBackend => Send + Unpin + Default + Debug);
}

mod narrower {
    use super::*;
    fn narrow<'s>(this: &'s mut Narrower, backend: &mut (impl Backend + ?Sized), program: &LinearProgram, columns: usize, stop: &Stop) -> Result<&'s [Interval], NoSolution> { Narrower::narrow(this, backend, program, columns, stop) }
    implements!([] Narrower => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
}

mod safe_bound {
    use super::*;
    fn lower_bound(this: &mut SafeBound, program: &LinearProgram, objective: &[(usize, f64)], multipliers: &[f64]) -> f64 { SafeBound::lower_bound(this, program, objective, multipliers) }
    fn proves_infeasible(this: &mut SafeBound, program: &LinearProgram, ray: &[f64]) -> bool { SafeBound::proves_infeasible(this, program, ray) }
    implements!([] SafeBound => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
}

mod separable_form {
    use super::*;
    fn new(system: &System) -> SeparableForm { SeparableForm::new(system) }
    fn fit(this: &mut SeparableForm, bounds: &[Interval]) -> Result<(), NoSolution> { SeparableForm::fit(this, bounds) }
    fn program(this: &SeparableForm) -> &LinearProgram { SeparableForm::program(this) }
    fn is_bounded(this: &SeparableForm, column: usize) -> bool { SeparableForm::is_bounded(this, column) }
    implements!([] SeparableForm => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod dual_simplex {
    use super::*;
    implements!([] DualSimplex => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
}

mod slack_problem {
    use super::*;
    fn new<B: Backend>(estimators: Underestimators, backend: B) -> SlackProblem<B> { <SlackProblem<B>>::new(estimators, backend) }
    fn lower_bound<B: Backend>(this: &mut SlackProblem<B>, bounds: &[Interval], stop: &Stop) -> Result<f64, NoSolution> { <SlackProblem<B>>::lower_bound(this, bounds, stop) }
    fn narrow<B: Backend>(this: &mut SlackProblem<B>, bounds: &mut [Interval], variables: &[usize], stop: &Stop) -> Result<(), NoSolution> { <SlackProblem<B>>::narrow(this, bounds, variables, stop) }
    fn solves<B: Backend>(this: &SlackProblem<B>) -> u64 { <SlackProblem<B>>::solves(this) }
    implements!([B: Send] SlackProblem<B> => Send);
    implements!([B: Sync] SlackProblem<B> => Sync);
    implements!([B: Unpin] SlackProblem<B> => Unpin);
    implements!([B: UnwindSafe] SlackProblem<B> => UnwindSafe);
    implements!([B: RefUnwindSafe] SlackProblem<B> => RefUnwindSafe);
    implements!([B: Clone] SlackProblem<B> => Clone);
    implements!([B: Debug] SlackProblem<B> => Debug);
}

mod separable_lp {
    use super::*;
    fn new<B: Backend>(system: &System, backend: B) -> SeparableLp<B> { <SeparableLp<B>>::new(system, backend) }
    fn test<B: Backend>(this: &mut SeparableLp<B>, bounds: &[Interval]) -> Result<(), NoSolution> { <SeparableLp<B>>::test(this, bounds) }
    fn narrow<B: Backend>(this: &mut SeparableLp<B>, bounds: &mut [Interval], stop: &Stop) -> Result<(), NoSolution> { <SeparableLp<B>>::narrow(this, bounds, stop) }
    fn solves<B: Backend>(this: &SeparableLp<B>) -> u64 { <SeparableLp<B>>::solves(this) }
    fn backend<B: Backend>(this: &SeparableLp<B>) -> &B { <SeparableLp<B>>::backend(this) }
    implements!([B: Send] SeparableLp<B> => Send);
    implements!([B: Sync] SeparableLp<B> => Sync);
    implements!([B: Unpin] SeparableLp<B> => Unpin);
    implements!([B: UnwindSafe] SeparableLp<B> => UnwindSafe);
    implements!([B: RefUnwindSafe] SeparableLp<B> => RefUnwindSafe);
    implements!([B: Clone] SeparableLp<B> => Clone);
    implements!([B: Debug] SeparableLp<B> => Debug);
}

mod re_exports {
    const _: fn(allroots_lp::Interval) -> allroots_interval::Interval = |same| same;
    const _: fn(allroots_lp::NoSolution) -> allroots_model::step::NoSolution = |same| same;
    const _: fn(allroots_lp::Stop) -> allroots_model::step::Stop = |same| same;
    const _: fn(allroots_lp::LinearProgram) -> allroots_relax::LinearProgram = |same| same;
}
