//! The examples of Schichl and Neumaier, with their printed radii.

use allroots_interval::{Interval, boxes};
use allroots_model::step::Contractor;
use allroots_model::{Builder, Expr, System};
use allroots_newton::{ClassicalTest, Dogleg, Exclusion, Inflation, Preconditioning, QuadraticBounds};

fn plane(equations: impl for<'b> Fn(Expr<'b>, Expr<'b>) -> [Expr<'b>; 2]) -> System {
    let builder = Builder::new();
    for residual in equations(builder.variable("x", -10, 10), builder.variable("y", -10, 10)) {
        builder.equal(residual, 0);
    }
    builder.build().unwrap()
}

/// Example 8.1.
fn circle_and_hyperbola() -> System {
    plane(|x, y| [x * x + y * y - 25, x * y - 12])
}

/// Example 8.2.
fn two_quadrics() -> System {
    plane(|x, y| [x * x + x * y + y * y * 2 - x - y - 2, x * x * 2 + x * y + y * y * 3 - x - y - 4])
}

fn expand(system: &System, centre: [f64; 2], preconditioning: Preconditioning<'_>) -> QuadraticBounds {
    Exclusion::new(system).expand(&centre, system.bounds(), preconditioning).unwrap()
}

#[track_caller]
fn assert_just_below(radius: f64, exact: f64) {
    assert!(exact * (1.0 - 1e-6) < radius && radius < exact, "{radius} against {exact}");
}

#[test]
fn the_exclusion_box_stops_just_short_of_the_next_root() {
    let bounds = expand(&circle_and_hyperbola(), [3.0, 4.0], Preconditioning::Inverse);
    let regions = bounds.around_root(&[1.0, 1.0]).unwrap();
    assert_just_below(regions.exclusion_radius, 1.0);
    assert!(regions.has_zero && regions.inclusion_radius == 0.0);
    assert!(!boxes::contains(&regions.exclusion, &[4.0, 3.0]));
    assert_just_below(bounds.around_root(&[1.0, 2.0]).unwrap().exclusion_radius, 14.0 / 31.0);
}

#[test]
fn a_box_around_any_point_has_the_printed_radius_and_takes_a_rectangular_preconditioner() {
    let second_alone = [vec![0.0, 1.0]];
    let radius =
        |rows| expand(&circle_and_hyperbola(), [1.0, 2.0], rows).around_point(&[1.0; 2]).unwrap().radius;
    assert_just_below(radius(Preconditioning::Inverse), 20.0 / (3.0 + 129f64.sqrt()));
    assert_just_below(radius(Preconditioning::Rows(&second_alone)), 2.0);
    assert_just_below(radius(Preconditioning::Excluding), 2.0);
}

#[test]
fn the_traditional_tests_have_their_printed_radii() {
    let system = two_quadrics();
    for (test, reciprocal) in [
        (ClassicalTest::RegularJacobian, 9.0 + 4.0 * 5f64.sqrt()),
        (ClassicalTest::RegularSlopes, 9.5),
        (ClassicalTest::Kantorovich, 15.0),
        (ClassicalTest::KahanWithJacobian, 24.0),
        (ClassicalTest::KahanWithSlopes, 12.0),
    ] {
        assert_just_below(test.largest_radius(&system, &[Interval::ONE; 2], 10.0), 1.0 / reciprocal);
    }
    let regions = expand(&system, [1.0, 1.0], Preconditioning::Inverse).around_root(&[1.0; 2]).unwrap();
    assert_just_below(regions.exclusion_radius, 1.0);
}

#[test]
fn the_polytope_reaches_beyond_the_box_and_not_to_the_next_root() {
    let bounds = expand(&two_quadrics(), [1.0, 1.0], Preconditioning::Inverse);
    let mut polytope = bounds.perron_polytope(&[1.0; 2]).unwrap();
    let mut inside = [Interval::new(-0.8, 2.0), Interval::new(0.9, 1.1)];
    polytope.contract(&mut inside).unwrap();
    assert_eq!(inside, [Interval::ONE; 2]);
    let mut with_two_roots = [Interval::PLUS_MINUS_ONE, Interval::ONE];
    polytope.contract(&mut with_two_roots).unwrap();
    assert_eq!(with_two_roots[0], Interval::PLUS_MINUS_ONE);
}

