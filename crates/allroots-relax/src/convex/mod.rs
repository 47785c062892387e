//! The convex under-estimators of Maranas and Floudas (1995), whose sections and theorems these
//! modules cite.

mod alpha;
mod envelope;
mod plan;
mod plane;
mod products;
mod regroup;
mod signomial;

use allroots_interval::Interval;
use allroots_model::step::NoSolution;
use allroots_model::{Op, Relation, System};
use alpha::Rule;
use plan::Part;
use plane::{Estimate, Plane, SIGNS};
use regroup::Regrouped;
use signomial::Signomial;

use crate::rules::Side;

/// Which under-estimators the nonlinear terms get. Where a family does not apply to a term on a
/// box, that of the products stands in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// For each term, the greatest of the estimators below that apply to it as it is written.
    #[default]
    Tightest,
    /// Envelopes of univariate expressions, and the rules for their products.
    Products,
    /// Signomials as sums of exponentials of logarithms. A variable that is not positive is shifted.
    Exponential,
    /// The term less a separable parabola, with α from an interval Hessian.
    AlphaBb,
}

/// A coordinate that stands for `ln(variable + shift)`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Logarithm {
    /// The variable's index.
    pub variable: usize,
    /// What makes it positive throughout the system's box.
    pub shift: f64,
}

/// A plane that touches a convex under-estimator at a point. At every point `z` of the box where the
/// system is defined, `height + Σ slope * (z - point)` is at most `sign` times the residual, in exact
/// arithmetic. So at a solution it is at most zero.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Support {
    /// The constraint, or `None` for the equation that ties a [`Logarithm`] to its variable.
    pub constraint: Option<usize>,
    /// 1, or -1 for the other side of an equation.
    pub sign: f64,
    /// Whether the constraint is a nonlinear equation.
    pub is_nonlinear_equation: bool,
    /// The value of the estimator at the point; `-inf` if there is none.
    pub height: f64,
    /// Finite slopes, on coordinates whose range is finite.
    pub slopes: Vec<(usize, f64)>,
}

/// Convex functions below each inequality's residual and below both sides of each equation's.
///
/// They are functions of the *coordinates*: the variables, then any [`logarithms`](Self::logarithms).
///
/// ```
/// use allroots_model::Builder;
/// use allroots_relax::{Family, Underestimators};
///
/// let builder = Builder::new();
/// let x = builder.variable("x", -2, 2);
/// builder.at_most(x.powi(4) - 2 * x * x, 0);
/// let system = builder.build()?;
///
/// let mut estimators = Underestimators::new(&system, Family::Products);
/// estimators.fit(system.bounds())?;
/// // Between the two minima, the envelope is their common tangent.
/// let support = &estimators.supports(&[0.3])[0];
/// assert!(-1.0 - 1e-9 < support.height && support.height <= -1.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Underestimators {
    system: System,
    graph: Regrouped,
    parts: Vec<Part>,
    logarithms: Vec<Logarithm>,
    coordinates: Vec<Interval>,
    /// One for each node of the graph.
    estimates: Vec<Estimate>,
}

impl Underestimators {
    /// The estimators of `system`, to be [`fit`](Self::fit) to a box.
    pub fn new(system: &System, family: Family) -> Self {
        Self::with_rule(system, family, Rule::Computed)
    }

    /// αBB with one α for every term and box, as in Tables 6 and 7 of the paper.
    ///
    /// **It carries no guarantee.** If α is too small, a [`Support`] can cut off a solution.
    #[doc(hidden)]
    pub fn with_unproved_alpha(system: &System, alpha: f64) -> Self {
        Self::with_rule(system, Family::AlphaBb, Rule::Unproved(alpha))
    }

    fn with_rule(system: &System, family: Family, alpha: Rule) -> Self {
        let graph = Regrouped::new(system);
        let (parts, logarithms) = plan::plan(system, &graph, family, alpha);
        Self {
            coordinates: vec![Interval::ENTIRE; system.variables().len() + logarithms.len()],
            estimates: vec![Estimate::flat(Interval::ENTIRE); graph.nodes.len()],
            system: system.clone(),
            graph,
            parts,
            logarithms,
        }
    }

    /// What the coordinates after the variables stand for.
    pub fn logarithms(&self) -> &[Logarithm] {
        &self.logarithms
    }

    /// The range of each coordinate, from the last [`fit`](Self::fit).
    pub fn coordinates(&self) -> &[Interval] {
        &self.coordinates
    }

    /// Builds the estimators for a box.
    ///
    /// # Errors
    /// If some term is defined nowhere in it. Until the next fit, the supports then mean nothing.
    ///
    /// # Panics
    /// Unless `bounds` has one side for each variable.
    pub fn fit(&mut self, bounds: &[Interval]) -> Result<(), NoSolution> {
        let (variables, logarithms) = self.coordinates.split_at_mut(self.system.variables().len());
        variables.copy_from_slice(bounds);
        for (range, logarithm) in logarithms.iter_mut().zip(&self.logarithms) {
            let quantity = bounds[logarithm.variable] + logarithm.shift;
            *range = if quantity.lo() > 0.0 { quantity.ln() } else { Interval::ENTIRE };
        }
        for part in &mut self.parts {
            let range_of = |node: usize| self.estimates[node].range;
            let range = match (&mut part.envelope, &self.graph.nodes[part.node]) {
                (Some(envelope), _) => envelope.fit(range_of(envelope.argument)),
                (None, Op::Variable(index)) => bounds[*index],
                (None, Op::Parameter(range)) => *range,
                (None, Op::Sum(constant, terms)) => {
                    terms.iter().fold(*constant, |sum, term| sum + term.coefficient * range_of(term.node))
                }
                (None, Op::Product(a, b)) => range_of(*a) * range_of(*b),
                (None, Op::Unary(function, a)) => function.range(range_of(*a)),
                (None, Op::Binary(function, a, b)) => function.range(range_of(*a), range_of(*b)),
            };
            if range.is_empty() {
                return Err(NoSolution);
            }
            self.estimates[part.node].range = range;
            part.convexified.iter_mut().for_each(|convexified| convexified.fit(bounds));
        }
        Ok(())
    }

