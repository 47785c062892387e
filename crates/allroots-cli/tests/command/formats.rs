//! Files of the first formats, which every later version must read.

use allroots::{Ending, Report, Stability};

use crate::shell::{Shell, repository};

#[test]
fn a_report_of_format_1_is_read_and_written_alike() {
    let text = std::fs::read_to_string(repository().join("testsuite/formats/report-1.json")).unwrap();
    let report = Report::from_json(&text).unwrap();
    let statuses: Vec<_> = report.solutions.iter().map(|solution| solution.status.name()).collect();
    assert_eq!(statuses, ["unique", "exists", "boundary", "undecided", "manifold", "inner", "pending"]);
    assert_eq!(
        (report.ending, report.statistics.nodes, &report.solutions[4].free[..]),
        (Ending::TimeLimit, 7, &[1][..])
    );
    // Fields may be added, but each box must still be written as it was.
    let written = report.to_json();
    for line in text.lines().map(str::trim).filter(|line| line.starts_with(r#"{"status""#)) {
        assert!(written.contains(line.trim_end_matches([',', '}'])), "{line}");
    }
}

#[test]
fn checkpoints_of_format_1_resume_and_merge() {
    let shell = Shell::new();
    shell.expect("cp testsuite/formats/*.ckpt .", 0, "");
    shell.expect("allroots check checkpoint-1.ckpt", 0, "n (set to 12)");
    shell.expect(
        "allroots resume checkpoint-1.ckpt",
        0,
        "3 solutions, each proved unique; there are no others",
    );
    shell.expect("allroots merge checkpoint-1-merged.ckpt", 3, "part 3 of 3 is missing");
    shell.expect("allroots resume checkpoint-1-part.ckpt", 0, "part 3 of 3 is finished");
    shell.expect(
        "allroots merge checkpoint-1-merged.ckpt checkpoint-1-part.ckpt",
        3,
        "part 2 of 3 is not finished",
    );
    let all = "191 solutions, each proved unique; there are no others";
    shell.expect("allroots merge checkpoint-1-*.ckpt --checkpoint both; allroots resume both", 0, all);
}

#[test]
fn the_fields_that_were_added_to_format_1_are_read_and_written_alike() {
    let text =
        std::fs::read_to_string(repository().join("testsuite/formats/report-1-additions.json")).unwrap();
    let report = Report::from_json(&text).unwrap();
    let [double, one, beside_one, two, three] = &report.solutions[..] else { panic!("{report:?}") };
    assert_eq!(
        (double.multiplicity, report.completeness().unwrap().argument.name()),
        (Some(2), "subdivision")
    );
    assert!(one.is_isolated() && beside_one.is_isolated());
    assert!(beside_one.precise.as_ref().unwrap().point()[0].starts_with("1.000000000000000000000000000001"));
    assert_eq!((two.stability, three.unstable_directions), (Some(Stability::Stable), Some(1)));
    assert_eq!(
        (&report.quantities[0][..], three.values[0], three.eigenvalues[0].0),
        ("square", Some(9.0.into()), 36.0)
    );
    let [then, now] =
        [text, report.to_json()].map(|json| serde_json::from_str::<serde_json::Value>(&json).unwrap());
    for (k, root) in then["solutions"].as_array().unwrap().iter().enumerate() {
        root.as_object()
            .unwrap()
            .iter()
            .for_each(|(field, value)| assert_eq!(&now["solutions"][k][field], value));
    }
}

#[test]
fn checkpoints_with_rates_tuning_and_longer_decimals_resume() {
    let shell = Shell::new();
    shell.expect("cp testsuite/formats/*.ckpt .", 0, "");
    let all = "311 solutions, each proved unique; there are no others";
    let resumed = shell.expect("allroots resume rates-1.ckpt --json", 0, all);
    assert_eq!(resumed.out.matches(r#""stability":"stable""#).count(), 16);
    shell.expect("allroots resume precise-1.ckpt", 0, "1.000000000000000000010");
}

#[test]
fn roots_in_one_box_of_doubles_are_listed_in_order() {
    let shown =
        Shell::new().expect("allroots solve --var x=0..2 -e '(x - 1)*(x - 1 - 1e-30) = 0' --json", 0, "");
    let roots = Report::from_json(&shown.out).unwrap().solutions;
    let [first, second] = [0, 1].map(|k| roots[k].precise.as_ref().unwrap().enclosure[0].clone());
    assert!(first[1] < second[0], "{roots:?}");
}
