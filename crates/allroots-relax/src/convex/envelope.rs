//! The convex and concave envelopes of any expression in one argument (section 3.1).
//!
//! The range is cut into pieces on which the second derivative has a proved sign, and short ones
//! around the inflections, kinks and poles. On each piece, each side of the function is either convex
//! or replaced by a line below it. The envelope is the lower hull of those arcs and lines.

use std::collections::VecDeque;

use allroots_interval::{Interval, Regularity};
use allroots_model::{Hessian, NodeId, Op};

use super::plane::{Estimate, Plane, SIGNS};
use crate::rules::{Side, composition_line};

/// The range is cut into this many pieces at most.
const MOST_PIECES: usize = 20;

/// A piece is short enough once its two lines are this close, relative to those of the whole range.
const CLOSE_ENOUGH: f64 = 1e-4;

/// The function and its derivative at one point.
#[derive(Clone, Copy, Debug)]
struct Sample {
    at: f64,
    value: Interval,
    slope: Interval,
}

/// One side of the function on a piece.
#[derive(Clone, Copy, Debug)]
enum Floor {
    /// It is convex, with these samples at the ends.
    Arc([Sample; 2]),
    /// It is above the line with these heights at the ends.
    Line([f64; 2]),
}

#[derive(Clone, Copy, Debug)]
struct Piece {
    span: Interval,
    floors: [Floor; 2],
}

impl Piece {
    /// The point of the floor above one end.
    fn corner(&self, side: Side, end: usize) -> (f64, f64) {
        match self.floors[side as usize] {
            Floor::Arc(samples) => (samples[end].at, samples[end].value.lo()),
            Floor::Line(heights) => ([self.span.lo(), self.span.hi()][end], heights[end]),
        }
    }

    /// The distance between the two lines; zero if a side is an arc, which no split improves.
    fn gap(&self) -> f64 {
        match self.floors {
            [Floor::Line(below), Floor::Line(above)] => -(below[0] + above[0]).min(below[1] + above[1]),
            _ => 0.0,
        }
    }
}

/// A line that is proved to be below one side, by its height at a given point.
#[derive(Clone, Copy, Debug)]
struct Line {
    slope: f64,
    height: f64,
    /// About where it touches.
    contact: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Envelope {
    pub(super) argument: NodeId,
    function: Hessian,
    /// From left to right, without those on which the function is nowhere defined.
    pieces: Vec<Piece>,
    tolerance: f64,
}

impl Envelope {
    pub(super) fn new(nodes: &[Op], node: NodeId, argument: NodeId) -> Self {
        let function = Hessian::with_inputs(nodes, node, |id| id == argument);
        Self { argument, function, pieces: Vec::new(), tolerance: 0.0 }
    }

    /// Prepares for this range of the argument, and encloses the range of the function.
    pub(super) fn fit(&mut self, span: Interval) -> Interval {
        self.pieces.clear();
        self.function.evaluate(|_| span);
        let range = self.function.value();
        if !span.is_finite() {
            return range;
        }
        let mut open: VecDeque<_> = self.examine(span).into_iter().collect();
        let enough = open.iter().map(Piece::gap).find(|gap| gap.is_finite()).unwrap_or(0.0) * CLOSE_ENOUGH;
        let mut splits = 1;
        while let Some(piece) = open.pop_front() {
            let (lo, middle, hi) = (piece.span.lo(), piece.span.part_way(0.5), piece.span.hi());
            if piece.gap() > enough && splits < MOST_PIECES && lo < middle && middle < hi {
                let halves = [Interval::new(lo, middle), Interval::new(middle, hi)];
                open.extend(halves.into_iter().filter_map(|half| self.examine(half)));
                splits += 1;
            } else {
                self.pieces.push(piece);
            }
        }
        if self.pieces.is_empty() {
            return Interval::EMPTY;
        }
        self.pieces.sort_by(|a, b| a.span.lo().total_cmp(&b.span.lo()));
        let [below, above] = Side::BOTH.map(|side| self.lowest(side, 0.0, span.mid()).height);
        let range = range.intersect(Interval::new(below, -above));
        self.tolerance = if range.is_finite() { 1e-11 * range.width() } else { 0.0 };
        range
    }

    /// A plane below one side of the function of `argument`; `None` if the range is as good.
    pub(super) fn plane(&mut self, side: Side, argument: &Estimate) -> Option<Plane> {
        let [least, most] = [0, 1].map(|k| argument.range.clamp(SIGNS[k] * argument.below[k].height.lo()));
        let most = (most - least > 1e-12 * argument.range.width()).then_some(most);
        let (at, line) = composition_line(least, most, |at| self.support(side, at), |line| line.slope)?;
        let slope = Interval::point(line.slope);
        Some(Plane::combine(line.height - slope * at, [(slope, argument)]))
    }

    fn sample(&mut self, side: Side, at: f64) -> Sample {
        self.function.evaluate(|_| at.into());
        Sample {
            at,
            value: side.signed(self.function.value()),
            slope: side.signed(self.function.gradient()[0]),
        }
    }

