//! Any moment of a level, found by playing on from the nearest state that was kept.

use beamline::Actions;
use std::sync::Arc;
use vstrike_rules::world::World;
use vstrike_rules::{Mission, Run, Setup, ticks};

/// Ticks between cached states.
const SPACING: u32 = 120;
/// How much of a boss's fight a timeline covers.
const BOSS_SECONDS: f32 = 30.0;

/// The ticks that a timeline covers.
pub(crate) fn span(mission: &Mission) -> u32 {
    match mission.level.boss {
        Some(_) => mission.level.length + ticks(BOSS_SECONDS),
        None => mission.level.length,
    }
}

/// A level played by a ghost, which neither fires nor is hit, so that everything is seen as it was
/// placed.
#[derive(Debug)]
pub struct Timeline {
    run: Run,
    /// One for each `SPACING` ticks from the start, as far as it has been played.
    states: Vec<World>,
}

impl Timeline {
    /// A timeline with nothing cached.
    pub fn new(mission: Arc<Mission>) -> Self {
        let mut start = World::new(&mission, Setup::default());
        start.is_ghost = true;
        let mut run = Run::new(mission, Setup::default());
        run.jump_to(&start);
        Self {
            run,
            states: vec![start],
        }
    }

    /// The world at a tick; or `None` if `is_wanted`, which is asked as it goes, says no.
    pub fn seek(&mut self, tick: u32, mut is_wanted: impl FnMut() -> bool) -> Option<&World> {
        let index = (tick / SPACING) as usize;
        let cached = &self.states[index.min(self.states.len() - 1)];
        let is_on_the_way = (cached.tick..=tick).contains(&self.run.world().tick);
        if !is_on_the_way {
            self.run.jump_to(cached);
        }
        while self.run.world().tick < tick {
            if !is_wanted() {
                return None;
            }
            self.run.step(Actions::default());
            if self.run.world().tick == self.states.len() as u32 * SPACING {
                self.states.push(self.run.world().clone());
            }
        }
        Some(self.run.world())
    }

    pub(super) fn mission(&self) -> &Arc<Mission> {
        self.run.mission()
    }

    /// Caches the rest of the level, for as long as `is_wanted` says so.
    pub(super) fn fill(&mut self, is_wanted: impl FnMut() -> bool) {
        let end = span(self.mission());
        if (self.states.len() as u32) < end / SPACING {
            self.seek(end, is_wanted);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use beamline::state_hash;

    #[test]
    fn seeking_in_any_order_gives_the_states_of_playing_straight_through() {
        let mission = Arc::new(Mission::find("bastion".as_ref()).unwrap());
        let mut scrubbed = Timeline::new(mission.clone());
        assert!(scrubbed.seek(9000, || false).is_none());
        for tick in [9001, 240, 8999, 0, 13_333, 13_334, 4321] {
            let mut fresh = Timeline::new(mission.clone());
            let straight = fresh.seek(tick, || true).unwrap();
            let sought = scrubbed.seek(tick, || true).unwrap();
            assert_eq!(state_hash(sought), state_hash(straight));
            assert_eq!(straight.clock, tick);
        }
    }
}
