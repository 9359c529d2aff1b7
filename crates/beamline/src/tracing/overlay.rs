//! The frame-time overlay behind F3.

use super::summary::place_of_passes;
use crate::{Affine2, Align, Canvas, Color, Rect, Stroke, Text, Vec2, vec2};
use beamline_trace::{Clock, GPU_PASSES, Phase, Record, percentile};
use std::collections::VecDeque;
use std::fmt::Display;

const FRAMES: usize = 240;
/// The table averages this many frames, so that its digits can be read.
const AVERAGED: usize = 60;
const SIZE: Vec2 = vec2(392.0, 334.0);
const GRAPH: Rect = Rect {
    min: vec2(16.0, 58.0),
    max: vec2(376.0, 138.0),
};
/// The gap between the panel and the window's edge.
const MARGIN: f32 = 12.0;
/// In a window taller than this, the panel grows with it.
const UNSCALED_HEIGHT: f32 = 720.0;
/// The top of the graph, in usual frames.
const GRAPH_RANGE: f32 = 2.5;
/// A frame longer than this many usual ones is drawn as a hitch.
const HITCH_RATIO: f32 = 1.5;
const TABLE: Vec2 = vec2(16.0, 154.0);
/// From one column of the table to the next, and from one row to the next.
const CELL: Vec2 = vec2(190.0, 15.0);
const LEGEND: Vec2 = vec2(16.0, 313.0);
const LEGEND_STEP: f32 = 56.0;

const INK: Color = Color::hex(0xc8d4e8);
const WORK: Color = Color::hex(0x38b888);
const WAIT: Color = Color::hex(0x3c5078);
const GPU: Color = Color::hex(0xe8833a);
const HITCH: Color = Color::hex(0xff4070);

pub(super) struct Overlay {
    pub(super) is_shown: bool,
    frames: VecDeque<Record>,
}

fn is_work(phase: Phase) -> bool {
    !matches!(
        phase,
        Phase::SlotWait | Phase::Acquire | Phase::Pacing | Phase::Present
    )
}

fn small() -> Text<'static> {
    Text::new(9.0, INK).weight(1.15).spacing(0.4)
}

impl Overlay {
    pub(super) fn new() -> Self {
        Self {
            is_shown: false,
            frames: VecDeque::with_capacity(FRAMES),
        }
    }

    pub(super) fn add(&mut self, record: &Record) {
        if self.frames.len() == FRAMES {
            self.frames.pop_front();
        }
        self.frames.push_back(*record);
    }

    pub(super) fn draw(&self, window: &mut Canvas) {
        if !self.is_shown {
            return;
        }
        let Some(last) = self.frames.back() else {
            return;
        };
        let mut canvas = window.transformed(placement(window.visible().size()));
        let panel = Rect::new(Vec2::ZERO, SIZE);
        canvas.fill_rect(panel, Color::hex(0x05070e).alpha(0.97));
        canvas.rect(panel, Stroke::new(1.0, WAIT));

        let fps = 1e3
            / self
                .mean(|frame| Some(frame.interval))
                .unwrap_or(last.interval);
        let large = Text::new(14.0, Color::WHITE);
        canvas.text(format_args!("{fps:.1} fps"), vec2(16.0, 14.0), large);
        let hertz = 1e3 / last.refresh;
        let sighted = self.latest().find(|frame| frame.was_shown());
        let clock = sighted
            .and_then(|frame| frame.clock)
            .map_or("no display", Clock::name);
        let display = format_args!("{hertz:.2} Hz, {clock} clock");
        canvas.text(display, vec2(376.0, 18.0), small().aligned(Align::Right));
        let [p50, p95, p99, max] = self.percentiles([50.0, 95.0, 99.0, 100.0]);
        let spread =
            format_args!("p50 {p50:.1}    p95 {p95:.1}    p99 {p99:.1}    max {max:.1} ms");
        canvas.text(spread, vec2(16.0, 39.0), small());

        self.draw_graph(&mut canvas, p50.max(last.refresh), last.refresh);
        self.draw_cpu_column(&mut canvas);
        self.draw_gpu_column(&mut canvas, last);
        draw_legend(&mut canvas, last);
    }

    fn percentiles<const N: usize>(&self, percents: [f64; N]) -> [f32; N] {
        let mut intervals = [0.0; FRAMES];
        let intervals = &mut intervals[..self.frames.len()];
        for (interval, frame) in intervals.iter_mut().zip(&self.frames) {
            *interval = frame.interval;
        }
        intervals.sort_unstable_by(f32::total_cmp);
        percents.map(|percent| percentile(intervals, percent))
    }

    fn latest(&self) -> impl Iterator<Item = &Record> {
        self.frames.iter().rev().take(AVERAGED)
    }

