//! What a player calls their buttons. A key goes by what their keyboard has on it.

use super::bindings::{Bindings, Owner};
use super::control::{Control, Player};
use super::device::Device;
use beamline::{Button, Context, Label};
use vstrike_view::PLACEHOLDERS;

/// The labels of the buttons that are bound, kept because drawing has no [`Context`].
#[derive(Debug, Default)]
pub(crate) struct Names(Vec<(Button, Label)>);

pub(crate) fn name_of(label: Label) -> String {
    let name = label.to_string().to_uppercase();
    name.strip_prefix("PAD ").unwrap_or(&name).to_owned()
}

impl Names {
    /// Catches up with the bindings and the keyboard's layout, and says whether they had changed.
    pub(crate) fn learn(&mut self, bindings: &Bindings, context: &Context) -> bool {
        let labelled = || bindings.all().map(|button| (button, context.label(button)));
        let has_changed = !labelled().eq(self.0.iter().copied());
        if has_changed {
            self.0 = labelled().collect();
        }
        has_changed
    }

    pub(crate) fn of(&self, button: Option<Button>) -> String {
        let mut known = self.0.iter();
        match known.find(|(bound, _)| Some(*bound) == button) {
            Some(&(_, label)) => name_of(label),
            None => "-".to_owned(),
        }
    }

    /// A control's first button on a device.
    pub(crate) fn first(&self, bindings: &Bindings, owner: Owner, device: Device) -> String {
        self.of(bindings.on(owner, device).next())
    }

    /// What stands for each of [`PLACEHOLDERS`], for one player.
    pub(crate) fn placeholders(
        &self,
        bindings: &Bindings,
        player: Player,
        device: Device,
    ) -> [String; PLACEHOLDERS.len()] {
        let name = |control| self.first(bindings, (player, control), device);
        let directions = [Control::Up, Control::Left, Control::Down, Control::Right];
        let directions = directions.map(name);
        let are_letters = directions.iter().all(|name| name.chars().count() == 1);
        let steering = directions.join(if are_letters { "" } else { " " });
        let steering = match steering.as_str() {
            "UP LEFT DOWN RIGHT" => "ARROWS".to_owned(),
            "STICK UP STICK LEFT STICK DOWN STICK RIGHT" => "STICK".to_owned(),
            _ => steering,
        };
        [
            steering,
            name(Control::Fire),
            name(Control::Charge),
            name(Control::Pod),
            name(Control::Special),
            name(Control::Focus),
        ]
    }
}
