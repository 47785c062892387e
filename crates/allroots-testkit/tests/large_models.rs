//! Large models: roots come first, are proved in sparse form, and structure ends the search.
//!
//! Effort is judged by counts, never by the clock.

use std::time::Duration;

use allroots::step::Stop;
use allroots::syntax::{self, Source};
use allroots::{Checkpoint, Interval, Options, Report, Solution, Solver, Status, System, Technique};
use allroots_interval::boxes;
use allroots_lp::{Backend, DualSimplex, LinearProgram, Outcome};
use allroots_methods::Recipe;
use allroots_newton::{Inflation, Prover};
use allroots_propagate::Shooting;
use allroots_search::Part;
use allroots_testkit::soundness::Planted;
use allroots_testkit::suite;

fn read(text: &str) -> System {
    syntax::read(&Source::new("test.eqs", text), &syntax::Options::new()).unwrap().system
}

fn solver(system: &System, without: &[Technique]) -> Solver {
    let mut options = Options::default();
    options.without = without.to_vec();
    Solver::new(system, &options).unwrap().threads(1)
}

fn roots(report: &Report) -> Vec<&Solution> {
    report.solutions.iter().filter(|found| found.status == Status::Unique).collect()
}

fn work(report: &Report, counter: &str) -> u64 {
    report.statistics.counters.get(counter).copied().unwrap_or(0)
}

fn case(name: &str) -> suite::Case {
    suite::cases("models").into_iter().find(|case| case.name == name).unwrap()
}

/// `u'' + source(u) = 0` on `n` points, with `u = 0` at both ends.
fn mesh(n: usize, range: &str, source: &str) -> System {
    read(&format!(
        "const n = {n}; var u[1..n] in {range}; let u[0] = 0; let u[n + 1] = 0; let f(u) = {source}
for i in 1..n: u[i - 1] - 2*u[i] + u[i + 1] + f(u[i])/(n + 1)^2 = 0"
    ))
}

#[test]
fn a_grid_is_finished_without_a_split_because_its_differences_are_named() {
    let (case, system) = (case("grid"), case("grid").system());
    assert_eq!(case.judge(&solver(&system, &[Technique::LocalSearch]).node_limit(1).solve()), Ok(()));
    assert!(!solver(&system, &[Technique::Rewriting]).node_limit(10).solve().is_complete());
}

#[test]
fn the_traces_of_a_column_are_proved_to_be_positive_and_have_their_digits() {
    let case = case("column");
    let report = solver(&case.system(), &[]).node_limit(1).solve();
    assert_eq!(case.judge(&report), Err(suite::Fault::Unfinished));
    let [root] = roots(&report)[..] else { panic!("{:?}", report.statistics) };
    assert!(root.enclosure.iter().any(|side| side.hi() < 1e-27));
    assert!(root.enclosure.iter().all(|side| side.lo() > 0.0 && side.width() < 1e-9 * side.lo()));
    let known: Vec<_> = case.roots[0].iter().map(|digits| Interval::from_decimal(digits).unwrap()).collect();
    assert!(boxes::is_subset(&known, &root.enclosure));
}

#[test]
fn a_trace_inside_a_logarithm_and_beside_an_absent_component_is_proved() {
    let system = read(
        "var a, b, c in [0, 1]
a + b + c = 0.9
b*(1 + 1e-3*ln(b + 1e-60)) + c = 1e-40*a^2
c*(2 + a) + b*c = 0",
    );
    let report = allroots::solve(&system);
    assert!(matches!(&report.solutions[..], [root] if root.status == Status::Unique), "{report:?}");
    let b = report.solutions[0].enclosure[1];
    assert!(b.width() < 1e-12 * b.lo(), "{b}");
}

#[test]
fn a_fraction_within_rounding_of_1_is_proved_to_be_at_most_1_by_the_sum_of_the_fractions() {
    let status = |total: &str| {
        let system = read(&format!(
            "var a, b, c in [0, 1]\na + b + c = {total}; b = 1e-25*exp(a); c = 1e-9*b/(0.3 + a)"
        ));
        allroots::solve(&system).solutions.iter().map(|found| found.status).collect::<Vec<_>>()
    };
    assert_eq!(status("1"), [Status::Unique]);
    assert!(!status("1 + 1e-18").contains(&Status::Unique));
}

#[test]
fn the_first_root_is_the_one_beside_the_start() {
    let first = |system: &System, start: Vec<Option<f64>>| {
        let mut options = Options::default();
        options.start = start;
        let report = Solver::new(system, &options).unwrap().threads(1).first().solve();
        roots(&report)[0].point().iter().map(|x| (x / std::f64::consts::PI).round()).collect::<Vec<_>>()
    };
    let system = read("var x[i in 1..2] in [-99, 99] start 22*i\nsin(x[1]) = 0; sin(x[2]) = 0");
    assert_eq!(first(&system, Vec::new()), [7.0, 14.0]);
    assert_eq!(first(&system, vec![None, Some(-3.0)]), [7.0, -1.0]);
    assert_eq!(allroots::solve(&system).solutions.len(), 63 * 63);
}

