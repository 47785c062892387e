//! The `allroots` command.

mod ampl;
mod arguments;
mod cases;
mod certify;
mod check;
mod exit;
mod files;
mod input;
mod interrupt;
mod output;
mod parts;
mod progress;
mod solve;
mod streams;
mod sweep;
mod verify;

use std::io;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::exit::Failure;
use crate::streams::{note, print};

const EXAMPLES: &str = "\
Examples:
  allroots solve reactor.eqs
  allroots solve --var x=-10..10 -e 'sin(x) = x/4' --plot sine.svg
  allroots sweep reactor.eqs --vary Tc=290..310 --csv

As a solver of AMPL, Pyomo or JuMP: allroots STUB -AMPL [NAME=VALUE...]; `allroots -=` lists those options.

Exit status: 0 if the search finished, 2 for bad input, 3 if a limit or an interrupt stopped it.";

/// Finds all real solutions of a nonlinear system in a box, and proves it.
#[derive(Debug, Parser)]
#[command(name = "allroots", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

// Only the arguments of the command that runs are built, which shortens the start. A doc comment on a
// struct of arguments would then replace the command's description, so those have plain comments.
#[derive(Debug, Subcommand)]
#[command(defer = true)]
enum Command {
    /// Find and prove every solution
    Solve(solve::Solve),
    /// Describe a system or a checkpoint, without solving it
    Check(check::Check),
    /// Find every solution and every fold as one constant goes through a range
    Sweep(sweep::Sweep),
    /// Find every solution for each row of a table of constants
    Cases(cases::Cases),
    /// Go on from a checkpoint, or search one part
    Resume(solve::Resume),
    /// Cut the search of a system or a checkpoint into parts that can run anywhere
    Split(parts::Split),
    /// Join the results of parts
    Merge(parts::Merge),
    /// Prove an approximate root, and find a box in which it is the only one
    Certify(certify::Certify),
    /// Prove the unique roots of a JSON report again, in independent arithmetic
    Verify(verify::Verify),
    /// List the numbers that steer the default method, which --tune changes
    Tuning,
    /// Print a script that completes commands in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn print_completions(shell: clap_complete::Shell) -> Result<ExitCode, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "allroots", &mut script);
    print(script).map(|()| ExitCode::SUCCESS)
}

fn print_tuning() -> Result<ExitCode, Failure> {
    let entry =
        |(name, default, meaning): (&str, f64, &str)| format!("{name} = {default:?}\n    {meaning}\n");
    print(allroots::Options::tuning_numbers().map(entry).collect::<String>()).map(|()| ExitCode::SUCCESS)
}

fn run(command: Command) -> Result<ExitCode, Failure> {
    match command {
        Command::Solve(arguments) => solve::solve(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Sweep(arguments) => sweep::run(&arguments),
        Command::Cases(arguments) => cases::run(&arguments),
        Command::Resume(arguments) => solve::resume(&arguments),
        Command::Split(arguments) => parts::split(&arguments),
        Command::Merge(arguments) => parts::merge(&arguments),
        Command::Certify(arguments) => certify::run(&arguments),
        Command::Verify(arguments) => verify::run(&arguments),
        Command::Tuning => print_tuning(),
        Command::Completions { shell } => print_completions(shell),
    }
}

fn main() -> ExitCode {
    let as_solver = ampl::run(&Vec::from_iter(std::env::args_os().skip(1)));
    match as_solver.unwrap_or_else(|| run(Arguments::parse().command)) {
        Ok(status) => return status,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        Err(Failure::Output(error)) => note(format_args!("error: cannot write the output: {error}")),
        Err(Failure::Message(message)) => note(message),
    }
    ExitCode::from(2)
}

#[test]
fn the_definitions_fit_together() {
    Arguments::command().debug_assert();
}
