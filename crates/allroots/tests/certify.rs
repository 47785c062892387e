//! What the tolerance of `certify` means.

use allroots::Refusal;
use allroots::syntax::{self, Source};

fn distance(text: &str, point: &[f64]) -> Result<f64, Refusal> {
    let system = syntax::read(&Source::new("test.eqs", text), &syntax::Options::new()).unwrap().system;
    allroots::certify(&system, point).map(|certificate| certificate.distance)
}

#[test]
fn a_small_value_needs_its_digits_right_unless_it_may_be_zero() {
    let water = "var h, z in [-1, 1]\nh*(h + 1) = 1e-7\nsin(z) = 0";
    assert!(distance(water, &[1.0001e-7, 1e-9]).unwrap() < 2e-9);
    assert!(matches!(distance(water, &[1e-4, 0.0]), Err(Refusal::TooFar { .. })));
}

#[test]
fn a_root_that_may_lie_beyond_the_tolerance_is_not_certified() {
    assert!(matches!(
        distance("var x in [-9, 9]\nx + 1e14*sin(pi) = 0", &[0.01]),
        Err(Refusal::TooWide { .. })
    ));
    let drifting = "const k in [1, 100]\nvar x in [0, 200]\nx = k";
    assert!(matches!(distance(drifting, &[1.0]), Err(Refusal::TooWide { distance }) if distance >= 99.0));
}

#[test]
fn a_trace_beside_large_values_need_only_be_known_absolutely() {
    let mixture = "var a, b in [0, 1]\na + b = 0.9\nb = 1e-27*a";
    for trace in [0.0, 3e-17, -2e-12, 1e-9] {
        assert!(distance(mixture, &[0.9, trace]).is_ok(), "{trace}");
    }
    assert!(matches!(distance(mixture, &[0.9, 1e-6]), Err(Refusal::TooFar { .. })));
}
