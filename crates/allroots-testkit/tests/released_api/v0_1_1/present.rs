//! What 0.1.1 adds to `allroots-present`.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_present::{Cases, Sweep};
use allroots_report::Report;
use allroots_sweep::{CaseError, Diagram, Obstacle};

fn csv_with_digits(report: &Report, digits: usize) -> String { allroots_present::csv_with_digits(report, digits) }

mod cases {
    use super::*;
    fn new(columns: Vec<String>, cases: impl IntoIterator<Item = (Vec<String>, Result<Report, CaseError>)>) -> Cases { Cases::new(columns, cases) }
    fn results(this: &Cases) -> impl Iterator<Item = Result<&Report, &str>> { Cases::results(this) }
    fn is_complete(this: &Cases) -> bool { Cases::is_complete(this) }
    fn summary(this: &Cases) -> String { Cases::summary(this) }
    fn table(this: &Cases, digits: usize) -> String { Cases::table(this, digits) }
    fn csv(this: &Cases) -> String { Cases::csv(this) }
    fn to_json(this: &Cases) -> String { Cases::to_json(this) }
    implements!([] Cases => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod sweep {
    use super::*;
    fn set_diagram(this: &mut Sweep, diagram: Result<Diagram, Obstacle>) { Sweep::set_diagram(this, diagram) }
    fn diagram(this: &Sweep) -> Option<&Diagram> { Sweep::diagram(this) }
}
