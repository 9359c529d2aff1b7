//! Moving through a menu, and doing what is chosen.

use super::definition::Menu;
use super::writer::{Line, PageWriter};
use crate::controls::{Arrows, BACK, CONFIRM, Device};
use crate::profile::{Setting, Turn};
use crate::session::Session;
use crate::sound::Click;
use crate::stack::{OpenScreen, Screen, Transition};
use beamline::{Canvas, Context, Frame};
use vstrike_rules::{DT, ticks};
use vstrike_view::{LETTERS_PER_SECOND, Page, draw_flight, draw_page, draw_world};

/// While prose is typed, there is a click for this many letters.
const LETTERS_PER_CLICK: f32 = 3.0;

/// Makes a screen of a menu.
pub(crate) fn open(menu: impl Menu, session: &Session) -> Box<dyn OpenScreen> {
    let page = Page {
        selected: menu.first_selected(session),
        ..Page::default()
    };
    Box::new(OpenMenu {
        menu,
        page,
        lines: Vec::new(),
        device: session.device,
        age: 0,
    })
}

#[derive(Debug)]
struct OpenMenu<M: Menu> {
    menu: M,
    page: Page,
    /// What each of the page's choices does.
    lines: Vec<Line<M::Choice>>,
    /// The device whose buttons the page names.
    device: Device,
    /// Ticks since it came to the top.
    age: u32,
}

impl<M: Menu> OpenScreen for OpenMenu<M> {
    fn name(&self) -> Screen {
        self.menu.name()
    }

    fn enter(&mut self, session: &Session) {
        self.age = 0;
        self.rewrite(session);
    }

    fn tick(&mut self, session: &mut Session, context: &mut Context) -> Transition {
        self.age = self.age.saturating_add(1);
        if self.device != session.device {
            self.rewrite(session);
        }
        self.menu.idle(session, context);
        if self.age <= ticks(M::GUARD_SECONDS) {
            return Transition::Stay;
        }
        if !self.menu.is_capturing() {
            return self.navigate(session, context);
        }
        if let Some(button) = context.pressed_button() {
            self.menu.capture(button, session, context);
            self.rewrite(session);
        }
        Transition::Stay
    }

    fn draw(&self, session: &Session, canvas: &mut Canvas, frame: &Frame) {
        let moment = session.moment(frame);
        if M::HAS_HUD {
            draw_flight(canvas, &moment);
        } else {
            draw_world(canvas, &moment);
        }
        let ship = &session.flight.run.mission().tuning.ship.shape;
        let seconds = (self.age as f32 + frame.alpha) * DT;
        draw_page(canvas, &self.page, ship, seconds);
    }
}

impl<M: Menu> OpenMenu<M> {
    fn rewrite(&mut self, session: &Session) {
        let mut writer = PageWriter::new(self.page.selected, session.device);
        self.menu.write(&mut writer, session);
        self.page = writer.page;
        self.lines = writer.lines;
        self.device = session.device;
        self.page.selected = self.page.selected.min(self.last_line());
    }

    fn last_line(&self) -> usize {
        self.lines.len().saturating_sub(1)
    }

    fn select(&mut self, line: usize, session: &Session) {
        self.page.selected = line;
        self.rewrite(session);
    }

    /// The age at which all of the prose has been typed.
    fn typed_at(&self) -> u32 {
        ticks(self.page.prose.chars().count() as f32 / LETTERS_PER_SECOND)
    }

    fn is_click_due(&self) -> bool {
        let clicks = self.age as f32 * DT * LETTERS_PER_SECOND / LETTERS_PER_CLICK;
        let clicks_in_a_tick = DT * LETTERS_PER_SECOND / LETTERS_PER_CLICK;
        clicks.fract() < clicks_in_a_tick
    }

    fn navigate(&mut self, session: &mut Session, context: &mut Context) -> Transition {
        let actions = context.actions();
        let arrows = session.repeater.tick(actions);
        let is_typing = self.age < self.typed_at();
        if is_typing && self.is_click_due() {
            session.sounds.click(&context.audio(), Click::Type);
        }
        if let Some(line) = self.neighbour(arrows) {
            session.sounds.click(&context.audio(), Click::Move);
            self.select(line, session);
        }

        // Another button may have gone down on the same tick, and it counts too.
        if let Some(&Line::Dial(setting)) = self.lines.get(self.page.selected)
            && arrows.left != arrows.right
        {
            let turn = if arrows.right { Turn::Up } else { Turn::Down };
            self.turn(setting, turn, session, context);
        } else if actions.pressed(CONFIRM) && is_typing {
            self.age = self.typed_at();
        } else if actions.pressed(CONFIRM)
            && let Some(line) = self.unlocked_selection()
        {
            return self.choose(line, session, context);
        } else if actions.pressed(BACK) {
            match self.menu.back() {
                Some(transition) => return transition,
                None => self.select(self.last_line(), session),
            }
        }
        Transition::Stay
    }

    /// The line that the arrows lead to. The list goes round.
    fn neighbour(&self, arrows: Arrows) -> Option<usize> {
        let selected = self.page.selected;
        if arrows.up == arrows.down {
            None
        } else if arrows.up {
            Some(selected.checked_sub(1).unwrap_or(self.last_line()))
        } else {
            Some((selected + 1) % (self.last_line() + 1))
        }
    }

    fn unlocked_selection(&self) -> Option<Line<M::Choice>> {
        let selected = self.page.selected;
        if self.page.choices.get(selected)?.is_locked {
            return None;
        }
        self.lines.get(selected).cloned()
    }

    fn choose(
        &mut self,
        line: Line<M::Choice>,
        session: &mut Session,
        context: &mut Context,
    ) -> Transition {
        session.sounds.click(&context.audio(), Click::Choose);
        match line {
            Line::Dial(setting) => {
                self.turn(setting, Turn::Up, session, context);
                Transition::Stay
            }
            Line::Choice(choice) => {
                let transition = self.menu.choose(choice, session, context);
                if matches!(transition, Transition::Stay) {
                    self.rewrite(session);
                }
                transition
            }
        }
    }

    fn turn(&mut self, setting: Setting, turn: Turn, session: &mut Session, context: &mut Context) {
        session.turn(setting, turn, context);
        session.sounds.click(&context.audio(), Click::Move);
        self.rewrite(session);
    }
}
