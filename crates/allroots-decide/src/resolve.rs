//! The search of one small box: narrow, prove, follow a curve or split, and double the precision where
//! rounding errors are what stands in the way.

use std::collections::VecDeque;

use allroots_interval::{Function, Interval, Regularity, boxes};
use allroots_model::step::Stop;
use allroots_model::{Op, Solution, System};
use allroots_precise::BigInterval;

use crate::curve::Curve;
use crate::elimination::{Elimination, Shape};
use crate::krawczyk::{Linearised, Region, centre, is_subset, meet, with_precision};
use crate::root::Root;
use crate::{Evaluator, Placement};

pub(crate) const FIRST_BITS: usize = 128;

/// The highest precision in which a [`Resolver`] searches: about 600 digits.
pub const MOST_BITS: usize = 2048;

/// Dense linear algebra in long numbers is too slow beyond this.
const MOST_VARIABLES: usize = 120;

/// Around isolated solutions the number of boxes of one size is bounded. Along a continuum it keeps doubling.
const MOST_WAITING: usize = 160;

/// Splitting gains one bit at a time, and never ends at a singular root. It gets this many boxes for each bit of
/// the system's depth, up to a limit.
const BOXES_PER_BIT: usize = 20;
const MOST_BOXES: usize = 2000;

/// A box on a pole, a jump or a kink counts this many times, since it seldom hides a simple root.
const ROUGH_BOX: usize = 8;

/// A box that was neither proved nor discarded.
#[derive(Debug)]
pub(crate) struct Open {
    pub(crate) region: Region,
    pub(crate) has_solution: bool,
    /// Whether it is as small as the highest precision makes it.
    pub(crate) is_finished: bool,
}

impl Open {
    pub(crate) fn unfinished(region: Region) -> Self {
        Self { region, has_solution: false, is_finished: false }
    }

    pub(crate) fn at_the_limit(has_solution: bool, region: Region) -> Self {
        Self { region, has_solution, is_finished: true }
    }
}

/// What a [`Resolver`] found in a box.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Resolution {
    /// Every solution in the box lies in one of these. A root has its [precise](Solution::precise) box, and
    /// may lie just outside.
    pub solutions: Vec<Solution>,
    /// Whether each box that is no root is as small as the highest precision makes it.
    pub is_finished: bool,
}

/// Finds every solution of one system in small boxes. Each box that is passed to it must have one non-empty side
/// for each variable.
#[derive(Debug)]
pub struct Resolver {
    pub(crate) evaluator: Evaluator,
    /// A square part of the system. Any other equations are checked as the inequalities are.
    pub(crate) shape: Shape,
    /// The box of the current search.
    pub(crate) searched: Region,
    /// The [depth](Evaluator::depth) of the system in that box.
    pub(crate) depth: usize,
    /// The zeros of the square part that it has met, also those that are no solutions.
    pub(crate) roots: Vec<Root>,
    pub(crate) open: Vec<Open>,
    /// Whether it is that of a face of another system.
    pub(crate) is_face: bool,
}

/// The two parts of a box, cut just beside the middle of one side, where round numbers do not lie.
pub(crate) fn halves(region: &[BigInterval], j: usize) -> [Region; 2] {
    let side = &region[j];
    let ends = [side.lower(), side.upper()].map(|end| end.unwrap_or_else(|| side.clone()));
    let cut = (&ends[0] + (&ends[1] - &ends[0]) * 19 / 39).mid();
    ends.map(|end| [&region[..j], &[end.hull(&cut)], &region[j + 1..]].concat())
}

impl Resolver {
    /// A resolver for `system`. `None` where more precision cannot help, or would take too long: if it has fewer
    /// equations than unknowns, more than 120 unknowns, an uncertain constant, or a user's own function.
    pub fn new(system: &System) -> Option<Self> {
        let is_inexact = |op: &Op| matches!(op, Op::Parameter(_) | Op::Unary(Function::Custom(_), _));
        let n = system.variables().len();
        let fits = (1..=MOST_VARIABLES).contains(&n) && system.equations().len() >= n;
        (fits && !system.nodes().iter().any(is_inexact)).then(|| Self {
            evaluator: Evaluator::new(system, FIRST_BITS),
            shape: Shape { rows: system.equations().to_vec(), columns: (0..n).collect() },
            searched: Vec::new(),
            depth: 0,
            roots: Vec::new(),
            open: Vec::new(),
            is_face: false,
        })
    }

    /// Makes it give up soon once `stop` is raised.
    pub fn stop_on(&mut self, stop: &Stop) {
        self.evaluator.stop = stop.clone();
    }

