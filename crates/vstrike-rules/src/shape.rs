//! The line art of ships and enemies. It is data, so a level can bring its own.

use crate::format::Table;
use glam::{Vec2, vec2};

const REACH: Vec2 = Vec2::splat(600.0);

/// A drawing that faces along +x.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shape {
    /// Its colour, as `0xrrggbb`.
    pub color: u32,
    /// A closed outline, which hides what is behind it.
    pub body: Vec<Vec2>,
    /// Finer lines on top.
    pub lines: Vec<Vec<Vec2>>,
    /// The radius of a glowing eye at the origin, or 0.
    pub eye: f32,
}

impl Shape {
    /// Reads the keys of a shape from the table of whatever has it.
    pub(crate) fn read(table: &Table) -> Self {
        let mut body = table.need("body").points(2..=64, REACH);
        let mut lines: Vec<_> = table
            .get("lines")
            .items(0..=64)
            .map(|line| line.points(2..=64, REACH))
            .collect();
        if table.get("mirror").flag().unwrap_or(true) {
            let flip = |point: &Vec2| vec2(point.x, -point.y);
            let lower: Vec<_> = body
                .iter()
                .rev()
                .filter(|point| point.y != 0.0)
                .map(flip)
                .collect();
            body.extend(lower);
            let is_own_image =
                |line: &Vec<Vec2>| line.iter().all(|point| line.contains(&flip(point)));
            let lower: Vec<_> = lines
                .iter()
                .filter(|line| !is_own_image(line))
                .map(|line| line.iter().map(flip).collect())
                .collect();
            lines.extend(lower);
        }
        let eye = table.get("eye").number(0.0..=100.0).unwrap_or(0.0);
        Self {
            color: table.need("color").color().unwrap_or(0),
            body,
            lines,
            eye,
        }
    }

    /// The edges of the body.
    pub fn edges(&self) -> impl Iterator<Item = (Vec2, Vec2)> {
        self.body
            .iter()
            .copied()
            .zip(self.body.iter().copied().cycle().skip(1))
    }
}
