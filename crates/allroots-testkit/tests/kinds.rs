//! Every kind of system gets its right answer, promptly and in few boxes.

use allroots::step::Judge;
use allroots::syntax::{self, Source};
use allroots::{Interval, Method, Options, Reason, Report, Solver, Status, System, Technique};
use allroots_interval::boxes;
use allroots_newton::Prover;

use Status::{Boundary, Exists, Inner, Manifold, Undecided, Unique};

const PLANE: &str = "var x in [-2, 2]; var y in [-2, 2];";

/// Each line of `text` ends at a semicolon.
fn read(text: &str) -> System {
    let source = Source::new("test.eqs", text.replace("; ", ";").replace(';', "\n"));
    syntax::read(&source, &syntax::Options::new()).unwrap().system
}

fn solve(text: &str) -> Report {
    solve_with(text, &Options::default())
}

/// The answer of the box search, on a polynomial system that exact algebra would decide.
fn solve_by_boxes(text: &str) -> Report {
    let mut options = Options::default();
    options.without.push(Technique::Elimination);
    solve_with(text, &options)
}

fn solve_with(text: &str, options: &Options) -> Report {
    let solver = Solver::new(&read(text), options).unwrap();
    let report = solver.threads(1).node_limit(40_000).solve();
    assert!(report.is_complete(), "{text}");
    report
}

fn statuses(text: &str) -> Vec<Status> {
    solve(text).solutions.iter().map(|solution| solution.status).collect()
}

fn statuses_by_boxes(text: &str) -> Vec<Status> {
    solve_by_boxes(text).solutions.iter().map(|solution| solution.status).collect()
}

fn count(report: &Report, status: Status) -> usize {
    report.solutions.iter().filter(|solution| solution.status == status).count()
}

/// Whether a box holds a point that is known only to rounding.
fn covers(report: &Report, point: &[f64]) -> bool {
    let near: Vec<_> = point.iter().map(|&x| x + Interval::symmetric(1e-14)).collect();
    report.solutions.iter().any(|solution| boxes::meet(&solution.enclosure, &near))
}

fn circle() -> impl Iterator<Item = [f64; 2]> {
    (0..1000).map(|k| f64::from(k) * 0.0063).map(|angle| [angle.cos(), angle.sin()])
}

#[test]
fn a_multiple_root_is_one_small_box() {
    for (text, root) in [
        (format!("{PLANE} x^2 + y^2 = 1; 0.6*x + 0.8*y = 1"), vec![0.6, 0.8]),
        (format!("{PLANE} y = sin(x); y = x"), vec![0.0, 0.0]),
        (format!("{PLANE} x^2 + y^2 = 0"), vec![0.0, 0.0]),
        ("var x in [-10, 10]; x^5 - 5*x^4 + 10*x^3 - 10*x^2 + 5*x = 1".to_owned(), vec![1.0]),
    ] {
        let report = solve_by_boxes(&text);
        assert!(
            matches!(&report.solutions[..], [only] if matches!(only.status, Exists | Undecided(Reason::Singular))),
            "{text}"
        );
        assert!(
            covers(&report, &root) && report.solutions[0].enclosure.iter().all(|side| side.width() < 5e-3),
            "{text}"
        );
    }
    let three = solve_by_boxes(&format!(
        "{PLANE} var z in [-1, 2]; x^2 + y + z = 1; x + y^2 + z = 1; x + y + z^2 = 1"
    ));
    assert_eq!((count(&three, Exists), count(&three, Unique), three.solutions.len()), (3, 1, 4));
}

#[test]
fn a_change_of_sign_proves_existence_but_a_jump_or_a_pole_does_not() {
    assert_eq!(statuses_by_boxes("var x in [-2, 2]; cbrt(x - 0.1) + x = 0.1"), [Exists]);
    assert_eq!(statuses_by_boxes("var x in [-2, 2]; (x - 0.1)^3 = 0"), [Exists]);
    assert_eq!(statuses_by_boxes(&format!("{PLANE} (x - 0.1)^3 = 0; y = 3*x")), [Exists]);
    for text in [
        "var x in [0, 2]; sign(x - 0.1) + x = 0.5",
        "var x in [1, 2]; tan(x) + 1/cos(x) = 0",
        "var x in [0, 3]; floor(x) + x = 1.5",
    ] {
        assert!(statuses(text).iter().all(|&status| status == Undecided(Reason::Domain)), "{text}");
    }
}

