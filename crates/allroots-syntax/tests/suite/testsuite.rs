//! The files of `testsuite/` mean what their roots say.

use std::collections::{BTreeMap, BTreeSet};

use allroots_syntax::{Options, Source};
use serde_json::Value;

use crate::support::{in_workspace, load, may_solve, names, parse, parse_with, residuals};

fn files_in(folder: &str) -> BTreeSet<String> {
    let entries = std::fs::read_dir(in_workspace(folder)).unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names.filter(|name| name != "expected.json").collect()
}

#[test]
fn every_listed_root_satisfies_its_system() {
    for folder in ["testsuite/papers", "testsuite/traps", "testsuite/far", "testsuite/edges"] {
        let expected = load(&format!("{folder}/expected.json"));
        let cases: BTreeMap<String, Value> = serde_json::from_str(expected.text()).unwrap();
        let mut unlisted = files_in(folder);
        for (name, case) in &cases {
            let file = case["file"].as_str().unwrap();
            unlisted.remove(file);
            let settings = case["set"].as_object().into_iter().flatten();
            let options =
                settings.fold(Options::new(), |all, (name, value)| all.set(name, value.as_str().unwrap()));
            let system = parse_with(&load(&format!("{folder}/{file}")), &options).system;
            let roots: Vec<Vec<String>> = serde_json::from_value(case["roots"].clone()).unwrap();
            assert!(case["regular"].as_array().is_none_or(|flags| flags.len() == roots.len()), "{name}");
            for root in roots {
                let root: Vec<f64> = root.iter().map(|x| x.parse().unwrap()).collect();
                assert!(may_solve(&system, &root), "{name}: {root:?}");
                let moved: Vec<_> = root.iter().map(|x| x + 0.001).collect();
                // Far out, doubles take a residual that underflows for zero, wherever the point is.
                let underflows =
                    folder.ends_with("far") && residuals(&system, &moved).iter().all(|r| r.abs() < 1e-300);
                assert!(
                    case["continuum"] == true || underflows || !may_solve(&system, &moved),
                    "{name}: {moved:?}"
                );
            }
        }
        assert!(unlisted.is_empty(), "no case uses {unlisted:?}");
    }
}

#[test]
fn the_examples_are_square_and_read_without_warnings() {
    for file in files_in("testsuite/examples") {
        let parsed = parse(&load(&format!("testsuite/examples/{file}")));
        assert_eq!(parsed.warnings, [], "{file}");
        assert_eq!(parsed.system.equations().len(), parsed.system.variables().len(), "{file}");
    }
}

#[test]
fn version_1_of_the_format_keeps_its_meaning() {
    let parsed = parse(&load("testsuite/formats/version-1.eqs"));
    let system = &parsed.system;
    assert_eq!(names(system), "x[1] x[2] x[3] u[1,1] u[2,1] u[2,2] α y z w[1] w[3]");
    assert_eq!(parsed.constants, ["n", "half", "thousandth", "thousand", "k"]);
    assert_eq!(parsed.constant_arrays, ["weight", "g", "square"]);
    assert_eq!(parsed.warnings, []);
    assert_eq!(system.constraints().len(), 27);
    assert!(system.has_parameters());
    let root = [1.0, 2.0, 3.0, 1.0, 2.0, 4.0, 0.5, 2.0, -1.0, 1.0, 3.0];
    assert!(may_solve(system, &root));
    for moved in 0..root.len() {
        let mut point = root;
        point[moved] += 0.001;
        assert!(!may_solve(system, &point), "variable {moved}");
    }
}

#[test]
fn the_additions_to_version_1_keep_their_meaning() {
    let system = &parse(&load("testsuite/formats/version-1-additions.eqs")).system;
    assert_eq!(names(system), "x y n s.re s.im");
    let variables = system.variables();
    assert!(system.has_rates() && variables[2].is_whole() && variables[0].start() == Some(0.25));
    let root = [0.5, 2.0, 3.0, 1.0, 2.0];
    assert!(may_solve(system, &root));
    for moved in 0..root.len() {
        let mut point = root;
        point[moved] += 0.001;
        assert!(!may_solve(system, &point), "variable {moved}");
    }
}

#[test]
fn the_examples_in_the_manual_are_read() {
    let manual = load("docs/language.md");
    let blocks = |language: &str| -> Vec<_> {
        let texts = manual.text().split("```").filter_map(|block| block.strip_prefix(language));
        texts.map(|text| parse(&Source::new("block", text))).collect()
    };
    let (eqs, minibex) = (blocks("eqs\n"), blocks("minibex\n"));
    for parsed in eqs.iter().chain(&minibex) {
        assert_eq!(parsed.warnings, []);
        assert_eq!(parsed.system.equations().len(), parsed.system.variables().len());
    }
    assert!(may_solve(&eqs[2].system, &[1.0, 2.0, 3.0]));
    assert_eq!(residuals(&minibex[0].system, &[2.0, 3.0])[0], -1.0);
}
