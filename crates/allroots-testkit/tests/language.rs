//! Branches, tables, derivatives, and complex and whole unknowns, from the text to the report.

use std::f64::consts::{E, FRAC_PI_2, PI};

use allroots::interval::{BinaryFunction, Function};
use allroots::model::Evaluator;
use allroots::syntax::{self, Parsed, Source, read};
use allroots::{BuildError, Builder, Interval, Method, Options, Report, Solver, Status, System};
use allroots_present::{Plot, Table};

fn parse(text: &str) -> Parsed {
    read(&Source::new("test", text), &syntax::Options::new())
        .unwrap_or_else(|error| panic!("{}", error.render(false)))
}

fn solve(system: &System, method: Method) -> Report {
    let mut options = Options::default();
    options.method = method;
    Solver::new(system, &options).unwrap().threads(1).node_limit(30_000).solve()
}

/// Every method must prove exactly these roots, and leave no other box.
#[track_caller]
fn assert_roots<const N: usize>(text: &str, roots: &[[f64; N]]) {
    assert_roots_by(Method::ALL, text, roots);
}

/// For a system with a pole, say, around which a method that does not propagate leaves a box.
#[track_caller]
fn assert_roots_by<const N: usize>(methods: &[Method], text: &str, roots: &[[f64; N]]) {
    let system = parse(text).system;
    for &method in methods {
        let report = solve(&system, method);
        let is_at = |found: &allroots::Solution, root: &[f64; N]| {
            found.status == Status::Unique
                && found.enclosure.iter().zip(root).all(|(side, &x)| side.radius_from(x) < 1e-9)
        };
        let is_right = report.is_complete()
            && report.solutions.len() == roots.len()
            && report.solutions.iter().zip(roots).all(|(found, root)| is_at(found, root));
        assert!(is_right, "{method} on {text}:\n{}", Table::default().render(&report));
    }
}

#[track_caller]
fn assert_refused(text: &str, words: &str) {
    let error = read(&Source::new("test", text), &syntax::Options::new()).map(drop).unwrap_err();
    assert!(error.message().contains(words), "{}", error.render(false));
}

fn residuals(text: &str, point: &[f64]) -> Vec<f64> {
    let system = parse(text).system;
    let mut values = Evaluator::<f64>::new(&system);
    values.evaluate(point);
    (0..system.constraints().len()).map(|row| values.residual(row)).collect()
}

#[test]
fn the_branch_that_is_not_taken_need_not_be_defined() {
    assert_roots("var x in [-9, 9]; (if x > 0 then ln(x) else sqrt(-x)) = 2", &[[-4.0], [E * E]]);
    assert_roots(
        "var x in [-9, 9]; let t = ln(x); (if x > 0 and t > 1 then t else 1 - x) = 2",
        &[[-1.0], [E * E]],
    );
    assert_roots("var x in [-3, 3]; (if x < 0 then floor(x) + 0.5 else x - 1) = 0", &[[1.0]]);
    assert_roots("var x in [-3, 3], p in [0, 0]; x = if p != 0 then 1/p else 2", &[[2.0, 0.0]]);
    assert_roots("var x in [-3, 3], p in [2, 2]; (if x < 1 then x^p else 0) = 4", &[[-2.0, 2.0]]);
    // The condition, and the branch that is taken, must be.
    assert_roots("var x in [-3, 3]; (if ln(x) < 9 or 1 < 2 then x^2 else 0) = 4", &[[2.0]]);
    assert_roots("var x in [-3, 3]; (if x < 0 then x + 0*ln(x) + 1 else x - 1) = 0", &[[1.0]]);
}

#[test]
fn a_jump_is_no_root_and_leaves_no_box() {
    assert_roots::<1>("var x in [-3, 3]; (if x < 0.1 then -1 else 1) = 0", &[]);
    assert_roots::<1>("var x in [-3, 3]; (if x < 0.1 then x - 0.1 else 1) = 0", &[]);
    assert_roots(
        "var x, y in [-2, 2]; (if x^2 + y^2 < 1 then x - 3 else x + 1.5) = 0; y = x/2",
        &[[-1.5, -0.75]],
    );
}

#[test]
fn a_root_where_the_condition_changes_is_proved() {
    assert_roots("var x in [-3, 3]; (if x <= 0.1 then x - 0.1 else 1) = 0", &[[0.1]]);
    assert_roots("var x in [-3, 3]; (if x < 0.1 then x else 3*x - 0.2) = 0.1", &[[0.1]]);
    assert_roots("var x in [-3, 3]; (if x == 1 then 0 else 1 + x^2) = 0", &[[1.0]]);
}

