//! What every renderer is asked to do, and how it is timed.

use crate::scenes::{SIZE, Scene};
use beamline_harness::Picture;
use glam::Vec2;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

pub(crate) type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// The peers take turns, so that all meet the same noise.
const ROUNDS: u32 = 16;
/// A turn is one frame to warm up and then this many, or fewer if it has lasted `TURN`.
const FRAMES_PER_TURN: u32 = 5;
const TURN: Duration = Duration::from_millis(600);

pub(crate) trait Peer {
    fn name(&self) -> &'static str;

    /// Draws one frame to completion. Gives the time until it was ready for the GPU, if there is
    /// such a point.
    fn frame(&mut self, scene: Scene, points: &[Vec2]) -> Outcome<Option<Duration>>;

    /// The time that the last frame then took to be copied to the GPU's buffer, where that is
    /// known.
    fn copy_time(&self) -> Option<Duration> {
        None
    }

    /// The last frame, as RGBA rows from the top.
    fn picture(&mut self) -> Outcome<Vec<u8>>;
}

/// A peer's medians in one scene, in milliseconds.
#[derive(Clone, Copy, Default)]
pub(crate) struct Times {
    pub(crate) whole: Option<f64>,
    pub(crate) cpu: Option<f64>,
    /// The CPU side with the copy after it.
    pub(crate) copied: Option<f64>,
}

/// A peer's times in each of [`Scene::ALL`].
pub(crate) struct Row {
    pub(crate) name: &'static str,
    pub(crate) scenes: Vec<Times>,
}

impl Row {
    /// If the two are one peer on different numbers of threads, leaves its best times in `kept`.
    pub(crate) fn merge_into(&mut self, kept: &mut Self) -> bool {
        if self.name != kept.name {
            return false;
        }
        for (own, best) in self.scenes.iter().zip(&mut kept.scenes) {
            if own.whole < best.whole {
                *best = *own;
            }
        }
        true
    }
}

#[derive(Clone, Default)]
struct Samples {
    whole: Vec<Duration>,
    cpu: Vec<Duration>,
    copied: Vec<Duration>,
}

impl Samples {
    fn medians(self) -> Times {
        Times {
            whole: median(self.whole),
            cpu: median(self.cpu),
            copied: median(self.copied),
        }
    }
}

fn median(mut times: Vec<Duration>) -> Option<f64> {
    times.sort();
    Some(times.get(times.len() / 2)?.as_secs_f64() * 1e3)
}

/// Times every peer in every scene, and saves a picture of each in `folder`.
pub(crate) fn measure(peers: &mut [Box<dyn Peer>], folder: &Path) -> Outcome<Vec<Row>> {
    let empty_row = |name| Row {
        name,
        scenes: Vec::new(),
    };
    let mut rows: Vec<_> = peers.iter().map(|peer| empty_row(peer.name())).collect();
    for scene in Scene::ALL {
        let mut samples = vec![Samples::default(); peers.len()];
        for round in 0..ROUNDS {
            for (peer, samples) in peers.iter_mut().zip(&mut samples) {
                take_turn(peer.as_mut(), scene, round * (FRAMES_PER_TURN + 1), samples)?;
            }
        }
        for (row, samples) in rows.iter_mut().zip(samples) {
            row.scenes.push(samples.medians());
        }
        for peer in peers.iter_mut() {
            save_picture(peer.as_mut(), scene, folder)?;
        }
    }
    Ok(rows)
}

fn take_turn(peer: &mut dyn Peer, scene: Scene, first: u32, samples: &mut Samples) -> Outcome {
    peer.frame(scene, &scene.points(first))?;
    let turn = Instant::now();
    for frame in 1..=FRAMES_PER_TURN {
        if turn.elapsed() >= TURN {
            break;
        }
        let points = scene.points(first + frame);
        let start = Instant::now();
        let cpu = peer.frame(scene, &points)?;
        samples.whole.push(start.elapsed());
        if let Some(cpu) = cpu {
            samples.cpu.push(cpu);
            if let Some(copy) = peer.copy_time() {
                samples.copied.push(cpu + copy);
            }
        }
    }
    Ok(())
}

fn save_picture(peer: &mut dyn Peer, scene: Scene, folder: &Path) -> Outcome {
    peer.frame(scene, &scene.points(0))?;
    let bytes = peer.picture()?;
    let (pixels, _) = bytes.as_chunks();
    Picture::from_rgba(SIZE.into(), pixels).save(&picture_path(folder, peer.name(), scene));
    Ok(())
}

pub(crate) fn picture_path(folder: &Path, name: &str, scene: Scene) -> PathBuf {
    folder.join(
        format!("{scene:?}-{name}.png")
            .to_lowercase()
            .replace(", ", "-"),
    )
}