#[test]
fn uniqueness_is_proved_on_a_small_box_and_never_on_two_roots() {
    let mut exclusion = Exclusion::new(&circle_and_hyperbola());
    assert!(exclusion.has_at_most_one_zero(&[3.0, 4.0], &[Interval::new(2.6, 3.4), Interval::new(3.6, 4.4)]));
    assert!(!exclusion.has_at_most_one_zero(&[3.0, 4.0], &[Interval::new(3.0, 4.0); 2]));
}

#[test]
fn the_power_sums_have_their_printed_radii() {
    for (n, printed) in (2..).zip([1.0, 0.41316, 0.197355, 0.082, 0.034, 0.013, 0.005]) {
        let builder = Builder::new();
        let unknowns: Vec<_> = (0..n).map(|j| builder.variable(format!("x{j}"), -20, 20)).collect();
        let root: Vec<_> = (1..=n).map(f64::from).collect();
        for k in 1..=n {
            builder.equal(
                builder.sum(unknowns.iter().map(|x| x.powi(k))),
                root.iter().map(|x| x.powi(k)).sum::<f64>(),
            );
        }
        let (system, ones) = (builder.build().unwrap(), vec![1.0; root.len()]);
        let [radius, collected] = [Exclusion::enclosing_first, Exclusion::new].map(|regions| {
            let grown = regions(&system).grow_around_root(&root, Some(&ones), system.bounds()).unwrap();
            grown.bounds.around_root(&ones).unwrap().exclusion[0].width() / 2.0
        });
        // Another root lies at a distance of 1.
        assert!(0.99 * radius < collected && collected < 1.0, "n = {n}: {collected}");
        assert!((radius / printed - 1.0).abs() < 0.02, "n = {n}: {radius}");
    }
}

#[test]
fn collected_terms_keep_the_curvature_of_an_equation_that_is_no_polynomial() {
    // The next zero after the origin in `y` is at 1.8955. Without the sine's curvature nothing would limit `y`.
    let system = plane(|x, y| [(x - 1) * (x + 1) * x, y.sin() - y / 2]);
    let grown =
        Exclusion::new(&system).grow_around_root(&[0.0; 2], Some(&[0.1, 1.0]), system.bounds()).unwrap();
    let region = grown.bounds.around_root(&grown.direction).unwrap().exclusion;
    assert!((1.0..1.8955).contains(&region[1].hi()), "{region:?}");
}

#[test]
fn the_chosen_direction_follows_the_scales_of_the_variables() {
    let system = plane(|x, y| [x * x - 1, y * y - 1e-12]);
    let grown = Exclusion::new(&system).grow_around_root(&[1.0, 1e-6], None, system.bounds()).unwrap();
    let region = grown.bounds.around_root(&grown.direction).unwrap().exclusion;
    assert!(region[0].width() > 3.0 && region[1].width() > 3e-6, "{region:?}");
}

#[test]
fn linear_equations_exclude_everything_and_a_pole_nothing() {
    let lines = expand(&plane(|x, y| [x + y - 3, x - y - 1]), [2.0, 1.0], Preconditioning::Inverse);
    assert_eq!(lines.around_root(&[1.0; 2]).unwrap().exclusion, [Interval::symmetric(10.0); 2]);
    let system = plane(|x, y| [x.powi(-1) - 1, y]);
    assert!(Exclusion::new(&system).expand(&[1.0, 0.0], system.bounds(), Preconditioning::Inverse).is_err());
}

#[test]
fn an_approximate_root_is_found_enclosed_and_isolated() {
    let system = circle_and_hyperbola();
    let point = Dogleg::new(&system).find(&[Interval::new(0.0, 4.0), Interval::new(3.0, 9.0)]).unwrap();
    let mut inflation = Inflation::new(&system);
    let root = inflation.enclose(&point).unwrap();
    assert!(boxes::contains(&root, &[3.0, 4.0]) && root[0].width() < 1e-12);
    let alone = inflation.isolate(&root, system.bounds()).unwrap();
    assert!(
        alone.iter().all(|side| side.width() > 0.5) && !boxes::contains(&alone, &[4.0, 3.0]),
        "{alone:?}"
    );
    assert!(Inflation::new(&two_quadrics()).enclose(&[-1.0, 1.0]).is_err(), "that root is double");
}
