//! A square system in which one constant ranges over an interval.
//!
//! Its solutions form a curve in the variables and the constant. Call a point of it *ordinary* if it is clear of
//! the bounds and the inequalities, the system is continuous around it, and every matrix in the Jacobian by the
//! variables is regular. By the implicit function theorem, in Clarke's form for kinks, the curve is there the graph
//! of a function of the constant. Over a range in which all points are ordinary and bounded, its projection on the
//! constant is a proper local homeomorphism, and so a covering: the number of solutions is the same at every value.
//!
//! So it suffices to enclose the points that are not ordinary, and to solve once in each range between them.
//! `cover` encloses the whole curve, and `narrow` leaves of that the spots at which `curve` has no proof. `fold`
//! and `crossing` prove what happens at a spot, and `stretch` counts the solutions between the spots.

mod branch;
mod cover;
mod crossing;
mod curve;
mod fold;
mod narrow;
mod points;
mod stretch;

use std::time::Instant;

use allroots_interval::{BinaryFunction, Interval, Regularity};
use allroots_model::{Evaluator, Op, System};
use allroots_run::Problem;
use allroots_syntax::Options;
use curve::{Curve, Question};
use narrow::{POINT, Spot};
use points::merged;

use crate::{Diagram, Kind, Settings, SpecialPoint};

/// The proofs use dense matrices, on thousands of boxes.
const MOST_VARIABLES: usize = 200;

/// The operations that set the node limit, if none is given.
const MOST_WORK: u64 = 400_000_000;

/// Why nothing can be proved between the values of a constant.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstacle {
    /// With the constant as a variable, the text has this mistake. It may be an index, say, or part of a table.
    #[error("the constant cannot vary continuously: {0}")]
    NotContinuous(String),
    /// Its range is a point, or has no end.
    #[error("the range of the constant is a point or unbounded")]
    BadRange,
    /// The solutions at one value are not isolated, or cannot be proved.
    #[error("the numbers of equations and of unknowns differ")]
    NotSquare,
    /// A power allows a negative base only at whole values of the constant.
    #[error("the constant is in an exponent whose base may not be positive")]
    Exponent,
    /// The system is too large.
    #[error("there are more than {MOST_VARIABLES} unknowns")]
    TooLarge,
}

/// A system with one variable that plays the part of a constant, and one equation for each of the others.
#[derive(Clone, Debug)]
pub struct Family {
    pub(crate) system: System,
    /// The position of that variable.
    parameter: usize,
}

impl Family {
    /// The family in which the variable at the position `parameter` is the constant, with its bounds as the range.
    ///
    /// # Errors
    /// If the system is not square without that variable, is too large, or the range is not a finite interval.
    ///
    /// # Panics
    /// If there is no such variable.
    pub fn new(system: &System, parameter: usize) -> Result<Self, Obstacle> {
        let (family, unknowns) = (Self { system: system.clone(), parameter }, system.variables().len() - 1);
        match family.range() {
            range if !range.is_finite() || range.width() == 0.0 => Err(Obstacle::BadRange),
            _ if unknowns != system.equations().len() || unknowns == 0 => Err(Obstacle::NotSquare),
            _ if unknowns > MOST_VARIABLES => Err(Obstacle::TooLarge),
            _ => Ok(family),
        }
    }

    /// The family in which a `constant` of a text ranges between two ends, which stand for their shortest decimals.
    ///
    /// # Errors
    /// As [`new`](Self::new), and if the text cannot be read for all those values alike.
    pub fn read(problem: &Problem, constant: &str, from: f64, to: f64) -> Result<Self, Obstacle> {
        let read = |options: Options| allroots_syntax::read(&problem.source, &options.hasty());
        let read_at = |value: f64| read(problem.options().set(constant, format!("{value:?}")));
        let range = format!("[{:?}, {:?}]", from.min(to), from.max(to));
        let parsed = (read_at(from).or_else(|_| read_at(to)))
            .and_then(|_| read(problem.options().vary(constant, range)))
            .map_err(|mistake| Obstacle::NotContinuous(mistake.message().to_owned()))?;
        let family = Self::new(&parsed.system, 0)?;
        if family.has_doubtful_power() { Err(Obstacle::Exponent) } else { Ok(family) }
    }

