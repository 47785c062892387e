//! The names that programs for 0.1 pass as text.

use std::fmt::Display;
use std::str::FromStr;

use allroots::interval::Function;
use allroots::{Estimators, LpBackend, Method, NonsmoothSolver, Operator, Technique};

fn assert_known<T: FromStr + Display>(names: &str) {
    for name in names.split_whitespace() {
        assert_eq!(name.parse::<T>().ok().map(|choice| choice.to_string()).as_deref(), Some(name));
    }
}

#[test]
fn every_choice_keeps_its_name() {
    assert_known::<Method>("auto stuber kearfott schichl maranas suda");
    assert_known::<Technique>(
        "rewriting blocks shaving lp-narrowing range-cuts mccormick-cuts slopes centred-form lp-preconditioner
         root-exclusion point-exclusion newton-exclusion nonsmooth-exclusion inclusion",
    );
    assert_known::<Operator>("krawczyk gauss-seidel switching");
    assert_known::<NonsmoothSolver>("variable-metric proximal-bundle");
    assert_known::<LpBackend>("auto simplex highs");
    assert_known::<Estimators>("tightest products exponential alpha-bb");
}

#[test]
fn every_function_keeps_its_name_and_its_place() {
    let released = "sqrt cbrt exp ln log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh erf abs \
                    sign floor ceil";
    for (place, name) in released.split_whitespace().enumerate() {
        let (now, function) = &Function::NAMED[place];
        assert_eq!((*now, &*format!("{function:?}").to_lowercase()), (name, name));
    }
}
