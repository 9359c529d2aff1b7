//! Which buttons work each of the ship's controls.

use super::control::{Control, Player};
use super::device::Device;
use super::menus::pauses;
use beamline::{Button, Mouse};
use std::collections::BTreeMap;

/// One control of one player.
pub(crate) type Owner = (Player, Control);

/// A place for a button: the first, second or a later one of a control, on one device.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Slot {
    pub(crate) owner: Owner,
    pub(crate) device: Device,
    pub(crate) index: usize,
}

/// Why a button cannot go into a slot, or leave it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Refusal {
    Pauses,
    CannotBeHeld,
    OtherDevice,
    /// This control would be left with none on the device.
    LastOf(Owner),
}

/// What giving a button to one control did to another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Loss {
    pub(crate) owner: Owner,
    /// What it got in exchange, if it had no other.
    pub(crate) replacement: Option<Button>,
}

/// The buttons of each control of each player.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bindings(BTreeMap<Owner, Vec<Button>>);

fn defaults((player, control): Owner) -> Vec<Button> {
    let keys = control.default_keys(player).iter().copied();
    let pad = control.default_pad().iter().copied();
    keys.map(Button::Key).chain(pad.map(Button::Pad)).collect()
}

fn owners() -> impl Iterator<Item = Owner> {
    let controls = |player| Control::ALL.map(|control| (player, control));
    Player::ALL.into_iter().flat_map(controls)
}

impl Default for Bindings {
    fn default() -> Self {
        Self(owners().map(|owner| (owner, defaults(owner))).collect())
    }
}

impl Bindings {
    /// These, and for every other control those of its defaults that are still free. A file from
    /// before a control was added may have given them away.
    pub(crate) fn completing(given: BTreeMap<Owner, Vec<Button>>) -> Self {
        let mut bindings = Self(given);
        for owner in owners() {
            if !bindings.0.contains_key(&owner) {
                let mut buttons = defaults(owner);
                buttons.retain(|&button| bindings.rivals(owner, button).is_empty());
                bindings.0.insert(owner, buttons);
            }
        }
        bindings
    }

