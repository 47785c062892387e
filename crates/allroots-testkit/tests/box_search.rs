//! What the box search of `auto` gains from symmetry and from expanding dense polynomials again.
//!
//! Effort is judged by counts, never by the clock.

use allroots::step::{Contractor, NoSolution, Stop};
use allroots::syntax::{self, Source};
use allroots::{Interval, Options, Report, Solver, Status, System, Technique};
use allroots_interval::boxes;
use allroots_symmetry::Symmetries;

/// Three angles with 48 symmetries: all permutations, and all changes of sign.
const WAVES: &str = "var x[1..3] in [-7, 7]
for i in 1..3: cos(2*x[i]) + 0.3*prod(j in 1..3, cos(x[j])) + x[i]^2/40 = 0.2";

fn read(text: &str) -> System {
    syntax::read(&Source::new("test.eqs", text), &syntax::Options::new()).unwrap().system
}

/// The box search alone, so that no algebra answers first.
fn solver(system: &System, without: &[Technique]) -> Solver {
    let mut options = Options::default();
    options.without = [&[Technique::Homotopy, Technique::Elimination], without].concat();
    Solver::new(system, &options).unwrap().threads(1)
}

fn assert_holds_all(report: &Report, whole: &Report) {
    for root in &whole.solutions {
        assert!(
            report.solutions.iter().any(|found| boxes::meet(&found.enclosure, &root.enclosure)),
            "{root:?}"
        );
    }
}

#[test]
fn the_order_of_the_group_is_found_however_the_terms_are_written() {
    let xyz = "var x in [-2, 2]; var y in [-2, 2]; var z in [-2, 2]\n";
    for (equations, order) in [
        ("x + y + z = 1; x*(y + z) + z*y = 0.1; z*x*y = pi", 6),
        ("x + 2*y^2 = 1; y + 2*z^2 = 1; 3*z + 6*x^2 = 3", 3),
        ("sin(x - y) + sin(x - z) = x; sin(y - x) + sin(y - z) = y; z = sin(z - x) - sin(y - z)", 12),
        ("x*y = 1; y*z = 0.5; x^2 + 2*z^2 = 3", 2),
        ("min(x, y) = z; exp(x) + exp(y) = 2; 1/x + 1/y = z", 2),
        ("x + y + z = 1; x*y*z = 0.01; x^2 + y^2 + z^2 = 2; x <= y", 1),
        ("x + y + z = 1; x*y*z = 0.01; x^2 + y^2 + z^2 = 2; x <= 1; y < 1", 1),
        ("x + y + z = 1 + sqrt(x) - sqrt(x); x*y*z = 0.01; x^2 + y^2 + z^2 = 2", 2),
        ("x + y + 1.00000000000000000000001*z = 1; x*y*z = 0.01; x^2 + y^2 + z^2 = 2", 2),
        ("atan2(x, y) = z; x + y = 1; x*y = z", 1),
    ] {
        let symmetries = Symmetries::of(&read(&format!("{xyz}{equations}")), &Stop::new());
        assert_eq!(symmetries.elements().len() + 1, order, "{equations}");
    }
    let unequal = "var x in [-2, 2]; var y in [-2, 2.00000000000000000000001]; x^2 + y^2 = 1; x^2*y^2 = 0.1";
    assert_eq!(Symmetries::of(&read(unequal), &Stop::new()).elements().len(), 1);
}

#[test]
fn symmetry_spares_most_boxes_and_changes_no_answer() {
    let system = read(WAVES);
    let (plain, spared) = (solver(&system, &[Technique::Symmetry]).solve(), solver(&system, &[]).solve());
    assert!(
        plain.solutions.len() > 200 && 3 * spared.statistics.nodes < plain.statistics.nodes,
        "{:?}",
        spared.statistics
    );
    for report in [spared, solver(&system, &[]).threads(3).solve()] {
        assert!(report.is_complete() && report.solutions.iter().all(|root| root.status == Status::Unique));
        assert_eq!(report.solutions.len(), plain.solutions.len());
        assert_holds_all(&report, &plain);
    }
    for nodes in (62..200).step_by(17) {
        assert_holds_all(&solver(&system, &[]).node_limit(nodes).solve(), &plain);
    }
}

