//! Shows an SVG file fitted to the window, as a browser would: `cargo run --example svg -- FILE`.

use beamline::*;
use clap::Parser;
use std::process::ExitCode;

#[derive(Parser)]
struct Arguments {
    /// The SVG file to show
    file: std::path::PathBuf,
    #[command(flatten)]
    engine: Flags,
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

fn view(Arguments { file, engine }: Arguments) -> Result<(), Box<dyn std::error::Error>> {
    let name = file.display().to_string().leak();
    let bytes = std::fs::read(&file).map_err(|cause| format!("cannot read {name}: {cause}"))?;
    let mut resources = Resources::default();
    let svg = resources.add_svg(name, &bytes)?;
    Ok(App::new("svg").flags(engine).resources(resources).run(&mut Viewer(svg.shape))?)
}

fn main() -> ExitCode {
    init_logging();
    view(Arguments::parse())
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
