//! What a user is told. `INSTA_UPDATE=always cargo test` rewrites the snapshots.

use allroots_syntax::{Options, Source};
use insta::assert_snapshot;

use crate::support::*;

fn errors(sources: impl IntoIterator<Item = Source>) -> String {
    sources.into_iter().map(|source| refusal(&source, &Options::new()).render(false) + "\n\n").collect()
}

#[test]
fn ambiguous_text() {
    let lines = [
        "x = 1,5",
        "x = 1,000",
        "x = sqrt(2,5)",
        "var z in [0,5, 1,5]",
        "x = 1 000",
        "2x = 1",
        "x(y + 1) = 1",
        "(x + 1)(y + 1) = 1",
        "xy = 1",
        "x2 = 1",
        "x = Y",
        "x = sine(y)",
        "x = e^y",
        "x = z",
        "sin^2(x) = 1",
        "log(x, 2) = 1",
        "|x| = 1",
        "x = 7//2",
        "x =< 1",
        "var z in [2, -pi]",
        "var z in (0, 1)",
        "var z >= 0",
        "x + y",
        "x = 1\n  + y",
        "x = y = 1",
        "x = (y + 1\ny = 2",
    ];
    assert_snapshot!(errors(lines.map(|line| eqs(&format!("var x, y\n{line}\n")))));
}

#[test]
fn mistakes_in_eqs() {
    let lines = [
        "for i in 1..3: a[i + 1] = x",
        "a = 1",
        "x[1] = 1",
        "a[3/2] = 1",
        "let a[1] = 0",
        "var x",
        "var by",
        "const c = x",
        "const t[1..2] = [1,5, 2]",
        "var z in [0, x]",
        "x = 1/(3 - 3)",
        "x = inf",
        "if x > 0: x = 1",
        "for i in 1..3:\nx = i",
        "for i in 1..3: x = i\n  x = 0",
        "for i in 1..10^12: x = i",
        "x != 1",
        "",
    ];
    assert_snapshot!(errors(lines.map(|line| eqs(&format!("var x, a[1..3]\n{line}\n")))));
}

#[test]
fn mistakes_in_minibex() {
    let endings = [
        "x = 1\nx = 2;\nend",
        "x = 1,5;\nend",
        "2(x + 1) = 1;\nend",
        "x(2) = 1;\nend",
        "v(0) = 1;\nend",
        "v = (1, 2);\nend",
        "v*v = 1;\nend",
        "x = y;\nend",
        "x = 1;",
        "x = 1;\nend\nx = 2;",
        "x = 1; /* note\nend",
    ];
    assert_snapshot!(errors(
        endings.map(|ending| minibex(&format!("Variables x; v[2];\nConstraints\n{ending}")))
    ));
}

#[test]
fn warnings() {
    let sources = [
        eqs("var x, d in [-1, 1]\nvar unused, a[1..3]\nx^d = a[1]\nmax(x, 1,5) = 2d+1\nx = 3·14 + 3·10⁵"),
        minibex("Variables\nx, y in [0, 3];\nMinimize x;\nConstraints\nt = x^2^3;\ny < 8/-t*2;\nend"),
    ];
    let warnings = sources.iter().flat_map(|source| parse(source).warnings);
    assert_snapshot!(warnings.map(|warning| warning.render(false) + "\n\n").collect::<String>());
}

#[test]
fn mistakes_in_settings() {
    let source = eqs("const size = 2\nconst rate = 1\nvar x\nx = size*rate");
    let render = |(name, value)| refusal(&source, &Options::new().set(name, value)).render(false);
    assert_snapshot!([("Size", "3"), ("n", "3"), ("rate", "0,5")].map(render).join("\n\n"));
}

#[test]
fn a_long_line_is_trimmed_and_keeps_its_column() {
    let terms = "θ + ".repeat(10_000);
    let error = refusal(&eqs(&format!("var θ\n{terms}oops + {terms}1 = 0")), &Options::new());
    assert_eq!((error.line(), error.column()), (2, 40_001));
    assert_eq!(error.to_string(), "test.eqs:2:40001: unknown name `oops`");
    assert!(error.render(true).contains("test.eqs:2:40001\n") && error.render(true).contains("\u{1b}["));
    assert_snapshot!(error.render(false));
}

#[test]
fn an_empty_text_is_called_so_in_any_format() {
    for name in ["a.eqs", "a.bch", "a.nl"] {
        assert_refused(&Source::new(name, "\u{feff}\r\n"), "is empty");
    }
}

#[test]
fn control_characters_of_a_file_do_not_reach_the_terminal() {
    assert!(!refusal(&eqs("var x\nx = \u{1b}[2J"), &Options::new()).render(false).contains('\u{1b}'));
}

#[test]
fn habits_from_elsewhere_get_the_right_hint() {
    for (line, expected) in [
        ("cosd(q) = 1", "`cos(x*pi/180)`"),
        ("Coth(q) = 1", "`1/tanh(x)`"),
        ("log2(q) = 1", "`ln(x)/ln(2)`"),
        ("erfcx(q) = 1", "`exp(x^2)*erfc(x)`"),
        ("J0(q) = 1", "`besselj(n, x)`"),
        ("struve(q) = 1", "formula after `let struve(x) =`"),
        ("sin⁻¹(q) = 1", "`asin(x)`"),
        ("tan^(-1)(q) = 1", "`atan(x)`"),
        ("q.^2 = 1", "`^` with no point"),
        ("q .* q = 1", "`*` with no point"),
        ("1 = q./2", "`/` with no point"),
        ("q = 1 + ...\n 2", "a line goes on"),
        ("var z[1...3]", "two points"),
        ("const c[1..3] = [1 2 3]", "only commas"),
        ("const c[1..2, 1..2] = [[1, 2] [3, 4]]", "only commas"),
        ("var z in [0, 2 pi]", "`2*pi`"),
        ("var z in [0 1]", "only commas"),
        ("const c[1..2, 1..2] = [1,2;3,4]", "each row its own brackets"),
        ("const c = [1,2;3,4]", "[[1, 2], [3, 4]]"),
        ("const c[1..2] = [1, 2; q = c[1]", "add `]`"),
        ("var z in [0, 1\nq = 1", "add `]`"),
        ("var z in [0, 2*pi)", "`[-1, 2*pi - 1]`"),
        ("var z in [0, 2*pi[\nq = 1", "ranges are closed"),
        ("ϕ = 1", "`φ`? It looks alike"),
        ("\u{b5} = 1", "`\u{3bc}`? It looks alike"),
        ("𝑞 = 1", "`q`? It looks alike"),
        ("l₁ = 1", "`l1`? It looks alike"),
        ("var p[3]; p[1] = 1", "one element, unlike in Minibex; for all up to it, declare `p[1..3]`"),
        ("const c[3] = [1, 2, 3]", "one element"),
    ] {
        let error = refusal(&eqs(&format!("var q, φ, \u{3bc}, l1\n{line}\n")), &Options::new());
        assert!(error.help().is_some_and(|help| help.contains(expected)), "{}", error.render(false));
    }
}

#[test]
fn a_pi_of_ones_own_gets_a_warning() {
    for (constant, count) in [("pi = 3.14", 1), ("PI = 3.14159", 1), ("Pi = 101325", 0)] {
        assert_eq!(parse(&eqs(&format!("const {constant}; var x; x = 1"))).warnings.len(), count);
        let text = format!("Constants {constant}; Variables x; Constraints x = 1; end");
        assert_eq!(parse(&minibex(&text)).warnings.len(), count);
    }
}