/// A search narrows a box until a face lies on the jump, which hides the change of sign.
#[test]
fn a_jump_or_a_pole_well_inside_a_box_proves_nothing() {
    let status = |text: &str| {
        let system = read(&format!("var x in [0, 2]; {text}"));
        Prover::new(&system).conclude(&[Interval::new(0.7, 1.4)]).unwrap().status
    };
    assert_eq!(status("cbrt(x - 1.1) = 0"), Exists);
    for text in ["floor(x) = 0.5", "sign(x - 1.1) = 0.5", "1/(x - 1.1) = 0", "tan(1.5*x) = 0"] {
        assert_eq!(status(text), Undecided(Reason::Domain), "{text}");
    }
}

#[test]
fn close_simple_roots_are_told_apart() {
    for text in [
        "var x in [-1, 1]; x^2 - 3e-29*x + 2e-58 = 0",
        "var x in [-1, 1]; exp(x)*x^2 = 1e-120",
        "var x in [0, 2]; (x - 1)*(x - 1 - 1e-13) = 0",
        "var x in [-1, 1]; var y in [-1, 1]; x*(x - 1e-29) = 0; y = x + 0.5",
    ] {
        assert_eq!(statuses(text), [Unique, Unique], "{text}");
    }
    assert_eq!(statuses("var x in [0.001, 1]; sin(1/x) = 0"), [Unique; 318]);
}

#[test]
fn poles_and_cuts_cost_a_box_at_most_and_spare_the_roots_beside_them() {
    let pole = solve(&format!("{PLANE} 1/(x - y) + 1/(x - y)^2 = 2; x^2 + y^2 = 3"));
    assert_eq!(
        (count(&pole, Unique), pole.solutions.len() - count(&pole, Undecided(Reason::Domain))),
        (4, 4)
    );
    assert!(pole.solutions.len() <= 6);
    assert_eq!(statuses(&format!("{PLANE} sin(x - y)/(x - y) = 0.9; x + y = 1")), [Unique; 2]);
    assert_eq!(statuses(&format!("{PLANE} atan2(y, x) = 3; x^2 + y^2 = 1")), [Unique]);
    assert!(covers(&solve(&format!("{PLANE} atan2(y, x) = pi; x^2 + y^2 = 1")), &[-1.0, 0.0]));
}

#[test]
fn nonsmooth_functions_are_proved_where_they_are_smooth_enough() {
    assert_eq!(statuses("var x in [-2, 2]; abs(x - 0.1) = 0"), [Unique]);
    assert_eq!(statuses("var x in [-2, 2]; cbrt(x - 0.1) = 0"), [Unique]);
    assert_eq!(statuses("var x in [-2, 2]; abs(x) + 2*x = 0"), [Unique]);
    assert_eq!(statuses(&format!("{PLANE} max(x, y) = 1; min(x, y) = -0.3")), [Unique, Unique]);
    let on_the_kink = "let u = y - x^2/8 + 1.875; atan(x - 0.5) = 0; u + abs(u)/2 = 0.375*atan(x - 0.5)";
    assert_eq!(statuses(&format!("{PLANE} {on_the_kink}")), [Unique]);
    assert_eq!(statuses("var x in [0, 4]; x*floor(x) = 5"), [Unique]);
}

#[test]
fn a_root_on_an_edge_is_unique_only_if_that_is_exact() {
    assert_eq!(statuses("var x in [0.1, 1]; x^2 = 0.01"), [Unique]);
    assert_eq!(statuses("var x in [sqrt(2), 3]; x^2 = 2"), [Unique]);
    assert_eq!(statuses_by_boxes("var x in [0.1, 1]; x^2 = 0.01 - 1e-19"), []);
    assert_eq!(statuses("var x in [0.5, 1]; x^2 = 0.25"), [Unique]);
    assert_eq!(statuses("var x in [-2, 2]; x^2 = 2; x^3 >= 2*sqrt(2)"), [Boundary]);
    assert_eq!(statuses("var x in [-2, 2]; x^3 = x; x >= 0"), [Unique, Unique]);
    assert_eq!(statuses("var x in [-2, 2]; x^3 = x; x > 0"), [Unique]);
}