    /// The mean of `part` over those of the latest frames that have it, if any do.
    fn mean(&self, part: impl Fn(&Record) -> Option<f32>) -> Option<f32> {
        let mut count = 0.0_f32;
        let mut total = 0.0;
        for time in self.latest().filter_map(part) {
            count += 1.0;
            total += time;
        }
        (count > 0.0).then(|| total / count)
    }

    /// A bar for each frame, the newest on the right, and a line at one refresh.
    fn draw_graph(&self, canvas: &mut Canvas, usual: f32, refresh: f32) {
        let y = |time: f32| GRAPH.max.y - GRAPH.size().y * (time / (usual * GRAPH_RANGE)).min(1.0);
        for (age, frame) in self.frames.iter().rev().enumerate() {
            let x = GRAPH.max.x - (age as f32 + 0.5) * GRAPH.size().x / FRAMES as f32;
            let foot = vec2(x, GRAPH.max.y);
            let is_hitch = frame.interval > usual * HITCH_RATIO;
            let whole = Stroke::new(1.6, if is_hitch { HITCH } else { WAIT });
            canvas.line(foot, vec2(x, y(frame.interval)), whole);
            canvas.line(foot, vec2(x, y(work_in(frame))), Stroke::new(1.6, WORK));
        }
        let [left, right] = [GRAPH.min, GRAPH.max].map(|end| end.with_y(y(refresh)));
        canvas.line(left, right, Stroke::new(1.0, INK.alpha(0.4)));
    }

    fn draw_cpu_column(&self, canvas: &mut Canvas) {
        let mut column = Column { canvas, at: TABLE };
        for &phase in Phase::ALL {
            let time = self.mean(|frame| Some(frame.phase(phase)));
            let color = if is_work(phase) { WORK } else { WAIT };
            column.time(&phase.name(), time, color);
        }
    }

    fn draw_gpu_column(&self, canvas: &mut Canvas, last: &Record) {
        let mut column = Column {
            canvas,
            at: TABLE + Vec2::X * CELL.x,
        };
        for (index, pass) in GPU_PASSES.iter().enumerate() {
            let time = self.mean(|frame| Some(frame.gpu()?[index]));
            column.time(&format_args!("{} {pass}", place_of_passes(last)), time, GPU);
        }
        column.at.y += CELL.y;
        let input_age = self.mean(|frame| Some(frame.input_age));
        column.time(&"input age", input_age, Color::CLEAR);
        let latency = self.mean(|frame| frame.was_shown().then_some(frame.latency));
        column.time(&"latency", latency, Color::CLEAR);
        let error = self.mean(|frame| frame.known_animation_error().map(f32::abs));
        column.time(&"animation error", error, Color::CLEAR);
        column.row(&"draws", &last.draws, Color::CLEAR);
        column.row(&"uploaded kB", &(last.uploaded / 1000), Color::CLEAR);
    }
}

fn draw_legend(canvas: &mut Canvas, last: &Record) {
    let mut at = LEGEND;
    for (name, color) in [("work", WORK), ("wait", WAIT), (place_of_passes(last), GPU)] {
        draw_label(canvas, &name, at, color);
        at.x += LEGEND_STEP;
    }
    let unit = format_args!("ms, mean of {AVERAGED} frames");
    canvas.text(unit, vec2(GRAPH.max.x, at.y), small().aligned(Align::Right));
}

fn draw_label(canvas: &mut Canvas, name: &dyn Display, at: Vec2, color: Color) {
    canvas.dot(at + vec2(2.0, 4.5), Stroke::new(5.0, color));
    canvas.text(name, at + Vec2::X * 10.0, small());
}

/// Puts the panel in the bottom left corner of a window of this size.
fn placement(window: Vec2) -> Affine2 {
    let largest = (window / (SIZE + 2.0 * MARGIN)).min_element();
    let scale = (window.y / UNSCALED_HEIGHT).max(1.0).min(largest);
    let corner = vec2(MARGIN * scale, window.y - (SIZE.y + MARGIN) * scale);
    Affine2::from_scale_angle_translation(Vec2::splat(scale), 0.0, corner)
}

fn work_in(frame: &Record) -> f32 {
    let phases = Phase::ALL.iter().filter(|&&phase| is_work(phase));
    phases.map(|&phase| frame.phase(phase)).sum()
}

/// Rows of names and values, drawn downwards.
struct Column<'a, 'list> {
    canvas: &'a mut Canvas<'list>,
    at: Vec2,
}

impl Column<'_, '_> {
    fn row(&mut self, name: &dyn Display, value: &dyn Display, color: Color) {
        let at = self.at;
        draw_label(self.canvas, name, at, color);
        self.canvas
            .text(value, at + Vec2::X * 170.0, small().aligned(Align::Right));
        self.at.y += CELL.y;
    }

    fn time(&mut self, name: &dyn Display, milliseconds: Option<f32>, color: Color) {
        match milliseconds {
            Some(time) => self.row(name, &format_args!("{time:.2}"), color),
            None => self.row(name, &"unknown", color),
        }
    }
}
