//! Enemies that follow their kind's moves.

use super::turning::turn_step;
use crate::enemy::{Face, Kind, Move};
use crate::world::actors::{Brain, Enemy, Leg};
use glam::Vec2;
use std::f32::consts::PI;

/// Moves an enemy by a tick, and tells whether it has just finished a move.
pub(super) fn follow(
    enemy: &mut Enemy,
    kind: &Kind,
    mut leg: Leg,
    ship: Vec2,
    camera: f32,
) -> bool {
    if let Some(before) = &mut leg.camera {
        let scrolled = Vec2::X * (camera - std::mem::replace(before, camera));
        for place in [&mut enemy.pose.position, &mut leg.from, &mut leg.to] {
            *place -= scrolled;
        }
    }
    let from = enemy.pose.position;
    let is_mirrored = enemy.is_mirrored;
    let move_at = |index: usize| match kind.moves[index] {
        upright if is_mirrored => upright.mirrored(),
        upright => upright,
    };
    let is_due = leg
        .index
        .is_some_and(|index| leg.since >= kind.moves[index].ticks);
    let opening = opening_move(&kind.moves, leg.phase, enemy.phase);
    if opening.is_some() || is_due || (leg.index.is_none() && leg.phase != enemy.phase) {
        leg.index = opening.or_else(|| next_move(&kind.moves, leg.index, enemy.phase));
        leg.since = 0;
        leg.from = from;
        leg.depth = enemy.depth;
        leg.facing = enemy.pose.angle;
        leg.to = leg
            .index
            .map_or(from, |index| move_at(index).end(from, ship));
    }
    leg.phase = enemy.phase;
    leg.since = leg.since.saturating_add(1);
    enemy.brain = Brain::Scripted(leg);

    let Some(current) = leg.index.map(move_at) else {
        return true;
    };
    enemy.pose.position = current.place(leg.from, leg.to, leg.since);
    enemy.depth = current.depth(leg.depth, leg.since).unwrap_or(enemy.depth);
    let wanted = match current.face {
        Face::Same => leg.facing,
        Face::Left => PI,
        Face::Ship => (ship - from).to_angle(),
        Face::Way if enemy.pose.position == from => enemy.pose.angle - current.angle,
        Face::Way => (enemy.pose.position - from).to_angle(),
    };
    enemy.pose.angle += turn_step(enemy.pose.angle, wanted + current.angle, kind.turn);
    leg.since == current.ticks
}

/// The first move that a change of phase brings. Phase 0 is before any.
fn opening_move(moves: &[Move], before: u32, now: u32) -> Option<usize> {
    let is_new = |it: &Move| it.phases.has(now) && (before == 0 || !it.phases.has(before));
    moves.iter().position(is_new)
}

fn next_move(moves: &[Move], last: Option<usize>, phase: u32) -> Option<usize> {
    let mut later = last.map_or(moves.len(), |last| last + 1)..moves.len();
    let again = || {
        moves
            .iter()
            .position(|it| it.phases.has(phase) && !it.is_once)
    };
    later
        .find(|index| moves[*index].phases.has(phase))
        .or_else(again)
}
