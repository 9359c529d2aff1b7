//! The buttons: those of the ship, which can be rebound, and those of the menus.

mod bindings;
mod control;
mod device;
mod hands;
mod menus;
mod names;

pub(crate) use bindings::{Bindings, Loss, Owner, Refusal, Slot};
pub(crate) use control::{Control, Player};
pub(crate) use device::Device;
pub(crate) use hands::Hands;
pub(crate) use menus::{
    Arrows, BACK, CLICK, CONFIRM, ERASE, PAUSE, WHEEL_DOWN, WHEEL_UP, bind_menus, menu_actions,
    pointer,
};
pub(crate) use names::name_of;
