//! Which attempt begins where, and how it goes on.

use fastrand::Rng;

use super::newton::Damping;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Start {
    /// The model's own, with the centre for the variables that have none.
    Given,
    Centre,
    Random,
    /// Random, but equal in the variables that have the same range.
    Alike,
    /// Random, in a box that is still to be searched.
    InOpenBox,
    /// Part of the way from a known zero to a random point.
    NearZero,
    /// A known zero.
    Zero,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Way {
    Newton(Damping),
    /// Damped Newton steps that the known zeros repel.
    Deflated,
    Continuation,
}

/// The first attempts are what a user would try by hand. After those, no kind is best for all
/// models, so they take turns.
pub(super) fn plan(number: u64, has_start: bool, has_zeros: bool, rng: &mut Rng) -> (Start, Way) {
    let (damped, full) = (Way::Newton(Damping::Monotone), Way::Newton(Damping::None));
    let any_way = match rng.u8(..8) {
        0 => full,
        1..=3 if has_zeros => Way::Deflated,
        _ => damped,
    };
    match (number, number % 6) {
        (0, _) => (Start::Given, damped),
        (1, _) => (Start::Given, if has_zeros { Way::Deflated } else { full }),
        (2, _) if has_start => (Start::Centre, any_way),
        (2, _) if !has_zeros => (Start::Given, Way::Continuation),
        (_, 0 | 3) if has_zeros => (Start::Zero, Way::Continuation),
        (_, 1) if has_zeros => (Start::NearZero, any_way),
        (_, 3) => (Start::Random, Way::Continuation),
        (_, 4) => (Start::Alike, any_way),
        (_, 5) => (Start::InOpenBox, any_way),
        _ => (Start::Random, any_way),
    }
}
