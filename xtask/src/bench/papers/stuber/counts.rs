//! Tables 3 to 5, and what the nonsmooth test saves beside each form of the interval Newton operator.

use allroots::Operator::{GaussSeidel, Krawczyk};
use allroots::Technique::{NewtonContraction, NewtonExclusion, NonsmoothExclusion};
use allroots::{NonsmoothSolver, Report};
use rayon::prelude::*;

use super::{EXT_OFF, Example, INCLT_OFF, MOST_NODES, NSEXT_OFF, VARIANTS, Variant, full_method, options};
use crate::bench::Effort;
use crate::bench::papers::finding::agrees;
use crate::bench::papers::{Finding, Results, at_least, beside, case, counter, solve};
use crate::table::{Table, geometric_mean};

/// The columns of Tables 3 and 4 from NITF to MSD, with the report's names for them.
const COUNTERS: [(&str, &str); 7] = [
    ("NITF", "nodes-to-first-root"),
    ("SZ", "closed-by-size"),
    ("INCLT", "closed-by-inclusion"),
    ("EXT", "closed-by-exclusion"),
    ("NSEXT", "closed-by-nonsmooth-exclusion"),
    ("NWTF", "newton-failures"),
    ("MSD", "stack-depth"),
];

/// Variants that the paper does not name. They follow its own in the runs of an example.
const FURTHER: [Variant; 3] = [
    ("test only", Krawczyk, &[NewtonContraction]),
    ("test only, NSEXT off", Krawczyk, &[NewtonContraction, NonsmoothExclusion]),
    ("EXT off, NSEXT off", Krawczyk, &[NewtonExclusion, NonsmoothExclusion]),
];
const TEST_ONLY: usize = VARIANTS.len();
const TEST_ONLY_NSEXT_OFF: usize = TEST_ONLY + 1;
const BOTH_OFF: usize = TEST_ONLY + 2;
/// The last two runs have the proximal bundle method, with each operator.
const PROXIMAL: usize = TEST_ONLY + FURTHER.len();

/// An example that was recovered, with a run for each variant.
struct Row<'a> {
    example: &'a Example,
    runs: Vec<Report>,
}

impl<'a> Row<'a> {
    fn new(example: &'a Example, name: &str, effort: &Effort) -> Result<Self, String> {
        let proximal = [Krawczyk, GaussSeidel].map(|operator| {
            let mut options = options(&("", operator, &[]));
            options.nonsmooth_solver = Some(NonsmoothSolver::ProximalBundle);
            options
        });
        let (case, all) = (case(name)?, VARIANTS.iter().chain(&FURTHER).map(options).chain(proximal));
        let runs = all.map(|options| solve(&case, &options, example.most_nodes(effort)));
        let row = Self { example, runs: runs.collect::<Result<_, _>>()? };
        if row.runs.iter().any(|run| run.is_complete() && roots(run) != example.roots) {
            return Err(format!("example {}: the paper has {} roots", example.example, example.roots));
        }
        Ok(row)
    }

    fn nodes(&self, k: usize) -> f64 {
        self.runs[k].statistics.nodes as f64
    }

    fn printed_nodes(&self, k: usize) -> f64 {
        self.example.nodes[k].unwrap_or(MOST_NODES) as f64
    }

    fn cell(&self, k: usize) -> String {
        match (self.runs[k].statistics.nodes, self.runs[k].is_complete()) {
            (MOST_NODES, false) => count(None),
            (nodes, is_complete) => at_least(nodes, is_complete),
        }
    }

    /// Whether this variant of the paper's finished, both here and there.
    fn has_finished(&self, k: usize) -> bool {
        self.runs[k].is_complete() && self.example.nodes[k].is_some()
    }
}

fn roots(run: &Report) -> usize {
    run.solutions.iter().filter(|solution| solution.status.proves_a_solution()).count()
}

fn count(figure: Option<u64>) -> String {
    figure.map_or("NC".to_owned(), |count| count.to_string())
}