    /// The work so far. A unit is about one product of two intervals of 128 bits.
    pub fn work(&self) -> u64 {
        self.evaluator.work
    }

    /// Enough work for a cluster of roots of this system.
    pub fn usual_work(&self) -> u64 {
        let n = self.shape.columns.len() as u64;
        (4_000_000 + 100 * (n.pow(3) + (n + 4) * self.evaluator.cost)).min(30_000_000)
    }

    /// Finds every solution in `bounds`, with about this much `work` at most.
    pub fn resolve(&mut self, bounds: &[Interval], work: u64) -> Resolution {
        self.search(bounds, work);
        let solutions = self.solutions().into_iter().filter(|found| boxes::meet(&found.enclosure, bounds));
        Resolution {
            solutions: solutions.collect(),
            is_finished: self.open.iter().all(|open| open.is_finished),
        }
    }

    /// Whether the system is smooth on `bounds`, and its Jacobian is proved to lose at most one rank there.
    /// [`resolve`](Self::resolve) then needs no splitting in more than one variable.
    #[doc(hidden)]
    pub fn is_tractable(&mut self, bounds: &[Interval]) -> bool {
        self.start(bounds, u64::MAX);
        let region = self.searched.clone();
        let elimination =
            region.iter().all(BigInterval::is_finite).then(|| self.eliminate(&region)).flatten();
        elimination
            .is_some_and(|found| Curve::through(&mut self.evaluator, &self.shape, &found, &region).is_some())
    }

    /// Whether the Jacobian is regular on all of `bounds` by so much that [`resolve`](Self::resolve) will hardly split.
    #[doc(hidden)]
    pub fn is_regular(&mut self, bounds: &[Interval]) -> bool {
        self.start(bounds, u64::MAX);
        let (region, middle) = (self.searched.clone(), centre(&self.searched));
        let elimination =
            region.iter().all(BigInterval::is_finite).then(|| self.eliminate(&region)).flatten();
        let Some(inverse) = elimination.and_then(|found| found.inverse(region.len(), &mut self.evaluator))
        else {
            return false;
        };
        Linearised::new(&mut self.evaluator, &inverse, &middle, &region)
            .is_some_and(|found| found.is_dominant(&region))
    }

    /// Starts afresh on `bounds` and a few more doubles. The doubles around a root in `bounds` are then searched too.
    pub(crate) fn start(&mut self, bounds: &[Interval], work: u64) {
        self.evaluator.most_work = self.evaluator.work.saturating_add(work);
        self.evaluator.set_precision(FIRST_BITS);
        let blurred =
            |side: &Interval| *side + Interval::symmetric(4.0 * f64::EPSILON * side.magnitude() + 1e-300);
        self.searched = bounds.iter().map(|side| BigInterval::new(blurred(side), FIRST_BITS)).collect();
        self.evaluator.evaluate(&self.searched);
        self.depth = self.evaluator.depth();
        self.roots.clear();
        self.open.clear();
        let (equations, n) = (self.evaluator.system().equations().to_vec(), bounds.len());
        if equations.len() > n {
            self.shape.rows.clone_from(&equations);
            let best = self.eliminate(&self.searched.clone()).and_then(|elimination| elimination.shape(n));
            self.shape.rows = best.map_or_else(|| equations[..n].to_vec(), |shape| shape.rows);
        }
    }

    /// Leaves every solution in `bounds` in a root or in an open box. The largest boxes come first, so that what
    /// is left when the work runs out is small.
    pub(crate) fn search(&mut self, bounds: &[Interval], work: u64) {
        self.start(bounds, work);
        let (mut waiting, mut boxes) = (VecDeque::from([self.searched.clone()]), 0);
        let most_boxes = (BOXES_PER_BIT * (self.depth + 2)).min(MOST_BOXES);
        while let Some(region) = waiting.pop_front() {
            let is_too_many = waiting.len() > MOST_WAITING || boxes > most_boxes;
            if is_too_many || self.has_given_up() || !region.iter().all(BigInterval::is_finite) {
                self.open.push(Open::unfinished(region));
                continue;
            }
            self.evaluator.set_precision(region[0].precision());
            let Some(regularity) = self.examine(&region) else { continue };
            boxes += if regularity == Regularity::Smooth { 1 } else { ROUGH_BOX };
            waiting.extend(self.advance(region, regularity));
        }
    }

    /// The precision from which the current search does not double it again. What is undecided there is most likely
    /// an exact coincidence, on which all further bits would be wasted.
    pub(crate) fn most_bits(&self) -> usize {
        (160 + 2 * self.depth).min(MOST_BITS)
    }

    pub(crate) fn has_given_up(&self) -> bool {
        self.evaluator.is_spent() || self.open.last().is_some_and(|open| !open.is_finished)
    }

