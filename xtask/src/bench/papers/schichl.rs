//! Schichl and Neumaier 2003, Examples 8.1 to 8.4, and the boxes that exclusion regions save.

use allroots::{Interval, Method, System, Technique};
use allroots_newton::{ClassicalTest, Exclusion, Preconditioning};
use allroots_testkit::suite;
use rayon::prelude::*;
use serde::Deserialize;

use super::{Effort, Finding, Results, at_least, figures, options, solve};
use crate::table::Table;

/// Where a search is stopped, unless every row is to run to its end.
const MOST_NODES: u64 = 20_000;

#[derive(Deserialize)]
struct Radius {
    name: String,
    value: f64,
}

#[derive(Deserialize)]
struct PowerSums {
    n: usize,
    exclusion: f64,
    regularity: f64,
}

#[derive(Deserialize)]
struct Printed {
    radii: Vec<Radius>,
    power_sums: Vec<PowerSums>,
}

pub(super) fn counts(effort: &Effort) -> Result<Results, String> {
    let printed: Printed = figures("schichl")?;
    let ((radii, first), (power_sums, last)) = (radii(&printed)?, power_sums(&printed)?);
    let findings = first.into_iter().chain(last).collect();
    Ok(Results { tables: vec![radii, power_sums, savings(effort)?], findings })
}

fn example(number: u32, n: Option<&str>) -> Result<System, String> {
    suite::read(&suite::root().join(format!("papers/schichl-8-{number}.eqs")), n.map(|n| ("n", n)))
}

fn cube(centre: &[f64], radius: f64) -> Vec<Interval> {
    centre.iter().map(|&z| z + Interval::symmetric(radius)).collect()
}

fn digits(value: Option<f64>) -> String {
    match value {
        Some(value) if value >= 1e-3 => format!("{value:.6}"),
        Some(value) if value > 0.0 => format!("{value:.4e}"),
        _ => "-".to_owned(),
    }
}

fn compared(ours: Option<f64>, printed: Option<f64>) -> [String; 3] {
    let ratio = ours.zip(printed).map(|(ours, printed)| ours / printed).filter(|&ratio| ratio > 0.0);
    [digits(ours), digits(printed), ratio.map_or_else(|| "-".to_owned(), |ratio| format!("{ratio:.3}"))]
}

/// In the order of the printed radii. Example 8.3 has the paper's reference boxes.
fn radii(printed: &Printed) -> Result<(Table, [Finding; 2]), String> {
    let [first, second, third] = [example(1, None)?, example(2, None)?, example(3, None)?];
    let expand = |system, centre: [f64; 2], radius, preconditioning| {
        Exclusion::new(system).expand(&centre, &cube(&centre, radius), preconditioning).ok()
    };
    let root = |system, centre, radius| {
        expand(system, centre, radius, Preconditioning::Inverse)?.around_root(&[1.0; 2])
    };
    let empty = |system, centre, radius, rows| {
        Some(expand(system, centre, radius, rows)?.around_point(&[1.0; 2])?.radius)
    };
    let classical = |test: ClassicalTest| Some(test.largest_radius(&second, &[Interval::ONE; 2], 10.0));
    let (near, row) = (root(&third, [0.99, 1.01], 1.0), [vec![1.0, 0.002937]]);
    let ours = [
        root(&first, [3.0, 4.0], 5.0).map(|regions| regions.exclusion_radius),
        empty(&first, [1.0, 2.0], 5.0, Preconditioning::Inverse),
        classical(ClassicalTest::RegularJacobian),
        classical(ClassicalTest::RegularSlopes),
        classical(ClassicalTest::Kantorovich),
        classical(ClassicalTest::KahanWithJacobian),
        classical(ClassicalTest::KahanWithSlopes),
        root(&second, [1.0, 1.0], 5.0).map(|regions| regions.exclusion_radius),
        near.as_ref().map(|regions| regions.inclusion_radius),
        near.as_ref().map(|regions| regions.exclusion_radius),
        empty(&third, [1.5, -1.5], 0.5, Preconditioning::Inverse),
        empty(&third, [1.5, -1.5], 0.5, Preconditioning::Rows(&row)),
    ];
    let mut table =
        Table::new("Examples 8.1 to 8.3: radii for v = (1, 1)", &["radius", "ours", "printed", "ratio"]);
    for (theirs, ours) in printed.radii.iter().zip(ours) {
        table.push([theirs.name.clone()].into_iter().chain(compared(ours, Some(theirs.value))));
    }
    let grown = Exclusion::new(&third).grow_around_point(&[1.5, -1.5], Some(&[1.0; 2]), third.bounds());
    let automatic = [
        ("8.3 exclusion, automatic reference box", exclusion_radius(Exclusion::new(&third), &[0.99, 1.01])),
        (
            "8.3 empty box, automatic reference box and C",
            grown.ok().and_then(|grown| {
                grown.bounds.around_point(&grown.direction).map(|region| least_radius(&region.exclusion))
            }),
        ),
    ];
    automatic.into_iter().for_each(|(name, radius)| table.push([name.to_owned(), digits(radius)]));
    let pairs: Vec<_> = ours
        .iter()
        .zip(&printed.radii)
        .map(|(ours, printed)| [ours.unwrap_or(f64::NAN), printed.value])
        .collect();
    let (quadratic, octic) = pairs.split_at(8);
    Ok((table, [quadratic_finding(quadratic), octic_finding(octic)]))
}

