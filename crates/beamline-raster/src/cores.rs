//! Keeping helpers off the core of the thread that they help.
//!
//! Linux may wake a thread on its waker's core though another is idle, and nearly always does in a
//! virtual machine. It moves it only after some milliseconds, by when the frame is over, and was
//! drawn no faster than by one thread.

#[cfg(target_os = "linux")]
pub(crate) use linux::Cores;
#[cfg(not(target_os = "linux"))]
pub(crate) use other::Cores;

#[cfg(target_os = "linux")]
mod linux {
    use rustix::thread::{CpuSet, Pid, gettid, sched_getaffinity, sched_getcpu, sched_setaffinity};

    pub(crate) struct Cores {
        helpers: Vec<Pid>,
        /// The one that they are being kept off.
        taken: Option<usize>,
    }

    impl Cores {
        pub(crate) fn new(threads: usize) -> Self {
            Self {
                helpers: Vec::with_capacity(threads),
                taken: None,
            }
        }

        /// Adds the calling thread, which must outlive every call of [`Self::take_mine`].
        pub(crate) fn enrol(&mut self) {
            self.helpers.push(gettid());
            self.taken = None;
        }

        /// Leaves the helpers every core that the calling thread may use, but the one that it is
        /// on.
        pub(crate) fn take_mine(&mut self) {
            let mine = sched_getcpu();
            if self.taken.replace(mine) == Some(mine) || mine >= CpuSet::MAX_CPU {
                return;
            }
            let Ok(mut others) = sched_getaffinity(None) else {
                return;
            };
            others.unset(mine);
            for &helper in &self.helpers {
                // It fails if there is no other, and then nothing is lost.
                let _ = sched_setaffinity(Some(helper), &others);
            }
        }
    }

    #[test]
    fn a_helper_may_use_every_core_but_one() {
        let all = sched_getaffinity(None).unwrap().count();
        let cores = std::sync::Mutex::new(Cores::new(2));
        let both = std::sync::Barrier::new(2);
        std::thread::scope(|scope| {
            let helper = scope.spawn(|| {
                cores.lock().unwrap().enrol();
                both.wait();
                both.wait();
                sched_getaffinity(None).unwrap().count()
            });
            both.wait();
            cores.lock().unwrap().take_mine();
            both.wait();
            assert_eq!(helper.join().unwrap(), (all - 1).max(1));
        });
        assert_eq!(sched_getaffinity(None).unwrap().count(), all);
    }
}

#[cfg(not(target_os = "linux"))]
mod other {
    pub(crate) struct Cores;

    impl Cores {
        pub(crate) fn new(_threads: usize) -> Self {
            Self
        }

        pub(crate) fn enrol(&mut self) {}

        pub(crate) fn take_mine(&mut self) {}
    }
}
