//! What 0.1.1 adds to `allroots-methods`.

use std::collections::BTreeMap;

use allroots_methods::{Options, OptionsError, Technique};

mod options {
    use super::*;
    fn field_tuning(this: Options) -> BTreeMap<String, f64> { this.tuning }
    fn field_start(this: Options) -> Vec<Option<f64>> { this.start }
    fn tuning_numbers() -> impl Iterator<Item = (&'static str, f64, &'static str)> { Options::tuning_numbers() }
}

mod options_error {
    use super::*;
    fn variant_tuning(a: String) -> OptionsError { OptionsError::Tuning(a) }
}

mod technique {
    use super::*;
    const _: Technique = Technique::LocalSearch;
    const _: Technique = Technique::Shooting;
    const _: Technique = Technique::NewtonContraction;
    const _: Technique = Technique::Homotopy;
    const _: Technique = Technique::Elimination;
    const _: Technique = Technique::Symmetry;
    const _: Technique = Technique::Reexpansion;
    const _: Technique = Technique::FarField;
}
