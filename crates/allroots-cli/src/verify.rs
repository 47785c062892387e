//! `allroots verify`.

use std::path::PathBuf;
use std::process::ExitCode;

use crate::arguments::Problem;
use crate::exit::Failure;

#[derive(Debug, clap::Args)]
pub(crate) struct Verify {
    #[command(flatten)]
    problem: Problem,
    /// What `allroots solve --json` printed for it
    report: PathBuf,
}

#[cfg(not(feature = "inari"))]
pub(crate) fn run(_: &Verify) -> Result<ExitCode, Failure> {
    Err(Failure::new(
        "this build has no `verify`. Install m4, then build with `--features inari`; \
         on x86-64, also set RUSTFLAGS=-Ctarget-cpu=x86-64-v3",
    ))
}

#[cfg(feature = "inari")]
pub(crate) fn run(arguments: &Verify) -> Result<ExitCode, Failure> {
    use std::io::Write;

    let system = crate::input::read(&arguments.problem)?;
    let unreadable =
        |error: &dyn std::fmt::Display| Failure::new(format_args!("{}: {error}", arguments.report.display()));
    let text = std::fs::read_to_string(&arguments.report).map_err(|error| unreadable(&error))?;
    let report = allroots::Report::from_json(text.trim_start_matches('\u{feff}'))
        .map_err(|error| unreadable(&error))?;
    let outcome = allroots::verify(&system, &report);
    let mut out = std::io::stdout().lock();
    match &outcome {
        Ok(count) => writeln!(out, "Confirmed in IEEE 1788 arithmetic: {count} of {count} unique roots.")?,
        Err(rejections) => {
            rejections.iter().try_for_each(|rejection| writeln!(out, "Rejected: {rejection}."))?
        }
    }
    writeln!(out, "This checks the unique roots only. It does not check that the report is complete.")?;
    Ok(ExitCode::from(u8::from(outcome.is_err())))
}
