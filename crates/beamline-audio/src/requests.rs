//! The queues from a game to its mixer.

use crate::levels::Volumes;
use crate::playing::Playing;
use crate::{Song, Tone};
use crossbeam_queue::ArrayQueue;

/// What the game has asked for and the mixer has not yet taken. A full queue forgets its oldest
/// entry.
#[derive(Debug)]
pub(crate) struct Requests {
    pub(crate) tones: ArrayQueue<Tone>,
    pub(crate) sounds: ArrayQueue<Playing>,
    pub(crate) song: ArrayQueue<Option<Song>>,
    pub(crate) volumes: ArrayQueue<Volumes>,
}

impl Default for Requests {
    fn default() -> Self {
        Self {
            tones: ArrayQueue::new(128),
            sounds: ArrayQueue::new(32),
            // Of these, only the latest matters.
            song: ArrayQueue::new(1),
            volumes: ArrayQueue::new(1),
        }
    }
}
