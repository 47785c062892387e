//! Cutting a search into parts of about equal work.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap, HashMap};

use allroots_methods::{OptionsError, Recipe};
use allroots_model::Solution;
use allroots_model::step::Stop;
use allroots_search::{Limits, Part};

use super::place::{Cover, Step, other_halves};
use super::{Origin, Piece, State, Subject, add_statistics, wire};

/// The work in a box cannot be foreseen, so each part gets many, from all over the search.
const BOXES_PER_PART: usize = 16;

/// At most this many nodes are spent for each box that is wanted. Near the end of a search most boxes are
/// discarded, so there might never be enough.
const NODES_PER_BOX: usize = 3;

pub(super) fn split(
    origin: &Origin,
    mut state: State,
    count: usize,
    stop: &Stop,
) -> Result<Vec<Piece>, OptionsError> {
    let subject = &origin.subject;
    search_breadth_first(subject, &mut state, count.saturating_mul(BOXES_PER_PART), stop)?;
    let states = deal(state, count);
    let split = wire::digest_of_states(subject, &states);
    let mut covers = HashMap::new();
    let mut step = |index| Step {
        split: split.clone(),
        index,
        count,
        share: states[index].share_left().min(1.0) + 0.0,
        others: other_halves(index, count)
            .map(|half| {
                let cover = || Cover::of(&states[half.clone()], subject.dimension());
                covers.entry(half.clone()).or_insert_with(cover).clone()
            })
            .collect(),
    };
    let places: Vec<_> = (0..count).map(|index| [&origin.place[..], &[step(index)]].concat()).collect();
    Ok(places.into_iter().zip(states).map(|(place, state)| Piece { place, state }).collect())
}

/// Searches breadth first, until no pending box is more than `1 / wanted` of what is left.
fn search_breadth_first(
    subject: &Subject,
    state: &mut State,
    wanted: usize,
    stop: &Stop,
) -> Result<(), OptionsError> {
    let mut search = Recipe::new(&subject.parsed.system, &subject.options)?.into_search();
    let mut one_node = Limits::default();
    (one_node.nodes, one_node.stop) = (Some(1), stop.clone());
    let mut left = state.share_left();
    // Shares are not negative, so their bits are in their order. Among equals, the oldest is first.
    let mut arrivals = 0_usize..;
    let mut keyed = |part: Part| ((Reverse(part.share.to_bits()), arrivals.next()), part);
    let mut queue: BTreeMap<_, _> = state.pending.drain(..).map(&mut keyed).collect();
    let mut nodes = 0;
    while nodes < wanted.saturating_mul(NODES_PER_BOX)
        && !stop.is_raised()
        && let Some(largest) = queue.first_entry().filter(|first| first.get().share * wanted as f64 > left)
    {
        left -= largest.get().share;
        search = search.resuming(vec![largest.remove()], Vec::new());
        search.run(&one_node);
        nodes += 1;
        state.found.extend(search.found().iter().map(|found| Solution::clone(found)));
        let children = search.pending();
        left += children.iter().map(|part| part.share).sum::<f64>();
        queue.extend(children.into_iter().map(&mut keyed));
    }
    state.pending.extend(queue.into_values());
    subject.tidy(&mut state.pending);
    let mut cost = search.statistics();
    cost.nodes = nodes as u64;
    add_statistics(&mut state.statistics, &cost);
    Ok(())
}

/// Gives each box, from the largest down, to the part that has least. The first part keeps what was
/// found and counted.
fn deal(mut state: State, count: usize) -> Vec<State> {
    let pending = std::mem::take(&mut state.pending);
    let mut states = vec![state];
    states.resize_with(count, State::default);
    // Ties between equally loaded parts are broken pseudo-randomly. Taking turns could give one part all
    // the hard boxes of a symmetric system, where they recur with a period.
    let mut loads: BinaryHeap<_> = (0..count).map(|index| Reverse((0, index as u64, index))).collect();
    for (part, turn) in pending.into_iter().zip(1_u64..) {
        let Some(mut least) = loads.peek_mut() else { break };
        let Reverse((load, tie, index)) = &mut *least;
        *load = (f64::from_bits(*load) + part.share).to_bits();
        *tie = turn.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        states[*index].pending.push(part);
    }
    states
}
