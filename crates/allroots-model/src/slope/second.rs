//! Second-order slopes, carried forward through the graph as sparse quadratic forms.

use allroots_interval::{Interval, Regularity};

use super::{Entry, MOST_ENTRIES, Slopes, collect_into, combine, divided};
use crate::evaluate::chain;
use crate::{Evaluator, NodeId, Op, SparseRows, System};

/// The expansion `F(x) = F(z) + F'(z) d + Σ F_jk d_j d_k`, with `d = x - z` and `j <= k`.
///
/// For each `z` in a centre and `x` in a box it holds with members of [`linear`](Self::linear) and
/// [`quadratic`](Self::quadratic). A function that is not smooth on the box adds its first-order
/// slope to the linear part in place of a derivative. If the system is smooth and the centre is the
/// whole box, `F_jk` encloses the second derivatives there, those on the diagonal halved.
#[derive(Clone, Debug)]
pub struct SecondSlopes {
    first: Slopes,
    /// For each node that is not a sum, its derivatives by its operands at the centre.
    tangents: Vec<[Interval; 2]>,
    /// A row for each node: its form, with `(j, k)` in column `j n + k`.
    forms: SparseRows<Interval>,
    entries: Vec<Entry>,
    linear: SparseRows<Interval>,
    quadratic: SparseRows<Interval>,
    pairs: Vec<[usize; 2]>,
}

impl SecondSlopes {
    /// The second-order slopes of `system`, not yet evaluated.
    pub fn new(system: &System) -> Self {
        Self {
            first: Slopes::new(system),
            tangents: vec![[Interval::ZERO; 2]; system.nodes().len()],
            forms: SparseRows::default(),
            entries: Vec::new(),
            linear: SparseRows::default(),
            quadratic: SparseRows::default(),
            pairs: Vec::new(),
        }
    }

    /// Expands from `centre` to the hull of `centre` and `region`, and says how regular the system is
    /// there. `None`, and no rows, if it is not continuous or the forms have millions of entries.
    ///
    /// # Panics
    /// If either box has fewer sides than there are variables.
    pub fn evaluate(&mut self, centre: &[Interval], region: &[Interval]) -> Option<Regularity> {
        let system = self.first.system.clone();
        let n = system.variables().len();
        for rows in [&mut self.forms, &mut self.linear, &mut self.quadratic] {
            rows.clear();
        }
        self.entries.clear();
        self.pairs.clear();
        let regularity = self.first.evaluate_nodes(centre, region);
        if !regularity.is_continuous() || n > usize::from(u16::MAX) || !self.first.carry_forward() {
            return None;
        }
        for (node, op) in system.nodes().iter().enumerate() {
            self.tangents[node] = self.expand(node, op)?;
            combine(op, self.tangents[node], &self.forms, &mut self.entries);
            collect_into(&mut self.forms, &mut self.entries);
            if self.forms.entry_count() > MOST_ENTRIES {
                return None;
            }
        }
        chain(&system, &self.tangents, &mut self.first.adjoints, &mut self.linear);
        let pair = |column: usize| [column / n, column % n];
        let forms = system.constraints().iter().map(|constraint| self.forms.row(constraint.node()));
        self.pairs.extend(forms.clone().flatten().map(|(column, _)| pair(column)));
        self.pairs.sort_unstable();
        self.pairs.dedup();
        for form in forms {
            let position = |column| self.pairs.partition_point(|&other| other < pair(column));
            self.quadratic.push_row(form.map(|(column, entry)| (position(column), entry)));
        }
        Some(regularity)
    }

    /// Appends the node's own second-order terms to the entries, and returns its tangents.
    fn expand(&mut self, node: NodeId, op: &Op) -> Option<[Interval; 2]> {
        let first = &self.first;
        let first_slopes = first.partials[node];
        match *op {
            Op::Product(a, b) => {
                let tangents = [first.centre(b), first.centre(a)];
                self.add_product(Interval::ONE, a, b).map(|()| tangents)
            }
            Op::Unary(ref function, a) => match divided::second(function, first.centre(a), first.range(a)) {
                Some((tangent, second_slope)) => {
                    self.add_product(second_slope, a, a).map(|()| [tangent, Interval::ZERO])
                }
                None => Some(first_slopes),
            },
            Op::Binary(function, a, b) => {
                let [aa, ab, bb] = function.hessian(first.range(a), first.range(b));
                let is_smooth = function.regularity(first.range(a), first.range(b)) == Regularity::Smooth;
                if !is_smooth || [aa, ab, bb] == [Interval::ZERO; 3] {
                    return Some(first_slopes);
                }
                let tangents = function.gradient(first.centre(a), first.centre(b));
                self.add_product(0.5 * aa, a, a)?;
                self.add_product(ab, a, b)?;
                self.add_product(0.5 * bb, b, b).map(|()| tangents)
            }
            Op::Variable(_) | Op::Parameter(_) | Op::Sum(..) => Some(first_slopes),
        }
    }

    /// Appends `weight` times the product of the changes of two nodes, unless that is too long.
    fn add_product(&mut self, weight: Interval, a: NodeId, b: NodeId) -> Option<()> {
        let n = self.first.system.variables().len();
        if self.first.by_node.row(a).len() * self.first.by_node.row(b).len() > MOST_ENTRIES {
            return None;
        }
        for (j, left) in self.first.by_node.row(a) {
            for (k, right) in self.first.by_node.row(b) {
                let product = if (a, j) == (b, k) { left.sqr() } else { left * right };
                self.entries.push((j.min(k) * n + j.max(k), weight * product));
            }
        }
        Some(())
    }

    /// The values at the centre, from the last evaluation.
    pub fn at_centre(&self) -> &Evaluator<Interval> {
        self.first.at_centre()
    }

    /// `F'(z)`, with a row for each constraint.
    pub fn linear(&self) -> &SparseRows<Interval> {
        &self.linear
    }

    /// `F_jk`, with a row for each constraint and a column for each of the [`pairs`](Self::pairs).
    pub fn quadratic(&self) -> &SparseRows<Interval> {
        &self.quadratic
    }

    /// The pairs `[j, k]` of variables that meet in a second-order term, in order.
    pub fn pairs(&self) -> &[[usize; 2]] {
        &self.pairs
    }
}
