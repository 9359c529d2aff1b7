//! "Can it be beaten?": the autopilot plays the level in the background.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use vstrike_rules::{Autopilot, Mission, Outcome, Run, Setup, TICK_RATE, ticks};

/// It is given this many ships, so that it gets beyond the first hard spot.
const SHIPS: u32 = 12;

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

fn fly(mission: Arc<Mission>, findings: &Arc<Mutex<Findings>>) {
    let limit = mission.level.length * 2 + ticks(600.0);
    let (mut run, mut autopilot) = (Run::new(mission, Setup::default()), Autopilot::default());
    let mut start = run.world().clone();
    let lives = std::mem::replace(&mut start.lives, SHIPS) as usize;
    run.jump_to(&start);
    while run.outcome().is_none() && run.world().tick < limit && Arc::strong_count(findings) > 1 {
        run.step(autopilot.actions(&run));
        let (world, mut findings) = (run.world(), lock(findings));
        let second = (world.clock / TICK_RATE) as usize;
        let seconds = findings.bullets.len().max(second + 1);
        findings.bullets.resize(seconds, 0);
        findings.bullets[second] = findings.bullets[second].max(world.bullets.len());
        if world.ship.hull < run.worlds().previous().ship.hull {
            if world.ship.is_alive() {
                &mut findings.hits
            } else {
                &mut findings.deaths
            }
            .push(world.clock);
        }
    }
    let mut findings = lock(findings);
    let (deaths, hits) = (
        findings.deaths.len(),
        findings.hits.len() + findings.deaths.len(),
    );
    findings.verdict = Some(match run.outcome() {
        Some(Outcome::Cleared) if deaths < lives => {
            format!("Yes. Hits taken: {hits}. Ships lost: {deaths}.")
        }
        Some(Outcome::Cleared) => format!("Not with {lives} ships: the autopilot lost {deaths}."),
        Some(_) => format!("No: the autopilot lost all of {deaths} ships."),
        None => "No: the autopilot could not bring it to an end.".to_owned(),
    });
}

impl Trial {
    pub(crate) fn start(mission: Arc<Mission>) -> Self {
        let trial = Self {
            mission: mission.clone(),
            findings: Arc::default(),
        };
        let findings = trial.findings.clone();
        if let Err(error) = std::thread::Builder::new()
            .name("trial".to_owned())
            .spawn(move || fly(mission, &findings))
        {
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

    #[test]
    fn an_open_level_is_beaten_and_a_walled_one_shows_where_the_ships_die() {
        let [open, walled] = [
            "",
            "block = [{ points = [[1500, -99], [9000, -99], [9000, 999], [1500, 999]] }]",
        ]
        .map(|body| {
            let text =
                format!("format = 1\ntitle = 'T'\nmessage = [{{ at = 30, text = '' }}]\n{body}");
            let findings = Arc::new(Mutex::default());
            fly(
                Arc::new(Mission::from_text("t", &text).unwrap()),
                &findings.clone(),
            );
            std::mem::take(&mut *lock(&findings))
        });
        assert!(
            open.verdict.unwrap().starts_with("Yes") && walled.verdict.unwrap().starts_with("No")
        );
        assert!(
            walled.deaths.len() == 12 && walled.deaths.iter().all(|at| *at > ticks(12.0)),
            "{:?}",
            walled.deaths
        );
    }
}
