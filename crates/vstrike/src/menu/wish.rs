//! What the buttons and the mouse ask of a menu on one tick.

use crate::controls::{Arrows, BACK, CLICK, CONFIRM, ERASE, WHEEL_DOWN, WHEEL_UP, pointer};
use crate::profile::Turn;
use beamline::{Actions, Context, Vec2};
use vstrike_view::{Page, Spot};

#[derive(Clone, Copy, Debug)]
pub(super) enum Wish {
    Turn(Turn),
    Confirm,
    /// A click on the selected line.
    Click,
    /// A click on no choice. It only ends the typing.
    Skip,
    Erase,
    Back,
}

impl Wish {
    pub(super) fn of(arrows: Arrows, actions: Actions, spot: Option<Spot>) -> Option<Self> {
        if actions.pressed(CLICK) {
            Some(match spot {
                Some(spot) if spot.is_left_arrow => Self::Turn(Turn::Down),
                Some(_) => Self::Click,
                None => Self::Skip,
            })
        } else if actions.pressed(CONFIRM) {
            Some(Self::Confirm)
        } else if actions.pressed(BACK) {
            Some(Self::Back)
        } else if actions.pressed(ERASE) {
            Some(Self::Erase)
        } else if arrows.left != arrows.right {
            Some(Self::Turn(if arrows.right { Turn::Up } else { Turn::Down }))
        } else {
            None
        }
    }

    /// The line that the arrows or the wheel lead to. Only the arrows go round.
    pub(super) fn line(page: &Page, arrows: Arrows, actions: Actions) -> Option<usize> {
        let count = page.choices.len();
        if arrows.up != arrows.down {
            let turn = if arrows.down { Turn::Up } else { Turn::Down };
            Some(turn.round(page.selected, count))
        } else if actions.pressed(WHEEL_UP) {
            page.selected.checked_sub(1)
        } else if actions.pressed(WHEEL_DOWN) {
            Some(page.selected + 1).filter(|&line| line < count)
        } else {
            None
        }
    }
}

/// The mouse. One that lies still over a page selects nothing, or it would fight the keys.
#[derive(Debug, Default)]
pub(super) struct Cursor {
    last_seen: Option<Vec2>,
    holds_scroll_bar: bool,
}

impl Cursor {
    /// The height that it has dragged the scroll bar to, while it holds that.
    pub(super) fn drag(&mut self, page: &Page, context: &Context) -> Option<f32> {
        let (at, actions) = (pointer(context)?, context.actions());
        if actions.pressed(CLICK) {
            self.holds_scroll_bar = page.is_on_scroll_bar(at);
        }
        self.holds_scroll_bar &= actions.held(CLICK);
        self.holds_scroll_bar.then_some(at.y)
    }

    /// What it is over, if it has just moved or clicked.
    pub(super) fn follow(&mut self, page: &Page, context: &Context) -> Option<Spot> {
        let at = pointer(context)?;
        let has_moved = self.last_seen.replace(at).is_some_and(|last| last != at);
        if has_moved || context.actions().pressed(CLICK) {
            page.spot_at(at)
        } else {
            None
        }
    }
}
