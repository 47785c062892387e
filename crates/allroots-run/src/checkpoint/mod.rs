//! A search that can be saved, split and merged.
//!
//! Splitting a search gives parts, which can be split again, so the parts form a tree. A *place* is a node
//! of that tree, and a *piece* is the saved state of the search at one place. Each place *answers for* some
//! of the solutions, which means that no other place need find them. The root answers for all.
//!
//! The invariant: every solution that a place answers for lies in a found or a pending box of each of its
//! pieces. Searching keeps this true, and the parts of one split together answer for what their parent did.

mod merge;
mod place;
mod split;
mod wire;

use std::num::NonZeroUsize;
use std::sync::{Arc, OnceLock};

use allroots_methods::{Options, OptionsError, Recipe};
use allroots_model::step::Stop;
use allroots_model::{Solution, System};
use allroots_report::Report;
use allroots_search::{Ending, Part, Statistics};
use allroots_syntax::{Diagnostic, Parsed};
use place::Step;

use crate::{Problem, Solver};

/// A search, or a part of one, with its problem and its method.
///
/// ```
/// use std::num::NonZeroUsize;
/// use std::time::Duration;
/// # mod allroots { pub use {allroots_methods::Options, allroots_model::step::Stop, allroots_run::*, allroots_syntax as syntax}; }
/// use allroots::syntax::Source;
/// use allroots::{Checkpoint, Options, Problem, Stop};
///
/// let problem = Problem::new(Source::new("sine.eqs", "var x in [1, 1000]; sin(x) = x/2000"));
/// let whole = Checkpoint::new(problem, Options::default())?;
/// let mut results = Vec::new();
/// for part in whole.split(NonZeroUsize::new(3).unwrap(), &Stop::new())? {
///     // The bytes can go to any machine.
///     let mut run = Checkpoint::from_bytes(&part.to_bytes())?.solver()?.start();
///     run.advance(Duration::MAX);
///     results.extend(run.checkpoint());
/// }
/// assert!(!Checkpoint::merge(results[1..].to_vec())?.report()?.is_complete());
/// let report = Checkpoint::merge(results)?.report()?;
/// assert_eq!(report.summary(), "318 solutions, each proved unique; there are no others in the box.");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Checkpoint {
    subject: Arc<Subject>,
    /// One piece; or, from a merge that is not finished, one at the root and any others.
    pieces: Vec<Piece>,
}

/// Bytes that are not a usable checkpoint, or checkpoints that cannot be merged.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CheckpointError {
    /// The bytes do not begin as a checkpoint does.
    #[error("it is not a checkpoint")]
    NotACheckpoint,
    /// A format, by its number, that this version does not know.
    #[error("it is a checkpoint in format {0}, and this version reads format {known}", known = wire::FORMAT)]
    UnknownFormat(u32),
    /// The checksum does not match.
    #[error("the checkpoint was cut short or altered")]
    Damaged,
    /// The checksum matches, but the content is not that of a search.
    #[error("the checkpoint cannot be used: {0}")]
    Invalid(String),
    /// The checkpoint at this position, from 0, has another problem or other options than the first.
    #[error("the checkpoints are of different searches")]
    DifferentSearch(usize),
    /// There is no checkpoint to merge.
    #[error("there is no checkpoint to merge")]
    NothingToMerge,
}

/// What is searched, and how: the identity that all parts of a search share.
#[derive(Debug)]
struct Subject {
    problem: Problem,
    options: Options,
    parsed: Parsed,
    sums: OnceLock<Sums>,
}

/// The further variables of [`Recipe::extended_system`], whose ranges a pending box keeps.
#[derive(Debug, Default)]
struct Sums {
    count: usize,
    /// Of the extended system, which alone gives these ranges a meaning.
    fingerprint: String,
}

impl Subject {
    fn new(problem: Problem, options: Options) -> Result<Self, Diagnostic> {
        Ok(Self { parsed: problem.read()?, problem, options, sums: OnceLock::new() })
    }

