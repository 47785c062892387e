//! `allroots sweep`.

use std::process::ExitCode;
use std::time::Duration;

use allroots::syntax::{Diagnostic, Parsed, Source};
use allroots::{Problem, Solver};
use allroots_present::PlotError;
use clap::Args;

use crate::arguments::{Effort, Forms, Input, MethodChoice, NamedRange, is_same_name, named_range};
use crate::exit::{Failure, status};
use crate::files;
use crate::input::{self, Content};
use crate::interrupt::Interrupt;
use crate::progress::Bar;
use crate::streams::{note, print};

#[derive(Debug, Args)]
pub(crate) struct Sweep {
    #[command(flatten)]
    input: Input,
    /// The constant or element, and its first and last values, such as k=0..1 or L[2]=[0,1]
    #[arg(long, value_name = "NAME=FROM..TO", value_parser = named_range)]
    vary: NamedRange,
    /// The number of equal steps, which is one less than that of the values
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    steps: u32,
    #[command(flatten)]
    forms: Forms,
    #[command(flatten)]
    effort: Effort,
    #[command(flatten)]
    method: MethodChoice,
}

/// A number, or an expression such as `2*pi` to fifteen digits.
fn evaluate(text: &str) -> Result<f64, Failure> {
    let by_reader = || {
        let source = Source::from_parts([("x", text, "inf")], ["x = 0"]).ok()?;
        Some(rounded(Problem::new(source).read().ok()?.system.bounds()[0].lo(), 15))
    };
    let value = text.parse().ok().or_else(by_reader).filter(|value| value.abs() < f64::MAX);
    value.ok_or_else(|| Failure::new(format_args!("`{text}` in --vary is not a finite number")))
}

fn rounded(x: f64, digits: usize) -> f64 {
    format!("{x:.*e}", digits - 1).parse().unwrap_or(x)
}

/// Each is the shortest decimal within about a millionth of a step, so that 0.3 is not 0.30000000000000004.
fn values(from: f64, to: f64, steps: u32, is_logarithmic: bool) -> Vec<f64> {
    let [first, last] = [from, to].map(|end| if is_logarithmic { end.ln() } else { end });
    let step = (last / f64::from(steps) - first / f64::from(steps)).abs();
    let between = |k: u32| {
        let way = f64::from(k) / f64::from(steps);
        let x = first * (1.0 - way) + last * way;
        let (x, step) = if is_logarithmic {
            let x = x.exp().clamp(from.min(to), from.max(to));
            (x, x * step.min(1.0))
        } else {
            (x, step)
        };
        let shorter = (1..=17).map(|digits| rounded(x, digits));
        [0.0].into_iter().chain(shorter).find(|short| (short - x).abs() <= 1e-6 * step).unwrap_or(x)
    };
    let mut values: Vec<_> = [from].into_iter().chain((1..steps).map(between)).chain([to]).collect();
    values.dedup();
    values
}

impl Sweep {
    fn read_at(&self, problem: &Problem, value: f64) -> Result<Parsed, Diagnostic> {
        let mut problem = problem.clone();
        problem.settings.push((self.vary.0.clone(), format!("{value:?}")));
        problem.read()
    }

    /// The reader takes the constant's value for one more `--set`, but the user wrote `--vary`.
    fn blame(&self, problem: &Problem, mistake: Diagnostic) -> Failure {
        if mistake.setting() != Some(problem.settings.len()) {
            return mistake.into();
        }
        let help = mistake.help().map(|help| format!("; {help}")).unwrap_or_default();
        Failure::new(format_args!("in --vary: {}{help}", mistake.message()))
    }

    /// Whether `--log` names the constant. Besides that, it may name only the variable that is plotted.
    fn has_logarithmic_steps(&self, parsed: &Parsed, axis: Option<&str>) -> Result<bool, Failure> {
        let first = parsed.system.variables().first().map(|variable| variable.name());
        let plotted = axis.or(first).filter(|_| self.forms.plot.is_some());
        let (constant, others): (Vec<_>, Vec<_>) =
            self.forms.logarithmic().into_iter().partition(|name| is_same_name(name, &self.vary.0));
        match others.iter().find(|name| !plotted.is_some_and(|plotted| is_same_name(name, plotted))) {
            Some(name) => Err(Failure::new(format_args!(
                "`{name}` in --log is neither the constant of --vary nor the variable that --plot draws"
            ))),
            None => Ok(!constant.is_empty()),
        }
    }

