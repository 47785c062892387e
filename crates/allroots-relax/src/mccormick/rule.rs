//! The relaxation of one operation, from those of its operands.

use allroots_interval::{BinaryFunction, Function, Interval, Regularity};

use super::McCormick;
use super::envelope::Envelopes;
use crate::rules::{CornerPlane, Side, composition_line, product_planes};

/// The range of a function on a box, and its two relaxations at one point of the box.
///
/// The range is an enclosure. The two values are floating-point approximations, and are infinite
/// where the range is and nothing better is known.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Relaxed {
    /// The natural interval extension.
    pub range: Interval,
    /// The value of the convex function that lies below.
    pub convex: f64,
    /// The value of the concave function that lies above.
    pub concave: f64,
}

impl Relaxed {
    /// Nothing is known but the range.
    pub(super) fn flat(range: Interval) -> Self {
        Self { range, convex: range.lo(), concave: range.hi() }
    }

    pub(super) fn variable(range: Interval, at: f64) -> Self {
        Self { range, convex: range.clamp(at), concave: range.clamp(at) }
    }

    /// From lower bounds on the two signed functions. A NaN gives way to the range.
    pub(super) fn from_signed(range: Interval, [below, above]: [f64; 2]) -> Self {
        Self { range, convex: below.max(range.lo()), concave: (-above).min(range.hi()) }
    }

    pub(super) fn negated(self) -> Self {
        Self { range: -self.range, convex: -self.concave, concave: -self.convex }
    }

    /// The convex relaxation of `slope` times the function.
    pub(super) fn least(&self, slope: f64) -> f64 {
        if slope == 0.0 { 0.0 } else { slope * if slope > 0.0 { self.convex } else { self.concave } }
    }
}

/// The convex relaxation of a signed operation at a point: its value, and the slopes on the
/// operands of the plane that supports it there.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Plane {
    pub(super) value: f64,
    pub(super) slopes: [f64; 2],
}

impl Plane {
    const NONE: Self = Self { value: f64::NEG_INFINITY, slopes: [0.0; 2] };

    /// The plane through `(corner, height)`, at the operands' relaxations.
    fn through(corner: [f64; 2], height: f64, slopes: [f64; 2], [a, b]: [Relaxed; 2]) -> Self {
        let rise =
            (a.least(slopes[0]) - slopes[0] * corner[0]) + (b.least(slopes[1]) - slopes[1] * corner[1]);
        Self { value: height + rise, slopes }
    }

    /// The maximum of two convex functions is convex. One that is not finite is passed over.
    fn or_higher(self, other: Self) -> Self {
        let is_finite = other.value.is_finite() && other.slopes.iter().all(|slope| slope.is_finite());
        if is_finite && other.value >= self.value { other } else { self }
    }
}

/// A nonlinear operation. One of a single operand ignores the second.
#[derive(Clone, Copy, Debug)]
pub(super) enum Rule<'a> {
    Product,
    Unary(&'a Function, Option<&'a Envelopes>),
    Binary(BinaryFunction),
}

impl Rule<'_> {
    /// Both relaxations, neither worse than `range`, which must enclose the operation's values.
    #[inline]
    pub(super) fn planes(self, range: Interval, operands: [Relaxed; 2]) -> [Plane; 2] {
        Side::BOTH.map(|side| {
            let floor = Plane { value: side.signed(range).lo(), slopes: [0.0; 2] };
            floor.or_higher(match self {
                Self::Product => product(side, operands),
                Self::Unary(function, Some(envelopes)) => composition(function, envelopes, side, operands[0]),
                Self::Unary(_, None) => Plane::NONE,
                Self::Binary(BinaryFunction::Max) => maximum(side, operands),
                Self::Binary(BinaryFunction::Min) => {
                    let plane = maximum(Side::of(-side.sign()), operands.map(Relaxed::negated));
                    Plane { slopes: plane.slopes.map(|slope| -slope), ..plane }
                }
                Self::Binary(function) => expanded(function, operands).map_or(Plane::NONE, |e| e.plane(side)),
            })
        })
    }

    /// Its lower end is proved to be at most the signed operation minus `slopes` times the operands,
    /// wherever the operation is defined on their ranges. That holds for any slopes.
    pub(super) fn offset(
        self,
        side: Side,
        slopes: [f64; 2],
        range: Interval,
        operands: [Relaxed; 2],
    ) -> Interval {
        let [a, b] = operands.map(|operand| operand.range);
        let [s, t] = slopes.map(|slope| side.sign() * slope);
        let tilted = match self {
            _ if slopes == [0.0; 2] => range,
            Self::Product => (a - t) * (b - s) - Interval::point(s) * t,
            Self::Unary(function, envelopes) => function.tilted_range(s, envelopes.map_or(a, |e| e.domain)),
            Self::Binary(BinaryFunction::Max) => tilted_maximum([s, t], a, b),
            Self::Binary(BinaryFunction::Min) => -tilted_maximum([s, t], -a, -b),
            Self::Binary(function) => match expanded(function, operands) {
                Some(expansion) => return expansion.offset(side, slopes, [a, b]),
                None => range - s * a - t * b,
            },
        };
        side.signed(tilted)
    }
}

