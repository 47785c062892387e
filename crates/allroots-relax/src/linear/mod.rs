//! The linear relaxation with one error variable for each nonlinear node, shared by all equations.

mod form;

use allroots_interval::{BinaryFunction, Function, Interval};
use allroots_linear::LinearProgram;
use allroots_model::{NodeId, Op, System};
use form::{Form, Forms};

use crate::rules::{CornerPlane, Side, product_planes};

/// A product is written in pairs of variables only if that takes this many pairs at most.
const MOST_PAIRS: usize = 16;

/// Further rows, which make a relaxation tighter and its program larger.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cuts {
    /// One row for each constraint, and no more.
    None,
    /// The range of each function whose linear form reaches far beyond it.
    Ranges,
    /// Those, and the four McCormick planes of each product.
    McCormick,
}

/// How a variable maps to a column in [-1, 1].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ScaledVariable {
    /// The variable's index.
    pub variable: usize,
    centre: Interval,
    radius: f64,
}

impl ScaledVariable {
    /// Encloses the values of the variable for these values of its column.
    pub fn unscale(&self, column: Interval) -> Interval {
        self.centre + column * self.radius
    }
}

/// Replaces each nonlinear node by a line or plane through its operands plus a bounded error: a
/// secant for a function, and the mid-plane of the McCormick envelope for a product.
///
/// Each error is one column for all rows, so a term that two equations share cancels when a linear
/// program combines them. Where it can, it writes the errors in products of two variables, which
/// different nodes share too. After a first call it allocates nothing for boxes like that one.
#[derive(Clone, Debug)]
pub struct Linearizer {
    system: System,
    cuts: Cuts,
    is_needed: Vec<bool>,
    of_node: Vec<Form>,
    forms: Forms,
    /// Each form is proved to lie in its range.
    rows: Vec<(Form, Interval)>,
    /// For each symbol, the number of rows that have it, and then its column.
    columns: Vec<usize>,
    variables: Vec<ScaledVariable>,
    program: LinearProgram,
}

impl Linearizer {
    /// A linearizer that gives one row for each constraint.
    pub fn new(system: &System) -> Self {
        Self {
            system: system.clone(),
            cuts: Cuts::None,
            is_needed: Vec::new(),
            of_node: vec![Form::UNBOUNDED; system.nodes().len()],
            forms: Forms::default(),
            rows: Vec::new(),
            columns: Vec::new(),
            variables: Vec::new(),
            program: LinearProgram::default(),
        }
    }

    /// Sets which rows to add beyond those of the constraints.
    pub fn set_cuts(&mut self, cuts: Cuts) {
        self.cuts = cuts;
    }

    /// Relaxes the given constraints. `ranges` must hold, for each node, a non-empty range of its
    /// values at the solutions of interest; each of those then maps to a point of the program.
    /// A constraint with an unbounded term gets no row.
    ///
    /// # Panics
    /// If a constraint does not exist, or a node has no range.
    pub fn linearize(&mut self, ranges: &[Interval], constraints: &[usize]) {
        let system = self.system.clone();
        self.mark_needed(constraints);
        self.forms.clear();
        self.rows.clear();
        self.variables.clear();
        for (node, op) in system.nodes().iter().enumerate() {
            if self.is_needed[node] {
                self.of_node[node] = self.relax(node, op, ranges);
            }
        }
        let cuts = self.rows.len();
        for constraint in constraints.iter().map(|&index| &system.constraints()[index]) {
            self.rows.push((self.of_node[constraint.node()].clone(), constraint.relation().allowed()));
        }
        self.rows.rotate_left(cuts);
        self.rows.retain(|(form, _)| form.is_bounded());
        self.write_program();
    }

    /// The result of the last linearisation. Its first columns are the [`variables`](Self::variables).
    pub fn program(&self) -> &LinearProgram {
        &self.program
    }

    /// The variables that have a column, in the order of the columns. One that is unbounded, as
    /// good as fixed, or not in the constraints has none.
    pub fn variables(&self) -> &[ScaledVariable] {
        &self.variables
    }

    fn mark_needed(&mut self, constraints: &[usize]) {
        self.is_needed.clear();
        self.is_needed.resize(self.of_node.len(), false);
        constraints.iter().for_each(|&index| self.is_needed[self.system.constraints()[index].node()] = true);
        for (node, op) in self.system.nodes().iter().enumerate().rev() {
            if self.is_needed[node] {
                op.operands().for_each(|operand| self.is_needed[operand] = true);
            }
        }
    }

