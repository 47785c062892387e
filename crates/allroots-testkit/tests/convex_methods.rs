//! The methods `maranas` and `suda` on problems with known roots.

use allroots::{Estimators, LpBackend, Method, Options, OptionsError, Report, Solver, Technique};
use allroots_testkit::suite::{self, Case};

fn options(method: Method) -> Options {
    let mut options = Options::default();
    options.method = method;
    options
}

fn paper(name: &str) -> Case {
    suite::cases("papers").into_iter().find(|case| case.name == name).unwrap()
}

#[track_caller]
fn solve(case: &Case, options: &Options) -> Report {
    let report = Solver::new(&case.system(), options).unwrap().threads(1).node_limit(200_000).solve();
    assert_eq!(case.judge(&report), Ok(()), "{} with {options:?}", case.name);
    report
}

#[test]
fn maranas_proves_every_root_of_examples_1_to_6() {
    for example in 1..=6 {
        solve(&paper(&format!("maranas-{example}")), &options(Method::Maranas));
    }
}

#[test]
fn each_family_of_estimators_finds_the_same_roots() {
    let mut options = options(Method::Maranas);
    for &family in Estimators::ALL {
        options.estimators = family;
        for name in ["maranas-1", "maranas-3", "maranas-4"] {
            solve(&paper(name), &options);
        }
    }
}

#[test]
fn both_methods_avoid_the_traps() {
    for case in suite::cases("traps") {
        solve(&case, &options(Method::Maranas));
        solve(&case, &options(Method::Suda));
        let mut narrowing = options(Method::Maranas);
        narrowing.with.push(Technique::LpNarrowing);
        solve(&case, &narrowing);
    }
}

#[test]
fn suda_proves_the_roots_of_a_system_too_dense_for_componentwise_krawczyk() {
    let system = suite::read(&suite::root().join("papers/suda-2.eqs"), [("n", "110")]).unwrap();
    let report = Solver::new(&system, &options(Method::Suda)).unwrap().threads(1).node_limit(50).solve();
    assert_eq!(report.summary(), "3 solutions, each proved unique; there are no others in the box.");
}

#[test]
fn maranas_finishes_example_7_with_lp_narrowing() {
    let mut options = options(Method::Maranas);
    options.with.push(Technique::LpNarrowing);
    assert!(solve(&paper("maranas-7"), &options).statistics.nodes < 12_000);
}

#[test]
fn highs_solves_or_the_error_says_how_to_build_it() {
    for method in [Method::Maranas, Method::Suda] {
        let (case, mut options) = (paper("maranas-1"), options(method));
        options.lp = LpBackend::Highs;
        if allroots_lp::AnyBackend::highs().is_some() {
            solve(&case, &options);
        } else {
            assert!(
                Solver::new(&case.system(), &options).unwrap_err().to_string().contains("--features highs")
            );
        }
    }
}

#[test]
fn only_maranas_has_a_choice_of_estimators() {
    let mut options = options(Method::Suda);
    options.estimators = Estimators::AlphaBb;
    let error = Solver::new(&paper("maranas-1").system(), &options).unwrap_err();
    assert_eq!(error, OptionsError::UnusedSetting(Method::Suda, "estimators"));
}
