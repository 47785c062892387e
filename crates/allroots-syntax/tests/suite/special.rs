//! Special functions in text.

use crate::support::*;

#[test]
fn each_has_its_value_in_both_languages() {
    // The values at 0.3 are mpmath's.
    for (call, expected) in [
        ("besselj(2, x)", 0.011165861949063964),
        ("BesselY(-5/2, x)", 0.0026053018556586676),
        ("besseli(0.5, x)", 0.44360422491882007),
        ("besselk(100, x)", 1.1474903720614551e+238),
        ("polygamma(0, x)", -3.502524222200133),
        ("polygamma(2, x)", -75.27253658872604),
        ("gamma(x)", 2.991568987687591),
        ("lgamma(-x)", 1.4648400508576025),
        ("lambertw(x)", 0.2367553107885593),
        ("lambertw(x, 0)", 0.2367553107885593),
        ("lambertw(-x, -1)", -1.7813370234216277),
        ("ellipk(x)", 1.713889448178791),
        ("ellipe(x)", 1.4453630644126654),
        ("normcdf(x)", 0.6179114221889527),
        ("hypot(x, 2)", 2.0223748416156684),
        ("xlogy(x, 2)", 0.2079441541679836),
        ("xlogy(x, 2*x)", -0.15324768712979722),
    ] {
        let texts = [
            eqs(&format!("var x in [0, 1]\n{call} = 0")),
            minibex(&format!("Variables x in [0, 1]; Constraints {call} = 0; end")),
        ];
        for text in texts {
            let found = residuals(&parse(&text).system, &[0.3])[0];
            assert!((found / expected - 1.0).abs() < 1e-13, "{call}: {found}");
        }
    }
}

#[test]
fn their_names_stay_free_for_other_uses() {
    for name in ["gamma", "Gamma", "sec", "cot", "hypot", "besselj", "lambertw", "polygamma", "xlogy", "erfc"]
    {
        for text in [
            eqs(&format!("var {name} in [0, 9]\n2*{name} = 1")),
            eqs(&format!("const {name} = 2\nvar x in [0, 9]\n{name}*x = 1")),
            eqs(&format!("var x in [0, 9]\nlet {name}(t) = 2*t\n{name}(x) = 1")),
            eqs(&format!("var x in [0, 9]\nsum({name} in 2..2, {name}*x) = 1")),
            minibex(&format!("Variables {name}[1] in [0, 9]; Constraints 2*{name}(1) = 1; end")),
            minibex(&format!(
                "function {name}(t) return 2*t; end Variables x; Constraints {name}(x) = 1; end"
            )),
        ] {
            let parsed = parse(&text);
            assert_eq!((residuals(&parsed.system, &[3.0]), parsed.warnings), (vec![5.0], vec![]), "{name}");
        }
    }
}

#[test]
fn a_bad_order_or_branch_is_refused() {
    for (call, words) in [
        ("besselj(x, 2)", "comes first"),
        ("besselj(1/3, x)", "whole or half"),
        ("besselk(200.5, x)", "from -200 to 200"),
        ("bessely(1e300, x)", "from -200 to 200"),
        ("besseli(x)", "takes 2 arguments"),
        ("polygamma(21, x)", "from 0 to 20"),
        ("lambertw(-1, x)", "0 and -1"),
        ("lambertw(x, 1)", "0 and -1"),
        ("lambertw(x, 0, 0)", "not 3"),
        ("x + gamma(-2)", "undefined"),
        ("gamma*x", "unknown name `gamma`"),
    ] {
        assert_refused(&eqs(&format!("var x in [0, 1]\n{call} = 0")), words);
    }
}

#[test]
fn xlogy_of_proportional_arguments_is_a_function_of_one() {
    assert_same(&eqs("var p\nxlogy(3 - 3*p, 1 - p) = 1"), &eqs("var p\n3*xlogx(1 - p) = 1"));
}