#[test]
fn a_state_with_a_component_absent_is_unique_only_if_it_is_exactly_absent() {
    let chemostat = "var X in [0, 10]; var S in [0, 4.1]; let mu = 0.53*S/(0.12 + S + S^2/2.2)";
    let washout = solve(&format!("{chemostat}; (mu - 0.3)*X = 0; 0.3*(4.1 - S) = mu*X/0.4"));
    assert_eq!((count(&washout, Unique), washout.solutions[0].enclosure[0]), (3, Interval::ZERO));
    let tank = "var x, y in [0, 1]; exp(y) + x = 2";
    assert_eq!(statuses(&format!("{tank}; x*(y + 1) = 0")), [Unique]);
    assert_eq!(statuses(&format!("{PLANE} exp(y) + x = 2; x*(y + 3) = 0; x >= 0")), [Unique]);
    assert_eq!(statuses(&format!("{tank}; x + x^2.5*y = 0")), [Unique]);
    for near_miss in ["x*(y + 1) = 0; x > 0", "x + 1e-30*y = 0", "x = (exp(y) - 2)/3 - 1e-30"] {
        assert!(statuses(&format!("{tank}; {near_miss}")).iter().all(|&status| status == Boundary));
    }
}

#[test]
fn a_singular_pose_at_zero_costs_no_more_than_one_elsewhere() {
    let arm = "var a, b, c in [-pi, pi]; a + b + c = 0; sin(a) + sin(a + b) + sin(a + b + c) = 0";
    let stretched = solve(&format!("{arm}; cos(a) + cos(a + b) + cos(a + b + c) = 3"));
    assert!(stretched.statistics.nodes < 500 && count(&stretched, Exists) == stretched.solutions.len());
    assert!(covers(&stretched, &[0.0; 3]));
}

#[test]
fn boxes_that_each_claim_a_solution_do_not_overlap() {
    let report =
        solve("var x, y in [-4, 4]; (x - 1)^2*cbrt(x - 1 - 1e-13) = 0; (y - 1)^3*(y - 1 - 1e-12) = 0");
    assert!(covers(&report, &[1.0, 1.0]));
    for (k, first) in report.solutions.iter().enumerate() {
        assert!(!report.solutions[..k].iter().any(|other| boxes::meet(&first.enclosure, &other.enclosure)));
    }
}

#[test]
fn unbounded_boxes_leave_only_their_roots() {
    assert_eq!(statuses("var x; var y; var z; x + y + z = 6; x - y + 2*z = 5; 3*x + y - z = 2"), [Unique]);
    assert_eq!(statuses("var x; x^3 - x^2 = 2"), [Unique]);
    assert_eq!(statuses("var x; var y; x^2 + x*y + y^2 = 7; x*y = 2"), [Unique; 4]);
    let triangle = "let side(u, v) = u^2 + v^2 - 1.25*u*v; side(a, b) = 3; side(a, c) = 3; side(b, c) = 3";
    assert_eq!(statuses(&format!("var a, b, c in [0, inf]; {triangle}")), [Unique; 4]);
    let far = statuses("var a, b in [0, inf]; a^3 + b^3 - 1.25*a*b^2 = 3; a^2 = 2*b^2 + 1");
    assert_eq!(far, [Unique]);
    assert_eq!(statuses("var x; x*exp(-x) = 0.1"), [Unique; 2]);
}

