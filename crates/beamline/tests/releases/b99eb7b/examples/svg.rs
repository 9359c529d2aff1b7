//! Shows an SVG file fitted to the window, as a browser would: `cargo run --example svg -- FILE`.

use beamline::clap;
use beamline::prelude::*;

#[derive(clap::Args)]
struct Arguments {
    /// The SVG file to show
    file: std::path::PathBuf,
}

struct Viewer(Shape);

impl Game for Viewer {
    fn tick(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas, _: &Frame) {
        canvas.set_look(Look::PLAIN);
        canvas.set_backdrop(Backdrop::solid(Color::WHITE));
        canvas.shape(&self.0, self.0.bounds().fitted_in(&canvas.visible()), Color::WHITE);
    }
}

fn main() -> ExitCode {
    let (app, Arguments { file }) = App::new("SVG").unfitted().parse();
    app.launch_with(|resources| {
        let name = file.display().to_string();
        let bytes = std::fs::read(&file).map_err(|cause| format!("cannot read {name}: {cause}"))?;
        Ok(Viewer(resources.add_svg(&name, &bytes)?.shape))
    })
}
