//! Slopes must enclose, and no region that is built from them may deny the planted root.

use std::sync::Arc;

use allroots::step::{Cell, Contractor, Log, Step, Verdict};
use allroots::{Interval, Refusal, Solution};
use allroots_interval::boxes;
use allroots_methods::ExclusionRegions;
use allroots_model::{Evaluator, SecondSlopes, ShiftedPolynomials, Slopes};
use allroots_newton::{ClassicalTest, Dogleg, Exclusion, Inflation, Preconditioning, Prover};
use fastrand::Rng;

use super::Planted;

fn ensure(holds: bool, fault: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(fault()) }
}

fn as_box(point: &[f64]) -> Vec<Interval> {
    point.iter().map(|&x| x.into()).collect()
}

/// A point of the box: in each coordinate the root's, an end, or one at some distance from the root.
fn sample(planted: &Planted, rng: &mut Rng) -> Vec<f64> {
    let closeness = [1.0, 1.0, 0.1, 1e-3, 1e-9][rng.usize(..5)];
    let coordinate = |(&side, &x): (&Interval, &f64)| {
        let side = side.intersect(x + Interval::symmetric(100.0 * x.abs().max(1.0)));
        match rng.u8(..10) {
            0 => x,
            1 => side.lo(),
            2 => side.hi(),
            _ => side.clamp(x + closeness * (side.part_way(rng.f64()) - x)),
        }
    };
    planted.system.bounds().iter().zip(&planted.root).map(coordinate).collect()
}

/// Calls `check` with a centre, a box, and for one point of each the step between them and the
/// enclosures of the change of each constraint.
fn for_chords(
    planted: &Planted,
    mut check: impl FnMut(&[Interval], &[Interval], &[Interval], &[Interval]) -> Result<(), String>,
) -> Result<(), String> {
    let (rng, mut evaluator) = (&mut Rng::with_seed(planted.seed), Evaluator::new(&planted.system));
    let mut residuals = |point: &[Interval]| -> Vec<Interval> {
        evaluator.evaluate(point);
        (0..planted.system.constraints().len()).map(|i| evaluator.residual(i)).collect()
    };
    let minus =
        |a: &[Interval], b: &[Interval]| -> Vec<_> { a.iter().zip(b).map(|(&a, &b)| a - b).collect() };
    for round in 0..6 {
        let [from, to, other] = [(); 3].map(|()| as_box(&sample(planted, rng)));
        let (mut centre, mut region) = (from.clone(), to.clone());
        match round % 3 {
            0 => boxes::extend(&mut centre, &other),
            1 => boxes::extend(&mut region, &other),
            _ => {}
        }
        check(&centre, &region, &minus(&to, &from), &minus(&residuals(&to), &residuals(&from)))
            .map_err(|how| format!("from {from:?} in {centre:?} to {to:?} in {region:?}: {how}"))?;
    }
    Ok(())
}

fn predicts(changes: &[Interval], predicted: impl Fn(usize) -> Interval) -> Result<(), String> {
    changes.iter().enumerate().try_for_each(|(i, &change)| {
        ensure(predicted(i).meets(change), || {
            format!("constraint {i} changes by {change}, not {}", predicted(i))
        })
    })
}

pub(super) fn first_order(planted: &Planted) -> Result<(), String> {
    let mut slopes = Slopes::new(&planted.system);
    for_chords(planted, |centre, region, step, changes| {
        if !slopes.evaluate(centre, region).is_continuous() {
            return Ok(());
        }
        predicts(changes, |i| slopes.matrix().row(i).map(|(j, slope)| slope * step[j]).sum())
    })
}

pub(super) fn second_order(planted: &Planted) -> Result<(), String> {
    let mut slopes = SecondSlopes::new(&planted.system);
    for_chords(planted, |centre, region, step, changes| {
        let Some(_) = slopes.evaluate(centre, region) else { return Ok(()) };
        predicts(changes, |i| {
            let bend = |(pair, entry): (usize, Interval)| {
                entry * step[slopes.pairs()[pair][0]] * step[slopes.pairs()[pair][1]]
            };
            slopes
                .linear()
                .row(i)
                .map(|(j, entry)| entry * step[j])
                .chain(slopes.quadratic().row(i).map(bend))
                .sum()
        })
    })
}

/// The collected terms, with the gradient that the second-order slopes give, as exclusion regions use them.
pub(super) fn shifted_polynomials(planted: &Planted) -> Result<(), String> {
    let Some(mut shifted) = ShiftedPolynomials::new(&planted.system) else { return Ok(()) };
    let mut slopes = SecondSlopes::new(&planted.system);
    for_chords(planted, |centre, region, step, changes| {
        let Some(_) = slopes.evaluate(centre, region) else { return Ok(()) };
        shifted.shift_to(centre);
        predicts(changes, |i| {
            let term = |(monomial, coefficient): (usize, Interval)| {
                shifted.monomials()[monomial].iter().fold(coefficient, |product, &j| product * step[j])
            };
            let linear = slopes.linear().row(i).map(|(j, entry)| entry * step[j]);
            if shifted.terms(i).len() == 0 {
                Interval::ENTIRE
            } else {
                linear.chain(shifted.terms(i).map(term)).sum()
            }
        })
    })
}

/// If the planted root is in `outer`, it is in `inner`.
fn confines(planted: &Planted, outer: &[Interval], inner: &[Interval]) -> Result<(), String> {
    let holds = |region| boxes::contains(region, &planted.root);
    ensure(!holds(outer) || holds(inner), || format!("put every zero of {outer:?} in {inner:?}"))
}

