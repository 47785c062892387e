//! The SIMD form, on every instruction set that this processor has.

use allroots_interval::lanes::{Factor, Kernel, Lanes, Pack, RunningSum, Simd, WIDTH, Weight, run};
use allroots_interval::{Function, Interval};
use proptest::array::uniform8;
use proptest::prelude::*;

use crate::arithmetic::encloses_closely;
use crate::exact::Tightest;
use crate::samples::{
    around_member, config, function, has_tightest_reference, interval, members, number, value_at,
};

#[derive(Clone, Copy)]
enum Operation<'a> {
    Add,
    Sub,
    Mul,
    Scale(Interval),
    MulPreimage(Pack),
    Range(&'a Function),
    Preimage(&'a Function),
}

#[derive(Clone, Copy)]
struct Apply<'a>(Operation<'a>, Pack, Pack);

impl Kernel for Apply<'_> {
    type Output = [Interval; WIDTH];

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let (a, b) = (Lanes::load(simd, &self.1), Lanes::load(simd, &self.2));
        let result = match self.0 {
            Operation::Add => a + b,
            Operation::Sub => a - b,
            Operation::Mul => a * b,
            Operation::Scale(factor) => a * &Factor::new(factor),
            Operation::MulPreimage(product) => a.mul_preimage(b, Lanes::load(simd, &product)),
            Operation::Range(f) => a.range(f, !0),
            Operation::Preimage(f) => a.preimage(f, b, !0),
        };
        // A NaN end counts as empty here, as it does for the solver, and so fails the tests.
        std::array::from_fn(|lane| {
            if result.non_empty() >> lane & 1 == 1 { result.pack().get(lane) } else { Interval::EMPTY }
        })
    }
}

/// The result, which every instruction set must agree on.
fn apply(operation: Operation<'_>, a: [Interval; WIDTH], b: [Interval; WIDTH]) -> [Interval; WIDTH] {
    let kernel = Apply(operation, Pack::from_fn(|lane| a[lane]), Pack::from_fn(|lane| b[lane]));
    let widest = run(kernel);
    #[cfg(target_arch = "x86_64")]
    {
        let level = fearless_simd::Level::new();
        let narrower =
            [level.as_sse2().map(|simd| kernel.run(simd)), level.as_avx2().map(|simd| kernel.run(simd))];
        narrower.into_iter().flatten().for_each(|result| assert_eq!(result, widest));
    }
    widest
}

/// The range of a weighted sum, and what is left of each term if the sum lies in a total.
struct WeightedSum<'a>(&'a [(Interval, Interval)], Interval);

impl Kernel for WeightedSum<'_> {
    type Output = Option<(Interval, Vec<Interval>)>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let mut sum = RunningSum::new(simd, Interval::ZERO);
        self.0.iter().for_each(|&(weight, term)| sum.add(&Pack::splat(term), &Weight::new(weight)));
        let slack = sum.slack(Lanes::splat(simd, self.1));
        let left =
            |&(weight, term)| slack.restrict(Lanes::splat(simd, term), &Weight::new(weight)).pack().get(0);
        sum.is_moderate().then(|| (sum.range().pack().get(0), self.0.iter().map(left).collect()))
    }
}

/// Lanes that all stay small take the vector code for waves; one large lane sends all the other way.
fn arguments() -> impl Strategy<Value = [(Interval, f64); WIDTH]> {
    (uniform8(around_member()), any::<bool>()).prop_map(|(lanes, small)| {
        let limit = Interval::symmetric(if small { 1e6 } else { f64::INFINITY });
        lanes
            .map(|(x, member)| (Interval::new(limit.clamp(x.lo()), limit.clamp(x.hi())), limit.clamp(member)))
    })
}

