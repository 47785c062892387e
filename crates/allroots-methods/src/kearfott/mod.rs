//! Kearfott 1997: Gauss-Seidel on slopes, with a box cut out around each approximate root.

mod holes;
mod linear_program;
mod tessellate;

use allroots_model::System;
use allroots_search::Order;
use serde::{Deserialize, Serialize};

use crate::smear::MaximalSmear;
use crate::{Options, Recipe, Technique};

pub(crate) const TECHNIQUES: &[Technique] =
    &[Technique::Slopes, Technique::CentredForm, Technique::LpPreconditioner];

/// The parameters of [`Method::Kearfott`](crate::Method::Kearfott). No value of them loses a root.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct KearfottSettings {
    /// The paper's α, 0.5 by default. A root is sought in a box if zero is near the middle of every
    /// equation's range: the smaller end, in absolute value, must be at least α times the larger.
    /// Every box passes that test if α is 0, and none does if α is above 1.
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
    Recipe::assemble(system, options, Order::DepthFirst, MaximalSmear::new, |pipeline, system, options| {
        pipeline.then(tessellate::Tessellate::new(system, options))
    })
}
