//! An estimate of how much of the box lies outside the domain of each function. It proves nothing.

use allroots_interval::{BinaryFunction, Function, Interval};

use super::{Builder, Draft, Raw};
use crate::Relation;
use crate::graph::Unary;
use crate::number::Number;

/// The points form a lattice: each variable passes through this many levels, in steps of a power of
/// `GENERATOR`. The number is prime, so each level comes once.
const POINTS: usize = 61;
const GENERATOR: usize = 17;

/// With fewer points that satisfy the inequalities, there is no estimate.
const FEWEST_POINTS: usize = 8;

/// An operation that is the first to be undefined at some points of the box.
#[derive(Clone, Debug)]
pub struct DomainGap {
    /// The [`operation_count`](Builder::operation_count) just before it was written.
    pub position: usize,
    /// The name of its function.
    pub function: String,
    /// The share of such points, among those that break no inequality.
    pub share: f64,
}

impl Builder {
    /// Samples the box, and lists the operations that are undefined in it, in the order of writing.
    #[doc(hidden)]
    pub fn domain_gaps(&self) -> Vec<DomainGap> {
        let draft = &*self.0.borrow();
        let operations = draft.operations_to_sample();
        let (mut values, mut culprits, mut counted) = (vec![0.0; draft.raw.len()], Vec::new(), 0);
        for point in (0..POINTS).filter(|_| !operations.is_empty()) {
            let mut culprit = None;
            for &position in &operations {
                let raw = &draft.raw[position];
                values[position] = draft.sample(raw, &values, point);
                if values[position].is_nan() && raw.operands().all(|operand| values[operand].is_finite()) {
                    culprit = culprit.or(has_domain(raw).then_some(position));
                }
            }
            if !draft.inequalities().any(|residual| values[residual] > 0.0) {
                counted += 1;
                culprits.extend(culprit);
            }
        }
        culprits.sort_unstable();
        let gap = |alike: &[usize]| DomainGap {
            position: alike[0],
            function: match &draft.raw[alike[0]] {
                Raw::Unary(Unary::Named(function), _) => function.0.name().to_owned(),
                Raw::Binary(function, ..) => format!("{function:?}").to_lowercase(),
                _ => "pow".to_owned(),
            },
            share: alike.len() as f64 / counted as f64,
        };
        culprits.chunk_by(|a, b| a == b).filter(|_| counted >= FEWEST_POINTS).map(gap).collect()
    }
}

/// Whether it may be undefined on more than isolated points.
fn has_domain(raw: &Raw) -> bool {
    match raw {
        Raw::Unary(Unary::Powi(_), _) | Raw::Binary(BinaryFunction::Atan2, ..) => false,
        Raw::Unary(Unary::Named(function), _) => {
            !matches!(function.0, Function::Exp | Function::Sawtooth) && raw.is_delicate()
        }
        _ => raw.is_delicate(),
    }
}

/// The member of `side` at `fraction` of its length. Toward an infinite end, half of the members that this
/// gives are within ten times the finite end's size.
fn member(side: Interval, fraction: f64) -> f64 {
    let beyond = |end: f64, fraction: f64| 10.0 * end.abs().max(1.0) * fraction / (1.0 - fraction);
    match (side.lo().is_finite(), side.hi().is_finite()) {
        (true, true) => side.clamp(side.lo() * (1.0 - fraction) + side.hi() * fraction),
        (true, false) => side.lo() + beyond(side.lo(), fraction),
        (false, true) => side.hi() - beyond(side.hi(), fraction),
        (false, false) => beyond(0.0, (2.0 * fraction - 1.0).abs()).copysign(fraction - 0.5),
    }
}

impl Draft {
    fn inequalities(&self) -> impl Iterator<Item = usize> {
        self.constraints.iter().filter(|stated| stated.relation != Relation::Equal).map(|stated| stated.node)
    }

    /// The operations of the constraints that have a domain, the inequalities, and all that these read. There
    /// are none if no operation has a domain.
    fn operations_to_sample(&self) -> Vec<usize> {
        let with_operands = |mut marked: Vec<bool>| {
            for position in (0..marked.len()).rev() {
                if marked[position] {
                    self.raw[position].operands().for_each(|operand| marked[operand] = true);
                }
            }
            marked
        };
        let mut marked = vec![false; self.raw.len()];
        self.constraints.iter().for_each(|stated| marked[stated.node] = true);
        marked = with_operands(marked);
        marked.iter_mut().zip(&self.raw).for_each(|(is_marked, raw)| *is_marked &= has_domain(raw));
        if !marked.contains(&true) {
            return Vec::new();
        }
        self.inequalities().for_each(|residual| marked[residual] = true);
        let marked = with_operands(marked);
        (0..marked.len()).filter(|&position| marked[position]).collect()
    }

    fn sample(&self, raw: &Raw, values: &[f64], point: usize) -> f64 {
        let number = |number| self.numbers.enclosure(number).mid();
        match *raw {
            _ if !raw.operands().all(|operand| values[operand].is_finite()) => f64::NAN,
            Raw::Variable(j) => {
                let step = (0..j % (POINTS - 1)).fold(1, |step, _| step * GENERATOR % POINTS);
                let level = (point * step + j * j) % POINTS;
                member(self.variables[j].bounds(), (level as f64 + 0.5) / POINTS as f64)
            }
            Raw::Parameter(k) => 0.5 * number(self.parameters[k][0]) + 0.5 * number(self.parameters[k][1]),
            Raw::Constant(constant) => number(constant),
            Raw::Add(a, b) => values[a] + values[b],
            Raw::Sub(a, b) => values[a] - values[b],
            Raw::Scale(factor, a) => number(factor) * values[a],
            Raw::Mul(a, b) => values[a] * values[b],
            Raw::Unary(ref unary, a) => {
                unary.function(&self.numbers).map_or(f64::NAN, |f| f.value(values[a]))
            }
            Raw::Binary(function, a, b) => match self.traits[b].fixed.and_then(Number::as_whole) {
                Some(n) if function == BinaryFunction::Pow => values[a].powf(n as f64),
                _ => function.value(values[a], values[b]),
            },
            Raw::Choice([holds, _, first, second]) => {
                values[if values[holds] > 0.5 { first } else { second }]
            }
        }
    }
}