#[test]
fn a_recurrence_of_branches_stays_small() {
    let text = "var x in [1, 2]; let t[0] = x
        for i in 1..200: let t[i] = if x < i/100 then sqrt(t[i - 1]) else ln(1 + t[i - 1])
        t[200] = 1"
        .replace("\n        ", "\n");
    assert!(parse(&text).system.nodes().len() < 200 * 20);
}

#[test]
fn a_table_is_joined_by_lines_and_is_undefined_outside() {
    let table = "const xs[1..4] = [0, 0.1, 2, 3]; const ys[1..4] = [1, 3, 3.5, 0]; var x in [-1, 3.5]\n";
    assert_roots(&format!("{table}interp(xs, ys, x) = 1.75"), &[[0.0375], [2.5]]);
    assert_roots(&format!("{table}interp(xs, ys, x) = 3"), &[[0.1], [2.0 + 1.0 / 7.0]]);
    assert_roots::<1>(&format!("{table}interp(xs, ys, x) = -0.5"), &[]);
    assert_roots("integer n in [0, 9]; interp([0, 3, 9], [0, 0.3, 0], n) = 0.1", &[[1.0], [7.0]]);
    assert_roots_by(
        &[Method::Auto],
        "var x in [0, 3]; diff(interp([0, 1, 3], [0, 1, 5], x), x) = x + 0.5",
        &[[0.5], [1.5]],
    );
    assert_refused("var x; interp([0, 0], [1, 2], x) = 0", "increase");
    assert_refused("var x; interp([0, 1], [1, x], x) = 0", "constants");
    assert_refused("var x; interp([0, 1], [1, 2, 3], x) = 0", "2 abscissas, but 3 values");
    assert_refused("var x; const t[i in 0..100000] = i; interp(t, t, x) = 0", "100000 points");
}

#[test]
fn a_long_table_agrees_with_a_scan_of_its_points() {
    let (rng, builder) = (&mut fastrand::Rng::with_seed(1), Builder::new());
    let values: Vec<_> = (0..1000).map(|_| f64::from(rng.i32(-500..500))).collect();
    builder.equal(builder.variable("x", 0, 999).interp((0..).zip(values.iter().copied())), 0);
    let system = builder.build().unwrap();
    let allroots::model::Op::Unary(table, _) = &system.nodes()[1] else { panic!("{:?}", system.nodes()[1]) };
    for _ in 0..2000 {
        let (first, count) = (rng.usize(..990), rng.usize(2..=1000));
        let part = &values[first..(first + count).min(1000)];
        let x = Interval::new(first as f64, (first + part.len() - 1) as f64);
        assert_eq!(table.range(x), part.iter().fold(Interval::EMPTY, |hull, &y| hull.hull(y.into())));
        let level = f64::from(rng.i32(-500..500)) + 0.5;
        let crossings =
            part.windows(2).zip(first..).filter(|(ends, _)| (ends[0] < level) != (ends[1] < level));
        let crossings =
            crossings.map(|(ends, k)| k as f64 + (Interval::point(level) - ends[0]) / (ends[1] - ends[0]));
        let (expected, found) =
            (crossings.fold(Interval::EMPTY, Interval::hull), table.preimage(level.into(), x));
        assert!(found.is_empty() == expected.is_empty() && (found.width() - expected.width()).abs() < 1e-9);
        assert!(found.is_empty() || found.meets(expected));
    }
}

#[test]
fn the_derivative_of_each_function_agrees_with_its_jacobian() {
    let unary = Function::NAMED.iter().map(|(name, _)| format!("{name}(x*y)"));
    let binary = BinaryFunction::NAMED.iter().map(|(name, _)| format!("{name}(x*y, x^2)"));
    for call in unary.chain(binary).chain(
        [
            "x^(x*y)",
            "(x*y)^-3",
            "(x + y)^1.7",
            "2^x/x",
            "besselj(0, x*y)",
            "besselk(2.5, x*y)",
            "polygamma(2, x*y)",
        ]
        .map(str::to_owned),
    ) {
        let text = format!("var x, y; let f = {call}; f = 0; diff(f, x) = 0; diff(diff(f, x), y) = 0");
        let system = parse(&text).system;
        let (mut values, mut checked) = (Evaluator::<f64>::new(&system), 0);
        for point in [[0.7, 0.6], [0.7, -0.3], [1.3, 1.1]] {
            if values.evaluate(&point).is_continuous() {
                let found = [values.residual(1), values.residual(2)];
                for (j, found) in found.into_iter().enumerate() {
                    let expected =
                        values.jacobian().row(j).find(|entry| entry.0 == j).map_or(0.0, |entry| entry.1);
                    assert!(
                        (found - expected).abs() <= 1e-9 * expected.abs().max(1.0),
                        "{call} at {point:?}"
                    );
                }
                checked += 1;
            }
        }
        assert!(checked > 0, "{call}");
    }
}

