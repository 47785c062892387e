//! The method of Stuber, Kumar and Barton on the paper's examples, and `first` for every method.

use allroots::{
    Builder, Ending, Method, NonsmoothSolver, Operator, Options, OptionsError, Report, Solver, Status,
    Technique,
};
use allroots_testkit::suite::{Case, Fault, cases};

fn case(name: &str) -> Case {
    cases("papers").into_iter().find(|case| case.name == name).unwrap()
}

fn stuber(operator: Operator, without: &[Technique]) -> Options {
    let mut options = Options::default();
    (options.method, options.operator, options.without) = (Method::Stuber, Some(operator), without.to_vec());
    options
}

fn solved(case: &Case, options: &Options) -> Report {
    let report = Solver::new(&case.system(), options).unwrap().threads(1).node_limit(200_000).solve();
    assert_eq!(case.judge(&report), Ok(()), "{} with {options:?}", case.name);
    report
}

#[test]
fn each_operator_and_solver_finds_the_roots_of_every_example() {
    let borrowed = ["maranas-1", "maranas-3", "maranas-5", "maranas-6", "kearfott-toms15"];
    for case in
        cases("papers").iter().filter(|c| c.name.starts_with("stuber") || borrowed.contains(&&*c.name))
    {
        for &operator in Operator::ALL {
            for &solver in NonsmoothSolver::ALL {
                let mut options = stuber(operator, &[]);
                options.nonsmooth_solver = Some(solver);
                solved(case, &options);
            }
        }
    }
}

#[test]
fn the_singular_root_of_example_25_is_proved_to_exist_in_twice_the_printed_nodes() {
    let report = solved(&case("kearfott-toms03"), &stuber(Operator::GaussSeidel, &[]));
    assert!(report.solutions.len() == 1 && report.solutions[0].status.proves_a_solution());
    assert!(report.statistics.nodes <= 2 * 123, "{}", report.statistics.nodes);
}

#[test]
fn examples_1_and_6_stay_well_below_the_printed_nodes() {
    for (name, limits) in [("stuber-01", [40, 30]), ("maranas-6", [260, 181])] {
        for (operator, limit) in [Operator::Krawczyk, Operator::GaussSeidel].into_iter().zip(limits) {
            let nodes = solved(&case(name), &stuber(operator, &[])).statistics.nodes;
            assert!(nodes <= limit, "{name} with {operator}: {nodes}");
        }
    }
}

#[test]
fn simple_roots_beside_a_singular_one_at_zero_are_still_proved() {
    for gap in [1e-5, -1e-9, 1e-30] {
        let builder = Builder::new();
        let (x, y) = (builder.variable("x", -1, 1), builder.variable("y", -1, 1));
        builder.equal(x.powi(2) * (x - gap), 0);
        builder.equal(y - x, 0.5);
        let solver = Solver::new(&builder.build().unwrap(), &stuber(Operator::Switching, &[])).unwrap();
        let report = solver.threads(1).node_limit(100_000).solve();
        let status_at =
            |x| report.solutions.iter().find(|root| root.enclosure[0].contains(x)).unwrap().status;
        assert!(report.is_complete() && report.solutions.len() == 2, "{gap}: {:?}", report.solutions);
        assert!(status_at(gap) == Status::Unique && status_at(0.0) != Status::Unique, "{gap}");
    }
}

#[test]
fn the_counters_account_for_every_leaf_and_each_test_can_be_switched_off() {
    let run = |without| solved(&case("stuber-27b"), &stuber(Operator::Krawczyk, without)).statistics;
    let full = run(&[]);
    let closed =
        full.counters.iter().filter(|(name, _)| name.starts_with("closed-by")).map(|(_, count)| count);
    assert_eq!(2 * closed.sum::<u64>() - 1, full.nodes);
    assert_eq!(full.counters["closed-by-inclusion"], 2);
    assert!((1..full.nodes).contains(&full.counters["nodes-to-first-root"]));
    assert!((2..full.nodes / 2).contains(&full.counters["stack-depth"]));

    let plain = run(&[Technique::NonsmoothExclusion]);
    assert!(plain.nodes > 2 * full.nodes && plain.counters["relaxations"] == 0);
    let sized = run(&[Technique::Inclusion]);
    assert!(sized.counters["closed-by-inclusion"] == 0 && sized.counters["closed-by-size"] >= 2);
    assert_ne!(run(&[Technique::NewtonExclusion]).counters, full.counters);
}

#[test]
fn an_operator_that_only_tests_saves_less_than_one_that_shrinks_and_more_than_none() {
    let nodes = |without: &[Technique]| {
        let without = [without, &[Technique::NonsmoothExclusion]].concat();
        solved(&case("maranas-1"), &stuber(Operator::Krawczyk, &without)).statistics.nodes
    };
    let testing = nodes(&[Technique::NewtonContraction]);
    assert!(nodes(&[]) < testing && testing < nodes(&[Technique::NewtonExclusion]));
}

#[test]
fn no_trap_catches_it() {
    for case in cases("traps") {
        let solver = Solver::new(&case.system(), &stuber(Operator::Switching, &[])).unwrap();
        let verdict = case.judge(&solver.threads(1).node_limit(100_000).solve());
        assert_eq!(verdict, Ok(()), "{}", case.name);
    }
}

#[test]
fn its_settings_are_refused_for_another_method() {
    let mut options = stuber(Operator::Krawczyk, &[]);
    options.method = Method::Auto;
    let refused = Solver::new(&case("stuber-01").system(), &options).unwrap_err();
    assert_eq!(refused, OptionsError::UnusedSetting(Method::Auto, "operator"));
}

#[test]
fn every_method_can_stop_at_the_first_proved_root() {
    let case = case("maranas-1");
    for &method in Method::ALL {
        let mut options = Options::default();
        options.method = method;
        let report = Solver::new(&case.system(), &options).unwrap().threads(1).first().solve();
        let proved = report.solutions.iter().filter(|solution| solution.status.proves_a_solution()).count();
        assert_eq!(
            (report.ending, case.judge(&report)),
            (Ending::FirstSolution, Err(Fault::Unfinished)),
            "{method}"
        );
        assert!((1..case.roots.len()).contains(&proved), "{method} proved {proved}");
    }
}
