//! Shooting along a chain of equations, such as a boundary value problem on a mesh.
//!
//! Once one to three *tear* variables are guessed, each equation gives one more variable, and the
//! equations that are left over say whether the guess was right. So only the tear variables need be
//! split, however long the chain is, and each slice of their ranges costs one pass along it.

mod form;
mod plan;
mod shot;

use std::sync::Arc;

use allroots_interval::Interval;
use allroots_model::System;
use allroots_model::step::Stop;
use plan::{Equation, Plan};
use shot::{Shot, Station};

/// A slice that loses this share of a range is shot again before it is split.
const GOOD_GAIN: f64 = 0.3;

/// A slice is done with once it gains no more, and gives every variable to this share of its scale.
const NARROW: f64 = 1e-3;

/// The most intervals in the boxes that are left. More mean a continuum, or very many roots.
const MOST_INTERVALS: usize = 4_000_000;
const MOST_BOXES: usize = 2000;

/// Reduces a box to a few narrow ones that hold all its solutions, in time linear in the length of
/// the chain. It works a shot at a time, so that a caller can share its time with other methods.
///
/// ```
/// use allroots_model::Builder;
/// use allroots_model::step::Stop;
/// use allroots_propagate::Shooting;
///
/// // Bratu's problem, which has two solutions.
/// let builder = Builder::new();
/// let mut u = vec![builder.constant(0); 101];
/// (1..100).for_each(|i| u[i] = builder.variable(format!("u{i}"), 0, 5));
/// for i in 1..100 {
///     builder.equal(u[i - 1] - 2 * u[i] + u[i + 1] + u[i].exp() / 10_000, 0);
/// }
/// let system = builder.build()?;
///
/// let mut shooting = Shooting::new(&system, system.bounds()).unwrap();
/// shooting.advance(u64::MAX, &Stop::new());
/// assert_eq!(shooting.boxes().unwrap().len(), 2);
/// # Ok::<(), allroots_model::BuildError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Shooting {
    equations: Vec<Equation>,
    shot: Shot,
    /// One for each end of the chain, until it is given up.
    directions: Vec<Direction>,
}

/// Every solution passes some station with its tears in a slice of that station, or lies in one of the `boxes`.
#[derive(Clone, Debug)]
struct Direction {
    plan: Plan,
    slices: Vec<(Arc<Station>, Vec<Interval>)>,
    boxes: Vec<Vec<Interval>>,
    work: u64,
}

impl Shooting {
    /// Shooting for the solutions in `bounds`. `None` unless the system is square, its equations form
    /// a narrow chain, and the tear variables have finite ranges.
    ///
    /// # Panics
    /// If a variable has no side in `bounds`.
    pub fn new(system: &System, bounds: &[Interval]) -> Option<Self> {
        let equations = plan::short_equations(system)?;
        let station = Arc::new(Station::at_the_beginning(&bounds[..system.variables().len()]));
        let direction = |plan: Plan| {
            let slice: Vec<_> = plan.tears.iter().map(|&variable| bounds[variable]).collect();
            let is_bounded = slice.iter().all(|range| range.magnitude() < 1e100);
            is_bounded.then(|| Direction {
                plan,
                slices: vec![(station.clone(), slice)],
                boxes: Vec::new(),
                work: 0,
            })
        };
        let directions: Vec<_> =
            plan::from_both_ends(system, &equations).into_iter().filter_map(direction).collect();
        (!directions.is_empty()).then(|| Self { equations, shot: Shot::new(system), directions })
    }

    /// Shoots until its [`work`](Self::work) reaches `budget`, it has its [`boxes`](Self::boxes), it
    /// gives up, or `stop` is raised. It gives up where errors grow by many orders of magnitude from
    /// one equation to the next, from both ends.
    pub fn advance(&mut self, budget: u64, stop: &Stop) {
        while self.work() < budget
            && self.boxes().is_none()
            && !stop.is_raised()
            && let Some(index) = (0..self.directions.len()).min_by_key(|&index| self.directions[index].work)
        {
            let (direction, before) = (&mut self.directions[index], self.shot.work);
            let may_succeed = direction.shoot(&mut self.shot, &self.equations);
            direction.work += self.shot.work - before;
            if !may_succeed {
                self.directions.remove(index);
            }
        }
    }

    /// Once it has finished, boxes that together hold every solution within the bounds.
    pub fn boxes(&self) -> Option<&[Vec<Interval>]> {
        self.directions
            .iter()
            .find(|direction| direction.slices.is_empty())
            .map(|direction| &direction.boxes[..])
    }

    /// Whether it will never finish.
    pub fn has_given_up(&self) -> bool {
        self.directions.is_empty()
    }

    /// A count of the work done so far, in the units of [`Propagator::work`](crate::Propagator::work).
    pub fn work(&self) -> u64 {
        self.shot.work
    }
}

impl Direction {
    /// Takes up one slice. `false` if there is no point in going on.
    fn shoot(&mut self, shot: &mut Shot, equations: &[Equation]) -> bool {
        let Some((station, before)) = self.slices.pop() else { return true };
        let (mut slice, n) = (before.clone(), station.ranges.len());
        let fired = shot.fire(equations, &self.plan, &station, &mut slice);
        let Ok(is_through) = fired else { return true };
        let is_splittable = |range: Interval| range.width() > 1e-14 * range.magnitude() + 1e-100;
        let has_gained =
            |k: usize| is_splittable(before[k]) && slice[k].share_lost_from(before[k]) > GOOD_GAIN;
        let is_within =
            |share: f64| is_through && (0..n).all(|j| shot.ranges[j].width() <= share * shot.scale(j));
        if (0..slice.len()).any(has_gained) && !is_within(1e-6 * NARROW) {
            self.slices.push((station, slice));
        } else if is_within(NARROW) {
            self.boxes.push(shot.ranges[..n].to_vec());
        } else if let Some(next) = shot.next_station(&self.plan, &station) {
            self.slices.push((Arc::new(next), vec![Interval::PLUS_MINUS_ONE; slice.len()]));
        } else {
            let candidates =
                (0..slice.len()).filter(|&k| is_splittable(slice[k]) && shot.influences[k] > 0.0);
            let Some(k) = candidates.max_by(|&a, &b| shot.influences[a].total_cmp(&shot.influences[b]))
            else {
                return false;
            };
            let (range, cut) = (slice[k], slice[k].part_way(0.4871));
            for half in [Interval::new(cut, range.hi()), Interval::new(range.lo(), cut)] {
                slice[k] = half;
                self.slices.push((station.clone(), slice.clone()));
            }
        }
        // Stations and boxes each have a range for every variable.
        let stations = self.slices.chunk_by(|a, b| Arc::ptr_eq(&a.0, &b.0)).count();
        self.boxes.len() + stations <= MOST_BOXES.min(MOST_INTERVALS / n).max(16)
    }
}
