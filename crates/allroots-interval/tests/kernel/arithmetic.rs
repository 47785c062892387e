//! The basic operations against the tightest possible results.

use allroots_interval::Interval;
use proptest::prelude::*;

use crate::exact::Tightest;
use crate::samples::{around_member, config, interval};

/// `found` holds `tightest`, and each end is at most `steps` doubles or an underflow beyond it.
pub(crate) fn encloses_closely(found: Interval, Tightest(tightest): Tightest, steps: f64) -> bool {
    let slack = |end: f64| end.abs().min(f64::MAX) * steps * f64::EPSILON + 1e-306;
    let widest = Interval::new(tightest.lo() - slack(tightest.lo()), tightest.hi() + slack(tightest.hi()));
    if tightest.is_empty() { found.is_empty() } else { tightest.is_subset(found) && found.is_subset(widest) }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn sums_are_tightest(a in interval(), b in interval()) {
        prop_assert_eq!(a + b, (Tightest(a) + Tightest(b)).0);
        prop_assert_eq!(a - b, (Tightest(a) - Tightest(b)).0);
    }

    #[test]
    fn products_and_quotients_are_within_a_step(a in interval(), b in interval()) {
        prop_assert!(encloses_closely(a * b, Tightest(a) * Tightest(b), 1.0), "{}", a * b);
        prop_assert!(encloses_closely(a / b, Tightest(a) / Tightest(b), 1.0), "{}", a / b);
        prop_assert!(encloses_closely(a.sqr(), Tightest(a).sqr(), 1.0));
        prop_assert!(encloses_closely(a.sqrt(), Tightest(a).sqrt(), 1.0));
    }

    #[test]
    fn a_factor_survives_the_preimage_of_its_product((a, s) in around_member(), (b, t) in around_member()) {
        let product = (Tightest::point(s) * Tightest::point(t)).0;
        prop_assert!(a.mul_preimage(b, product).contains(s));
    }

    #[test]
    fn the_midpoint_is_a_member_and_the_radius_reaches_both_ends(a in interval()) {
        prop_assert!(a.contains(a.mid()) && a.mid().is_finite());
        let reached = Tightest::point(a.mid()) + Tightest(Interval::symmetric(a.radius_from(a.mid())));
        prop_assert!(a.is_subset(reached.0));
    }
}

#[test]
fn exact_results_stay_exact() {
    let (two, three) = (Interval::point(2.0), Interval::point(3.0));
    assert_eq!(two * three, Interval::point(6.0));
    assert_eq!(three / two, Interval::point(1.5));
    assert_eq!(three.powi(5), Interval::point(243.0));
    assert_eq!(Interval::point(9.0).sqrt(), three);
    assert_eq!(Interval::ZERO * Interval::ENTIRE, Interval::ZERO);
    assert_eq!((Interval::ZERO.exp(), Interval::ZERO.cos()), (Interval::ONE, Interval::ONE));
    assert_eq!((Interval::ONE.ln(), Interval::ZERO.sin()), (Interval::ZERO, Interval::ZERO));
}

#[test]
fn underflow_keeps_the_sign_and_a_positive_upper_end() {
    for tiny in
        [Interval::point(1e-200).sqr(), Interval::point(-800.0).exp(), Interval::point(0.5).powi(1100)]
    {
        assert!(tiny.lo() == 0.0 && tiny.hi() >= f64::MIN_POSITIVE && tiny.hi() < 1e-300, "{tiny}");
    }
}

#[test]
fn extended_division_leaves_a_gap() {
    let parts = Interval::ONE.extended_div(Interval::new(-2.0, 4.0));
    assert_eq!(parts, [Interval::new(f64::NEG_INFINITY, -0.5), Interval::new(0.25, f64::INFINITY)]);
}

#[test]
fn decimals_are_enclosed_by_their_neighbours() {
    let parsed = |text| Interval::from_decimal(text).unwrap();
    assert_eq!(parsed("0.3"), Interval::new(0.3, 0.3f64.next_up()));
    assert_eq!(parsed("-1e22"), Interval::point(-1e22));
    assert_eq!(parsed("1.00000000000000000000000001"), Interval::new(1.0, 1f64.next_up()));
    assert_eq!(parsed("1e-400"), Interval::new(0.0, 5e-324));
    assert_eq!(parsed("1e400"), Interval::new(f64::MAX, f64::INFINITY));
    assert_eq!(parsed("000.000e7"), Interval::ZERO);
    assert!(
        ["", ".", "inf", "nan", "1e", "1.2.3", "--1"]
            .iter()
            .all(|text| Interval::from_decimal(text).is_none())
    );
}
