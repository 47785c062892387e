//! Operations for planted systems that go beyond real formulas: branches, tables and complex values.

use allroots::{Builder, Complex, Expr};
use fastrand::Rng;

const COMPLEX_FUNCTIONS: [&str; 13] =
    ["sqrt", "ln", "exp", "sin", "cos", "tan", "tanh", "asin", "acos", "atan", "asinh", "acosh", "atanh"];

/// A function of two expressions.
#[derive(Clone, Debug)]
pub(super) enum Form {
    /// Each branch is undefined where the other is taken.
    Guarded,
    /// A jump by this much, where the two are equal. The first flag says on which side that point lies.
    Jump(bool, f64),
    /// Has a value of its own where the two are equal.
    Puncture,
    Table(Vec<(f64, f64)>),
    /// A function of `a + b*im`, and whether its real part is meant.
    Complex(&'static str, bool),
}

impl Form {
    pub(super) fn random(rng: &mut Rng) -> Self {
        match rng.u8(..8) {
            0 => Self::Guarded,
            1 | 2 => Self::Jump(rng.bool(), f64::from(rng.i32(-2..=2))),
            3 => Self::Puncture,
            4 | 5 => {
                let (half, step) = [(1, 3.0), (6, 0.5), (100, 0.0625)][rng.usize(..3)];
                Self::Table(
                    (-half..=half).map(|k| (f64::from(k) * step, f64::from(rng.i32(-4..=4)) / 3.0)).collect(),
                )
            }
            _ => Self::Complex(COMPLEX_FUNCTIONS[rng.usize(..COMPLEX_FUNCTIONS.len())], rng.bool()),
        }
    }

    pub(super) fn apply<'b>(&self, builder: &'b Builder, a: Expr<'b>, b: Expr<'b>) -> Expr<'b> {
        match *self {
            // At the root the branch is chosen here, so that the planted value owes nothing to the guards.
            Self::Guarded => match (a - b).as_constant() {
                Some(gap) if gap.lo() > 0.0 => (a - b).ln(),
                Some(gap) if gap.hi() <= 0.0 => (b - a).sqrt(),
                Some(_) => builder.constant(f64::NAN),
                None => a.is_above(b).select((a - b).ln(), (b - a).sqrt()),
            },
            Self::Jump(is_closed, height) => if is_closed { a.is_at_most(b) } else { a.is_below(b) }
                .select(a.sin(), b.sin() + a - b + height),
            Self::Puncture => a.is_equal_to(b).or(a.is_above(2).and(b.is_below(0))).select(b, a * b),
            Self::Table(ref points) => a.interp(points.iter().copied()),
            Self::Complex(name, is_real) => {
                let value = Complex::new(a, b).apply_named(name).expect("complex numbers have this function");
                if is_real { value.real() } else { value.imag() }
            }
        }
    }
}
