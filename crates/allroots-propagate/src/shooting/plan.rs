//! Tearing: an order in which each equation gives one more variable, once a few are guessed.

use std::collections::VecDeque;

use allroots_model::{NodeId, Op, System};
use rustc_hash::FxHashSet;

/// The work of shooting grows exponentially with the number of guessed variables.
pub(super) const MOST_TEARS: usize = 3;

/// The most variables that are known and still needed at one time.
pub(super) const WIDEST_FRONT: usize = 6;

/// An equation with more nodes than this is not part of a chain.
const MOST_NODES: usize = 500;

/// One equation, with all that it reads.
#[derive(Clone, Debug)]
pub(super) struct Equation {
    pub(super) variables: Vec<usize>,
    /// Its other nodes, operands first.
    pub(super) nodes: Vec<NodeId>,
    pub(super) residual: NodeId,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Stage {
    /// The variable is the next tear variable.
    Guess(usize),
    /// The equation gives the variable. It is explicit if it has the variable as one plain term.
    Solve { equation: usize, variable: usize, is_explicit: bool },
    /// All variables of the equation are known, so it restricts the tear variables.
    Check(usize),
}

#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub(super) stages: Vec<Stage>,
    pub(super) tears: Vec<usize>,
    /// The stage of the last of them.
    pub(super) last_guess: usize,
    /// For each variable, the last stage that reads it.
    pub(super) last_use: Vec<usize>,
}

/// The equations of a square system, if each is short.
pub(super) fn short_equations(system: &System) -> Option<Vec<Equation>> {
    let n = Some(system.variables().len()).filter(|&n| n == system.equations().len())?;
    let equation = |&row: &usize| {
        let residual = system.constraints()[row].node();
        let (mut nodes, mut seen, mut next) = (vec![residual], FxHashSet::default(), 0);
        while let Some(&node) = nodes.get(next) {
            nodes.extend(system.nodes()[node].operands().filter(|&operand| seen.insert(operand)));
            next = Some(next + 1).filter(|_| nodes.len() <= MOST_NODES)?;
        }
        nodes.sort_unstable();
        let variables: Vec<_> = nodes.drain(..nodes.partition_point(|&node| node < n)).collect();
        (variables.len() <= WIDEST_FRONT + 2).then_some(Equation { variables, nodes, residual })
    };
    system.equations().iter().map(equation).collect()
}

/// A plan from each end of the chain, as far as there is one. Errors may grow in one direction and
/// die out in the other, as they do with and against a flow.
pub(super) fn from_both_ends(system: &System, equations: &[Equation]) -> Vec<Plan> {
    let mut readers = vec![Vec::new(); equations.len()];
    for (index, equation) in equations.iter().enumerate() {
        equation.variables.iter().for_each(|&variable| readers[variable].push(index));
    }
    if readers.iter().any(Vec::is_empty) {
        return Vec::new();
    }
    let first = farthest(0, equations, &readers);
    let ends = [first, farthest(first, equations, &readers)];
    ends.into_iter().filter_map(|end| plan(system, equations, &readers, end)).collect()
}

/// The shortest of the equations that are the most steps away from `start`. A variable that many
/// equations read, such as an unknown parameter, is no step along the chain.
fn farthest(start: usize, equations: &[Equation], readers: &[Vec<usize>]) -> usize {
    let (mut level, mut is_seen) = (vec![start], vec![false; equations.len()]);
    is_seen[start] = true;
    loop {
        let through = level.iter().flat_map(|&index| &equations[index].variables).map(|&j| &readers[j]);
        let neighbours = through.filter(|readers| readers.len() <= 2 * WIDEST_FRONT).flatten().copied();
        let next: Vec<_> =
            neighbours.filter(|&index| !std::mem::replace(&mut is_seen[index], true)).collect();
        if next.is_empty() {
            return level.into_iter().min_by_key(|&index| equations[index].variables.len()).unwrap_or(start);
        }
        level = next;
    }
}

/// Solves whatever equation has one unknown left. Where none has, it guesses a variable of the
/// equation with the fewest.
fn plan(system: &System, equations: &[Equation], readers: &[Vec<usize>], start: usize) -> Option<Plan> {
    let n = equations.len();
    let mut plan = Plan { stages: Vec::new(), tears: Vec::new(), last_guess: 0, last_use: vec![0; n] };
    let mut unknowns: Vec<_> = equations.iter().map(|equation| equation.variables.len()).collect();
    let mut ready: VecDeque<_> = (0..n).filter(|&index| unknowns[index] <= 1).collect();
    let (mut is_known, mut known) = (vec![false; n], 0);
    while known < n || !ready.is_empty() {
        let unknown_in = |index: usize| equations[index].variables.iter().copied().filter(|&j| !is_known[j]);
        let stage = if let Some(index) = ready.pop_front() {
            equations[index].variables.iter().for_each(|&j| plan.last_use[j] = plan.stages.len());
            unknown_in(index).next().map_or(Stage::Check(index), |variable| {
                let is_explicit = is_explicit(system, &equations[index], variable);
                Stage::Solve { equation: index, variable, is_explicit }
            })
        } else {
            let is_begun =
                |index: usize| index == start || unknowns[index] < equations[index].variables.len();
            let open = (0..n).filter(|&index| unknowns[index] > 1);
            let index = open.min_by_key(|&index| (!is_begun(index), unknowns[index], index != start))?;
            // An explicit variable is better solved for, and so is one that leads further along.
            let preference = |&j: &usize| (is_explicit(system, &equations[index], j), readers[j].len());
            let variable =
                unknown_in(index).min_by_key(preference).filter(|_| plan.tears.len() < MOST_TEARS)?;
            plan.tears.push(variable);
            plan.last_guess = plan.stages.len();
            Stage::Guess(variable)
        };
        plan.stages.push(stage);
        if let Stage::Guess(variable) | Stage::Solve { variable, .. } = stage {
            (is_known[variable], known) = (true, known + 1);
            for &index in &readers[variable] {
                unknowns[index] -= 1;
                ready.extend((unknowns[index] == 1).then_some(index));
            }
        }
    }
    (!plan.tears.is_empty() && has_narrow_front(&plan)).then_some(plan)
}

fn is_explicit(system: &System, equation: &Equation, variable: usize) -> bool {
    let reads = |node: NodeId| system.nodes()[node].operands().any(|operand| operand == variable);
    matches!(system.nodes()[equation.residual], Op::Sum(..))
        && equation.nodes.iter().all(|&node| reads(node) == (node == equation.residual))
}

fn has_narrow_front(plan: &Plan) -> bool {
    let mut front = Vec::new();
    plan.stages.iter().enumerate().all(|(position, stage)| {
        if let Stage::Guess(variable) | Stage::Solve { variable, .. } = *stage {
            front.push(variable);
        }
        front.retain(|&variable| plan.last_use[variable] > position);
        front.len() <= WIDEST_FRONT
    })
}
