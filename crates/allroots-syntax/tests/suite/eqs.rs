//! What `.eqs` texts mean.

use allroots_interval::Interval;
use allroots_model::{Op, Relation};
use allroots_syntax::Options;

use crate::support::*;

const INF: f64 = f64::INFINITY;

#[test]
fn operators_bind_as_on_paper() {
    for (expression, value) in [
        ("-x^2", -4.0),
        ("x^3^2", 512.0),
        ("x**-1*2", 1.0),
        ("8/-x*2", -8.0),
        ("8/x/2", 2.0),
        ("1 - x - 3", -4.0),
        ("- -x + +x", 4.0),
        ("3*x^2", 12.0),
        ("x^-1^2", 0.5),
        ("mod(-1, 3)*x", 4.0),
        ("if 0.1 + 0.2 == 0.3 then x else 1/0", 2.0),
        ("if 1 < 2 or 1 > 2 and 1 > 2 then x else 0", 2.0),
        ("if not 1 > 2 and 1 > 2 then 0 else x", 2.0),
        ("if 1 < 3 < 2 then 0 else x", 2.0),
        ("x + sum(i in 1..0, x) + prod(i in 1..0, x)", 3.0),
        ("sum(i in 10..1 by -4, i*x)", 36.0),
    ] {
        let system = parse(&eqs(&format!("var x\n({expression}) = 0"))).system;
        assert_eq!(residuals(&system, &[2.0]), [value], "{expression}");
    }
}

#[test]
fn decimals_are_exact() {
    let system = parse(&eqs("var x in [0.1, 0.3]\nx + 1000000 = 1000000.1")).system;
    assert_eq!(bounds(&system), [(0.1f64.next_down(), 0.3f64.next_up())]);
    assert!(matches!(system.nodes()[1], Op::Sum(tenth, _) if Some(-tenth) == Interval::from_decimal("0.1")));
}

#[test]
fn a_range_bounds_every_name_since_the_last() {
    let system = parse(&eqs("var a, b[1..2] in [0, inf], c[i in 1..2] in [-oo, i], d\na = d")).system;
    assert_eq!(names(&system), "a b[1] b[2] c[1] c[2] d");
    assert_eq!(bounds(&system), [(0.0, INF), (0.0, INF), (0.0, INF), (-INF, 1.0), (-INF, 2.0), (-INF, INF)]);
}

#[test]
fn inequalities_keep_their_direction_and_strictness() {
    use Relation::{AtMost, Below};
    let system = parse(&eqs("var x\n0 <= x < 3\n7 > x >= 5\nx in [-4, 9]\nx in [-inf, 8]")).system;
    assert_eq!(relations(&system), [AtMost, Below, Below, AtMost, AtMost, AtMost, AtMost]);
    assert_eq!(residuals(&system, &[1.0]), [-1.0, -2.0, -6.0, 4.0, -5.0, -8.0, -7.0]);
}

#[test]
fn a_line_that_starts_with_a_sign_is_a_new_constraint() {
    assert_eq!(residuals(&parse(&eqs("var x, y\nx = 1\n  -y = 2")).system, &[0.0, 0.0]), [-1.0, -2.0]);
    assert_same(&eqs("var x, y\nx = 1 -  # more\n\n  y"), &eqs("var x, y\nx = 1 - y"));
}

#[test]
fn a_block_is_the_rest_of_the_line_or_the_indented_lines() {
    let flat = eqs("var x\nx = 1; x = 0; x = 2; x = 0; x = 9");
    assert_same(&eqs("var x\nfor i in 1..2: x = i; x = 0\nx = 9"), &flat);
    assert_same(&eqs("  var x\n  for i in 1..2:\n\n   # note\n\tx = i\n\tx = 0\n  x = 9"), &flat);
    let nested = "var x\nif 1 > 2:\n  if 1 < 2: x = 1\nelse: x = 2";
    assert_same(&eqs(nested), &eqs("var x\nx = 2"));
}

