//! Draws the standard scenes with beamline and with its peers, in one run: `beamline-peers FOLDER`.
//!
//! A frame runs from the first drawing call until the picture is complete in the renderer's own
//! memory. Nothing is presented or read back while timing. The last picture of each goes into the
//! folder.

mod cpu;
mod femto;
mod ours;
mod quad;
#[path = "../../benchmarks/src/scenes.rs"]
mod scenes;
mod vello_gpu;

use beamline_harness::Picture;
use glam::Vec2;
use scenes::{SIZE, Scene};
use std::path::Path;
use std::time::{Duration, Instant};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// The peers take turns, so that all meet the same noise.
const ROUNDS: u32 = 8;
/// A turn is one frame to warm up and then this many, or fewer if it has lasted `TURN`.
const FRAMES_PER_TURN: u32 = 5;
const TURN: Duration = Duration::from_millis(600);

trait Peer {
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

/// For each scene, the median milliseconds of a whole frame, of its CPU side, and of that with the
/// copy after it.
type Times = Vec<[Option<f64>; 3]>;

type Named = (&'static str, Box<dyn Peer>);

fn measure(peers: &mut [Named], folder: &Path) -> Outcome<Vec<(&'static str, Times)>> {
    let median = |mut times: Vec<Duration>| {
        times.sort();
        times
            .get(times.len() / 2)
            .map(|time| time.as_secs_f64() * 1e3)
    };
    let mut rows: Vec<_> = peers
        .iter()
        .map(|(name, _)| (*name, Times::new()))
        .collect();
    for scene in Scene::ALL {
        let mut samples = vec![[const { Vec::new() }; 3]; peers.len()];
        for round in 0..ROUNDS {
            for ((_, peer), samples) in peers.iter_mut().zip(&mut samples) {
                take_turn(&mut **peer, scene, round * (FRAMES_PER_TURN + 1), samples)?;
            }
        }
        for (((name, peer), samples), row) in peers.iter_mut().zip(samples).zip(&mut rows) {
            peer.frame(scene, &scene.points(0))?;
            Picture::from_rgba(SIZE.into(), peer.picture()?.as_chunks().0)
                .save(&picture_path(folder, name, scene));
            row.1.push(samples.map(median));
        }
    }
    Ok(rows)
}

fn take_turn(
    peer: &mut dyn Peer,
    scene: Scene,
    first: u32,
    [whole, cpu, copied]: &mut [Vec<Duration>; 3],
) -> Outcome {
    peer.frame(scene, &scene.points(first))?;
    let turn = Instant::now();
    for frame in (1..=FRAMES_PER_TURN).take_while(|_| turn.elapsed() < TURN) {
        let (points, start) = (scene.points(first + frame), Instant::now());
        let prepared = peer.frame(scene, &points)?;
        whole.push(start.elapsed());
        cpu.extend(prepared);
        copied.extend(
            prepared
                .zip(peer.copy_time())
                .map(|(prepared, copy)| prepared + copy),
        );
    }
    Ok(())
}

fn picture_path(folder: &Path, name: &str, scene: Scene) -> std::path::PathBuf {
    folder.join(format!("{scene:?}-{name}.png").to_lowercase())
}

fn main() -> Outcome {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let folder = Path::new(arguments.first().ok_or("usage: beamline-peers FOLDER")?);
    if arguments.get(1).is_some_and(|mode| mode == quad::CHILD) {
        quad::serve(folder.to_owned());
        return Ok(());
    }
    std::fs::create_dir_all(folder)?;
    let mut peers: [Named; 5] = [
        ("beamline", Box::new(ours::Beamline::new()?)),
        ("femtovg", Box::new(femto::Femtovg::new()?)),
        ("vello", Box::new(vello_gpu::Vello::new()?)),
        ("vello_cpu", Box::new(cpu::VelloCpu::new())),
        ("tiny-skia", Box::new(cpu::TinySkia::new()?)),
    ];
    let mut rows = measure(&mut peers, folder)?;
    rows.insert(2, (quad::NAME, quad::measure_in_child(folder)?));
    let with_copy = (
        "beamline, with its copy to the GPU",
        rows[0]
            .1
            .iter()
            .map(|times| [None, times[2], None])
            .collect(),
    );
    for (part, title) in ["whole frame", "CPU side"].into_iter().enumerate() {
        println!(
            "| {title}, ms (times beamline's) | swarm | bullets | grid | fills |\n|---|---:|---:|---:|---:|"
        );
        for (name, times) in rows
            .iter()
            .chain([&with_copy])
            .filter(|row| row.1[0][part].is_some())
        {
            let cells = times
                .iter()
                .zip(&rows[0].1)
                .filter_map(|(time, ours)| time[part].zip(ours[part]));
            let cells: Vec<_> = cells
                .map(|(time, ours)| format!("{time:.*} ({:.2})", 1 + 2 * part, time / ours))
                .collect();
            println!("| {name} | {} |", cells.join(" | "));
        }
        println!();
    }
    println!(
        "| pixels more than 48 from tiny-skia's | swarm | bullets | grid | fills |\n|---|---:|---:|---:|---:|"
    );
    for (name, _) in &rows[..rows.len() - 1] {
        let cells = Scene::ALL.map(|scene| {
            let [own, reference] =
                [name, "tiny-skia"].map(|name| Picture::load(&picture_path(folder, name, scene)));
            own.differences(&reference)
                .filter(|difference| *difference > 48)
                .count() as f64
                * 100.0
                / own.pixels.len() as f64
        });
        println!(
            "| {name} | {} |",
            cells.map(|share| format!("{share:.2}%")).join(" | ")
        );
        if cells.iter().any(|share| *share > 10.0) {
            return Err(format!("{name} drew something else, so its times mean nothing").into());
        }
    }
    Ok(())
}
