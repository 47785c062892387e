//! A checkpoint as bytes: a line with the format and a checksum, then one JSON object.
//!
//! Fields may be added to the object if a version that ignores them keeps the guarantee. Any other
//! change needs a new format, and a reader for this one beside it.

use std::sync::Arc;

use allroots_methods::Options;
use allroots_model::Status;
use allroots_report::{ReportError, WireBox, WireSolution, WireStatistics};
use allroots_search::Part;
use allroots_syntax::{Format, Source};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::place::{Cover, Step, other_halves};
use super::{Checkpoint, CheckpointError, Piece, State, Subject};
use crate::Problem;

pub(super) const OPENING: &str = "allroots checkpoint ";
pub(super) const FORMAT: u32 = 1;

const LANGUAGES: [(Format, &str); 3] =
    [(Format::Eqs, "eqs"), (Format::Minibex, "minibex"), (Format::Nl, "nl")];

#[derive(Serialize, Deserialize)]
struct WireCheckpoint {
    problem: WireProblem,
    options: Options,
    variables: Vec<String>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    rewriting: String,
    /// Whether the search read a fixed variable in an exponent as a constant, which allows a negative
    /// base. Version 0.1.0 did not, and did not write this.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    fixed_exponents: bool,
    pieces: Vec<WirePiece>,
}

