//! `allroots-task` 0.1.1.

use std::fmt::Debug;
use std::future::Future;
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_step::step::Stop;
use allroots_task::{Meter, Task};

mod meter {
    use super::*;
    async fn spend(this: &Meter, work: usize) { Meter::spend(this, work).await }
    fn spent(this: &Meter) -> u64 { Meter::spent(this) }
    implements!([] Meter => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod task {
    use super::*;
    fn new<'a, T, F: Future<Output = T> + Send + 'a>(computation: impl FnOnce(Meter) -> F) -> Task<'a, T> { <Task<'a, T>>::new(computation) }
    fn advance<'a, T>(this: &mut Task<'a, T>, until: u64, stop: &Stop) { <Task<'a, T>>::advance(this, until, stop) }
    fn finish<'a, T>(this: Task<'a, T>, most_work: u64, stop: &Stop) -> Option<T> { <Task<'a, T>>::finish(this, most_work, stop) }
    fn work<'a, T>(this: &Task<'a, T>) -> u64 { <Task<'a, T>>::work(this) }
    fn result<'s, 'a, T>(this: &'s Task<'a, T>) -> Option<&'s T> { <Task<'a, T>>::result(this) }
    implements!(['a, T: Send] Task<'a, T> => Send);
    implements!(['a, T: Unpin] Task<'a, T> => Unpin);
    implements!(['a, T: Debug] Task<'a, T> => Debug);
}

mod re_exports {
    const _: fn(allroots_task::Stop) -> allroots_step::step::Stop = |same| same;
}
