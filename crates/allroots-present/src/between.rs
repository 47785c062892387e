//! What a sweep proves between its values, in words.

use allroots::Interval;
use allroots::sweep::{Diagram, Kind, SpecialPoint, Stretch};

use crate::proved_digits;
use crate::table::align_signs;
use crate::text::{aligned, number, printable};

const DIGITS: usize = 10;

/// With more variables than this, the table does not place the special points.
const MOST_VARIABLES: usize = 4;

/// Such as `3 solutions`.
fn solutions(count: usize) -> String {
    match count {
        0 => "no solution".to_owned(),
        1 => "1 solution".to_owned(),
        _ => format!("{count} solutions"),
    }
}

fn on_stretch(stretch: &Stretch) -> String {
    let stability = match (stretch.count, stretch.stable()) {
        (0, _) | (_, None) => String::new(),
        (1, Some(0)) => ", unstable".to_owned(),
        (1, Some(_)) => ", stable".to_owned(),
        (_, Some(0)) => ", none stable".to_owned(),
        (_, Some(stable)) => format!(", {stable} stable"),
    };
    solutions(stretch.count) + &stability
}

/// What a table or a legend calls it.
pub(crate) fn name(kind: Kind) -> &'static str {
    match kind {
        Kind::Hopf => "Hopf point",
        Kind::Singular => "singular point",
        Kind::Edge => "bound or inequality",
        Kind::Nonsmooth => "kink, jump or domain's edge",
        Kind::Unbounded => "escape to infinity",
        Kind::Stability => "stability may change",
        Kind::UnknownStability => "unknown stability",
        _ => kind.name(),
    }
}

fn on_point(point: &SpecialPoint) -> &'static str {
    if point.kind == Kind::Stability && point.unstable_directions.is_some() {
        "stability changes"
    } else {
        name(point.kind)
    }
}

/// The special points and the stretches between them, from the lowest value up.
pub(crate) fn table(diagram: &Diagram, constant: &str, variables: &[String]) -> String {
    let variables =
        if variables.len() <= MOST_VARIABLES && !diagram.points.is_empty() { variables } else { &[] };
    // Points at one value keep their order, whatever the last bits of that value are.
    let mut reached = f64::NEG_INFINITY;
    let point_row = |point: &SpecialPoint| {
        reached = reached.max(point.value.lo());
        let sides = point.enclosure.iter().take(variables.len()).map(|&side| proved_digits(side, DIGITS));
        let cells = [proved_digits(point.value, DIGITS), on_point(point).to_owned()].into_iter().chain(sides);
        (reached, cells.collect())
    };
    let stretch_row = |stretch: &Stretch| {
        (stretch.values.lo().next_up(), vec![String::new(), format!("  {}", on_stretch(stretch))])
    };
    let mut rows: Vec<(f64, Vec<_>)> =
        diagram.points.iter().map(point_row).chain(diagram.stretches.iter().map(stretch_row)).collect();
    rows.sort_by(|a, b| a.0.total_cmp(&b.0));
    // An end is named unless a special point stands for it.
    let end_row = |end: f64, word: &str| {
        let beside = Interval::new(end.next_down(), end.next_up());
        let shortest = [beside.lo(), end, beside.hi()].map(number).into_iter().min_by_key(String::len);
        diagram
            .stretches
            .iter()
            .any(|stretch| stretch.values.contains(end))
            .then(|| vec![shortest.unwrap_or_default(), word.to_owned()])
    };
    let header = [constant, "at every value"]
        .into_iter()
        .chain(variables.iter().map(String::as_str))
        .map(printable)
        .collect();
    let (first, last) = (end_row(diagram.range().lo(), "start"), end_row(diagram.range().hi(), "end"));
    let mut rows = Vec::from_iter(
        [header].into_iter().chain(first).chain(rows.into_iter().map(|(_, row)| row)).chain(last),
    );
    (2..rows[0].len()).for_each(|column| align_signs(rows.iter_mut().filter_map(|row| row.get_mut(column))));
    aligned(&rows)
}

/// One sentence on what holds between the values.
pub(crate) fn summary(diagram: &Diagram) -> String {
    let place = if diagram.points.iter().any(|point| point.kind != Kind::UnknownStability) {
        "Between the special points"
    } else {
        "Over the whole range"
    };
    match (diagram.proves_counts(), diagram.has_rates()) {
        (true, true) if diagram.proves_stability() => {
            format!("{place}, the number of solutions and their stability are proved constant.")
        }
        (true, true) => {
            format!("{place}, the number of solutions is proved constant, but not their stability.")
        }
        (true, false) => format!("{place}, the number of solutions is proved constant."),
        _ if diagram.stretches.is_empty() => {
            "Between the values, the number of solutions is not known.".to_owned()
        }
        _ => "Between the values, the number of solutions is known only for a part of the range.".to_owned(),
    }
}
