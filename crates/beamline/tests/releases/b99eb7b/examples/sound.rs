//! A synthesised keyboard over a song. Give it a sound file, and Space plays that.

use KeyCode::{Digit1, Digit2, Digit3, Digit4, Digit5, Digit6, Digit7, Digit8};
use beamline::clap;
use beamline::prelude::*;

const KEYS: [KeyCode; 8] = [Digit1, Digit2, Digit3, Digit4, Digit5, Digit6, Digit7, Digit8];
/// A pentatonic scale, as multiples of its first note.
const SCALE: [f32; 8] = [1.0, 1.2, 4.0 / 3.0, 1.5, 1.8, 2.0, 2.4, 8.0 / 3.0];
const BELL: [Tone; 2] = [Tone::new(Wave::Triangle, 440.0, 0.9), Tone::new(Wave::Sine, 1320.0, 0.3).gain(0.1)];
const PLAY_FILE: Action = Action::new(8);

#[derive(clap::Args)]
struct Arguments {
    /// A WAV, Ogg Vorbis, FLAC or MP3 file
    file: Option<std::path::PathBuf>,
}

struct Keyboard {
    /// Until it has been started.
    song: Option<Song>,
    file: Option<Sound>,
    ringing: [Timer; 8],
    /// It plays by itself, too.
    beat: Timer,
}

impl Game for Keyboard {
    fn tick(&mut self, context: &mut Context) {
        if let Some(song) = self.song.take() {
            context.audio().set_song(Some(&song));
        }
        let own = self.beat.tick(context.dt()).then(|| context.rng().below(8) as u8);
        for (key, (ringing, pitch)) in (0..).zip(self.ringing.iter_mut().zip(SCALE)) {
            ringing.tick(context.dt());
            if context.actions().pressed(Action::new(key)) || own == Some(key) {
                context.audio().play_varied(&BELL, f32::from(key) / 7.0 - 0.5, pitch);
                *ringing = Timer::once(1.5);
            }
        }
        if let Some(file) = self.file.as_ref().filter(|_| context.actions().pressed(PLAY_FILE)) {
            context.audio().play(file);
        }
    }

    fn draw(&self, canvas: &mut Canvas, _: &Frame) {
        for (key, (ringing, pitch)) in (1_u8..).zip(self.ringing.iter().zip(SCALE)) {
            let bar = Rect::centered(vec2(10.0 + f32::from(key) * 140.0, 360.0), vec2(100.0, 540.0 / pitch.sqrt()));
            let color = Color::hex(0xff6080).mix(Color::hex(0x40e0ff), f32::from(key) / 8.0);
            let light = (1.0 - ringing.progress()).powi(2);
            canvas.fill_rect(bar, color.intensity(0.02 + light * 0.6));
            canvas.rect(bar, Stroke::new(3.0, color.intensity(1.0 + light * 3.0)));
            canvas.text(key, bar.center() - vec2(0.0, 18.0), Text::new(36.0, Color::WHITE).aligned(Align::Center));
        }
    }
}

fn main() -> ExitCode {
    let (app, Arguments { file }) = App::new("Sound").bind(PLAY_FILE, &[KeyCode::Space]).parse();
    let app = (0..).zip(KEYS).fold(app, |app, (number, key)| app.bind(Action::new(number), &[key]));
    let bass = |(start, pitch): (f32, f32)| Tone::new(Wave::Saw, pitch, 1.0).filtered(700.0, -2.0).delayed(start);
    let song = Song::new([(0.0, 110.0), (1.0, 110.0), (2.0, 88.0), (3.0, 99.0)].map(bass), 4.0);
    app.launch_with(|_| {
        let file = file.map(std::fs::read).transpose()?.as_deref().map(Sound::decode).transpose()?;
        Ok(Keyboard { song: Some(song), file, ringing: Default::default(), beat: Timer::repeating(0.5) })
    })
}
