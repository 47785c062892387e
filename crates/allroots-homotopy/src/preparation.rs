//! Exact work on the equations that opens further ways to a count.
//!
//! Its cost cannot be foreseen, so each stage is tried with a budget, and begun again with a larger one.

use allroots_model::step::Stop;
use allroots_polynomial::PolynomialSystem;

use crate::chart::Chart;
use crate::forms::{Allowance, ExactForm, Form};

/// The budget of a stage grows no further than this.
const LAST_BUDGET: u64 = 100_000_000;

/// The work of writing one term in another form.
pub(crate) const WORK_OF_A_COPY: u64 = 1500;

#[derive(Debug)]
enum Stage {
    /// Defined unknowns are substituted, which may lower Bézout's number.
    Substitution(PolynomialSystem),
    /// The rows of each of these forms are combined, and its charts are drawn up. The form as written is
    /// last. There are none if a coefficient is no fraction.
    Simplification(Vec<ExactForm>),
    Finished,
}

/// What a stage has made.
#[derive(Debug)]
pub(crate) struct Prepared {
    /// `None` stands for the form as written.
    pub(crate) form: Option<Form>,
    pub(crate) charts: Vec<Chart>,
}

#[derive(Debug)]
pub(crate) struct Preparation {
    stage: Stage,
    terms: u64,
    first_budget: u64,
    budget: u64,
}

impl Preparation {
    pub(crate) fn new(system: &PolynomialSystem) -> Self {
        let terms = system.equations().iter().map(|equation| equation.terms().len() as u64).sum();
        // Each of the unknowns may be substituted, and each choice weighs them all against every term.
        let first_budget = LAST_BUDGET.min((2000 + 20 * system.unknowns().len().pow(2) as u64) * terms);
        Self { stage: Stage::Substitution(system.clone()), terms, first_budget, budget: first_budget }
    }

    /// The budget of the next attempt. Charts are of no use while a total-degree start is doing well.
    pub(crate) fn next_budget(&self, needs_charts: bool) -> Option<u64> {
        match self.stage {
            Stage::Substitution(_) => Some(self.budget),
            Stage::Simplification(_) => needs_charts.then_some(self.budget),
            Stage::Finished => None,
        }
    }

    /// Makes one attempt, and adds its cost to `work`. The last attempt of a stage keeps what it has got.
    pub(crate) fn attempt(&mut self, written: &Form, work: &mut u64, stop: &Stop) -> Vec<Prepared> {
        let mut allowance = Allowance::new(self.budget, stop);
        let (prepared, next) = match &self.stage {
            Stage::Substitution(system) => substitute(system, &mut allowance),
            Stage::Simplification(forms) => (simplify(forms, written, &mut allowance), Stage::Finished),
            Stage::Finished => return Vec::new(),
        };
        *work += WORK_OF_A_COPY * self.terms + allowance.spent;
        if stop.is_raised() {
            return Vec::new();
        } else if allowance.has_run_out() && self.budget < LAST_BUDGET {
            self.budget = LAST_BUDGET.min(4 * self.budget);
            return Vec::new();
        }
        (self.stage, self.budget) = (next, self.first_budget);
        prepared
    }
}

fn substitute(system: &PolynomialSystem, work: &mut Allowance) -> (Vec<Prepared>, Stage) {
    let written = ExactForm::new(system);
    let substituted = written.as_ref().and_then(|form| form.with_definitions_substituted(work));
    let form = substituted.as_ref().filter(|_| !work.has_run_out()).and_then(ExactForm::enclosed);
    let prepared = form.map(|form| Prepared { form: Some(form), charts: Vec::new() });
    (prepared.into_iter().collect(), Stage::Simplification(substituted.into_iter().chain(written).collect()))
}

fn simplify(forms: &[ExactForm], written: &Form, work: &mut Allowance) -> Vec<Prepared> {
    if forms.is_empty() {
        return vec![Prepared { form: None, charts: vec![Chart::plain(&written.equations)] }];
    }
    let mut prepared = Vec::new();
    for (mut exact, is_written) in forms.iter().cloned().zip((0..forms.len()).map(|k| k + 1 == forms.len())) {
        let is_new = exact.combine_rows(work) || !is_written;
        let form = if is_new { exact.enclosed() } else { None };
        // An equation that has become a constant leaves no count to reach.
        let Some(equations) = form.as_ref().or((!is_new).then_some(written)).map(|form| &form.equations)
        else {
            continue;
        };
        let isotropic = is_written.then(|| exact.isotropic_chart(&equations.units, work)).flatten();
        prepared.push(Prepared {
            charts: isotropic.into_iter().chain([Chart::plain(equations)]).collect(),
            form,
        });
    }
    prepared
}
