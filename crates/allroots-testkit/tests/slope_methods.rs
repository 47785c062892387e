//! The methods of Kearfott and of Schichl and Neumaier, on problems with known roots.

use allroots::{Method, Options, Report, Solver, Technique};
use allroots_methods::ExclusionRegions;
use allroots_testkit::suite::{self, Case};

fn solver(case: &Case, method: Method, without: &[Technique]) -> Solver {
    let mut options = Options::default();
    (options.method, options.without) = (method, without.to_vec());
    Solver::new(&case.system(), &options).unwrap().threads(1).node_limit(200_000)
}

fn checked(case: &Case, solver: Solver) -> Report {
    let report = solver.solve();
    assert_eq!(case.judge(&report), Ok(()), "{}", case.name);
    report
}

fn paper(name: &str) -> Case {
    suite::cases("papers").into_iter().find(|case| case.name == name).unwrap()
}

#[test]
fn kearfott_isolates_every_root_of_his_problems_in_at_most_twice_his_boxes() {
    let cases = suite::cases("papers").into_iter().filter(|case| case.name.starts_with("kearfott"));
    let mut nodes = 0;
    for case in cases.chain([paper("maranas-5")]) {
        let report = checked(&case, solver(&case, Method::Kearfott, &[]));
        assert_eq!(report.solutions.len(), case.roots.len(), "{}", case.name);
        nodes += report.statistics.nodes;
    }
    assert!(nodes <= 2 * 2312, "{nodes}");
}

#[test]
fn schichl_solves_its_examples() {
    for name in ["schichl-8-1", "schichl-8-2", "schichl-8-3", "schichl-8-4-n3"] {
        let case = paper(name);
        checked(&case, solver(&case, Method::Schichl, &[]));
    }
}

#[test]
fn neither_falls_into_a_trap() {
    for case in suite::cases("traps") {
        checked(&case, solver(&case, Method::Kearfott, &[]));
        checked(&case, solver(&case, Method::Schichl, &[]));
    }
}

#[test]
fn exclusion_regions_added_to_a_search_save_boxes() {
    let case = paper("schichl-8-4-n3");
    let plain = || solver(&case, Method::Schichl, &[Technique::RootExclusion, Technique::CentredForm]);
    let system = case.system();
    let with_regions = checked(&case, plain().with_step(move || ExclusionRegions::new(&system)));
    assert!(with_regions.statistics.nodes < checked(&case, plain()).statistics.nodes);
}
