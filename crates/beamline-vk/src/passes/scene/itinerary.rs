//! The order in which a list's commands are recorded.
//!
//! Going back to an image in mid-frame makes a tiling GPU store and load all of it. So groups are
//! drawn first, side by side in one image for each depth, and their parent is then drawn in one
//! render pass. It is gone back to only if its groups do not all fit in that image at once.

use crate::frame::Counts;
use beamline_draw::raw::Command;
use beamline_draw::{DrawList, Rect};
use glam::Vec2;
use std::ops::Range;

/// Room for a busy frame's commands, so that planning them does not allocate.
const RESERVED: usize = 1024;
/// The group that stands for the whole frame.
const ROOT: usize = 0;

/// One step of recording.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Move {
    /// Starts a render pass on this area of the image for this depth, where 0 is the scene's own.
    Begin {
        depth: usize,
        area: Rect,
        is_resumed: bool,
    },
    /// Draws quads, whose ranges are those of the whole frame's. `shift` is where the frame's top
    /// left lies in the image.
    Draw {
        command: Command,
        shift: Vec2,
    },
    /// Lays down a group from the image for the next depth, as its last command says.
    Lay {
        command: Command,
        shift: Vec2,
        group: Group,
    },
    End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Group {
    /// In the frame.
    pub(super) area: Rect,
    /// Where the frame's top left lies in the image that it is drawn to.
    pub(super) shift: Vec2,
    parent: usize,
}

/// A command, and the group that it is in. One that opens or closes a group is in its parent.
struct Step {
    command: Command,
    depth: usize,
    inside: usize,
    /// The group that it opens or closes.
    group: usize,
}

pub(super) struct Itinerary {
    pub(super) moves: Vec<Move>,
    steps: Vec<Step>,
    groups: Vec<Group>,
}

impl Itinerary {
    pub(super) fn new() -> Self {
        Self {
            moves: Vec::with_capacity(RESERVED),
            steps: Vec::with_capacity(RESERVED),
            groups: Vec::with_capacity(RESERVED),
        }
    }

    /// Replaces the moves with those for `list`, whose groups have a bounded depth. `before` is
    /// what the upload has ahead of it.
    pub(super) fn plan(&mut self, list: &DrawList, before: Counts) {
        let frame = Rect::new(Vec2::ZERO, list.size().as_vec2());
        self.read(list, frame, before);
        self.moves.clear();
        self.plan_image(0, 0..self.steps.len(), frame);
    }

    fn read(&mut self, list: &DrawList, frame: Rect, before: Counts) {
        self.steps.clear();
        self.groups.clear();
        let mut inside = self.add_group(frame, ROOT);
        let mut depth = 0;
        let mut first_quad = before.primitives as u32;
        let mut first_instance = before.instances as u32;
        for sheet in list.sheets() {
            for mut command in sheet.commands() {
                let mut group = inside;
                match &mut command {
                    Command::Draw { quads, .. } => advance(quads, first_quad),
                    Command::Shape { instances, .. } => advance(instances, first_instance),
                    Command::Push(area) => group = self.add_group(*area, inside),
                    Command::Pop(_) | Command::PopAsMask => {
                        inside = self.groups[group].parent;
                        depth -= 1;
                    }
                }
                let opens = matches!(command, Command::Push(_));
                self.steps.push(Step {
                    command,
                    depth,
                    inside,
                    group,
                });
                if opens {
                    inside = group;
                    depth += 1;
                }
            }
            first_quad += sheet.primitives().len() as u32;
            first_instance += sheet.instances().len() as u32;
        }
    }

    fn add_group(&mut self, area: Rect, parent: usize) -> usize {
        self.groups.push(Group {
            area,
            shift: Vec2::ZERO,
            parent,
        });
        self.groups.len() - 1
    }

    /// Plans all that these steps draw to the image for `depth`, within `area` of it.
    fn plan_image(&mut self, depth: usize, steps: Range<usize>, area: Rect) {
        let mut start = steps.start;
        loop {
            let mut shelves = Shelves::new(self.groups[ROOT].area.size());
            let end = self.place_groups(depth, start..steps.end, &mut shelves);
            if let Some(used) = shelves.used() {
                self.plan_image(depth + 1, start..end, used);
            }
            self.moves.push(Move::Begin {
                depth,
                area,
                is_resumed: start > steps.start,
            });
            let own = self.steps[start..end]
                .iter()
                .filter(|step| step.depth == depth);
            self.moves
                .extend(own.filter_map(|step| step.to_move(&self.groups)));
            self.moves.push(Move::End);
            if end == steps.end {
                return;
            }
            start = end;
        }
    }

