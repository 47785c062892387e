//! `cargo xtask bench`: one runner for every table.

mod ablation;
mod folder;
mod lp;
pub(crate) mod papers;
mod scaling;
mod testsuite;

use std::path::Path;
use std::time::{Duration, Instant};

use allroots::{Options, Report, Solver, System};

use self::papers::{Finding, PAPERS};
use crate::table::{Format, Table};

type Suite = fn(&Effort) -> Result<Vec<Table>, String>;

/// The suites other than those of the papers.
const SUITES: &[(&str, Suite)] = &[
    ("testsuite", testsuite::tables),
    ("scaling", scaling::tables),
    ("ablation", ablation::tables),
    ("lp", lp::tables),
];

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// A suite by name, or a folder of problems [default: a quick form of every suite]
    what: Option<String>,
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Run every row to its end, however long that takes
    #[arg(long)]
    full: bool,
    /// The limit for each timed run [default: 10, or 1 in the quick form]
    #[arg(long, value_name = "SECONDS")]
    time_limit: Option<f64>,
    #[command(flatten)]
    folder: folder::Arguments,
}

/// How much time a suite may take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// Whether to leave out the long rows.
    pub(crate) is_quick: bool,
    /// Whether to run every row to its end.
    pub(crate) is_full: bool,
    pub(crate) time_limit: Duration,
}

impl Effort {
    /// Solves on one thread. The time includes preparing the method.
    pub(crate) fn solve(&self, system: &System, options: &Options) -> Result<(Report, f64), String> {
        self.solve_on(1, system, options)
    }

    fn solve_on(&self, threads: usize, system: &System, options: &Options) -> Result<(Report, f64), String> {
        let start = Instant::now();
        let solver = Solver::new(system, options).map_err(|error| error.to_string())?;
        let report = solver.threads(threads).time_limit(self.time_limit).solve();
        Ok((report, start.elapsed().as_secs_f64()))
    }
}

pub(crate) fn run(arguments: &Arguments) -> Result<(), String> {
    let is_quick = arguments.what.is_none() && !arguments.full;
    let usual = if arguments.full {
        f64::INFINITY
    } else if is_quick {
        1.0
    } else {
        10.0
    };
    let time_limit =
        Duration::try_from_secs_f64(arguments.time_limit.unwrap_or(usual).max(0.0)).unwrap_or(Duration::MAX);
    let effort = Effort { is_quick, is_full: arguments.full, time_limit };
    let is_chosen = |name: &str| arguments.what.as_deref().is_none_or(|what| what == name);
    let names: Vec<_> = SUITES.iter().map(|(name, _)| *name).chain(PAPERS.map(|paper| paper.name)).collect();
    let mut tables = Vec::new();
    let mut show = |table: Table| {
        if arguments.format != Format::Json {
            println!("{}", table.render(arguments.format == Format::Markdown));
        }
        tables.push(table);
    };
    if let Some(what) = arguments.what.as_deref().filter(|what| !names.contains(what)) {
        if !Path::new(what).is_dir() {
            return Err(format!("`{what}` is neither a folder nor one of {}", names.join(", ")));
        }
        show(folder::table(Path::new(what), &arguments.folder, &effort)?);
    }
    for (_, suite) in SUITES.iter().filter(|(name, _)| is_chosen(name)) {
        suite(&effort)?.into_iter().for_each(&mut show);
    }
    let mut summary = Vec::new();
    for paper in PAPERS.iter().filter(|paper| is_chosen(paper.name)) {
        let mut findings = Vec::new();
        for measure in [Some(paper.counts), paper.times].into_iter().flatten() {
            let results = measure(&effort)?;
            for table in results.tables {
                show(Table { title: format!("{}, {}", paper.authors, table.title), ..table });
            }
            findings.extend(results.findings);
        }
        summary.push((paper.authors, findings));
    }
    if arguments.format != Format::Json {
        print_summary(&summary, arguments.format == Format::Markdown);
    } else {
        tables.extend((!summary.is_empty()).then(|| summary_table(&summary)));
        println!("{}", serde_json::to_string_pretty(&tables).map_err(|error| error.to_string())?);
    }
    match tables.iter().map(|table| table.faults.len()).sum() {
        0 => Ok(()),
        count => Err(format!("{count} results are wrong")),
    }
}

/// The findings on each paper, after its authors.
type Summary = [(&'static str, Vec<Finding>)];

fn print_summary(summary: &Summary, is_markdown: bool) {
    for (authors, findings) in summary {
        let items: String = findings.iter().map(|finding| finding.render(is_markdown)).collect();
        println!("{}Summary: {authors}\n\n{items}", if is_markdown { "### " } else { "" });
    }
}

fn summary_table(summary: &Summary) -> Table {
    let mut table = Table::new("Summary", &["paper", "table", "verdict", "evidence"]);
    for (authors, findings) in summary {
        for Finding { subject, verdict, evidence } in findings {
            table.push([authors.to_string(), subject.clone(), verdict.to_string(), evidence.clone()]);
        }
    }
    table
}
