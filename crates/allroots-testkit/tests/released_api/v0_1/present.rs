//! `allroots-present` 0.1.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots::Report;
use allroots_interval::Interval;
use allroots_model::{Solution, System};
use allroots_present::{Plot, PlotError, Sweep, Table};

fn csv(report: &Report) -> String { allroots_present::csv(report) }
fn cells(solution: &Solution, digits: usize) -> Vec<String> { allroots_present::cells(solution, digits) }
fn proved_digits(side: Interval, digits: usize) -> String { allroots_present::proved_digits(side, digits) }
fn printable(text: &str) -> String { allroots_present::printable(text) }

mod plot {
    use super::*;
    fn new(system: &System, axes: &[&str]) -> Result<Plot, PlotError> { Plot::new(system, axes) }
    fn logarithmic(this: Plot, names: &[&str]) -> Result<Plot, PlotError> { Plot::logarithmic(this, names) }
    fn render(this: &Plot, report: &Report) -> String { Plot::render(this, report) }
    implements!([] Plot => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod plot_error {
    use super::*;
    fn variant_unknown_variable(a: String) -> PlotError { PlotError::UnknownVariable(a) }
    fn variant_axis_count(a: usize) -> PlotError { PlotError::AxisCount(a) }
    fn variant_unknown_axis(a: String) -> PlotError { PlotError::UnknownAxis(a) }
    implements!([] PlotError => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
    implements!([] PlotError => Error + Display);
}

mod sweep {
    use super::*;
    fn new(constant: impl Into<String>, values: usize) -> Sweep { Sweep::new(constant, values) }
    fn push(this: &mut Sweep, value: f64, report: Report) -> Result<(), Box<Report>> { Sweep::push(this, value, report) }
    fn is_complete(this: &Sweep) -> bool { Sweep::is_complete(this) }
    fn summary(this: &Sweep) -> String { Sweep::summary(this) }
    fn table(this: &Sweep) -> String { Sweep::table(this) }
    fn csv(this: &Sweep) -> String { Sweep::csv(this) }
    fn to_json(this: &Sweep) -> String { Sweep::to_json(this) }
    fn plot(this: &Sweep, variable: Option<&str>, logarithmic: &[&str]) -> Result<String, PlotError> { Sweep::plot(this, variable, logarithmic) }
    implements!([] Sweep => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod table {
    use super::*;
    fn field_digits(this: Table) -> usize { this.digits }
    fn field_width(this: Table) -> usize { this.width }
    fn field_shows_all(this: Table) -> bool { this.shows_all }
    fn field_hint(this: Table) -> String { this.hint }
    fn render(this: &Table, report: &Report) -> String { Table::render(this, report) }
    fn render_with(this: &Table, report: &Report, system: &System) -> String { Table::render_with(this, report, system) }
    implements!([] Table => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
    implements!([] Table => Default);
}
