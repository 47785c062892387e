//! The test that the manual has today's counts.
//!
//! Floating-point factorisations differ a little between processors, and can turn a search another way.
//! That moves a few counts, where a change to a method moves many. So the words must be the same, each
//! figure may be off by a little, and the figures of a table together by much less.

use rayon::prelude::*;

use super::{PAPERS, counted};

/// The share by which one figure may be off, as in `testsuite/work.tsv`. A whole number may also be
/// off by one bisection, which is two nodes.
const ONE_FIGURE: f64 = 0.2;

/// The share by which the figures of one table or summary may be off on average.
const ON_AVERAGE: f64 = 0.01;

/// The words and the figures of a text, without its layout.
fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let pieces = text.split(|c: char| c.is_whitespace() || "|(),>^".contains(c));
    pieces.map(|piece| piece.trim_end_matches(['.', ':'])).filter(|piece| !piece.chars().all(|c| c == '-'))
}

/// Why `recorded` is not what is `measured`, if it is not.
fn compare(recorded: &str, measured: &str) -> Result<(), String> {
    let sections = |text: &'_ str| text.split("### ").map(str::to_owned).collect::<Vec<_>>();
    let (recorded, measured) = (sections(recorded), sections(measured));
    if recorded.len() != measured.len() {
        return Err("the tables are not the same".to_owned());
    }
    recorded.iter().zip(&measured).try_for_each(|(recorded, measured)| {
        compare_section(recorded, measured)
            .map_err(|why| format!("{why}, under `{}`", measured.lines().next().unwrap_or_default()))
    })
}

fn compare_section(recorded: &str, measured: &str) -> Result<(), String> {
    let mut errors = Vec::new();
    // The last token differs from the other text's if that is longer.
    for (then, now) in tokens(recorded).chain(["the end"]).zip(tokens(measured).chain(["the end"])) {
        let is_close = match (then.parse::<f64>(), now.parse::<f64>()) {
            (Ok(a), Ok(b)) => {
                let (gap, size) = ((a - b).abs(), a.abs().max(b.abs()));
                errors.push(if gap > 0.0 { gap / size } else { 0.0 });
                gap <= ONE_FIGURE * size || (gap <= 2.0 && now.parse::<u64>().is_ok())
            }
            _ => then == now,
        };
        if !is_close {
            return Err(format!("it has {then} in place of {now}"));
        }
    }
    let mean = errors.iter().sum::<f64>() / errors.len().max(1) as f64;
    if mean > ON_AVERAGE {
        Err(format!("its figures are off by {:.1}% on average", 100.0 * mean))
    } else {
        Ok(())
    }
}

/// With `UPDATE_MANUAL=1` it writes them first, as `cargo xtask manual` does.
#[test]
fn the_manual_has_the_counts_of_every_paper() {
    let blocks: Vec<_> = PAPERS.par_iter().flat_map_iter(|paper| counted(paper).unwrap()).collect();
    if std::env::var_os("UPDATE_MANUAL").is_some() {
        blocks.iter().for_each(|block| block.write().unwrap());
    }
    let complaints = blocks.iter().filter_map(|block| {
        let (page, range) = block.find().unwrap();
        compare(&page[range], &block.text).err().map(|why| format!("{}: {why}\n", block.page.display()))
    });
    let complaints: String = complaints.collect();
    assert!(complaints.is_empty(), "{complaints}The manual is stale. Run `cargo xtask manual`.");
}

#[test]
fn a_changed_word_or_count_is_stale_and_noise_in_one_count_is_not() {
    let table = |verdict: &str, first: u32, others: u32| {
        format!("{verdict}.\n| --- | --: |\n| {first} / 45 |\n{}", format!("| {others} / 9 |\n").repeat(20))
    };
    let recorded = table("reproduced", 100, 100);
    assert_eq!(compare(&recorded, &table("reproduced", 110, 100).replace("--:", "-----:")), Ok(()));
    for measured in [
        table("differs", 100, 100),
        table("reproduced", 130, 100),
        table("reproduced", 100, 103),
        recorded.clone() + "| 1 / 1 |\n",
        recorded.clone() + "### Another table\n",
    ] {
        assert!(compare(&recorded, &measured).is_err(), "{measured}");
    }
}
