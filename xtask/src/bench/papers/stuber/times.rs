//! Table 6, whose first two columns are also the last of Tables 3 and 4.

use super::{EXT_OFF, Example, INCLT_OFF, NSEXT_OFF, VARIANTS, full_method, options};
use crate::bench::Effort;
use crate::bench::papers::finding::agrees;
use crate::bench::papers::{Finding, Results, at_least, beside, case, timed_search};
use crate::table::{Table, geometric_mean, seconds};

pub(in crate::bench::papers) fn times(effort: &Effort) -> Result<Results, String> {
    let columns = [&["example"][..], &VARIANTS.map(|(column, ..)| column)].concat();
    let mut table = Table::new("Table 6: milliseconds with one test off", &columns);
    // Our times and the paper's, for the examples that every variant finished in both.
    let (mut ours, mut printed) = (Vec::new(), Vec::new());
    for example in Example::all()? {
        let Some(name) = example.case.as_ref().filter(|_| !effort.is_quick || example.nodes[0].is_some())
        else {
            continue;
        };
        let system = case(name)?.system();
        let run = |variant| timed_search(&system, &options(variant), example.most_nodes(effort), effort);
        let runs = VARIANTS.iter().map(run).collect::<Result<Vec<_>, _>>()?;
        let cells = runs.iter().zip(example.seconds).map(|((report, time), printed)| {
            beside(at_least(seconds(1e3 * time), report.is_complete()), (1e4 * printed).round() / 10.0)
        });
        table.push([example.name()].into_iter().chain(cells));
        if runs.iter().zip(example.nodes).all(|((report, _), nodes)| report.is_complete() && nodes.is_some())
        {
            ours.push(std::array::from_fn(|k| runs[k].1));
            printed.push(example.seconds);
        }
    }
    let effects = |k: usize| {
        [&ours, &printed].map(|rows: &Vec<[f64; 9]>| {
            geometric_mean(&rows.iter().map(|row| row[k] / row[full_method(k)]).collect::<Vec<_>>())
        })
    };
    let means = (0..VARIANTS.len()).map(effects).map(|[ours, printed]| format!("{ours:.2} / {printed:.2}"));
    table.push(["mean ratio".to_owned()].into_iter().chain(means));
    table.notes.push(
        "Each cell is ours / the paper's, which is from one core of a 2.66 GHz Core2 Quad. A time after > is \
         that of a run that was stopped. The last row is as in Table 5."
            .to_owned(),
    );
    let [ext, nsext, inclt] = [EXT_OFF, NSEXT_OFF, INCLT_OFF].map(effects);
    let evidence = format!(
        "With each of those three tests off, the time grows {:.2}, {:.2} and {:.2} times, against {:.2}, {:.2} \
         and {:.2}.",
        ext[0], nsext[0], inclt[0], ext[1], nsext[1], inclt[1]
    );
    let is_reproduced = [ext, nsext, inclt].iter().all(|&[ours, printed]| agrees(ours, printed));
    let finding = Finding::new("Table 6, times", is_reproduced, evidence).or_because(
        "Here the nonsmooth test saves fewer nodes, and the nodes that the inclusion test saves are cheap.",
    );
    Ok(Results { tables: vec![table], findings: vec![finding] })
}
