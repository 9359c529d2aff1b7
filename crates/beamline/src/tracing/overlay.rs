//! The frame-time overlay behind F3.

use crate::{Affine2, Align, Canvas, Color, Rect, Stroke, Text, Vec2, vec2};
use beamline_trace::{Clock, GPU_PASSES, Phase, Record, percentile};
use std::collections::VecDeque;

const FRAMES: usize = 240;
/// The table averages this many frames, so that its digits can be read.
const AVERAGED: usize = 60;
const SIZE: Vec2 = vec2(392.0, 318.0);
const GRAPH: Rect = Rect {
    min: vec2(16.0, 58.0),
    max: vec2(376.0, 138.0),
};
const ROW: f32 = 15.0;
const INK: Color = Color::hex(0xc8d4e8);
const WORK: Color = Color::hex(0x38b888);
const WAIT: Color = Color::hex(0x3c5078);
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
        let Some(last) = self.frames.back().filter(|_| self.is_shown) else {
            return;
        };
        let room = window.visible().size();
        let scale = (room.y / 720.0)
            .max(1.0)
            .min((room / (SIZE + 24.0)).min_element());
        let corner = vec2(12.0 * scale, room.y - (SIZE.y + 12.0) * scale);
        let mut canvas = window.transformed(Affine2::from_scale_angle_translation(
            Vec2::splat(scale),
            0.0,
            corner,
        ));
        canvas.fill_rect(
            Rect::new(Vec2::ZERO, SIZE),
            Color::hex(0x05070e).alpha(0.97),
        );
        canvas.rect(Rect::new(Vec2::ZERO, SIZE), Stroke::new(1.0, WAIT));

        let mut sorted = [0.0; FRAMES];
        sorted
            .iter_mut()
            .zip(&self.frames)
            .for_each(|(slot, frame)| *slot = frame.interval);
        let sorted = &mut sorted[..self.frames.len()];
        sorted.sort_unstable_by(f32::total_cmp);
        let [p50, p95, p99, max] =
            [50.0, 95.0, 99.0, 100.0].map(|percent| percentile(sorted, percent));
        canvas.text(
            format_args!("{:.1} fps", 1e3 / self.mean(|frame| Some(frame.interval))),
            vec2(16.0, 14.0),
            Text::new(14.0, Color::WHITE),
        );
        let clock = last.clock.map_or("no", Clock::name);
        canvas.text(
            format_args!("{:.2} Hz, {clock} clock", 1e3 / last.refresh),
            vec2(376.0, 18.0),
            small().aligned(Align::Right),
        );
        canvas.text(
            format_args!("p50 {p50:.1}    p95 {p95:.1}    p99 {p99:.1}    max {max:.1} ms"),
            vec2(16.0, 39.0),
            small(),
        );
        self.graph(&mut canvas, p50.max(last.refresh), last.refresh);
        self.table(&mut canvas, last);
    }

    fn mean(&self, part: impl Fn(&Record) -> Option<f32>) -> f32 {
        let (count, total) = self
            .frames
            .iter()
            .rev()
            .take(AVERAGED)
            .filter_map(part)
            .fold((0.0, 0.0), |sum, time| (sum.0 + 1.0, sum.1 + time));
        total / f32::max(count, 1.0)
    }

    fn graph(&self, canvas: &mut Canvas, usual: f32, refresh: f32) {
        let y = |time: f32| GRAPH.max.y - GRAPH.size().y * (time / (usual * 2.5)).min(1.0);
        for (age, frame) in self.frames.iter().rev().enumerate() {
            let x = GRAPH.max.x - (age as f32 + 0.5) * GRAPH.size().x / FRAMES as f32;
            let work: f32 = Phase::ALL
                .iter()
                .filter(|phase| is_work(**phase))
                .map(|phase| frame.phase(*phase))
                .sum();
            for (time, color) in [
                (
                    frame.interval,
                    if frame.interval > usual * 1.5 {
                        HITCH
                    } else {
                        WAIT
                    },
                ),
                (work, WORK),
            ] {
                canvas.line(
                    vec2(x, GRAPH.max.y),
                    vec2(x, y(time)),
                    Stroke::new(1.6, color),
                );
            }
        }
        canvas.line(
            GRAPH.min.with_y(y(refresh)),
            GRAPH.max.with_y(y(refresh)),
            Stroke::new(1.0, INK.alpha(0.4)),
        );
    }

    fn table(&self, canvas: &mut Canvas, last: &Record) {
        let mut row = |column: f32,
                       line: usize,
                       name: &dyn std::fmt::Display,
                       value: &dyn std::fmt::Display,
                       color| {
            let at = vec2(16.0 + column * 190.0, 154.0 + line as f32 * ROW);
            canvas.dot(at + vec2(2.0, 4.5), Stroke::new(5.0, color));
            canvas.text(name, at + Vec2::X * 10.0, small());
            canvas.text(value, at + Vec2::X * 170.0, small().aligned(Align::Right));
        };
        for (line, &phase) in Phase::ALL.iter().enumerate() {
            let time = self.mean(|frame| Some(frame.phase(phase)));
            row(
                0.0,
                line,
                &phase.name(),
                &format_args!("{time:.2}"),
                if is_work(phase) { WORK } else { WAIT },
            );
        }
        for (line, pass) in GPU_PASSES.iter().enumerate() {
            let time = self.mean(|frame| Some(frame.gpu()?[line]));
            row(
                1.0,
                line,
                &format_args!("GPU {pass}"),
                &format_args!("{time:.2}"),
                Color::hex(0xe8833a),
            );
        }
        let others = [
            ("input age", self.mean(|frame| Some(frame.input_age))),
            (
                "animation error",
                self.mean(|frame| Some(frame.animation_error.abs())),
            ),
        ];
        for (line, (name, time)) in (6..).zip(others) {
            row(1.0, line, &name, &format_args!("{time:.2}"), Color::CLEAR);
        }
        row(1.0, 8, &"draws", &last.draws, Color::CLEAR);
        row(
            1.0,
            9,
            &"uploaded kB",
            &(last.uploaded / 1000),
            Color::CLEAR,
        );
    }
}
