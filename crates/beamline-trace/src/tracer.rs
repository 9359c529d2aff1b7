//! The ring that takes records off the frame path.

use crate::Record;
use crate::write::{self, Dumps, Sink};
use std::io;
use std::path::PathBuf;
use std::thread::JoinHandle;
use std::time::Duration;

/// Over a minute at 240 frames a second, should the disk stall.
const CAPACITY: usize = 1 << 14;
/// The worker looks this often. Waking it would cost each frame a system call.
const POLL: Duration = Duration::from_millis(100);

/// What a [`Tracer`] writes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TracerConfig {
    /// A `.csv` or `.json` file for the whole run.
    pub file: Option<PathBuf>,
    /// The folder for dumps, which is made when the first is written.
    pub dump_folder: PathBuf,
    /// A frame longer than this many milliseconds is dumped, with those around it.
    pub hitch_ms: Option<f32>,
}

/// What goes through the ring.
#[derive(Debug)]
struct Entry {
    record: Record,
    wants_dump: bool,
}

/// Takes a record for each frame, with no allocation, lock or I/O. A worker thread does the rest.
#[derive(Debug)]
pub struct Tracer {
    ring: rtrb::Producer<Entry>,
    worker: JoinHandle<io::Result<()>>,
    wants_dump: bool,
    lost: u64,
}

impl Tracer {
    /// Opens the file, if any, and starts the worker.
    pub fn start(config: TracerConfig) -> io::Result<Self> {
        let sink = config.file.as_deref().map(write::create).transpose()?;
        let (ring, records) = rtrb::RingBuffer::new(CAPACITY);
        let dumps = Dumps::new(config.dump_folder, config.hitch_ms);
        let worker = std::thread::Builder::new()
            .name("trace".to_owned())
            .spawn(move || work(records, sink, dumps))?;
        Ok(Self {
            ring,
            worker,
            wants_dump: false,
            lost: 0,
        })
    }

    /// Adds a frame. If the worker has fallen a whole ring behind, the frame is counted as lost.
    pub fn push(&mut self, record: &Record) {
        let entry = Entry {
            record: *record,
            wants_dump: self.wants_dump,
        };
        match self.ring.push(entry) {
            Ok(()) => self.wants_dump = false,
            Err(_) => self.lost += 1,
        }
    }

    /// Has the frames around the next one dumped.
    pub fn request_dump(&mut self) {
        self.wants_dump = true;
    }

    /// Writes what is left, and says whether the file is whole.
    pub fn finish(self) -> io::Result<()> {
        let Self {
            ring, worker, lost, ..
        } = self;
        drop(ring);
        worker.thread().unpark();
        if lost > 0 {
            log::warn!("the trace lacks {lost} frames that came faster than they could be written");
        }
        worker
            .join()
            .unwrap_or_else(|_| Err(io::Error::other("the trace's thread panicked")))
    }
}

/// The worker's loop, which ends when the tracer is gone.
fn work(
    mut records: rtrb::Consumer<Entry>,
    sink: Option<Box<dyn Sink>>,
    mut dumps: Dumps,
) -> io::Result<()> {
    let mut file = TraceFile {
        sink,
        outcome: Ok(()),
    };
    loop {
        // Asked first, so that no record can arrive after the last look.
        let is_last = records.is_abandoned();
        while let Ok(Entry { record, wants_dump }) = records.pop() {
            dumps.add(&record, wants_dump);
            file.attempt(|sink| sink.write(&record));
        }
        if is_last {
            dumps.finish();
            file.attempt(|sink| sink.finish());
            return file.outcome;
        }
        file.attempt(|sink| sink.flush());
        std::thread::park_timeout(POLL);
    }
}

/// The file for the whole run, if there is one. It is given up at its first error.
struct TraceFile {
    sink: Option<Box<dyn Sink>>,
    outcome: io::Result<()>,
}

impl TraceFile {
    fn attempt(&mut self, write: impl FnOnce(&mut dyn Sink) -> io::Result<()>) {
        if let Some(sink) = &mut self.sink
            && let Err(error) = write(sink.as_mut())
        {
            log::warn!("the trace stops here: {error}");
            self.sink = None;
            self.outcome = Err(error);
        }
    }
}
