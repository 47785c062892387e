//! For each paper, a limit that its method meets only by the paper's central idea. Each test also runs
//! without the idea and checks that the limit is then missed, so that no limit is too loose to fail.

use allroots::{Estimators, Interval, Method, Operator, Options, Report, Solver, System, Technique};
use allroots_newton::{Exclusion, Preconditioning};
use allroots_testkit::suite::{self, Case};

fn paper(name: &str) -> Case {
    suite::cases("papers").into_iter().find(|case| case.name == name).unwrap()
}

fn options(method: Method, without: &[Technique]) -> Options {
    let mut options = Options::default();
    (options.method, options.without) = (method, without.to_vec());
    options
}

fn search(system: &System, options: &Options, most_nodes: u64) -> Report {
    Solver::new(system, options).unwrap().threads(1).node_limit(most_nodes).solve()
}

/// The first options find the right roots within the limit, and the second do not finish within it.
#[track_caller]
fn assert_needed(name: &str, most_nodes: u64, with_idea: &Options, without_idea: &Options) {
    let (case, system) = (paper(name), paper(name).system());
    assert_eq!(case.judge(&search(&system, with_idea, most_nodes)), Ok(()), "{name} with {with_idea:?}");
    let without = search(&system, without_idea, most_nodes);
    assert!(!without.is_complete(), "{name} takes {} nodes with {without_idea:?}", without.statistics.nodes);
}

/// Bisection with the natural interval extension and a proof of uniqueness, and nothing else.
fn plain_bisection() -> Options {
    options(Method::Schichl, &[Technique::RootExclusion, Technique::PointExclusion, Technique::CentredForm])
}

#[test]
fn stuber_needs_the_nonsmooth_exclusion_test() {
    // Examples 4, 6, 7 and 27C.
    for (name, most_nodes, operator) in [
        ("stuber-04", 220, Operator::GaussSeidel),
        ("maranas-6", 260, Operator::Krawczyk),
        ("maranas-5", 200, Operator::Krawczyk),
        ("stuber-27c", 650, Operator::GaussSeidel),
    ] {
        let [with, without] = [&[][..], &[Technique::NonsmoothExclusion]].map(|without| {
            let mut options = options(Method::Stuber, without);
            options.operator = Some(operator);
            options
        });
        assert_needed(name, most_nodes, &with, &without);
    }
}

#[test]
fn kearfott_needs_to_cut_out_a_box_around_each_approximate_root() {
    let usual = options(Method::Kearfott, &[]);
    let [always, only_in_small_boxes] = [0.0, 1.1].map(|alpha| {
        let mut options = usual.clone();
        options.kearfott.balance = alpha;
        options
    });
    // A root that is found early takes a large box out of the search before that is split.
    assert_needed("kearfott-toms11", 92, &always, &only_in_small_boxes);
    // Around a singular root, only the box that is cut out ends the splitting.
    assert_needed("kearfott-toms03", 150, &usual, &options(Method::Schichl, &[]));
}

#[test]
fn kearfott_needs_slopes_and_the_lp_preconditioner() {
    let usual = options(Method::Kearfott, &[]);
    assert_needed("kearfott-toms17", 10, &usual, &options(Method::Kearfott, &[Technique::Slopes]));
    assert_needed("maranas-5", 2 * 24, &usual, &options(Method::Kearfott, &[Technique::LpPreconditioner]));
}

#[test]
fn schichl_needs_exclusion_regions_around_points_and_around_roots() {
    let regions = options(Method::Schichl, &[Technique::CentredForm]);
    let around_points = options(Method::Schichl, &[Technique::CentredForm, Technique::RootExclusion]);
    assert_needed("schichl-8-3", 600, &around_points, &plain_bisection());
    assert_needed("schichl-8-4-n3", 400, &regions, &around_points);
}

#[test]
fn schichl_needs_to_precondition_before_enclosing_to_reach_the_radii_of_example_8_3() {
    let (system, row) = (paper("schichl-8-3").system(), [vec![1.0, 0.002937]]);
    let radii = |mut exclusion: Exclusion| {
        let mut expand = |centre: [f64; 2], radius, preconditioning| {
            let reference = centre.map(|z| z + Interval::symmetric(radius));
            exclusion.expand(&centre, &reference, preconditioning).unwrap()
        };
        [
            expand([0.99, 1.01], 1.0, Preconditioning::Inverse)
                .around_root(&[1.0; 2])
                .unwrap()
                .exclusion_radius,
            expand([1.5, -1.5], 0.5, Preconditioning::Inverse).around_point(&[1.0; 2]).unwrap().radius,
            expand([1.5, -1.5], 0.5, Preconditioning::Rows(&row)).around_point(&[1.0; 2]).unwrap().radius,
        ]
    };
    let (collected, enclosed_first) =
        (radii(Exclusion::new(&system)), radii(Exclusion::enclosing_first(&system)));
    for (k, printed) in [0.604222, 0.277656, 0.367223].into_iter().enumerate() {
        assert!(enclosed_first[k] < printed && printed <= collected[k], "{enclosed_first:?}, {collected:?}");
    }
}

#[test]
fn maranas_needs_convex_lower_bounds_and_the_exponential_transformation() {
    let [products, exponential] = [Estimators::Products, Estimators::Exponential].map(|estimators| {
        let mut options = options(Method::Maranas, &[]);
        options.estimators = estimators;
        options
    });
    assert_needed("maranas-6", 450, &products, &plain_bisection());
    assert_needed("maranas-2", 2000, &exponential, &products);
}

#[test]
fn suda_needs_lp_narrowing() {
    for name in ["suda-1-n50", "suda-2-n50"] {
        assert_needed(
            name,
            40,
            &options(Method::Suda, &[]),
            &options(Method::Suda, &[Technique::LpNarrowing]),
        );
    }
}
