//! Bar charts, as SVG. Places and sizes are given as shares of the chart, from its bottom left.

use std::fmt::{self, Write};

/// The size of the area for the bars.
const WIDTH: f32 = 1200.0;
const HEIGHT: f32 = 240.0;
/// The room around it for labels.
const LEFT: f32 = 64.0;
const TOP: f32 = 14.0;
const RIGHT: f32 = 30.0;
const BOTTOM: f32 = 26.0;
/// An axis is cut into at most this many parts.
const MAX_PARTS: f32 = 7.0;

/// A label on an axis.
pub(super) struct Tick {
    pub(super) share: f32,
    pub(super) label: String,
}

pub(super) struct Bar {
    pub(super) left: f32,
    pub(super) width: f32,
    pub(super) bottom: f32,
    pub(super) height: f32,
    pub(super) color: &'static str,
}

/// Round numbers along an axis from 0 to `range` milliseconds.
pub(super) fn millisecond_ticks(range: f32) -> impl Iterator<Item = Tick> {
    let step = round_step(range);
    let decimals = (-step.log10().floor()).max(0.0) as usize;
    (0..=(range / step) as u32).map(move |index| {
        let value = index as f32 * step;
        Tick {
            share: value / range,
            label: format!("{value:.decimals$} ms"),
        }
    })
}

/// A step of 1, 2 or 5 times a power of ten that cuts `range` into a few parts.
fn round_step(range: f32) -> f32 {
    let power = 10_f32.powf((range / 5.0).log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| digit * power)
        .find(|step| range / step <= MAX_PARTS)
        .unwrap_or(power * 10.0)
}

/// Writes the title and the axes. The caller adds bars, and then closes the chart.
pub(super) fn open(
    out: &mut String,
    title: &str,
    rows: impl Iterator<Item = Tick>,
    columns: impl Iterator<Item = Tick>,
) -> fmt::Result {
    let view_box = format!("0 0 {} {}", LEFT + WIDTH + RIGHT, TOP + HEIGHT + BOTTOM);
    write!(out, "<h3>{title}</h3>")?;
    write!(
        out,
        r#"<svg role=img aria-label="{title}" viewBox="{view_box}">"#
    )?;
    for Tick { share, label } in rows {
        let y = y_of(share);
        write!(out, "<line x1={LEFT} x2={} y1={y} y2={y} />", LEFT + WIDTH)?;
        text(out, LEFT - 6.0, y + 4.0, "end", &label)?;
    }
    for Tick { share, label } in columns {
        let x = LEFT + WIDTH * share;
        text(out, x, TOP + HEIGHT + 18.0, "middle", &label)?;
    }
    Ok(())
}

pub(super) fn close(out: &mut String) -> fmt::Result {
    write!(out, "</svg>")
}

pub(super) fn bar(out: &mut String, bar: Bar) -> fmt::Result {
    let x = LEFT + bar.left * WIDTH;
    let y = TOP + (1.0 - bar.bottom - bar.height) * HEIGHT;
    let width = bar.width * WIDTH;
    let height = bar.height * HEIGHT;
    let color = bar.color;
    write!(
        out,
        "<rect x={x:.2} y={y:.2} width={width:.2} height={height:.2} fill={color} />"
    )
}

/// A dashed line across the chart.
pub(super) fn limit(out: &mut String, share: f32) -> fmt::Result {
    let y = y_of(share);
    let right = LEFT + WIDTH;
    write!(
        out,
        "<line class=limit x1={LEFT} x2={right} y1={y} y2={y} />"
    )
}

fn text(out: &mut String, x: f32, y: f32, anchor: &str, text: &str) -> fmt::Result {
    write!(out, "<text x={x} y={y} text-anchor={anchor}>{text}</text>")
}

fn y_of(share: f32) -> f32 {
    TOP + HEIGHT * (1.0 - share)
}
