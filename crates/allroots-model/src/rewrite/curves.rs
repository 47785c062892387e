//! Gathers the terms that depend on one node into one function of it, whose range is exact.

use allroots_interval::{BinaryFunction, Function};
use rustc_hash::FxHashMap;

use crate::NodeId;
use crate::graph::{Graph, Node, Sum, Unary};
use crate::number::{Number, Numbers};
use crate::step::Stop;

const MOST_DEGREE: usize = 24;

/// A square is completed only with a shift up to this, as it costs that many digits near zero.
const LARGEST_SHIFT: f64 = 1e3;

/// A node as a polynomial in another.
#[derive(Clone)]
struct Curve {
    base: NodeId,
    /// From the constant upward.
    coefficients: Vec<Number>,
    /// Whether the base was written more than once, so that gathering gains something.
    is_repeated: bool,
}

impl Curve {
    fn identity(base: NodeId) -> Self {
        Self { base, coefficients: vec![Number::ZERO, Number::ONE], is_repeated: false }
    }

    /// Its degree, if it is a plain power of the base.
    fn as_power(&self) -> Option<usize> {
        let (&leading, lower) = self.coefficients.split_last()?;
        (leading == Number::ONE && lower.iter().all(|&c| c == Number::ZERO)).then_some(lower.len())
    }

    fn shifted(&self, by: usize) -> Option<Self> {
        let coefficients: Vec<_> =
            std::iter::repeat_n(Number::ZERO, by).chain(self.coefficients.iter().copied()).collect();
        (coefficients.len() <= MOST_DEGREE + 1).then_some(Self { coefficients, ..*self })
    }

    fn add_scaled(&mut self, other: &Self, factor: Number, numbers: &mut Numbers) {
        self.coefficients.resize(self.coefficients.len().max(other.coefficients.len()), Number::ZERO);
        for (sum, &coefficient) in self.coefficients.iter_mut().zip(&other.coefficients) {
            let term = numbers.mul(coefficient, factor);
            *sum = numbers.add(*sum, term);
        }
    }
}

/// Each old node as a curve. Products of sums are not multiplied out, which could cancel digits.
fn find_curves(old: &Graph, named: &[NodeId], numbers: &mut Numbers) -> Vec<Curve> {
    let mut curves: Vec<Curve> = Vec::with_capacity(old.nodes.len());
    for (id, node) in old.nodes.iter().enumerate() {
        let curve = match node {
            _ if named.binary_search(&id).is_ok() => None,
            Node::Unary(Unary::Powi(n @ 2..=24), a) => {
                curves[*a].as_power().and_then(|degree| curves[*a].shifted(degree * (*n as usize - 1)))
            }
            Node::Product(a, b) if curves[*a].base == curves[*b].base => {
                let times = |power: &Curve, other: &Curve| other.shifted(power.as_power()?);
                let product = times(&curves[*a], &curves[*b]).or_else(|| times(&curves[*b], &curves[*a]));
                product.map(|curve| Curve { is_repeated: true, ..curve })
            }
            Node::Sum(sum) => match &mut gather(sum, &curves, numbers)[..] {
                [(only, _)] => {
                    only.coefficients[0] = numbers.add(only.coefficients[0], sum.constant);
                    Some(only.clone())
                }
                _ => None,
            },
            _ => None,
        };
        curves.push(curve.unwrap_or_else(|| Curve::identity(id)));
    }
    curves
}

/// The terms of `sum`, added up by base. Each curve comes with the first of its terms.
fn gather(sum: &Sum, curves: &[Curve], numbers: &mut Numbers) -> Vec<(Curve, (NodeId, Number))> {
    let mut terms = sum.terms.clone();
    terms.sort_by_key(|&(node, _)| curves[node].base);
    let add_up = |group: &[(NodeId, Number)]| {
        let first = &curves[group[0].0];
        let mut curve = Curve {
            base: first.base,
            coefficients: Vec::new(),
            is_repeated: first.is_repeated || group.len() > 1,
        };
        group.iter().for_each(|&(node, factor)| curve.add_scaled(&curves[node], factor, numbers));
        (curve, group[0])
    };
    terms.chunk_by(|a, b| curves[a.0].base == curves[b.0].base).map(add_up).collect()
}

/// What each needed node of an old graph is in a new one.
pub(super) struct Copies {
    values: Vec<Sum>,
    definitions: FxHashMap<NodeId, Sum>,
}

impl Copies {
    pub(super) fn value(&self, old: NodeId) -> Sum {
        self.values[old].clone()
    }

    /// What a named sum stands for.
    pub(super) fn definition(&self, old: NodeId) -> Sum {
        self.definitions[&old].clone()
    }
}

