//! The list of special points: each place once, and in an order that does not depend on the search.

use allroots_interval::{Interval, boxes};

use crate::{Kind, SpecialPoint};

/// Sorts the points, and joins those that say the same of the same place.
pub(super) fn merged(mut points: Vec<SpecialPoint>) -> Vec<SpecialPoint> {
    points.sort_by(|a, b| a.value.lo().total_cmp(&b.value.lo()));
    let mut kept: Vec<SpecialPoint> = Vec::new();
    for point in points {
        let takes_in = |earlier: &&mut SpecialPoint| match (earlier.kind, point.kind) {
            // Where nothing is known of the count, further doubts say nothing.
            (Kind::Undecided, Kind::Undecided) => true,
            (Kind::Undecided, Kind::UnknownStability) => point.value.is_subset(earlier.value),
            // The proof of a crossing widens its spot, and so may reach other pieces of it.
            (Kind::Hopf | Kind::Stability, Kind::Hopf | Kind::Stability) => {
                boxes::meet(&earlier.enclosure, &point.enclosure)
            }
            _ => false,
        };
        let mut overlapping = kept.iter_mut().rev().take_while(|earlier| earlier.value.meets(point.value));
        let Some(earlier) = overlapping.find(takes_in) else {
            kept.push(point);
            continue;
        };
        if point.unstable_directions.is_some() && earlier.kind == Kind::Stability {
            (earlier.kind, earlier.unstable_directions, earlier.frequency) =
                (point.kind, point.unstable_directions, point.frequency);
        }
        earlier.value = earlier.value.hull(point.value);
        boxes::extend(&mut earlier.enclosure, &point.enclosure);
    }
    let is_range = |point: &SpecialPoint| matches!(point.kind, Kind::Undecided | Kind::UnknownStability);
    for run in kept.split_mut(is_range) {
        ties(run, |point| point.value).for_each(|tied| sort_by_position(tied, 0));
    }
    kept
}

/// Sorts by the first variable from `variable` on that tells the points apart. The last bits of an enclosure depend on
/// how the threads shared the search, so they must not decide the order.
fn sort_by_position(points: &mut [SpecialPoint], variable: usize) {
    if points.len() > 1 && variable < points[0].enclosure.len() {
        let side = |point: &SpecialPoint| point.enclosure[variable];
        points.sort_by(|a, b| side(a).lo().total_cmp(&side(b).lo()));
        ties(points, side).for_each(|tied| sort_by_position(tied, variable + 1));
    }
}

/// Cuts the points into the longest runs whose sides have a member in common.
fn ties(
    mut points: &mut [SpecialPoint],
    side: impl Fn(&SpecialPoint) -> Interval,
) -> impl Iterator<Item = &mut [SpecialPoint]> {
    std::iter::from_fn(move || {
        let mut common = side(points.first()?);
        let ends_the_run = |point: &SpecialPoint| {
            common = common.intersect(side(point));
            common.is_empty()
        };
        let length = points.iter().position(ends_the_run).unwrap_or(points.len());
        points.split_off_mut(..length.max(1))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_bits_do_not_decide_the_order_of_mirror_images() {
        let near = |x: f64, slack: f64| Interval::new(x - slack, x + slack);
        let hopf = |value: f64, y: f64, slack: f64| SpecialPoint {
            kind: Kind::Hopf,
            value: near(value, slack),
            enclosure: vec![near(3.0, slack), near(y, slack)],
            unstable_directions: None,
            frequency: None,
        };
        for (left, right) in [(1e-12, 1e-9), (1e-9, 1e-12)] {
            let fold = SpecialPoint { kind: Kind::Fold, ..hopf(2.0, 0.0, 1e-10) };
            let sorted = vec![hopf(1.0, 9.0, left), hopf(2.0, -7.0, left), fold, hopf(2.0, 7.0, right)];
            assert_eq!(merged(sorted.iter().rev().cloned().collect()), sorted);
        }
    }
}
