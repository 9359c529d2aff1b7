//! A script of movement: the `[[enemy.NAME.move]]` tables.

use super::depth::{EYE_DEPTH, FARTHEST_DEPTH};
use super::phases::Phases;
use crate::format::Table;
use crate::units::FIELD;
use beamline_sim::Ease;
use glam::Vec2;

const FARTHEST: Vec2 = Vec2::splat(10_000.0);

/// One leg of a script.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub(crate) phases: Phases,
    /// Whether it is left out when the script repeats.
    pub(crate) is_once: bool,
    pub(crate) ticks: u32,
    goal: Goal,
    /// What is added to that.
    by: Vec2,
    ease: Ease,
    /// How far its middle lies to the right of a straight line.
    bend: f32,
    pub(crate) face: Face,
    /// What is added to that.
    pub(crate) angle: f32,
    depth: Option<f32>,
}

#[derive(Clone, Copy, Debug)]
enum Goal {
    Here,
    Point(Vec2),
    Ship,
    ShipsHeight,
}

/// What an enemy turns toward.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Face {
    /// The way that it faced when the move began.
    Same,
    Left,
    Way,
    Ship,
}

impl Move {
    /// The same upside down.
    pub(crate) fn mirrored(self) -> Self {
        Self {
            goal: match self.goal {
                Goal::Point(point) => Goal::Point(point.with_y(FIELD.y - point.y)),
                goal => goal,
            },
            by: self.by.with_y(-self.by.y),
            bend: -self.bend,
            angle: -self.angle,
            ..self
        }
    }

    /// The depth that it has got to after so many ticks, if it gives one.
    pub(crate) fn depth(&self, from: f32, since: u32) -> Option<f32> {
        let share = self.ease.apply(since as f32 / self.ticks as f32);
        self.depth.map(|to| from * (1.0 - share) + to * share)
    }

    /// Where it ends, if it begins now.
    pub(crate) fn end(&self, from: Vec2, ship: Vec2) -> Vec2 {
        let goal = match self.goal {
            Goal::Here => from,
            Goal::Point(point) => point,
            Goal::Ship => ship,
            Goal::ShipsHeight => from.with_y(ship.y),
        };
        goal + self.by
    }

    /// Where it has got to after so many ticks.
    pub(crate) fn place(&self, from: Vec2, to: Vec2, since: u32) -> Vec2 {
        let share = self.ease.apply(since as f32 / self.ticks as f32);
        let bulge = 4.0 * share * (1.0 - share);
        from.lerp(to, share) + (to - from).normalize_or_zero().perp() * self.bend * bulge
    }

    pub(super) fn read(table: &Table) -> Self {
        let to = table.get("to").point(FARTHEST).map(Goal::Point);
        let chase = table
            .get("chase")
            .choice(&[("ship", Goal::Ship), ("height", Goal::ShipsHeight)]);
        if to.is_some() && chase.is_some() {
            table.problem("has both `to` and `chase`, and can go to only one");
        }
        let eases = [
            ("smooth", Ease::InOut),
            ("steady", Ease::Linear),
            ("faster", Ease::In),
            ("slower", Ease::Out),
            ("overshoot", Ease::Back),
        ];
        let faces = [
            ("same", Face::Same),
            ("left", Face::Left),
            ("way", Face::Way),
            ("ship", Face::Ship),
        ];
        Self {
            phases: Phases::read(table.get("phases")),
            is_once: table.get("once").flag().unwrap_or(false),
            ticks: table.need("over").time(0.05..=600.0).unwrap_or(1),
            goal: to.or(chase).unwrap_or(Goal::Here),
            by: table.get("by").point(FARTHEST).unwrap_or_default(),
            ease: table.get("ease").choice(&eases).unwrap_or_default(),
            bend: table.get("bend").number(-2000.0..=2000.0).unwrap_or(0.0),
            face: table.get("face").choice(&faces).unwrap_or(Face::Same),
            angle: table.get("angle").angle(360.0).unwrap_or(0.0),
            depth: table.get("depth").number(EYE_DEPTH..=FARTHEST_DEPTH),
        }
    }
}