    /// Whether a known zero is the only one in `region`.
    pub(crate) fn is_covered(&self, region: &[BigInterval]) -> bool {
        self.roots.iter().any(|root| is_subset(region, &root.isolation))
    }

    /// How the system behaves on `region`; `None` if that holds no solution but a known one.
    pub(crate) fn examine(&mut self, region: &[BigInterval]) -> Option<Regularity> {
        let regularity = (!self.is_covered(region)).then(|| self.evaluator.evaluate(region))??;
        (self.evaluator.placement(&self.shape.rows) != Placement::Outside).then_some(regularity)
    }

    /// Whether a side is too narrow to be split at the current precision. Near zero there is no such limit in
    /// relative terms, so it is also measured against the box of the search.
    pub(crate) fn is_at_resolution(&self, j: usize, side: &BigInterval) -> bool {
        side.spread() < side.size().max(self.searched[j].spread()) + 16 - self.evaluator.precision() as i64
    }

    /// The side that has shrunk least among those that can be split, and by what power of two.
    fn widest(&self, region: &[BigInterval]) -> Option<(i64, usize)> {
        let sides = region.iter().enumerate().filter(|&(j, side)| !self.is_at_resolution(j, side));
        sides.map(|(j, side)| (side.spread() - self.searched[j].spread(), j)).max()
    }

    fn eliminate(&mut self, region: &[BigInterval]) -> Option<Elimination> {
        self.evaluator.evaluate(region).filter(|regularity| regularity.is_continuous())?;
        let over = self.evaluator.jacobian(&self.shape.rows);
        self.evaluator.evaluate(&centre(region))?;
        let floor = self.evaluator.precision() as i64;
        let weight = |(side, whole): (&BigInterval, &BigInterval)| side.spread().max(whole.spread() - floor);
        let weights: Vec<_> = region.iter().zip(&self.searched).map(weight).collect();
        Some(Elimination::new(&mut self.evaluator, &self.shape, &weights, Some(&over)))
    }

    /// One step on a box. Returns the boxes that take its place.
    fn advance(&mut self, mut region: Region, regularity: Regularity) -> Vec<Region> {
        let (before, middle, precision) = (self.widest(&region), centre(&region), self.evaluator.precision());
        let (elimination, mut is_noise, mut may_have_curve) = (self.eliminate(&region), false, false);
        if let Some(elimination) = &elimination {
            let whole = region.clone();
            let inverse = elimination.inverse(region.len(), &mut self.evaluator);
            for (preconditioner, is_inverse) in [(inverse, true), (Some(elimination.echelon()), false)] {
                let Some(preconditioner) = preconditioner else { continue };
                let Some(linearised) = Linearised::new(&mut self.evaluator, &preconditioner, &middle, &whole)
                else {
                    continue;
                };
                let Some(narrower) = linearised.narrow(region) else { return Vec::new() };
                region = narrower;
                if !is_inverse {
                    may_have_curve =
                        linearised.has_pivots().filter(|&is_positive| is_positive).count() + 1 >= whole.len();
                } else if linearised.has_pivots().all(|is_positive| is_positive) {
                    is_noise = linearised.is_blurred(&whole, |j| !self.is_at_resolution(j, &whole[j]));
                    self.look_for_root(&centre(&region), &region);
                }
            }
        }
        let widest = self.widest(&region);
        if self.is_covered(&region) {
            return Vec::new();
        } else if widest.zip(before).is_some_and(|((now, _), (before, _))| now < before - 2) {
            return vec![region];
        }
        let curve = elimination.filter(|_| may_have_curve && regularity == Regularity::Smooth);
        if let Some(curve) =
            curve.and_then(|found| Curve::through(&mut self.evaluator, &self.shape, &found, &region))
        {
            self.follow(&curve);
            return Vec::new();
        }
        match widest.filter(|_| !is_noise) {
            Some(_) if self.has_singular_point(&region) => self.open.push(Open::unfinished(region)),
            Some((_, j)) => return halves(&region, j).into(),
            None if precision < self.most_bits() => return vec![with_precision(&region, 2 * precision)],
            None => self.open.push(Open::at_the_limit(false, region)),
        }
        Vec::new()
    }

    /// Whether a small box has a round point that is exactly a zero, and no regular one. No splitting would end there.
    fn has_singular_point(&mut self, region: &[BigInterval]) -> bool {
        let Some(point) = self.exact_zero(region, 24).filter(|point| !self.is_covered(point)) else {
            return false;
        };
        self.look_for_root(&point, region);
        !self.roots.iter().any(|root| meet(&root.enclosure, region))
    }
}