    fn dimension(&self) -> usize {
        self.parsed.system.variables().len()
    }

    fn sums(&self) -> &Sums {
        self.sums.get_or_init(|| {
            let Some(extended) = Recipe::extended_system(&self.parsed.system, &self.options) else {
                return Sums::default();
            };
            let form = format!("{:?} {:?}", extended.nodes(), extended.constraints());
            Sums {
                count: extended.variables().len() - self.dimension(),
                fingerprint: wire::digest(form.as_bytes()),
            }
        })
    }

    /// Drops the ranges of nodes, and puts the smallest boxes last, where a search starts.
    fn tidy(&self, pending: &mut [Part]) {
        for part in pending.iter_mut().filter(|part| part.ranges.len() > self.dimension()) {
            part.ranges.truncate(self.dimension() + self.sums().count);
        }
        pending.sort_by(|a, b| b.share.total_cmp(&a.share));
    }
}

/// The state of the search at one place.
#[derive(Clone, Debug)]
struct Piece {
    place: Vec<Step>,
    state: State,
}

/// What a search has found, has left to do, and has cost.
#[derive(Clone, Debug, Default)]
pub(crate) struct State {
    pub(crate) found: Vec<Solution>,
    pub(crate) pending: Vec<Part>,
    pub(crate) statistics: Statistics,
}

impl State {
    fn untouched(system: &System) -> Self {
        Self { pending: vec![Part::new(system.bounds().to_vec(), 1.0)], ..Self::default() }
    }

    fn share_left(&self) -> f64 {
        self.pending.iter().map(|part| part.share).sum()
    }
}

pub(crate) fn add_statistics(total: &mut Statistics, more: &Statistics) {
    total.nodes = total.nodes.saturating_add(more.nodes);
    total.seconds = (total.seconds + more.seconds).min(f64::MAX);
    for (name, &count) in &more.counters {
        let sum = total.counters.entry(name.clone()).or_default();
        *sum = sum.saturating_add(count);
    }
}

/// What a running search remembers of the checkpoint that it came from.
#[derive(Debug)]
pub(crate) struct Origin {
    subject: Arc<Subject>,
    place: Vec<Step>,
}

impl Origin {
    pub(crate) fn is_part(&self) -> bool {
        !self.place.is_empty()
    }

    /// Its share of the whole search.
    pub(crate) fn share(&self) -> f64 {
        self.place.last().map_or(1.0, |step| step.share)
    }

    /// Boxes that cover what all other parts answer for.
    pub(crate) fn elsewhere(&self) -> Vec<Part> {
        place::joined(self.place.iter().flat_map(|step| &step.others))
    }

    pub(crate) fn checkpoint(&self, mut state: State) -> Checkpoint {
        self.subject.tidy(&mut state.pending);
        Checkpoint { subject: self.subject.clone(), pieces: vec![Piece { place: self.place.clone(), state }] }
    }
}

impl Checkpoint {
    /// The search of the problem's whole box, not yet begun.
    ///
    /// # Errors
    /// The first mistake in the problem.
    pub fn new(problem: Problem, options: Options) -> Result<Self, Diagnostic> {
        let subject = Arc::new(Subject::new(problem, options)?);
        let state = State::untouched(&subject.parsed.system);
        Ok(Self { subject, pieces: vec![Piece { place: Vec::new(), state }] })
    }

    /// The problem that it holds.
    pub fn problem(&self) -> &Problem {
        &self.subject.problem
    }

    /// The problem's system, with the warnings from reading it.
    pub fn parsed(&self) -> &Parsed {
        &self.subject.parsed
    }

    /// The method and its settings.
    pub fn options(&self) -> &Options {
        &self.subject.options
    }

    /// Whether resuming it would have nothing to do. A finished part still needs the other parts.
    pub fn is_finished(&self) -> bool {
        matches!(&self.pieces[..], [piece] if piece.state.pending.is_empty())
    }

    /// For a part of a split search, a name such as `part 3 of 8`.
    pub fn part_name(&self) -> Option<String> {
        self.pieces[0]
            .place
            .split_last()
            .map(|(step, above)| place::name(above, &(step.index..step.index + 1), step.count))
    }