#[derive(Serialize, Deserialize)]
struct WireProblem {
    name: String,
    format: String,
    text: String,
    set: Vec<(String, String)>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    col: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    row: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct WirePiece {
    place: Vec<WireStep>,
    found: Vec<WireSolution>,
    pending: Vec<WirePart>,
    stats: WireStatistics,
}

#[derive(Serialize, Deserialize)]
struct WireStep {
    split: String,
    index: usize,
    count: usize,
    share: f64,
    others: Vec<WireCover>,
}

#[derive(Serialize, Deserialize)]
struct WireCover {
    boxes: Vec<WireBox>,
    hull: bool,
    share: f64,
}

#[derive(Serialize, Deserialize)]
struct WirePart {
    #[serde(rename = "box")]
    ranges: WireBox,
    share: f64,
}

pub(super) fn digest(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

fn to_json(value: &impl Serialize) -> Vec<u8> {
    serde_json::to_vec(value).expect("every map has strings as keys")
}

fn names(subject: &Subject) -> Vec<String> {
    subject.parsed.system.variables().iter().map(|variable| variable.name().to_owned()).collect()
}

/// A hash of what the states answer for, and not of what they have cost.
pub(super) fn digest_of_states(subject: &Subject, states: &[State]) -> String {
    let names = names(subject);
    let boxes =
        states.iter().map(|state| WirePiece::new(&[], state, &names)).map(|wire| (wire.found, wire.pending));
    digest(&to_json(&(&subject.sums().fingerprint, boxes.collect::<Vec<_>>())))
}

pub(super) fn write(Checkpoint { subject, pieces }: &Checkpoint) -> Vec<u8> {
    let Problem { source, format, settings, variable_names, constraint_names } = subject.problem.clone();
    let language = LANGUAGES.iter().find(|(known, _)| *known == format).expect("every format has a name").1;
    let variables = names(subject);
    let mut body = to_json(&WireCheckpoint {
        problem: WireProblem {
            name: source.name().to_owned(),
            format: language.to_owned(),
            text: source.text().to_owned(),
            set: settings,
            col: variable_names,
            row: constraint_names,
        },
        options: subject.options.clone(),
        rewriting: subject.sums().fingerprint.clone(),
        fixed_exponents: subject.parsed.system.has_fixed_exponents(),
        pieces: pieces.iter().map(|piece| WirePiece::new(&piece.place, &piece.state, &variables)).collect(),
        variables,
    });
    body.push(b'\n');
    [format!("{OPENING}{FORMAT} {}\n", digest(&body)).into_bytes(), body].concat()
}

/// What follows the first line, if the format and the checksum on that line are right.
fn body(bytes: &[u8]) -> Result<&[u8], CheckpointError> {
    let Some(rest) = bytes.strip_prefix(OPENING.as_bytes()) else {
        let is_cut_short = !bytes.is_empty() && OPENING.as_bytes().starts_with(bytes);
        return Err(if is_cut_short { CheckpointError::Damaged } else { CheckpointError::NotACheckpoint });
    };
    let end = rest.iter().position(|&byte| byte == b'\n').ok_or(CheckpointError::Damaged)?;
    let (line, body) = (String::from_utf8_lossy(&rest[..end]), &rest[end + 1..]);
    match line.split(' ').next().and_then(|number| number.parse().ok()) {
        Some(FORMAT) if line == format!("{FORMAT} {}", digest(body)) => Ok(body),
        Some(FORMAT) | None => Err(CheckpointError::Damaged),
        Some(other) => Err(CheckpointError::UnknownFormat(other)),
    }
}

fn invalid(why: impl ToString) -> CheckpointError {
    CheckpointError::Invalid(why.to_string())
}

fn require(holds: bool, otherwise: &str) -> Result<(), ReportError> {
    if holds { Ok(()) } else { Err(ReportError::new(otherwise)) }
}

fn share(share: f64) -> Result<f64, ReportError> {
    require((0.0..=1.0).contains(&share), "a share is not between 0 and 1").map(|()| share + 0.0)
}

pub(super) fn read(bytes: &[u8]) -> Result<Checkpoint, CheckpointError> {
    let wire: WireCheckpoint = serde_json::from_slice(body(bytes)?).map_err(invalid)?;
    let WireProblem { name, format, text, set, col, row } = wire.problem;
    let language = LANGUAGES.iter().find(|(_, name)| *name == format);
    let problem = Problem {
        source: Source::new(name, text),
        format: language.ok_or_else(|| invalid("its problem is in an unknown language"))?.0,
        settings: set,
        variable_names: col,
        constraint_names: row,
    };
    let subject = Subject::new(problem, wire.options).map_err(invalid)?;
    if names(&subject) != wire.variables {
        return Err(invalid("its variables are not those of its problem"));
    }
    // The ranges of sums mean nothing if this version rewrites otherwise. Without them a box is larger.
    let has_sums = !wire.rewriting.is_empty() && wire.rewriting == subject.sums().fingerprint;
    let kept = subject.dimension() + if has_sums { subject.sums().count } else { 0 };
    let pieces: Result<Vec<_>, _> =
        wire.pieces.into_iter().map(|piece| piece.read(&wire.variables, kept)).collect();
    let mut pieces = pieces.map_err(|error| invalid(error.into_reason()))?;
    if subject.parsed.system.has_fixed_exponents() && !wire.fixed_exponents {
        // Boxes with a negative base were discarded, and nothing records which.
        for Piece { state, .. } in &mut pieces {
            *state =
                State { statistics: state.statistics.clone(), ..State::untouched(&subject.parsed.system) };
        }
    }
    if pieces.len() != 1 && !pieces.first().is_some_and(|first| first.place.is_empty()) {
        return Err(invalid("it is neither one part nor a whole search"));
    }
    Ok(Checkpoint { subject: Arc::new(subject), pieces })
}

impl WirePiece {
    fn new(place: &[Step], state: &State, names: &[String]) -> Self {
        let part = |part: &Part| WirePart { ranges: WireBox::new(&part.ranges), share: part.share };
        Self {
            place: place.iter().map(WireStep::new).collect(),
            found: state.found.iter().map(|found| WireSolution::new(found, names).without_point()).collect(),
            pending: state.pending.iter().map(part).collect(),
            stats: WireStatistics::new(&state.statistics),
        }
    }

    /// Keeps the first `kept` ranges of each pending box.
    fn read(self, names: &[String], kept: usize) -> Result<Piece, ReportError> {
        let part = |wire: &WirePart| {
            let mut ranges = wire.ranges.read(wire.ranges.dimension().max(names.len()))?;
            ranges.truncate(kept);
            Ok(Part::new(ranges, share(wire.share)?))
        };
        let state = State {
            found: self.found.iter().map(|found| found.read(names)).collect::<Result<_, _>>()?,
            pending: self.pending.iter().map(part).collect::<Result<_, _>>()?,
            statistics: self.stats.read(),
        };
        require(state.found.iter().all(|found| found.status != Status::Pending), "a found box is pending")?;
        require(state.statistics.seconds >= 0.0, "its time is negative")?;
        let place = self.place.into_iter().map(|step| step.read(names.len())).collect::<Result<_, _>>()?;
        Ok(Piece { place, state })
    }
}

impl WireStep {
    fn new(step: &Step) -> Self {
        let cover = |cover: &Cover| WireCover {
            boxes: cover.boxes.iter().map(|sides| WireBox::new(sides)).collect(),
            hull: cover.is_hull,
            share: cover.share,
        };
        let Step { index, count, share, .. } = *step;
        Self {
            split: step.split.clone(),
            index,
            count,
            share,
            others: step.others.iter().map(cover).collect(),
        }
    }

    fn read(self, dimension: usize) -> Result<Step, ReportError> {
        let Self { split, index, count, others, .. } = self;
        let fits = index < count && other_halves(index, count).count() == others.len();
        require(fits, "a part does not fit its split")?;
        let cover = |wire: &WireCover| {
            let boxes = wire.boxes.iter().map(|sides| sides.read(dimension)).collect::<Result<_, _>>()?;
            Ok(Cover { boxes, is_hull: wire.hull, share: share(wire.share)? })
        };
        let others = others.iter().map(cover).collect::<Result<_, _>>()?;
        Ok(Step { split, index, count, share: share(self.share)?, others })
    }
}
