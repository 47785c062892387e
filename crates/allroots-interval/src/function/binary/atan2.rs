//! The angle of a point in the plane.

#[cfg(feature = "inari")]
use inari::DecInterval;

use super::Definition;
use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::regularity::Regularity;
use crate::round::{TINY, library_down, library_up};

pub(super) struct Atan2;

impl Definition for Atan2 {
    const HAS_KINKS: bool = false;

    fn value(a: f64, b: f64) -> f64 {
        if a != 0.0 || b != 0.0 { pxfm::f_atan2(a + 0.0, b) } else { f64::NAN }
    }

    fn range(a: Interval, b: Interval) -> Interval {
        angle_range(a, b)
    }

    fn regularity(a: Interval, b: Interval) -> Regularity {
        if a.contains(0.0) && b.contains(0.0) {
            Regularity::Partial
        } else {
            Regularity::smooth_or(!crosses_cut(a, b), Regularity::Defined)
        }
    }

    /// In each closed quadrant, `height * cos(angle) = abscissa * sin(angle)`.
    fn preimage(angle: Interval, height: Interval, abscissa: Interval) -> [Interval; 2] {
        let (right, left) = (Interval::ZERO.hull(Interval::HALF_PI), Interval::HALF_PI.hull(Interval::PI));
        let (plus, minus) = (Interval::NON_NEGATIVE, Interval::NON_POSITIVE);
        let mut sides = [Interval::EMPTY; 2];
        for (arc, y, x) in
            [(right, plus, plus), (left, plus, minus), (-right, minus, plus), (-left, minus, minus)]
        {
            let (arc, y, x) = (angle.intersect(arc), height.intersect(y), abscissa.intersect(x));
            let y = y.mul_preimage(arc.cos(), x * arc.sin());
            let x = x.mul_preimage(arc.sin(), y * arc.cos());
            if !x.is_empty() {
                sides = [sides[0].hull(y), sides[1].hull(x)];
            }
        }
        sides
    }

    fn gradient(a: Interval, b: Interval) -> [Interval; 2] {
        let squared_distance = a.sqr() + b.sqr();
        [b / squared_distance, -a / squared_distance]
    }

    fn hessian(a: Interval, b: Interval) -> [Interval; 3] {
        let scale = (a.sqr() + b.sqr()).sqr();
        let twist = 2.0 * a * b / scale;
        [-twist, (a.sqr() - b.sqr()) / scale, twist]
    }

    fn gradient_formula<A: Algebra>(a: A, b: A, _: A) -> Option<[A; 2]> {
        Some([b, -a].map(|top| top / (a.powi(2) + b.powi(2))))
    }

    #[cfg(feature = "inari")]
    fn reference_range(a: DecInterval, b: DecInterval) -> DecInterval {
        a.atan2(b)
    }

    #[cfg(feature = "inari")]
    fn reference_gradient(a: DecInterval, b: DecInterval, _: DecInterval) -> [DecInterval; 2] {
        [b, -a].map(|top| top / (a.sqr() + b.sqr()))
    }
}

fn crosses_cut(height: Interval, abscissa: Interval) -> bool {
    height.lo < 0.0 && height.hi >= 0.0 && abscissa.lo < 0.0
}

/// Away from the cut, the angle is extreme at a corner other than the origin.
fn angle_range(height: Interval, abscissa: Interval) -> Interval {
    if crosses_cut(height, abscissa) {
        return Interval::symmetric(Interval::PI.hi);
    }
    let mut range = Interval::EMPTY;
    for y in [height.lo, height.hi] {
        for x in [abscissa.lo, abscissa.hi] {
            if y != 0.0 || x != 0.0 {
                let angle = pxfm::f_atan2(y + 0.0, x);
                // A zero off the axis is an underflow.
                let lost = if angle == 0.0 && y != 0.0 { TINY.copysign(y) } else { angle };
                range = range.hull(Interval::new(library_down(angle.min(lost)), library_up(angle.max(lost))));
            }
        }
    }
    range
}
