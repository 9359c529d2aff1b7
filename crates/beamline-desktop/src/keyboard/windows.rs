//! The thread's layout maps a scancode to a virtual key, and that to a character.
#![allow(unsafe_code, reason = "calls to Windows")]

use crate::Handles;
use std::ops::Range;
use windows_sys::Win32::UI::Input::KeyboardAndMouse::{
    MAPVK_VK_TO_CHAR, MAPVK_VSC_TO_VK, MapVirtualKeyW,
};

/// The character is in these bits. The top one marks a dead key.
const CHARACTER: u32 = 0xffff;

/// The letters' keys give Latin ones in every layout, until a press tells otherwise.
pub(super) fn characters(_: &Handles, scancodes: Range<u32>) -> Option<Vec<Option<char>>> {
    let character = |scancode| {
        // SAFETY: both take any number, and give 0 where there is nothing.
        let code =
            unsafe { MapVirtualKeyW(MapVirtualKeyW(scancode, MAPVK_VSC_TO_VK), MAPVK_VK_TO_CHAR) };
        char::from_u32(code & CHARACTER).filter(|_| code != 0)
    };
    Some(scancodes.map(character).collect())
}
