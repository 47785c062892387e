//! Several reports of one root become one.

use allroots_interval::{Interval, boxes};
use allroots_model::{Solution, Status};

use super::order::compare;

/// Overlapping reports are compared with this many others at most, to find those of the same root.
const MOST_COMPARED: usize = 64;

/// A box around all that `root` [isolates](Solution::isolates).
pub(super) fn isolation(root: &Solution) -> &[Interval] {
    root.isolation.as_ref().unwrap_or(&root.enclosure)
}

/// Two reports of one root both contain it, so they overlap. They are *proved* to be of one root if
/// one lies where the other is alone, and then the root is in their intersection. Reports
/// whose longer decimals are disjoint are of different roots.
pub(super) fn merge_roots(
    mut reports: Vec<&Solution>,
    conclude: &mut impl FnMut(&[Interval]) -> Option<Solution>,
) -> Vec<Solution> {
    if let [only] = reports[..] {
        return vec![only.clone()];
    }
    // The report that is alone in the largest box is the most likely to take in all others.
    let volume =
        |root: &Solution| isolation(root).iter().map(|side| (side.width() + 1e-300).ln()).sum::<f64>();
    reports.sort_by(|a, b| compare(a, b));
    let mut ranked: Vec<_> = reports.into_iter().map(|report| (volume(report), report)).collect();
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    let distinct = without_copies(ranked.into_iter().map(|(_, report)| report));
    // Enclosures have shrunk, so some that reached out of an isolating box may now lie in it.
    let distinct = without_copies(distinct.iter());
    if (1..distinct.len()).all(|k| distinct[..k].iter().all(|other| other.is_apart_from(&distinct[k]))) {
        return distinct;
    }
    let mut hull = distinct[0].enclosure.clone();
    distinct.iter().for_each(|other| boxes::extend(&mut hull, &other.enclosure));
    let Some(mut judged) = conclude(&hull) else { return Vec::new() };
    if !judged.is_root() && distinct.iter().any(Solution::is_isolated) {
        judged.status = Status::Exists;
    }
    vec![judged]
}

/// Folds each report into an earlier one that is proved to be of the same root.
fn without_copies<'a>(reports: impl Iterator<Item = &'a Solution>) -> Vec<Solution> {
    let mut distinct: Vec<Solution> = Vec::new();
    for report in reports {
        let is_same = |root: &&mut Solution| {
            (root.isolates(report) || report.isolates(root)) && !root.is_apart_from(report)
        };
        if let Some(root) = distinct.iter_mut().take(MOST_COMPARED).find(is_same) {
            boxes::restrict(&mut root.enclosure, &report.enclosure);
            root.status = match (root.status, report.status) {
                // One report shows that the zero is a solution, and the other that it is alone in a box of doubles.
                (Status::Exists, Status::Boundary)
                | (Status::Boundary, Status::Exists)
                | (_, Status::Unique) => Status::Unique,
                (status, _) => status,
            };
            root.multiplicity = root.multiplicity.or(report.multiplicity);
            root.precise = root.precise.take().or_else(|| report.precise.clone());
        } else {
            distinct.push(report.clone());
        }
    }
    distinct
}
