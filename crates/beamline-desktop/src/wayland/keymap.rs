//! The text of the seat's keymap, which a compositor sends to each new `wl_keyboard`.

use super::guest::{Guest, Unheeded};
use crate::Handles;
use std::fs::File;
use std::os::unix::fs::FileExt;
use wayland_client::globals::GlobalListContents;
use wayland_client::protocol::wl_keyboard::{self, KeymapFormat, WlKeyboard};
use wayland_client::protocol::wl_registry::WlRegistry;
use wayland_client::protocol::wl_seat::{self, Capability, WlSeat};
use wayland_client::{Connection, Dispatch, QueueHandle, WEnum};

/// The first version in which a seat can be released.
const SEAT_VERSION: u32 = 5;
/// Real ones have about 60 kB.
const LONGEST: u32 = 1 << 22;

#[derive(Default)]
struct Heard {
    has_keyboard: bool,
    keymap: Option<Vec<u8>>,
}

/// `None` if there is no keyboard. This costs three round trips.
pub(crate) fn keymap(window: &Handles) -> Option<Vec<u8>> {
    let mut guest = Guest::<Heard>::of(window)?;
    let handle = guest.queue.handle();
    let seat: WlSeat = guest
        .globals
        .bind(&handle, SEAT_VERSION..=SEAT_VERSION, ())
        .ok()?;
    let mut heard = Heard::default();
    // Asking a seat for a keyboard that it never had is a protocol error.
    if guest.queue.roundtrip(&mut heard).is_ok() && heard.has_keyboard {
        let keyboard = seat.get_keyboard(&handle, ());
        let _ = guest.queue.roundtrip(&mut heard);
        keyboard.release();
    }
    seat.release();
    heard.keymap
}

/// Other programs share the file's position, so it is read by offset.
fn read(file: &File, size: u32) -> Option<Vec<u8>> {
    let mut text = vec![0; size.min(LONGEST) as usize];
    file.read_exact_at(&mut text, 0).ok()?;
    text.pop_if(|last| *last == 0);
    Some(text)
}

wayland_client::delegate_dispatch!(Heard: [WlRegistry: GlobalListContents] => Unheeded);

impl Dispatch<WlSeat, ()> for Heard {
    fn event(
        heard: &mut Self,
        _: &WlSeat,
        event: wl_seat::Event,
        (): &(),
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        if let wl_seat::Event::Capabilities {
            capabilities: WEnum::Value(has),
        } = event
        {
            heard.has_keyboard = has.contains(Capability::Keyboard);
        }
    }
}

impl Dispatch<WlKeyboard, ()> for Heard {
    fn event(
        heard: &mut Self,
        _: &WlKeyboard,
        event: wl_keyboard::Event,
        (): &(),
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        if let wl_keyboard::Event::Keymap {
            format: WEnum::Value(KeymapFormat::XkbV1),
            fd,
            size,
        } = event
        {
            heard.keymap = read(&File::from(fd), size);
        }
    }
}
