//! An egui panel that tunes what is drawn. It needs the `egui` feature.

use beamline::prelude::*;

struct Rose {
    petals: u8,
    look: Look,
}

impl Game for Rose {
    fn tick(&mut self, _: &mut Context) {}

    fn ui(&mut self, ui: &mut egui::Ui, context: &mut Context) {
        egui::Window::new("Rose").resizable(false).show(ui.ctx(), |ui| {
            ui.add(egui::Slider::new(&mut self.petals, 2..=12).text("petals"));
            ui.add(egui::Slider::new(&mut self.look.bloom, 0.0..=3.0).text("bloom"));
            ui.add(egui::Slider::new(&mut self.look.persistence, 0.0..=1.0).text("persistence"));
            if ui.button("Quit").clicked() {
                context.quit();
            }
        });
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        canvas.set_look(self.look);
        let turns = (0_u16..720).map(|step| f32::from(step).to_radians() / 2.0);
        let outline =
            turns.map(|turn| Vec2::from_angle(turn) * (170.0 + 130.0 * (turn * f32::from(self.petals)).cos()));
        let beam = Stroke::new(4.0, Color::hex(0xff60a0).intensity(2.5));
        canvas.posed(Pose::new(vec2(920.0, 360.0), frame.time as f32 * 0.3)).polygon(outline, beam);
    }
}

fn main() -> ExitCode {
    App::new("Interface").launch(Rose { petals: 7, look: Look::GLOW })
}
