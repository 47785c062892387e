//! Boxes without a proved root become clusters, or covers of larger sets.

use allroots_interval::{Interval, boxes};
use allroots_model::{Reason, Solution, Status};

use super::tree_of;
use crate::Scale;
use crate::box_tree::BoxTree;

/// Touching boxes merge while their hull is below this size. A larger group is a cover of a
/// continuum, whose shape a hull would hide.
pub(super) const LARGEST_CLUSTER: f64 = 1.0 / 256.0;

/// The small clusters, each as one box, and the boxes of the groups that are too large for that.
pub(super) fn merge_clusters(mut open: Vec<Solution>, scale: &Scale) -> (Vec<Solution>, Vec<Solution>) {
    let mut covers = Vec::new();
    loop {
        // Rounding noise leaves gaps in a cluster, so a small box reaches as far again as it is wide.
        let reach = |solution: &Solution| -> Vec<Interval> {
            let stretch = if scale.size(&solution.enclosure) <= LARGEST_CLUSTER { 1.0 } else { 0.0 };
            // The far end of an unbounded range counts as small, and must not reach back to everything.
            let width = |side: Interval| side.intersect(Interval::symmetric(f64::MAX)).width().min(f64::MAX);
            let margin = |side: Interval| stretch * width(side) + 1e-14 * side.mignitude() + 1e-280;
            solution.enclosure.iter().map(|&side| side + Interval::symmetric(margin(side))).collect()
        };
        let reaches: Vec<_> = open.iter().map(reach).collect();
        let mut merged = Vec::new();
        for group in BoxTree::new(reaches.iter().map(Vec::as_slice)).connected() {
            let hull = hull_of(&group, &open);
            let long_sides =
                hull.enclosure.iter().enumerate().filter(|&(j, &side)| scale.side(j, side) > LARGEST_CLUSTER);
            let is_one_piece = hull.status == Status::Undecided(Reason::Uncertain)
                || group.iter().all(|&k| open[k].status == Status::Undecided(Reason::Overflow))
                || group.len() == 1;
            match long_sides.count() {
                0 => merged.push(hull),
                1 => merged.push(as_continuum(hull)),
                _ if is_one_piece => merged.push(as_continuum(hull)),
                _ => covers.extend(tidy_cover(group.iter().map(|&k| open[k].clone()).collect(), scale)),
            }
        }
        if merged.len() == open.len() {
            return (merged, covers);
        }
        open = merged;
    }
}

/// The hull of the two. It keeps a proof of existence, and otherwise the more telling reason.
fn joined(mut first: Solution, second: &Solution) -> Solution {
    boxes::extend(&mut first.enclosure, &second.enclosure);
    first.multiplicity = None;
    first.status = match (first.status, second.status) {
        (Status::Undecided(a), Status::Undecided(b)) => Status::Undecided(a.max(b)),
        (continuum @ Status::Undecided(Reason::Continuum), _)
        | (_, continuum @ Status::Undecided(Reason::Continuum)) => continuum,
        _ => Status::Exists,
    };
    first
}

fn as_continuum(mut part: Solution) -> Solution {
    if matches!(part.status, Status::Undecided(Reason::Singular | Reason::Overdetermined) | Status::Exists) {
        part.status = Status::Undecided(Reason::Continuum);
    }
    part
}

/// Lets each box of a cover swallow the far smaller ones that it touches.
fn tidy_cover(mut cover: Vec<Solution>, scale: &Scale) -> Vec<Solution> {
    cover.sort_by(|a, b| scale.size(&a.enclosure).total_cmp(&scale.size(&b.enclosure)));
    let mut largest_neighbour: Vec<_> = (0..cover.len()).collect();
    let tree = tree_of(&cover);
    for (solution, largest) in cover.iter().zip(&mut largest_neighbour) {
        tree.any_meeting(&solution.enclosure, |k| {
            *largest = k.max(*largest);
            false
        });
    }
    let sizes: Vec<_> = cover.iter().map(|solution| scale.size(&solution.enclosure)).collect();
    let negligible = sizes[sizes.len() - 1].min(LARGEST_CLUSTER) / 8.0;
    let mut kept = Vec::new();
    for (k, neighbour) in largest_neighbour.into_iter().enumerate() {
        if neighbour > k && sizes[k] < negligible {
            cover[neighbour] = joined(cover[neighbour].clone(), &cover[k]);
        } else {
            kept.push(as_continuum(cover[k].clone()));
        }
    }
    kept
}

/// Joins boxes that meet, and again where their hulls do.
pub(super) fn disjoint(mut clusters: Vec<Solution>) -> Vec<Solution> {
    loop {
        let groups = tree_of(&clusters).connected();
        if groups.len() == clusters.len() {
            return clusters;
        }
        clusters = groups.iter().map(|group| hull_of(group, &clusters)).collect();
    }
}

fn hull_of(group: &[usize], solutions: &[Solution]) -> Solution {
    group[1..].iter().fold(solutions[group[0]].clone(), |hull, &k| joined(hull, &solutions[k]))
}