    /// A support of each estimator at `point`, always in the same order.
    ///
    /// # Panics
    /// Unless `point` is finite and lies in the box of the [`coordinates`](Self::coordinates).
    pub fn supports(&mut self, point: &[f64]) -> Vec<Support> {
        let is_inside = |(x, range): (&f64, &Interval)| x.is_finite() && range.contains(*x);
        assert!(
            point.len() == self.coordinates.len() && point.iter().zip(&self.coordinates).all(is_inside),
            "a support is taken at a point of the box"
        );
        for part in &mut self.parts {
            let mut estimate = by_products(part, &self.graph, &self.estimates, point);
            offer_others(part, &mut estimate, &self.coordinates, point);
            self.estimates[part.node] = estimate;
        }
        let mut supports = Vec::new();
        for (index, (constraint, &node)) in
            self.system.constraints().iter().zip(&self.graph.residuals).enumerate()
        {
            let (estimate, is_equation) = (&self.estimates[node], constraint.relation() == Relation::Equal);
            for side in 0..=usize::from(is_equation) {
                let mut support = self.round_down(&estimate.below[side], SIGNS[side], point);
                if support.height == f64::NEG_INFINITY {
                    support =
                        self.round_down(&Estimate::flat(estimate.range).below[side], SIGNS[side], point);
                }
                let is_nonlinear_equation = is_equation && !self.graph.shapes[node].is_linear;
                supports.push(Support { constraint: Some(index), is_nonlinear_equation, ..support });
            }
        }
        for (k, &Logarithm { variable, shift }) in self.logarithms.iter().enumerate() {
            let exponential = Signomial::shifted(self.system.variables().len() + k, shift);
            for sign in SIGNS {
                let mut plane = exponential.plane(sign, &self.coordinates, point);
                plane.height -= Interval::point(sign * point[variable]);
                plane.slopes.push((variable, (-sign).into()));
                supports.push(self.round_down(&plane, sign, point));
            }
        }
        supports
    }

    /// Takes a double from each slope, and charges the rest of it to the height.
    fn round_down(&self, plane: &Plane, sign: f64, point: &[f64]) -> Support {
        let (mut height, mut slopes) = (plane.height, Vec::with_capacity(plane.slopes.len()));
        for &(j, enclosure) in &plane.slopes {
            let reach = self.coordinates[j] - point[j];
            let slope = if (enclosure * reach).magnitude() < 1e290 { enclosure.mid() } else { 0.0 };
            height += (enclosure - slope) * reach;
            slopes.extend((slope != 0.0).then_some((j, slope)));
        }
        let is_usable = plane.is_finite() && height.lo().is_finite();
        let (height, slopes) =
            if is_usable { (height.lo(), slopes) } else { (f64::NEG_INFINITY, Vec::new()) };
        Support { constraint: None, sign, is_nonlinear_equation: false, height, slopes }
    }
}

/// A node's estimate from those of its operands.
fn by_products(part: &mut Part, graph: &Regrouped, estimates: &[Estimate], point: &[f64]) -> Estimate {
    let range = estimates[part.node].range;
    let mut estimate = Estimate::flat(range);
    match (&mut part.envelope, &graph.nodes[part.node]) {
        (Some(envelope), _) => {
            for (side, below) in Side::BOTH.into_iter().zip(&mut estimate.below) {
                envelope
                    .plane(side, &estimates[envelope.argument])
                    .into_iter()
                    .for_each(|plane| below.raise_to(plane));
            }
        }
        (None, Op::Variable(index)) => estimate = Estimate::coordinate(*index, range, point[*index]),
        (None, Op::Sum(constant, terms)) => {
            estimate.below = SIGNS.map(|sign| {
                let terms = terms.iter().map(|term| (term.coefficient * sign, &estimates[term.node]));
                Plane::combine(*constant * sign, terms)
            });
        }
        (None, &Op::Product(a, b)) => {
            estimate = products::product(&estimates[a], &estimates[b]);
            for (pair, third) in [(a, b), (b, a)] {
                if let Some([first, second]) = graph.factors(pair) {
                    products::pair_otherwise(
                        &mut estimate,
                        &estimates[first],
                        &estimates[second],
                        &estimates[third],
                    );
                }
            }
        }
        (None, Op::Parameter(_) | Op::Unary(..) | Op::Binary(..)) => {}
    }
    estimate
}

/// Lets the estimators that take a node as a whole raise or replace its planes.
fn offer_others(part: &mut Part, estimate: &mut Estimate, coordinates: &[Interval], point: &[f64]) {
    let tangents = part.convexified.iter_mut().map(|convexified| convexified.planes(coordinates, point));
    let exponential =
        part.signomial.iter().map(|s| SIGNS.map(|sign| Some(s.plane(sign, coordinates, point))));
    let mut must_replace = [part.is_forced; 2];
    for planes in tangents.chain(exponential) {
        for (side, plane) in planes.into_iter().enumerate() {
            match plane.filter(Plane::is_finite) {
                Some(plane) if std::mem::take(&mut must_replace[side]) => estimate.below[side] = plane,
                Some(plane) => estimate.below[side].raise_to(plane),
                None => {}
            }
        }
    }
}