    pub(crate) fn buttons(&self, owner: Owner) -> &[Button] {
        self.0.get(&owner).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn on(&self, owner: Owner, device: Device) -> impl Iterator<Item = Button> {
        let buttons = self.buttons(owner).iter().copied();
        buttons.filter(move |&button| Device::of(button) == device)
    }

    pub(crate) fn at(&self, slot: Slot) -> Option<Button> {
        self.on(slot.owner, slot.device).nth(slot.index)
    }

    pub(super) fn all(&self) -> impl Iterator<Item = Button> {
        self.0.values().flatten().copied()
    }

    /// Gives the defaults back to a player, and to the one with whom they share the keyboard.
    pub(crate) fn reset(&mut self, player: Player) {
        let seated = Player::seated(player != Player::Only);
        for owner in owners().filter(|(other, _)| seated.contains(other)) {
            self.0.insert(owner, defaults(owner));
        }
    }

    /// Puts a button into a slot, and leaves the control's others as they are.
    pub(crate) fn assign(&mut self, slot: Slot, button: Button) -> Result<Option<Loss>, Refusal> {
        let (_, control) = slot.owner;
        let is_wheel = matches!(button, Button::Mouse(Mouse::WheelUp | Mouse::WheelDown));
        if pauses(button) {
            return Err(Refusal::Pauses);
        } else if Device::of(button) != slot.device {
            return Err(Refusal::OtherDevice);
        } else if is_wheel && !control.is_tapped() {
            return Err(Refusal::CannotBeHeld);
        }
        let old = self.at(slot);
        let mut losses = Vec::new();
        for owner in self.rivals(slot.owner, button) {
            let replacement = if self.on(owner, slot.device).count() > 1 {
                None
            } else {
                Some(old.ok_or(Refusal::LastOf(owner))?)
            };
            losses.push(Loss { owner, replacement });
        }
        for loss in &losses {
            self.replace(loss.owner, button, loss.replacement);
        }

        let own = self.0.entry(slot.owner).or_default();
        let place = |sought: Button| own.iter().position(|&other| other == sought);
        match (old.and_then(place), place(button)) {
            (Some(wanted), Some(present)) => own.swap(wanted, present),
            (Some(wanted), None) => own[wanted] = button,
            (None, Some(_)) => {}
            (None, None) => own.push(button),
        }
        Ok(losses.pop())
    }

    /// Empties a slot.
    pub(crate) fn clear(&mut self, slot: Slot) -> Result<(), Refusal> {
        let Some(old) = self.at(slot) else {
            return Ok(());
        };
        if self.on(slot.owner, slot.device).count() == 1 {
            return Err(Refusal::LastOf(slot.owner));
        }
        self.replace(slot.owner, old, None);
        Ok(())
    }

    fn replace(&mut self, owner: Owner, old: Button, new: Option<Button>) {
        let buttons = self.0.entry(owner).or_default();
        buttons.retain(|&button| button != old);
        buttons.extend(new);
    }

    /// The other controls that this button would work at the same time. Two players share the
    /// keyboard, but no gamepad.
    fn rivals(&self, owner: Owner, button: Button) -> Vec<Owner> {
        let (player, _) = owner;
        let together = Player::seated(player != Player::Only);
        let shares = |other| other == player || (!button.is_pad() && together.contains(&other));
        owners()
            .filter(|&other @ (theirs, _)| other != owner && shares(theirs))
            .filter(|&other| self.buttons(other).contains(&button))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use beamline::KeyCode::{self, *};
    use beamline::Pad;

    const FIRE: Owner = (Player::Only, Control::Fire);

    fn slot(owner: Owner, index: usize) -> Slot {
        Slot {
            owner,
            device: Device::Keyboard,
            index,
        }
    }

    #[track_caller]
    fn assert_keys(bindings: &Bindings, owner: Owner, keys: &[KeyCode]) {
        let keys = keys.iter().copied().map(Button::Key);
        let bound = bindings.on(owner, Device::Keyboard);
        assert_eq!(Vec::from_iter(bound), Vec::from_iter(keys));
    }

    #[test]
    fn no_default_serves_two_controls() {
        assert_eq!(Bindings::completing(BTreeMap::new()), Bindings::default());
    }

    #[test]
    fn changing_one_key_keeps_the_alternates() {
        let mut bindings = Bindings::default();
        assert_eq!(bindings.assign(slot(FIRE, 1), KeyQ.into()), Ok(None));
        assert_keys(&bindings, FIRE, &[Space, KeyQ, KeyJ]);
        assert_eq!(bindings.assign(slot(FIRE, 0), KeyJ.into()), Ok(None));
        assert_keys(&bindings, FIRE, &[KeyJ, KeyQ, Space]);
        bindings.assign(slot(FIRE, 0), KeyX.into()).unwrap();
        assert_keys(&bindings, (Player::Only, Control::Charge), &[KeyK]);
        assert_eq!(bindings.on(FIRE, Device::Gamepad).count(), 2);
    }

    #[test]
    fn no_control_is_left_without_a_key() {
        let mut bindings = Bindings::default();
        let first = (Player::First, Control::Pod);
        let second = (Player::Second, Control::Up);
        let refused = bindings.assign(slot(first, 1), ArrowUp.into());
        assert_eq!(refused, Err(Refusal::LastOf(second)));
        assert_eq!(bindings.clear(slot(first, 0)), Err(Refusal::LastOf(first)));
        assert_eq!(bindings, Bindings::default());

        bindings.assign(slot(first, 0), ArrowUp.into()).unwrap();
        assert_keys(&bindings, first, &[ArrowUp]);
        assert_keys(&bindings, second, &[KeyT]);
        assert_keys(&bindings, (Player::Only, Control::Up), &[ArrowUp, KeyW]);
    }

    #[test]
    fn each_refusal_has_its_reason() {
        let mut bindings = Bindings::default();
        for (button, reason) in [
            (KeyP.into(), Refusal::Pauses),
            (Mouse::WheelUp.into(), Refusal::CannotBeHeld),
            (Pad::North.into(), Refusal::OtherDevice),
        ] {
            assert_eq!(bindings.assign(slot(FIRE, 0), button), Err(reason));
        }
    }
}
