//! One attempt at a level: its snapshots, and its recording.

use crate::format::{Problems, parse};
use crate::grade::Par;
use crate::mission::{Mission, Sources};
use crate::outcome::Outcome;
use crate::setup::Setup;
use crate::start::Start;
use crate::world::{Scratch, World, step};
use beamline_sim::{DEFAULT_TICK_RATE, Input, Replay, ReplayError, Snapshots, state_hash};
use std::sync::Arc;

const GAME: &str = "vstrike";
/// Rises whenever the same files, seed and input would play out differently.
const RULES_VERSION: u32 = 1;

/// Where a run stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Report {
    /// How it ended.
    pub outcome: Outcome,
    /// How many ticks it took.
    pub ticks: u32,
    /// The score.
    pub score: u64,
    /// The hash of its last state.
    pub hash: u64,
}

/// Why a replay cannot be played by this game.
#[derive(Debug, thiserror::Error)]
pub enum RunError {
    /// It was recorded in another game, or under rules that this release does not have.
    #[error(transparent)]
    Foreign(#[from] ReplayError),
    /// It lacks one of its files.
    #[error("this replay is damaged: its {0} is missing")]
    Incomplete(&'static str),
    /// One of its files has mistakes.
    #[error(transparent)]
    Invalid(#[from] Problems),
}

/// One attempt at a mission. Every run records itself.
#[derive(Debug)]
pub struct Run {
    mission: Arc<Mission>,
    worlds: Snapshots<World>,
    scratch: Scratch,
    recording: Replay,
    /// Set at the end. The world goes on after that, as scenery for the menus.
    last_report: Option<Report>,
}

impl Run {
    /// A run at its first tick.
    pub fn new(mission: Arc<Mission>, setup: Setup) -> Self {
        let mut recording = Replay::new(GAME, RULES_VERSION, DEFAULT_TICK_RATE, setup.seed);
        recording.attach("difficulty", setup.difficulty.name());
        recording.attach("special", setup.special.name());
        recording.attach("level", mission.sources.level.as_bytes());
        recording.attach("enemies", mission.sources.enemies.as_bytes());
        recording.attach("tuning", mission.sources.tuning.as_bytes());
        if setup.start != Start::default() {
            recording.attach("start", setup.start.to_file());
        }
        Self {
            worlds: Snapshots::new(World::new(&mission, setup)),
            mission,
            scratch: Scratch::default(),
            recording,
            last_report: None,
        }
    }

    /// The start of the run that a replay recorded, with the level and tuning that it had then.
    pub fn for_replay(replay: &Replay) -> Result<Self, RunError> {
        replay.check_game(GAME, RULES_VERSION)?;
        let text = |name| str::from_utf8(replay.attachment(name)?).ok();
        let file = |name| {
            text(name)
                .map(str::to_owned)
                .ok_or(RunError::Incomplete(name))
        };
        let sources = Sources {
            level: file("level")?,
            enemies: file("enemies")?,
            tuning: file("tuning")?,
        };
        let mission = Mission::from_sources("the replay's level", sources)?;
        let difficulty = text("difficulty").and_then(|name| name.parse().ok());
        let special = text("special").and_then(|name| name.parse().ok());
        let start = text("start").map(|start| parse("the replay's start", start, Start::read));
        let setup = Setup {
            start: start.transpose()?.unwrap_or_default(),
            seed: replay.seed(),
            difficulty: difficulty.ok_or(RunError::Incomplete("difficulty"))?,
            special: special.ok_or(RunError::Incomplete("special weapon"))?,
        };
        Ok(Self::new(Arc::new(mission), setup))
    }

    /// Goes on from another state, as an editor does. The recording is then of no use.
    pub fn jump_to(&mut self, world: &World) {
        self.slide_to(world);
        self.worlds.hold();
    }

    /// The same for a state near this one, with the way to it drawn.
    pub fn slide_to(&mut self, world: &World) {
        self.worlds.advance(|own| own.clone_from(world));
        self.last_report = None;
    }

    /// Plays one tick, given one player's actions or everyone's.
    pub fn step(&mut self, input: impl Into<Input>) {
        let given = input.into();
        // The pointer and other players would only swell the recording.
        let seats = self.world().ships.seats();
        let input = seats.fold(Input::default(), |input, seat| {
            input.with_player(seat, given.player(seat))
        });
        let has_ended = self.last_report.is_some();
        self.worlds.advance(|world| {
            let score = world.score;
            step(world, &self.mission, &input, &mut self.scratch);
            if has_ended {
                world.score = score;
            }
        });
        if has_ended {
            return;
        }
        let world = self.worlds.current();
        self.recording.record(&input, || state_hash(world));
        if world.outcome().is_some() {
            self.last_report = Some(self.report());
        }
    }

    /// Lets a tick pass with the game paused.
    pub fn hold(&mut self) {
        self.worlds.hold();
    }

    /// What is being played.
    pub fn mission(&self) -> &Arc<Mission> {
        &self.mission
    }

    /// The world now.
    pub fn world(&self) -> &World {
        self.worlds.current()
    }

    /// The world now and a tick ago, for drawing.
    pub fn worlds(&self) -> &Snapshots<World> {
        &self.worlds
    }

    /// How the run ended, once it has.
    pub fn outcome(&self) -> Option<Outcome> {
        self.last_report.map(|report| report.outcome)
    }

    /// Where the run ended, or stands.
    pub fn report(&self) -> Report {
        let world = self.world();
        self.last_report.unwrap_or_else(|| Report {
            outcome: world.outcome().unwrap_or(Outcome::Stopped),
            ticks: world.tick,
            score: world.score.points,
            hash: state_hash(world),
        })
    }

    /// What its score is graded against, if it has cleared a whole level.
    pub fn par(&self) -> Option<Par> {
        let setup = self.world().setup;
        let is_whole = self.outcome() == Some(Outcome::Cleared) && setup.start.at == 0;
        is_whole.then(|| Par::of(&self.mission, setup.difficulty))
    }

    /// The recording so far, ready to be saved.
    pub fn replay(&self) -> Replay {
        let mut replay = self.recording.clone();
        replay.finish(self.report().hash);
        replay
    }
}
