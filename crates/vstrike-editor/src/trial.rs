//! "Can it be beaten?": the autopilot plays the level in the background.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use vstrike_rules::{Autopilot, Mission, Outcome, Run, Setup, TICK_RATE, ticks};

/// It is given this many ships, so that it gets beyond the first hard spot.
const SHIPS: u32 = 12;
/// It gives up after twice the level's length and this much more, which leaves time for a boss.
const SPARE_SECONDS: f32 = 600.0;

/// What the autopilot has met so far. Times are in ticks of the level.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    /// The most bullets at once in each second.
    pub(crate) bullets: Vec<usize>,
    pub(crate) hits: Vec<u32>,
    pub(crate) deaths: Vec<u32>,
    pub(crate) verdict: Option<String>,
}

/// Dropping it stops its thread.
#[derive(Debug)]
pub(crate) struct Trial {
    pub(crate) mission: Arc<Mission>,
    findings: Arc<Mutex<Findings>>,
}

fn lock(findings: &Mutex<Findings>) -> MutexGuard<'_, Findings> {
    findings.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Findings {
    /// Takes note of the tick that was just played.
    fn note(&mut self, run: &Run) {
        let world = run.world();
        let second = (world.clock / TICK_RATE) as usize;
        if self.bullets.len() <= second {
            self.bullets.resize(second + 1, 0);
        }
        self.bullets[second] = self.bullets[second].max(world.bullets.len());
        if world.ship().hull < run.worlds().previous().ship().hull {
            if world.ship().is_alive() {
                self.hits.push(world.clock);
            } else {
                self.deaths.push(world.clock);
            }
        }
    }

    /// `lives` are the ships that a player would have had.
    fn conclude(&mut self, outcome: Option<Outcome>, lives: usize) {
        let deaths = self.deaths.len();
        let hits = self.hits.len() + deaths;
        self.verdict = Some(match outcome {
            Some(Outcome::Cleared) if deaths < lives => {
                format!("Yes. Hits taken: {hits}. Ships lost: {deaths}.")
            }
            Some(Outcome::Cleared) => {
                format!("Not with {lives} ships: the autopilot lost {deaths}.")
            }
            Some(_) => format!("No: the autopilot lost all of {deaths} ships."),
            None => "No: the autopilot could not bring it to an end.".to_owned(),
        });
    }
}

fn fly(mission: Arc<Mission>, findings: &Arc<Mutex<Findings>>) {
    let last_tick = mission.level.length * 2 + ticks(SPARE_SECONDS);
    let mut run = Run::new(mission, Setup::default());
    let mut start = run.world().clone();
    let usual_lives = start.lives as usize;
    start.lives = SHIPS;
    run.jump_to(&start);

    let mut autopilot = Autopilot::default();
    let is_watched = || Arc::strong_count(findings) > 1;
    while run.outcome().is_none() && run.world().tick < last_tick && is_watched() {
        run.step(autopilot.actions(&run));
        lock(findings).note(&run);
    }
    lock(findings).conclude(run.outcome(), usual_lives);
}

impl Trial {
    pub(crate) fn start(mission: Arc<Mission>) -> Self {
        let trial = Self {
            mission: mission.clone(),
            findings: Arc::default(),
        };
        let findings = trial.findings.clone();
        let worker = thread::Builder::new().name("trial".to_owned());
        if let Err(error) = worker.spawn(move || fly(mission, &findings)) {
            trial.findings().verdict = Some(format!("The autopilot could not start: {error}"));
        }
        trial
    }

    pub(crate) fn findings(&self) -> MutexGuard<'_, Findings> {
        lock(&self.findings)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn findings_on(body: &str) -> Findings {
        let head = "format = 1\ntitle = 'T'\nmessage = [{ at = 30, text = '' }]";
        let mission = Mission::from_text("t", &format!("{head}\n{body}")).unwrap();
        let findings = Arc::new(Mutex::default());
        // The clone stands for the editor, without which the flight would stop.
        fly(Arc::new(mission), &findings.clone());
        std::mem::take(&mut *lock(&findings))
    }

    #[test]
    fn an_open_level_is_beaten_and_a_walled_one_shows_where_the_ships_die() {
        let open = findings_on("");
        assert!(open.verdict.unwrap().starts_with("Yes"));

        let wall = "block = [{ points = [[1500, -99], [9000, -99], [9000, 999], [1500, 999]] }]";
        let Findings {
            verdict, deaths, ..
        } = findings_on(wall);
        assert!(verdict.unwrap().starts_with("No"));
        assert_eq!(deaths.len(), 12, "{deaths:?}");
        assert!(deaths.iter().all(|at| *at > ticks(12.0)), "{deaths:?}");
    }
}