/// Each of these is within rounding of a system whose root lies where cases meet.
#[test]
fn a_near_miss_of_a_kink_or_an_edge_claims_no_root() {
    for text in [
        "var x in [0, 2]; sqrt(2 - x^2) + 1e-300*x = 0",
        "var x in [0, 2]; abs(x^2 - 2) + 1e-40 = 0",
        "var x in [0, 2]; sqrt(2 - x^2) = 0; x^2 >= 2 + 1e-40",
        "var x in [0, 2]; sqrt(2 - x^2) = 0; x^2 < 2",
        "var x in [0, 2]; sqrt(2 - x^2) + 0*ln(2 - x^2) = 0",
        "var x in [0, 2]; sqrt(2 - x^2) + sqrt(x^2 - 2 - 1e-40) = 0",
        "var p in [0.1, 1]; p*(1 - 3*p) = 0; 1 - 3*p >= 1e-40",
        "var x, y in [-2, 2]; y = max(3*x - 1, 2 - 6*x); y = 0.1*x - 1/30 - 1e-40",
    ] {
        assert!(!statuses(text).iter().any(|status| status.proves_a_solution()), "{text}");
    }
    let pair = solve("var x, y in [-2, 2]; y = max(3*x - 1, 2 - 6*x); y = 0.1*x - 1/30 + 1e-40");
    assert_eq!(count(&pair, Unique), 0, "two roots share each box of doubles");
}

#[test]
fn more_equations_than_unknowns_are_proved_only_exactly() {
    assert_eq!(
        statuses("var x in [-5, 5]; var y in [-5, 5]; x^2 + y^2 = 25; x*y = 12; x + y = 7"),
        [Unique; 2]
    );
    assert_eq!(
        statuses_by_boxes("var x in [-5, 5]; x^2 = 2; x^4 = 4"),
        [Undecided(Reason::Overdetermined); 2]
    );
    assert_eq!(statuses("var x in [-5, 5]; x^2 = 2; x^4 = 4.000000001"), []);
}

#[test]
fn fewer_equations_give_sheets_over_their_free_variables() {
    for text in [format!("{PLANE} x^2 + y^2 = 1"), "var x; var y; x^2 + y^2 = 1".to_owned()] {
        let report = solve(&text);
        assert!(report.solutions.len() < 500 && circle().all(|point| covers(&report, &point)));
        for sheet in &report.solutions {
            let (Manifold, &[free]) = (sheet.status, &sheet.free[..]) else { panic!("{sheet:?}") };
            for end in [sheet.enclosure[free].lo(), sheet.enclosure[free].hi()] {
                assert!(
                    (1.0 - Interval::point(end).sqr()).sqrt().meets(sheet.enclosure[1 - free].abs()),
                    "{sheet:?}"
                );
            }
        }
    }
    let sphere = solve(&format!("{PLANE} var z in [-2, 2]; x^2 + y^2 + z^2 = 1"));
    assert!(sphere.solutions.iter().all(|sheet| sheet.status == Manifold && sheet.free.len() == 2));
    assert!(circle().all(|[x, y]| covers(&sphere, &[0.6 * x, 0.6 * y, 0.8])));
}

#[test]
fn inequalities_alone_give_inner_boxes() {
    let disc = solve(&format!("{PLANE} x^2 + y^2 <= 1"));
    let inner =
        disc.solutions.iter().filter(|solution| solution.status == Inner).map(|solution| &solution.enclosure);
    assert!(inner.clone().all(|sides| (sides[0].sqr() + sides[1].sqr()).hi() <= 1.0));
    assert!(inner.map(|sides| sides[0].width() * sides[1].width()).sum::<f64>() > 2.9);
    assert!(circle().all(|point| covers(&disc, &point)));
    assert_eq!(count(&disc, Inner) + count(&disc, Undecided(Reason::Edge)), disc.solutions.len());
    assert_eq!(count(&solve("var x in [-5, 5]; sin(x) > 0.5"), Inner), 2);
}

#[test]
fn a_continuum_in_a_square_system_is_covered_and_named() {
    let report = solve(&format!("{PLANE} (x^2 + y^2 - 1)*(x - 0.3) = 0; (x^2 + y^2 - 1)*(y - 0.2) = 0"));
    assert!(circle().all(|point| covers(&report, &point)) && report.solutions.len() < 500);
    assert_eq!(
        (count(&report, Unique), count(&report, Undecided(Reason::Continuum))),
        (1, report.solutions.len() - 1)
    );
    assert!(report.summary().contains("continuum"));
    assert_eq!(statuses("var x in [-5, 5]; sin(x)^2 + cos(x)^2 = 1"), [Undecided(Reason::Continuum)]);
    let surface = solve(&format!(
        "{PLANE} var z in [-2, 2]; let s = x^2 + y^2 + z^2 - 1; s*x = 0; s*y = 0; s*exp(z) = 0"
    ));
    assert!(
        circle().all(|[x, y]| covers(&surface, &[0.6 * x, 0.6 * y, 0.8])) && surface.solutions.len() < 5000
    );
}

