//! The current input source has a table, which `UCKeyTranslate` reads.
#![allow(unsafe_code, reason = "calls to Carbon and Core Foundation")]

use crate::Handles;
use std::ffi::{c_ulong, c_void};
use std::ops::Range;

/// `kUCKeyActionDisplay`: what is shown on the key.
const DISPLAY: u16 = 3;
/// `kUCKeyTranslateNoDeadKeysMask`.
const NO_DEAD_KEYS: u32 = 1;

#[link(name = "Carbon", kind = "framework")]
unsafe extern "C" {
    static kTISPropertyUnicodeKeyLayoutData: *const c_void;
    fn TISCopyCurrentKeyboardLayoutInputSource() -> *const c_void;
    fn TISGetInputSourceProperty(source: *const c_void, key: *const c_void) -> *const c_void;
    fn LMGetKbdType() -> u8;
    fn UCKeyTranslate(
        layout: *const c_void,
        key: u16,
        action: u16,
        modifiers: u32,
        keyboard_type: u32,
        options: u32,
        dead_keys: *mut u32,
        room: c_ulong,
        length: *mut c_ulong,
        text: *mut u16,
    ) -> i32;
}

#[link(name = "CoreFoundation", kind = "framework")]
unsafe extern "C" {
    fn CFDataGetBytePtr(data: *const c_void) -> *const c_void;
    fn CFRelease(object: *const c_void);
}

pub(super) fn characters(_: &Handles, scancodes: Range<u32>) -> Option<Vec<Option<char>>> {
    // SAFETY: this is the main thread, as they need. Each pointer is checked, and the source, which
    // owns the table, is released only after that has been read.
    unsafe {
        let source = TISCopyCurrentKeyboardLayoutInputSource();
        if source.is_null() {
            return None;
        }
        let table = TISGetInputSourceProperty(source, kTISPropertyUnicodeKeyLayoutData);
        let found = (!table.is_null()).then(|| {
            let layout = CFDataGetBytePtr(table);
            scancodes.map(|key| character(layout, key as u16)).collect()
        });
        CFRelease(source);
        found
    }
}

/// # Safety
/// `layout` is a `UCKeyboardLayout`.
unsafe fn character(layout: *const c_void, key: u16) -> Option<char> {
    let mut text = [0; 4];
    let mut length = 0;
    // SAFETY: the caller vouches for the layout, and the rest point to locals of the sizes given.
    let status = unsafe {
        UCKeyTranslate(
            layout,
            key,
            DISPLAY,
            0,
            LMGetKbdType().into(),
            NO_DEAD_KEYS,
            &mut 0,
            text.len() as c_ulong,
            &mut length,
            text.as_mut_ptr(),
        )
    };
    char::from_u32(text[0].into()).filter(|_| status == 0 && length == 1)
}