fn table(title: &str, columns: &[&str], rows: &[Row<'_>], cells: impl Fn(&Row<'_>) -> Vec<String>) -> Table {
    let mut table = Table::new(title, &[&["example"], columns].concat());
    rows.iter().for_each(|row| table.push([row.example.name()].into_iter().chain(cells(row))));
    table
}

pub(in crate::bench::papers) fn counts(effort: &Effort) -> Result<Results, String> {
    let examples = Example::all()?;
    let rows =
        examples.par_iter().filter_map(|example| Some(Row::new(example, example.case.as_ref()?, effort)));
    let rows = rows.collect::<Result<Vec<_>, _>>()?;
    let lost: Vec<_> = examples.iter().filter(|e| e.case.is_none()).map(|e| e.example.as_str()).collect();
    let compared: Vec<_> =
        rows.iter().filter(|row| (0..VARIANTS.len()).all(|k| row.has_finished(k))).collect();
    let mut tables = vec![
        performance("Table 3: Krawczyk", 0, &rows),
        performance("Table 4: Gauss-Seidel", 1, &rows),
        ablation(&rows, &compared),
        nonsmooth_savings(&compared),
        further_variants(&rows),
    ];
    tables[0].notes.push(
        "Each cell is ours / the paper's. NC is not finished in 50,000 nodes, and a count after > is where a \
         run was stopped to keep these tables quick. Only Examples 1 and 6 have their boxes in the paper. An \
         example marked + has the box of the source that the paper cites, and one marked ° a box of our \
         choosing, so its counts are not exactly comparable."
            .to_owned(),
    );
    let mut findings =
        vec![nodes_finding("Table 3, Krawczyk", 0, &rows), nodes_finding("Table 4, Gauss-Seidel", 1, &rows)];
    findings.extend(ablation_findings(&compared));
    findings.push(Finding::not_available(
        format!("Examples {}", lost.join(", ")),
        "The paper cites their equations from sources that we could not obtain.",
    ));
    Ok(Results { tables, findings })
}

