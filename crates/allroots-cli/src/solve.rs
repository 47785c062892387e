//! `allroots solve` and `allroots resume`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use allroots::{Checkpoint, Ending, Run, System};
use clap::Args;

use crate::arguments::{Effort, Input, MethodChoice, Output, seconds};
use crate::exit::{Failure, status};
use crate::files;
use crate::input::{self, Content};
use crate::interrupt::Interrupt;
use crate::output::Printer;
use crate::progress::Bar;
use crate::streams::note;

/// A slice that ends before the first box is taken up would make no progress.
const SHORTEST_SLICE: Duration = Duration::from_millis(10);

#[derive(Debug, Args)]
pub(crate) struct Solve {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    search: Search,
    #[command(flatten)]
    method: MethodChoice,
}

#[derive(Debug, Args)]
pub(crate) struct Resume {
    /// The checkpoint or part. Without --checkpoint, it is brought up to date as the search goes on
    file: PathBuf,
    #[command(flatten)]
    search: Search,
}

// What the two commands share.
#[derive(Debug, Args)]
struct Search {
    #[command(flatten)]
    output: Output,
    /// If there is no solution, name the equations to blame in the JSON too
    #[arg(long, help_heading = "Output")]
    explain: bool,
    #[command(flatten)]
    effort: Effort,
    /// Save the search to this file at its start, at intervals, and when it ends or is stopped
    #[arg(long, value_name = "FILE", help_heading = "Saving")]
    checkpoint: Option<PathBuf>,
    /// The time between two saves
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds, help_heading = "Saving")]
    checkpoint_every: Duration,
    /// Let --checkpoint replace a file that exists
    #[arg(long, requires = "checkpoint", help_heading = "Saving")]
    force: bool,
}

pub(crate) fn solve(arguments: &Solve) -> Result<ExitCode, Failure> {
    let start = input::begin(Content::of(&arguments.input)?.problem()?, arguments.method.options())?;
    arguments.search.run(&start, None)
}

pub(crate) fn resume(arguments: &Resume) -> Result<ExitCode, Failure> {
    let source =
        Some(arguments.file.as_path()).filter(|path| !files::is_standard_input(path) && path.is_file());
    arguments.search.run(&files::read_checkpoint(&arguments.file)?, source)
}

fn bytes_of(run: &Run) -> Vec<u8> {
    run.checkpoint().expect("the run came from a checkpoint").to_bytes()
}

impl Search {
    /// `source` is the file that `start` was read from, if it can be written again.
    fn run(&self, start: &Checkpoint, source: Option<&Path>) -> Result<ExitCode, Failure> {
        let printer = Printer::new(&self.output, start)?;
        let target = self.checkpoint.as_deref().or(source.filter(|_| !start.is_finished()));
        target.iter().filter(|_| !self.force).try_for_each(|target| files::protect(target, source))?;
        let interrupt = Interrupt::catch();
        let solver = self.effort.apply(start.solver().map_err(Failure::new)?, interrupt.stop());
        // Better to learn now than after a day's work that the file cannot be written.
        target.iter().try_for_each(|target| files::write(target, &start.to_bytes()))?;
        let mut run = if self.explain || printer.is_table() { solver.explain() } else { solver }.start();
        let ending = self.drive(&mut run, &start.parsed().system, target);
        let saved = target.iter().try_for_each(|target| files::write(target, &bytes_of(&run)));
        let mut report = run.report();
        // The digits get the time limit anew, so that a search which used it up has some too.
        let deadline = self.effort.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        printer.refine(&mut report, &deadline.into_iter().fold(interrupt.stop(), |stop, at| stop.or_at(at)));
        drop(interrupt);

        let shown = printer.show(&mut report);
        match (ending, start.part_name(), target.filter(|_| saved.is_ok())) {
            (Ending::PartsMissing, Some(part), _) => {
                note(format_args!("note: {part} is finished; `allroots merge` joins it with the others"));
            }
            (Ending::Complete, ..) | (_, _, None) => {}
            (_, _, Some(target)) => {
                note(format_args!("note: `allroots resume {}` goes on from here", target.display()))
            }
        }
        saved.and(shown)?;
        Ok(status(matches!(ending, Ending::Complete | Ending::FirstSolution | Ending::PartsMissing)))
    }

    /// Runs the search to its end, in one slice unless there is a bar to draw or a file to save.
    fn drive(&self, run: &mut Run, system: &System, target: Option<&Path>) -> Ending {
        let mut bar = Bar::if_wanted(!self.effort.no_progress);
        let periods = [bar.as_ref().map(|_| Bar::PERIOD), target.map(|_| self.checkpoint_every)];
        let slice = periods.into_iter().flatten().min().unwrap_or(Duration::MAX).max(SHORTEST_SLICE);
        let (mut last_save, mut is_failing) = (Instant::now(), false);
        loop {
            if let Some(ending) =
                if bar.is_some() { run.advance_to_a_finding(slice) } else { run.advance(slice) }
            {
                return ending;
            }
            if let Some(target) = target.filter(|_| last_save.elapsed() >= self.checkpoint_every) {
                let saved = files::replace(target, &bytes_of(run));
                if let (Err(error), false) = (&saved, is_failing) {
                    bar.iter_mut().for_each(Bar::clear);
                    note(format_args!(
                        "warning: cannot write {}, which keeps its last good state: {error}",
                        target.display()
                    ));
                }
                (last_save, is_failing) = (Instant::now(), saved.is_err());
            }
            bar.iter_mut().for_each(|bar| bar.show_search(run, system));
        }
    }
}