#[test]
fn a_derivative_keeps_the_domain_and_takes_no_kink_for_a_stationary_point() {
    assert_roots_by(&[Method::Auto], "var x in [-3, 3]; diff(ln(x), x)^2 = 1", &[[1.0]]);
    assert_roots("var x in [-3, 3], y in [-3, 3]; diff(x^2 + sqrt(y), x) = 1; y^2 = 4", &[[0.5, 2.0]]);
    assert_roots::<1>("var x in [-3, 3]; diff(abs(x) + x^2, x) = 0", &[]);
    assert_roots("var x in [-3, 3]; diff(x*abs(x) + 3*x^2, x) = 0", &[[0.0]]);
    assert_roots(
        "var x in [-3, 3]; let r = sqrt(x^2); diff(if r > 1 then 1/r else 2 - x^2, x) = 0",
        &[[0.0]],
    );
    assert_roots("var x in [0, 9], p in [2, 2]; x = diff(p^3, p)/4", &[[3.0, 2.0]]);
}

#[test]
fn derivatives_nest_up_to_the_limit() {
    let nest =
        |depth: usize| format!("var x; {}x*exp(-x^2){} = 0", "diff(".repeat(depth), ", x)".repeat(depth));
    // The term of degree 11 in the series is -x^11/5!.
    assert_eq!(residuals(&nest(11), &[0.0]), [-332_640.0]);
    assert_eq!(residuals(&nest(12), &[0.0]), [0.0]);
    assert_refused(&nest(13), "12 nested derivatives");
    assert_refused(
        "var x; let d[0] = sin(x)\nfor i in 1..999: let d[i] = diff(d[i - 1], x)",
        "12 nested derivatives",
    );
    assert_refused("var x; diff(x, 2*x) = 0", "by an unknown");
    let builder = Builder::new();
    let x = builder.variable("x", 0, 1);
    builder.equal(x.apply(&allroots_testkit::soundness::CUSTOM_FUNCTIONS[0]).diff(x), 0);
    assert!(matches!(builder.build(), Err(BuildError::NoDerivative(_))));
}

#[test]
fn complex_functions_take_their_principal_values() {
    let acosh_2 = 2f64.acosh();
    for (function, z, value) in [
        ("sqrt(z)", [-4.0, 0.0], [0.0, 2.0]),
        ("sqrt(z)", [0.0, 0.0], [0.0, 0.0]),
        ("sqrt(z)", [3.0, -4.0], [2.0, -1.0]),
        ("sqrt(real(z) + 0*im)", [-4.0, 9.0], [0.0, 2.0]),
        ("ln(z)", [-1.0, 0.0], [0.0, PI]),
        ("ln(real(z) + 0*im)", [-1.0, 9.0], [0.0, PI]),
        ("z^(1/3)", [-8.0, 0.0], [1.0, 3f64.sqrt()]),
        ("z^z", [0.0, 1.0], [(-FRAC_PI_2).exp(), 0.0]),
        ("z^-3 + z^5", [1.0, 1.0], [-4.25, -4.25]),
        ("conj(z)/z + abs(z) + arg(z)*im", [0.0, 2.0], [1.0, FRAC_PI_2]),
        ("asin(z)", [2.0, 0.0], [FRAC_PI_2, -acosh_2]),
        ("acosh(z)", [-2.0, 0.0], [acosh_2, PI]),
        ("asinh(z)", [0.0, 2.0], [acosh_2, FRAC_PI_2]),
        ("diff(z^3 + ln(z), z)", [0.0, 1.0], [-3.0, -1.0]),
        ("sin(z) - (exp(im*z) - exp(-im*z))/(2*im)", [0.3, -0.7], [0.0, 0.0]),
        ("cos(z) - cosh(im*z) + sinh(z) + im*sin(im*z)", [0.3, -0.7], [0.0, 0.0]),
        ("tan(z)*cos(z)/sin(z) + im*tanh(z)*cosh(z)/sinh(z)", [0.3, -0.7], [1.0, 1.0]),
        ("asin(sin(z)) + acos(cos(z)) + atan(tan(z))", [0.3, -0.7], [0.9, -2.1]),
        ("asinh(sinh(z)) + acosh(cosh(z)) + atanh(tanh(z))", [0.3, -0.7], [0.9, -2.1]),
    ] {
        let found = residuals(&format!("complex z; {function} = 0*im"), &z);
        assert!((found[0] - value[0]).hypot(found[1] - value[1]) < 1e-14, "{function} at {z:?}: {found:?}");
    }
    assert_refused("complex z; z < 1", "found a complex one");
    assert_refused("complex z; floor(z) = 1", "no complex argument");
    assert_refused("complex z in [0, 1]; z = 1", "imaginary part");
}

