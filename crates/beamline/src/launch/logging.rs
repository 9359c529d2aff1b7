//! The log of a launched game.

use log::LevelFilter;

/// Crates whose messages a player can do nothing about. The engine reports their failures itself.
const SILENCED: [&str; 9] = [
    "winit",
    "sctk_adwaita",
    "tracing",
    "calloop",
    "gilrs",
    "naga",
    "egui_winit",
    "arboard",
    "symphonia",
];

/// Sends the log to standard error, at the level in `RUST_LOG` or else `info`. It does nothing if
/// there is a logger.
pub fn init_logging() {
    let mut logger = simple_logger::SimpleLogger::new()
        .with_level(LevelFilter::Info)
        .env();
    for module in SILENCED {
        logger = logger.with_module_level(module, LevelFilter::Off);
    }
    let _ = logger.init();
}
