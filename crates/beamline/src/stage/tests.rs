//! The whole stage as a window drives it, at any speed and through any stall, with a real trace.

use super::*;
use crate::render::{Display, Fate, Shown, Sighting};
use crate::{Canvas, DisplayClock, Flags, Snapshots};
use beamline_trace::{Record, Trace};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::cell::Cell;

const TICKS_PER_SECOND: f64 = 120.0;
/// The most game time that a frame catches up, in seconds.
const CATCH_UP: f64 = 0.1;

/// What happens in one frame.
#[derive(Clone, Copy, Debug)]
struct Plan {
    elapsed: Duration,
    /// What the game asks for in this frame's ticks, if it has any.
    speed: f32,
    is_paused: bool,
    loses_focus: bool,
}

/// Counts its ticks, and the ones in which it was not paused.
#[derive(Default)]
struct Counter {
    wanted_speed: f32,
    is_paused: bool,
    ticks: u32,
    progress: Snapshots<f32>,
    stalls: usize,
    drawn: Cell<Option<(Frame, f32)>>,
}

impl Game for Counter {
    fn tick(&mut self, context: &mut Context) {
        self.ticks += 1;
        context.set_speed(self.wanted_speed);
        if self.is_paused {
            self.progress.hold();
        } else {
            self.progress.advance(|progress| *progress += 1.0);
        }
    }

    fn draw(&self, _: &mut Canvas, frame: &Frame) {
        let progress = self.progress.at(frame.alpha).value();
        self.drawn.set(Some((*frame, progress)));
    }

    fn interrupted(&mut self, cause: Interruption) {
        self.stalls += usize::from(cause == Interruption::Stalled);
    }
}

/// What became of a [`Plan`].
struct Outcome {
    frame: Frame,
    progress: f32,
    record: Record,
}

/// A frame that brings word of when the one before it was shown.
fn with_sighting(frame: u64, last_shown: Instant) -> Shown {
    let mut display = Display::default();
    display.sightings.clock = Some(DisplayClock::Presentation);
    let fate = Fate::Shown(last_shown);
    display.sightings.latest[0] = frame.checked_sub(1).map(|frame| Sighting { frame, fate });
    let mut shown = Shown::new(Default::default());
    shown.stats.frame = frame;
    shown.display = Some(display);
    shown
}

fn play(game: &mut Counter, plans: &[Plan]) -> Vec<Outcome> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.csv");
    let app = App::new("test").flags(Flags {
        mute: true,
        trace: Some(path.clone()),
        ..Flags::default()
    });
    let mut stage = Stage::new(&app, Mode::Window, 0, Tape::Off);
    stage.tracing.start(&app).unwrap();
    let mut list = DrawList::default();
    let mut drawn = Vec::new();
    let mut last_shown = Instant::now() + Duration::from_secs(60);
    for (frame, plan) in (0..).zip(plans) {
        game.wanted_speed = plan.speed;
        game.is_paused = plan.is_paused;
        if plan.loses_focus {
            stage.interrupt(game, Interruption::FocusLost);
        }
        let elapsed = stage.skip_stall(game, plan.elapsed, plan.elapsed);
        stage.frame(game, elapsed, UVec2::splat(64), &mut list);
        stage.tracing.close_frame(&with_sighting(frame, last_shown));
        last_shown += plan.elapsed;
        drawn.push(game.drawn.take().unwrap());
    }
    stage.tracing.finish().unwrap();

    let records = Trace::load(&path).unwrap().series.remove(0).frames;
    assert_eq!(records.len(), plans.len());
    let outcome = |((frame, progress), record)| Outcome {
        frame,
        progress,
        record,
    };
    drawn.into_iter().zip(records).map(outcome).collect()
}

#[test]
fn a_stall_at_one_and_a_half_times_the_speed_drops_wall_time() {
    let plans = [10, 300].map(|millis| Plan {
        elapsed: Duration::from_millis(millis),
        speed: 1.5,
        is_paused: false,
        loses_focus: false,
    });
    let stalled = play(&mut Counter::default(), &plans).remove(1).record;
    // 100 ms of the game are caught up, which take 66.7 ms on the wall.
    assert_eq!(stalled.ticks, 12);
    assert!((stalled.dropped - 233.333).abs() < 0.01, "{stalled:?}");
}

fn any_plan() -> impl Strategy<Value = Plan> {
    let micros = prop_oneof![
        1 => Just(0_u64),
        12 => 0..40_000_u64,
        4 => 40_000..700_000_u64,
        1 => 700_000..100_000_000_000_u64,
    ];
    let speed = prop_oneof![Just(1.0), 0.1..4.0_f32, prop::num::f32::ANY];
    let rarely = || prop::bool::weighted(0.2);
    (micros, speed, rarely(), rarely()).prop_map(|(micros, speed, is_paused, loses_focus)| Plan {
        elapsed: Duration::from_micros(micros),
        speed,
        is_paused,
        loses_focus,
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn all_wall_time_is_either_played_at_its_speed_or_reported_as_dropped(
        plans in prop::collection::vec(any_plan(), 2..120),
    ) {
        let mut game = Counter::default();
        let outcomes = play(&mut game, &plans);

        let mut speed = 1.0;
        let mut game_time = 0.0;
        let mut progress = 0.0;
        for (plan, Outcome { frame, record, progress: drawn }) in plans.iter().zip(&outcomes) {
            let wall = plan.elapsed.as_secs_f64();
            let played = if plan.elapsed > STALL { 0.0 } else { (wall * speed).min(CATCH_UP) };
            game_time += played;
            prop_assert!((frame.time - game_time).abs() < 1e-5, "{frame:?} at {game_time}");
            prop_assert!((0.0..=1.0).contains(&frame.alpha));
            prop_assert!(*drawn >= progress, "the picture went backwards");
            progress = *drawn;

            // The trace has f32 milliseconds, to three places.
            let dropped = (wall - played / speed) * 1e3;
            let tolerance = 0.002 + dropped * 1e-6;
            prop_assert!((f64::from(record.dropped) - dropped).abs() < tolerance, "{record:?}");
            if wall > 0.0 && (1..plans.len() as u64 - 1).contains(&record.frame) {
                let error = record.known_animation_error().unwrap();
                prop_assert!((f64::from(error) + dropped).abs() < tolerance);
            }

            if record.ticks > 0 {
                let wanted = f64::from(plan.speed.clamp(0.1, 4.0));
                speed = if wanted.is_nan() { 1.0 } else { wanted };
            }
        }
        prop_assert!((game_time * TICKS_PER_SECOND - f64::from(game.ticks) - 0.5).abs() < 0.501);
        let after_warm_up = plans.iter().skip(WARM_UP_FRAMES as usize + 1);
        prop_assert_eq!(game.stalls, after_warm_up.filter(|plan| plan.elapsed > STALL).count());
    }
}

#[test]
fn a_pointer_at_rest_is_placed_by_the_size_of_the_present_frame() {
    struct Idle;
    impl Game for Idle {
        fn tick(&mut self, _: &mut Context) {}
        fn draw(&self, _: &mut crate::Canvas, _: &Frame) {}
    }
    let mut stage = Stage::new(&App::new("test"), Mode::Headless, 0, Tape::Off);
    stage.point_at(Vec2::new(320.0, 180.0));
    for (size, place) in [([640, 360], [640.0, 360.0]), ([2560, 1440], [160.0, 90.0])] {
        stage.still(&mut Idle, size.into(), &mut DrawList::default());
        assert_eq!(stage.context.controls.pointer, Some(place.into()));
    }
}