#[test]
fn a_cut_is_no_root_and_a_root_on_it_is_proved() {
    let plane = |equation: &str| format!("complex z in [-5, 5] + [-3, 3]*im; {equation}");
    assert_roots(&plane("ln(z) = 0.5 + 3*im"), &[[0.5f64.exp() * 3f64.cos(), 0.5f64.exp() * 3f64.sin()]]);
    assert_roots::<2>(&plane("sqrt(z) = -1 + im"), &[]);
    assert_roots::<2>(&plane("sqrt(z) = -2*im"), &[]);
    assert_roots(&plane("sqrt(z) = 2*im"), &[[-4.0, 0.0]]);
    assert_roots(&plane("ln(z) = pi*im"), &[[-1.0, 0.0]]);
    assert_roots(&plane("cos(sqrt(z)) = 2"), &[[-2f64.acosh().powi(2), 0.0]]);
    assert_roots("var k in [0, 3]; real(cos(sqrt(1 - k^2 + 0*im))) = 2", &[[2f64.acosh().hypot(1.0)]]);
    assert_roots("var x in [-3, 3]; real(x^2 + ln(x)*im) = 4", &[[2.0]]);
}

#[test]
fn a_complex_unknown_is_one_column_and_the_plane_of_the_picture() {
    let system =
        parse("integer n in [2, 3]; complex z[1] in [0, 2] + [-3, 0]*im; z[1] = 1 - n*im; n < 3").system;
    let report = solve(&system, Method::Auto);
    assert_eq!(report.variables, ["n", "z[1].re", "z[1].im"]);
    let mut table = Table::default();
    table.digits = 3;
    let text = table.render_with(&report, &system);
    assert!(text.starts_with("#  status  n  z[1]\n1  unique  2  1.00 - 2.00*im\n"), "{text}");
    let picture = |axes: &[&str]| Plot::new(&system, axes).unwrap().render(&report);
    assert_eq!([picture(&[]), picture(&["z[1]"])], [(); 2].map(|()| picture(&["z[1].re", "z[1].im"])));
}

#[test]
fn whole_numbers_are_checked_exactly() {
    assert_roots("integer m, n in [1, 30]; 2.3*m + 4.56*n = 29.7", &[[3.0, 5.0]]);
    assert_roots::<2>("integer m, n in [1, 30]; 2.3*m + 4.56*n = 29.700000000000001", &[]);
    assert_roots("integer n in [-9, 40]; 2^n = n^2", &[[2.0], [4.0]]);
    assert_roots("integer n in [0, 40]; mod(n, 7) = 0; mod(n, 3) = 2", &[[14.0], [35.0]]);
    assert_roots("integer n in [0.5, 9]; 0.1*n <= 0.3", &[[1.0], [2.0], [3.0]]);
    assert_roots("integer n in [0, 3]; 1/(n - 1) >= 0.5", &[[2.0], [3.0]]);
    assert_roots("integer n in [0, 3]; cos(n*pi) = 1", &[[0.0], [2.0]]);
}

#[test]
fn with_the_whole_unknowns_fixed_a_square_rest_is_proved() {
    assert_roots(
        "integer n in [1, 3]; var x in [0, 9]; x^2 = n",
        &[[1.0, 1.0], [2.0, 2f64.sqrt()], [3.0, 3f64.sqrt()]],
    );
    assert_roots("integer n in [-5, 5]; var x in [0, 9]; n^2 = 4; x^2 = n", &[[2.0, 2f64.sqrt()]]);
    assert_roots(
        "integer n in [0, 1]; var x in [0, 9]; x = if n == 0 then 3 else sqrt(n - 1)",
        &[[0.0, 3.0], [1.0, 0.0]],
    );
    let system = parse("integer n in [1, 3]; var x in [0, 9]; x = n/100").system;
    let root = allroots::certify(&system, &[2.0, 0.02]).unwrap().root;
    assert_eq!((root.status, root.enclosure[0]), (Status::Unique, Interval::point(2.0)));
    assert!(root.isolation.is_some_and(|alone| !alone[0].contains(1.0) && !alone[0].contains(3.0)));
    assert!(allroots::certify(&system, &[2.3, 0.023]).is_err());
}

