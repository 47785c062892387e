//! What is known, and what would help, when a search was stopped.

use allroots::interval::boxes;
use allroots::model::Evaluator;
use allroots::{Interval, Report, Solution, Status, System};

use crate::notes::listed;

/// The most variables that are named as having the loosest bounds.
const MOST_LOOSE: usize = 4;

/// Roots are certified, for a larger isolating box, while their Jacobians have this many entries in all.
const MOST_CERTIFIED_ENTRIES: usize = 400;

/// A smaller distance than this is little more than rounding.
const LEAST_TELLING: f64 = 1e-12;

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

/// A distance within which each unique root is the only solution.
fn on_isolation(report: &Report, system: &System) -> Option<String> {
    let roots: Vec<_> = report.solutions.iter().filter(|found| found.status == Status::Unique).collect();
    let distance = |root: &&Solution| {
        // The search proves a root alone only in the box that it has narrowed around it.
        let is_cheap = roots.len() * root.enclosure.len().pow(2) <= MOST_CERTIFIED_ENTRIES;
        let certified = is_cheap.then(|| allroots::certify(system, &root.point()).ok()).flatten();
        let isolations =
            root.isolation.iter().chain(certified.iter().flat_map(|again| &again.root.isolation));
        isolations.map(|alone| clearance(&root.enclosure, alone, system.bounds())).fold(0.0, f64::max)
    };
    // One digit, rounded down, with room for the rounding errors of the subtractions.
    let least = roots.iter().map(distance).fold(f64::INFINITY, f64::min) * (1.0 - 1e-9);
    let text = format!("{:e}", Some(least).filter(|least| least.is_finite() && *least > LEAST_TELLING)?);
    let distance: f64 = format!("{}e{}", &text[..1], text.split_once('e')?.1).parse().ok()?;
    Some(format!(
        "Any further solution differs from each unique root by more than {distance:?} in some variable."
    ))
}

/// The least distance from `root` to a face of `alone` that lies inside the bounds. It is not
/// positive unless the one box holds the other.
fn clearance(root: &[Interval], alone: &[Interval], bounds: &[Interval]) -> f64 {
    let side = |j: usize| {
        let below = if alone[j].lo() > bounds[j].lo() { root[j].lo() - alone[j].lo() } else { f64::INFINITY };
        let above = if alone[j].hi() < bounds[j].hi() { alone[j].hi() - root[j].hi() } else { f64::INFINITY };
        below.min(above)
    };
    (0..root.len()).map(side).fold(f64::INFINITY, f64::min)
}
