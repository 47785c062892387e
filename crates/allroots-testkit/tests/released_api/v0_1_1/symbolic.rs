//! `allroots-symbolic` 0.1.1.

use allroots_model::System;

fn without_positive_factors(system: &System) -> Option<System> { allroots_symbolic::without_positive_factors(system) }
fn with_far_field_rows(system: &System) -> Option<System> { allroots_symbolic::with_far_field_rows(system) }
