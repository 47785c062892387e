//! From what the steps reported to the result: each root once, and each cluster as one box.

mod clusters;
mod order;
mod roots;

use allroots_interval::Interval;
use allroots_model::step::{Judge, Stop};
use allroots_model::{Reason, Solution, Status};
use clusters::{LARGEST_CLUSTER, disjoint, merge_clusters};
pub(crate) use order::sort;
use roots::{isolation, merge_roots};

use crate::Scale;
use crate::box_tree::BoxTree;

/// A continuum is looked for in this many boxes of a stretch at most.
const MOST_SAMPLES: usize = 6;

/// A proved root is worth a last attempt if a side is wider than this, relative to its largest coordinate.
const WIDEST_ROOT: f64 = 1e-11;

fn is_cover(solution: &Solution) -> bool {
    matches!(solution.status, Status::Undecided(Reason::Edge | Reason::Coarse | Reason::Continuum))
}

fn tree_of(solutions: &[Solution]) -> BoxTree<'_> {
    BoxTree::new(solutions.iter().map(|solution| &solution.enclosure[..]))
}

/// Once `stop` is raised the judge is asked no more, and what is left stays undecided.
pub(crate) fn consolidate(
    found: impl Iterator<Item = Solution>,
    bounds: &[Interval],
    judge: &mut dyn Judge,
    stop: &Stop,
) -> Vec<Solution> {
    judge.stop_on(stop);
    let merged = merge(found, bounds, judge, stop);
    let continua = continua(&merged, judge, stop);
    let tree = tree_of(&continua);
    let is_continuum =
        |solution: &Solution| is_long(solution) && tree.any_meeting(&solution.enclosure, |_| true);
    let (mut resolved, mut has_changed) = (Vec::with_capacity(merged.len()), false);
    for solution in merged {
        let is_asked = is_worth_resolving(&solution) && !is_continuum(&solution) && !stop.is_raised();
        let parts = is_asked.then(|| judge.resolve(&solution.enclosure)).flatten();
        match parts.filter(|parts| says_more(parts, &solution)) {
            Some(parts) => {
                // A root keeps what was known of it: it merges with its narrower report.
                resolved.extend(solution.is_isolated().then_some(solution));
                resolved.extend(parts);
                has_changed = true;
            }
            None => resolved.push(solution),
        }
    }
    let mut result = if has_changed { merge(resolved.into_iter(), bounds, judge, stop) } else { resolved };
    for stretch in result.iter_mut().filter(|solution| is_long(solution) && !is_continuum(solution)) {
        stretch.status = Status::Undecided(Reason::Singular);
    }
    result
}

/// Whether merging has taken it for a part of a continuum, which it does for its length alone.
fn is_long(solution: &Solution) -> bool {
    solution.status == Status::Undecided(Reason::Continuum)
}

/// The boxes of each long stretch in which the judge sees a continuum.
fn continua(solutions: &[Solution], judge: &mut dyn Judge, stop: &Stop) -> Vec<Solution> {
    let long: Vec<_> = solutions.iter().filter(|solution| is_long(solution)).cloned().collect();
    let mut groups = tree_of(&long).connected();
    groups.retain(|group| {
        let mut samples = group.iter().step_by(group.len().div_ceil(MOST_SAMPLES));
        samples.any(|&k| !stop.is_raised() && judge.sees_continuum(&long[k].enclosure))
    });
    groups.into_iter().flatten().map(|k| long[k].clone()).collect()
}

fn is_worth_resolving(solution: &Solution) -> bool {
    let largest =
        |of: fn(Interval) -> f64| solution.enclosure.iter().map(|&side| of(side)).fold(0.0, f64::max);
    match solution.status {
        _ if solution.is_isolated() && solution.precise.is_some() => false,
        Status::Unique => largest(Interval::width) > WIDEST_ROOT * largest(Interval::magnitude).max(1e-3),
        Status::Undecided(Reason::Edge | Reason::Coarse | Reason::Uncertain) => false,
        Status::Exists | Status::Boundary | Status::Undecided(_) => true,
        _ => false,
    }
}

/// Whether `parts` keep all that was proved of the box for which they stand.
fn says_more(parts: &[Solution], whole: &Solution) -> bool {
    match whole.status {
        Status::Unique => matches!(parts, [root] if root.is_isolated() && whole.isolates(root)),
        Status::Boundary => parts.iter().all(Solution::is_isolated),
        Status::Exists => parts.iter().any(|part| part.status.proves_a_solution()),
        _ => true,
    }
}

