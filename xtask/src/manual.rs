//! `cargo xtask manual`: writes the papers' tables into the manual.
//!
//! A page has a block for each thing that is written, from `<!-- NAME: ... -->` to `<!-- end -->`. All
//! else on it is left alone.

#[cfg(test)]
mod staleness;

use std::path::{Path, PathBuf};
use std::time::Duration;

use rayon::prelude::*;

use crate::bench::Effort;
use crate::bench::papers::{PAPERS, Paper, Results};

const END: &str = "<!-- end -->";

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// Only this paper, by the name of its method
    #[arg(value_parser = PAPERS.map(|paper| paper.name))]
    paper: Option<String>,
    /// Measure and write the times instead of the counts. It takes a few minutes.
    #[arg(long)]
    times: bool,
    /// Time every size that a paper has, and let each run go on to the paper's own limit
    #[arg(long, requires = "times")]
    full: bool,
}

/// One generated part of a page.
struct Block {
    page: PathBuf,
    name: String,
    text: String,
}

impl Block {
    /// The page, and the range of the block's text in it.
    fn find(&self) -> Result<(String, std::ops::Range<usize>), String> {
        let page = std::fs::read_to_string(&self.page)
            .map_err(|error| format!("cannot read {}: {error}", self.page.display()))?;
        let range = page.find(&format!("<!-- {}:", self.name)).and_then(|opening| {
            let start = opening + page[opening..].find('\n')? + 1;
            Some(start..start + page[start..].find(END)?)
        });
        Ok((page, range.ok_or(format!("{} has no block `{}`", self.page.display(), self.name))?))
    }

    fn write(&self) -> Result<(), String> {
        let (mut page, range) = self.find()?;
        page.replace_range(range, &self.text);
        std::fs::write(&self.page, page)
            .map_err(|error| format!("cannot write {}: {error}", self.page.display()))
    }
}

/// The findings go to the head of the method's page, and the tables to a page of their own. `kind` is
/// `counted` or `timed`.
fn blocks(paper: &Paper, kind: &str, results: &Results, preface: &str) -> Vec<Block> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/methods");
    let tables: String = results.tables.iter().map(|table| format!("\n{}", table.render(true))).collect();
    let findings: String = results.findings.iter().map(|finding| finding.render(true)).collect();
    let parts = [
        (folder.join(format!("{}.md", paper.name)), "summary", findings),
        (folder.join(format!("tables/{}.md", paper.name)), "tables", format!("{preface}{tables}\n")),
    ];
    let parts = parts.into_iter().filter(|(.., text)| !text.is_empty());
    parts.map(|(page, part, text)| Block { page, name: format!("{kind} {part}"), text }).collect()
}

fn effort(is_full: bool) -> Effort {
    Effort { is_quick: false, is_full, time_limit: Duration::from_secs(300) }
}

fn counted(paper: &Paper) -> Result<Vec<Block>, String> {
    Ok(blocks(paper, "counted", &(paper.counts)(&effort(false))?, ""))
}

fn timed(paper: &Paper, is_full: bool) -> Result<Vec<Block>, String> {
    let Some(times) = paper.times else { return Ok(Vec::new()) };
    let processors = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = processors.lines().find_map(|line| line.strip_prefix("model name")?.split(": ").nth(1));
    let preface = format!(
        "\nOur times are the processor time of one thread, in a {} build, on this processor: {}.\n",
        if cfg!(debug_assertions) { "development" } else { "release" },
        model.unwrap_or(std::env::consts::ARCH)
    );
    Ok(blocks(paper, "timed", &times(&effort(is_full))?, &preface))
}

pub(crate) fn run(arguments: &Arguments) -> Result<(), String> {
    let is_chosen = |paper: &&Paper| arguments.paper.as_deref().is_none_or(|name| name == paper.name);
    let write = |blocks: Result<Vec<Block>, String>| blocks?.iter().try_for_each(Block::write);
    if arguments.times {
        PAPERS.iter().filter(is_chosen).try_for_each(|paper| write(timed(paper, arguments.full)))
    } else {
        PAPERS.par_iter().filter(is_chosen).try_for_each(|paper| write(counted(paper)))
    }
}
