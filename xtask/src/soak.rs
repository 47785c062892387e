//! The long run of the soundness suite.

use allroots_testkit::soundness;
use rayon::prelude::*;

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// How many roots to plant
    #[arg(long, default_value_t = 1_000_000)]
    roots: u64,
    /// The seed of the first; each later one has the next
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Only the parts whose name contains one of these
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', default_value = "")]
    only: Vec<String>,
    /// Only systems that are rich in special functions
    #[arg(long)]
    special_functions: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<(), String> {
    const BATCH: u64 = 50_000;
    let mut subjects = soundness::subjects();
    subjects.retain(|subject| arguments.only.iter().any(|name| subject.name.contains(name)));
    if subjects.is_empty() {
        return Err(format!("no part is named like `{}`", arguments.only.join(",")));
    }
    println!("under test: {subjects:?}");
    let check =
        if arguments.special_functions { soundness::check_special_functions } else { soundness::check };
    for done in (0..arguments.roots).step_by(BATCH as usize) {
        let end = arguments.roots.min(done + BATCH);
        (done..end).into_par_iter().try_for_each(|k| check(arguments.seed.wrapping_add(k), &subjects))?;
        println!("{end} planted, none lost");
    }
    Ok(())
}
