//! The queue of captured frames, and the worker that empties it.

use super::sink::{Job, Sink};
use crate::render::Readback;
use crate::{App, Error};
use crossbeam_queue::ArrayQueue;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{JoinHandle, Thread};
use std::time::Duration;

const QUEUE_LENGTH: usize = 16;
/// How often a headless run looks for room in a full queue.
const ROOM_POLL: Duration = Duration::from_millis(1);

struct Shared {
    jobs: ArrayQueue<Job>,
    /// Locked by whichever one thread encodes.
    sink: Mutex<Sink>,
    /// With nobody playing, a full queue is waited for.
    is_offline: bool,
    is_recording: AtomicBool,
    is_closing: AtomicBool,
    /// The frames of the recording so far, the dropped ones included.
    offered: AtomicU64,
}

impl Shared {
    fn sink(&self) -> MutexGuard<'_, Sink> {
        self.sink.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn encode(&self, job: &Job) {
        puffin::profile_function!();
        if !self.sink().save(job) {
            self.is_recording.store(false, Ordering::Relaxed);
        }
    }
}

/// The render thread's end of the capture system.
#[derive(Clone)]
pub(crate) struct CaptureQueue {
    shared: Arc<Shared>,
    /// `None` on the synchronous path.
    worker: Option<Thread>,
}

impl CaptureQueue {
    pub(crate) fn is_recording(&self) -> bool {
        self.shared.is_recording.load(Ordering::Relaxed)
    }

    /// Whether a frame can be pushed. Offline, it waits until one can.
    pub(crate) fn make_room(&self) -> bool {
        while self.shared.is_offline && self.shared.jobs.is_full() {
            std::thread::sleep(ROOM_POLL);
        }
        !self.shared.jobs.is_full()
    }

    pub(crate) fn count_dropped(&self) {
        self.shared.offered.fetch_add(1, Ordering::Relaxed);
    }

    pub(crate) fn push(&self, frame: Readback, is_screenshot: bool) {
        let number = if self.is_recording() {
            Some(self.shared.offered.fetch_add(1, Ordering::Relaxed))
        } else {
            None
        };
        let job = Job {
            frame,
            number,
            is_screenshot,
        };
        match &self.worker {
            Some(worker) => {
                // There was room. Were there none, the frame would show as dropped in the count.
                let _ = self.shared.jobs.push(job);
                worker.unpark();
            }
            None => self.shared.encode(&job),
        }
    }
}

pub(crate) struct CaptureSystem {
    queue: CaptureQueue,
    worker: Option<JoinHandle<()>>,
}

impl CaptureSystem {
    /// Opens the capture's file and starts the worker now, so that the first captured frame pays
    /// for neither.
    pub(crate) fn start(app: &App) -> Result<Self, Error> {
        let shared = Arc::new(Shared {
            jobs: ArrayQueue::new(QUEUE_LENGTH),
            sink: Mutex::new(Sink::open(app)?),
            is_offline: app.flags.headless,
            is_recording: AtomicBool::new(app.flags.capture.is_some()),
            is_closing: AtomicBool::new(false),
            offered: AtomicU64::new(0),
        });
        let worker = start_worker(shared.clone());
        let queue = CaptureQueue {
            shared,
            worker: worker.as_ref().map(|worker| worker.thread().clone()),
        };
        Ok(Self { queue, worker })
    }

    pub(crate) fn queue(&self) -> CaptureQueue {
        self.queue.clone()
    }

    /// Encodes what is queued, and says whether the recording is whole. Calling it again does
    /// nothing.
    pub(crate) fn finish(&mut self) -> Result<(), Error> {
        let shared = &self.queue.shared;
        if shared.is_closing.swap(true, Ordering::AcqRel) {
            return Ok(());
        }
        if let Some(worker) = self.worker.take() {
            worker.thread().unpark();
            // A panic there has been printed already, and shows in the count.
            let _ = worker.join();
        }
        shared.sink().finish(shared.offered.load(Ordering::Relaxed))
    }
}

impl Drop for CaptureSystem {
    fn drop(&mut self) {
        let _ = self.finish();
    }
}

/// `None` leaves the synchronous path: on request, or because there is no thread to be had.
fn start_worker(shared: Arc<Shared>) -> Option<JoinHandle<()>> {
    if std::env::var_os("BEAMLINE_CAPTURE_ASYNC").is_some_and(|value| value == "0") {
        return None;
    }
    let thread = std::thread::Builder::new().name("capture".to_owned());
    thread.spawn(move || work(&shared)).ok()
}

fn work(shared: &Shared) {
    loop {
        let is_last = shared.is_closing.load(Ordering::Acquire);
        while let Some(job) = shared.jobs.pop() {
            shared.encode(&job);
        }
        if is_last {
            return;
        }
        std::thread::park();
    }
}
