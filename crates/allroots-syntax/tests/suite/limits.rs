//! Large input is read, and larger input is refused.

use allroots_syntax::{Options, Source, read};

use crate::support::*;

/// Texts that nest `depth` deep in each way there is.
fn nestings(depth: usize) -> Vec<Source> {
    let around = |open: &str, close: &str| format!("{}x{} = 0", open.repeat(depth), close.repeat(depth));
    let numbered = |each: &dyn Fn(usize) -> String| (1..=depth).map(each).collect::<String>();
    let in_eqs = [
        around("(", ")"),
        around("1 + 2*sin(", ")²"),
        around("1 + 2*max(1, ", ")"),
        around("x^", ""),
        around("1 + 2*if 1 < 2 then ", " else 0"),
        around("1 + 2*if x < 2 then ", " else 0"),
        around("1 + 2*interp([0, 1], [0, 1], ", ")").replacen("interp([0, 1], [0, 1], x)", "x", 1),
        format!("x = {}1{}", "1 + 0*a[".repeat(depth), "]^1".repeat(depth)),
        format!("{}x = 0", "if 1 < 2: ".repeat(depth)),
        format!("if {}1 < 2{}: x = 0", "1 > 2 or 1 < 2 and (".repeat(depth - 1), ")".repeat(depth - 1)),
        format!("for i in 1..1{}: x = 0", (3..=depth).map(|i| format!(", i{i} in 1..1")).collect::<String>()),
        format!(
            "{}x{} = 0",
            (1..=depth / 2).map(|i| format!("1 + 2*sum(i{i} in 1..1, ")).collect::<String>(),
            ")".repeat(depth / 2)
        ),
        format!(
            "let f1(t) = t\n{}f{depth}(x) = 0",
            numbered(&|i| format!("let f{}(t) = 1 + 2*f{i}(t)^2\n", i + 1)).rsplit_once("let").unwrap().0
        ),
        format!("const t[1..1] = {}1{}", "[".repeat(depth - 2), "]".repeat(depth - 2)),
    ];
    let in_minibex = [
        around("1 + 2*(", ")^2"),
        around("x^-", ""),
        around("", "'"),
        around("(0; ", ")(2)"),
        format!("x = {}1{}", "1 + 0*c(".repeat(depth), ")^1".repeat(depth)),
        format!(
            "{}x = 0; {}",
            (1..=depth / 2).map(|i| format!("for i{i} = 1:1; ")).collect::<String>(),
            "end ".repeat(depth / 2)
        ),
    ];
    let in_eqs = in_eqs.map(|text| eqs(&format!("var x in [1, 2]\nconst a[1] = 1\n{text}")));
    let in_minibex = in_minibex
        .map(|text| minibex(&format!("Constants c = 1; Variables x in [1, 2]; Constraints {text} end")));
    in_eqs.into_iter().chain(in_minibex).collect()
}

#[test]
fn nesting_up_to_the_limit_fits_a_small_stack_and_more_is_refused() {
    let check = || {
        for source in nestings(200) {
            let error = read(&source, &Options::new()).err();
            assert!(error.as_ref().is_none_or(|error| error.message().contains("this table")), "{error:?}");
        }
        for source in nestings(202).iter().chain(&nestings(100_000)) {
            assert_refused(source, "200 levels of nesting");
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn a_flat_sum_or_product_may_have_a_million_terms() {
    for (source, value) in [
        (eqs(&format!("var x\nx{} = 0", " + x".repeat(999_999))), -1e6),
        (minibex(&format!("Variables x; Constraints x{} = 0; end", "*x".repeat(999_999))), 1.0),
        (eqs(&format!("var x\n{}x = 0", "-".repeat(1_000_000))), -1.0),
        (eqs("var x\nsum(i in 1..10^6, x) = 0"), -1e6),
    ] {
        assert_eq!(residuals(&parse(&source).system, &[-1.0]), [value]);
    }
}

#[test]
fn a_short_text_cannot_ask_for_too_much() {
    let doubling: String = (0..60).map(|i| format!("let f{}(t) = f{i}(t)*f{i}(t)\n", i + 1)).collect();
    for text in [
        "var x\nfor i in 1..10^12: x = i",
        "var x\nx = sum(i in -9*10^18..9*10^18, i)",
        "var x[1..10^9]",
        "var x\nconst t[1..10^5, 1..10^5] = 0",
        "var x\nx = sum(i in 1..10^6, j in 1..10^6, x)",
        "var x\nx = sum(i in 1..10^6, j in i..10^6, x)",
        "var x\nfor i in 1..10^6, j in i..10^6: x = j",
        "var x[1..2, 1..2, 1..2, 1..2, 1..2]",
        &format!("var {}", "x".repeat(256)),
        &format!("var x\nlet f0(t) = t\n{doubling}x = f60(1)"),
    ] {
        assert_refused(&eqs(text), "exceeds the limit");
    }
    let stacking: String = (0..60).map(|i| format!("t{} = (t{i}; t{i});", i + 1)).collect();
    for text in [
        "Variables x[10^12]; Constraints end",
        "Constants c[4*10^18][4*10^18] = 0; Variables x; Constraints end",
        "Constants c[1000][1000] = 1; Variables x; Constraints c*c = 0; end",
        &format!("Variables t0; Constraints {stacking} end"),
    ] {
        assert_refused(&minibex(text), "exceeds the limit");
    }
}

#[test]
fn a_huge_nest_of_loops_is_refused_before_its_first_turn() {
    for nest in [
        "for i in 1..10^6, j in 1..10^6",
        "for i in 1..10^6, j in i..10^6",
        "for i in 1..10^6: for j in 1..i",
    ] {
        assert_refused(&eqs(&format!("var x\n{nest}: x = 1/0")), "exceeds the limit");
    }
    assert_refused(&eqs("var x\nx = sum(i in 1..10^6, j in 1..i, 1/0)"), "exceeds the limit");
    let nest = "for i = 1:10^6; for j = i:10^6; x = 1/0; end end";
    assert_refused(&minibex(&format!("Variables x; Constraints {nest} end")), "exceeds the limit");
}

#[test]
fn too_long_a_text_is_refused() {
    let spaces = " ".repeat(Source::MOST_BYTES + 1);
    assert!(Source::from_bytes("-", spaces.as_bytes()).unwrap_err().message().contains("bytes of text"));
    assert_refused(&eqs(&spaces), "bytes of text");
}

#[test]
fn warnings_are_few_however_many_their_causes() {
    let text = format!("Variables x; Constraints {} end", "x < 1;".repeat(1000));
    assert_eq!(parse(&minibex(&text)).warnings.len(), 20);
}