    fn relax(&mut self, node: NodeId, op: &Op, ranges: &[Interval]) -> Form {
        let range = ranges[node];
        let form = match op {
            Op::Variable(variable) => {
                let form = self.forms.independent(range);
                if let [(_, radius)] = *self.forms.entries(&form) {
                    let centre = form.centre + Interval::symmetric(form.slack);
                    self.variables.push(ScaledVariable { variable: *variable, centre, radius });
                }
                return form;
            }
            Op::Parameter(_) => return self.forms.independent(range),
            Op::Sum(constant, terms) => {
                let form = self.forms.combine(
                    *constant,
                    terms.iter().map(|term| (term.coefficient, &self.of_node[term.node])),
                );
                if form.is_bounded() || range.is_point() {
                    return form;
                }
                Form::UNBOUNDED
            }
            Op::Product(a, b) => self
                .expanded_product(*a, *b, ranges)
                .unwrap_or_else(|| self.tangent(range, [*a, *b], mid_plane(ranges[*a], ranges[*b]))),
            Op::Unary(function, a) => self
                .parabola(function, *a, ranges)
                .unwrap_or_else(|| self.tangent(range, [*a], secant(function, ranges[*a]))),
            Op::Binary(function, a, b) => {
                self.tangent(range, [*a, *b], mean_value(*function, ranges[*a], ranges[*b]))
            }
        };
        if !form.is_bounded() {
            return self.forms.independent(range);
        }
        match *op {
            // The band around a secant reaches far below an exponential, so the program would not know that
            // it is positive. A row for the function's range adds that.
            Op::Unary(..) if range.hi() - range.lo() < 1.5 * form.mass && self.cuts != Cuts::None => {
                self.rows.push((form.clone(), range))
            }
            Op::Product(a, b) if self.cuts == Cuts::McCormick => self.add_planes(&form, a, b, ranges),
            _ => {}
        }
        form
    }

    /// How many variables the node's form has, if the form is about as narrow as the node's range.
    /// If it is wider, errors bounded from the range are the smaller.
    fn variables_in(&self, node: NodeId, ranges: &[Interval]) -> Option<usize> {
        let form = &self.of_node[node];
        let is_narrow = form.is_bounded() && form.mass <= 0.6 * (ranges[node].hi() - ranges[node].lo());
        is_narrow
            .then(|| self.forms.entries(form).iter().filter(|entry| entry.0 < self.variables.len()).count())
    }

    /// The mid-plane, with the error written in shared products of variables.
    fn expanded_product(&mut self, a: NodeId, b: NodeId, ranges: &[Interval]) -> Option<Form> {
        if self.variables_in(a, ranges)? * self.variables_in(b, ranges)? > MOST_PAIRS {
            return None;
        }
        let (a, b) = (&self.of_node[a], &self.of_node[b]);
        let product = self.forms.deviation_product(a, b, self.variables.len());
        let terms = [(b.centre.into(), a), (a.centre.into(), b), (Interval::ONE, &product)];
        Some(self.forms.combine(-Interval::point(a.centre) * b.centre, terms))
    }

    /// Taylor's theorem for a function of one variable that is nearly a parabola, with the square of
    /// the variable as a shared symbol. So `x^2`, `x^3` and `sin(x)` keep their errors in step.
    ///
    /// The second-order coefficient is the integral of `(1 - t) f''` along the step, whose first half
    /// has the weight 3/8. A finite `f''` that is not zero rules out poles, jumps and kinks.
    fn parabola(&mut self, function: &Function, operand: NodeId, ranges: &[Interval]) -> Option<Form> {
        self.variables_in(operand, ranges).filter(|&count| count == 1)?;
        let form = &self.of_node[operand];
        let centre = Interval::point(form.centre);
        let (whole, is_square) = (ranges[operand].hull(centre), *function == Function::Powi(2));
        let mut curvature = if is_square { Interval::ONE } else { function.second_derivative(whole) * 0.5 };
        if !(curvature.hi() - curvature.lo() < 2.0 * curvature.mignitude()) {
            return None;
        }
        if !is_square {
            curvature = 0.25 * curvature
                + 0.375 * function.second_derivative(((centre + whole) * 0.5).intersect(whole));
        }
        let (slope, middle) = (function.derivative(centre), Interval::point(curvature.mid()));
        let square = self.forms.deviation_product(form, form, self.variables.len());
        let sum =
            self.forms.combine(function.range(centre) - slope * centre, [(slope, form), (middle, &square)]);
        Some(self.forms.plus_error(sum, (curvature - middle) * (whole - centre).sqr()))
    }

