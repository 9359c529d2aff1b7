//! The keyboard, mouse and gamepads of a window: from their events to the stage.

#[cfg(feature = "egui")]
use super::gui_input::GuiInput;
#[cfg(feature = "gamepad")]
use crate::input::gamepads::Gamepads;
use crate::input::keys::{self, Meaning, Shortcut, StaleKeys};
use crate::input::mouse::{self, Wheel};
use crate::stage::Stage;
use crate::{Button, Edit, Game, Mouse, vec2};
use winit::event::{KeyEvent, WindowEvent};
use winit::keyboard::{Key, ModifiersState, PhysicalKey};
use winit::platform::modifier_supplement::KeyEventExtModifierSupplement;

#[derive(Default)]
pub(super) struct Devices {
    #[cfg(feature = "egui")]
    pub(super) gui: GuiInput,
    #[cfg(feature = "gamepad")]
    pub(super) gamepads: Gamepads,
    modifiers: ModifiersState,
    stale_keys: StaleKeys,
    /// The last key that typed, while it is down.
    typed_key: Option<PhysicalKey>,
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
                return self.key(event, *is_synthetic, stage, game);
            }
            WindowEvent::Ime(event) => stage.context.typing.push(Edit::of_input_method(event)?),
            _ => {}
        }
        None
    }

    fn key(
        &mut self,
        event: &KeyEvent,
        is_synthetic: bool,
        stage: &mut Stage,
        game: &dyn Game,
    ) -> Option<Shortcut> {
        let meaning = keys::meaning(&self.stale_keys.read(event, is_synthetic), self.modifiers);
        if let Some(Meaning::Engine(shortcut)) = meaning {
            return Some(shortcut);
        }
        // This catches a switch between layouts, of which no word comes.
        if let PhysicalKey::Code(key) = event.physical_key
            && let Key::Character(text) = event.key_without_modifiers()
            && let Ok(typed) = text.parse()
        {
            stage.context.layout.learn(key, typed);
        }
        let is_typing = stage.typing_area().is_some() && event.state.is_pressed() && !is_synthetic;
        if is_typing && let Some(edit) = Edit::of_key(event, self.modifiers) {
            // A key that is still held from opening the box must not fill it.
            let is_held_over = event.repeat && self.typed_key != Some(event.physical_key);
            if !is_held_over {
                self.typed_key = Some(event.physical_key);
                stage.context.typing.push(edit);
            }
        } else if let Some(Meaning::Game(key, is_down)) = meaning {
            self.typed_key.take_if(|typed| *typed == key);
            set_button(stage, game, key.into(), is_down);
        }
        None
    }

    /// Passes on what the game has asked of the gamepads.
    #[cfg(feature = "gamepad")]
    pub(super) fn rumble(&mut self, context: &mut crate::Context, is_focused: bool) {
        for (player, asked) in context.rumbles.iter_mut().enumerate() {
            if let Some(rumble) = asked.take().filter(|_| is_focused) {
                self.gamepads.rumble(&context.controls, player, rumble);
            }
        }
    }

    pub(super) fn lose_focus(&mut self) {
        self.stale_keys = StaleKeys::default();
        #[cfg(feature = "gamepad")]
        self.gamepads.stop_rumbling();
    }
}

/// A release always reaches the game, since its press may have done so.
fn set_button(stage: &mut Stage, game: &dyn Game, button: Button, is_down: bool) {
    if !is_down || stage.reaches_game(game, button) {
        stage.context.controls.set(button, is_down);
    }
}
