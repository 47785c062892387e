//! One shot: from ranges of the tear variables along the whole chain, in affine arithmetic.
//!
//! The invariant: for each solution in the box whose tear variables lie in the slice, there are
//! values of the symbols, those of the tear variables within `symbols`, at which every known variable
//! equals its form. Each variable and node also lies in its range. Nothing here needs continuity:
//! a line around a function holds wherever the function is defined.

use allroots_interval::Interval;
use allroots_model::step::NoSolution;
use allroots_model::{NodeId, Op, System};

use super::form::{ERRORS, Form, SYMBOLS, UNKNOWN, merge_symbols};
use super::plan::{Equation, MOST_TEARS, Plan, Stage};

/// Interval Newton steps for a variable that its equation does not give explicitly.
const MOST_NEWTON_STEPS: usize = 8;

/// A shot may be taken up again from where every variable so far is known to this share of its scale.
const KNOWN: f64 = 1e-5;

/// Where a shot begins, with what is known there.
#[derive(Clone, Debug, Default)]
pub(super) struct Station {
    /// The first stage to run.
    pub(super) position: usize,
    /// A range for each variable. Those of later stages have their bounds.
    pub(super) ranges: Vec<Interval>,
    /// The known variables that later stages read, with forms whose first symbols are now torn.
    front: Vec<(usize, Form)>,
}

