//! Every method finds the roots of equations in special functions. The roots are mpmath's.

use allroots::syntax::{self, Source};
use allroots::{Builder, Interval, Method, Options, Reason, Solution, Solver, Status, System};

fn assert_roots(system: &System, method: Method, expected: &[f64], what: &str) {
    let mut options = Options::default();
    options.method = method;
    let report = Solver::new(system, &options).unwrap().threads(1).node_limit(20_000).solve();
    // Only propagation can exclude a pole, and not all of the papers' methods have it.
    let counts =
        |root: &&Solution| method == Method::Auto || root.status != Status::Undecided(Reason::Domain);
    let found: Vec<_> =
        report.solutions.iter().filter(counts).map(|root| (root.status, root.enclosure[0])).collect();
    let is_found = |&root: &f64| {
        let (near, fairly_near) =
            (root * (1.0 + Interval::symmetric(1e-15)), root * (1.0 + Interval::symmetric(1e-11)));
        found.iter().any(|&(status, x)| status == Status::Unique && x.meets(near) && x.is_subset(fairly_near))
    };
    assert!(
        found.len() == expected.len() && expected.iter().all(is_found),
        "{what} by {method:?}: {found:?}"
    );
}

#[test]
fn every_method_proves_every_root() {
    let cases: &[(&str, &str, &[f64])] = &[
        (
            "[0, 12]",
            "besselj(0, x) = 0",
            &[2.404825557695773, 5.520078110286311, 8.653727912911013, 11.791534439014281],
        ),
        ("[1, 120]", "besselj(100, x) = 0", &[108.83616589840977, 115.73935123918876]),
        ("[0, 10]", "bessely(1.5, x) = 0", &[2.798386045783887, 6.1212504668980685, 9.317866461791066]),
        ("[-1, 9]", "besseli(-0.5, x) = 2", &[0.16344462666143048, 1.9156708116061594]),
        ("[0, 900]", "besselk(3, x) = 1e-200", &[457.68926314115515]),
        (
            "[-2.5, 6]",
            "gamma(x) = 3",
            &[-1.7811879714567207, -1.3398019935818786, 0.2991976228173258, 3.405869986309567],
        ),
        ("[0, 9]", "lgamma(x) = -0.1", &[1.2577557439720455, 1.6790592100248034]),
        ("[-1.9, 9]", "digamma(x) = 0", &[-1.5734984731623904, -0.5040830082644554, 1.4616321449683622]),
        ("[-40, 40]", "normcdf(x) = 1e-100", &[-21.273453560965326]),
        ("[-1, 1]", "lambertw(x, -1) + lambertw(x) = -3", &[-0.17160283895745226]),
        ("[-5, 2]", "ellipk(x) = 2*ellipe(x)", &[0.8261147659849704]),
        ("[0, 1]", "xlogy(x, x) + xlogy(1 - x, 1 - x) = -0.5", &[0.1997099025539772, 0.8002900974460228]),
        ("[0, 3]", "cot(x) = hypot(x, 1)", &[0.6889071948323582]),
        ("[0.1, 1.5]", "sec(x) + csc(x) = 4", &[0.34750179914190893, 1.2232945276529876]),
    ];
    for (range, equation, roots) in cases {
        let source = Source::new("test.eqs", format!("var x in {range}\n{equation}"));
        let system = syntax::read(&source, &syntax::Options::new()).unwrap().system;
        Method::ALL.iter().for_each(|&method| assert_roots(&system, method, roots, equation));
    }
}

#[test]
fn an_underflow_is_no_root_for_the_default_method() {
    let builder = Builder::new();
    builder.equal(builder.variable("x", 0.001, 100).besselj(100), 0);
    assert_roots(&builder.build().unwrap(), Method::Auto, &[], "an underflow");
}

#[test]
fn the_builder_takes_an_order_as_any_kind_of_number() {
    let builder = Builder::new();
    let x = builder.variable("x", 1, 7);
    builder.equal(x.besselj(0.5) * x.besselk(2) * x.besseli(builder.decimal("1.5")), 0);
    let pi = std::f64::consts::PI;
    assert_roots(&builder.build().unwrap(), Method::Auto, &[pi, 2.0 * pi], "a half order");
    builder.equal(x.bessely(x), 0);
    assert!(builder.build().unwrap_err().to_string().contains("whole or half constant"));
}
