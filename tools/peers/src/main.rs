//! Draws the standard scenes with beamline and with its peers, in one run: `beamline-peers FOLDER [FRAMES]`.
//!
//! A frame runs from the first drawing call until the picture is complete in the renderer's own memory. Nothing is
//! presented or read back while timing. The last picture of each goes into the folder.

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

const WARM_UP: u32 = 2;
/// A slow peer is timed on fewer frames, but on no fewer than three.
const TIME_PER_SCENE: Duration = Duration::from_secs(3);

trait Peer {
    /// Draws one frame to completion. Gives the time until it was ready for the GPU, if there is such a point.
    fn frame(&mut self, scene: Scene, points: &[Vec2]) -> Outcome<Option<Duration>>;

    /// The last frame, as RGBA rows from the top.
    fn picture(&mut self) -> Outcome<Vec<u8>>;
}

/// For each scene, the median milliseconds of a whole frame and of its CPU side.
type Times = Vec<[Option<f64>; 2]>;

fn measure(name: &str, peer: &mut dyn Peer, folder: &Path, frames: u32) -> Outcome<Times> {
    let median = |mut times: Vec<Duration>| {
        times.sort();
        times.get(times.len() / 2).map(|time| time.as_secs_f64() * 1e3)
    };
    let scene = |scene: Scene| {
        let (mut whole, mut cpu) = (Vec::new(), Vec::new());
        for frame in 0..WARM_UP + frames {
            let (points, start) = (scene.points(frame), Instant::now());
            let prepared = peer.frame(scene, &points)?;
            if frame >= WARM_UP {
                whole.push(start.elapsed());
                cpu.extend(prepared);
            }
            if whole.len() >= 3 && whole.iter().sum::<Duration>() > TIME_PER_SCENE {
                break;
            }
        }
        peer.frame(scene, &scene.points(0))?;
        Picture::from_rgba(SIZE.into(), peer.picture()?.as_chunks().0).save(&picture_path(folder, name, scene));
        Ok([median(whole), median(cpu)])
    };
    Scene::ALL.into_iter().map(scene).collect()
}

fn picture_path(folder: &Path, name: &str, scene: Scene) -> std::path::PathBuf {
    folder.join(format!("{scene:?}-{name}.png").to_lowercase())
}

fn main() -> Outcome {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let folder = Path::new(arguments.first().ok_or("usage: beamline-peers FOLDER [FRAMES]")?);
    let frames = arguments.get(1).map_or(Ok(30), |text| text.parse())?;
    if arguments.get(2).is_some_and(|mode| mode == quad::CHILD) {
        quad::serve(folder.to_owned(), frames);
        return Ok(());
    }
    std::fs::create_dir_all(folder)?;
    let run = |name, mut peer: Box<dyn Peer>| measure(name, &mut *peer, folder, frames).map(|times| (name, times));
    let rows = [
        run("beamline", Box::new(ours::Beamline::new()?))?,
        run("femtovg", Box::new(femto::Femtovg::new()?))?,
        (quad::NAME, quad::measure_in_child(folder, frames)?),
        run("vello", Box::new(vello_gpu::Vello::new()?))?,
        run("vello_cpu", Box::new(cpu::VelloCpu::new()))?,
        run("tiny-skia", Box::new(cpu::TinySkia::new()?))?,
    ];
    for (part, title) in ["whole frame", "CPU side"].into_iter().enumerate() {
        println!("| {title}, ms (times beamline's) | swarm | bullets | grid | fills |\n|---|---:|---:|---:|---:|");
        for (name, times) in rows.iter().filter(|row| row.1[0][part].is_some()) {
            let cells = times.iter().zip(&rows[0].1).filter_map(|(time, ours)| time[part].zip(ours[part]));
            let cells: Vec<_> =
                cells.map(|(time, ours)| format!("{time:.*} ({:.2})", 1 + 2 * part, time / ours)).collect();
            println!("| {name} | {} |", cells.join(" | "));
        }
        println!();
    }
    println!("| pixels more than 48 from tiny-skia's | swarm | bullets | grid | fills |\n|---|---:|---:|---:|---:|");
    for (name, _) in &rows[..rows.len() - 1] {
        let cells = Scene::ALL.map(|scene| {
            let [own, reference] = [name, "tiny-skia"].map(|name| Picture::load(&picture_path(folder, name, scene)));
            format!(
                "{:.2}%",
                own.differences(&reference).filter(|difference| *difference > 48).count() as f64 * 100.0
                    / own.pixels.len() as f64
            )
        });
        println!("| {name} | {} |", cells.join(" | "));
    }
    Ok(())
}
