//! What 0.1.1 adds to `allroots`.

mod re_exports {
    const _: fn(allroots::Certificate) -> allroots_certify::Certificate = |same| same;
    const _: fn(allroots::Refusal) -> allroots_certify::Refusal = |same| same;
    use allroots::certify;
    use allroots::certify_within;
    const _: fn(allroots::Doubt) -> allroots_newton::Doubt = |same| same;
    use allroots::MOST_DIGITS;
    const _: fn(allroots::Rejection) -> allroots_certify::Rejection = |same| same;
    use allroots::refine;
    use allroots::show_precisely;
    use allroots::verify;
    const _: fn(allroots::Custom) -> allroots_interval::Custom = |same| same;
    use allroots::CustomFunction;
    const _: fn(allroots::Regularity) -> allroots_interval::Regularity = |same| same;
    const _: fn(allroots::Violation) -> allroots_interval::Violation = |same| same;
    const _: fn(allroots::Stop) -> allroots_step::step::Stop = |same| same;
    const _: fn(allroots::Complex) -> allroots_model::Complex = |same| same;
    use allroots::ComplexOperand;
    const _: fn(allroots::Condition) -> allroots_model::Condition = |same| same;
    const _: fn(allroots::Decimal) -> allroots_step::Decimal = |same| same;
    const _: fn(allroots::NotADecimal) -> allroots_step::NotADecimal = |same| same;
    const _: fn(allroots::Precise) -> allroots_step::Precise = |same| same;
    const _: fn(allroots::Quantities) -> allroots_model::Quantities = |same| same;
    const _: fn(allroots::Stability) -> allroots_step::Stability = |same| same;
    const _: fn(allroots::Conflict) -> allroots_report::Conflict = |same| same;
    const _: fn(allroots::Report) -> allroots_report::Report = |same| same;
    const _: fn(allroots::ReportError) -> allroots_report::ReportError = |same| same;
    const _: fn(allroots::Checkpoint) -> allroots_run::Checkpoint = |same| same;
    const _: fn(allroots::CheckpointError) -> allroots_run::CheckpointError = |same| same;
    const _: fn(allroots::Event) -> allroots_run::Event = |same| same;
    const _: fn(allroots::Problem) -> allroots_run::Problem = |same| same;
    const _: fn(allroots::Progress) -> allroots_run::Progress = |same| same;
    const _: fn(allroots::Run) -> allroots_run::Run = |same| same;
    const _: fn(allroots::Solver) -> allroots_run::Solver = |same| same;
    const _: fn(allroots::Argument) -> allroots_search::Argument = |same| same;
    const _: fn(allroots::Completeness) -> allroots_search::Completeness = |same| same;
    use allroots::sweep;
}
