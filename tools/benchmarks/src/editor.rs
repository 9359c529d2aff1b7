//! The editor: seeking in a long level, and the cost of a frame with a small level and a huge one.

use crate::Outcome;
use beamline::egui::{self, Event, Modifiers, PointerButton, pos2};
use beamline::{App, Canvas, Context, Frame, Game, Headless, Rng};
use std::fmt::Write;
use std::time::{Duration, Instant};
use vstrike_editor::{Editor, Timeline};
use vstrike_rules::{Mission, ticks};
use vstrike_view::Style;

struct Shown(Editor);

impl Game for Shown {
    fn tick(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        self.0.draw(canvas, frame, Style::BASIC);
    }

    fn has_ui(&self) -> bool {
        true
    }

    fn ui(&mut self, ui: &mut egui::Ui, _: &mut Context) {
        self.0.ui(ui);
    }
}

/// Four minutes, half of waves and half of turrets.
fn level(objects: u32) -> Result<String, std::fmt::Error> {
    let (mut text, mut rng) = ("format = 1\ntitle = 'Long'\n".to_owned(), Rng::new(1));
    for pair in 0..objects / 2 {
        let at = 230.0 * (pair + 1) as f32 / (objects / 2) as f32;
        writeln!(
            text,
            "\n[[wave]]\nat = {at:.2}\nenemy = 'dart'\ncount = 3\ny = {}",
            rng.below(720)
        )?;
        writeln!(
            text,
            "\n[[emplacement]]\nenemy = 'turret'\nx = {:.0}\ny = {}",
            at * 120.0 + 600.0,
            rng.below(720)
        )?;
    }
    Ok(text)
}

/// The median and the greatest of some timings, in milliseconds.
fn timed(count: usize, mut work: impl FnMut(usize)) -> String {
    let mut times: Vec<_> = (0..count)
        .map(|index| {
            let start = Instant::now();
            work(index);
            start.elapsed().as_secs_f64() * 1000.0
        })
        .collect();
    times.sort_by(f64::total_cmp);
    format!("{:.1} ({:.1})", times[count / 2], times[count - 1])
}

pub(crate) fn report() -> Outcome {
    println!(
        "| objects | filling the cache | a seek | a frame at rest | a frame while dragging |\n|---:|---:|---:|---:|---:|"
    );
    for objects in [200, 10_000] {
        let (folder, mut rng) = (tempfile::tempdir()?, Rng::new(2));
        let path = folder.path().join("long.toml");
        std::fs::write(
            &path,
            level(objects)? + "\n[[pickup]]\nat = 0\nbonus = 'pod'\ny = 360\n",
        )?;
        let mut timeline = Timeline::new(Mission::load(&path)?.into());
        let fill = timed(1, |_| _ = timeline.seek(ticks(240.0), || true));
        let seek = timed(200, |_| {
            _ = timeline.seek(ticks(rng.range(0.0..240.0)), || true)
        });

        let (mut shown, mut headless) = (
            Shown(Editor::new(folder.path())?),
            Headless::new(&App::new("editor").unfitted()),
        );
        shown.0.open(&path)?;
        let mut frame = |event| {
            headless.ui_event(event);
            headless.step(&mut shown, Duration::from_millis(16));
        };
        // Where the pickup's marker is.
        let start = pos2(862.0, 307.0);
        timed(100, |_| frame(Event::PointerMoved(start)));
        let rest = timed(100, |_| frame(Event::PointerMoved(start)));
        frame(Event::PointerButton {
            pos: start,
            button: PointerButton::Primary,
            pressed: true,
            modifiers: Modifiers::NONE,
        });
        let drag = timed(100, |step| {
            frame(Event::PointerMoved(
                start + egui::vec2(0.0, 8.0 + step as f32),
            ))
        });
        if shown.0.may_close() {
            return Err("the drag changed nothing".into());
        }
        println!(
            "| {objects} | {} | {seek} | {rest} | {drag} |",
            fill.split(' ').next().unwrap_or_default()
        );
    }
    Ok(())
}