    /// Whether some power is defined at more points once its exponent is a whole constant.
    fn has_doubtful_power(&self) -> bool {
        let (system, mut ranges) = (&self.system, Evaluator::<Interval>::new(&self.system));
        ranges.evaluate(system.bounds());
        let mut is_constant: Vec<bool> = Vec::new();
        system.nodes().iter().any(|op| {
            is_constant.push(match op {
                Op::Variable(j) => *j == self.parameter,
                _ => op.operands().all(|operand| is_constant[operand]),
            });
            let Op::Binary(BinaryFunction::Pow, base, exponent) = *op else { return false };
            let (least, powers) = (ranges.values()[base].lo(), ranges.values()[exponent]);
            let may_be_whole = !powers.whole_part().is_empty();
            is_constant[exponent] && (least < 0.0 && may_be_whole || least <= 0.0 && powers.contains(0.0))
        })
    }

    /// The values of the constant.
    pub(crate) fn range(&self) -> Interval {
        self.system.variables()[self.parameter].inner_bounds()
    }

    /// The positions of the other variables.
    fn unknowns(&self) -> Vec<usize> {
        (0..self.system.variables().len()).filter(|&j| j != self.parameter).collect()
    }

    /// About its operations: propagation, dense matrices, and a linear program for each bound.
    fn cost_of_a_node(&self) -> u64 {
        let (nodes, n) = (self.system.nodes().len() as u64, self.unknowns().len() as u64);
        1000 + 100 * nodes + n.pow(3) + n.pow(4) / 10
    }

    /// Finds every point at which the number of solutions or their stability may change, and counts the solutions
    /// between these points.
    ///
    /// Without a node limit it allows itself a fixed amount of work. What is left open when that or a limit is
    /// reached is a special point that is [undecided](Kind::Undecided).
    pub fn diagram(&self, settings: &Settings) -> Diagram {
        let (mut curve, mut settings) = (Curve::new(self), settings.clone());
        settings.node_limit.get_or_insert(MOST_WORK / self.cost_of_a_node());
        // The searches that count get a time of their own, or a slow first part would leave nothing.
        let timed = || {
            let deadline = settings.time_limit.and_then(|limit| Instant::now().checked_add(limit));
            Settings {
                stop: deadline
                    .map_or_else(|| settings.stop.clone(), |deadline| settings.stop.or_at(deadline)),
                ..settings.clone()
            }
        };
        let limited = timed();
        let cover = cover::cover(&curve, &limited);
        let spots = narrow::spots(&mut curve, cover, &limited);
        let points = spots.iter().map(|spot| self.identify(&mut curve, spot));
        // A proof may find its fold just outside the range, where the spot was only a rounding error.
        let points =
            merged(points.filter(|point| point.value.meets(self.system.bounds()[self.parameter])).collect());
        let (stretches, is_counted) = self.stretches(&points, timed());
        Diagram { points, stretches, family: self.clone(), is_counted }
    }

    fn identify(&self, curve: &mut Curve, spot: &Spot) -> SpecialPoint {
        let point = |kind, sides: &[Interval]| {
            let mut enclosure = sides.to_vec();
            let others = if spot.is_mixed { spot.sides[self.parameter] } else { Interval::EMPTY };
            let value = enclosure.remove(self.parameter).hull(others);
            SpecialPoint { kind, value, enclosure, unstable_directions: None, frequency: None }
        };
        if spot.question == Some(Question::Regular)
            && let Some(fold) = curve.prove_fold(&spot.sides)
        {
            return point(Kind::Fold, &fold);
        }
        if spot.question == Some(Question::Hyperbolic)
            && let Some(crossing) = curve.prove_crossing(&spot.sides)
            && crossing.sides[self.parameter].is_subset(self.range())
        {
            let kind = if crossing.frequency.is_some() { Kind::Hopf } else { Kind::Stability };
            let (unstable_directions, frequency) = (Some(crossing.unstable_directions), crossing.frequency);
            return SpecialPoint { unstable_directions, frequency, ..point(kind, &crossing.sides) };
        }
        let kind = match (spot.question, curve.is_within(&spot.sides, POINT)) {
            (Some(Question::Hyperbolic), true) => Kind::Stability,
            (Some(Question::Hyperbolic), false) => Kind::UnknownStability,
            (_, false) => Kind::Undecided,
            (None, _) => Kind::Unbounded,
            (Some(Question::Inside), _) => Kind::Edge,
            _ if curve.evaluate_around(&spot.sides) < Regularity::Smooth => Kind::Nonsmooth,
            _ => Kind::Singular,
        };
        point(kind, &spot.sides)
    }
}
