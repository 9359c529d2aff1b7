//! What is on the player's keys. Winit tells that only of a key that is pressed.

#[cfg(target_os = "macos")]
mod macos;
#[cfg(not(any(windows, target_os = "macos")))]
mod unix;
#[cfg(windows)]
mod windows;

use crate::Handles;
#[cfg(target_os = "macos")]
use macos::characters;
#[cfg(not(any(windows, target_os = "macos")))]
use unix::characters;
#[cfg(windows)]
use windows::characters;

/// Every system numbers the keys that type below this.
const KEYS: u32 = 128;

/// The keyboard's layout at one moment.
#[derive(Debug)]
pub struct Keyboard {
    /// By scancode.
    characters: Vec<Option<char>>,
}

impl Keyboard {
    /// `None` if the system does not say. Call it on the thread that runs the window's events. It
    /// takes a few milliseconds.
    pub fn read(window: &Handles) -> Option<Self> {
        characters(window, 0..KEYS).map(|characters| Self { characters })
    }

    /// What a key types with no modifier. It is numbered as by winit's `to_scancode`.
    pub fn character(&self, scancode: u32) -> Option<char> {
        *self.characters.get(scancode as usize)?
    }
}
