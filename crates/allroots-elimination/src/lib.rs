//! Every real solution of a polynomial system with exact coefficients, by elimination. Multiple roots, roots on
//! a bound and roots too close for doubles are all decided, and the variables need no bounds.
//!
//! ```
//! use allroots_elimination::Elimination;
//! use allroots_model::step::Stop;
//! use allroots_model::{Builder, Status};
//! use allroots_polynomial::PolynomialSystem;
//!
//! // A parabola that touches a circle in two points.
//! let builder = Builder::new();
//! let (x, y) = (builder.variable("x", -9, 9), builder.variable("y", -9, 9));
//! builder.equal(x * x + y * y, 1);
//! builder.equal(4 * y, 4 * x * x - 5);
//! let (system, stop) = (builder.build()?, Stop::new());
//!
//! let form = PolynomialSystem::new(&system, 10_000, &stop)?;
//! let mut elimination = Elimination::new(&system, form.into(), |_| false).unwrap();
//! elimination.advance(1_000_000_000, &stop);
//! assert_eq!(elimination.count(), Some(4));
//! let roots = elimination.answer().unwrap();
//! assert!(roots.len() == 2 && roots.iter().all(|root| root.status == Status::Unique));
//! assert!(roots[0].enclosure[1].contains(-0.5));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Primes only propose, and whole numbers prove:
//!
//! | step | modulo primes | exactly | what is then proved |
//! | --- | --- | --- | --- |
//! | Basis | F4 finds the reductions that do not end in zero | Only those are repeated | Each member vanishes at every zero, which bounds their count |
//! | Eliminant | The minimal polynomial of a linear form | It annihilates the matrix of that form | Each real zero is one of a list of points |
//! | Existence | | Buchberger's criterion, unless the caller has a cheaper proof | Each of those points is a zero |
//!
//! With one unknown, the eliminant is the greatest common divisor of the equations.

mod decide;
mod groebner;
mod quotient;
mod zeros;

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};

use allroots_model::step::Stop;
use allroots_model::{Decimal, Solution, System};
use allroots_polynomial::PolynomialSystem;
use allroots_task::Task;
use decide::{Request, decide};

/// The work that [`solutions_in`] may spend on multiplying out, and on all that follows.
const MOST_EXPANSION_WORK: u64 = 50_000_000;
const MOST_WORK: u64 = 60_000_000_000;

/// An elimination that runs in slices of counted work.
#[derive(Debug)]
pub struct Elimination {
    task: Task<'static, Option<Vec<Solution>>>,
    progress: Arc<Progress>,
}

/// What is known before the end.
#[derive(Debug, Default)]
struct Progress {
    /// Set once the zeros seem to be few enough.
    promise: OnceLock<()>,
    count: OnceLock<usize>,
    forecast: AtomicU64,
}

impl Elimination {
    /// Prepares to solve `system`, whose polynomial form is `form`. `None` unless the coefficients are exact, and
    /// there are at least as many equations as unknowns.
    ///
    /// `confirm` may save the last step. It is shown a root, and says whether it can prove that the equations
    /// have a zero which that root [isolates](Solution::isolation). It is always right to say no.
    pub fn new(
        system: &System,
        form: Arc<PolynomialSystem>,
        mut confirm: impl FnMut(&Solution) -> bool + Send + 'static,
    ) -> Option<Self> {
        let (system, progress) = (system.clone(), Arc::new(Progress::default()));
        let shared = progress.clone();
        is_suitable(&form).then(|| {
            let task = Task::new(|meter| async move {
                decide(&system, &form, Request::default(), &shared, &mut confirm, &meter).await
            });
            Self { task, progress }
        })
    }

    /// Goes on until it ends, its [`work`](Self::work) reaches `until`, or `stop` is raised.
    pub fn advance(&mut self, until: u64, stop: &Stop) {
        self.task.advance(until, stop);
    }

    /// The work so far, in units of about a nanosecond.
    pub fn work(&self) -> u64 {
        self.task.work()
    }

    /// Whether it is expected to end with an answer, since the zeros are few modulo a prime. That proves nothing, but
    /// is known after a small part of the work.
    pub fn is_promising(&self) -> bool {
        self.progress.promise.get().is_some()
    }

    /// A low guess at the [`work`](Self::work) in all that a [`count`](Self::count) takes, or 0 while there is none.
    #[doc(hidden)]
    pub fn forecast(&self) -> u64 {
        self.progress.forecast.load(Relaxed)
    }

    /// A proved bound on the number of complex zeros of the polynomials at which no denominator vanishes. It is
    /// known long before the answer.
    pub fn count(&self) -> Option<usize> {
        self.progress.count.get().copied()
    }

    /// Every solution of the system, once it is known. A root is only `Boundary` where a bound or an inequality
    /// is not algebraic, and doubles cannot tell on which side of it the root lies. On the edge of such a domain,
    /// it is undecided.
    pub fn answer(&self) -> Option<&[Solution]> {
        self.task.result()?.as_deref()
    }

    /// Whether it has ended without an answer, as when the complex zeros are infinitely or very many.
    pub fn has_given_up(&self) -> bool {
        self.task.result().is_some_and(Option::is_none)
    }
}

fn is_suitable(form: &PolynomialSystem) -> bool {
    form.is_exact() && (1..=form.equations().len()).contains(&form.unknowns().len())
}

/// Every solution of `system` in a closed box, each with a [precise](Solution::precise) box of this many digits
/// if that is asked for. `None` if elimination does not apply, takes too long, or is stopped.
#[doc(hidden)]
pub fn solutions_in(
    system: &System,
    region: &[[Decimal; 2]],
    digits: Option<usize>,
    stop: &Stop,
) -> Option<Vec<Solution>> {
    let form = PolynomialSystem::new(system, MOST_EXPANSION_WORK, stop).ok().filter(is_suitable)?;
    let request = Request { region: Some(region), digits };
    let task = Task::new(|meter| async move {
        decide(system, &form, request, &Progress::default(), &mut |_| false, &meter).await
    });
    task.finish(MOST_WORK, stop).flatten().filter(|found| found.iter().all(Solution::is_root))
}
