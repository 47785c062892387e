//! `allroots-elimination` 0.1.1.

use std::fmt::Debug;
use std::sync::Arc;

use allroots_elimination::Elimination;
use allroots_model::System;
use allroots_polynomial::PolynomialSystem;
use allroots_step::Solution;
use allroots_step::step::Stop;

mod elimination {
    use super::*;
    fn new(system: &System, form: Arc<PolynomialSystem>, confirm: impl FnMut(&Solution) -> bool + Send + 'static) -> Option<Elimination> { Elimination::new(system, form, confirm) }
    fn advance(this: &mut Elimination, until: u64, stop: &Stop) { Elimination::advance(this, until, stop) }
    fn work(this: &Elimination) -> u64 { Elimination::work(this) }
    fn is_promising(this: &Elimination) -> bool { Elimination::is_promising(this) }
    fn count(this: &Elimination) -> Option<usize> { Elimination::count(this) }
    fn answer(this: &Elimination) -> Option<&[Solution]> { Elimination::answer(this) }
    fn has_given_up(this: &Elimination) -> bool { Elimination::has_given_up(this) }
    implements!([] Elimination => Send + Unpin + Debug);
}