fn product(side: Side, operands: [Relaxed; 2]) -> Plane {
    let [first, second] =
        product_planes(side, operands[0].range, operands[1].range).map(|CornerPlane { corner, slopes }| {
            Plane::through(corner, slopes[1] * corner[1], slopes, operands)
        });
    Plane::NONE.or_higher(first).or_higher(second)
}

fn composition(function: &Function, envelopes: &Envelopes, side: Side, x: Relaxed) -> Plane {
    let most = (x.concave != x.convex).then_some(x.concave);
    match composition_line(x.convex, most, |t| Some(envelopes.support(function, side, t)), |line| line.slope)
    {
        // A level line is no better than the range.
        Some((at, line)) if line.slope != 0.0 => Plane { value: line.height(at), slopes: [line.slope, 0.0] },
        _ => Plane::NONE,
    }
}

/// The maximum is convex. Its concave envelope is two planes, each through the lowest or the highest
/// corner of the ranges and the two corners beside that.
fn maximum(side: Side, operands: [Relaxed; 2]) -> Plane {
    let [a, b] = operands.map(|operand| operand.range);
    let candidates = if side == Side::Convex {
        [[1.0, 0.0], [0.0, 1.0]].map(|slopes| Plane::through([0.0; 2], 0.0, slopes, operands))
    } else {
        let slope = |x: Interval, other: f64| {
            if x.is_point() { 0.0 } else { (x.lo().max(other) - x.hi().max(other)) / (x.hi() - x.lo()) }
        };
        [[a.lo(), b.lo()], [a.hi(), b.hi()]]
            .map(|[x, y]| Plane::through([x, y], -x.max(y), [slope(a, y), slope(b, x)], operands))
    };
    candidates.into_iter().fold(Plane::NONE, Plane::or_higher)
}

/// Encloses `max(a, b) - s a - t b`, which is the greater of two linear functions.
fn tilted_maximum([s, t]: [f64; 2], a: Interval, b: Interval) -> Interval {
    BinaryFunction::Max.range((Interval::ONE - s) * a - t * b, (Interval::ONE - t) * b - s * a)
}

/// A function as a composition in which each operand occurs once, if it is smooth.
fn expanded(function: BinaryFunction, operands: [Relaxed; 2]) -> Option<McCormick<2>> {
    let [a, b] = [0, 1].map(|index| McCormick::<2>::independent(index, operands[index]));
    let (height, abscissa) = (a.range(), b.range());
    if function.regularity(height, abscissa) != Regularity::Smooth {
        return None;
    }
    match function {
        BinaryFunction::Pow => Some((b * a.ln()).exp()),
        BinaryFunction::Hypot => Some((a.powi(2) + b.powi(2)).sqrt()),
        BinaryFunction::Xlogy => Some(a * b.ln()),
        BinaryFunction::Atan2 if abscissa.lo() > 0.0 => Some((a / b).atan()),
        BinaryFunction::Atan2 if height.lo() > 0.0 => Some(Interval::HALF_PI - (b / a).atan()),
        BinaryFunction::Atan2 if height.hi() < 0.0 => Some(-Interval::HALF_PI - (b / a).atan()),
        BinaryFunction::Atan2 if height.lo() == 0.0 && abscissa.hi() < 0.0 => {
            Some(Interval::PI + (a / b).atan())
        }
        _ => None,
    }
}