/// Doubles cannot tell any of these from zero along a whole stretch.
#[test]
fn a_continuum_is_named_only_where_more_precision_finds_one() {
    let is_named = |text: &str| count(&solve(text), Undecided(Reason::Continuum)) > 0;
    for text in [
        format!("{PLANE} sin(x - y) = 0; sin(x - y)*cos(x) = 1e-25"),
        format!("{PLANE} sin(x - y) = 0; sin(x - y) = 1e-25*(x - 0.3)"),
        format!("{PLANE} sin(x - y) = 0; sin(x - y)*exp(x) = 0; x + 1e-25 <= y; y <= x + 1"),
        "var x in [-5, 5]; sin(x)^2 + cos(x)^2 = 1 + 1e-25".to_owned(),
        "var x in [30, 40]; exp(-x^2) + exp(-2*x^2) = 0".to_owned(),
    ] {
        assert!(!is_named(&text), "{text}");
    }
    for text in [
        format!("{PLANE} sin(x - y) = 0; sin(x - y)*cos(x) = 0"),
        format!("{PLANE} sin(x - y)^2 = 0; (x - y)^3*exp(x) = 0"),
        "var x in [-1, 1]; abs(x) = x".to_owned(),
        "var p, q in [0, 1]; p*(1 - q + p) = 0; p*q = 0".to_owned(),
    ] {
        assert!(is_named(&text), "{text}");
    }
}

/// Near the origin the inequality misses the line by a few roundings, which only very many tiny boxes could show.
#[test]
fn a_continuum_that_an_inequality_just_misses_is_covered_in_few_nodes() {
    let text = format!("{PLANE} sin(x - y) = 0; sin(x - y)*exp(x) = 0; x + 1e-25 <= y; y <= x + 1");
    for cheap_lp_ratio in [0.5, 1.0, 2.0, 4.0] {
        let mut options = Options::default();
        options.tuning.insert("cheap_lp_ratio".to_owned(), cheap_lp_ratio);
        let nodes = solve_with(&text, &options).statistics.nodes;
        assert!(nodes < 600, "{nodes} nodes with a ratio of {cheap_lp_ratio}");
    }
}

#[test]
fn every_method_covers_a_continuum_in_few_nodes() {
    let system = read(&format!("{PLANE} x^2 + y^2 = 1; (x^2 + y^2 - 1)*(x + 3) = 0"));
    for &method in Method::ALL {
        let mut options = Options::default();
        options.method = method;
        let report = Solver::new(&system, &options).unwrap().threads(1).node_limit(20_000).solve();
        assert!(report.is_complete() && circle().all(|point| covers(&report, &point)), "{method}");
    }
}

#[test]
fn many_kinks_are_not_taken_for_a_continuum() {
    let report = solve("var x in [0.001, 10]; abs(sin(200*x))*(x - 5) = 0");
    assert_eq!((count(&report, Unique), report.solutions.len()), (637, 637));
}

#[test]
fn uncertain_constants_give_enclosures_for_every_value() {
    for (lower, upper) in [(0.9f64, 1.1f64), (1.0, 4.0)] {
        let report = solve(&format!("const k in [{lower}, {upper}]; var x in [0, 5]; x^2 = k"));
        let [root] = &report.solutions[..] else { panic!("{report:?}") };
        let exact = Interval::new(lower.sqrt(), upper.sqrt());
        assert!(
            root.status == Unique
                && exact.is_subset(root.enclosure[0])
                && root.enclosure[0].width() < 1.1 * exact.width()
        );
    }
    // For k below -1 there is no root, so nothing may be claimed.
    let fold = solve(&format!("const k in [-1.5, 1]; {PLANE} x^2 + y^2 = 1 + k; x = y"));
    assert!(fold.solutions.iter().all(|solution| solution.status == Undecided(Reason::Uncertain)));
    assert!((-10..=10).all(|k| covers(&fold, &[f64::from(k) / 10.0; 2])));
}

