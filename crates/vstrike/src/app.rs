//! The engine's settings.

use crate::controls::{BACK, CONFIRM, Control, PAUSE, PAUSE_KEYS};
use beamline::{App, KeyCode, Pad};

/// The engine, set up for vstrike.
pub fn app() -> App {
    use KeyCode::{Enter, KeyJ, KeyZ, NumpadEnter, Space};
    let mut app = App::new("vstrike")
        .unfitted()
        .bind(CONFIRM, &[Enter, NumpadEnter, Space, KeyZ, KeyJ])
        .bind(CONFIRM, &[Pad::South])
        .bind(BACK, &PAUSE_KEYS)
        .bind(BACK, &[Pad::East, Pad::Start])
        .bind(PAUSE, &PAUSE_KEYS)
        .bind(PAUSE, &[Pad::Start]);
    for control in Control::ALL {
        app = app
            .bind(control.action(), control.default_keys())
            .bind(control.action(), control.default_pad());
    }
    app
}
