//! Sounds that are steered while they play: an engine that follows the mouse, and a song with
//! layers and sections. Give it a music file, and Enter cross-fades to that.

use beamline::prelude::*;
use beamline::{Music, Pass, Section, Voice, clap};

const DRUMS: Action = Action::new(0);
const PAUSE: Action = Action::new(1);
const NEXT: Action = Action::new(2);
const ENGINE: Tone = Tone::new(Wave::Saw, 70.0, 0.3)
    .sustained()
    .filtered(500.0, 0.0)
    .passing(Pass::Low, 0.6)
    .gain(0.2);

#[derive(clap::Args)]
struct Arguments {
    /// A WAV, Ogg Vorbis, FLAC or MP3 file, which is read as it plays
    file: Option<std::path::PathBuf>,
}

#[derive(Default)]
struct Desk {
    file: Option<Song>,
    engine: Voice,
    music: Music,
    knob: Vec2,
    has_drums: bool,
    is_paused: bool,
    section: usize,
}

/// Two seconds of bells on a root, with hi-hats on layer 1. It repeats until it is left.
fn section(number: usize, root: f32) -> Section {
    let steps = (0_u8..).zip([1.0, 1.5, 2.0, 2.4, 3.0, 2.4, 2.0, 1.5]);
    let notes = steps.flat_map(|(step, interval)| {
        let bell = Tone::new(Wave::Triangle, root * interval, 0.5)
            .gain(0.15)
            .reverb(0.4);
        let hat = Tone::new(Wave::Noise, 0.0, 0.06)
            .filtered(6000.0, 0.0)
            .passing(Pass::High, 0.2)
            .layer(1);
        [bell, hat].map(|tone| tone.delayed(f32::from(step) * 0.25))
    });
    Section::new(notes, 2.0).then(number)
}

impl Game for Desk {
    fn tick(&mut self, context: &mut Context) {
        let (audio, actions) = (context.audio(), context.actions());
        if context.ticks() == 0 {
            self.engine = audio.start(&ENGINE);
            self.music = audio.start_song(&Song::of([section(0, 220.0), section(1, 174.6)]), 1.0);
        }
        self.knob = context.input().pointer().unwrap_or(vec2(840.0, 230.0));
        self.engine.set_pan(self.knob.x / 640.0 - 1.0);
        self.engine.set_pitch(3.0 - self.knob.y / 300.0);

        if actions.pressed(DRUMS) {
            self.has_drums = !self.has_drums;
            self.music.fade_layer(1, self.has_drums.into(), 1.5);
        }
        self.is_paused ^= actions.pressed(PAUSE);
        self.music.set_paused(self.is_paused);
        if actions.pressed(NEXT) {
            self.section = 1 - self.section;
            match self.file.take() {
                Some(file) => self.music = audio.start_song(&file, 2.0),
                None => self.music.go_to(self.section),
            }
        }
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        let rate = (900.0 - self.knob.y) * 1e-4;
        let wave = (0..=640).map(|step| {
            let aside = step as f32 * 2.0 - self.knob.x;
            let swing = (aside * rate - frame.time as f32 * 9.0).sin() * 110.0;
            self.knob + vec2(aside, swing / (1.0 + (aside / 160.0).powi(2)))
        });
        canvas.polyline(wave, Stroke::new(3.0, Color::LIME.intensity(2.0)));
        let switches = [
            ("D: DRUMS", self.has_drums),
            ("P: PAUSE", self.is_paused),
            ("ENTER: NEXT", self.section == 1),
        ];
        let areas = Rect::new(vec2(100.0, 540.0), vec2(1080.0, 100.0)).columns::<3>(40.0);
        for ((name, is_on), area) in switches.into_iter().zip(areas) {
            let color = if is_on {
                Color::GOLD.intensity(2.0)
            } else {
                Color::SKY
            };
            canvas.rect(area, Stroke::new(2.0, color));
            canvas.text(
                name,
                area.center() - Vec2::Y * 15.0,
                Text::new(30.0, color).aligned(Align::Center),
            );
        }
    }
}

fn main() -> ExitCode {
    let (app, Arguments { file }) = App::new("Voices").parse();
    let app = app
        .bind(DRUMS, &[KeyCode::KeyD])
        .bind(PAUSE, &[KeyCode::KeyP])
        .bind(NEXT, &[KeyCode::Enter]);
    app.launch_with(|_| {
        Ok(Desk {
            file: file.map(Song::stream).transpose()?,
            ..Desk::default()
        })
    })
}
