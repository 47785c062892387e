//! Kearfott 1997: Gauss-Seidel on slopes, with a box cut out around each approximate root.

pub(crate) mod complement;
mod linear_program;
mod roots;
pub(crate) mod smear;
mod tessellate;

use allroots_interval::Interval;
use allroots_model::{Evaluator, System};
use allroots_search::Order;
use serde::{Deserialize, Serialize};

use crate::{Options, Recipe, Technique};

pub(crate) const TECHNIQUES: &[Technique] =
    &[Technique::Slopes, Technique::CentredForm, Technique::LpPreconditioner];

/// The parameters of [`Method::Kearfott`](crate::Method::Kearfott). No value of them loses a root.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct KearfottSettings {
    /// The paper's α, 0.5 by default. A root is sought in a box if, in the range of every equation,
    /// the end nearer to zero is at least this share of the other: always at 0, and never above 1.
    pub balance: f64,
    /// The paper's ε_d, 1e-6 by default. A root is always sought in a box of this relative width, and
    /// its square root is the relative radius of the box that is given up around a singular root.
    pub tolerance: f64,
    /// Whether the box that holds a root is shrunk before the box in which it is alone is grown.
    pub refines: bool,
}

impl Default for KearfottSettings {
    fn default() -> Self {
        Self { balance: 0.5, tolerance: 1e-6, refines: false }
    }
}

pub(crate) fn recipe(system: &System, options: &Options) -> Recipe {
    Recipe::assemble(
        system,
        options,
        Order::DepthFirst,
        smear::MaximalSmear::new,
        |pipeline, system, options| pipeline.then(tessellate::Tessellate::new(system, options)),
    )
}

/// The plain range test: `false` if a node is undefined, or a constraint fails, on the whole box.
pub(crate) fn passes_range_test(
    system: &System,
    ranges: &mut Evaluator<Interval>,
    bounds: &[Interval],
) -> bool {
    ranges.evaluate(bounds);
    !ranges.values().iter().any(|value| value.is_empty())
        && system.constraints().iter().enumerate().all(|(i, c)| c.relation().may_hold(ranges.residual(i)))
}

/// The point of a box to expand around: its middle, or on an unbounded side the member nearest zero.
pub(crate) fn centre_of(bounds: &[Interval]) -> Vec<f64> {
    allroots_interval::boxes::centre(bounds)
}

/// Whether some side has lost more than `share` of its width.
pub(crate) fn has_shrunk(after: &[Interval], before: &[Interval], share: f64) -> bool {
    after.iter().zip(before).any(|(new, &old)| new.share_lost_from(old) > share)
}
