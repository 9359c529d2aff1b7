//! Draws the standard scenes with beamline and with its peers, in one run: `beamline-peers FOLDER
//! [PEER]...`.
//!
//! A frame runs from the first drawing call until the picture is complete in the renderer's own
//! memory. Nothing is presented or read back while timing. The last picture of each goes into the
//! folder.

mod cpu;
mod femto;
mod ours;
mod peer;
mod quad;
#[path = "../../benchmarks/src/scenes.rs"]
mod scenes;
mod vello_gpu;

use beamline_harness::Picture;
use peer::{Outcome, Peer, Row, Times, picture_path};
use scenes::Scene;
use std::path::Path;

/// A pixel that differs from the reference by more than this, of 255, counts as different.
const TOLERANCE: u8 = 48;
/// With more than this percentage of such pixels, a peer has drawn something else.
const MOST_DIFFERENT: f64 = 10.0;

fn main() -> Outcome {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let (folder, wanted) = arguments
        .split_first()
        .ok_or("usage: beamline-peers FOLDER [PEER]...")?;
    let folder = Path::new(folder);
    if arguments.get(1).is_some_and(|mode| mode == quad::CHILD) {
        quad::serve(folder.to_owned());
        return Ok(());
    }
    std::fs::create_dir_all(folder)?;
    let is_wanted = |name: &str| wanted.is_empty() || wanted.iter().any(|wanted| wanted == name);
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let mut peers: Vec<Box<dyn Peer>> = Vec::new();
    for threads in 1..=cores {
        peers.push(Box::new(ours::Cpu::new(threads)));
    }
    for workers in 0..=cores as u16 {
        peers.push(Box::new(cpu::VelloCpu::new(workers)));
    }
    peers.push(Box::new(cpu::TinySkia::new()?));
    peers.push(Box::new(ours::Vulkan::new()?));
    peers.push(Box::new(femto::Femtovg::new()?));
    peers.push(Box::new(vello_gpu::Vello::new()?));
    // The others are measured against these.
    let is_needed = |name: &str| name.starts_with("beamline") || name == cpu::TinySkia::NAME;
    peers.retain(|peer| is_needed(peer.name()) || is_wanted(peer.name()));
    let mut rows = peer::measure(&mut peers, folder)?;
    rows.dedup_by(Row::merge_into);
    if is_wanted(quad::NAME) {
        rows.push(quad::measure_in_child(folder)?);
    }
    print_times(&rows);
    compare_pictures(&rows, folder)
}

/// Each row is compared with the last of ours above it.
fn print_times(rows: &[Row]) {
    let is_ours = |row: &&Row| row.name.starts_with("beamline");
    print_heading("whole frame, ms (times beamline's)");
    for (index, row) in rows.iter().enumerate() {
        let ours = rows[..=index].iter().rfind(is_ours).unwrap_or(row);
        let [times, ours] = [row, ours].map(|row| figures(row, |times| times.whole));
        print_row(row.name, &times, &ours, 2);
    }
    println!();

    let Some(vulkan) = rows.iter().rfind(is_ours) else {
        return;
    };
    print_heading("CPU side, ms (times beamline's)");
    let our_cpu = figures(vulkan, |times| times.cpu);
    for row in rows {
        print_row(row.name, &figures(row, |times| times.cpu), &our_cpu, 3);
    }
    let copied = figures(vulkan, |times| times.copied);
    print_row("beamline, with its copy to the GPU", &copied, &our_cpu, 3);
    println!();
}

/// One figure for each scene, or none if the peer has no such part.
fn figures(row: &Row, part: fn(&Times) -> Option<f64>) -> Vec<f64> {
    row.scenes.iter().filter_map(part).collect()
}

fn print_heading(title: &str) {
    println!("| {title} | swarm | bullets | grid | fills |");
    println!("|---|---:|---:|---:|---:|");
}

fn print_row(name: &str, times: &[f64], ours: &[f64], decimals: usize) {
    if times.is_empty() {
        return;
    }
    print!("| {name} |");
    for (time, ours) in times.iter().zip(ours) {
        print!(" {time:.decimals$} ({:.2}) |", time / ours);
    }
    println!();
}

fn compare_pictures(rows: &[Row], folder: &Path) -> Outcome {
    let reference = cpu::TinySkia::NAME;
    print_heading(&format!("pixels more than {TOLERANCE} from {reference}'s"));
    for Row { name, .. } in rows.iter().filter(|row| row.name != reference) {
        let shares = Scene::ALL.map(|scene| {
            let own = Picture::load(&picture_path(folder, name, scene));
            let other = Picture::load(&picture_path(folder, reference, scene));
            let different = own.differences(&other).filter(|by| *by > TOLERANCE).count();
            different as f64 * 100.0 / own.pixels.len() as f64
        });
        let cells = shares.map(|share| format!("{share:.2}%"));
        println!("| {name} | {} |", cells.join(" | "));
        if shares.iter().any(|share| *share > MOST_DIFFERENT) {
            return Err(format!("{name} drew something else, so its times mean nothing").into());
        }
    }
    Ok(())
}
