//! Merging: from pieces that may overlap or be missing, choosing some that cover the search exactly once.
//!
//! A place is answered for by a state of its own, or by every part of one of its splits, where a
//! cover stands in for parts that are missing. By induction from the leaves, every solution then lies
//! in a found or a pending box of the result.

use std::collections::BTreeMap;
use std::ops::Range;

use super::place::{self, Cover, Step, other_halves};
use super::{Piece, State, add_statistics};

/// One state for a place.
pub(super) struct Assembly {
    pub(super) state: State,
    pub(super) lacks_parts: bool,
    pub(super) gaps: Vec<String>,
}

/// Some neighbouring parts of one split, of which no piece is here.
struct Missing<'a> {
    above: &'a [Step],
    parts: Range<usize>,
    count: usize,
    cover: &'a Cover,
}

/// One way to answer for a place.
#[derive(Default)]
struct Choice<'a> {
    pieces: Vec<&'a Piece>,
    missing: Vec<Missing<'a>>,
    is_open: bool,
    share_left: f64,
}

impl<'a> Choice<'a> {
    fn of(piece: &'a Piece) -> Self {
        let (is_open, share_left) = (!piece.state.pending.is_empty(), piece.state.share_left());
        Self { pieces: vec![piece], missing: Vec::new(), is_open, share_left }
    }

    /// Shares only rank the choices that are not finished, so their rounding decides nothing.
    fn is_better_than(&self, other: &Self) -> bool {
        (self.is_open, self.share_left) < (other.is_open, other.share_left - 1e-9 * other.share_left)
    }
}

/// A place that a piece is at or below.
#[derive(Default)]
struct Node<'a> {
    place: &'a [Step],
    own: Option<Choice<'a>>,
    /// For each split, by its hash and size, the nodes of the parts that are here.
    splits: BTreeMap<(&'a str, usize), BTreeMap<usize, usize>>,
}

/// The nodes from `depth` on, parents before children, each with the best of its own pieces.
fn tree(pieces: &[Piece], depth: usize) -> Vec<Node<'_>> {
    let mut nodes = vec![Node::default()];
    for piece in pieces {
        let mut at = 0;
        for (level, step) in piece.place.iter().enumerate().skip(depth) {
            let (next, (split, count, index)) = (nodes.len(), step.key());
            at = *nodes[at].splits.entry((split, count)).or_default().entry(index).or_insert(next);
            if at == next {
                nodes.push(Node { place: &piece.place[..=level], ..Node::default() });
            }
        }
        let choice = Choice::of(piece);
        if nodes[at].own.as_ref().is_none_or(|own| choice.is_better_than(own)) {
            nodes[at].own = Some(choice);
        }
    }
    nodes
}

/// Answers for a place by the parts of one split, whose nodes already hold their best choices.
fn by_parts<'a>(nodes: &mut [Node<'a>], count: usize, parts: &BTreeMap<usize, usize>) -> Choice<'a> {
    let (mut all, mut missing) = (Choice::default(), BTreeMap::new());
    for (&index, &node) in parts {
        let part = nodes[node].own.take().expect("a node has a piece at it or below it");
        all.pieces.extend(part.pieces);
        all.missing.extend(part.missing);
        all.is_open |= part.is_open;
        all.share_left += part.share_left;
        let (step, above) = nodes[node].place.split_last().expect("a part is not the root");
        for (half, cover) in other_halves(index, count).zip(&step.others) {
            if parts.range(half.clone()).next().is_none() {
                missing.insert(half.start, Missing { above, parts: half, count, cover });
            }
        }
    }
    all.is_open |= !missing.is_empty();
    all.share_left += missing.values().map(|gap| gap.cover.share).sum::<f64>();
    all.missing.extend(missing.into_values());
    all
}

/// The pieces share their first `depth` steps, and the result answers for that place.
pub(super) fn assemble(pieces: &[Piece], depth: usize) -> Assembly {
    let mut nodes = tree(pieces, depth);
    for at in (0..nodes.len()).rev() {
        for ((_, count), parts) in std::mem::take(&mut nodes[at].splits) {
            let choice = by_parts(&mut nodes, count, &parts);
            if nodes[at].own.as_ref().is_none_or(|own| !own.is_better_than(&choice)) {
                nodes[at].own = Some(choice);
            }
        }
    }
    let Choice { pieces, missing, .. } = nodes[0].own.take().expect("a checkpoint has a piece");
    let pending = place::joined(missing.iter().map(|gap| gap.cover));
    let (mut state, mut gaps) = (State { pending, ..State::default() }, describe(&missing));
    for Piece { place, state: more } in pieces {
        state.found.extend_from_slice(&more.found);
        state.pending.extend_from_slice(&more.pending);
        add_statistics(&mut state.statistics, &more.statistics);
        if let Some((step, above)) =
            place.split_last().filter(|_| place.len() > depth && !more.pending.is_empty())
        {
            gaps.push(place::name(above, &(step.index..step.index + 1), step.count) + " is not finished");
        }
    }
    Assembly { state, lacks_parts: !missing.is_empty(), gaps }
}

/// A sentence for each run of missing parts.
fn describe(missing: &[Missing<'_>]) -> Vec<String> {
    let adjoin = |a: &Missing<'_>, b: &Missing<'_>| {
        a.parts.end == b.parts.start && a.above.iter().map(Step::key).eq(b.above.iter().map(Step::key))
    };
    let sentence = |run: &[Missing<'_>]| {
        let parts = run[0].parts.start..run[run.len() - 1].parts.end;
        let verb = if parts.len() == 1 { "is" } else { "are" };
        format!("{} {verb} missing", place::name(run[0].above, &parts, run[0].count))
    };
    missing.chunk_by(adjoin).map(sentence).collect()
}

/// Drops the pieces that no later merge could need. If the search is finished, one piece for all of it is
/// left. Otherwise the best piece at each place is left, starting with that at the root, which `pieces`
/// must have.
pub(super) fn reduce(pieces: Vec<Piece>) -> Vec<Piece> {
    match assemble(&pieces, 0) {
        Assembly { state, lacks_parts: false, .. } if state.pending.is_empty() => {
            vec![Piece { place: Vec::new(), state }]
        }
        _ => tree(&pieces, 0).into_iter().filter_map(|node| Some(node.own?.pieces[0].clone())).collect(),
    }
}
