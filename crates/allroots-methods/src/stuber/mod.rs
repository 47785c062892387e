//! Algorithm 1 of Stuber, Kumar and Barton, "Nonsmooth exclusion test for finding all solutions of
//! nonlinear equations", BIT 50 (2010). `docs/methods/stuber.md` lists where it departs from it.

mod divide;
mod fathom;
mod nonsmooth;
mod singular;
mod tally;

use allroots_model::System;
use allroots_search::Order;

use crate::{Options, Recipe, Technique};

pub(crate) const TECHNIQUES: &[Technique] = &[
    Technique::NewtonExclusion,
    Technique::NewtonContraction,
    Technique::NonsmoothExclusion,
    Technique::Inclusion,
];

pub(crate) fn recipe(system: &System, options: &Options) -> Recipe {
    let splitter = |_: &System| divide::Divide;
    Recipe::assemble(system, options, Order::DepthFirst, splitter, |pipeline, system, options| {
        pipeline.then(fathom::Fathom::new(system, options))
    })
}
