//! Digits, tables, CSV and pictures. Reports are written out here, so that no method's rounding shows.

use allroots::syntax::Source;
use allroots::{Ending, Interval, Options, Problem, Reason, Report, Solution, Solver, Status, System};
use allroots_present::{Plot, PlotError, Sweep, Table, cells, csv, proved_digits};

fn report(names: &[&str], solutions: Vec<Solution>) -> Report {
    let is_complete = solutions.iter().all(|solution| solution.status != Status::Pending);
    let json = format!(
        r#"{{"format":1,"complete":{is_complete},"variables":[],"solutions":[],"stats":{{"nodes":1,"seconds":0}}}}"#
    );
    let mut report = Report::from_json(&json).unwrap();
    (report.variables, report.solutions) = (names.iter().map(|&name| name.to_owned()).collect(), solutions);
    report
}

fn around(status: Status, centre: impl IntoIterator<Item = f64>, radius: f64) -> Solution {
    Solution::new(status, centre.into_iter().map(|x| Interval::new(x - radius, x + radius)).collect())
}

fn system(text: &str) -> System {
    Problem::new(Source::new("test.eqs", text)).read().unwrap().system
}

#[test]
fn each_kind_of_side_has_its_form() {
    let (below, above) = (1f64.next_down(), 1f64.next_up());
    for (lo, hi, digits, expected) in [
        (below, above, 10, "1.000000000"),
        (below, above, 17, "1.00000000000000"),
        (-above, -below, 4, "-1.000"),
        (9.999_999_94, 9.999_999_96, 10, "10.00000"),
        (0.125 - 1e-12, 0.125 + 1e-12, 2, "0.125"),
        (123_456_789.0, 123_456_789.0, 6, "1.23457e8"),
        (123_456.0, 123_456.0, 6, "123456"),
        (1.5e-7, 1.5e-7, 3, "1.50e-7"),
        (0.001_25, 0.001_25, 3, "0.00125"),
        (-0.0, 0.0, 10, "0"),
        (0.0, 5e-324, 10, "0 ± 5e-324"),
        (-9.5e-9, 1e-20, 10, "0 ± 1e-8"),
        (1e-20, 3e-20, 10, "[9.99e-21, 3.001e-20]"),
        (-0.5, 250.0, 10, "[-0.5, 250]"),
        (300.125, 300.25, 10, "[300.125, 300.25]"),
        (f64::NEG_INFINITY, -1e5, 10, "[-inf, -100000]"),
        (f64::MAX, f64::INFINITY, 10, "[1.797e308, inf]"),
    ] {
        assert_eq!(proved_digits(Interval::new(lo, hi), digits), expected);
    }
}

/// The text is read back with exact decimals, which shares no code with the rounding.
#[test]
fn no_text_claims_more_than_its_side() {
    let mut random = fastrand::Rng::with_seed(1);
    let exact = |text: &str| Interval::from_decimal(text).unwrap_or_else(|| panic!("`{text}`"));
    for _ in 0..3000 {
        let round = [1.0, 0.5, 9.5, 1.25, random.f64()][random.usize(..5)];
        let centre = round * 10f64.powi(random.i32(-12..12)) * if random.bool() { 1.0 } else { -1.0 };
        let mut radius = || centre.abs() * 10f64.powf(2.0 - 19.0 * random.f64());
        let side = Interval::new(centre - radius(), centre + radius());
        let digits = random.usize(1..=17);
        let ends =
            |text: &str| text.trim_matches(['[', ']']).split_once(", ").map(|(a, b)| (exact(a), exact(b)));
        let text = proved_digits(side, digits);
        let holds = if let Some((lo, hi)) = ends(&text) {
            lo.hi() <= side.lo() && side.hi() <= hi.lo()
        } else if let Some(radius) = text.strip_prefix("0 ± ") {
            side.magnitude() <= exact(radius).lo()
        } else {
            let (mantissa, exponent) =
                text.trim_start_matches('-').split_once('e').unwrap_or((text.trim_start_matches('-'), "0"));
            let scale = exponent.parse::<i32>().unwrap()
                - mantissa.split_once('.').map_or(0, |(_, rest)| rest.len() as i32);
            let tenths = 10 * mantissa.replace('.', "").parse::<i64>().unwrap();
            let half_away = |by: i64| exact(&format!("{}e{}", tenths + by, scale - 1));
            text.starts_with('-') == (side.lo() < 0.0)
                && half_away(-5).hi() <= side.mignitude()
                && side.magnitude() <= half_away(5).lo()
        };
        assert!(holds, "{side} as {text}");
        if let Some((lo, hi)) = ends(&cells(&Solution::new(Status::Inner, vec![side]), digits)[0]) {
            assert!(
                side.lo() <= lo.lo() && lo.lo() <= hi.hi() && hi.hi() <= side.hi(),
                "{side} as {lo}, {hi}"
            );
        }
    }
}