    /// Finds a place for each group that opens at `depth`, and gives the first step that has none.
    fn place_groups(&mut self, depth: usize, steps: Range<usize>, shelves: &mut Shelves) -> usize {
        for index in steps.clone() {
            let step = &self.steps[index];
            if let Command::Push(area) = step.command
                && step.depth == depth
            {
                match shelves.place(area.size()) {
                    Some(corner) => self.groups[step.group].shift = corner - area.min,
                    None => return index,
                }
            }
        }
        steps.end
    }
}

impl Step {
    fn to_move(&self, groups: &[Group]) -> Option<Move> {
        let command = self.command.clone();
        let shift = groups[self.inside].shift;
        match command {
            Command::Draw { .. } | Command::Shape { .. } => Some(Move::Draw { command, shift }),
            Command::Push(_) => None,
            Command::Pop(_) | Command::PopAsMask => Some(Move::Lay {
                command,
                shift,
                group: groups[self.group],
            }),
        }
    }
}

fn advance(range: &mut Range<u32>, by: u32) {
    *range = range.start + by..range.end + by;
}

/// Packs rectangles into an image, in rows.
struct Shelves {
    size: Vec2,
    /// Where the next goes, if its row has room.
    next: Vec2,
    /// The far corner of all that have been placed.
    reach: Vec2,
}

impl Shelves {
    fn new(size: Vec2) -> Self {
        Self {
            size,
            next: Vec2::ZERO,
            reach: Vec2::ZERO,
        }
    }

    /// The first always has a place, since no group is larger than the frame.
    fn place(&mut self, size: Vec2) -> Option<Vec2> {
        let corner = if self.next.x + size.x <= self.size.x {
            self.next
        } else {
            self.reach.with_x(0.0)
        };
        if corner.y + size.y > self.size.y {
            return None;
        }
        self.next = corner.with_x(corner.x + size.x);
        self.reach = self.reach.max(corner + size);
        Some(corner)
    }

    fn used(&self) -> Option<Rect> {
        (self.reach != Vec2::ZERO).then(|| Rect::new(Vec2::ZERO, self.reach))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use beamline_draw::{Canvas, Color, FillRule, Path};
    use glam::{UVec2, uvec2, vec2};

    const SIZE: UVec2 = uvec2(2880, 1800);

    /// The pixels that a tiling GPU stores at the end of each render pass, and those that it loads
    /// at the start, beyond storing the frame once.
    fn extra_pixels(draw: impl FnOnce(&mut Canvas)) -> f32 {
        let mut list = DrawList::default();
        draw(&mut list.begin(SIZE));
        let mut itinerary = Itinerary::new();
        itinerary.plan(&list, Counts::default());
        let mut pixels = -SIZE.as_vec2().element_product();
        for step in itinerary.moves {
            if let Move::Begin {
                area, is_resumed, ..
            } = step
            {
                pixels += area.size().element_product() * if is_resumed { 2.0 } else { 1.0 };
            }
        }
        pixels
    }

    #[test]
    fn a_group_costs_its_own_bounds_whatever_is_drawn_around_it() {
        let with_groups = |count: u32, side: f32| {
            extra_pixels(|canvas| {
                for step in 0..count {
                    let area = Rect::new(vec2(700.0, step as f32), Vec2::splat(side));
                    canvas.group(area, 0.5, |group| group.fill_rect(area, Color::WHITE));
                    canvas.fill_rect(canvas.visible(), Color::WHITE.alpha(0.1));
                }
            })
        };
        assert_eq!(with_groups(1, 100.0), 100.0 * 100.0);
        assert_eq!(with_groups(280, 100.0), 280.0 * 100.0 * 100.0);
        // These are too many for one image, but the frame is gone back to only as often as they
        // fill it.
        assert!(with_groups(500, 400.0) < 4.0 * 500.0 * 400.0 * 400.0);
    }

    #[test]
    fn a_clip_by_path_costs_its_bounds_twice() {
        let area = Rect::new(vec2(900.0, 900.0), vec2(60.0, 40.0));
        let pixels = extra_pixels(|canvas| {
            canvas.clip_path(
                Path::new().rounded_rect(area, 9.0),
                FillRule::NonZero,
                |inside| {
                    inside.fill_rect(inside.visible(), Color::WHITE);
                },
            );
        });
        assert_eq!(pixels, 2.0 * 60.0 * 40.0);
    }
}
