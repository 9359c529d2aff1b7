//! What the players have in hand, and what the engine has been told of it.

use super::bindings::Bindings;
use super::control::{Control, Player, REWIND};
use super::device::Device;
use super::menus::{GAMEPAD, Repeater};
use super::names::Names;
use beamline::{Button, Context};
use vstrike_rules::world::MOST_SHIPS;
use vstrike_view::PLACEHOLDERS;

#[derive(Debug, Default)]
pub(crate) struct Hands {
    /// What a button was last pressed on. Hints name its buttons.
    pub(crate) device: Device,
    /// It is here so that an arrow can be held from one menu into the next.
    pub(crate) repeater: Repeater,
    pub(crate) names: Names,
    /// The buttons that the engine has, and whether it has them for two.
    bound: Bindings,
    is_pair: bool,
}

impl Hands {
    /// Keeps the engine's buttons and their names up to date. Says whether a hint would now read
    /// otherwise.
    pub(crate) fn follow(
        &mut self,
        bindings: &Bindings,
        is_pair: bool,
        context: &mut Context,
    ) -> bool {
        let must_rebind = self.is_pair != is_pair || self.bound != *bindings;
        if must_rebind {
            self.is_pair = is_pair;
            self.bound = bindings.clone();
            self.rebind(context);
        }
        let device = context.pressed_button().map_or(self.device, Device::of);
        let has_switched = std::mem::replace(&mut self.device, device) != device;
        let is_renamed = self.names.learn(bindings, context);
        must_rebind || has_switched || is_renamed
    }

    /// A gamepad whose seat has no buttons serves the first player, so an empty seat gets none.
    fn rebind(&self, context: &mut Context) {
        let players = Player::seated(self.is_pair);
        for seat in 0..MOST_SHIPS {
            let player = players.get(seat);
            for control in Control::ALL {
                let buttons = player.map(|&player| self.bound.buttons((player, control)));
                let buttons = buttons.unwrap_or_default().iter().copied();
                context.rebind(seat, control.action(), buttons);
            }
            if seat > 0 {
                for (action, buttons) in GAMEPAD {
                    let buttons = buttons.iter().filter(|_| player.is_some());
                    context.rebind(seat, action, buttons.copied().map(Button::Pad));
                }
            }
        }
    }

    /// Whether either player holds the button that rewinds.
    pub(crate) fn is_rewinding(context: &Context) -> bool {
        (0..MOST_SHIPS).any(|seat| context.input().player(seat).held(REWIND))
    }

    /// What stands for each of [`PLACEHOLDERS`] in a level's messages. Two players on a keyboard
    /// are each told their own.
    pub(crate) fn placeholders(&self) -> [String; PLACEHOLDERS.len()] {
        let of = |player| self.names.placeholders(&self.bound, player, self.device);
        if !self.is_pair {
            return of(Player::Only);
        }
        let mut both = of(Player::First);
        for (first, second) in both.iter_mut().zip(of(Player::Second)) {
            if *first != second {
                *first = format!("{first} / {second}");
            }
        }
        both
    }

    /// A control's first button on the device in hand, or each player's if they differ.
    pub(crate) fn name(&self, control: Control, is_pair: bool) -> String {
        let name = |&player| {
            self.names
                .first(&self.bound, (player, control), self.device)
        };
        let mut names = Vec::from_iter(Player::seated(is_pair).iter().map(name));
        names.dedup();
        names.join(" / ")
    }
}
