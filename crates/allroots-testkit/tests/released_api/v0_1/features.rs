//! What the features of 0.1 add.

#[cfg(feature = "highs")]
mod highs {
    implements!([] allroots_lp::Highs => allroots_lp::Backend + Default + std::fmt::Debug + Send);
}

#[cfg(feature = "inari")]
mod reference {
    use std::error::Error;
    use std::fmt::Debug;
    use std::panic::{RefUnwindSafe, UnwindSafe};

    use allroots::{Doubt, Interval, Rejection, Report, System};
    use allroots_interval::{BinaryFunction, Function};
    use allroots_newton::Verifier;
    use inari::DecInterval;

    implements!([] Interval => From<inari::Interval>);
    implements!([] inari::Interval => From<Interval>);
    implements!([] DecInterval => From<Interval>);
    const _: fn(&Function, DecInterval) -> DecInterval = Function::reference_range;
    const _: fn(BinaryFunction, DecInterval, DecInterval) -> DecInterval = BinaryFunction::reference_range;

    implements!([] Verifier => Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe);
    const _: fn(&System) -> Verifier = Verifier::new;
    const _: fn(&Verifier, &[Interval]) -> Result<(), allroots_newton::Doubt> = Verifier::verify;

    implements!([] Doubt => Copy + Eq + Error + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe);
    const _: [allroots_newton::Doubt; 5] =
        [Doubt::Outside, Doubt::Irregular, Doubt::NoSolution, Doubt::NotIsolated, Doubt::NotEnclosed];

    implements!([] Rejection => Clone + Eq + Error + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe);
    const _: fn(&System, &Report) -> Result<usize, Vec<Rejection>> = allroots::verify;

    fn rejections(position: usize, doubt: Doubt) -> [Rejection; 3] {
        [
            Rejection::OtherVariables,
            Rejection::Unconfirmed { position, doubt },
            Rejection::Overlap(position, position),
        ]
    }
}