/// The arcsine of a positive number is above it, however small the number is.
#[test]
fn the_preimage_of_a_subnormal_sine_reaches_past_it() {
    for y in (1..100).map(f64::from_bits) {
        let values = std::array::from_fn(|lane| Interval::point(if lane == 0 { y } else { -y }));
        let found = apply(Operation::Preimage(&Function::Sin), [Interval::PLUS_MINUS_ONE; WIDTH], values);
        let around_root = Interval::new(y, y.next_up());
        assert!(around_root.is_subset(found[0]) && (-around_root).is_subset(found[1]), "{y:e}: {found:?}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: config().cases / 2, ..config() })]

    #[test]
    fn arithmetic_contains_the_reference(a in uniform8(interval()), b in uniform8(interval())) {
        let (sums, differences) = (apply(Operation::Add, a, b), apply(Operation::Sub, a, b));
        let (products, scaled) = (apply(Operation::Mul, a, b), apply(Operation::Scale(b[0]), a, b));
        for lane in 0..WIDTH {
            let (x, y) = (Tightest(a[lane]), Tightest(b[lane]));
            prop_assert!(encloses_closely(sums[lane], x + y, 4.0), "{}", sums[lane]);
            prop_assert!(encloses_closely(differences[lane], x - y, 4.0), "{}", differences[lane]);
            prop_assert!(encloses_closely(products[lane], x * y, 4.0), "{}", products[lane]);
            prop_assert!(encloses_closely(scaled[lane], x * Tightest(b[0]), 8.0), "{}", scaled[lane]);
        }
    }

    #[test]
    fn a_factor_survives_the_preimage_of_its_product(a in uniform8(around_member()), b in uniform8(around_member())) {
        let product = Pack::from_fn(|lane| (Tightest::point(a[lane].1) * Tightest::point(b[lane].1)).0);
        let narrowed = apply(Operation::MulPreimage(product), a.map(|(x, _)| x), b.map(|(x, _)| x));
        prop_assert!((0..WIDTH).all(|lane| narrowed[lane].contains(a[lane].1)), "{narrowed:?}");
    }

    #[test]
    fn a_running_sum_contains_the_reference_and_keeps_its_terms(terms in prop::collection::vec((number(), around_member()), 1..5)) {
        let weighted: Vec<_> = terms.iter().map(|&(weight, (term, _))| (Interval::point(weight) / 3.0, term)).collect();
        let total = |of: &dyn Fn(usize) -> Interval| {
            (0..terms.len()).fold(Tightest(Interval::ZERO), |sum, k| Tightest(weighted[k].0).mul_add(Tightest(of(k)), sum))
        };
        if let Some((range, left)) = run(WeightedSum(&weighted, total(&|k| terms[k].1.1.into()).0)) {
            let expected = total(&|k| weighted[k].1).0;
            prop_assert!(expected.is_subset(range), "{range} against {expected}");
            prop_assert!(left.iter().zip(&terms).all(|(left, &(_, (_, member)))| left.contains(member)), "{left:?}");
        }
    }

    #[test]
    fn functions_hold_at_their_members(f in function(), lanes in arguments()) {
        let x = lanes.map(|(x, _)| x);
        let values = lanes.map(|(_, member)| value_at(&f, member));
        let ranges = apply(Operation::Range(&f), x, x);
        let preimages = apply(Operation::Preimage(&f), x, values.map(|y| if y.is_empty() { Interval::ONE } else { y }));
        for (lane, (x, member)) in lanes.into_iter().enumerate() {
            prop_assert!(values[lane].is_empty() || preimages[lane].contains(member), "lane {lane}: {}", preimages[lane]);
            for value in members(x, member).into_iter().skip(6).map(|t| value_at(&f, t)) {
                // MPFR's enclosure is the tightest, so a sound range holds all of it.
                let tightest = has_tightest_reference(&f) && !matches!(f, Function::Powf(_));
                let held = if tightest { value.is_subset(ranges[lane]) } else { value.is_empty() || value.meets(ranges[lane]) };
                prop_assert!(held, "lane {lane}: {value} is outside {}", ranges[lane]);
            }
        }
    }

    #[test]
    fn functions_are_nearly_as_tight_as_the_scalar_ones(f in function(), ends in uniform8((-9.0..9.0f64, 0.0..5.0, 0.01..0.99))) {
        let x = ends.map(|(lo, width, _)| Interval::new(lo, lo + width));
        let y = ends.map(|(lo, width, share)| f.range(Interval::point(lo + width * share)).hull(Interval::point(share)));
        let (ranges, preimages) = (apply(Operation::Range(&f), x, x), apply(Operation::Preimage(&f), x, y));
        let close = |found: Interval, scalar: Interval| {
            found.is_subset(scalar + Interval::symmetric(1e-5 * (1.0 + scalar.magnitude())))
        };
        for lane in 0..WIDTH {
            prop_assert!(close(ranges[lane], f.range(x[lane])), "lane {lane}: {}", ranges[lane]);
            prop_assert!(close(preimages[lane], f.preimage(y[lane], x[lane])), "lane {lane}: {}", preimages[lane]);
        }
    }
}
