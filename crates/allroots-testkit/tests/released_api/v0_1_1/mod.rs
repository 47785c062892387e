//! What release 0.1.1 adds. Each line uses one item, so the lines are left unformatted.

#[rustfmt::skip]
mod asymptotic;
#[rustfmt::skip]
mod cases;
#[rustfmt::skip]
mod certify;
#[rustfmt::skip]
mod decide;
#[rustfmt::skip]
mod elimination;
#[rustfmt::skip]
mod facade;
#[rustfmt::skip]
mod homotopy;
#[rustfmt::skip]
mod interval;
#[rustfmt::skip]
mod lp;
#[rustfmt::skip]
mod methods;
#[rustfmt::skip]
mod model;
#[rustfmt::skip]
mod newton;
#[rustfmt::skip]
mod polynomial;
#[rustfmt::skip]
mod precise;
#[rustfmt::skip]
mod present;
#[rustfmt::skip]
mod propagate;
#[rustfmt::skip]
mod reexpand;
#[rustfmt::skip]
mod relax;
#[rustfmt::skip]
mod report;
#[rustfmt::skip]
mod run;
#[rustfmt::skip]
mod search;
#[rustfmt::skip]
mod spectrum;
#[rustfmt::skip]
mod stability;
#[rustfmt::skip]
mod step;
#[rustfmt::skip]
mod sweep;
#[rustfmt::skip]
mod symbolic;
#[rustfmt::skip]
mod symmetry;
#[rustfmt::skip]
mod syntax;
#[rustfmt::skip]
mod task;
#[rustfmt::skip]
mod univariate;
mod names;
