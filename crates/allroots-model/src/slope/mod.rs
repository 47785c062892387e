//! Interval slopes of the first and second order.

mod divided;
mod second;
mod shifted;

use allroots_interval::{Interval, Regularity};
pub use second::SecondSlopes;
pub use shifted::ShiftedPolynomials;

use crate::evaluate::chain;
use crate::{Evaluator, NodeId, Op, SparseRows, System};

/// The rows that are carried forward through the graph may have this many entries in all.
const MOST_ENTRIES: usize = 1 << 22;

type Entry = (usize, Interval);

/// The slope matrix `F[z, x]`: for each `z` in a centre and `x` in a box, `F(x) - F(z)` is a member
/// of it times `x - z`. Around a point it is about half as wide as the interval Jacobian.
///
/// ```
/// use allroots_interval::Interval;
/// use allroots_model::{Builder, Slopes};
///
/// let builder = Builder::new();
/// let x = builder.variable("x", 2, 4);
/// builder.equal(x * x, 10);
/// let system = builder.build()?;
///
/// let mut slopes = Slopes::new(&system);
/// assert!(slopes.evaluate(&[Interval::point(3.0)], system.bounds()).is_continuous());
/// assert_eq!(slopes.matrix().row(0).next(), Some((0, Interval::new(5.0, 7.0))));
/// # Ok::<(), allroots_model::BuildError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Slopes {
    system: System,
    at_centre: Evaluator<Interval>,
    on_box: Evaluator<Interval>,
    hull: Vec<Interval>,
    /// For each node, the length of the longest path from it to a variable.
    depths: Vec<u32>,
    /// For each node that is not a sum, its slopes by its operands.
    partials: Vec<[Interval; 2]>,
    /// A row for each node: its slopes by the variables.
    by_node: SparseRows<Interval>,
    entries: Vec<Entry>,
    adjoints: Vec<Interval>,
    matrix: SparseRows<Interval>,
}

/// Sorts the entries, adds those of one column, and moves them into a new row.
fn collect_into(rows: &mut SparseRows<Interval>, entries: &mut Vec<Entry>) {
    entries.sort_by_key(|&(column, _)| column);
    entries.dedup_by(|later, kept| {
        kept.1 = if later.0 == kept.0 { kept.1 + later.1 } else { kept.1 };
        later.0 == kept.0
    });
    rows.push_row(entries.drain(..));
}

/// Appends the rows of the operands of `op`, each times its weight.
fn combine(op: &Op, weights: [Interval; 2], rows: &SparseRows<Interval>, entries: &mut Vec<Entry>) {
    let mut add = |node: NodeId, weight: Interval| {
        entries.extend(rows.row(node).map(|(column, entry)| (column, weight * entry)));
    };
    match op {
        Op::Sum(_, terms) => terms.iter().for_each(|term| add(term.node, term.coefficient)),
        _ => op.operands().zip(weights).for_each(|(node, weight)| add(node, weight)),
    }
}

impl Slopes {
    /// The slopes of `system`, not yet evaluated.
    pub fn new(system: &System) -> Self {
        let count = system.nodes().len();
        let mut depths = Vec::with_capacity(count);
        for op in system.nodes() {
            depths.push(op.operands().map(|operand| depths[operand] + 1).max().unwrap_or(0));
        }
        Self {
            system: system.clone(),
            at_centre: Evaluator::new(system),
            on_box: Evaluator::new(system),
            hull: Vec::new(),
            depths,
            partials: vec![[Interval::ZERO; 2]; count],
            by_node: SparseRows::default(),
            entries: Vec::new(),
            adjoints: vec![Interval::ZERO; count],
            matrix: SparseRows::default(),
        }
    }

