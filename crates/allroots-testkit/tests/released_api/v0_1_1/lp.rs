//! What 0.1.1 adds to `allroots-lp`.

use allroots_lp::Backend;
use allroots_step::step::Stop;

mod backend {
    use super::*;
    fn stop_on<This: Backend>(this: &mut This, argument_1: &Stop) { This::stop_on(this, argument_1) }
}

mod re_exports {
    const _: fn(allroots_lp::NoSolution) -> allroots_step::step::NoSolution = |same| same;
    const _: fn(allroots_lp::Stop) -> allroots_step::step::Stop = |same| same;
}
