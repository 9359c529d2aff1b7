//! The game's music and effects, measured from the mixer's samples. `docs/music.md` lists the
//! measures. With `--nocapture`, each test prints its figures.
#![allow(clippy::unwrap_used, reason = "test helpers")]

mod fight;
mod following;
mod format;
mod harmony;
mod mix;
mod spectrogram;
mod structure;
mod studio;
