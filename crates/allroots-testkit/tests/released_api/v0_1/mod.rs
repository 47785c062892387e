//! Release 0.1. Each line uses one item, so the lines are left unformatted.

#[rustfmt::skip]
mod bundle;
#[rustfmt::skip]
mod facade;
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
mod present;
#[rustfmt::skip]
mod propagate;
#[rustfmt::skip]
mod relax;
#[rustfmt::skip]
mod search;
#[rustfmt::skip]
mod syntax;
mod features;
mod names;
