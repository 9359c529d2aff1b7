//! Wayland sends a keymap's text, and X11 a table. Both name what keys type by keysyms. Of several
//! layouts, this is the first.
#![allow(unsafe_code, reason = "calls to libxkbcommon")]

use crate::{Handles, wayland};
use raw_window_handle::RawWindowHandle;
use std::ops::Range;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::ConnectionExt;
use x11rb::rust_connection::RustConnection;
use xkbcommon_dl::xkb_context_flags::XKB_CONTEXT_NO_DEFAULT_INCLUDES;
use xkbcommon_dl::xkb_keymap_compile_flags::XKB_KEYMAP_COMPILE_NO_FLAGS;
use xkbcommon_dl::xkb_keymap_format::XKB_KEYMAP_FORMAT_TEXT_V1;
use xkbcommon_dl::{XkbCommon, keysyms, xkbcommon_option};

/// XKB numbers a key this much higher than the kernel does.
const KEYCODE_OFFSET: u32 = 8;

pub(super) fn characters(window: &Handles, scancodes: Range<u32>) -> Option<Vec<Option<char>>> {
    let xkb = xkbcommon_option()?;
    let keycodes = scancodes.start + KEYCODE_OFFSET..scancodes.end + KEYCODE_OFFSET;
    let keysyms = match window.window() {
        RawWindowHandle::Wayland(_) => from_keymap(xkb, &wayland::keymap(window)?, keycodes),
        _ => from_server(keycodes),
    };
    Some(
        keysyms?
            .into_iter()
            .map(|keysym| character(xkb, keysym))
            .collect(),
    )
}

fn from_server(keycodes: Range<u32>) -> Option<Vec<u32>> {
    let (connection, _screen) = RustConnection::connect(None).ok()?;
    let first = u8::try_from(keycodes.start).ok()?;
    if first < connection.setup().min_keycode {
        return None;
    }
    let count = u8::try_from(keycodes.len()).ok()?;
    let table = connection
        .get_keyboard_mapping(first, count)
        .ok()?
        .reply()
        .ok()?;
    let row = usize::from(table.keysyms_per_keycode).max(1);
    Some(table.keysyms.into_iter().step_by(row).collect())
}

fn from_keymap(xkb: &XkbCommon, text: &[u8], keycodes: Range<u32>) -> Option<Vec<u32>> {
    // SAFETY: it takes only flags.
    let context = unsafe { (xkb.xkb_context_new)(XKB_CONTEXT_NO_DEFAULT_INCLUDES) };
    if context.is_null() {
        return None;
    }
    // SAFETY: the context is alive, and the pointer and length are a slice's. A keymap keeps its
    // own reference to the context.
    let keymap = unsafe {
        let keymap = (xkb.xkb_keymap_new_from_buffer)(
            context,
            text.as_ptr().cast(),
            text.len(),
            XKB_KEYMAP_FORMAT_TEXT_V1,
            XKB_KEYMAP_COMPILE_NO_FLAGS,
        );
        (xkb.xkb_context_unref)(context);
        keymap
    };
    if keymap.is_null() {
        return None;
    }
    let first_keysym = |keycode| {
        let mut keysyms = std::ptr::null();
        // SAFETY: the keymap is alive, takes any keycode, and points to as many keysyms as it
        // returns.
        unsafe {
            let count = (xkb.xkb_keymap_key_get_syms_by_level)(keymap, keycode, 0, 0, &mut keysyms);
            if count > 0 {
                *keysyms
            } else {
                keysyms::NoSymbol
            }
        }
    };
    let found = keycodes.map(first_keysym).collect();
    // SAFETY: it is not used again.
    unsafe { (xkb.xkb_keymap_unref)(keymap) };
    Some(found)
}

fn character(xkb: &XkbCommon, keysym: u32) -> Option<char> {
    Some(match keysym {
        // A dead key types nothing, but has its accent on it.
        keysyms::dead_grave => '`',
        keysyms::dead_acute => '´',
        keysyms::dead_circumflex => '^',
        keysyms::dead_tilde => '~',
        keysyms::dead_diaeresis => '¨',
        keysyms::dead_cedilla => '¸',
        _ => {
            // SAFETY: it takes any number.
            let code = unsafe { (xkb.xkb_keysym_to_utf32)(keysym) };
            char::from_u32(code).filter(|_| code != 0)?
        }
    })
}
