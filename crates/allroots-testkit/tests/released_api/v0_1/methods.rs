//! `allroots-methods` 0.1.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use allroots_methods::{
    Estimators, ExclusionRegions, KearfottSettings, LpBackend, Method, NonsmoothSolver, Operator, Options,
    OptionsError, Recipe, Technique,
};
use allroots_model::System;
use allroots_model::step::Step;
use allroots_search::Search;
use serde::{Deserialize, Serialize};

mod kearfott_settings {
    use super::*;
    fn field_balance(this: KearfottSettings) -> f64 { this.balance }
    fn field_tolerance(this: KearfottSettings) -> f64 { this.tolerance }
    fn field_refines(this: KearfottSettings) -> bool { this.refines }
    implements!([] KearfottSettings => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] KearfottSettings => Serialize + Default);
    implements!(['de] KearfottSettings => Deserialize<'de>);
}

mod estimators {
    use super::*;
    const _: Estimators = Estimators::Tightest;
    const _: Estimators = Estimators::Products;
    const _: Estimators = Estimators::Exponential;
    const _: Estimators = Estimators::AlphaBb;
    const _: &[Estimators] = Estimators::ALL;
    fn name(this: Estimators) -> &'static str { Estimators::name(this) }
    implements!([] Estimators => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Estimators => Eq + Hash + Serialize + Display + FromStr<Err = OptionsError>);
    implements!(['de] Estimators => Deserialize<'de>);
}

mod lp_backend {
    use super::*;
    const _: LpBackend = LpBackend::Auto;
    const _: LpBackend = LpBackend::Simplex;
    const _: LpBackend = LpBackend::Highs;
    const _: &[LpBackend] = LpBackend::ALL;
    fn name(this: LpBackend) -> &'static str { LpBackend::name(this) }
    implements!([] LpBackend => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] LpBackend => Eq + Hash + Serialize + Display + FromStr<Err = OptionsError>);
    implements!(['de] LpBackend => Deserialize<'de>);
}

mod method {
    use super::*;
    const _: Method = Method::Auto;
    const _: Method = Method::Stuber;
    const _: Method = Method::Kearfott;
    const _: Method = Method::Schichl;
    const _: Method = Method::Maranas;
    const _: Method = Method::Suda;
    const _: &[Method] = Method::ALL;
    fn name(this: Method) -> &'static str { Method::name(this) }
    fn techniques(this: Method) -> &'static [Technique] { Method::techniques(this) }
    implements!([] Method => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Method => Eq + Hash + Serialize + Display + FromStr<Err = OptionsError>);
    implements!(['de] Method => Deserialize<'de>);
}

mod nonsmooth_solver {
    use super::*;
    const _: NonsmoothSolver = NonsmoothSolver::VariableMetric;
    const _: NonsmoothSolver = NonsmoothSolver::ProximalBundle;
    const _: &[NonsmoothSolver] = NonsmoothSolver::ALL;
    fn name(this: NonsmoothSolver) -> &'static str { NonsmoothSolver::name(this) }
    implements!([] NonsmoothSolver => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] NonsmoothSolver => Eq + Hash + Serialize + Display + FromStr<Err = OptionsError>);
    implements!(['de] NonsmoothSolver => Deserialize<'de>);
}

mod operator {
    use super::*;
    const _: Operator = Operator::Krawczyk;
    const _: Operator = Operator::GaussSeidel;
    const _: Operator = Operator::Switching;
    const _: &[Operator] = Operator::ALL;
    fn name(this: Operator) -> &'static str { Operator::name(this) }
    implements!([] Operator => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Operator => Eq + Hash + Serialize + Display + FromStr<Err = OptionsError>);
    implements!(['de] Operator => Deserialize<'de>);
}

mod options {
    use super::*;
    fn field_method(this: Options) -> Method { this.method }
    fn field_without(this: Options) -> Vec<Technique> { this.without }
    fn field_with(this: Options) -> Vec<Technique> { this.with }
    fn field_resolution(this: Options) -> Option<f64> { this.resolution }
    fn field_kearfott(this: Options) -> KearfottSettings { this.kearfott }
    fn field_lp(this: Options) -> LpBackend { this.lp }
    fn field_estimators(this: Options) -> Estimators { this.estimators }
    fn field_operator(this: Options) -> Option<Operator> { this.operator }
    fn field_nonsmooth_solver(this: Options) -> Option<NonsmoothSolver> { this.nonsmooth_solver }
    implements!([] Options => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize);
    implements!([] Options => Default);
    implements!(['de] Options => Deserialize<'de>);
}

mod options_error {
    use super::*;
    fn variant_unknown_name(kind: &'static str, name: String, choices: String) -> OptionsError { OptionsError::UnknownName { kind, name, choices } }
    fn variant_unused_technique(a: Method, b: Technique) -> OptionsError { OptionsError::UnusedTechnique(a, b) }
    fn variant_on_and_off(a: Technique) -> OptionsError { OptionsError::OnAndOff(a) }
    fn variant_unused_setting(a: Method, b: &'static str) -> OptionsError { OptionsError::UnusedSetting(a, b) }
    fn variant_resolution(a: f64) -> OptionsError { OptionsError::Resolution(a) }
    const _: OptionsError = OptionsError::Kearfott;
    const _: OptionsError = OptionsError::HighsNotBuilt;
    implements!([] OptionsError => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Error);
    implements!([] OptionsError => Display);
}

mod technique {
    use super::*;
    const _: Technique = Technique::Rewriting;
    const _: Technique = Technique::Blocks;
    const _: Technique = Technique::Shaving;
    const _: Technique = Technique::LpNarrowing;
    const _: Technique = Technique::RangeCuts;
    const _: Technique = Technique::McCormickCuts;
    const _: Technique = Technique::Slopes;
    const _: Technique = Technique::CentredForm;
    const _: Technique = Technique::LpPreconditioner;
    const _: Technique = Technique::RootExclusion;
    const _: Technique = Technique::PointExclusion;
    const _: Technique = Technique::NewtonExclusion;
    const _: Technique = Technique::NonsmoothExclusion;
    const _: Technique = Technique::Inclusion;
    const _: &[Technique] = Technique::ALL;
    fn name(this: Technique) -> &'static str { Technique::name(this) }
    implements!([] Technique => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Technique => Eq + Hash + Serialize + Display + FromStr<Err = OptionsError>);
    implements!(['de] Technique => Deserialize<'de>);
}

mod recipe {
    use super::*;
    fn new(system: &System, options: &Options) -> Result<Recipe, OptionsError> { Recipe::new(system, options) }
    fn with_step<S: Step + 'static>(this: Recipe, make: impl Fn() -> S + Send + Sync + 'static) -> Recipe { Recipe::with_step(this, make) }
    fn into_search(this: Recipe) -> Search { Recipe::into_search(this) }
    implements!([] Recipe => Send + Sync + Unpin + Debug);
}

mod exclusion_regions {
    use super::*;
    fn new(system: &System) -> ExclusionRegions { ExclusionRegions::new(system) }
    implements!([] ExclusionRegions => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + Step);
}
