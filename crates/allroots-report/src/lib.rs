//! The result of a search, and its JSON form.
//!
//! ```
//! use allroots_report::Report;
//!
//! let text = r#"{"format": 1, "complete": true, "variables": ["x"], "stats": {"nodes": 1, "seconds": 0},
//!     "solutions": [{"status": "unique", "box": [[2, 2]]}]}"#;
//! let report = Report::from_json(text)?;
//! assert_eq!(report.summary(), "1 solution, proved unique; there are no others in the box.");
//! assert_eq!(Report::from_json(&report.to_json())?, report);
//! # Ok::<(), allroots_report::ReportError>(())
//! ```

mod conflict;
mod json;
mod report;

pub use conflict::Conflict;
pub use json::ReportError;
#[doc(hidden)]
pub use json::{WireBox, WireSolution, WireStatistics};
pub use report::Report;
