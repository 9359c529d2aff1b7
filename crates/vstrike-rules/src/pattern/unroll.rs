//! From the steps of every pattern to the list of each one's shots.

use super::firing::{Course, Firing};
use super::step::Step;

/// On one difficulty, all of a mission's patterns may have this many shots. It bounds the time and
/// memory that a level can take.
pub(super) const MAX_SHOTS: usize = 200_000;

/// What is wrong, and in which pattern.
#[derive(Clone, Copy, Debug)]
pub(super) enum Fault {
    Cycle(usize),
    TooManyShots(usize),
}

enum State {
    Waiting,
    Begun,
    Done(Vec<Firing>),
}

struct Unroller<'a> {
    patterns: &'a [Vec<Step>],
    courses: &'a [Course],
    states: Vec<State>,
    room: usize,
}

/// The shots of each pattern, in order of time.
pub(super) fn unroll(
    patterns: &[Vec<Step>],
    courses: &[Course],
) -> Result<Vec<Vec<Firing>>, Fault> {
    let mut unroller = Unroller {
        patterns,
        courses,
        states: patterns.iter().map(|_| State::Waiting).collect(),
        room: MAX_SHOTS,
    };
    let shots = |pattern| unroller.shots(pattern).map(<[Firing]>::to_vec);
    (0..patterns.len()).map(shots).collect()
}

impl Unroller<'_> {
    fn shots(&mut self, pattern: usize) -> Result<&[Firing], Fault> {
        if matches!(self.states[pattern], State::Waiting) {
            self.states[pattern] = State::Begun;
            self.states[pattern] = State::Done(self.unroll(pattern)?);
        }
        match &self.states[pattern] {
            State::Done(shots) => Ok(shots),
            State::Waiting | State::Begun => Err(Fault::Cycle(pattern)),
        }
    }

    fn unroll(&mut self, pattern: usize) -> Result<Vec<Firing>, Fault> {
        let mut all = Vec::new();
        let mut start = 0;
        let mut end = 0;
        for step in &self.patterns[pattern] {
            let waits_from: u32 = if step.is_together { start } else { end };
            start = waits_from.saturating_add(step.first.at);
            let shots = self.shots_of_step(step, start, pattern)?;
            end = shots
                .iter()
                .map(|shot| shot.at)
                .fold(end.max(start), u32::max);
            all.extend(shots);
        }
        all.sort_by_key(|shot| shot.at);
        Ok(all)
    }

    fn shots_of_step(
        &mut self,
        step: &Step,
        start: u32,
        pattern: usize,
    ) -> Result<Vec<Firing>, Fault> {
        // A shot that split into its own pattern would never end.
        let course = step
            .first
            .course
            .map(|id| self.courses[usize::from(id.index)]);
        if let Some(split) = course.and_then(|course| course.split) {
            self.shots(split)?;
        }
        let inner = match step.play {
            Some(played) => self.shots(played)?.to_vec(),
            None => vec![Firing::default()],
        };
        let size = inner.len().saturating_mul(step.size());
        self.room = self
            .room
            .checked_sub(size)
            .ok_or(Fault::TooManyShots(pattern))?;

        let mut shots = Vec::with_capacity(size);
        for shot in inner {
            for outer in step.firings(start) {
                let shot = shot.within(outer);
                shots.push(shot);
                shots.extend(step.is_mirrored.then(|| shot.mirrored()));
            }
        }
        Ok(shots)
    }
}
