//! What is proved of a family, for every value of its constant.

use allroots_interval::Interval;
use allroots_model::Stability;
use allroots_report::WireBox;
use serde::Serialize;

use crate::Family;

/// What happens at a [`SpecialPoint`]. Only the first two are proofs; the others say what could not be ruled out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A branch turns back. The box holds exactly one point at which the Jacobian is singular, and that is a
    /// regular root of the extended system.
    Fold,
    /// On a regular branch, a pair of complex eigenvalues crosses the imaginary axis.
    Hopf,
    /// The Jacobian is singular or nearly so, as where branches cross or at a cusp.
    Singular,
    /// A solution meets a bound or an inequality.
    Edge,
    /// A solution meets a kink, a jump, a pole or the edge of a function's domain.
    Nonsmooth,
    /// A solution goes to infinity.
    Unbounded,
    /// Stability may change, but the number of solutions does not.
    Stability,
    /// Nothing is proved over a range of values.
    Undecided,
    /// Stability is not proved over a range of values.
    UnknownStability,
}

impl Kind {
    /// Its name in tables and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fold => "fold",
            Self::Hopf => "hopf",
            Self::Singular => "singular",
            Self::Edge => "edge",
            Self::Nonsmooth => "nonsmooth",
            Self::Unbounded => "unbounded",
            Self::Stability => "stability",
            Self::Undecided => "undecided",
            Self::UnknownStability => "unknown-stability",
        }
    }

    /// Whether the number of solutions may change here.
    pub fn may_change_count(self) -> bool {
        !matches!(self, Self::Hopf | Self::Stability | Self::UnknownStability)
    }
}

/// A place at which the number of solutions or their stability changes, or may change.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SpecialPoint {
    /// What happens.
    pub kind: Kind,
    /// Encloses the value of the constant.
    pub value: Interval,
    /// Encloses the other variables.
    pub enclosure: Vec<Interval>,
    /// Where stability alone is proved to change: the branch's unstable directions below the value and above it.
    pub unstable_directions: Option<[usize; 2]>,
    /// At a Hopf point, about the angular frequency of the oscillation.
    pub frequency: Option<f64>,
}

/// A range of the constant, at each value of which there are exactly `count` solutions.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stretch {
    /// The range.
    pub values: Interval,
    /// The number of solutions. Each lies on a continuous branch across the range, and no two branches meet.
    pub count: usize,
    /// For each branch its number of unstable directions, if all are proved constant over the range.
    pub unstable_directions: Option<Vec<usize>>,
    /// A point of each branch, with the constant among its coordinates.
    pub(crate) seeds: Vec<Vec<f64>>,
}

impl Stretch {
    /// How many of the solutions are stable, if that is proved.
    pub fn stable(&self) -> Option<usize> {
        Some(self.unstable_directions.as_ref()?.iter().filter(|&&directions| directions == 0).count())
    }
}

/// A sketch of one branch over one [`Stretch`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Branch {
    /// Values of the constant, in ascending order.
    pub values: Vec<f64>,
    /// For each of them, the other variables. They are computed in floating point, and prove nothing.
    pub points: Vec<Vec<f64>>,
    /// Proved for the whole branch; `None` if there are no rates.
    pub stability: Option<Stability>,
}

/// The result of [`Family::diagram`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagram {
    /// By their values, and then by position. The number of solutions and their stability are constant between them.
    pub points: Vec<SpecialPoint>,
    /// The ranges between the points, in ascending order, as far as their solutions were counted.
    pub stretches: Vec<Stretch>,
    pub(crate) family: Family,
    /// Whether no range between the points is missing from the stretches.
    pub(crate) is_counted: bool,
}

impl Diagram {
    /// The range of the constant.
    pub fn range(&self) -> Interval {
        self.family.range()
    }

    /// Whether the system has rates of change.
    pub fn has_rates(&self) -> bool {
        self.family.system.has_rates()
    }

    /// Whether the stretches leave out nothing but the special points, of which none is a range.
    pub fn proves_counts(&self) -> bool {
        self.is_counted && self.points.iter().all(|point| point.kind != Kind::Undecided)
    }

    /// Whether, beyond that, the stability of every branch is proved.
    pub fn proves_stability(&self) -> bool {
        self.proves_counts() && self.stretches.iter().all(|stretch| stretch.unstable_directions.is_some())
    }

    /// Follows each branch of each stretch, for a picture.
    pub fn branches(&self) -> Vec<Branch> {
        self.stretches.iter().flat_map(|stretch| self.family.branches(stretch)).collect()
    }

    /// One JSON object, with the lists `folds`, `stability_changes`, `other_points` and `stretches`.
    pub fn to_json(&self) -> String {
        let points = |belongs: fn(Kind) -> bool| {
            self.points.iter().filter(|point| belongs(point.kind)).map(WirePoint::new).collect()
        };
        let wire = WireDiagram {
            counts_proved: self.proves_counts(),
            stability_proved: self.has_rates().then(|| self.proves_stability()),
            folds: points(|kind| kind == Kind::Fold),
            stability_changes: points(|kind| matches!(kind, Kind::Hopf | Kind::Stability)),
            other_points: points(|kind| !matches!(kind, Kind::Fold | Kind::Hopf | Kind::Stability)),
            stretches: self.stretches.iter().map(WireStretch::new).collect(),
        };
        wire.to_json()
    }

    /// The same object, for a family of which nothing is proved.
    #[doc(hidden)]
    pub fn json_of_none() -> String {
        WireDiagram::default().to_json()
    }
}

#[derive(Default, Serialize)]
struct WireDiagram {
    counts_proved: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    stability_proved: Option<bool>,
    folds: Vec<WirePoint>,
    stability_changes: Vec<WirePoint>,
    other_points: Vec<WirePoint>,
    stretches: Vec<WireStretch>,
}

#[derive(Serialize)]
struct WirePoint {
    kind: &'static str,
    value: [f64; 2],
    #[serde(rename = "box")]
    enclosure: WireBox,
    #[serde(skip_serializing_if = "Option::is_none")]
    unstable_directions: Option<[usize; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    frequency: Option<f64>,
}

#[derive(Serialize)]
struct WireStretch {
    values: [f64; 2],
    count: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    stable: Option<usize>,
}

/// Adding zero turns -0 into 0.
fn ends(range: Interval) -> [f64; 2] {
    [range.lo() + 0.0, range.hi() + 0.0]
}

impl WireDiagram {
    fn to_json(&self) -> String {
        serde_json::to_string(self).expect("every map has strings as keys")
    }
}

impl WirePoint {
    fn new(point: &SpecialPoint) -> Self {
        Self {
            kind: point.kind.name(),
            value: ends(point.value),
            enclosure: WireBox::new(&point.enclosure),
            unstable_directions: point.unstable_directions,
            frequency: point.frequency,
        }
    }
}

impl WireStretch {
    fn new(stretch: &Stretch) -> Self {
        Self { values: ends(stretch.values), count: stretch.count, stable: stretch.stable() }
    }
}