#[test]
fn both_states_of_a_square_mesh_are_proved_before_the_first_split() {
    let system = read(
        "const m = 14; var u[1..m, 1..m] in [0, 5]
let at(i, j) = if i < 1 or i > m or j < 1 or j > m then 0 else u[i, j]
for i in 1..m, j in 1..m: at(i - 1, j) + at(i + 1, j) + at(i, j - 1) + at(i, j + 1) + 5.5*exp(u[i, j])/(m + 1)^2 = 4*u[i, j]",
    );
    let report = solver(&system, &[]).node_limit(2).solve();
    assert_eq!((roots(&report).len(), report.solutions.len()), (2, 3), "the third is the one pending box");
    assert!(roots(&solver(&system, &[Technique::LocalSearch]).node_limit(1).solve()).is_empty());
}

#[test]
fn small_problems_pay_nothing_for_local_search_or_shooting() {
    let report = solver(&read("var x, y in [-6, 6]\nx^2 + y = 11; x + y^2 = 7"), &[]).solve();
    assert_eq!((roots(&report).len(), work(&report, "local work") + work(&report, "shooting work")), (4, 0));
}

/// Its linear program is far cheaper than its size suggests.
#[test]
fn a_large_system_that_is_quickly_solved_pays_little_for_them() {
    let system = suite::read(&suite::root().join("papers/stuber-27.eqs"), [("n", "1000")]).unwrap();
    let report = solver(&system, &[]).solve();
    let shortcuts = work(&report, "local work") + work(&report, "shooting work");
    assert!(roots(&report).len() == 2 && shortcuts < 20_000_000, "{:?}", report.statistics);
}

#[test]
fn the_work_on_a_chain_grows_linearly() {
    let [short, long] = [1000, 8000].map(|n| {
        let report = solver(&mesh(n, "[0, 5]", "exp(u)"), &[]).node_limit(20).solve();
        assert!(report.is_complete() && roots(&report).len() == 2, "{n}");
        assert!(n == 1000 || work(&report, "pivots") == 0, "a long chain needs no linear program");
        ["propagation work", "local work", "shooting work"]
            .map(|counter| work(&report, counter))
            .iter()
            .sum::<u64>()
    });
    assert!(long < 16 * short, "{short}, {long}");
}

/// Near `u = 1` errors grow by `e^60` along the mesh, far beyond what one shot in doubles can pass.
#[test]
fn shooting_passes_a_stiff_chain_in_stages() {
    let system = mesh(400, "[0.00001, 1.2]", "3600*u*(1 - u)*u^6 + 2*(1 - u)");
    let mut shooting = Shooting::new(&system, system.bounds()).unwrap();
    shooting.advance(1_000_000_000, &Stop::new());
    let narrow = shooting.boxes().unwrap();
    let (mut prover, plateaus) =
        (Prover::new(&system), narrow.iter().filter(|region| region[200].lo() > 0.999));
    let mut settled = plateaus.filter_map(|region| Some((region, prover.settle(region).unwrap()?)));
    assert!(
        settled.any(|(region, root)| root.status == Status::Unique && boxes::meet(&root.enclosure, region))
    );
}

/// The soundness suite can judge shooting only where it finishes.
#[test]
fn shooting_finishes_on_most_planted_chains() {
    let finishes = |seed: &u64| {
        let system = Planted::chain(*seed).system;
        Shooting::new(&system, system.bounds()).is_some_and(|mut shooting| {
            shooting.advance(3000 * system.nodes().len() as u64, &Stop::new());
            shooting.boxes().is_some()
        })
    };
    let finished = (0..100).filter(finishes).count();
    assert!(finished > 50, "{finished}");
}

#[test]
fn a_monotone_system_is_finished_by_its_one_root() {
    let system = mesh(600, "[-50, 50]", "3000 - sinh(12*u)");
    let report = solver(&system, &[Technique::Shooting]).node_limit(2).solve();
    assert!(report.is_complete() && roots(&report).len() == 1 && work(&report, "pivots") == 0);

    // With a source in place of the sink there are two roots, and so no dominance.
    let is_dominant = |system: &System| Prover::new(system).is_diagonally_dominant(system.bounds());
    assert!(is_dominant(&system) && !is_dominant(&mesh(50, "[0, 5]", "exp(u)")));
    assert!(!is_dominant(&read("var x in [-1, 2]\nx - 1.5*floor(x) = 0.2")));
}

