//! Whole frames, pass by pass.

use crate::Outcome;
use crate::scenes::{SIZE, Scene, WIDTH};
use beamline::{Canvas, Color, Quality, Stroke};
use beamline_draw::DrawList;
use beamline_vk::{Config, Pass, Renderer};
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};
use vstrike_rules::{Autopilot, Mission, Run, ticks};
use vstrike_view::{Moment, draw_hud, draw_world};

const WARM_UP: u32 = 4;
/// Seconds into the first level: two swarms, a cave mouth and a full gun.
const BUSY_MOMENT: f32 = 73.0;

pub(crate) fn report(frames: u32) -> Outcome {
    let mut renderer = Renderer::headless(Config::default())?;
    println!("{}, {}x{}, medians of {frames} frames in ms\n", renderer.info().name, SIZE.x, SIZE.y);
    let passes: Vec<_> = Pass::ALL.iter().map(|pass| pass.name()).collect();
    println!("| scene | canvas | upload | {} | frame |\n|---{}|", passes.join(" | "), "|---:".repeat(passes.len() + 3));
    for scene in Scene::ALL {
        let stroke = Stroke::new(WIDTH, Color::hex(0x40e0ff));
        let draw = |canvas: &mut Canvas, points: &Vec<_>| {
            for path in points.chunks(scene.points_per_path()).map(|path| path.iter().copied()) {
                match scene {
                    Scene::Swarm => canvas.polygon(path, stroke),
                    Scene::Fills => canvas.fill_polygon(path, Color::hex(0x40e0ff)),
                    _ => canvas.polyline(path, stroke),
                }
            }
        };
        row(
            &mut renderer,
            &format!("{scene:?}"),
            frames,
            Vec::new(),
            |points, frame| *points = scene.points(frame),
            draw,
        )?;
    }
    for quality in [Quality::High, Quality::Medium, Quality::Low] {
        let (mut run, mut autopilot) =
            (Run::new(Arc::new(Mission::find(Path::new("perimeter"))?), 1), Autopilot::default());
        let mut play = |run: &mut Run, ticks| (0..ticks).for_each(|_| run.step(autopilot.actions(run)));
        play(&mut run, ticks(BUSY_MOMENT));
        let draw = |canvas: &mut Canvas, run: &Run| {
            let moment = Moment::new(run, 0.5);
            draw_world(canvas, &moment);
            draw_hud(canvas, &moment);
        };
        renderer.set_quality(quality);
        row(&mut renderer, &format!("game, {quality:?}"), frames, run, |run, _| play(run, 2), draw)?;
    }
    Ok(())
}

/// Times drawing `state` and rendering it. Advancing it is not timed.
fn row<S>(
    renderer: &mut Renderer,
    name: &str,
    frames: u32,
    mut state: S,
    mut advance: impl FnMut(&mut S, u32),
    draw: impl Fn(&mut Canvas, &S),
) -> Outcome {
    let mut list = DrawList::default();
    let mut columns = vec![Vec::new(); Pass::ALL.len() + 3];
    for frame in 0..WARM_UP + frames {
        advance(&mut state, frame);
        let start = Instant::now();
        draw(&mut list.begin(SIZE), &state);
        let canvas = start.elapsed();
        if !renderer.render(&list)?.wait_for(Duration::from_secs(60)) {
            return Err("the GPU did not finish a frame".into());
        }
        let (whole, stats) = (start.elapsed(), renderer.stats());
        let passes = Pass::ALL.iter().map(|pass| stats.gpu.map(|times| times.pass(*pass)));
        let times = [Some(canvas), Some(stats.upload)].into_iter().chain(passes).chain([Some(whole)]);
        columns.iter_mut().zip(times).filter(|_| frame >= WARM_UP).for_each(|(column, time)| column.extend(time));
    }
    let median = |column: &mut Vec<Duration>| {
        column.sort();
        column.get(column.len() / 2).map_or("-".to_owned(), |time| format!("{:.2}", time.as_secs_f64() * 1e3))
    };
    println!("| {} | {} |", name.to_lowercase(), columns.iter_mut().map(median).collect::<Vec<_>>().join(" | "));
    Ok(())
}
