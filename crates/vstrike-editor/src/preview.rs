//! The real simulation at any moment of the level being edited, worked out on a thread of its own.

use crate::model::{Objects, text_of};
use beamline::Actions;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};
use vstrike_rules::world::World;
use vstrike_rules::{Mission, Problem, Run, Setup, ticks};

/// Ticks between cached states.
const SPACING: u32 = 120;
/// A newer request waits this long for the one in hand, so that a drag shows something before it
/// ends.
const PATIENCE: Duration = Duration::from_millis(200);

/// The ticks that a timeline covers.
pub(crate) fn span(mission: &Mission) -> u32 {
    mission.level.length
        + ticks(if mission.level.boss.is_some() {
            30.0
        } else {
            0.0
        })
}

/// A level played by a ghost, which neither fires nor is hit, so that everything is seen as it was
/// placed.
#[derive(Debug)]
pub struct Timeline {
    run: Run,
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
        let cached = &self.states[((tick / SPACING) as usize).min(self.states.len() - 1)];
        if !(cached.tick..=tick).contains(&self.run.world().tick) {
            self.run.jump_to(cached);
        }
        while self.run.world().tick < tick {
            is_wanted().then_some(())?;
            self.run.step(Actions::default());
            if self.run.world().tick == self.states.len() as u32 * SPACING {
                self.states.push(self.run.world().clone());
            }
        }
        Some(self.run.world())
    }
}

type Request = (Objects, u32);

enum Answer {
    Problems(Vec<Problem>),
    /// With the request that it answers.
    World(Arc<Mission>, Box<World>, Request),
}

#[derive(Debug)]
pub(crate) struct Preview {
    requests: Sender<Request>,
    answers: Receiver<Answer>,
    asked: Option<Request>,
    /// The last state that could be played, and whether it is the one asked for.
    pub(crate) run: Option<Run>,
    pub(crate) is_current: bool,
    pub(crate) problems: Vec<Problem>,
}

fn is_same(a: &Request, b: &Request) -> bool {
    Arc::ptr_eq(&a.0, &b.0) && a.1 == b.1
}

fn serve(requests: &Receiver<Request>, answers: &Sender<Answer>) -> Option<()> {
    let (mut source, mut timeline, mut next) = (Objects::default(), None, None);
    loop {
        let (objects, tick) = requests
            .try_iter()
            .last()
            .or(next.take())
            .or_else(|| requests.recv().ok())?;
        if !Arc::ptr_eq(&source, &objects) {
            source = objects.clone();
            let mission = Mission::from_text("level", &text_of(&objects));
            answers
                .send(Answer::Problems(
                    mission
                        .as_ref()
                        .err()
                        .map_or(Vec::new(), |problems| problems.list.clone()),
                ))
                .ok()?;
            timeline = mission
                .ok()
                .map(|mission| Timeline::new(Arc::new(mission)))
                .or(timeline);
        }
        let Some(timeline) = &mut timeline else {
            continue;
        };
        let (start, mission) = (Instant::now(), timeline.run.mission().clone());
        let mut is_idle = || {
            next = next.take().or_else(|| requests.try_recv().ok());
            next.is_none()
        };
        if let Some(world) = timeline.seek(tick, || is_idle() || start.elapsed() < PATIENCE) {
            answers
                .send(Answer::World(
                    mission.clone(),
                    Box::new(world.clone()),
                    (objects, tick),
                ))
                .ok()?;
        }
        if (timeline.states.len() as u32) < span(&mission) / SPACING {
            timeline.seek(span(&mission), is_idle);
        }
    }
}

impl Preview {
    pub(crate) fn new() -> Self {
        let ((requests, inbox), (outbox, answers)) = (channel(), channel());
        if let Err(error) = std::thread::Builder::new()
            .name("preview".to_owned())
            .spawn(move || serve(&inbox, &outbox))
        {
            log::error!("the level cannot be previewed: {error}");
        }
        Self {
            requests,
            answers,
            asked: None,
            run: None,
            is_current: false,
            problems: Vec::new(),
        }
    }

    /// Asks for a moment of a level, and takes in what has been worked out so far. It never waits.
    pub(crate) fn follow(&mut self, objects: &Objects, tick: u32) {
        let wanted = (objects.clone(), tick);
        if !self
            .asked
            .as_ref()
            .is_some_and(|asked| is_same(asked, &wanted))
        {
            // With no thread there is no preview, and the log has said so.
            let _ = self.requests.send(wanted.clone());
            (self.asked, self.is_current) = (Some(wanted.clone()), false);
        }
        for answer in self.answers.try_iter() {
            match answer {
                Answer::Problems(problems) => self.problems = problems,
                Answer::World(mission, world, request) => {
                    self.run
                        .take_if(|run| !Arc::ptr_eq(run.mission(), &mission));
                    self.run
                        .get_or_insert_with(|| Run::new(mission, Setup::default()))
                        .jump_to(&world);
                    self.is_current = is_same(&request, &wanted);
                }
            }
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
            assert_eq!(
                (
                    state_hash(scrubbed.seek(tick, || true).unwrap()),
                    straight.clock
                ),
                (state_hash(straight), tick)
            );
        }
    }
}