#[test]
fn dense_sums_under_products_take_few_boxes() {
    let kernel = "sum(j in 1..n, (i - 0.5)*x[j]/(i + j - 1))";
    let report = solve(&format!(
        "const n = 30; var x[1..n] in [0, 10]; for i in 1..n: x[i]*(1 - 0.45/n*{kernel}) = 1"
    ));
    assert!(count(&report, Unique) == 2 && report.statistics.nodes < 50, "{:?}", report.statistics);
}

#[test]
fn the_simplex_method_does_not_stall_on_a_long_chain() {
    let chain = "const n = 600; var x[1..n] in [0, 5]; let x[0] = 0; let x[n + 1] = 0";
    let system =
        read(&format!("{chain}; for i in 1..n: x[i - 1] - 2*x[i] + x[i + 1] + exp(x[i])/(n + 1)^2 = 0"));
    let mut options = Options::default();
    options.without = vec![Technique::LocalSearch, Technique::Shooting];
    let report = Solver::new(&system, &options).unwrap().threads(1).node_limit(40_000).solve();
    assert!(report.is_complete());
    let pivots = report.statistics.counters["pivots"];
    assert!(count(&report, Unique) == 2 && pivots < 20_000, "{pivots}");
}

#[test]
fn an_overflow_that_leaves_the_residual_bounded_spoils_no_paving() {
    let region = solve("var x, y in [0, 2000]; 1/(1 + exp(x)) + sin(y/50) <= 0.5");
    let inner = region.solutions.iter().filter(|solution| solution.status == Inner);
    assert!(inner.map(|found| found.enclosure[0].width() * found.enclosure[1].width()).sum::<f64>() > 2e6);
    let curve = solve("var x in [0, 2000]; var y in [0, 1]; y = 0.5 + 0.3*sin(x/50) + 1/(1 + exp(x))");
    assert_eq!(count(&curve, Exists), 0);
}

#[test]
fn the_rim_of_an_uncertain_root_is_not_split_to_the_last_bits() {
    let report = solve(
        "const k in [0.9, 1.1]; var x in [-inf, 2/3]; var y in [-inf, 3.1]
        (abs(x)/10 + abs(y) + k*y/10 + 2*x + y^2 + 1537/3000)*(x - 2) = 0
        1/(-0.7*k + x + 2*x^2 + x^3/3 + y + 2*y^3) + y = -186473/160270
        (abs(x) + 1e6*k + 2*x + x*y + y^3)*x + x <= -3300001903/9000",
    );
    assert!(covers(&report, &[-1.0 / 3.0, 0.1]));
}

#[test]
fn an_uncertain_root_is_proved_once_and_not_for_each_piece_of_its_travel() {
    let system = read(
        "const k in [-0.1, 0.1]; var x, y in [-3, 3]
        2*x + k = y - 2.177
        2.2*sin(y) - cos(y) = 2.2*sin(2.177) - cos(2.177)",
    );
    for &method in Method::ALL {
        let mut options = Options::default();
        options.method = method;
        let report = Solver::new(&system, &options).unwrap().threads(1).node_limit(5000).solve();
        assert!(report.is_complete() && count(&report, Unique) == 2, "{method}: {report:?}");
        assert!(covers(&report, &[0.05, 2.177]) && covers(&report, &[-0.05, 2.177]));
        assert!((report.solutions[0].point()[1] - 1.81784).abs() < 1e-5);
        assert!(method != Method::Auto || report.statistics.nodes < 10, "{:?}", report.statistics);
    }
}

