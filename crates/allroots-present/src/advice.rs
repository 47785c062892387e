//! What is known, and what would help, when a search was stopped.

use allroots::interval::boxes;
use allroots::model::Evaluator;
use allroots::{Interval, Report, Status, System};

use crate::notes::listed;

/// The most variables that are named as having the loosest bounds.
const MOST_LOOSE: usize = 4;

pub(crate) fn on_an_unfinished_search(report: &Report, system: &System) -> Option<String> {
    let sentences: Vec<_> =
        [on_bounds(report, system), on_isolation(report, system)].into_iter().flatten().collect();
    (!sentences.is_empty()).then(|| sentences.join(" "))
}

fn on_bounds(report: &Report, system: &System) -> Option<String> {
    let unbounded = system.variables().iter().filter(|x| !x.bounds().is_finite());
    if let Some(names) = listed(&unbounded.map(|x| x.name().to_owned()).collect::<Vec<_>>()) {
        return Some(format!("Finite bounds on {names} may make the search much shorter."));
    }
    let mut pending = report.solutions.iter().filter(|found| found.status == Status::Pending);
    let mut open = pending.next()?.enclosure.clone();
    pending.for_each(|found| boxes::extend(&mut open, &found.enclosure));
    let scores = looseness(system, &open);
    let mut ranked: Vec<_> = (0..open.len()).filter(|&j| scores[j] > 0.0).collect();
    ranked.sort_by(|&a, &b| scores[b].total_cmp(&scores[a]));
    let greatest = scores[*ranked.first()?];
    let loosest = ranked.iter().take(MOST_LOOSE).filter(|&&j| scores[j] >= 0.25 * greatest);
    let names = listed(&loosest.map(|&j| system.variables()[j].name().to_owned()).collect::<Vec<_>>())?;
    Some(format!(
        "The bounds of {names} are the loosest, for how much the equations bend between them: narrow those first."
    ))
}

/// For each variable, its share in how far each constraint is from linear on `region`, added up over
/// the constraints. That share is the width of its derivative times the width of its range.
fn looseness(system: &System, region: &[Interval]) -> Vec<f64> {
    let (system, region) = (system.lifted().map_or(system, |lifted| &lifted.system), system.lift(region));
    let (mut ranges, mut scores) = (Evaluator::<Interval>::new(system), vec![0.0; region.len()]);
    ranges.evaluate(&region);
    let jacobian = ranges.jacobian();
    for row in 0..jacobian.row_count() {
        let size = |x: f64| x.min(1e100);
        let whole: f64 =
            jacobian.row(row).map(|(j, entry)| size(entry.magnitude()) * size(region[j].width())).sum();
        // A derivative that varies only by rounding is constant.
        for (j, entry) in jacobian.row(row).filter(|(_, entry)| entry.width() >= 1e-9 * entry.magnitude()) {
            scores[j] += size(entry.width()) * size(region[j].width()) / (whole + f64::MIN_POSITIVE);
        }
    }
    scores
}

/// The least distance from a proved root to the edge of its isolating box, where that is no bound.
fn on_isolation(report: &Report, system: &System) -> Option<String> {
    let mut least = f64::INFINITY;
    for root in report.solutions.iter().filter(|found| found.status == Status::Unique) {
        for ((side, alone), bounds) in
            root.enclosure.iter().zip(root.isolation.as_ref()?).zip(system.bounds())
        {
            let below = if alone.lo() > bounds.lo() { side.lo() - alone.lo() } else { f64::INFINITY };
            let above = if alone.hi() < bounds.hi() { alone.hi() - side.hi() } else { f64::INFINITY };
            least = least.min(below.min(above));
        }
    }
    // One digit, rounded down, with room for the rounding errors of the subtractions.
    let least = Some(least * (1.0 - 1e-9)).filter(|least| least.is_normal() && *least > 0.0)?;
    let text = format!("{least:e}");
    let distance: f64 = format!("{}e{}", &text[..1], text.split_once('e')?.1).parse().ok()?;
    Some(format!(
        "Any further solution differs from each proved root by more than {distance:?} in some variable."
    ))
}
