//! The engine's settings.

use crate::controls::{Control, Player, bind_menus};
use beamline::App;

/// The engine, set up for vstrike.
pub fn app() -> App {
    let mut app = bind_menus(App::new("vstrike").unfitted());
    for control in Control::ALL {
        app = app
            .bind(control.action(), control.default_keys(Player::Only))
            .bind(control.action(), control.default_pad());
    }
    app
}
