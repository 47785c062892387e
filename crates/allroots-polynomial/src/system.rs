//! The polynomial form of a system, and the way back from its zeros.

use allroots_interval::Interval;
use allroots_model::step::Stop;
use allroots_model::{NodeId, System};

use crate::{Polynomial, angle, expand};

/// What an unknown of the polynomials stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unknown {
    /// The variable with this index.
    Variable(usize),
    /// The cosine of a fixed multiple of the variable with this index.
    Cosine(usize),
    /// The sine of that same multiple.
    Sine(usize),
    /// A real root of the value of a node.
    Root {
        /// The node.
        node: NodeId,
        /// 2 for the square root, which is not negative, 3 for the cube root, and so on.
        index: u32,
    },
    /// The value of this node, which is an `abs` or a `hypot`.
    Magnitude(NodeId),
}

/// Why a system was not turned into polynomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// No budget would help.
    #[error("the equations are not polynomial")]
    NotPolynomial,
    /// The budget ran out, or the signal to stop was raised.
    #[error("the polynomials are too large to multiply out")]
    TooLarge,
}

/// An inequality of the system.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inequality {
    /// Its position among the constraints.
    pub constraint: usize,
    /// Where the residual is defined, it has the sign of the product of these. `None` if it is no quotient of
    /// polynomials in the unknowns of the equations.
    pub factors: Option<Vec<Polynomial>>,
}

/// The equations of a system as polynomials.
///
/// Every solution of the system gives each [`Unknown`] a value within its [bounds](Self::bounds), and those
/// values are a real zero of the [equations](Self::equations) at which no [denominator](Self::denominators)
/// vanishes. Conversely, such a zero satisfies the system's equations wherever the system is defined.
#[derive(Clone, Debug)]
pub struct PolynomialSystem {
    pub(crate) variables: usize,
    pub(crate) unknowns: Vec<Unknown>,
    pub(crate) bounds: Vec<Interval>,
    /// For each angle, the number that multiplies its variable.
    pub(crate) units: Vec<Interval>,
    pub(crate) equations: Vec<Polynomial>,
    pub(crate) denominators: Vec<Polynomial>,
    pub(crate) inequalities: Vec<Inequality>,
    pub(crate) describes_the_domain: bool,
    pub(crate) work: u64,
}

impl PolynomialSystem {
    /// Multiplies the system out, with at most `most_work` products of terms.
    ///
    /// # Errors
    /// If an equation has no polynomial form, which is mostly seen before anything is multiplied; or if the budget
    /// runs out or `stop` is raised.
    pub fn new(system: &System, most_work: u64, stop: &Stop) -> Result<Self, Refusal> {
        expand::expand(system, most_work, stop)
    }

    /// One for each variable, at the same position, and then any further ones.
    pub fn unknowns(&self) -> &[Unknown] {
        &self.unknowns
    }

    /// The range of each unknown at the solutions.
    pub fn bounds(&self) -> &[Interval] {
        &self.bounds
    }

    /// The system's equations, except any that cancel to 0, and then one for each further unknown.
    pub fn equations(&self) -> &[Polynomial] {
        &self.equations
    }

    /// Polynomials that vanish at no solution.
    pub fn denominators(&self) -> &[Polynomial] {
        &self.denominators
    }

    /// The system's inequalities.
    #[doc(hidden)]
    pub fn inequalities(&self) -> &[Inequality] {
        &self.inequalities
    }

    /// Whether the system is defined at every real zero that keeps the bounds of the unknowns, and at which no
    /// denominator vanishes. It need not be where a logarithm stands in an inequality, or has cancelled out.
    #[doc(hidden)]
    pub fn describes_the_domain(&self) -> bool {
        self.describes_the_domain
    }

    /// Whether every coefficient of the equations and denominators is a fraction.
    pub fn is_exact(&self) -> bool {
        self.equations.iter().chain(&self.denominators).all(Polynomial::is_exact)
    }

    /// The products of terms that it took.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Boxes of the system's variables that hold every solution in `within` whose unknowns lie in `zero`.
    ///
    /// There is one box for each turn of each angle. Each meets `within`, but may reach beyond it. `None` if
    /// there are more than `most`.
    ///
    /// # Panics
    /// Unless `zero` has one side for each unknown, and `within` one for each variable.
    pub fn preimages(
        &self,
        zero: &[Interval],
        within: &[Interval],
        most: usize,
    ) -> Option<Vec<Vec<Interval>>> {
        assert_eq!((zero.len(), within.len()), (self.unknowns.len(), self.variables));
        let is_possible = |k: usize| match self.unknowns[k] {
            Unknown::Variable(j) => zero[k].meets(within[j]),
            _ => zero[k].meets(self.bounds[k]),
        };
        if !(0..zero.len()).all(is_possible) {
            return Some(Vec::new());
        }
        let mut choices = Vec::new();
        for (k, unknown) in self.unknowns.iter().enumerate() {
            if let Unknown::Sine(j) = *unknown {
                let turns = angle::turns([zero[j], zero[k]], self.units[j], within[j], most);
                if turns.as_ref().is_some_and(Vec::is_empty) {
                    return Some(Vec::new());
                }
                choices.push((j, turns));
            }
        }
        let mut regions = vec![zero[..self.variables].to_vec()];
        for (j, turns) in choices {
            let turns = turns.filter(|turns| turns.len().saturating_mul(regions.len()) <= most)?;
            let with_side = |region: &[Interval], side| [&region[..j], &[side], &region[j + 1..]].concat();
            regions = regions.iter().flat_map(|region| turns.iter().map(|&x| with_side(region, x))).collect();
        }
        (regions.len() <= most).then_some(regions)
    }
}
