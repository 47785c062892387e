//! `allroots-report` 0.1.1.

use allroots_model::Quantities;
use allroots_report::Report;
use allroots_search::Completeness;

mod report {
    use super::*;
    fn field_quantities(this: Report) -> Vec<String> { this.quantities }
    fn show(this: &mut Report, quantities: &Quantities) { Report::show(this, quantities) }
    fn completeness(this: &Report) -> Option<Completeness> { Report::completeness(this) }
}
