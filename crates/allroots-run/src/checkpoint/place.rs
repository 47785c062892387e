//! Where a part lies in the tree of splits, and what lies around it.
//!
//! A merge must cover the parts that are missing, but a part cannot carry the boxes of a thousand others.
//! So the list of the parts of a split is halved again and again, and at each halving a part keeps a few
//! boxes that cover the half that it is not in. Any run of missing parts is made up of such halves, and the
//! parts beside it have their covers.

use std::ops::Range;

use allroots_interval::{Interval, boxes};
use allroots_search::Part;

use super::State;

/// A cover with more boxes than this is replaced by their hull. One part is allowed more, so that
/// losing it seldom costs more than its own work.
const MOST_BOXES: usize = 8;
const MOST_BOXES_OF_ONE: usize = 64;

/// The name of a part mentions this many levels of splitting at most.
const MOST_NAMED: usize = 4;

/// One level of a place: which part of which split.
#[derive(Clone, Debug)]
pub(super) struct Step {
    /// A hash of all the parts as they were made, so that parts of different splits never mix.
    pub(super) split: String,
    pub(super) index: usize,
    pub(super) count: usize,
    /// The part's share of the whole search, when it was made.
    pub(super) share: f64,
    /// One for each of [`other_halves`].
    pub(super) others: Vec<Cover>,
}

impl Step {
    pub(super) fn key(&self) -> (&str, usize, usize) {
        (&self.split, self.count, self.index)
    }
}

/// Boxes that hold every solution that some parts answer for.
#[derive(Clone, Debug, Default)]
pub(super) struct Cover {
    pub(super) boxes: Vec<Vec<Interval>>,
    /// Whether it is one box that may reach far into other parts.
    pub(super) is_hull: bool,
    pub(super) share: f64,
}

impl Cover {
    pub(super) fn of(states: &[State], dimension: usize) -> Self {
        let found = states.iter().flat_map(|state| &state.found).map(|found| &found.enclosure[..]);
        let pending = states.iter().flat_map(|state| &state.pending).map(|part| &part.ranges[..dimension]);
        let all: Vec<_> = found.chain(pending).collect();
        let is_hull = all.len() > if states.len() == 1 { MOST_BOXES_OF_ONE } else { MOST_BOXES };
        let boxes =
            if is_hull { Vec::from_iter(hull(all)) } else { all.into_iter().map(<[_]>::to_vec).collect() };
        Self { boxes, is_hull, share: states.iter().map(State::share_left).sum::<f64>().min(1.0) + 0.0 }
    }
}

fn hull<'a>(all: impl IntoIterator<Item = &'a [Interval]>) -> Option<Vec<Interval>> {
    let mut all = all.into_iter();
    let mut hull = all.next()?.to_vec();
    all.for_each(|sides| boxes::extend(&mut hull, sides));
    Some(hull)
}

/// The covers as boxes to search. Hulls overlap widely, so they become one, which takes in any box
/// that lies inside it.
pub(super) fn joined<'a>(covers: impl Iterator<Item = &'a Cover> + Clone) -> Vec<Part> {
    let hulls = covers.clone().filter(|cover| cover.is_hull).flat_map(|cover| &cover.boxes);
    let mut wide = hull(hulls.map(Vec::as_slice)).map(|sides| Part::new(sides, 0.0));
    let mut parts = Vec::new();
    for cover in covers {
        let share = cover.share / cover.boxes.len() as f64;
        for sides in &cover.boxes {
            match &mut wide {
                Some(wide) if boxes::is_subset(sides, &wide.ranges) => {
                    wide.share = (wide.share + share).min(1.0)
                }
                _ => parts.push(Part::new(sides.clone(), share)),
            }
        }
    }
    wide.into_iter().chain(parts).collect()
}

/// The halves that part `index` of `count` is not in, largest first. With it they make up all parts.
pub(super) fn other_halves(index: usize, count: usize) -> impl Iterator<Item = Range<usize>> {
    let mut own = 0..count;
    std::iter::from_fn(move || {
        let middle = own.start + own.len() / 2;
        let (lower, upper) = (own.start..middle, middle..own.end);
        let (inside, outside) = if index < middle { (lower, upper) } else { (upper, lower) };
        (std::mem::replace(&mut own, inside).len() > 1).then_some(outside)
    })
}

/// Such as `parts 3 to 4 of 8 in part 1 of 2`.
pub(super) fn name(above: &[Step], parts: &Range<usize>, count: usize) -> String {
    let mut name = match parts.len() {
        1 => format!("part {} of {count}", parts.end),
        _ => format!("parts {} to {} of {count}", parts.start + 1, parts.end),
    };
    for step in above.iter().rev().take(MOST_NAMED) {
        name += &format!(" in part {} of {}", step.index + 1, step.count);
    }
    name + if above.len() > MOST_NAMED { " in ..." } else { "" }
}