#[test]
fn a_function_may_be_its_own_argument_and_hide_a_global() {
    let system = parse(&eqs("var x, y\nlet f(y, b) = y - 2*b\nf(x, f(y, 1)) = y")).system;
    assert_eq!(residuals(&system, &[10.0, 3.0]), [5.0]);
}

#[test]
fn a_declaration_hides_a_built_in_name() {
    assert_same(&eqs("const pi = 3\nvar sign\nsign = pi"), &eqs("var sign\nsign = 3"));
}

#[test]
fn an_uncertain_constant_is_one_value_wherever_it_is_used() {
    let system = parse(&eqs("const k in [1, 2]\nconst twice = 2*k\nvar x\nk*x = twice")).system;
    let parameters: Vec<_> = system.nodes().iter().filter(|op| matches!(op, Op::Parameter(_))).collect();
    assert_eq!(parameters, [&Op::Parameter(Interval::new(1.0, 2.0))]);
}

#[test]
fn a_sum_that_all_equations_share_is_expanded_once() {
    // Expanding it for each equation would be far beyond the limits.
    let n = 20_000;
    let system =
        parse_with(&load("testsuite/examples/cubic-sum.eqs"), &Options::new().set("n", n.to_string())).system;
    assert!(system.nodes().iter().flat_map(Op::operands).count() <= 4 * n);
}

#[test]
fn a_sum_is_expanded_again_when_what_it_uses_changes() {
    let text = "
        var x
        let f(a) = sum(j in 1..20, a*j)
        for i in 1..2, k in 1..2:
            let scaled = k*x
            sum(j in 1..20, sum(l in k..k, l*x)) = 0
            sum(j in 1..20, scaled) + f(i) + f(x) = 0
    ";
    let system = parse(&eqs(text)).system;
    assert_eq!(residuals(&system, &[1.0]), [20.0, 440.0, 40.0, 460.0, 20.0, 650.0, 40.0, 670.0]);
}

#[test]
fn a_constraint_is_labelled_with_its_text_line_and_indices() {
    let text = format!("var x\n\nfor i in 1..2: x =\n      i\n{}x = 0", "x + ".repeat(100));
    let long = format!("{}... (line 5)", "x + ".repeat(15));
    assert_eq!(labels(&parse(&eqs(&text)).system), ["x = i (line 3, i = 1)", "x = i (line 3, i = 2)", &long]);
}

#[test]
fn only_a_base_that_may_be_negative_is_warned_of() {
    let warnings = |power: &str| parse(&eqs(&format!("var x, p in [-1, 1]\n{power} = x + p"))).warnings.len();
    for harmless in ["(x + 1)^p", "abs(x)^p", "2^p", "x^2", "(x + 0.9)^1.5"] {
        assert_eq!(warnings(harmless), 0, "{harmless}");
    }
    for suspect in ["x^p", "x^1.5", "(-2)^p", "pow(x, p)", "sum(i in 1..9, (x*i)^p)"] {
        assert_eq!(warnings(suspect), 1, "{suspect}");
    }
}

#[test]
fn a_subnormal_constant_keeps_its_sign() {
    let ln_10 = std::f64::consts::LN_10;
    for (constant, value) in [
        ("ln(1e-310)", -310.0 * ln_10),
        ("log10(1e-310/10)", -311.0),
        ("ln(-1e-155*-1e-156)", -311.0 * ln_10),
        ("ln(1e-155^2)", -310.0 * ln_10),
        ("1e-310^-0.01", 10f64.powf(3.1)),
    ] {
        let system = parse(&eqs(&format!("var x; x = {constant}"))).system;
        assert!(residuals(&system, &[value])[0].abs() < 1e-9, "{constant}");
    }
    assert_refused(&eqs("var x; x = ln(-1e-310)"), "undefined");
}
