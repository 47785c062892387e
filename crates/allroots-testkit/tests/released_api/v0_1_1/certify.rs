//! `allroots-certify` 0.1.1.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_certify::{Certificate, MOST_DIGITS, Refusal, Rejection};
use allroots_model::{Quantities, System};
use allroots_newton::Doubt;
use allroots_report::Report;
use allroots_step::step::Stop;

fn certify(system: &System, point: &[f64]) -> Result<Certificate, Refusal> { allroots_certify::certify(system, point) }
fn certify_within(system: &System, point: &[f64], tolerance: f64) -> Result<Certificate, Refusal> { allroots_certify::certify_within(system, point, tolerance) }
const _: usize = MOST_DIGITS;
fn refine(system: &System, report: &mut Report, digits: usize, stop: &Stop) -> usize { allroots_certify::refine(system, report, digits, stop) }
fn show_precisely(report: &mut Report, quantities: &Quantities, digits: usize) { allroots_certify::show_precisely(report, quantities, digits) }
fn verify(system: &System, report: &Report) -> Result<usize, Vec<Rejection>> { allroots_certify::verify(system, report) }

mod rejection {
    use super::*;
    const _: Rejection = Rejection::OtherVariables;
    fn variant_unconfirmed(position: usize, doubt: Doubt) -> Rejection { Rejection::Unconfirmed { position, doubt } }
    fn variant_overlap(a: usize, b: usize) -> Rejection { Rejection::Overlap(a, b) }
    fn variant_unsupported_function(a: String) -> Rejection { Rejection::UnsupportedFunction(a) }
    implements!([] Rejection => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
    implements!([] Rejection => Error + Display);
}

mod re_exports {
    const _: fn(allroots_certify::Doubt) -> allroots_newton::Doubt = |same| same;
}