    /// The variable to plot, if one is named.
    fn axis(&self, parsed: &Parsed) -> Result<Option<&str>, PlotError> {
        let is_known =
            |name: &str| parsed.system.variables().iter().any(|variable| is_same_name(variable.name(), name));
        match self.forms.axes()[..] {
            [] => Ok(None),
            [name] if is_known(name) => Ok(Some(name)),
            [name] => Err(PlotError::UnknownVariable(name.to_owned())),
            _ => Err(PlotError::AxisCount(1)),
        }
    }

    /// Stops at an interrupt, and passes over a value at which the system cannot be read.
    fn search(&self, problem: &Problem, values: &[f64]) -> Result<allroots_present::Sweep, Failure> {
        let (constant, options) = (&self.vary.0, self.method.options());
        let mut sweep = allroots_present::Sweep::new(constant, values.len());
        let (interrupt, mut bar) = (Interrupt::catch(), Bar::if_wanted(!self.effort.no_progress));
        let slice = if bar.is_some() { Bar::PERIOD } else { Duration::MAX };
        for (done, &value) in values.iter().enumerate().take_while(|_| !interrupt.stop().is_raised()) {
            let system = match self.read_at(problem, value) {
                Ok(parsed) => parsed.system,
                Err(mistake) => {
                    bar.iter_mut().for_each(Bar::clear);
                    note(format_args!("warning: {constant} = {value:?} is left out: {mistake}"));
                    continue;
                }
            };
            let solver = Solver::new(&system, &options).map_err(Failure::new)?;
            let (mut run, mut share) = (self.effort.apply(solver, interrupt.stop()).start(), 0.0);
            loop {
                if let Some(bar) = &mut bar {
                    bar.show((done as f64 + share) / values.len() as f64, format!("{constant} = {value:?}"));
                }
                if run.advance(slice).is_some() {
                    break;
                }
                share = run.progress().share;
            }
            let changed = |_| {
                Failure::new(format_args!("the variables change with `{constant}`, so it cannot be swept"))
            };
            sweep.push(value, run.report()).map_err(changed)?;
        }
        Ok(sweep)
    }
}

pub(crate) fn run(arguments: &Sweep) -> Result<ExitCode, Failure> {
    let problem = Content::of(&arguments.input)?.problem()?;
    let (from, to) = (evaluate(&arguments.vary.1)?, evaluate(&arguments.vary.2)?);
    // What is wrong at both ends is a mistake in the text, and not a value to pass over.
    let at_an_end =
        arguments.read_at(&problem, from).or_else(|mistake| arguments.read_at(&problem, to).or(Err(mistake)));
    let parsed = at_an_end.inspect(input::warn).map_err(|mistake| arguments.blame(&problem, mistake))?;
    let axis = arguments.axis(&parsed).map_err(Failure::new)?;
    let is_logarithmic = arguments.has_logarithmic_steps(&parsed, axis)?;
    if is_logarithmic && from.min(to) <= 0.0 {
        return Err(Failure::new("with --log, both ends in --vary must be positive"));
    }
    let forms = &arguments.forms;
    let plot_path = forms.plot_path()?;

    let sweep = arguments.search(&problem, &values(from, to, arguments.steps, is_logarithmic))?;
    let printed = print(match forms {
        Forms { json: true, .. } => sweep.to_json() + "\n",
        Forms { csv: true, .. } => sweep.csv(),
        _ => sweep.table(),
    });
    if forms.csv {
        note(sweep.summary());
    }
    plot_path.iter().try_for_each(|path| {
        files::write(path, sweep.plot(axis, &forms.logarithmic()).map_err(Failure::new)?.as_bytes())
    })?;
    printed.map(|()| status(sweep.is_complete()))
}

#[test]
fn values_are_short_decimals() {
    assert_eq!(values(-0.3, 0.3, 6, false), [-0.3, -0.2, -0.1, 0.0, 0.1, 0.2, 0.3]);
    assert_eq!(values(1.0, 0.0, 3, false), [1.0, 0.666_667, 0.333_333_3, 0.0]);
    assert_eq!(values(-1e308, 1e308, 4, false), [-1e308, -5e307, 0.0, 5e307, 1e308]);
    assert_eq!(values(2.0, 2.0, 2, false), [2.0]);
    assert_eq!(values(1e-3, 10.0, 4, true), [1e-3, 0.01, 0.1, 1.0, 10.0]);
    assert_eq!(values(1e300, 1e-300, 2, true), [1e300, 1.0, 1e-300]);
    assert_eq!(values(0.1, 0.1, 2, true), [0.1]);
}
