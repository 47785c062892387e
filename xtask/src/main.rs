//! `cargo xtask`: the benchmarks and the long tests.
#![allow(clippy::print_stdout, clippy::print_stderr, reason = "this is a command")]

mod bench;
mod manual;
mod soak;
mod table;

use std::process::ExitCode;

use clap::Parser;

/// The benchmarks and long tests of allroots.
#[derive(Debug, Parser)]
#[command(name = "cargo xtask")]
enum Task {
    /// Time the solver, and print the papers' tables beside ours
    Bench(bench::Arguments),
    /// Write the papers' tables into the manual
    Manual(manual::Arguments),
    /// Plant roots in random systems, and check that no part of the solver loses one
    Soak(soak::Arguments),
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Bench(arguments) => bench::run(&arguments),
        Task::Manual(arguments) => manual::run(&arguments),
        Task::Soak(arguments) => soak::run(&arguments),
    };
    result.map_or_else(
        |message| {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
