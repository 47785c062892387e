//! Long work that neither holds the GIL nor keeps Ctrl-C waiting.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use allroots::Stop;
use pyo3::prelude::*;

const BETWEEN_CHECKS: Duration = Duration::from_millis(50);

/// That of a main thread on Linux, where the command runs the same code.
const STACK_BYTES: usize = 8 << 20;

/// Runs `work` on a thread of its own, while this one lets Python handle signals.
///
/// If a handler raises, the stop is cancelled and the exception is returned at once. The thread is left to
/// wind down; it never touches Python.
pub(crate) fn interruptibly<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(Stop) -> T + Send + 'static,
) -> PyResult<T> {
    Job::start(work)?.wait(py)
}

/// The same, for work whose result is worth having when it is cut short. It waits for that result, and
/// returns the exception with it. Only a second exception ends the wait.
pub(crate) fn to_its_stop<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(Stop) -> T + Send + 'static,
) -> PyResult<(T, Option<PyErr>)> {
    let mut job = Job::start(work)?;
    match job.wait(py) {
        Ok(result) => Ok((result, None)),
        Err(interruption) => Ok((job.wait(py)?, Some(interruption))),
    }
}

/// Work under way on another thread.
struct Job<T> {
    stop: Stop,
    /// The result, or the panic that took its place.
    receiver: Receiver<thread::Result<T>>,
}

impl<T: Send + 'static> Job<T> {
    fn start(work: impl FnOnce(Stop) -> T + Send + 'static) -> PyResult<Self> {
        let (stop, (sender, receiver)) = (Stop::new(), mpsc::channel());
        let its_stop = stop.clone();
        thread::Builder::new()
            .name("allroots".to_owned())
            .stack_size(STACK_BYTES)
            .spawn(move || drop(sender.send(catch_unwind(AssertUnwindSafe(|| work(its_stop))))))?;
        Ok(Self { stop, receiver })
    }

    /// Gives the result; or else, having cancelled the stop, what a signal handler raised.
    fn wait(&mut self, py: Python<'_>) -> PyResult<T> {
        py.detach(move || {
            let job = self;
            loop {
                match job.receiver.recv_timeout(BETWEEN_CHECKS) {
                    Ok(result) => return Ok(result.unwrap_or_else(|panic| resume_unwind(panic))),
                    Err(RecvTimeoutError::Timeout) => {
                        // A daemon thread may still be here when the interpreter has shut down.
                        let handled = Python::try_attach(|py| py.check_signals());
                        handled.unwrap_or(Ok(())).inspect_err(|_| job.stop.cancel())?;
                    }
                    Err(RecvTimeoutError::Disconnected) => unreachable!("the thread sends before it ends"),
                }
            }
        })
    }
}