#[test]
fn a_table_explains_each_status() {
    let reasons =
        [Reason::Singular, Reason::Overdetermined, Reason::Uncertain, Reason::Domain, Reason::Overflow];
    let mut solutions = vec![
        around(Status::Unique, [-1.5, 0.0], 1e-15),
        around(Status::Exists, [2.0, 1e-9], 1e-13),
        around(Status::Boundary, [3e20, 0.0], 0.0),
    ];
    solutions.extend(reasons.map(|reason| around(Status::Undecided(reason), [4.0, 1.0], 1e-4)));
    solutions.push(around(Status::Manifold, [0.4, 0.4], 1.0 / 3.0));
    solutions[8].free = vec![0];
    solutions.extend([5.0, 7.0].map(|x| around(Status::Pending, [x, 0.0], 1.0)));
    insta::assert_snapshot!(Table::default().render(&report(&["x", "θ\u{1b}[2J"], solutions)));
}

#[test]
fn a_table_of_a_thousand_variables_is_short() {
    let names: Vec<_> = (1..=1000).map(|j| format!("x[{j}]")).collect();
    let root = |k: i32| around(Status::Unique, (1..=1000).map(move |j| f64::from(j * k - 4) / 7.0), 1e-13);
    let report = report(&Vec::from_iter(names.iter().map(String::as_str)), (1..=20).map(root).collect());
    let mut table = Table::default();
    table.hint = "Ask for all.".to_owned();
    insta::assert_snapshot!(table.render(&report));
    table.shows_all = true;
    assert_eq!(table.render(&report).matches("x[500] ").count(), 4);
}

#[test]
fn a_table_of_ten_thousand_boxes_is_short() {
    let status = |k| if k < 9000 { Status::Inner } else { Status::Undecided(Reason::Edge) };
    let boxes = (0..10_000).map(|k| around(status(k), [f64::from(k % 100), f64::from(k / 100)], 0.5));
    insta::assert_snapshot!(Table::default().render(&report(&["x", "y"], boxes.collect())));
}

#[test]
fn csv_keeps_names_as_text_and_numbers_exact() {
    let mut sheet =
        Solution::new(Status::Manifold, vec![Interval::new(0.1, 0.3), Interval::new(1e-9, f64::INFINITY)]);
    sheet.free = vec![0];
    let text = csv(&report(&["=1+1", "y[1,\"2\"];@a\n"], vec![sheet]));
    let y = "y[1,\"\"2\"\"];'@a\u{fffd}";
    let header = format!("status,reason,free,'=1+1,\"{y}\",'=1+1.lo,'=1+1.hi,\"{y}.lo\",\"{y}.hi\"");
    assert_eq!(text, format!("{header}\nmanifold,,'=1+1,0.2,1e-9,0.1,0.3,1e-9,inf\n"));
}

/// The words in a picture, which must be well-formed and have only finite coordinates.
fn words(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    for value in document.descendants().flat_map(|node| node.attributes()).map(|attribute| attribute.value())
    {
        assert!(!value.contains("NaN") && !value.contains("inf"), "{value}");
    }
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap_or_default().to_owned()).collect()
}

fn picture(system: &System, axes: &[&str]) -> String {
    let report = Solver::new(system, &Options::default()).unwrap().threads(1).node_limit(3000).solve();
    Plot::new(system, axes).unwrap().render(&report)
}

#[test]
fn awkward_systems_give_sound_pictures() {
    for (text, expected) in [
        ("var x; x^2 = 2", "unique"),
        ("var x; exp(x) = -1", "residual"),
        ("var x in [2, 2]; x^2 = 4", "residual"),
        ("var x in [-1e308, 1e308]; x = 1e307", "unique"),
        ("var x in [0, 1e-300]; sqrt(-1 - x) = 1", "residual"),
        ("var x in [-2, 2]; x^2 < 1", "inner"),
        ("var x, y; x = y", "y"),
        ("var x, y in [-2, 2]; x^2 + y^2 = 1", "manifold"),
        ("var x, y, z in [-2, 2]; x = 0; y = 1; z^2 = 2", "1, 2"),
    ] {
        let words = words(&picture(&system(text), &[]));
        assert!(words.iter().any(|word| word == expected), "{text}: {words:?}");
    }
}