#[test]
fn minibex_has_integer_diff_and_chi() {
    let text = "Variables n in [1, 2]; x in [-9, 9]; Constraints integer(n); chi(x, sqrt(-x), diff(x^2, x)) = n; end";
    assert_roots(text, &[[1.0, -1.0], [1.0, 0.5], [2.0, -4.0], [2.0, 1.0]]);
    let jacobian = "Variables v[2]; Constraints diff((v(1)*v(2); v(2)^3), v) = 0; end";
    assert_eq!(residuals(jacobian, &[2.0, 3.0]), [3.0, 2.0, 0.0, 27.0]);
}

#[test]
fn the_new_words_are_still_names() {
    let text =
        "var im, diff, complex, integer, real in [0, 9]; const arg = 2; let interp(t) = t + 1; let conj = im
        complex in [0, 9]; integer = 1; complex = arg*im; im = interp(diff); diff = real; real = conj/2";
    assert_eq!(parse(text).warnings, []);
    assert_roots(text, &[[2.0, 1.0, 4.0, 1.0, 1.0]]);
    assert_roots(
        "Variables integer, chi, diff; Constraints integer = 1; chi = 2; diff = 3; end",
        &[[1.0, 2.0, 3.0]],
    );
}

#[test]
fn a_large_part_of_the_box_outside_a_domain_gets_a_warning() {
    let warnings = |text: &str| parse(&format!("var k in [0, 3]\n{text}")).warnings;
    let [warning] = &warnings("cos(sqrt(1 - k^2)) = 2")[..] else { panic!("expected one warning") };
    assert!(warning.message().starts_with("about 70% of the box is outside the real domain of `sqrt`"));
    assert_eq!((warning.line(), warning.column()), (2, 5));
    for text in ["(1 - k)^0.3 = 1", "diff(asin(k), k) = 2", "(if k > 1 then ln(1 - k) else 0) = 1"] {
        assert_eq!(warnings(text).len(), 1, "{text}");
    }
    for text in [
        "sqrt(k - 0.3) = 1",
        "sqrt(k^2 - 2*k + 1.1) = 1/(k - 1)",
        "sqrt(1 - k^2) = 0.5; k <= 1",
        "(if k < 1 then sqrt(1 - k) else (k - 1)^k) = 1",
        "real(sqrt(1 - k^2 + 0*im)) = 0.5",
        "let unused = ln(-k); k = 1",
    ] {
        assert_eq!(warnings(text), [], "{text}");
    }
}

#[test]
fn a_fixed_exponent_is_a_constant_in_branches_complex_powers_and_derivatives() {
    let auto = &[Method::Auto];
    assert_roots_by(
        auto,
        "var m in [2, 2], x in [-3, 3]; (if x < 0 then x^(6/m) else 1) = -8",
        &[[2.0, -2.0]],
    );
    let plane = "complex z in [-0.5, 2] + [-1, 1]*im";
    assert_roots_by(auto, &format!("var n in [2, 2]; {plane}; z^n = z"), &[[2.0, 0.0, 0.0], [2.0, 1.0, 0.0]]);
    assert_roots_by(auto, "var n in [1, 1], x in [-1, 1]; diff(diff(x^n, x), x) + x = 0", &[[1.0, 0.0]]);
    assert!(parse("var n in [3, 3], x in [-2, 2]; x^n = -1").warnings.is_empty());
}

#[test]
fn a_derivative_is_defined_at_a_zero_where_its_general_formula_is_not() {
    assert_roots_by(&[Method::Auto], "var x in [-3, 3]; diff(xlogy(0, x), x) + x = 0", &[[0.0]]);
    assert_eq!(residuals("var x, y in [-1, 3]; diff(x^y, y) = y - 2", &[0.0, 2.0]), [0.0]);
}

#[test]
fn an_overflow_in_the_branch_that_is_not_taken_costs_no_proof() {
    for huge in ["expm1(x)", "besseli(0, x)", "x^120"] {
        let text = format!("var x in [0, 2000]; (if x < 1 then {huge} else x^2/1000) = 1000");
        assert_roots_by(&[Method::Auto], &text, &[[1000.0]]);
    }
}

#[test]
fn lgamma_is_enclosed_up_to_where_it_overflows() {
    // 1e301 (301 ln 10 - 1), by Stirling's formula.
    let range = Function::Lgamma.range(Interval::point(1e301));
    assert!(range.is_subset(Interval::new(6.920_781_129e303, 6.920_781_131e303)), "{range}");
}