    /// `None` if the function is nowhere defined on `span`.
    ///
    /// A function whose second derivative is at most `M` lies above its chord less `M h² / 8`. One
    /// that is only continuous gets the mean value form, and any other its range.
    fn examine(&mut self, span: Interval) -> Option<Piece> {
        let regularity = self.function.evaluate(|_| span);
        let (range, slopes, bend) =
            (self.function.value(), self.function.gradient()[0], self.function.entry(0, 0));
        if range.is_empty() {
            return None;
        }
        let ends = [span.lo(), span.hi()];
        let samples =
            (regularity == Regularity::Smooth).then(|| ends.map(|end| self.sample(Side::Convex, end)));
        let enclosures = match samples {
            Some(samples) => {
                let sag = bend.hull(Interval::ZERO) * Interval::point(span.width()).sqr() * 0.125;
                samples.map(|sample| sample.value - sag)
            }
            None if regularity.is_continuous() && slopes.is_finite() => {
                let (centre, slope) = (self.sample(Side::Convex, span.mid()), slopes.mid());
                let band = centre.value + (slopes - slope) * (span - centre.at);
                ends.map(|end| band + (Interval::point(end) - centre.at) * slope)
            }
            None => [range; 2],
        };
        let floor = |side: Side| {
            let (heights, least) = (enclosures.map(|x| side.signed(x).lo()), side.signed(range).lo());
            match samples {
                Some(samples) if side.signed(bend).lo() >= 0.0 => Floor::Arc(samples.map(|s| Sample {
                    value: side.signed(s.value),
                    slope: side.signed(s.slope),
                    ..s
                })),
                _ if 0.5 * heights[0] + 0.5 * heights[1] >= least => Floor::Line(heights),
                _ => Floor::Line([least; 2]),
            }
        };
        Some(Piece { span, floors: Side::BOTH.map(floor) })
    }

    /// The line that supports the envelope at `at`: the tangent if nothing lies below it, and
    /// otherwise the bridge across `at`, whose two ends are improved in turn.
    fn support(&mut self, side: Side, at: f64) -> Option<Line> {
        let (mut left, mut right) =
            (self.pieces.first()?.corner(side, 0), self.pieces.last()?.corner(side, 1));
        let mut best = Line { slope: 0.0, height: f64::NEG_INFINITY, contact: at };
        if self
            .pieces
            .iter()
            .any(|piece| piece.span.contains(at) && matches!(piece.floors[side as usize], Floor::Arc(_)))
        {
            let sample = self.sample(side, at);
            best = self.lowest(side, sample.slope.mid(), at);
            if best.contact == at || best.height >= sample.value.lo() - self.tolerance {
                return Some(best);
            }
        }
        for _ in 0..40 {
            let slope = (right.1 - left.1) / (right.0 - left.0);
            if !slope.is_finite() {
                break;
            }
            let line = self.lowest(side, slope, at);
            best = if line.height > best.height { line } else { best };
            let contact = (line.contact, line.height + slope * (line.contact - at));
            if line.height >= left.1 + slope * (at - left.0) - self.tolerance {
                break;
            }
            let end = if contact.0 <= at.max(left.0) && contact.0 < right.0 { &mut left } else { &mut right };
            if end.0 == contact.0 && !(contact.1 < end.1 - self.tolerance) {
                break;
            }
            *end = contact;
        }
        Some(best).filter(|line| line.height.is_finite())
    }

    /// The highest line of this slope below the side. A convex arc lies above its tangent at any
    /// point, so the point of contact need not be exact.
    fn lowest(&mut self, side: Side, slope: f64, at: f64) -> Line {
        let mut line = Line { slope, height: f64::INFINITY, contact: at };
        let mut lower_to = |contact: f64, value: Interval| {
            let height = (value - (Interval::point(contact) - at) * slope).lo();
            // An empty enclosure, whose lower end is infinite, must not pass for a bound.
            let height = if height < f64::INFINITY { height } else { f64::NEG_INFINITY };
            if height < line.height {
                line = Line { slope, height, contact };
            }
        };
        for index in 0..self.pieces.len() {
            let piece = self.pieces[index];
            if let Floor::Arc(ends) = piece.floors[side as usize] {
                let near = self.tangency(side, ends, slope, at);
                lower_to(near.at, near.value + (near.slope - slope) * (piece.span - near.at));
            } else {
                for (end, height) in [0, 1].map(|end| piece.corner(side, end)) {
                    lower_to(end, height.into());
                }
            }
        }
        line
    }

    /// About where a convex arc has this slope, by Newton's method within a bracket.
    fn tangency(&mut self, side: Side, [mut left, mut right]: [Sample; 2], slope: f64, guess: f64) -> Sample {
        if slope <= left.slope.hi() || slope >= right.slope.lo() {
            return if slope <= left.slope.hi() { left } else { right };
        }
        let (width, mut next, mut last_step) = (right.at - left.at, guess, f64::INFINITY);
        let mut sample = left;
        for _ in 0..60 {
            let is_inside = left.at < next && next < right.at;
            sample = self.sample(side, if is_inside { next } else { 0.5 * left.at + 0.5 * right.at });
            let excess = sample.slope.mid() - slope;
            let step = excess / (side.sign() * self.function.entry(0, 0).mid());
            if sample.slope.contains(slope) || !(step.abs() > 1e-13 * width + f64::EPSILON * sample.at.abs())
            {
                break;
            }
            *(if excess < 0.0 { &mut left } else { &mut right }) = sample;
            next = if step.abs() < 0.5 * last_step { sample.at - step } else { f64::NAN };
            last_step = step.abs();
        }
        sample
    }
}