#[test]
fn a_variable_with_equal_bounds_is_a_constant_and_stays_in_the_report() {
    let system = read("var p in [0.1, 0.1]; var x in [-3, 3]; x^2 = p");
    for &method in Method::ALL {
        let mut options = Options::default();
        options.method = method;
        let report = Solver::new(&system, &options).unwrap().threads(1).node_limit(5000).solve();
        assert!(
            report.is_complete() && count(&report, Unique) == 2 && report.solutions.len() == 2,
            "{method}"
        );
        assert!(report.solutions.iter().all(|root| root.enclosure[0] == system.bounds()[0]));
        assert!(covers(&report, &[0.1, 0.1f64.sqrt()]) && report.variables == ["p", "x"]);
    }
    let x = "var x in [-3, 3]";
    assert_eq!(statuses(&format!("var p in [2, 2]; {x}; x^p = 2")), [Unique; 2]);
    assert_eq!(statuses(&format!("var p in [1, 1]; {x}; x^(2^p) = 2")), [Unique; 2]);
    let is_refused = |bounds: &str| {
        let text = format!("var p in [8, 8]\nvar x in {bounds}\nx^(ln(p)/ln(2)) = -8");
        syntax::read(&Source::new("test.eqs", text), &syntax::Options::new()).is_err()
    };
    assert!(is_refused("[-3, 3]") && !is_refused("[0, 3]"), "the exponent is not known to be whole");
    assert_eq!(statuses(&format!("var p in [pi/3, pi/3]; {x}; x^2 = sin(p)/p")), [Unique; 2]);
    let shares = "var a in [0.7, 0.7]; var b in [0.2, 0.2]; var c in [0.1, 0.1]; a + b + c = 1";
    assert_eq!(statuses(&format!("{shares}; {x}; x^2 = 2*a")), [Unique; 2]);
    assert_eq!(statuses("var p in [0.1, 0.1]; 10*p = 1"), [Unique]);
    // An undefined constant leaves no solution, and is no mistake in the file.
    for undefined in ["x = 1/p", "x + 0*ln(p) = 1", "x = (p - 1)^(p + 0.5)"] {
        assert_eq!(statuses(&format!("var p in [0, 0]; {x}; {undefined}")), [], "{undefined}");
    }
    assert!(statuses(&format!("var p in [0.1, 0.1]; {PLANE} x^2 + y^2 = p")).iter().all(|&s| s == Manifold));
    let circle = solve(&format!("var p in [2, 2]; {PLANE} x^2 + y^2 = p"));
    assert!(circle.solutions.iter().all(|sheet| sheet.status == Manifold && sheet.free.len() == 1));
    assert!(statuses(&format!("var p in [2, 2]; {x}; x <= p")).contains(&Inner));
}

#[test]
fn a_box_at_infinity_leaves_its_neighbours_alone() {
    for text in [
        "var x in [0, inf]; (x - 0.1)^2*(exp(2*x) - exp(x) + 1) = 0",
        "var x; (x - 0.1)^2*(exp(-2*x) - exp(-x) + 1) = 0",
        "var x in [0, inf]; var y in [-1, 1]; (x - 0.1)^2*(exp(2*x) - exp(x) + 1) = 0; y = 0.5",
    ] {
        let report = solve(text);
        let near: Vec<_> =
            report.solutions.iter().filter(|found| found.enclosure[0].mignitude() < 100.0).collect();
        assert!(
            report.solutions.len() == 1
                && near[0].status.proves_a_solution()
                && matches!(near[..], [root] if root.enclosure[0].contains(0.1) && root.enclosure[0].width() < 1e-9),
            "{text}: {report:?}"
        );
    }
}

#[test]
fn a_continuum_that_an_inequality_cuts_off_is_not_reported() {
    let branches = "var x, y in [0, 3]; sin(3*x) = sin(3*y); cos(5*x) = cos(5*y)";
    let report = solve(&format!("{branches}; x + 0.001 <= y"));
    assert!(report.solutions.iter().all(|found| found.status != Undecided(Reason::Continuum)), "{report:?}");
}

#[test]
fn an_exact_equation_beside_an_uncertain_one_is_not_split_for_ever() {
    let exact = "x - 1.2*sin(x) - 1.9*cos(x) = 1.077 - 1.2*sin(1.077) - 1.9*cos(1.077)";
    let uncertain = "exp(x) + 1.5*atan(x) + k = exp(1.077) + 1.5*atan(1.077)";
    let report = solve(&format!("const k in [-1e-4, 1e-4]; {PLANE} {exact}; {uncertain}"));
    assert!(report.statistics.nodes < 5000 && covers(&report, &[1.077, 0.3]));
}