    /// For the result of a merge, what keeps it from being complete, such as `part 3 of 8 is missing`.
    pub fn gaps(&self) -> Vec<String> {
        self.assembled().gaps
    }

    fn assembled(&self) -> merge::Assembly {
        merge::assemble(&self.pieces, self.pieces[0].place.len())
    }

    fn resumable(&self) -> (Origin, State) {
        let origin = Origin { subject: self.subject.clone(), place: self.pieces[0].place.clone() };
        (origin, self.assembled().state)
    }

    /// A solver that goes on from here; [`Run::checkpoint`](crate::Run::checkpoint) saves it again. For
    /// a part it searches that part, and for the result of a merge all that is pending or missing.
    ///
    /// # Errors
    /// If the options do not fit together, or need a feature that this build lacks.
    pub fn solver(&self) -> Result<Solver, OptionsError> {
        let (origin, state) = self.resumable();
        Ok(Solver::new(&self.parsed().system, self.options())?.resuming(origin, state))
    }

    /// The result so far, with no further search. A root that two parts found is listed once, and
    /// pending boxes cover every part that is not here.
    ///
    /// # Errors
    /// As [`solver`](Self::solver).
    pub fn report(&self) -> Result<Report, OptionsError> {
        let mut report = self.solver()?.threads(1).start().report();
        if self.assembled().lacks_parts {
            report.ending = Ending::PartsMissing;
        }
        Ok(report)
    }

    /// Cuts what is left into exactly `count` parts, which can be run, and split again, anywhere.
    ///
    /// To balance them it first searches breadth first, for at most some dozens of boxes a part or
    /// until `stop` is raised. If that leaves too few boxes, the last parts are already finished.
    ///
    /// # Errors
    /// As [`solver`](Self::solver).
    pub fn split(&self, count: NonZeroUsize, stop: &Stop) -> Result<Vec<Self>, OptionsError> {
        let (origin, state) = self.resumable();
        let pieces = split::split(&origin, state, count.get(), stop)?;
        Ok(pieces
            .into_iter()
            .map(|piece| Self { subject: self.subject.clone(), pieces: vec![piece] })
            .collect())
    }

    /// Joins parts of one search, in any order and any state.
    ///
    /// A part may be there twice, beside its own parts, or inside the result of an earlier merge. The
    /// result is finished only if finished parts make up the whole search.
    ///
    /// # Errors
    /// If there are none, or they are not all of one search.
    pub fn merge(checkpoints: impl IntoIterator<Item = Self>) -> Result<Self, CheckpointError> {
        let mut checkpoints = checkpoints.into_iter();
        let Self { subject, mut pieces } = checkpoints.next().ok_or(CheckpointError::NothingToMerge)?;
        for (other, position) in checkpoints.zip(1..) {
            if !other.problem().is_same(&subject.problem) || *other.options() != subject.options {
                return Err(CheckpointError::DifferentSearch(position));
            }
            pieces.extend(other.pieces);
        }
        pieces.push(Piece { place: Vec::new(), state: State::untouched(&subject.parsed.system) });
        Ok(Self { subject, pieces: merge::reduce(pieces) })
    }

    /// The checkpoint as the content of a file, with its format's number and a checksum.
    pub fn to_bytes(&self) -> Vec<u8> {
        wire::write(self)
    }

    /// Reads what [`to_bytes`](Self::to_bytes) wrote, in this version or an earlier one.
    ///
    /// The checksum guards against accidents. It is no signature: the claims inside are believed.
    ///
    /// # Errors
    /// If the bytes are not a whole, unaltered checkpoint.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, CheckpointError> {
        wire::read(bytes)
    }

    /// Whether a file that begins with these bytes is meant as a checkpoint. Twenty are enough.
    #[doc(hidden)]
    pub fn is_start_of_one(bytes: &[u8]) -> bool {
        bytes.starts_with(wire::OPENING.as_bytes())
    }
}
