//! The threads that share a frame's work with the one that asks for it.
//!
//! This is not rayon, which allocates as jobs come from outside and leaves their sender idle. Nor
//! does the sender here wait for a helper that the system has not run yet: it does the work itself.

use crate::cores::Cores;
use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

/// A thread takes about this long to wake, so within a frame it waits this long before it sleeps.
const PATIENCE: Duration = Duration::from_micros(500);

/// It is given the number of the thread that runs it, where the caller's is 0.
type Job<'a> = &'a (dyn Fn(usize) + Sync);

/// The parts of a picture, from the top down.
pub(crate) trait Tasks: DoubleEndedIterator + Send {}

impl<T: DoubleEndedIterator + Send> Tasks for T {}

/// One of something for each thread of a pool.
pub(crate) struct PerThread<T>(Vec<Mutex<T>>);

impl<T> PerThread<T> {
    pub(crate) fn new<E>(threads: usize, make: impl Fn() -> Result<T, E>) -> Result<Self, E> {
        let all = (0..threads).map(|_| make().map(Mutex::new));
        all.collect::<Result<_, E>>().map(Self)
    }

    pub(crate) fn iter_mut(&mut self) -> impl ExactSizeIterator<Item = &mut T> {
        self.0
            .iter_mut()
            .map(|one| one.get_mut().unwrap_or_else(PoisonError::into_inner))
    }
}

pub(crate) struct Pool {
    shared: Arc<Shared>,
    helpers: Vec<JoinHandle<()>>,
}

struct Shared {
    cores: Mutex<Cores>,
    state: Mutex<State>,
    wake: Condvar,
    left: Condvar,
    /// Goes up whenever helpers have something to look at. It changes only under the lock.
    round: AtomicU64,
    /// How many helpers are in the job. It changes only under the lock.
    inside: AtomicUsize,
    /// Whether another job will come soon.
    is_in_frame: AtomicBool,
}

#[derive(Default)]
struct State {
    job: Option<Job<'static>>,
    panic: Option<Box<dyn Any + Send>>,
    should_quit: bool,
}

impl Pool {
    /// A pool of this many threads with the caller's, or as many as the system gives.
    pub(crate) fn new(threads: usize) -> Self {
        let shared = Arc::new(Shared {
            cores: Mutex::new(Cores::new(threads)),
            state: Mutex::default(),
            wake: Condvar::new(),
            left: Condvar::new(),
            round: AtomicU64::new(0),
            inside: AtomicUsize::new(0),
            is_in_frame: AtomicBool::new(false),
        });
        let mut helpers = Vec::new();
        for number in 1..threads {
            let shared = shared.clone();
            let thread = std::thread::Builder::new().name("raster".to_owned());
            match thread.spawn(move || shared.help(number)) {
                Ok(helper) => helpers.push(helper),
                Err(error) => {
                    log::warn!("drawing with fewer threads, since one cannot start: {error}");
                    break;
                }
            }
        }
        Self { shared, helpers }
    }

    pub(crate) fn threads(&self) -> usize {
        self.helpers.len() + 1
    }

    /// Wakes the helpers, and has them stay awake between the jobs of `frame`.
    pub(crate) fn during<T>(&mut self, frame: impl FnOnce(&mut Self) -> T) -> T {
        lock(&self.shared.cores).take_mine();
        self.shared.is_in_frame.store(true, Ordering::Relaxed);
        self.shared.announce(|_| ());
        let result = frame(self);
        self.shared.is_in_frame.store(false, Ordering::Relaxed);
        result
    }

    /// Does `work` on each task, in any order and on any thread.
    pub(crate) fn each<Task>(
        &mut self,
        tasks: impl Tasks<Item = Task>,
        work: impl Fn(Task) + Sync,
    ) {
        self.each_on(tasks, |_, task| work(task));
    }

    /// Likewise, with the thread's own one of `tools`.
    pub(crate) fn each_with<Tool: Send, Task>(
        &mut self,
        tools: &PerThread<Tool>,
        tasks: impl Tasks<Item = Task>,
        work: impl Fn(&mut Tool, Task) + Sync,
    ) {
        self.each_on(tasks, |thread, task| {
            work(&mut lock(&tools.0[thread]), task)
        });
    }

