//! A room, as a game describes it.

use crate::levels::within;

/// In seconds.
pub(super) const LONGEST_ECHO: f32 = 2.0;
const SHORTEST_ECHO: f32 = 0.01;
const MOST_FEEDBACK: f32 = 0.95;
const SHORTEST_REVERB: f32 = 0.1;
const LONGEST_REVERB: f32 = 30.0;

/// An echo and a reverb. Effects have [one](crate::Audio::set_room), and each song
/// [its own](crate::Song::in_room). A sound is heard in them only as far as it is sent there, by
/// [`Tone::echo`](crate::Tone::echo), [`Tone::reverb`](crate::Tone::reverb) or the same on an
/// [`Effect`](crate::Effect).
///
/// ```
/// # use beamline_audio::*;
/// # let (audio, _mixer) = Audio::with_mixer(48_000);
/// audio.set_room(Room::DEFAULT.reverb(4.0, 0.3));
/// audio.play(&Tone::new(Wave::Sine, 1200.0, 0.05).reverb(0.6));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Room {
    pub(super) echo_seconds: f32,
    pub(super) feedback: f32,
    pub(super) reverb_seconds: f32,
    pub(super) damping: f32,
}

impl Room {
    /// An echo of 0.31 s with a feedback of 0.3, and a reverb of 1.8 s with a damping of 0.5.
    pub const DEFAULT: Self = Self {
        echo_seconds: 0.31,
        feedback: 0.3,
        reverb_seconds: 1.8,
        damping: 0.5,
    };

    /// Sets the echo, which crosses from side to side: the seconds between repeats, up to 2, and
    /// each one's level as a share of the one before, up to 0.95.
    pub const fn echo(self, seconds: f32, feedback: f32) -> Self {
        Self {
            echo_seconds: within(seconds, SHORTEST_ECHO, LONGEST_ECHO),
            feedback: within(feedback, 0.0, MOST_FEEDBACK),
            ..self
        }
    }

    /// Sets the reverb: the seconds in which it falls by 60 dB, up to 30, and how much sooner its
    /// treble does, from 0 to 1.
    pub const fn reverb(self, seconds: f32, damping: f32) -> Self {
        Self {
            reverb_seconds: within(seconds, SHORTEST_REVERB, LONGEST_REVERB),
            damping: within(damping, 0.0, 1.0),
            ..self
        }
    }
}

impl Default for Room {
    fn default() -> Self {
        Self::DEFAULT
    }
}
