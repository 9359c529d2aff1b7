//! The keyboard, mouse and gamepads of a window: from their events to the stage.

#[cfg(feature = "egui")]
use super::gui_input::GuiInput;
#[cfg(feature = "gamepad")]
use crate::input::gamepads::Gamepads;
use crate::input::keys::{self, Meaning, Shortcut, StaleKeys};
use crate::input::mouse::{self, Wheel};
use crate::stage::Stage;
use crate::{Button, Game, Mouse, vec2};
use winit::event::WindowEvent;
use winit::keyboard::ModifiersState;

#[derive(Default)]
pub(super) struct Devices {
    #[cfg(feature = "egui")]
    pub(super) gui: GuiInput,
    #[cfg(feature = "gamepad")]
    pub(super) gamepads: Gamepads,
    modifiers: ModifiersState,
    stale_keys: StaleKeys,
    wheel: Wheel,
}

impl Devices {
    /// Passes an event on to the game, unless it is one of the engine's shortcuts or no input at
    /// all.
    pub(super) fn event(
        &mut self,
        event: &WindowEvent,
        stage: &mut Stage,
        game: &dyn Game,
    ) -> Option<Shortcut> {
        match event {
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            WindowEvent::CursorMoved { position, .. } => {
                stage.point_at(vec2(position.x as f32, position.y as f32));
            }
            WindowEvent::MouseInput { state, button, .. } => {
                let button = mouse::button(*button)?;
                set_button(stage, game, button.into(), state.is_pressed());
            }
            WindowEvent::MouseWheel { delta, .. }
                if stage.reaches_game(game, Mouse::WheelUp.into()) =>
            {
                self.wheel.turn(*delta, &mut stage.context.controls);
            }
            WindowEvent::KeyboardInput {
                event,
                is_synthetic,
                ..
            } => {
                let event = self.stale_keys.read(event, *is_synthetic);
                match keys::meaning(&event, self.modifiers)? {
                    Meaning::Game(key, is_down) => set_button(stage, game, key.into(), is_down),
                    Meaning::Engine(shortcut) => return Some(shortcut),
                }
            }
            _ => {}
        }
        None
    }

    pub(super) fn lose_focus(&mut self) {
        self.stale_keys = StaleKeys::default();
    }
}

/// A release always reaches the game, since its press may have done so.
fn set_button(stage: &mut Stage, game: &dyn Game, button: Button, is_down: bool) {
    if !is_down || stage.reaches_game(game, button) {
        stage.context.controls.set(button, is_down);
    }
}