/// Makes one report of each root, and one of each cluster.
fn merge(
    found: impl Iterator<Item = Solution>,
    bounds: &[Interval],
    judge: &mut dyn Judge,
    stop: &Stop,
) -> Vec<Solution> {
    let mut conclude = |region: &[Interval]| {
        let unjudged = || Solution::new(Status::Undecided(Reason::Singular), region.to_vec());
        if stop.is_raised() { Some(unjudged()) } else { judge.conclude(region) }
    };
    let (mut roots, mut open, mut result) = (Vec::new(), Vec::new(), Vec::new());
    for solution in found {
        match solution.status {
            _ if solution.is_root() => roots.push(solution),
            Status::Exists | Status::Undecided(_) => open.push(solution),
            _ => result.push(solution),
        }
    }
    if bounds.len() == 1 && result.iter().all(|solution| solution.status == Status::Inner) {
        // Touching intervals of solutions are one interval of solutions.
        let whole = |group: Vec<usize>| {
            group.iter().fold(Interval::EMPTY, |hull, &k| hull.hull(result[k].enclosure[0]))
        };
        result = tree_of(&result)
            .connected()
            .into_iter()
            .map(|group| Solution::new(Status::Inner, vec![whole(group)]))
            .collect();
    }
    if !open.is_empty() {
        let alone = BoxTree::new(roots.iter().map(isolation));
        open.retain(|solution| !alone.any_meeting(&solution.enclosure, |k| roots[k].isolates(solution)));
    }
    let scale = Scale::new(bounds);
    let (clusters, covers) = merge_clusters(open, &scale);
    result.extend(covers);
    let mut unproved = Vec::new();
    for cluster in clusters {
        // That a large box holds some solution says less than why it is large.
        let is_large = is_cover(&cluster)
            || cluster.status == Status::Undecided(Reason::Overflow)
                && scale.size(&cluster.enclosure) > LARGEST_CLUSTER;
        match conclude(&cluster.enclosure) {
            Some(root) if root.is_root() => roots.push(root),
            Some(judged) if judged.status == Status::Exists && !is_large => unproved.push(judged),
            Some(_) => unproved.push(cluster),
            None => {}
        }
    }
    let mut proved = Vec::new();
    for group in tree_of(&roots).connected() {
        let reports = group.iter().map(|&k| &roots[k]).collect();
        for merged in merge_roots(reports, &mut conclude) {
            if merged.is_root() { proved.push(merged) } else { unproved.push(merged) }
        }
    }
    // A solution must not count twice: where boxes overlap, both proofs may be of the same one.
    let proved_boxes = tree_of(if unproved.is_empty() { &[] } else { &proved });
    for mut cluster in disjoint(unproved) {
        if cluster.status == Status::Exists && proved_boxes.any_meeting(&cluster.enclosure, |_| true) {
            cluster.status = Status::Undecided(Reason::Singular);
        }
        result.push(cluster);
    }
    result.extend(proved);
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Counts how often it is asked, and proves nothing.
    struct Counting(usize);

    impl Judge for Counting {
        fn conclude(&mut self, bounds: &[Interval]) -> Option<Solution> {
            self.0 += 1;
            Some(Solution::new(Status::Undecided(Reason::Singular), bounds.to_vec()))
        }
    }

    /// Comparing every pair of these would take hours.
    #[test]
    fn very_many_reports_of_one_root_become_one() {
        let copies = (0..300_000).map(|k| {
            let mut root =
                Solution::new(Status::Unique, vec![Interval::new(-1.0 - f64::from(k) * 1e-6, 1.0)]);
            root.isolation = Some(vec![Interval::new(-2.0, 1.5)]);
            root
        });
        let mut judge = Counting(0);
        let merged = consolidate(copies, &[Interval::symmetric(3.0)], &mut judge, &Stop::new());
        assert!(matches!(&merged[..], [root] if root.status == Status::Unique && judge.0 == 0));
        assert_eq!(merged[0].enclosure, [Interval::PLUS_MINUS_ONE]);
    }

    #[test]
    fn roots_in_one_box_of_doubles_stay_apart_and_their_copies_merge() {
        let root = |ends: [&str; 2], alone: [&str; 2]| {
            let side =
                |ends: [&str; 2]| vec![ends.map(|end| format!("1.00000000000000000{end}").parse().unwrap())];
            let mut precise = allroots_model::Precise::new(side(ends));
            precise.isolation = Some(side(alone));
            let mut root = Solution::new(Status::Exists, vec![Interval::new(1.0, 1f64.next_up())]);
            root.precise = Some(precise);
            root
        };
        let [first, second] = [root(["19", "21"], ["1", "3"]), root(["59", "61"], ["5", "7"])];
        let merged = |reports: &[&Solution]| {
            let reports = reports.iter().map(|&report| report.clone());
            let mut merged =
                consolidate(reports, &[Interval::symmetric(3.0)], &mut Counting(0), &Stop::new());
            sort(&mut merged);
            merged
        };
        let copy = root(["195", "215"], ["15", "25"]);
        assert_eq!(merged(&[&second, &copy, &first, &second]), [first.clone(), second.clone()]);
        // These two may or may not be one root.
        let unclear = merged(&[&first, &root(["2", "4"], ["2", "4"])]);
        assert!(matches!(&unclear[..], [hull] if hull.status == Status::Exists && !hull.is_isolated()));
    }

    /// The zero on the edge may be no solution, so the solution need not lie in its box.
    #[test]
    fn a_solution_is_not_taken_for_a_zero_on_the_edge_within_its_box() {
        let solution = Solution::new(Status::Unique, vec![Interval::new(0.0, 1.0)]);
        let zero = Solution::new(Status::Boundary, vec![Interval::new(0.4, 0.5)]);
        let reports = [solution.clone(), zero].into_iter();
        let merged = consolidate(reports, &[Interval::symmetric(3.0)], &mut Counting(0), &Stop::new());
        assert!(matches!(&merged[..], [found] if found.enclosure == solution.enclosure), "{merged:?}");
    }

    #[test]
    fn after_a_stop_the_judge_is_not_asked_and_no_box_is_lost() {
        let open =
            (0..10).map(|k| Solution::new(Status::Undecided(Reason::Domain), vec![f64::from(k).into()]));
        let (mut judge, stop) = (Counting(0), Stop::new());
        assert_eq!(consolidate(open.clone(), &[Interval::symmetric(10.0)], &mut judge, &stop).len(), judge.0);
        stop.cancel();
        let merged = consolidate(open.clone(), &[Interval::symmetric(10.0)], &mut judge, &stop);
        assert_eq!((merged, judge.0), (open.collect(), 10));
    }
}