#[test]
fn a_pole_is_not_drawn_as_a_curve() {
    let curves = |text| {
        let svg = picture(&system(text), &[]);
        let curve = svg.lines().find(|line| line.starts_with("<path") && line.contains("#0072b2"));
        curve.map_or(0, |line| line.matches('M').count())
    };
    assert_eq!(curves("var x in [0, 6]; tan(x) = 1"), 3);
    assert_eq!(curves("var x, y in [-1, 1]; 1/(x - y/3) = 0.1"), 0);
    assert_eq!(curves("var x, y in [-2, 2]; x^2 + y^2 = 1"), 1);
}

#[test]
fn names_stay_text_in_pictures() {
    let name = "</text><script>&'\u{1}";
    let builder = allroots::Builder::new();
    builder.equal(builder.variable(name, 0, 2), 1);
    assert!(words(&picture(&builder.build().unwrap(), &[])).contains(&name.replace('\u{1}', "\u{fffd}")));
}

#[test]
fn axes_must_be_two_variables() {
    let system = system("var x[1..2, 1..2] in [0, 1]; x[1,1] + x[1,2] + x[2,1] + x[2,2] = 9");
    assert!(Plot::new(&system, &["x[2,2]", "x[1, 1]"]).is_ok());
    assert_eq!(Plot::new(&system, &["x[1,1]", "x[1,1]"]).unwrap_err(), PlotError::AxisCount(2));
    assert_eq!(Plot::new(&system, &["x[1,1]", "y"]).unwrap_err(), PlotError::UnknownVariable("y".to_owned()));
}

#[test]
fn a_sweep_is_complete_only_with_every_value() {
    let mut sweep = Sweep::new("a", 4);
    let roots =
        |x: f64| report(&["x"], vec![around(Status::Unique, [-x], 0.0), around(Status::Unique, [x], 0.0)]);
    for (value, report) in [(-1.0, report(&["x"], Vec::new())), (1.0, roots(1.0)), (4.0, roots(2.0))] {
        sweep.push(value, report).unwrap();
    }
    assert!(!sweep.is_complete() && sweep.summary().contains("not finished at 1 of the 4"));
    assert!(sweep.push(9.0, report(&["y"], Vec::new())).is_err());
    sweep.push(9.0, roots(3.0)).unwrap();
    assert!(
        sweep.table().starts_with(
            "a       values  solutions\n-1      1       none\n1 to 9  3       2 unique\n\nAt each"
        )
    );
    assert!(sweep.csv().starts_with("a,status,reason,free,x,x.lo,x.hi\n-1,none,,,,,\n1,unique,,,-1,-1,-1\n"));
    let json: serde_json::Value = serde_json::from_str(&sweep.to_json()).unwrap();
    assert_eq!((&json["complete"], &json["steps"][3]["value"]), (&true.into(), &9.into()));
    assert!(words(&sweep.plot(None, &[]).unwrap()).contains(&"2 solutions".to_owned()));
}

#[test]
fn csv_columns_have_distinct_names() {
    let report = report(&["status", "status_", "x", "x.lo"], Vec::new());
    assert!(csv(&report).starts_with("status,reason,free,status__,status_,x,x.lo,status.lo,status.hi,"));
    assert!(csv(&report).contains(",x.lo_,x.hi,x.lo.lo,"));
    let mut sweep = Sweep::new("free", 1);
    sweep.push(1.0, report).unwrap();
    assert!(sweep.csv().starts_with("free_,status,reason,free,status__,"));
}

#[test]
fn a_crowd_of_undecided_boxes_is_one_row_after_the_proved_ones() {
    for reason in [Reason::Overflow, Reason::Domain] {
        let table = |count: i32| {
            let crowd = (0..count).map(|k| around(Status::Undecided(reason), [f64::from(k)], 0.5));
            let boxes = crowd.chain([around(Status::Unique, [20.0], 0.0)]).collect();
            let text = Table::default().render(&report(&["x"], boxes));
            text.lines().skip(1).map_while(|row| row.split_whitespace().next()).collect::<Vec<_>>().join(" ")
        };
        assert_eq!([table(8), table(9)], ["1 2 3 4 5 6 7 8 9", "10 *"]);
    }
}

