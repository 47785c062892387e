//! What Minibex texts mean.

use allroots_model::{Op, Relation};
use allroots_syntax::Parsed;

use crate::support::*;

/// Constraints on a scalar `x`, a column `v` and a matrix `M`, all of which are used.
fn constraints(text: &str) -> Parsed {
    parse(&minibex(&format!("Variables x; v[2]; M[2][2]; Constraints {text}; M*v = x*v; end")))
}

/// The residuals of `text` at x = 2, v = (3; 5) and M = ((1, 2); (3, 4)).
fn values(text: &str) -> Vec<f64> {
    let mut values = residuals(&constraints(text).system, &[2.0, 3.0, 5.0, 1.0, 2.0, 3.0, 4.0]);
    assert_eq!(values.split_off(values.len() - 2), [7.0, 19.0]);
    values
}

/// The values are those that IBEX 2.9.1 gives with 2 for `x`.
#[test]
fn operators_bind_as_in_ibex_with_a_warning_where_that_surprises() {
    for (expression, value, warnings) in [
        ("x^3^2", 64.0, 1),
        ("x^-1*2", 0.25, 1),
        ("x^-2/2", 0.5, 1),
        ("8/-x*2", -2.0, 1),
        ("8/+x*2", 2.0, 1),
        ("8/-x/2", -8.0, 1),
        ("x^-1^2", 0.5, 0),
        ("x^-1+1", 1.5, 0),
        ("x*-3/2*4", -12.0, 0),
        ("x*-3+1", -5.0, 0),
        ("-x^2", -4.0, 0),
    ] {
        let equation = format!("{expression} = 0");
        assert_eq!(values(&equation), [value], "{expression}");
        assert_eq!(constraints(&equation).warnings.len(), warnings, "{expression}");
    }
}

#[test]
fn vectors_and_matrices_are_named_indexed_and_multiplied() {
    assert_eq!(names(&constraints("x = 0").system), "x v(1) v(2) M(1,1) M(1,2) M(2,1) M(2,2)");
    for (text, expected) in [
        ("v(2) = v[0]", &[2.0][..]),
        ("M(1,2) = M[1][0]", &[-1.0]),
        ("M(2) = (1, 1)", &[2.0, 3.0]),
        ("M(2)(1) = 0", &[3.0]),
        ("M(:,2) = v(1:2)", &[-1.0, -1.0]),
        ("v'*v = 0", &[34.0]),
        ("v'*M' = 0", &[13.0, 29.0]),
        ("-v/x + v*x = 0", &[4.5, 7.5]),
        ("(M, v) = 0", &[1.0, 2.0, 3.0, 3.0, 4.0, 5.0]),
        ("(M; v') = 0", &[1.0, 2.0, 3.0, 4.0, 3.0, 5.0]),
        ("(v; x)(3) = 0", &[2.0]),
        ("sum(i = 1:2, M(i,:)) = 0", &[4.0, 6.0]),
        ("v in [0, 4]", &[-3.0, -5.0, -1.0, 1.0]),
    ] {
        assert_eq!(values(text), expected, "{text}");
    }
}

#[test]
fn loops_aliases_and_brackets_state_constraints() {
    assert_eq!(values("for i = 1:2; t = i*x; for j = i:2; t = j end end (x >= 7)"), [1.0, 0.0, 2.0, 5.0]);
    assert_eq!(values("pi = x; x = #4000000000000000")[1], 0.0);
    assert_eq!(relations(&constraints("x < 1").system)[0], Relation::AtMost);
}

#[test]
fn a_range_constraint_may_stand_in_brackets() {
    assert_eq!(values("(x in [0, 7]); ((v(1) in [-oo, 1]))"), values("x in [0, 7]; v(1) <= 1"));
    assert_refused(&minibex("Variables x; Constraints (x in [0, 1]) + 1 = 0; end"), "found a condition");
}

#[test]
fn the_bits_of_a_double_need_no_leading_zeros() {
    let text = "Variables x in [#0, #7FF0000000000000]; y in [-#1, #10000000000000]; Constraints x = y; end";
    assert_eq!(bounds(&parse(&minibex(text)).system), [(0.0, f64::INFINITY), (-5e-324, f64::MIN_POSITIVE)]);
    for comment in ["#define", "# 0", "#00000000000000000"] {
        assert_refused(&minibex(&format!("Variables x; Constraints x = {comment}; end")), "unexpected `#`");
    }
}

#[test]
fn an_unbounded_interval_is_a_range_and_no_number() {
    let with =
        |text: &str| minibex(&format!("Constants c in [-oo, 0]; Variables x; Constraints {text}; end"));
    for (text, warnings) in [("x - 1 in c", 0), ("x - 1 = c", 1), ("[-oo, 0] = x - 1", 1)] {
        assert_same(&with(text), &with("x - 1 <= 0"));
        assert_eq!(parse(&with(text)).warnings.len(), warnings, "{text}");
    }
    assert_refused(&with("c*x = 1"), "needs a finite range");
}

#[test]
fn a_constant_objective_gets_no_warning() {
    for (objective, warnings) in [("0", 0), ("1.5", 0), ("x", 1)] {
        let text = format!("Variables x; Minimize {objective}; Constraints x = 1; end");
        assert_eq!(parse(&minibex(&text)).warnings.len(), warnings);
    }
}

#[test]
fn functions_take_and_return_vectors() {
    let text = "
        CONSTANTS c = 10; /* a comment ** over
        two lines */
        function turn(p[2], c) t = c*p(1); return (-p(2); t); end
        variables p[2];
        Function twice(p[2]) Return turn(turn(p, c), 1) End
        constraints twice(p) = (0; 0); end";
    assert_eq!(residuals(&parse(&minibex(text)).system, &[1.0, 2.0]), [-10.0, -2.0]);
}

#[test]
fn bounds_may_be_constants_and_vectors_of_ranges() {
    let text = "Constants r in [1, 3]; *c = 2; Variables a, b in r; u[2] in ([0, +oo]; c);
        w in [inf(r) - mid(r), sup(r)]; Constraints a = b; end";
    let inf = f64::INFINITY;
    assert_eq!(
        bounds(&parse(&minibex(text)).system),
        [(-inf, inf), (1.0, 3.0), (0.0, inf), (2.0, 2.0), (-1.0, 3.0)]
    );
}

#[test]
fn each_interval_is_an_uncertain_constant_of_its_own() {
    let parameters = |constants: &str, constraints: &str| {
        let system =
            parse(&minibex(&format!("Constants {constants} Variables x; Constraints {constraints} end")))
                .system;
        system.nodes().iter().filter(|op| matches!(op, Op::Parameter(_))).count()
    };
    assert_eq!(parameters("k in [1, 2];", "k*x = k;"), 1);
    assert_eq!(parameters("k[2] in [1, 2];", "k(1)*x = k(2);"), 2);
    assert_eq!(parameters("k in 3; l in [2, 2];", "k*x = l;"), 0);
    assert_eq!(parameters("", "for i = 1:2; x = sum(j = 1:10, [0, 1]); end"), 20);
}

#[test]
fn what_is_not_supported_is_refused_by_name() {
    for (text, name) in [("trace(x) = 0", "`trace`"), ("sinc(x) = 0", "`sinc`"), ("x = <1, 2>", "ball")] {
        assert_refused(&minibex(&format!("Variables x; Constraints {text}; end")), name);
    }
    assert_refused(&minibex("Variables x[2][2][2]; Constraints end"), "arrays of matrices");
}