/// Table 3 or 4, for variant `k`.
fn performance(title: &str, k: usize, rows: &[Row<'_>]) -> Table {
    let columns = [&["n", "roots", "NIT"][..], &COUNTERS.map(|(column, _)| column)].concat();
    table(title, &columns, rows, |row| {
        let (example, run) = (row.example, &row.runs[k]);
        let counters = COUNTERS.iter().zip(example.counters[k]);
        [beside(run.variables.len(), example.n), beside(roots(run), example.roots)]
            .into_iter()
            .chain([beside(row.cell(k), count(example.nodes[k]))])
            .chain(counters.map(|((_, name), printed)| beside(counter(run, name), count(printed))))
            .collect()
    })
}

fn nodes_finding(subject: &str, k: usize, rows: &[Row<'_>]) -> Finding {
    let finished = rows.iter().filter(|row| row.has_finished(k));
    let ratios: Vec<_> = finished.map(|row| row.nodes(k) / row.printed_nodes(k)).collect();
    let mean = geometric_mean(&ratios);
    let near = ratios.iter().filter(|ratio| (0.5..=2.0).contains(*ratio)).count();
    let evidence = format!(
        "The same roots on {} examples, in {mean:.2} times the nodes (geometric mean). Singly, {near} are \
         within a factor of 2; most run in boxes of our choosing.",
        ratios.len()
    );
    Finding::new(subject, agrees(mean, 1.0), evidence)
}

/// The geometric mean of the nodes of variant `k` over those of variant `base`.
fn effect(rows: &[&Row<'_>], k: usize, base: usize) -> f64 {
    geometric_mean(&rows.iter().map(|row| row.nodes(k) / row.nodes(base)).collect::<Vec<_>>())
}

fn printed_effect(rows: &[&Row<'_>], k: usize) -> f64 {
    let ratios = rows.iter().map(|row| row.printed_nodes(k) / row.printed_nodes(full_method(k)));
    geometric_mean(&ratios.collect::<Vec<_>>())
}

fn ablation(rows: &[Row<'_>], compared: &[&Row<'_>]) -> Table {
    let columns = VARIANTS.map(|(column, ..)| column);
    let mut table = table("Table 5: nodes with one test off", &columns, rows, |row| {
        (0..VARIANTS.len()).map(|k| beside(row.cell(k), count(row.example.nodes[k]))).collect()
    });
    let mean = |k| format!("{:.2} / {:.2}", effect(compared, k, full_method(k)), printed_effect(compared, k));
    table.push(["mean ratio".to_owned()].into_iter().chain((0..VARIANTS.len()).map(mean)));
    table.notes.push(format!(
        "K is Krawczyk and N is Gauss-Seidel. The last row is the geometric mean of the ratio to the full \
         method, over the {} examples that every variant finished, here and in the paper.",
        compared.len()
    ));
    table
}

fn ablation_findings(rows: &[&Row<'_>]) -> [Finding; 3] {
    let finding = |subject: &str, k: usize, more: String| {
        let (ours, printed) = (effect(rows, k, 0), printed_effect(rows, k));
        let evidence = format!("The nodes grow {ours:.2} times, against {printed:.2}.{more}");
        Finding::new(format!("Table 5, {subject}"), agrees(ours, printed), evidence)
    };
    let test_only = format!(
        " If the operator only tests a box and does not shrink it, they grow {:.2} times.",
        effect(rows, TEST_ONLY_NSEXT_OFF, TEST_ONLY)
    );
    [
        finding("operator's exclusion test off", EXT_OFF, String::new()),
        finding("nonsmooth test off", NSEXT_OFF, test_only).or_because(
            "The paper's operator appears not to shrink boxes, and ours leaves the test less to do.",
        ),
        finding("inclusion test off", INCLT_OFF, String::new())
            .or_because("Ours often succeeds on the first box, which is one node where the paper has three."),
    ]
}

fn nonsmooth_savings(rows: &[&Row<'_>]) -> Table {
    let mut table = Table::new(
        &format!("What the nonsmooth test saves, with Krawczyk, on those {} examples", rows.len()),
        &["the operator in step 6", "nodes", "with NSEXT off", "ratio of the totals", "geometric mean"],
    );
    let mut push = |name: &str, [on, off]: [f64; 2], mean: f64, is_complete: bool| {
        let figures = [format!("{off}"), format!("{:.0}", off / on), format!("{mean:.2}")];
        let figures = figures.map(|figure| at_least(figure, is_complete));
        table.push([name.to_owned(), format!("{on}")].into_iter().chain(figures));
    };
    let printed = [0, NSEXT_OFF].map(|k| rows.iter().map(|row| row.printed_nodes(k)).sum());
    push("in the paper", printed, printed_effect(rows, NSEXT_OFF), true);
    for (name, on, off) in [
        ("tests and shrinks", 0, NSEXT_OFF),
        ("only tests", TEST_ONLY, TEST_ONLY_NSEXT_OFF),
        ("is off", EXT_OFF, BOTH_OFF),
    ] {
        let totals = [on, off].map(|k| rows.iter().map(|row| row.nodes(k)).sum());
        push(name, totals, effect(rows, off, on), rows.iter().all(|row| row.runs[off].is_complete()));
    }
    table.notes.push(format!(
        "A few examples make up most of each total, so compare the geometric means. Going from an operator \
         that only tests to none multiplies the nodes by {:.2}, and in the paper EXT off does by {:.2}.",
        effect(rows, EXT_OFF, TEST_ONLY),
        printed_effect(rows, EXT_OFF)
    ));
    table
}

fn further_variants(rows: &[Row<'_>]) -> Table {
    let columns =
        [&["full K"][..], &FURTHER.map(|(name, ..)| name), &["proximal bundle K", "proximal bundle N"]]
            .concat();
    let mut table = table("Nodes of variants that the paper does not have", &columns, rows, |row| {
        [0].into_iter().chain(TEST_ONLY..PROXIMAL + 2).map(|k| row.cell(k)).collect()
    });
    table.notes.push(
        "`test only` is `--without newton-contraction`. All but the last column use Krawczyk's operator."
            .to_owned(),
    );
    table
}