impl Station {
    pub(super) fn at_the_beginning(bounds: &[Interval]) -> Self {
        Self { ranges: bounds.to_vec(), ..Self::default() }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Shot {
    system: System,
    forms: Vec<Form>,
    /// For each node. Those of the variables are the result.
    pub(super) ranges: Vec<Interval>,
    symbols: Vec<Interval>,
    /// For each tear variable, its form, and the most that it moves any variable, for that one's size.
    tears: Vec<Form>,
    pub(super) influences: [f64; MOST_TEARS],
    /// The known variables that later stages read.
    front: Vec<usize>,
    next_error: usize,
    /// Forms in the tear variables alone that are zero.
    checks: Vec<Form>,
    /// The last place at which all was known closely, without its ranges.
    last_known: Station,
    pub(super) work: u64,
}

impl Shot {
    pub(super) fn new(system: &System) -> Self {
        Self {
            system: system.clone(),
            forms: vec![Form::ZERO; system.nodes().len()],
            ranges: vec![Interval::ENTIRE; system.nodes().len()],
            symbols: Vec::new(),
            tears: Vec::new(),
            influences: [0.0; MOST_TEARS],
            front: Vec::new(),
            next_error: ERRORS.start,
            checks: Vec::new(),
            last_known: Station::default(),
            work: 0,
        }
    }

    /// Narrows `slice`, the finite ranges of the tear variables, for the solutions that `station` holds. Returns
    /// whether it came to the end of the chain, and so has a range for every variable. It stops
    /// early where the errors have grown too large to tell anything.
    pub(super) fn fire(
        &mut self,
        equations: &[Equation],
        plan: &Plan,
        station: &Station,
        slice: &mut [Interval],
    ) -> Result<bool, NoSolution> {
        let bounds = &station.ranges;
        self.symbols.clear();
        self.symbols.resize(slice.len(), Interval::PLUS_MINUS_ONE);
        self.tears.clear();
        self.tears.extend(slice.iter().enumerate().map(|(k, &range)| Form::on_symbol(range, k)));
        self.checks.clear();
        self.influences = [0.0; MOST_TEARS];
        self.set_out_from(station)?;
        let (mut is_through, mut is_known) = (true, true);
        for (position, &stage) in plan.stages.iter().enumerate().skip(station.position) {
            match stage {
                Stage::Guess(variable) => {
                    let k = plan.tears.iter().position(|&tear| tear == variable).unwrap_or(0);
                    self.admit(variable, self.tears[k], slice[k])?;
                }
                Stage::Solve { equation, variable, is_explicit } => {
                    let form = self.solve(&equations[equation], variable, is_explicit, bounds[variable])?;
                    is_through = form.is_bounded()
                        && form.error() <= bounds[variable].width().max(1e-10 * form.centre.abs());
                    if !is_through {
                        break;
                    }
                    self.admit(variable, form.with_slack_on(self.next_error), self.ranges[variable])?;
                    self.next_error += 1;
                }
                Stage::Check(equation) => {
                    let residual = self.relax(&equations[equation])?;
                    self.checks.push(residual.without(MOST_TEARS..SYMBOLS));
                }
            }
            self.front.retain(|&variable| plan.last_use[variable] > position);
            if self.next_error == ERRORS.end {
                self.free_symbols();
            }
            is_known &= self.checks.is_empty()
                && self.front.iter().all(|&j| self.forms[j].radius() <= KNOWN * self.scale(j));
            if is_known && position >= plan.last_guess {
                self.last_known.position = position + 1;
                self.last_known.front.clear();
                self.last_known.front.extend(self.front.iter().map(|&j| (j, self.forms[j])));
            }
        }
        self.apply_checks()?;
        for (k, range) in slice.iter_mut().enumerate() {
            *range = non_empty(range.intersect(self.tears[k].range(&self.symbols)))?;
        }
        Ok(is_through)
    }

    /// What counts as a large change of a variable that is known.
    pub(super) fn scale(&self, variable: usize) -> f64 {
        self.ranges[variable].magnitude().max(self.system.bounds()[variable].width().min(1.0))
    }

    /// Puts the slice into the forms of the station's front.
    fn set_out_from(&mut self, station: &Station) -> Result<(), NoSolution> {
        self.work += 30 + station.ranges.len() as u64 / 8;
        self.ranges[..station.ranges.len()].copy_from_slice(&station.ranges);
        self.front.clear();
        self.last_known.position = 0;
        self.next_error = ERRORS.start + station.front.len();
        for &(variable, mut rest) in &station.front {
            let weights: [_; MOST_TEARS] =
                std::array::from_fn(|k| Interval::point(std::mem::take(&mut rest.coefficients[k])));
            let form = Form::combine(
                Interval::ZERO,
                weights.into_iter().zip(&self.tears).chain([(Interval::ONE, &rest)]),
            );
            self.admit(variable, form.with_slack_on(self.next_error), station.ranges[variable])?;
            self.next_error += 1;
        }
        self.free_symbols();
        Ok(())
    }

    /// A station further along than `from`, if the last shot's rounding errors had outgrown its slice
    /// there, so that no thinner slice would get further. That is how a stiff chain is passed, as in
    /// multiple shooting. The longest directions of the front are its tears, each from -1 to 1.
    pub(super) fn next_station(&self, plan: &Plan, from: &Station) -> Option<Station> {
        let Station { position, front, .. } = &self.last_known;
        let mut forms: Vec<_> = front.iter().map(|&(_, form)| form).collect();
        let (errors, radii) =
            forms.iter().fold((0.0, 0.0), |(e, r), form| (e + form.error(), r + form.radius()));
        if *position <= from.position || errors < 0.5 * radii || forms.is_empty() {
            return None;
        }
        merge_symbols(&mut forms, 0, (0..plan.tears.len()).chain(ERRORS));
        let mut ranges = from.ranges.clone();
        for stage in &plan.stages[from.position..*position] {
            if let Stage::Guess(variable) | Stage::Solve { variable, .. } = *stage {
                ranges[variable] = self.ranges[variable];
            }
        }
        Some(Station {
            position: *position,
            ranges,
            front: front.iter().map(|&(j, _)| j).zip(forms).collect(),
        })
    }

    /// Makes a variable known, and narrows the tear variables so that it stays within `allowed`.
    fn admit(&mut self, variable: usize, form: Form, allowed: Interval) -> Result<(), NoSolution> {
        let range = form.range(&self.symbols);
        if !range.is_subset(allowed) {
            self.restrict(&form, allowed)?;
        }
        self.ranges[variable] = non_empty(range.intersect(allowed))?;
        self.forms[variable] = form;
        self.front.push(variable);
        let size = self.ranges[variable].magnitude() + 1e-300;
        for (influence, coefficient) in self.influences.iter_mut().zip(form.coefficients) {
            *influence += coefficient.abs() / size;
        }
        Ok(())
    }

    /// Solves `form ∈ allowed` for each symbol of a tear variable in turn (Gauss-Seidel).
    fn restrict(&mut self, form: &Form, allowed: Interval) -> Result<(), NoSolution> {
        for k in (0..self.symbols.len()).filter(|_| form.is_bounded()) {
            let mut rest = *form;
            let coefficient = Interval::point(std::mem::take(&mut rest.coefficients[k]));
            let narrowed = self.symbols[k].mul_preimage(coefficient, allowed - rest.range(&self.symbols));
            self.symbols[k] = non_empty(narrowed)?;
        }
        Ok(())
    }

    /// Any combination of forms that are zero is zero. Gauss-Jordan elimination finds combinations
    /// that have one tear variable each.
    fn apply_checks(&mut self) -> Result<(), NoSolution> {
        let mut checks = std::mem::take(&mut self.checks);
        checks.retain(Form::is_bounded);
        checks.iter().try_for_each(|check| self.restrict(check, Interval::ZERO))?;
        for row in 0..checks.len() {
            let pivot = checks[row];
            let size = |k: &usize| pivot.coefficients[*k].abs() * self.symbols[*k].width();
            let column = (0..self.symbols.len()).max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(0);
            for (_, other) in checks.iter_mut().enumerate().filter(|&(index, _)| index != row) {
                let multiple = other.coefficients[column] / pivot.coefficients[column];
                if multiple.is_finite() {
                    *other = Form::combine(
                        Interval::ZERO,
                        [(Interval::ONE, &*other), ((-multiple).into(), &pivot)],
                    );
                }
            }
        }
        checks.iter().try_for_each(|check| self.restrict(check, Interval::ZERO))?;
        self.checks = checks;
        Ok(())
    }

    fn free_symbols(&mut self) {
        let mut forms: Vec<_> = self.front.iter().map(|&variable| self.forms[variable]).collect();
        merge_symbols(&mut forms, ERRORS.start, ERRORS);
        self.front.iter().zip(forms).for_each(|(&variable, form)| self.forms[variable] = form);
        self.next_error = ERRORS.start + self.front.len();
    }

    /// A form for `variable` from its equation. It leaves a range for the variable too.
    fn solve(
        &mut self,
        equation: &Equation,
        variable: usize,
        is_explicit: bool,
        bounds: Interval,
    ) -> Result<Form, NoSolution> {
        self.ranges[variable] = bounds;
        if let (true, Op::Sum(_, terms)) = (is_explicit, &self.system.nodes()[equation.residual]) {
            let term = terms.iter().find(|term| term.node == variable);
            let factor = -term.map_or(Interval::ZERO, |term| term.coefficient).recip();
            if factor.is_finite() && !factor.is_empty() {
                self.forms[variable] = Form::ZERO;
                return Ok(Form::combine(Interval::ZERO, [(factor, &self.relax(equation)?)]));
            }
        }
        // With the variable as `centre + radius * u`, the residual is `rest + slope * u`, and is zero.
        let mut form = Form::constant(bounds);
        for _ in 0..MOST_NEWTON_STEPS {
            let range = self.ranges[variable];
            self.forms[variable] = Form::on_symbol(range, UNKNOWN);
            let mut rest = self.relax(equation)?;
            let (slope, unknown) = (std::mem::take(&mut rest.coefficients[UNKNOWN]), self.forms[variable]);
            if !(rest.is_bounded() && unknown.is_bounded() && slope.is_normal()) {
                break;
            }
            let factor = -Interval::point(unknown.coefficients[UNKNOWN]) / Interval::point(slope);
            form = Form::combine(unknown.centre.into(), [(factor, &rest)]);
            self.ranges[variable] = non_empty(range.intersect(form.range(&self.symbols)))?;
            if self.ranges[variable].share_lost_from(range) < 0.2 {
                break;
            }
        }
        Ok(form)
    }

    /// The form of the equation's residual, from the forms and ranges of its variables.
    fn relax(&mut self, equation: &Equation) -> Result<Form, NoSolution> {
        for &node in &equation.nodes {
            let (form, range) = self.relax_node(node);
            self.forms[node] = form;
            if node != equation.residual {
                self.ranges[node] = non_empty(range.intersect(form.range(&self.symbols)))?;
            }
        }
        self.work += 30 * (1 + equation.nodes.len() as u64);
        Ok(self.forms[equation.residual])
    }

    fn relax_node(&self, node: NodeId) -> (Form, Interval) {
        let (forms, ranges) = (&self.forms, &self.ranges);
        let (form, range) = match &self.system.nodes()[node] {
            Op::Variable(_) => return (forms[node], ranges[node]),
            Op::Parameter(range) => return (Form::constant(*range), *range),
            Op::Sum(constant, terms) => {
                let range =
                    terms.iter().fold(*constant, |sum, term| sum + term.coefficient * ranges[term.node]);
                return (
                    Form::combine(*constant, terms.iter().map(|term| (term.coefficient, &forms[term.node]))),
                    range,
                );
            }
            // With centres `s` and `t`, `a * b = t * a + s * b - s * t + (a - s)(b - t)`.
            &Op::Product(a, b) => {
                let (s, t) = (Interval::point(ranges[a].mid()), Interval::point(ranges[b].mid()));
                let rest = (ranges[a] - s) * (ranges[b] - t) - s * t;
                (Form::combine(rest, [(t, &forms[a]), (s, &forms[b])]), ranges[a] * ranges[b])
            }
            &Op::Unary(ref function, a) => {
                let x = ranges[a];
                let secant = (function.value(x.hi()) - function.value(x.lo())) / (x.hi() - x.lo());
                let slope = if secant.is_finite() { secant } else { 0.0 };
                (
                    Form::combine(function.tilted_range(slope, x), [(slope.into(), &forms[a])]),
                    function.range(x),
                )
            }
            // The mean value theorem. The gradient is unbounded where that does not hold.
            &Op::Binary(function, a, b) => {
                let (s, t) = (Interval::point(ranges[a].mid()), Interval::point(ranges[b].mid()));
                let gradient = function.gradient(ranges[a], ranges[b]);
                let [p, q] = gradient.map(|slope| Interval::point(slope.mid()));
                let bend = (gradient[0] - p) * (ranges[a] - s) + (gradient[1] - q) * (ranges[b] - t);
                let rest = function.range(s, t) - p * s - q * t + bend;
                let holds = function.regularity(ranges[a], ranges[b]).is_continuous();
                let form = Form::combine(
                    if holds { rest } else { Interval::ENTIRE },
                    [(p, &forms[a]), (q, &forms[b])],
                );
                (form, function.range(ranges[a], ranges[b]))
            }
        };
        (if form.is_bounded() && form.slack < range.width() { form } else { Form::constant(range) }, range)
    }
}

fn non_empty(range: Interval) -> Result<Interval, NoSolution> {
    if range.is_empty() { Err(NoSolution) } else { Ok(range) }
}