    /// Computes the slopes from `centre` to the hull of `centre` and `region`, and says how regular
    /// the system is on that hull. Unless it is continuous, the matrix is left with no rows.
    ///
    /// # Panics
    /// If either box has fewer sides than there are variables.
    pub fn evaluate(&mut self, centre: &[Interval], region: &[Interval]) -> Regularity {
        let regularity = self.evaluate_nodes(centre, region);
        self.matrix.clear();
        if !regularity.is_continuous() {
            return regularity;
        }
        if self.carry_forward() {
            self.system.constraints().iter().for_each(|c| self.matrix.push_row(self.by_node.row(c.node())));
        } else {
            chain(&self.system, &self.partials, &mut self.adjoints, &mut self.matrix);
        }
        regularity
    }

    /// The slope matrix from the last evaluation, with a row for each constraint.
    pub fn matrix(&self) -> &SparseRows<Interval> {
        &self.matrix
    }

    /// The values at the centre, from the last evaluation.
    pub fn at_centre(&self) -> &Evaluator<Interval> {
        &self.at_centre
    }

    /// The centred form `F(z) + F[z, x] (x - z)` of one constraint, within its plain range. It
    /// overestimates by the square of the box's width, where the plain range does by the width.
    ///
    /// # Panics
    /// If there is no such constraint.
    pub fn centred_range(&self, constraint: usize) -> Interval {
        let plain = self.on_box.residual(constraint);
        if self.matrix.row_count() == 0 {
            return plain;
        }
        let centre = self.at_centre.values();
        let change: Interval =
            self.matrix.row(constraint).map(|(j, slope)| slope * (self.hull[j] - centre[j])).sum();
        plain.intersect(self.at_centre.residual(constraint) + change)
    }

    fn evaluate_nodes(&mut self, centre: &[Interval], region: &[Interval]) -> Regularity {
        self.hull.clear();
        self.hull.extend(centre.iter().zip(region).map(|(&z, &x)| z.hull(x)));
        let regularity = self.on_box.evaluate(&self.hull);
        self.at_centre.evaluate(centre);
        if !regularity.is_continuous() {
            return regularity;
        }
        for (node, op) in self.system.nodes().iter().enumerate() {
            self.partials[node] = match op {
                // The slope of a product lets one factor range over the box while the other stays at the
                // centre. The factor with the shallower graph does the ranging, since its range is
                // overestimated less. For Horner's form this is synthetic division.
                Op::Product(a, b) if self.depths[*a] < self.depths[*b] => [self.centre(*b), self.range(*a)],
                Op::Product(a, b) => [self.range(*b), self.centre(*a)],
                Op::Unary(function, a) => {
                    [divided::first(function, self.centre(*a), self.range(*a)), Interval::ZERO]
                }
                // The step from the centre is taken in the second argument first, and then in the first.
                Op::Binary(function, a, b) => [
                    function.gradient(self.range(*a), self.range(*b))[0],
                    function.gradient(self.centre(*a), self.range(*b))[1],
                ],
                Op::Variable(_) | Op::Parameter(_) | Op::Sum(..) => continue,
            };
        }
        regularity
    }

    /// The chain rule, forward, unless that takes too much room. It keeps the nesting of Horner's
    /// form, and so is far tighter there than the backward rule, which multiplies the powers out.
    fn carry_forward(&mut self) -> bool {
        self.by_node.clear();
        self.system.nodes().iter().enumerate().all(|(node, op)| {
            self.entries.extend(matches!(op, Op::Variable(_)).then_some((node, Interval::ONE)));
            combine(op, self.partials[node], &self.by_node, &mut self.entries);
            collect_into(&mut self.by_node, &mut self.entries);
            self.by_node.entry_count() <= MOST_ENTRIES
        })
    }

    fn range(&self, node: NodeId) -> Interval {
        self.on_box.values()[node]
    }

    /// Rounding can take a value at the centre outside the range on which continuity was checked.
    fn centre(&self, node: NodeId) -> Interval {
        self.at_centre.values()[node].intersect(self.range(node))
    }
}
