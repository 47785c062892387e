//! Every number that steers `auto`. They decide only where effort goes, so no value of any of them
//! can lose a root or make a proof false.
//!
//! Work is counted in operations on the graph, of which a core does about 10^8 in a second.

use crate::{Options, OptionsError};

/// Defines [`Tuning`] from a list of documented names with their defaults.
macro_rules! tuning {
    ($($(#[doc = $doc:literal])+ $name:ident = $default:literal,)*) => {
        #[derive(Clone, Copy, Debug)]
        pub(crate) struct Tuning {
            $($(#[doc = $doc])+ pub(super) $name: f64,)*
        }

        impl Tuning {
            /// The name, the default and the meaning of each number.
            pub(crate) const LIST: &[(&str, f64, &str)] = &[$((stringify!($name), $default, concat!($($doc),+)),)*];

            /// The defaults, with the changes that `options` asks for. Unknown names are passed over.
            pub(super) fn new(options: &Options) -> Self {
                Self { $($name: options.tuning.get(stringify!($name)).copied().unwrap_or($default),)* }
            }
        }
    };
}

tuning! {
    /// The most rounds of contraction for one box. More rounds save splits where convergence is slow.
    most_rounds = 100.0,
    /// Further rounds for each block of a block-triangular system, since blocks are solved in turn.
    rounds_per_block = 20.0,
    /// A round is repeated if the shares of their ranges that the variables lost add up to this much
    /// for each variable. Less means more rounds and fewer splits.
    gain_per_variable = 0.3,
    /// That sum need not exceed this, which is the whole range of one variable...
    enough_gain = 1.0,
    /// ...unless the system is large. Then it must reach this much for each variable.
    gain_per_variable_if_large = 0.02,
    /// A range narrower than this share of its values has converged, and its gains no longer count.
    converged_width = 1e-11,

    /// A range narrower than this share of its values is not shaved, and is ready for a proof.
    narrow_width = 1e-3,
    /// A proof is also tried once every wider range has lost this share in one round. Less proves
    /// roots sooner, and wastes more attempts.
    collapse_share = 0.7,
    /// A failed proof is tried again on the same box once some range has lost this share.
    retry_share = 0.9,

    /// Later blocks are worked on once the ranges of a block are narrower than this share of their values.
    usable_block_width = 1e-4,
    /// From this width on, the equations of a block are left out of the linear programs.
    solved_block_width = 1e-9,

    /// Shaving away the whole range of one of ten variables is worth this many passes over the graph.
    /// More means longer shaving.
    shaving_price = 6.0,
    /// Shaving may save up this many passes at most, so that one large gain does not buy a long round.
    most_shaving_credit = 4.0,
    /// The most shaves in one round, for each variable.
    shaves_per_variable = 8.0,
    /// Before any has run, shaving is expected to cost this many passes over the graph.
    expected_shaving_passes = 10.0,
    /// Where it follows LP narrowing, shaving is idle while less than this share of the boxes that it works on are
    /// closed without a split...
    least_closed_share = 0.2,
    /// ...and is then left out of this many boxes between two trials.
    idle_shaving_pause = 4.0,

    /// Before any has run, LP narrowing is expected to cost this much times the square of the
    /// number of variables.
    expected_lp_work = 20.0,
    /// If it costs less than this many times as much as shaving, it comes first, and shaving waits until it has stalled.
    cheap_lp_ratio = 1.0,
    /// If it costs this many times as much as propagation and shaving, it waits until those
    /// have stalled.
    dear_lp_ratio = 2.0,
    /// If it costs this many passes over the graph, it is first tried whether the box can be closed by
    /// a proof alone.
    very_dear_lp_passes = 100.0,

    /// At every so many levels, a variable that has fallen far behind is split. Beside a pole the
    /// usual rule would split the same one for ever.
    starvation_period = 4.0,
    /// A variable has fallen behind if its side is this many times as large as that of the usual choice.
    starvation_ratio = 1e7,
    /// In that comparison a named sum, which has no range to be measured by, counts as this large at most.
    largest_named_side = 1e-3,
    /// Boxes below this size are also pruned on the system as written, since rewriting can cancel digits.
    as_written_size = 1e-6,

    /// Polynomials in two to four unknowns are expanded again on each box if they have this many terms each...
    fewest_dense_terms = 20.0,
    /// ...and at least this share of the terms that their degrees allow.
    least_density = 0.5,
    /// A box below this size is ready for a proof after that, and is shaved and linearised if the proof fails.
    least_reexpanded_size = 1e-6,

    /// Symmetries are looked for after this many boxes, so that short searches do not pay for it.
    symmetry_warm_up = 60.0,

    /// Local search and shooting begin after this much work, so that small problems do not pay for
    /// them. A start in the model, or a search for one root only, begins local search at once.
    warm_up_work = 5e6,
    /// Rewriting is expected to cost this many passes over the graph. In a large system, that gives
    /// them their first turn before it.
    rewriting_passes = 20.0,
    /// Before the first very dear LP narrowing, they are given their share of this many passes in advance.
    /// More spares a long chain its linear programs, and delays those where they are what works.
    first_lp_passes = 600.0,
    /// The work that each of them may do, as a share of that of the search, while it promises little.
    low_share = 0.02,
    /// Their higher shares are reached gradually, at this much work, so that short searches pay little.
    ramp_work = 5e7,
    /// The share of local search while it is promising. More finds further roots of a large system
    /// sooner, and delays the end of the search.
    local_share = 0.6,
    /// Local search is promising for this many attempts after it last proved a new root...
    patient_attempts = 5000.0,
    /// ...or this many times the square of the number of variables, if that is less...
    patient_attempts_if_small = 5.0,
    /// ...and while fewer roots than this are known. Where there are more, the search finds them faster.
    most_local_roots = 30.0,
    /// The share of shooting while it is promising.
    shooting_share = 0.5,
    /// Shooting is promising until it has done the work of this many passes over the graph.
    patient_shooting_passes = 8000.0,
    /// Shooting is not tried with fewer variables than this, where splitting them all costs as little.
    shortest_chain = 12.0,

    /// Algebra first looks at the system after this much work, so that small problems do not pay for it...
    algebra_warm_up_work = 5e4,
    /// ...and this many passes over the graph.
    algebra_warm_up_passes = 200.0,
    /// Multiplying the system out may take this share of the work of the search.
    expansion_share = 0.05,
    /// It is given up if it takes more products of terms than this.
    most_expansion_products = 1e6,
    /// No count of more complex roots than this is tried, and no homotopy with more paths.
    most_paths = 3e5,
    /// A homotopy runs to its end once that is expected to cost no more than this many times the work of the
    /// search so far. More ends long searches sooner, and delays those that were nearly done.
    eagerness = 3.0,
    /// The same for a wide box, where the search starts far behind.
    wide_eagerness = 5.0,
    /// A box is wide if propagation leaves a range wider than this.
    wide_range = 1e4,
    /// The search is about to give up on an unbounded range that lies beyond this...
    far_size = 1e6,
    /// ...so algebra is then given its share of this much work at once.
    far_credit = 2e6,
    /// It is given its share of this much once a search in up to three unknowns comes to a tiny box.
    cluster_credit = 1e6,
    /// Elimination gets up to this many times the work of the search, once it is expected to end with an answer.
    /// In an unbounded box, and with one unknown, it has that share from the beginning.
    elimination_share = 2.5,
    /// So it has if the product of the degrees is at most this.
    few_complex_roots = 64.0,
    /// In other boxes its share grows, and is full after this much work of the search.
    elimination_ramp_work = 6e7,
    /// In a wide box it begins with this part of its full share.
    wide_elimination_start = 0.1,
    /// Beyond this much work, its share in a bounded box grows only as a square root, unless it is expected to end with
    /// an answer.
    doubtful_elimination_work = 4e6,
    /// Beyond this much it gets only a low share in any case.
    patient_elimination_work = 5e8,
    /// Before a box is reported undecided, elimination may go on to this much work in all. With one unknown, it runs
    /// to its end.
    last_resort_work = 5e7,

    /// A box that reaches this far from zero is huge, and orders of growth may be tried on it.
    far_radius = 1000.0,
    /// Each such box earns those attempts this much work for each node of the graph. So does each box of a system
    /// that has poles. A unit of that work costs about as much as a hundred of the search.
    far_share = 0.05,
    /// A box earns this much instead if it is unbounded, or if a value overflows or underflows in it.
    extreme_share = 3.0,
    /// Boxes of that kind are given this much work in advance.
    far_advance = 3e4,
    /// No attempt begins with less work than this in hand, for each node of the graph.
    far_stake = 30.0,
}

impl Tuning {
    pub(crate) fn validate(options: &Options) -> Result<(), OptionsError> {
        options.tuning.iter().try_for_each(|(name, &value)| {
            if !Self::LIST.iter().any(|(known, ..)| known == name) {
                let choices = Self::LIST.iter().map(|&(known, ..)| known).collect::<Vec<_>>().join(", ");
                Err(OptionsError::UnknownName { kind: "tuning number", name: name.clone(), choices })
            } else if value.is_finite() && value >= 0.0 {
                Ok(())
            } else {
                Err(OptionsError::Tuning(name.clone()))
            }
        })
    }
}
