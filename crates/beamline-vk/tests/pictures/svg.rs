//! SVG files beside resvg.

use crate::Easel;
use crate::reference::{assert_all, compare, on_white};
use beamline_draw::{Color, Resources};
use resvg::{tiny_skia, usvg};

const SIDE: u32 = 500;

/// `BEAMLINE_SVG_FOLDER` names another folder of files to try.
#[test]
fn each_file_matches_resvg() {
    let folder = std::env::var("BEAMLINE_SVG_FOLDER").unwrap_or("tests/pictures/svg".to_owned());
    let (mut easel, fonts) = (Easel::new(), usvg::FontdbResolver::system());
    let results = std::fs::read_dir(folder).unwrap().map(|entry| {
        let path = entry.unwrap().path();
        let (bytes, mut resources) = (std::fs::read(&path).unwrap(), Resources::default());
        let name = path
            .file_stem()
            .unwrap()
            .to_string_lossy()
            .into_owned()
            .leak();
        let svg = resources
            .add_svg(name, &bytes)
            .map_err(|error| error.to_string())?;
        if !svg.unsupported.is_empty() {
            return Err(format!("{name} uses {:?}", svg.unsupported));
        }
        let scale = SIDE as f32 / svg.shape.bounds().size().max_element();
        let size = (svg.shape.bounds().size() * scale)
            .floor()
            .as_uvec2()
            .max(glam::UVec2::ONE);
        easel.list.set_resources(Some(&resources));
        let image = easel.draw(size.into(), |canvas| {
            on_white(canvas);
            canvas.shape(
                &svg.shape,
                glam::Affine2::from_scale(glam::Vec2::splat(scale)),
                Color::WHITE,
            );
        });
        let tree = usvg::Tree::from_data(
            &bytes,
            &Default::default(),
            &usvg::Resolvers {
                font: &fonts,
                ..Default::default()
            },
        )
        .unwrap();
        let mut expected = tiny_skia::Pixmap::new(size.x, size.y).unwrap();
        expected.fill(tiny_skia::Color::WHITE);
        resvg::render(
            &tree,
            tiny_skia::Transform::from_scale(scale, scale),
            &mut expected.as_mut(),
        );
        compare(name, &image, expected.data())
    });
    assert_all(results);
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
    assert_eq!(
        resources
            .add_svg("all.svg", source.as_bytes())
            .unwrap()
            .unsupported,
        ["filters", "images", "masks", "patterns"]
    );
    assert!(
        resources
            .add_svg("cut.svg", &source.as_bytes()[..90])
            .unwrap_err()
            .to_string()
            .starts_with("cut.svg is not valid SVG")
    );
}