#[test]
fn notes_use_the_system() {
    let notes = |text: &str, boxes: Vec<Solution>, ending: Ending| {
        let mut report = report(&["x", "y"], boxes);
        report.ending = ending;
        Table::default().render_with(&report, &system(text)).replace("\n  ", " ")
    };
    let corner = vec![around(Status::Boundary, [2f64.sqrt(), 1.0], 1e-15)];
    let text = "var x in [sqrt(2), 3], y; x^2 = 2; y = 1; y <= 1; y >= 0";
    assert!(
        notes(text, corner, Ending::Complete).contains("here: the lower bound of x and y <= 1 (line 1).\n")
    );

    let pending = || vec![around(Status::Pending, [2.0, 1.0], 0.5)];
    assert!(notes(text, pending(), Ending::NodeLimit).contains("Finite bounds on y may"));
    assert!(!notes(text, pending(), Ending::PartsMissing).contains("Finite"));
    assert!(!notes("var x, y in [0, 3]; x = y", pending(), Ending::NodeLimit).contains("Finite"));

    assert!(
        notes("var x, y; x = 1; y = 1; x + y = 2.001", Vec::new(), Ending::Complete).contains("Rounded data")
    );
    assert_eq!(notes(text, Vec::new(), Ending::Complete), "There is no solution in the box.\n");
}

#[test]
fn a_diagram_counts_every_proved_root() {
    let mut sweep = Sweep::new("a", 4);
    let [unique, boundary, exists] =
        [Status::Unique, Status::Boundary, Status::Exists].map(|status| around(status, [1.0], 0.0));
    let steps = [vec![&unique], vec![&unique, &boundary], vec![&unique, &unique], vec![&exists; 3]];
    for (boxes, value) in steps.into_iter().zip([1.0, 10.0, 100.0, 1000.0]) {
        sweep.push(value, report(&["x"], boxes.into_iter().cloned().collect())).unwrap();
    }
    let svg = sweep.plot(None, &["a"]).unwrap();
    let counts: Vec<_> = words(&svg).into_iter().skip(1).filter(|word| word.contains(' ')).collect();
    assert_eq!(counts, ["1 solution", "2 roots", "3+ solutions"]);
    assert!(svg.contains("fill-opacity='0.08'") && svg.contains("fill-opacity='0.16'"));
}

#[test]
fn an_undecided_speck_gets_a_mark() {
    let speck = around(Status::Undecided(Reason::Edge), [0.5, 0.5], 1e-12);
    let plot = Plot::new(&system("var x, y in [0, 1]; x = y"), &[]).unwrap();
    assert!(plot.render(&report(&["x", "y"], vec![speck])).contains("d='M382.5 195.5l9 9m0 -9l-9 9'"));
}

#[test]
fn a_logarithmic_axis_has_even_decades() {
    let draw = |text: &str, boxes| {
        let plot = Plot::new(&system(text), &[]).unwrap();
        assert_eq!(plot.clone().logarithmic(&["z"]).unwrap_err(), PlotError::UnknownAxis("z".to_owned()));
        plot.logarithmic(&["x"]).unwrap().render(&report(&["x"], boxes))
    };
    let svg = draw("var x in [1e-3, 1e3]; x = 1", Vec::new());
    assert!(svg.contains("<text x='185.0' y='418.0' text-anchor='middle'>0.01<"), "{svg}");
    for range in ["[-inf, inf]", "[-2, -1]", "[0, 0]", "[2, 2]", "[0, 1e-320]", "[1e-320, 1e308]", "[1, 1.1]"]
    {
        let boxes = [-1.0, 0.0].map(|x| around(Status::Unique, [x], 1e-9)).to_vec();
        assert!(words(&draw(&format!("var x in {range}; x = 1"), boxes)).contains(&"x".to_owned()));
    }
}

#[test]
fn a_stopped_search_names_its_loosest_bounds_and_how_far_its_roots_are_alone() {
    let system = system("var x in [-50, 50], y in [-1, 1]; x^2 = 4; y = 0.5");
    let mut root = Solution::new(Status::Unique, vec![2.0.into(), 0.5.into()]);
    root.isolation = Some(vec![Interval::new(1.9, 2.1), Interval::new(0.4, 0.6)]);
    let mut report =
        report(&["x", "y"], vec![root, Solution::new(Status::Pending, system.bounds().to_vec())]);
    report.ending = Ending::TimeLimit;
    let text = Table::default().render_with(&report, &system).replace("\n  ", " ");
    assert!(text.contains("The bounds of x are the loosest"), "{text}");
    // The other root is at a distance of 4.
    let distance = text.split("by more than ").nth(1).unwrap().split(' ').next().unwrap();
    assert!((1.0..4.0).contains(&distance.parse::<f64>().unwrap()), "{text}");
}