    /// `Σ slope * operand + error`, unless the node's own range is the narrower of the two.
    fn tangent<const N: usize>(
        &mut self,
        range: Interval,
        operands: [NodeId; N],
        (slopes, error): ([f64; N], Interval),
    ) -> Form {
        if !(error.is_finite() && error.hi() - error.lo() < range.hi() - range.lo()) {
            return Form::UNBOUNDED;
        }
        let terms = slopes
            .into_iter()
            .zip(operands)
            .map(|(slope, operand)| (Interval::point(slope), &self.of_node[operand]));
        let form = self.forms.combine(Interval::ZERO, terms);
        self.forms.plus_error(form, error)
    }

    /// McCormick's four planes, each as a bound on `(a - s)(b - t)` for its corner `(s, t)`.
    fn add_planes(&mut self, product: &Form, a: NodeId, b: NodeId, ranges: &[Interval]) {
        for side in Side::BOTH {
            let allowed = if side == Side::Convex { Interval::NON_NEGATIVE } else { Interval::NON_POSITIVE };
            for CornerPlane { corner: [s, t], .. } in product_planes(side, ranges[a], ranges[b]) {
                let terms = [
                    (Interval::ONE, product),
                    ((-t).into(), &self.of_node[a]),
                    ((-s).into(), &self.of_node[b]),
                ];
                self.rows.push((self.forms.combine(Interval::point(s) * t, terms), allowed));
            }
        }
    }

    /// An error that only one row has needs no column: it widens that row's range instead.
    fn write_program(&mut self) {
        const FOLDED: usize = usize::MAX;
        self.columns.clear();
        self.columns.resize(self.forms.symbol_count(), 0);
        for (form, _) in &self.rows {
            self.forms.entries(form).iter().for_each(|&(symbol, _)| self.columns[symbol] += 1);
        }
        let program = &mut self.program;
        program.bounds.clear();
        for (symbol, column) in self.columns.iter_mut().enumerate() {
            let is_kept = symbol < self.variables.len() || *column > 1;
            *column = if is_kept { program.bounds.len() } else { FOLDED };
            program.bounds.extend(is_kept.then_some(Interval::PLUS_MINUS_ONE));
        }
        program.rows.clear();
        program.row_ranges.clear();
        for (form, range) in &self.rows {
            let entries = self
                .forms
                .entries(form)
                .iter()
                .map(|&(symbol, coefficient)| (self.columns[symbol], coefficient));
            let folded: f64 =
                entries.clone().filter(|&(column, _)| column == FOLDED).map(|(_, c)| c.abs()).sum();
            let radius = (form.slack + folded) * (1.0 + (entries.len() + 2) as f64 * f64::EPSILON);
            program
                .rows
                .push_row(entries.filter(|&(column, coefficient)| column != FOLDED && coefficient != 0.0));
            program.row_ranges.push(*range - form.centre + Interval::symmetric(radius));
        }
    }
}

/// With centres `s` and `t`, `a * b = t * a + s * b - s * t + (a - s)(b - t)`.
fn mid_plane(a: Interval, b: Interval) -> ([f64; 2], Interval) {
    let (s, t) = (a.mid(), b.mid());
    let remainder = Interval::point(a.radius_from(s)) * b.radius_from(t);
    ([t, s], Interval::symmetric(remainder.hi()) - Interval::point(s) * t)
}

/// Any slope is valid, since [`Function::tilted_range`] bounds the error for it.
fn secant(function: &Function, x: Interval) -> ([f64; 1], Interval) {
    if *function == Function::Powi(2) {
        let centre = x.mid();
        return ([2.0 * centre], (x - centre).sqr() - Interval::point(centre).sqr());
    }
    let slope = (function.value(x.hi()) - function.value(x.lo())) / (x.hi() - x.lo());
    ([slope], if slope.is_finite() { function.tilted_range(slope, x) } else { Interval::ENTIRE })
}

/// The mean value theorem about the centre. The gradient is unbounded where it does not hold.
fn mean_value(function: BinaryFunction, a: Interval, b: Interval) -> ([f64; 2], Interval) {
    let (centre, gradient) = ([a.mid(), b.mid()], function.gradient(a, b));
    let slopes = gradient.map(Interval::mid);
    let errors = [a, b]
        .into_iter()
        .enumerate()
        .map(|(k, x)| (gradient[k] - slopes[k]) * (x - centre[k]) - Interval::point(slopes[k]) * centre[k]);
    (slopes, function.range(centre[0].into(), centre[1].into()) + errors.sum::<Interval>())
}
