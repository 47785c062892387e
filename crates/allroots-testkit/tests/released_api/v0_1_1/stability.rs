//! `allroots-stability` 0.1.1.

use allroots_model::System;
use allroots_step::Solution;
use allroots_step::step::Stop;

fn classify(system: &System, solutions: &mut [Solution], stop: &Stop) { allroots_stability::classify(system, solutions, stop) }
