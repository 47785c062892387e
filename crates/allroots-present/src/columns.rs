//! The unknowns as the user declared them: a complex one is two variables of a report, but one column.

use allroots::{Interval, Report, System};

use crate::text::printable;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Real,
    Whole,
    Complex,
}

/// One unknown.
pub(crate) struct Column {
    pub(crate) name: String,
    /// The position of its variable, or of its real part.
    variable: usize,
    kind: Kind,
}

/// Without the system, each variable is a real unknown.
pub(crate) fn columns(report: &Report, system: Option<&System>) -> Vec<Column> {
    let kind = |j: usize| match system.map(|system| &system.variables()[j]) {
        Some(variable) if variable.is_real_part() => Kind::Complex,
        Some(variable) if variable.is_whole() => Kind::Whole,
        _ => Kind::Real,
    };
    let column = |(variable, name): (usize, &String)| {
        let whole_name = name.strip_suffix(".re").filter(|_| kind(variable) == Kind::Complex);
        Column { name: printable(whole_name.unwrap_or(name)), variable, kind: kind(variable) }
    };
    let is_first_part = |&(j, _): &(usize, _)| j == 0 || kind(j - 1) != Kind::Complex;
    report.variables.iter().enumerate().filter(is_first_part).map(column).collect()
}

impl Column {
    /// Its text, given the side and the text of each variable.
    pub(crate) fn cell(&self, sides: &[Interval], texts: &[String]) -> String {
        let (side, text) = (sides[self.variable], &texts[self.variable]);
        let bracketed = |text: &str| if text.contains('±') { format!("({text})") } else { text.to_owned() };
        match self.kind {
            Kind::Whole if side.is_point() && side.magnitude() < 1e16 => (side.lo() + 0.0).to_string(),
            Kind::Real | Kind::Whole => text.clone(),
            Kind::Complex => match texts[self.variable + 1].strip_prefix('-') {
                Some(magnitude) => format!("{} - {magnitude}*im", bracketed(text)),
                None => format!("{} + {}*im", bracketed(text), bracketed(&texts[self.variable + 1])),
            },
        }
    }
}
