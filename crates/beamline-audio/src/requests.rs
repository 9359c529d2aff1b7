//! The queues from a game to its mixer.

use crate::follower::{Follower, Steering};
use crate::knobs::Knobs;
use crate::levels::Volumes;
use crate::performance::Performance;
use crate::source::Source;
use crate::{Room, Tone};
use crossbeam_queue::ArrayQueue;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

/// This many handles can be in use before making one allocates.
const SPARE_KNOBS: usize = 64;

/// Part of an effect. Only the mixer knows the rate to make a tone at.
#[derive(Debug)]
pub(crate) enum Start {
    FixedTone(Tone, Steering),
    SteeredTone {
        tone: Tone,
        /// The seconds after which it starts again, if it does.
        period: Option<f32>,
        follower: Follower,
    },
    Recording(Source),
}

/// A [`Start`], and how many times all effects had been stopped before it.
pub(crate) type Dated = (u32, Start);

/// What takes the place of the song that is playing.
#[derive(Debug)]
pub(crate) struct SongChange {
    pub(crate) song: Option<NewSong>,
    /// The seconds over which the old one fades out. With none, its notes die away as usual.
    pub(crate) fade: Option<f32>,
}

#[derive(Debug)]
pub(crate) struct NewSong {
    pub(crate) knobs: Arc<Knobs>,
    pub(crate) room: Room,
    pub(crate) performance: Option<Performance>,
    pub(crate) recording: Option<Source>,
}

/// What the game has asked for and the mixer has not yet taken. A full queue forgets its oldest
/// entry.
#[derive(Debug)]
pub(crate) struct Requests {
    pub(crate) listener: Listener,
    pub(crate) fixed: ArrayQueue<Dated>,
    /// A loop must not be pushed out by a flood of brief effects.
    pub(crate) steered: ArrayQueue<Dated>,
    pub(crate) stops: AtomicU32,
    pub(crate) song: ArrayQueue<SongChange>,
    pub(crate) volumes: ArrayQueue<Volumes>,
    pub(crate) room: ArrayQueue<Room>,
    spare_knobs: ArrayQueue<Arc<Knobs>>,
}

/// What reads the mixer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Listener {
    Nothing,
    /// It cannot wait.
    #[cfg_attr(not(feature = "device"), allow(dead_code))]
    Device,
    /// It may read faster than real time.
    Program,
}

impl Requests {
    pub(crate) fn new(listener: Listener) -> Self {
        let spare_knobs = ArrayQueue::new(SPARE_KNOBS);
        while spare_knobs.push(Arc::default()).is_ok() {}
        Self {
            listener,
            fixed: ArrayQueue::new(160),
            steered: ArrayQueue::new(64),
            stops: AtomicU32::new(0),
            // Of these, only the latest matters.
            song: ArrayQueue::new(1),
            volumes: ArrayQueue::new(1),
            room: ArrayQueue::new(1),
            spare_knobs,
        }
    }

    pub(crate) fn dated(&self, start: Start) -> Dated {
        (self.stops.load(Ordering::Acquire), start)
    }

    /// Knobs at their first settings. Those that nothing else holds any more are used again.
    pub(crate) fn fresh_knobs(&self) -> Arc<Knobs> {
        for _ in 0..SPARE_KNOBS {
            let Some(mut knobs) = self.spare_knobs.pop() else {
                break;
            };
            let is_free = Arc::get_mut(&mut knobs).map(std::mem::take).is_some();
            self.spare_knobs.force_push(knobs.clone());
            if is_free {
                return knobs;
            }
        }
        Arc::default()
    }
}

impl Default for Requests {
    fn default() -> Self {
        Self::new(Listener::Nothing)
    }
}