    fn each_on<Task>(&mut self, tasks: impl Tasks<Item = Task>, work: impl Fn(usize, Task) + Sync) {
        let is_alone = self.helpers.is_empty() || matches!(tasks.size_hint(), (_, Some(0 | 1)));
        let tasks = Mutex::new(tasks);
        // Working from both ends, two threads each keep to the half of the picture that is in their
        // own cache.
        let next_task = |thread: usize| match thread % 2 {
            0 => lock(&tasks).next(),
            _ => lock(&tasks).next_back(),
        };
        let job = |thread| {
            while let Some(task) = next_task(thread) {
                work(thread, task);
            }
        };
        if is_alone { job(0) } else { self.share(&job) }
    }

    /// Runs `job` here, and on each helper that comes before it is done.
    fn share(&mut self, job: Job) {
        #[allow(unsafe_code, reason = "lending to a thread that outlives the call")]
        // SAFETY: only the lifetime changes. A helper takes the job under the lock, where it counts
        // itself inside. `close` takes the job away under the lock and waits until none is inside,
        // and is reached even if the job panics. `&mut self` keeps any other job out meanwhile.
        let lent = unsafe { std::mem::transmute::<Job, Job<'static>>(job) };
        self.shared.announce(|state| state.job = Some(lent));
        let own_panic = catch_unwind(AssertUnwindSafe(|| job(0))).err();
        let helpers_panic = self.shared.close();
        if let Some(panic) = own_panic.or(helpers_panic) {
            resume_unwind(panic);
        }
    }
}

impl Shared {
    fn announce(&self, change: impl FnOnce(&mut State)) {
        let mut state = lock(&self.state);
        change(&mut state);
        self.round.fetch_add(1, Ordering::Relaxed);
        drop(state);
        self.wake.notify_all();
    }

    /// Ends the job, and gives the panic of any helper in it.
    fn close(&self) -> Option<Box<dyn Any + Send>> {
        lock(&self.state).job = None;
        let is_busy = || self.inside.load(Ordering::Relaxed) > 0;
        linger_while(is_busy);
        let state = self.left.wait_while(lock(&self.state), |_| is_busy());
        state.unwrap_or_else(PoisonError::into_inner).panic.take()
    }

    /// A helper's whole life.
    fn help(&self, number: usize) {
        lock(&self.cores).enrol();
        let mut seen = 0;
        loop {
            let has_no_news = || self.round.load(Ordering::Relaxed) == seen;
            linger_while(|| has_no_news() && self.is_in_frame.load(Ordering::Relaxed));
            let state = self.wake.wait_while(lock(&self.state), |_| has_no_news());
            let state = state.unwrap_or_else(PoisonError::into_inner);
            seen = self.round.load(Ordering::Relaxed);
            if state.should_quit {
                return;
            }
            let Some(job) = state.job else { continue };
            self.inside.fetch_add(1, Ordering::Relaxed);
            drop(state);

            let panic = catch_unwind(AssertUnwindSafe(|| job(number))).err();
            let mut state = lock(&self.state);
            state.panic = state.panic.take().or(panic);
            self.inside.fetch_sub(1, Ordering::Relaxed);
            drop(state);
            self.left.notify_one();
        }
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        self.shared.announce(|state| state.should_quit = true);
        for helper in self.helpers.drain(..) {
            // It has passed on any panic of its jobs.
            let _ = helper.join();
        }
    }
}

/// Waits for a short while without sleeping, but lets any other thread have the core.
fn linger_while(is_waiting: impl Fn() -> bool) {
    let start = Instant::now();
    while is_waiting() && start.elapsed() < PATIENCE {
        std::thread::yield_now();
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::Barrier;

    #[test]
    fn every_task_is_done_once_before_the_call_returns() {
        let mut pool = Pool::new(5);
        let mut counts = [0; 37];
        for round in 1..=2000 {
            pool.during(|pool| pool.each(counts.iter_mut(), |count| *count += 1));
            assert_eq!(counts, [round; 37]);
        }
    }

    #[test]
    fn a_panic_on_any_thread_reaches_the_caller_and_the_pool_goes_on() {
        let mut pool = Pool::new(2);
        let caller = std::thread::current().id();
        for on_caller in [true, false] {
            let both = Barrier::new(2);
            let work = |_| {
                both.wait();
                assert!(
                    (std::thread::current().id() == caller) != on_caller,
                    "a game's own code"
                );
            };
            assert!(catch_unwind(AssertUnwindSafe(|| pool.each(0..2, work))).is_err());
        }
        let both = Barrier::new(2);
        pool.each(0..2, |_| {
            both.wait();
        });
    }
}
