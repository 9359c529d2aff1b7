//! SVG files beside resvg.

use crate::comparison::{Comparisons, on_white};
use crate::easel::{Easel, on_both_renderers};
use beamline_draw::{Color, Image, Resources};
use glam::{Affine2, UVec2, Vec2};
use resvg::{tiny_skia, usvg};

on_both_renderers!(each_file_matches_resvg,);

/// The longer side that each file is scaled to.
const SIDE: u32 = 500;

/// Our picture of a file.
struct Drawn {
    image: Image,
    scale: f32,
}

fn draw(easel: &mut Easel, name: &'static str, bytes: &[u8]) -> Result<Drawn, String> {
    let mut resources = Resources::default();
    let svg = resources.add_svg(name, bytes);
    let svg = svg.map_err(|error| error.to_string())?;
    if !svg.unsupported.is_empty() {
        return Err(format!("{name} uses {:?}", svg.unsupported));
    }
    let own_size = svg.shape.bounds().size();
    let scale = SIDE as f32 / own_size.max_element();
    let size = (own_size * scale).floor().as_uvec2().max(UVec2::ONE);
    easel.list.set_resources(Some(&resources));
    let image = easel.draw(size.into(), |canvas| {
        on_white(canvas);
        let transform = Affine2::from_scale(Vec2::splat(scale));
        canvas.shape(&svg.shape, transform, Color::WHITE);
    });
    Ok(Drawn { image, scale })
}

/// resvg's picture, at the size and scale of ours.
fn draw_twin(tree: &usvg::Tree, ours: &Drawn) -> tiny_skia::Pixmap {
    let size = ours.image.size();
    let mut pixmap = tiny_skia::Pixmap::new(size.x, size.y).unwrap();
    pixmap.fill(tiny_skia::Color::WHITE);
    let transform = tiny_skia::Transform::from_scale(ours.scale, ours.scale);
    resvg::render(tree, transform, &mut pixmap.as_mut());
    pixmap
}

/// `BEAMLINE_SVG_FOLDER` names another folder of files to try.
fn each_file_matches_resvg(mut easel: Easel) {
    let folder = std::env::var("BEAMLINE_SVG_FOLDER").unwrap_or("tests/pictures/svg".to_owned());
    let fonts = usvg::FontdbResolver::system();
    let resolvers = usvg::Resolvers {
        font: &fonts,
        ..Default::default()
    };
    let mut comparisons = Comparisons::of(&easel);
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let bytes = std::fs::read(&path).unwrap();
        let name = path.file_stem().unwrap().display().to_string().leak();
        match draw(&mut easel, name, &bytes) {
            Ok(ours) => {
                let tree = usvg::Tree::from_data(&bytes, &Default::default(), &resolvers).unwrap();
                comparisons.compare(name, &ours.image, draw_twin(&tree, &ours).data());
            }
            Err(reason) => comparisons.fail(reason),
        }
    }
    comparisons.assert_all_match();
}

#[test]
fn what_is_not_supported_is_named_and_what_is_not_svg_is_refused() {
    let source = r##"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">
        <filter id="f"><feGaussianBlur stdDeviation="1"/></filter>
        <mask id="m"><rect width="5" height="5" fill="white"/></mask>
        <pattern id="p" width="1" height="1"><rect width="1" height="1"/></pattern>
        <rect width="9" height="9" filter="url(#f)" mask="url(#m)" fill="url(#p)"/>
        <image href="elsewhere.png" width="3" height="3"/></svg>"##;
    let mut resources = Resources::default();
    let svg = resources.add_svg("all.svg", source.as_bytes()).unwrap();
    assert_eq!(svg.unsupported, ["filters", "images", "masks", "patterns"]);
    let cut_short = &source.as_bytes()[..90];
    let error = resources.add_svg("cut.svg", cut_short).unwrap_err();
    assert!(error.to_string().starts_with("cut.svg is not valid SVG"));
}
