//! Text in DejaVu Sans, against that font's own glyphs for each form of a letter.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use super::shaping::Ink;
use crate::{Align, Color, DrawList, Font, Rect, Text};
use glam::{uvec2, vec2};
use proptest::prelude::*;
use skrifa::MetadataProvider;
use std::sync::LazyLock;

const STYLE: Text = Text::new(100.0, Color::WHITE);

static BYTES: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let read = |folder| std::fs::read(format!("/usr/share/fonts/{folder}/DejaVuSans.ttf")).ok();
    let found = ["truetype/dejavu", "dejavu-sans-fonts", "TTF"]
        .into_iter()
        .find_map(read);
    found.unwrap_or_else(|| panic!("install DejaVu Sans, or run tools/test, which does"))
});
static FONT: LazyLock<Font> = LazyLock::new(|| Font::new(BYTES.clone()).unwrap());

/// Checks that the lines show these characters' own glyphs, from left to right.
#[track_caller]
fn assert_shows(text: &str, style: Text, expected: &[&str]) {
    let charmap = skrifa::FontRef::new(&BYTES).unwrap().charmap();
    let ids = |line: &&str| {
        line.chars()
            .map(|sign| charmap.map(sign).unwrap().to_u32())
            .collect()
    };
    let expected: Vec<Vec<u32>> = expected.iter().map(ids).collect();
    let (font, options) = style.font(&FONT).setting().unwrap();
    let shown: Vec<Vec<u32>> = font.with_page(text, options, |page| {
        let id = |ink| if let Ink::Outline(id) = ink { id } else { 0 };
        let ids = |line| page.glyphs(line).map(|(glyph, _)| id(glyph.ink)).collect();
        page.lines().iter().map(ids).collect()
    });
    assert_eq!(shown, expected);
}

/// The cells that text at (1000, 200) touches, which may start a few pixels early.
fn ink(text: &str, style: Text) -> Rect {
    let mut list = DrawList::default();
    list.begin(uvec2(2000, 1000))
        .text(text, vec2(1000.0, 200.0), style);
    Rect::around(
        list.sheets[0]
            .primitives
            .iter()
            .flat_map(|quad| [quad.a, quad.b]),
    )
}

#[test]
fn the_measure_holds_the_ink_and_little_more_in_either_font() {
    // Each A advances 1401 units and kerns by 57 to the next, where a capital is 0.72 of 2048.
    let width = STYLE.font(&FONT).measure("AAA").x;
    assert!((width - 292.76).abs() < 0.01, "{width}");
    for style in [
        STYLE.font(&FONT),
        STYLE.fallback(&FONT),
        STYLE.font(&FONT).spacing(9.0),
    ] {
        for text in ["AAA", "ДAЖ", "ЖAV  "] {
            let (drawn, width) = (
                ink(text, style.aligned(Align::Right)),
                style.measure(text).x,
            );
            assert!((992.0..=1001.0).contains(&drawn.max.x), "{text}: {drawn:?}");
            assert!(
                (-4.0..=8.0).contains(&(drawn.min.x + width - 1000.0)),
                "{text}: {drawn:?}"
            );
        }
    }
}

#[test]
fn letters_take_their_joined_forms_unless_they_are_spaced() {
    assert_shows("سلام", STYLE, &["م\u{fefc}\u{feb3}"]);
    assert_shows("fin e\u{301}", STYLE, &["\u{fb01}n é"]);
    assert_shows("fin", STYLE.spacing(4.0), &["fin"]);
}

#[test]
fn each_line_is_put_in_order_after_it_is_broken() {
    assert_shows("go אב (12) גד.", STYLE, &["go דג (12) בא."]);
    assert_shows("אב go גד.", STYLE, &[".דג go בא"]);
    assert_shows(
        "אב גד הו\n\nx",
        STYLE.wrapped(450.0),
        &[" דג בא", "וה", "", "x"],
    );
}

#[test]
fn a_caret_moves_left_through_hebrew_and_stops_inside_a_ligature() {
    let style = STYLE.font(&FONT);
    let [start, middle, end] = [0, 2, 4].map(|index| style.caret("אב", index).x);
    assert!((start - style.measure("אב").x).abs() < 1e-3 && middle < start && end == 0.0);
    assert_eq!(style.caret("fi", 1).x * 2.0, style.caret("fi", 2).x);
}

#[test]
fn a_reveal_starts_where_the_reading_does() {
    let style = STYLE.font(&FONT);
    let (first, whole) = (ink("אבג", style.revealed(1)), ink("אבג", style));
    assert!(first.max.x == whole.max.x && first.min.x > whole.center().x);
}

proptest! {
    #[test]
    fn any_text_is_set_within_its_wrap(
        text in "[a-fא-הا-ج \n\r\t()1\u{301}\u{64e}\u{200d}\u{202e}\u{2067}\u{2029}中😀]{0,24}",
        index in 0..60_usize,
    ) {
        for style in [STYLE.font(&FONT), STYLE.fallback(&FONT).spacing(3.0)] {
            let style = style.wrapped(900.0);
            prop_assert!(style.measure(&text).x < 900.0 + STYLE.size() / 2.0);
            prop_assert!(style.caret(&text, index).is_finite());
            ink(&text, style.revealed(index));
        }
    }
}
