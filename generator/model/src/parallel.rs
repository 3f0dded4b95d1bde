//! A parallel map on scoped threads. A thread pool would add to the build of every user of the macro.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// Returns `job(0)` to `job(count - 1)`, in order.
pub fn map<T: Send + Sync>(count: usize, job: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let results: Vec<OnceLock<T>> = (0..count).map(|_| OnceLock::new()).collect();
    let next = AtomicUsize::new(0);
    run_on_threads(count, &|| {
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(slot) = results.get(index) else { break };
            slot.get_or_init(|| job(index));
        }
    });
    results.into_iter().filter_map(OnceLock::into_inner).collect()
}

fn run_on_threads(most: usize, work: &(dyn Fn() + Sync)) {
    static CORES: OnceLock<usize> = OnceLock::new();
    let cores = *CORES.get_or_init(|| thread::available_parallelism().map_or(1, usize::from));
    thread::scope(|scope| {
        for _ in 1..cores.min(most) {
            // Where no thread can be had, this one does all the work.
            drop(thread::Builder::new().spawn_scoped(scope, work));
        }
        work();
    });
}