/// Zeros that Newton's method proves from random starts: the planted one, and others.
fn some_roots(planted: &Planted) -> Vec<Solution> {
    let (rng, mut prover) = (&mut Rng::with_seed(planted.seed), Prover::new(&planted.system));
    let found =
        (0..4).filter_map(|_| prover.prove_near(&sample(planted, rng), planted.system.bounds()).ok()?);
    let mut roots: Vec<_> = found.filter(|root| root.isolation.is_some()).collect();
    roots.dedup_by(|a, b| boxes::meet(&a.enclosure, &b.enclosure));
    roots
}

pub(super) fn inflation(planted: &Planted) -> Result<(), String> {
    let (system, mut inflation) = (&planted.system, Inflation::new(&planted.system));
    let starts = some_roots(planted)
        .iter()
        .map(Solution::point)
        .chain(Dogleg::new(system).find(system.bounds()))
        .collect::<Vec<_>>();
    for start in starts {
        let Ok(mut enclosure) = inflation.enclose(&start) else { continue };
        let before = enclosure.clone();
        inflation.refine(&mut enclosure);
        confines(planted, &before, &enclosure)?;
        confines(planted, &inflation.isolate(&enclosure, system.bounds()).unwrap_or(before), &enclosure)?;
    }
    Ok(())
}

pub(super) fn around_points(planted: &Planted) -> Result<(), String> {
    let (rng, mut exclusion) = (&mut Rng::with_seed(planted.seed), Exclusion::new(&planted.system));
    let centre = sample(planted, rng);
    if let Ok(grown) = exclusion.grow_around_point(&centre, None, planted.system.bounds()) {
        let region = grown.bounds.around_point(&grown.direction).ok_or("grew a region that does not hold")?;
        ensure(!boxes::contains(&region.exclusion, &planted.root), || format!("excluded {region:?}"))?;
    }
    // The sharpest case: the root is a corner of the reference box.
    let reference = as_box(&planted.root);
    let direction: Vec<_> =
        centre.iter().zip(&planted.root).map(|(z, x)| (z - x).abs().max(1e-200)).collect();
    let Ok(bounds) = exclusion.expand(&centre, &reference, Preconditioning::Excluding) else { return Ok(()) };
    let empty = bounds
        .around_point(&direction)
        .is_some_and(|region| boxes::contains(&region.exclusion, &planted.root));
    ensure(!empty && !bounds.excludes_reference(), || format!("excluded the root from {centre:?}"))?;
    bounds.image().map_or(Ok(()), |image| confines(planted, &reference, &image))?;
    bounds
        .around_root(&direction)
        .map_or(Ok(()), |regions| confines(planted, &regions.exclusion, &regions.inclusion))?;
    let kept = bounds
        .perron_polytope(&direction)
        .is_none_or(|mut polytope| polytope.contract(&mut reference.clone()).is_ok());
    ensure(kept, || format!("the polytope around {centre:?} lost the root"))
}

pub(super) fn around_roots(planted: &Planted) -> Result<(), String> {
    let mut exclusion = Exclusion::new(&planted.system);
    for root in some_roots(planted) {
        if let Ok((region, _)) = exclusion.isolate(&root) {
            confines(planted, &region, &root.enclosure)?;
        }
        if !boxes::contains(&root.enclosure, &planted.root) {
            let mut both = root.enclosure.clone();
            boxes::extend(&mut both, &as_box(&planted.root));
            ensure(!exclusion.has_at_most_one_zero(&root.point(), &both), || {
                format!("saw one zero in {both:?}")
            })?;
            let gap = both.iter().zip(root.point()).map(|(side, z)| side.radius_from(z)).fold(0.0, f64::max);
            for test in
                [ClassicalTest::Kantorovich, ClassicalTest::KahanWithSlopes, ClassicalTest::RegularSlopes]
            {
                let radius = test.largest_radius(&planted.system, &root.enclosure, 2.0 * gap);
                ensure(radius <= gap, || format!("{test:?} reaches {radius} from {root:?}"))?;
            }
        }
    }
    Ok(())
}

pub(super) fn exclusion_step(planted: &Planted) -> Result<(), String> {
    let (rng, mut log) = (&mut Rng::with_seed(planted.seed), Log::default());
    let others =
        some_roots(planted).into_iter().filter(|root| !boxes::contains(&root.enclosure, &planted.root));
    log.known.extend(others.map(Arc::new));
    let mut step = ExclusionRegions::new(&planted.system);
    for _ in 0..4 {
        let mut cell = Cell::new(&as_box(&planted.root));
        boxes::extend(cell.bounds_mut(), &as_box(&sample(planted, rng)));
        let is_open = step.apply(&mut cell, &mut log) == Verdict::Open;
        ensure(is_open && boxes::contains(cell.bounds(), &planted.root), || {
            format!("lost it beside {:?}", log.known)
        })?;
    }
    Ok(())
}

pub(super) fn certify(planted: &Planted) -> Result<(), String> {
    let refusal = allroots::certify(&planted.system, &planted.root).err();
    ensure(refusal != Some(Refusal::NoRoot), || "called the root no root".to_owned())?;
    let certificates = some_roots(planted)
        .into_iter()
        .filter_map(|root| allroots::certify(&planted.system, &root.point()).ok());
    certificates.map(|certificate| certificate.root).try_for_each(|root| {
        confines(planted, root.isolation.as_ref().ok_or("gave no isolating box")?, &root.enclosure)
    })
}
