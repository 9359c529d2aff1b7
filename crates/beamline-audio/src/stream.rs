//! Music that is read from its file as it plays.
//!
//! For a sound card, a thread keeps a queue of frames full, and the mixer plays silence if it ever
//! finds that empty. A mixer that a program reads may run at any speed, so it decodes for itself.

use crate::SoundError;
use crate::decode::Decoder;
use crossbeam_queue::ArrayQueue;
use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

/// How far the thread reads ahead, in seconds.
const AHEAD: usize = 2;
/// A file that claims more frames a second gets no longer a queue.
const HIGHEST_RATE: u32 = 192_000;
const NAP: Duration = Duration::from_millis(100);

#[derive(Clone)]
struct Bytes(Arc<dyn AsRef<[u8]> + Send + Sync>);

// They are only ever read, so a panic cannot leave them half changed.
impl std::panic::UnwindSafe for Bytes {}
impl std::panic::RefUnwindSafe for Bytes {}

impl AsRef<[u8]> for Bytes {
    fn as_ref(&self) -> &[u8] {
        (*self.0).as_ref()
    }
}

impl PartialEq for Bytes {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.as_ref() == other.as_ref()
    }
}

impl std::fmt::Debug for Bytes {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} bytes", self.as_ref().len())
    }
}

#[derive(Clone, Debug, PartialEq)]
enum Origin {
    File(Arc<PathBuf>),
    Memory(Bytes),
}

impl Origin {
    fn open(&self) -> Result<Decoder<'static>, SoundError> {
        let opened = match self {
            Self::File(path) => {
                let file = std::fs::File::open(path.as_path());
                Decoder::open(Box::new(
                    file.map_err(|cause| SoundError::in_file(path, cause))?,
                ))
            }
            Self::Memory(bytes) => Decoder::open(Box::new(std::io::Cursor::new(bytes.clone()))),
        };
        opened.map_err(|error| self.blame(error))
    }

    fn blame(&self, error: SoundError) -> SoundError {
        match self {
            Self::File(path) => SoundError::in_file(path, error),
            Self::Memory(_) => error,
        }
    }
}

/// A file that is known to start with sound.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Track {
    origin: Origin,
    rate: u32,
    /// In frames, as is the next.
    length: u64,
    repeat_from: usize,
}

impl Track {
    pub(crate) fn in_file(path: &Path) -> Result<Self, SoundError> {
        Self::check(Origin::File(Arc::new(path.to_owned())))
    }

    pub(crate) fn in_memory(bytes: Arc<dyn AsRef<[u8]> + Send + Sync>) -> Result<Self, SoundError> {
        Self::check(Origin::Memory(Bytes(bytes)))
    }

    fn check(origin: Origin) -> Result<Self, SoundError> {
        let mut decoder = origin.open()?;
        let rate = decoder
            .read(&mut Vec::new())
            .and_then(|rate| rate.ok_or_else(|| SoundError::unusable("it holds no samples")))
            .map_err(|error| origin.blame(error))?;
        Ok(Self {
            origin,
            rate: rate.max(1),
            length: decoder.length.unwrap_or(0),
            repeat_from: 0,
        })
    }

    pub(crate) fn length(&self) -> f32 {
        self.length as f32 / self.rate as f32
    }

    pub(crate) fn repeat_from(&mut self, seconds: f32) {
        self.repeat_from = (f64::from(seconds) * f64::from(self.rate)).round() as usize;
    }

    pub(crate) fn stream(&self, repeats: bool, is_live: bool) -> Stream {
        let reader = Reader {
            track: self.clone(),
            repeats,
            decoder: None,
            decoded: VecDeque::new(),
            to_skip: 0,
            has_pass_given: false,
            is_finished: false,
        };
        let feed = if is_live {
            Feed::Thread(Queue::filled_by(reader))
        } else {
            Feed::Own(Box::new(Mutex::new(reader)))
        };
        Stream {
            rate: self.rate,
            feed,
        }
    }
}

/// A track's frames, over and over if it repeats.
struct Reader {
    track: Track,
    repeats: bool,
    decoder: Option<Decoder<'static>>,
    decoded: VecDeque<[i16; 2]>,
    to_skip: usize,
    /// A pass that gives nothing would be repeated for ever.
    has_pass_given: bool,
    is_finished: bool,
}