/// Copies what the `roots` need into `new`, whose last variables stand for the `named` sums.
/// `None` if it was stopped.
pub(super) fn copy(
    old: &Graph,
    roots: impl Iterator<Item = NodeId>,
    named: &[NodeId],
    new: &mut Graph,
    stop: &Stop,
) -> Option<Copies> {
    let curves = find_curves(old, named, &mut new.numbers);
    let first_name = new.nodes.len() - named.len();
    let mut needed = vec![false; old.nodes.len()];
    roots.for_each(|root| needed[root] = true);
    let needs = |node: NodeId, needed: &mut [bool]| {
        needed[if curves[node].is_repeated { curves[node].base } else { node }] = true
    };
    for (id, node) in old.nodes.iter().enumerate().rev() {
        match node {
            _ if !needed[id] => {}
            _ if curves[id].is_repeated => needs(id, &mut needed),
            Node::Sum(sum) => sum.terms.iter().for_each(|&(term, _)| needs(term, &mut needed)),
            _ => node.for_each_operand(|operand| needed[operand] = true),
        }
    }
    let mut copies = Copies {
        values: vec![Sum::constant(Number::ZERO); old.nodes.len()],
        definitions: FxHashMap::default(),
    };
    for (id, node) in old.nodes.iter().enumerate().filter(|&(id, _)| needed[id]) {
        if id % 256 == 0 && stop.is_raised() {
            return None;
        }
        let values = &copies.values;
        let mut operand = |old: &NodeId| new.sum(values[*old].clone());
        let one = |node| Sum::term(node, Number::ONE);
        let mut value = match node {
            _ if curves[id].is_repeated => {
                polynomial(operand(&curves[id].base), &curves[id].coefficients, new)
            }
            Node::Variable(index) => one(*index),
            Node::Parameter(index) => one(new.parameter(*index)),
            Node::Product(a, b) => {
                let (a, b) = (operand(a), operand(b));
                one(new.product(a, b))
            }
            Node::Unary(function, a) => {
                let a = operand(a);
                one(new.unary(function.clone(), a))
            }
            Node::Binary(function, a, b) => {
                let (a, b) = (operand(a), operand(b));
                one(new.binary(*function, a, b))
            }
            Node::Sum(sum) => {
                let mut total = Sum::constant(sum.constant);
                for (curve, (term, factor)) in gather(sum, &curves, &mut new.numbers) {
                    let part = if curve.is_repeated {
                        polynomial(new.sum(values[curve.base].clone()), &curve.coefficients, new)
                    } else {
                        one(new.sum(values[term].clone()))
                    };
                    total.add_scaled(
                        &part,
                        if curve.is_repeated { Number::ONE } else { factor },
                        &mut new.numbers,
                    );
                }
                total
            }
        };
        if let Ok(k) = named.binary_search(&id) {
            copies.definitions.insert(id, std::mem::replace(&mut value, one(first_name + k)));
        }
        copies.values[id] = value;
    }
    Some(copies)
}

/// A polynomial in `base`, in the form that reads the base least often.
pub(super) fn polynomial(base: NodeId, coefficients: &[Number], graph: &mut Graph) -> Sum {
    let present: Vec<_> = (1..coefficients.len()).filter(|&k| coefficients[k] != Number::ZERO).collect();
    let mut sum = Sum::constant(coefficients[0]);
    if let [_, .., degree] = present[..] {
        let leading = coefficients[degree];
        let monic: Option<Vec<_>> = (0..=degree)
            .map(|k| graph.numbers.div(if k == 0 { Number::ZERO } else { coefficients[k] }, leading))
            .collect();
        match monic {
            Some(monic)
                if degree == 2 && graph.numbers.enclosure(monic[1]).magnitude() <= 2.0 * LARGEST_SHIFT =>
            {
                let numbers = &mut graph.numbers;
                let shift = numbers.mul(monic[1], Number::HALF);
                let excess = numbers.mul(shift, shift);
                let shifted = graph.sum(Sum { constant: shift, terms: vec![(base, Number::ONE)] });
                let square = Sum { constant: -excess, terms: vec![(graph.power(shifted, 2), Number::ONE)] };
                sum.add_scaled(&square, leading, &mut graph.numbers);
                return sum;
            }
            Some(monic) if graph.accepts(&Unary::Polynomial(monic.clone())) => {
                sum.terms.push((graph.unary(Unary::Polynomial(monic), base), leading));
                return sum;
            }
            _ => {}
        }
    }
    sum.terms.extend(present.into_iter().map(|k| (graph.power(base, k as i32), coefficients[k])));
    sum
}

/// `row` with each `a sin(u) + b cos(u)` as `hypot(a, b) sin(u + atan2(b, a))`, if it has any.
pub(super) fn with_waves_merged(row: &Sum, graph: &mut Graph) -> Option<Sum> {
    let (sine, cosine) = (Unary::named(&Function::Sin), Unary::named(&Function::Cos));
    let waves = |wanted: &Unary| -> Vec<_> {
        let wave = |&(node, weight): &(NodeId, Number)| match &graph.nodes[node] {
            Node::Unary(function, argument) if function == wanted => Some((*argument, (node, weight))),
            _ => None,
        };
        row.terms.iter().filter_map(wave).collect()
    };
    let (sines, cosines): (_, FxHashMap<_, _>) = (waves(&sine), waves(&cosine).into_iter().collect());
    let mut merged = row.clone();
    for (argument, (sine_node, a)) in sines {
        let Some(&(cosine_node, b)) = cosines.get(&argument) else { continue };
        let numbers = &mut graph.numbers;
        let squares = [a, b].map(|weight| numbers.mul(weight, weight));
        let squares = numbers.add(squares[0], squares[1]);
        let (amplitude, phase) =
            (numbers.apply(&Function::Sqrt, squares)?, numbers.apply_binary(BinaryFunction::Atan2, b, a)?);
        let shifted = graph.sum(Sum { constant: phase, terms: vec![(argument, Number::ONE)] });
        merged.terms.extend([
            (sine_node, -a),
            (cosine_node, -b),
            (graph.unary(sine.clone(), shifted), amplitude),
        ]);
    }
    (merged.terms.len() > row.terms.len()).then_some(merged)
}
