//! Ranges over whole intervals against inari's, which MPFR rounds correctly.

use allroots_interval::{BinaryFunction, Function, Interval, Regularity};
use inari::{DecInterval, Decoration};
use proptest::prelude::*;

use crate::arithmetic::encloses_closely;
use crate::exact::Tightest;
use crate::samples::{binary_function, config, function, has_tightest_reference, interval, number};

fn agrees(range: Interval, regularity: Regularity, reference: DecInterval) -> bool {
    let needed = match regularity {
        Regularity::Partial => Decoration::Trv,
        Regularity::Defined => Decoration::Def,
        Regularity::Continuous | Regularity::Smooth => Decoration::Dac,
    };
    Interval::from(reference.interval().unwrap()).is_subset(range) && reference.decoration() >= needed
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_two_references_agree(a in interval(), b in interval(), c in interval()) {
        let [x, y, z] = [a, b, c].map(inari::Interval::from);
        let [a, b, c] = [a, b, c].map(Tightest);
        let exact = [a + b, a - b, a * b, a / b, a.sqr(), a.sqrt(), a.mul_add(b, c)];
        let theirs = [x + y, x - y, x * y, x / y, x.sqr(), x.sqrt(), x.mul_add(y, z)];
        prop_assert_eq!(exact.map(|range| range.0), theirs.map(Interval::from));
    }

    #[test]
    fn ranges_contain_the_reference_and_claim_no_more_regularity(f in function(), x in interval()) {
        // A reference of several operations, such as Horner's rule, is the looser of the two.
        if has_tightest_reference(&f) {
            let reference = f.reference_range(x.into());
            prop_assert!(agrees(f.range(x), f.regularity(x), reference), "{} against {reference}", f.range(x));
        }
    }

    #[test]
    fn binary_ranges_contain_the_reference(f in binary_function(), a in interval(), b in interval()) {
        let reference = f.reference_range(a.into(), b.into());
        let (range, theirs) = (f.range(a, b), Interval::from(reference.interval().unwrap()));
        let holds = match f {
            // Their references take several operations, and so may be the looser.
            BinaryFunction::Hypot | BinaryFunction::Xlogy => range.meets(theirs) || range.is_empty() && theirs.is_empty(),
            _ => agrees(range, f.regularity(a, b), reference),
        };
        prop_assert!(holds, "{range} against {reference}");
    }

    #[test]
    fn values_are_within_a_few_steps(k in 0..Function::NAMED.len(), x in number()) {
        let (f, x) = (&Function::NAMED[k].1, Interval::point(x));
        prop_assert!(!has_tightest_reference(f) || encloses_closely(f.range(x), Tightest(f.reference_range(x.into()).interval().unwrap().into()), 5.0));
    }
}