/// Each pair is our radius and the printed one.
fn quadratic_finding(pairs: &[[f64; 2]]) -> Finding {
    let equal = pairs.iter().filter(|[ours, printed]| (ours / printed - 1.0).abs() < 1e-4).count();
    let evidence = format!("{equal} of the {} radii agree to four digits.", pairs.len());
    Finding::new("Examples 8.1 and 8.2", equal == pairs.len(), evidence)
}

/// The inclusion radius comes first, and should be small. The others should be large.
fn octic_finding(pairs: &[[f64; 2]]) -> Finding {
    let is_reached =
        pairs[0][0] <= 1.001 * pairs[0][1] && pairs[1..].iter().all(|[ours, printed]| ours >= printed);
    let [ours, printed] =
        [0, 1].map(|k| format!("{:.3}, {:.3} and {:.3}", pairs[1][k], pairs[2][k], pairs[3][k]));
    Finding::new("Example 8.3", is_reached, format!("The exclusion radii are {ours}, against {printed}."))
}

fn least_radius(region: &[Interval]) -> f64 {
    region.iter().map(|side| side.width() / 2.0).fold(f64::INFINITY, f64::min)
}

/// The radius of the exclusion cube, if the inclusion cube in it is proved to hold exactly one zero.
fn exclusion_radius(mut exclusion: Exclusion, centre: &[f64]) -> Option<f64> {
    let grown =
        exclusion.grow_around_root(centre, Some(&vec![1.0; centre.len()]), &cube(centre, 10.0)).ok()?;
    let regions = grown.bounds.around_root(&grown.direction)?;
    (regions.has_zero && exclusion.has_at_most_one_zero(centre, &regions.inclusion))
        .then(|| least_radius(&regions.exclusion))
}

fn power_sums(printed: &Printed) -> Result<(Table, Vec<Finding>), String> {
    let mut table = Table::new(
        "Example 8.4: the exclusion radius R, and the radius r of regular slopes",
        &["n", "R", "R printed", "ratio", "r", "r printed", "ratio", "R, terms collected"],
    );
    let (mut proved, mut unproved, mut worst) = (0, Vec::new(), 0.0f64);
    for row in &printed.power_sums {
        let system = example(4, Some(&row.n.to_string()))?;
        let root: Vec<_> = (1..=row.n).map(|k| k as f64).collect();
        let exclusion = exclusion_radius(Exclusion::enclosing_first(&system), &root);
        let regularity = ClassicalTest::RegularSlopes.largest_radius(&system, &cube(&root, 0.0), 10.0);
        let both =
            [compared(exclusion, Some(row.exclusion)), compared(Some(regularity), Some(row.regularity))];
        let collected = digits(exclusion_radius(Exclusion::new(&system), &root));
        table.push([row.n.to_string()].into_iter().chain(both.into_iter().flatten()).chain([collected]));
        if let Some(exclusion) = exclusion {
            let errors =
                [exclusion / row.exclusion, regularity / row.regularity].map(|ratio| (ratio - 1.0).abs());
            (proved, worst) = (row.n, worst.max(errors[0]).max(errors[1]));
        } else {
            unproved.push(row.n.to_string());
        }
    }
    table.notes.push(
        "R is from Theorem 4.3, with uniqueness by Theorem 6.1. To match the paper, its slopes are enclosed first \
         and multiplied by C afterwards. The last column is what allroots uses. A dash is a radius that rounding \
         errors keep from being proved."
            .to_owned(),
    );
    let evidence = format!("Both radii are within {:.0}% of the printed ones.", (100.0 * worst).ceil());
    let mut findings = vec![Finding::new(format!("Example 8.4, up to n = {proved}"), worst < 0.05, evidence)];
    if !unproved.is_empty() {
        let finding =
            Finding::new(format!("Example 8.4, n = {}", unproved.join(" and ")), false, "R is not proved.");
        findings
            .push(finding.or_because("With a condition number above 1e20, outward rounding leaves no room."));
    }
    Ok((table, findings))
}

fn savings(effort: &Effort) -> Result<Table, String> {
    use Technique::{CentredForm, PointExclusion, RootExclusion};
    let variants: [(&str, &[Technique]); 7] = [
        ("all on", &[]),
        ("no root regions", &[RootExclusion]),
        ("no point regions", &[PointExclusion]),
        ("no regions", &[RootExclusion, PointExclusion]),
        ("regions alone", &[CentredForm]),
        ("point regions alone", &[RootExclusion, CentredForm]),
        ("all off", &[RootExclusion, PointExclusion, CentredForm]),
    ];
    let columns = [&["problem"], &variants.map(|(name, _)| name)[..]].concat();
    let mut table = Table::new("The nodes of the search, with exclusion regions on and off", &columns);
    let is_chosen =
        |name: &str| (name.starts_with("schichl") && !name.ends_with("n5")) || name.starts_with("kearfott");
    let most_nodes = if effort.is_full { 10_000_000 } else { MOST_NODES };
    let rows = suite::cases("papers").into_par_iter().filter(|case| is_chosen(&case.name)).map(|case| {
        let cells = variants.iter().map(|(_, without)| {
            let report = solve(&case, &options(Method::Schichl, without), most_nodes)?;
            Ok(at_least(report.statistics.nodes, report.is_complete()))
        });
        [Ok(case.name.clone())].into_iter().chain(cells).collect()
    });
    table.rows = rows.collect::<Result<_, String>>()?;
    table.notes.push(
        "The first four columns have the centred form, and the last three do not. A count after > is where the \
         search was stopped."
            .to_owned(),
    );
    Ok(table)
}