#[test]
fn a_step_of_the_caller_is_not_taken_to_be_symmetric() {
    struct NotNegative;
    impl Contractor for NotNegative {
        fn contract(&mut self, bounds: &mut [Interval]) -> Result<(), NoSolution> {
            boxes::restrict(&mut bounds[..1], &[Interval::new(0.0, 7.0)]).then_some(()).ok_or(NoSolution)
        }
    }
    let system = read(WAVES);
    let mut wanted = solver(&system, &[]).solve();
    wanted.solutions.retain(|root| root.enclosure[0].lo() > 0.0);
    let report = solver(&system, &[]).with_step(|| NotNegative).solve();
    assert_holds_all(&report, &wanted);
    assert!(!report.statistics.counters.contains_key("symmetric roots"));
}

/// The Chebyshev polynomial of this degree, multiplied out.
fn chebyshev(degree: usize, x: &str) -> String {
    let (mut before, mut last) = (vec![1_i64], vec![0, 1]);
    for _ in 1..degree {
        let next = (0..=last.len())
            .map(|k| 2 * last.get(k.wrapping_sub(1)).unwrap_or(&0) - before.get(k).unwrap_or(&0));
        let next = next.collect();
        before = std::mem::replace(&mut last, next);
    }
    Vec::from_iter(last.iter().enumerate().map(|(k, c)| format!("({c})*({x})^{k}"))).join(" + ")
}

/// The zeros of `T(u)` are `cos((k + 1/2) pi / n)`, and the two linear forms take each pair of them once.
fn assert_few_boxes_for_each_root(forms: [&str; 2]) {
    let [first, second] = forms.map(|form| chebyshev(14, form));
    let system = read(&format!("var x in [-1.3, 1.3]; var y in [-1.3, 1.3]; {first} = 0; {second} = 0"));
    let report = solver(&system, &[]).solve();
    assert!(report.is_complete() && report.solutions.iter().all(|root| root.status == Status::Unique));
    assert_eq!(report.solutions.len(), 14 * 14);
    assert!(
        report.statistics.counters.contains_key("reexpansion work") && report.statistics.nodes < 20 * 14 * 14,
        "{:?}",
        report.statistics
    );
}

#[test]
fn dense_polynomials_whose_terms_cancel_take_a_few_boxes_for_each_root() {
    assert_few_boxes_for_each_root(["x + y/3", "y - x/4"]);
}

#[test]
fn so_do_those_with_irrational_coefficients() {
    assert_few_boxes_for_each_root(["x + y/pi", "y - x*sin(1/4)"]);
}

/// Long numbers would narrow these roots too, but leave a precise box.
#[test]
fn expanding_again_narrows_the_roots_of_dense_polynomials() {
    let [first, second] = ["x + y/3", "y - x/4"].map(|form| chebyshev(18, form));
    let system = read(&format!("var x in [0.7, 1.3]; var y in [-1, 1.3]; {first} = 0; {second} = 0"));
    let report = solver(&system, &[]).solve();
    let angles = (0..18).map(|k| (f64::from(k) + 0.5) * std::f64::consts::PI / 18.0);
    let is_zero = |u: f64| angles.clone().any(|angle| (u - angle.cos()).abs() < 1e-11);
    assert!(report.is_complete() && !report.solutions.is_empty());
    for root in &report.solutions {
        let [x, y] = root.point()[..] else { panic!("{root:?}") };
        assert!(root.precise.is_none() && is_zero(x + y / 3.0) && is_zero(y - x / 4.0), "{root:?}");
    }
}

#[test]
fn variables_that_name_products_do_not_hide_a_dense_polynomial() {
    let series = |weight: &str| format!("sum(i in 0..4, j in 0..4, ({weight})*m[i, j]) = 0");
    let equations =
        [series("mod(7*i + 3*j*j + i*j, 11) - 5"), series("mod(5*i*i + 2*j + 1, 13) - 6")].join("\n");
    let plain = format!("var x, y in [-2, 2]\nlet m[i in 0..4, j in 0..4] = x^i*y^j\n{equations}");
    let named = format!(
        "var x, y in [-2, 2]; var m[i in 0..4, j in 0..4 where i + j > 1] in [-300, 300]
let m[0, 0] = 1; let m[1, 0] = x; let m[0, 1] = y
for i in 0..4, j in 0..4 where i + j > 1: m[i, j] = if i > 0 then x*m[i - 1, j] else y*m[i, j - 1]
{equations}"
    );
    let (plain, named) =
        (solver(&read(&plain), &[Technique::Reexpansion]).solve(), solver(&read(&named), &[]).solve());
    assert!(named.is_complete() && named.statistics.counters.contains_key("reexpansion work"));
    assert!(!plain.solutions.is_empty() && named.solutions.len() == plain.solutions.len());
    for (root, same) in plain.solutions.iter().zip(&named.solutions) {
        assert!(same.status == Status::Unique && boxes::meet(&root.enclosure, &same.enclosure[..2]));
    }
}
