//! Tables 1 to 6 of Kearfott 1997.

mod counts;
mod times;

use std::collections::BTreeMap;

use allroots::{Method, Options, Technique};
use allroots_testkit::suite::Case;
pub(super) use counts::counts;
use serde::Deserialize;
pub(super) use times::times;

use super::{case, figures};

/// One row of a printed table.
#[derive(Deserialize)]
struct Row {
    #[serde(default)]
    name: String,
    alpha: Option<f64>,
    /// The case of the testsuite, if the problem was published.
    case: Option<String>,
    /// By the heading of the column.
    #[serde(flatten)]
    figures: Figures,
}

type Figures = BTreeMap<String, f64>;

#[derive(Deserialize)]
struct Printed {
    table1: Vec<Row>,
    table2: Vec<Row>,
    table3: Vec<Row>,
    table4: Vec<Row>,
    table5: Vec<Row>,
    intbis: Vec<Row>,
    preconditioner_code: Vec<Row>,
}

/// A problem of Table 4 that was published.
struct Problem<'a> {
    row: &'a Row,
    case: Case,
}

impl Printed {
    fn read() -> Result<Self, String> {
        figures("kearfott")
    }

    fn problems(&self) -> Result<Vec<Problem<'_>>, String> {
        let published = self.table4.iter().filter_map(|row| Some((row, row.case.as_ref()?)));
        published.map(|(row, name)| Ok(Problem { row, case: case(name)? })).collect()
    }

    /// The rows of Table 2: each with its label, its options and its printed figures.
    fn by_alpha(&self) -> Vec<Variant<'_>> {
        let variant = |(row, alpha): (_, f64)| (alpha.to_string(), with_alpha(alpha, &[]), Some(row));
        self.table2.iter().filter_map(|row| Some((row, row.alpha?))).map(variant).collect()
    }

    /// The rows of Table 3, and two that it does not have.
    fn by_variant(&self) -> Vec<Variant<'_>> {
        let (mut finer, mut refining) = (without(&[]), without(&[]));
        (finer.kearfott.tolerance, refining.kearfott.refines) = (1e-8, true);
        let variants = [
            ("usual", without(&[])),
            ("tolerance 1e-8", finer),
            ("interval Jacobian", without(&[Technique::Slopes])),
            ("refinement", refining),
            ("no centred form", without(&[Technique::CentredForm])),
            ("inverse midpoint", without(&[Technique::LpPreconditioner])),
        ];
        variants.map(|(name, options)| (name.to_owned(), options, named(&self.table3, name))).into()
    }
}

type Variant<'a> = (String, Options, Option<&'a Row>);

fn named<'a>(rows: &'a [Row], name: &str) -> Option<&'a Row> {
    rows.iter().find(|row| row.name == name)
}

fn without(techniques: &[Technique]) -> Options {
    super::options(Method::Kearfott, techniques)
}

fn with_alpha(alpha: f64, techniques: &[Technique]) -> Options {
    let mut options = without(techniques);
    options.kearfott.balance = alpha;
    options
}

/// Our method with the paper's innovations off, as a stand-in for INTBIS: interval Jacobians, the
/// inverse midpoint, no centred form, and no search for a root until a box is small.
fn like_intbis() -> Options {
    with_alpha(1.1, &[Technique::Slopes, Technique::CentredForm, Technique::LpPreconditioner])
}

/// The same with the LP preconditioner, as a stand-in for the code of Table 6.
fn like_preconditioner_code() -> Options {
    with_alpha(1.1, &[Technique::Slopes, Technique::CentredForm])
}

fn sum<'a>(rows: impl IntoIterator<Item = &'a Figures>) -> Figures {
    let mut total = Figures::new();
    rows.into_iter()
        .flatten()
        .for_each(|(column, figure)| *total.entry(column.clone()).or_default() += figure);
    total
}

/// A row of ours, with the printed figure beside each where there is one.
fn cells(label: &str, columns: &[&str], ours: &Figures, printed: Option<&Figures>) -> Vec<String> {
    let text = |figure: f64| match (10.0 * figure).round() / 10.0 {
        rounded if rounded.fract() == 0.0 => format!("{rounded:.0}"),
        rounded => format!("{rounded:.1}"),
    };
    let cell = |&column: &&str| match printed.and_then(|printed| printed.get(column)) {
        Some(&printed) => super::beside(text(ours[column]), text(printed)),
        None => text(ours[column]),
    };
    [label.to_owned()].into_iter().chain(columns.iter().map(cell)).collect()
}