impl Reader {
    fn next(&mut self) -> Option<[i16; 2]> {
        while self.decoded.is_empty() && !self.is_finished {
            if let Err(error) = self.decode() {
                log::warn!("the music has stopped: {error}");
                self.is_finished = true;
            }
        }
        self.decoded.pop_front()
    }

    fn decode(&mut self) -> Result<(), SoundError> {
        let origin = &self.track.origin;
        let decoder = match &mut self.decoder {
            Some(decoder) => decoder,
            None => self.decoder.insert(origin.open()?),
        };
        let read = decoder.read(&mut self.decoded);
        if read.map_err(|error| origin.blame(error))?.is_some() {
            // Seeking is not exact in every format, and this is.
            let skipped = self.to_skip.min(self.decoded.len());
            self.decoded.drain(..skipped);
            self.to_skip -= skipped;
            self.has_pass_given |= !self.decoded.is_empty();
        } else {
            let has_given = std::mem::take(&mut self.has_pass_given);
            let skipped_all = !has_given && std::mem::take(&mut self.track.repeat_from) > 0;
            self.is_finished = !(self.repeats && (has_given || skipped_all));
            self.decoder = None;
            self.to_skip = self.track.repeat_from;
        }
        Ok(())
    }
}

/// From the thread to the mixer.
struct Queue {
    frames: ArrayQueue<[i16; 2]>,
    is_finished: AtomicBool,
}

impl Queue {
    fn filled_by(mut reader: Reader) -> Arc<Self> {
        let queue = Arc::new(Self {
            frames: ArrayQueue::new(reader.track.rate.min(HIGHEST_RATE) as usize * AHEAD),
            is_finished: AtomicBool::new(false),
        });
        let own = queue.clone();
        // It outlasts the mixer's use of the queue, so that the mixer never frees it.
        let work = move || {
            while Arc::strong_count(&own) > 1 {
                own.fill(&mut reader);
                std::thread::sleep(NAP);
            }
        };
        let thread = std::thread::Builder::new().name("music".to_owned());
        if let Err(error) = thread.spawn(work) {
            log::warn!("there is no music: {error}");
            queue.is_finished.store(true, Ordering::Release);
        }
        queue
    }

    fn fill(&self, reader: &mut Reader) {
        while !self.frames.is_full() {
            let Some(frame) = reader.next() else {
                self.is_finished.store(true, Ordering::Release);
                return;
            };
            self.frames.force_push(frame);
        }
    }
}

enum Feed {
    Thread(Arc<Queue>),
    /// Nothing else has the lock. It only keeps a mixer safe to share and to unwind through.
    Own(Box<Mutex<Reader>>),
}

/// A track as it plays.
pub(crate) struct Stream {
    rate: u32,
    feed: Feed,
}

impl Stream {
    pub(crate) fn rate(&self) -> u32 {
        self.rate
    }

    /// `None` at the end.
    pub(crate) fn next(&mut self) -> Option<[i16; 2]> {
        match &mut self.feed {
            Feed::Own(reader) => reader
                .get_mut()
                .unwrap_or_else(PoisonError::into_inner)
                .next(),
            Feed::Thread(queue) => {
                let is_finished = queue.is_finished.load(Ordering::Acquire);
                queue.frames.pop().or((!is_finished).then_some([0; 2]))
            }
        }
    }
}

impl std::fmt::Debug for Stream {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Stream({} Hz)", self.rate)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Sound;
    use std::time::Instant;

    #[test]
    fn the_thread_gives_every_frame_in_order_and_ends_with_its_stream() {
        const FILE: &[u8] = include_bytes!("../tests/sine.flac");
        let whole = Sound::decode(FILE).unwrap().frames;
        let mut stream = Track::in_memory(Arc::new(FILE)).unwrap().stream(true, true);
        let Feed::Thread(queue) = &stream.feed else {
            panic!("it has no thread")
        };
        let queue = Arc::downgrade(queue);
        let start = Instant::now();
        let wait_while = |is_early: &dyn Fn() -> bool| {
            while is_early() {
                assert!(start.elapsed() < Duration::from_secs(60));
                std::thread::sleep(Duration::from_millis(5));
            }
        };
        // Twelve times round is several fillings of the queue.
        for expected in whole.repeat(12) {
            wait_while(&|| queue.upgrade().unwrap().frames.is_empty());
            assert_eq!(stream.next(), Some(expected));
        }
        drop(stream);
        wait_while(&|| queue.strong_count() > 0);
    }
}