/// A dense inverse of either would take several gigabytes.
#[test]
fn proofs_are_sparse_for_a_long_chain_and_for_a_shared_sum() {
    let chain = mesh(25_000, "[0, 5]", "exp(u)");
    let shared = read(
        "const n = 25000; var x[1..n] in [-2, 2]; let s = sum(j in 1..n, x[j]^3)
for i in 1..n: x[i] - (s + i)/(2*n) = 0",
    );
    for system in [chain, shared] {
        let report = solver(&system, &[]).first().node_limit(1).solve();
        let [root] = roots(&report)[..] else { panic!("{:?}", report.statistics) };
        assert!(root.enclosure.iter().all(|side| side.width() < 1e-6));
        assert!(allroots::certify(&system, &root.point()).is_ok());
    }
}

#[test]
fn a_stop_ends_rewriting_and_a_dense_proof_and_loses_nothing() {
    let system = read(
        "const n = 300; var x[1..n] in [-1, 1]
for i in 1..n: x[i] + sum(j in 1..n, x[j]^3/(n + i*j)) = 0.5",
    );
    let (mut prover, stop, near) = (Prover::new(&system), Stop::new(), vec![Interval::new(0.4, 0.51); 300]);
    prover.stop_on(&stop);
    let root = prover.settle(&near).unwrap().unwrap();
    assert!(root.status == Status::Unique && system.rewritten_until(&stop).is_some());
    stop.cancel();
    assert!(prover.settle(&near).is_err() && system.rewritten_until(&stop).is_none());
}

#[test]
fn a_stop_ends_inflation_and_a_long_linear_program() {
    let (system, stop) = (mesh(300, "[0, 5]", "exp(u)"), Stop::new());
    let root = roots(&solver(&system, &[]).first().solve())[0].point();
    // Each row takes a pivot of its own.
    let mut program = LinearProgram::default();
    (program.bounds, program.row_ranges) =
        (vec![Interval::PLUS_MINUS_ONE; 40], vec![Interval::symmetric(0.5); 40]);
    (0..40).for_each(|j| program.rows.push_row([(j, 1.0)]));
    let outcomes = || {
        let (mut inflation, mut simplex) = (Inflation::new(&system), DualSimplex::default());
        inflation.stop_on(&stop);
        simplex.stop_on(&stop);
        simplex.load(&program);
        (inflation.enclose(&root).is_ok(), simplex.minimize(&Vec::from_iter((0..40).map(|j| (j, -1.0)))))
    };
    assert_eq!(outcomes(), (true, Outcome::Optimal));
    stop.cancel();
    assert_eq!(outcomes(), (false, Outcome::Unfinished));
}

#[test]
fn a_checkpoint_that_left_out_negative_bases_is_searched_again() {
    let bytes = std::fs::read(suite::root().join("formats/fixed-exponent-1.ckpt")).unwrap();
    let mut run = Checkpoint::from_bytes(&bytes).unwrap().solver().unwrap().threads(1).start();
    run.advance(Duration::MAX);
    assert_eq!((roots(&run.report()).len(), run.report().is_complete()), (38, true));
    assert!(Checkpoint::from_bytes(&run.checkpoint().unwrap().to_bytes()).unwrap().is_finished());
}

#[test]
fn very_many_pending_boxes_are_reported_as_fewer_that_hold_them() {
    let system = mesh(1000, "[0, 5]", "exp(u)");
    let slice = |k: u32| {
        [vec![Interval::new(f64::from(k), f64::from(k + 1)) * 1e-3], system.bounds()[1..].to_vec()].concat()
    };
    let parts: Vec<_> = (0..2000).map(|k| Part::new(slice(k), 1.0 / 2000.0)).collect();
    let mut search =
        Recipe::new(&system, &Options::default()).unwrap().into_search().resuming(parts.clone(), Vec::new());
    let reported = search.solutions();
    assert_eq!((reported.len(), search.pending().len()), (500, 2000));
    assert!(
        parts
            .iter()
            .all(|part| reported.iter().any(|found| boxes::is_subset(&part.ranges, &found.enclosure)))
    );
}

#[test]
fn tuning_changes_the_work_and_not_the_roots() {
    let system = suite::cases("papers").iter().find(|case| case.name == "maranas-1").unwrap().system();
    let solve = |name: &str, value: f64| {
        let mut options = Options::default();
        options.tuning.insert(name.to_owned(), value);
        Solver::new(&system, &options).map(|solver| solver.threads(1).node_limit(100_000).solve())
    };
    let usual = solver(&system, &[]).solve();
    for (name, ..) in Options::tuning_numbers() {
        let report = solve(name, 0.0).unwrap();
        assert!(report.is_complete() && roots(&report).len() == roots(&usual).len(), "{name}");
    }
    assert!(
        solve("most_rounds", 1.0).unwrap().statistics.counters
            != solve("shaving_price", 0.0).unwrap().statistics.counters
    );
    assert!(solve("no_such_number", 1.0).is_err() && solve("most_rounds", f64::NAN).is_err());
}
