//! Random systems over every function and scale, each with one solution known exactly.

use std::fmt;

use allroots::{BuildError, Builder, Expr, Interval, Relation, System};
use allroots_interval::{BinaryFunction, Family, Function};
use fastrand::Rng;

use super::custom::CUSTOM_FUNCTIONS;
use super::forms::Form;

/// A system, and a point of its box that is exactly a solution.
///
/// Each constraint compares an expression with the same expression of constants at the root. The
/// builder keeps such a constant exact, so rounding plays no part in the root's being one.
#[derive(Clone, Debug)]
pub struct Planted {
    /// What it was made from, which a subject may also use for its own choices.
    pub seed: u64,
    /// The system, most often square.
    pub system: System,
    /// The solution. It often lies on a face of the box.
    pub root: Vec<f64>,
    /// A box on whose opposite faces the equations have opposite signs, across a jump or a pole. If there
    /// is one, `root` lies outside it and is the only solution.
    pub decoy: Option<Vec<Interval>>,
}

/// One operation, on earlier entries of a list that starts with the variables.
#[derive(Clone, Debug)]
enum Operation {
    Combine(f64, usize, f64, usize),
    Shift(usize, &'static str),
    Multiply(usize, usize),
    Divide(usize, usize),
    Powi(usize, i32),
    Powf(usize, &'static str),
    Named(usize, &'static str),
    OfOrder(usize, Family, f64),
    Custom(usize, usize),
    Form(Form, usize, usize),
    Binary(u8, usize, usize),
    Cubic(usize, [f64; 3]),
    /// A quadratic form in two entries, often definite.
    Quadratic(usize, usize, [f64; 2]),
    LongSum([(usize, f64); 6]),
}

impl Operation {
    fn random(rng: &mut Rng, count: usize, is_polynomial: bool) -> Self {
        let (a, b) = (count - 1 - rng.usize(..count).min(rng.usize(..count)), rng.usize(..count));
        match rng.u8(..if is_polynomial { 9 } else { 18 }) {
            0..=2 => Self::Combine(number(rng, 1.0), a, number(rng, 1.0), b),
            3 => Self::Shift(a, ["0.1", "-1", "2.5", "-0.3", "1e-7", "1000000.1"][rng.usize(..6)]),
            4..=6 => Self::Multiply(a, b),
            7 => Self::Powi(a, rng.i32(0..=5)),
            8 => match rng.u8(..3) {
                0 => Self::Cubic(a, [(); 3].map(|()| number(rng, 1.0))),
                1 => Self::Quadratic(a, b, [number(rng, 1.0), number(rng, 1.0).abs()]),
                _ => Self::LongSum([(); 6].map(|()| (rng.usize(..count), number(rng, 1.0)))),
            },
            9 => Self::Divide(a, b),
            10 if rng.bool() => Self::Powi(a, rng.i32(-3..0)),
            10 => Self::Powf(a, ["1.5", "0.3", "-0.5", "2.25"][rng.usize(..4)]),
            11 => Self::Binary(rng.u8(..1 + BinaryFunction::NAMED.len() as u8), a, b),
            12 => Self::Named(a, ["sin", "cos", "exp", "sign", "floor"][rng.usize(..5)]),
            _ => Self::Named(a, Function::NAMED[rng.usize(..Function::NAMED.len())].0),
        }
    }

    fn special(rng: &mut Rng, count: usize) -> Self {
        let from_expm1 = Function::NAMED.iter().skip_while(|(name, _)| *name != "expm1");
        let names: Vec<_> = from_expm1.map(|&(name, _)| name).collect();
        let row =
            |function| 1 + BinaryFunction::NAMED.iter().take_while(|row| row.1 != function).count() as u8;
        let (a, b) = (rng.usize(..count), rng.usize(..count));
        match rng.u8(..16) {
            0 => Self::Binary(row(BinaryFunction::Hypot), a, b),
            1 => Self::Binary(row(BinaryFunction::Xlogy), a, b),
            2 => Self::OfOrder(a, Family::Polygamma, rng.u8(1..=4).into()),
            3..8 => {
                let family =
                    [Family::BesselJ, Family::BesselY, Family::BesselI, Family::BesselK][rng.usize(..4)];
                let most = if rng.u8(..8) == 0 { 400 } else { 6 };
                Self::OfOrder(a, family, f64::from(rng.i32(-most..=most)) / 2.0)
            }
            _ => Self::Named(a, names[rng.usize(..names.len())]),
        }
    }

    fn apply<'b>(&self, builder: &'b Builder, list: &[Expr<'b>]) -> Expr<'b> {
        match *self {
            Self::Combine(s, a, t, b) => s * list[a] + t * list[b],
            Self::Shift(a, numeral) => list[a] + builder.decimal(numeral),
            Self::Multiply(a, b) => list[a] * list[b],
            Self::Divide(a, b) => list[a] / list[b],
            Self::Powi(a, n) => list[a].powi(n),
            Self::Powf(a, numeral) => list[a].pow(builder.decimal(numeral)),
            Self::Named(a, name) => list[a].apply_named(name).expect("the name is from the table"),
            Self::OfOrder(a, family, order) => list[a].apply_of_order(family, order),
            Self::Custom(a, k) => list[a].apply(&CUSTOM_FUNCTIONS[k]),
            Self::Form(ref form, a, b) => form.apply(builder, list[a], list[b]),
            // A constant exponent that happens to be whole would allow a negative base.
            Self::Binary(0, a, b) => list[a].abs().pow(list[b].atan()),
            Self::Binary(row, a, b) => {
                let (name, _) = BinaryFunction::NAMED[usize::from(row) - 1];
                list[a].apply_named_binary(name, list[b]).expect("the name is from the table")
            }
            Self::Cubic(a, [s, t, u]) => list[a] * (s + list[a] * t) + u * list[a].powi(3),
            Self::Quadratic(a, b, [s, t]) => list[a] * (list[a] + s * list[b] + 1) + t * list[b].powi(2),
            Self::LongSum(terms) => builder.sum(terms.map(|(k, weight)| weight * list[k])),
        }
    }

    /// Whether it is surely defined at the root, with a finite value.
    fn is_safe(&self, earlier: &[Self], root: &[f64]) -> bool {
        let builder = Builder::new();
        let mut list: Vec<_> = root.iter().map(|&x| builder.constant(x)).collect();
        earlier.iter().chain([self]).for_each(|operation| list.push(operation.apply(&builder, &list)));
        // The exponent of a variable power is not a whole constant even where its value is whole.
        let has_base = !matches!(*self, Self::Binary(0, a, _) if list[a].as_constant().is_none_or(|base| base.contains(0.0)));
        has_base
            && builder.error().is_none()
            && list[list.len() - 1].as_constant().is_some_and(Interval::is_finite)
    }
}

/// Often small and round, so that exact zeros, ties and kinks occur.
fn number(rng: &mut Rng, scale: f64) -> f64 {
    match rng.u8(..10) {
        0..=3 => f64::from(rng.i32(-6..=6)) / 2.0,
        4..=8 => (rng.f64() * 6.0 - 3.0) * scale,
        _ => (rng.f64() - 0.5) * 10f64.powi(rng.i32(-9..=9)),
    }
}

/// How far the box reaches from the root on one side.
fn reach(rng: &mut Rng, x: f64, usual: f64) -> f64 {
    match rng.u8(..20) {
        0..=2 => 0.0,
        3 => f64::INFINITY,
        4 | 5 => rng.f64() * 10f64.powi(rng.i32(-17..=9)),
        _ => rng.f64() * usual * if x == 0.0 { 1.0 } else { x.abs() },
    }
}

impl Planted {
    /// The system for this seed.
    pub fn new(seed: u64) -> Self {
        Self::random(seed, None)
    }

    /// A system for this seed in which about every third operation is one of [`CUSTOM_FUNCTIONS`].
    pub fn with_custom_functions(seed: u64) -> Self {
        Self::random(
            seed,
            Some(|rng, count| Operation::Custom(rng.usize(..count), rng.usize(..CUSTOM_FUNCTIONS.len()))),
        )
    }

    /// A system for this seed in which about every third operation is a special function.
    pub fn with_special_functions(seed: u64) -> Self {
        Self::random(seed, Some(Operation::special))
    }

    /// A system for this seed with branches, tables and complex values, in which some variables are whole.
    pub fn with_forms(seed: u64) -> Self {
        let form =
            |rng: &mut Rng, count| Operation::Form(Form::random(rng), rng.usize(..count), rng.usize(..count));
        Self::with_variables(seed, Some(form), true)
    }

    fn random(seed: u64, favoured: Option<fn(&mut Rng, usize) -> Operation>) -> Self {
        Self::with_variables(seed, favoured, false)
    }

    /// `favoured` draws an operation on so many earlier entries.
    fn with_variables(
        seed: u64,
        favoured: Option<fn(&mut Rng, usize) -> Operation>,
        has_wholes: bool,
    ) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let n = if rng.u8(..40) == 0 { rng.usize(8..=11) } else { rng.usize(1..=4) };
        let scale = if rng.u8(..8) == 0 { 10f64.powi(rng.i32(-160..=160)) } else { 1.0 };
        let root: Vec<_> = (0..n).map(|_| number(rng, scale)).collect();
        let is_polynomial = rng.u8(..3) == 0;
        let mut operations = Vec::new();
        for _ in 0..rng.usize(1..=4 + 3 * n) {
            let count = n + operations.len();
            let operation = match favoured {
                Some(draw) if rng.u8(..3) == 0 => draw(rng, count),
                _ => Operation::random(rng, count, is_polynomial),
            };
            if operation.is_safe(&operations, &root) {
                operations.push(operation);
            }
        }

        let builder = Builder::new();
        let usual = [1e-12, 1e-6, 1e-2, 0.3, 1.0, 3.0, 10.0, 1e3][rng.usize(..8)];
        let mut variable = |(j, &x): (usize, &f64)| {
            let (lower, upper) = (x - reach(rng, x, usual), x + reach(rng, x, usual));
            if has_wholes && x.fract() == 0.0 && rng.bool() {
                return builder.integer(format!("x{j}"), lower, upper);
            }
            if lower.is_finite() && rng.u8(..8) == 0 {
                return builder.variable(format!("x{j}"), lower - builder.decimal("1e-30"), upper);
            }
            builder.variable(format!("x{j}"), lower, upper)
        };
        let mut general: Vec<_> = root.iter().enumerate().map(&mut variable).collect();
        let mut at_root: Vec<_> = root.iter().map(|&x| builder.constant(x)).collect();
        for list in [&mut general, &mut at_root] {
            operations.iter().for_each(|operation| list.push(operation.apply(&builder, list)));
        }
        let shared: Vec<_> =
            if n >= 8 { (0..n + 1).map(|k| (k.min(general.len() - 1), 1.0)).collect() } else { Vec::new() };
        let equations = if rng.u8(..5) == 0 { rng.usize(0..=n + 1) } else { n };
        for row in 0..equations + usize::from(equations == 0 || rng.u8(..5) == 0) {
            let mut terms = shared.clone();
            terms.extend(
                (0..rng.usize(1..=3))
                    .map(|_| (rng.usize(..general.len()).max(rng.usize(..general.len())), number(rng, 1.0))),
            );
            terms.extend((rng.u8(..4) > 0).then(|| (row % n, number(rng, 1.0))));
            let [left, right] = [&general, &at_root]
                .map(|list| builder.sum(terms.iter().map(|&(k, weight)| weight * list[k])));
            match rng.u8(..30) {
                ..10 if row >= equations => {
                    builder.constrain(left, Relation::Below, right + builder.decimal("1e-20"))
                }
                _ if row >= equations => {
                    builder.at_most(left, right + if rng.bool() { 0.0 } else { rng.f64() })
                }
                0 => builder.equal(left + builder.uncertain(-rng.f64() * usual, 0), right),
                1 => builder.equal(left * builder.uncertain(1.0 - 0.1 * rng.f64(), 1.001), right),
                // It vanishes on a whole plane through the root, which is often a face of the box.
                2 | 3 => builder.equal(left * (general[row % n] - at_root[row % n]), 0),
                _ => builder.equal(left, right),
            };
        }
        match builder.build() {
            Ok(system) => Self { seed, system, root, decoy: None },
            // The builder is right to refuse this rare exponent, so another system stands in for the seed.
            Err(BuildError::AmbiguousExponent) => {
                Self { seed, ..Self::with_variables(rng.u64(..), favoured, has_wholes) }
            }
            Err(error) => panic!("seed {seed}: {error}"),
        }
    }

    /// A banded system for this seed, large enough for the sparse algebra. Its box is narrow enough
    /// for linear programs and proofs to bite.
    pub fn banded(seed: u64) -> Self {
        let (rng, builder) = (&mut Rng::with_seed(seed), Builder::new());
        let root: Vec<_> = (0..rng.usize(45..=200)).map(|_| rng.f64() * 4.0 - 2.0).collect();
        let usual = 10f64.powi(rng.i32(-9..=0));
        let variable = |(j, &x): (usize, &f64)| {
            let [below, above] = [(); 2].map(|()| usual * rng.f64() * f64::from(rng.u8(..20).min(1)));
            builder.variable(format!("x{j}"), x - below, x + above)
        };
        let general: Vec<_> = root.iter().enumerate().map(variable).collect();
        let at_root: Vec<_> = root.iter().map(|&x| builder.constant(x)).collect();
        for row in 0..root.len() {
            let [a, b, c] = [(); 3].map(|()| (row + rng.usize(..=4)).saturating_sub(2).min(root.len() - 1));
            let (name, weights) =
                (["sin", "exp", "atan", "abs", "cosh"][rng.usize(..5)], [(); 3].map(|()| rng.f64() - 0.5));
            let [left, right] = [&general, &at_root].map(|x| {
                let curved = x[c].apply_named(name).expect("the name is from the table");
                x[row] + weights[0] * x[a] + weights[1] * x[a] * x[b] + weights[2] * curved
            });
            builder.equal(left, right);
        }
        let system = builder.build().unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        Self { seed, system, root, decoy: None }
    }
}

impl fmt::Display for Planted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "root {:?} in {:?}", self.root, self.system.bounds())?;
        self.system.nodes().iter().enumerate().try_for_each(|(node, op)| writeln!(f, "  {node}: {op:?}"))?;
        self.system
            .constraints()
            .iter()
            .try_for_each(|c| writeln!(f, "  node {} {:?}", c.node(), c.relation()))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_seed_that_draws_an_ambiguous_exponent_is_still_checked() {
        assert_eq!(crate::soundness::check(875_424, &[]), Ok(()));
    }
}
