//! One page that needs no script and no network.

use super::text::value;
use super::{Hitch, Summary};
use crate::{Phase, Record, Series, Source};
use std::fmt::{self, Write};

const WIDTH: f32 = 1200.0;
const HEIGHT: f32 = 240.0;
/// The room for axis labels.
const LEFT: f32 = 64.0;
const TOP: f32 = 14.0;
const MAX_BARS: usize = 560;
const BINS: usize = 80;
const LISTED: usize = 500;
/// One for each phase, then one for the time in none.
const COLORS: [&str; Phase::ALL.len() + 1] = [
    "#e8833a", "#4a5f8f", "#2b3654", "#3ecf8e", "#4cc3ff", "#f2d14b", "#b58cff", "#ff8fb8",
    "#7d8fc4", "#a3c956", "#c4ccd9",
];

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

pub(crate) fn page(out: &mut String, title: &str, all: &[(&Series, Summary)]) -> fmt::Result {
    let title = escaped(title);
    write!(
        out,
        "<!doctype html><html lang=en><meta charset=utf-8><meta name=viewport content=\"width=device-width\">"
    )?;
    writeln!(
        out,
        "<title>{title}</title><style>{}</style><h1>{title}</h1>",
        include_str!("page.css")
    )?;
    for (series, summary) in all {
        write!(
            out,
            "<h2>{}, {:.1} s</h2><dl>",
            escaped(&summary.name),
            summary.seconds
        )?;
        for (name, figure, unit) in summary.figures() {
            write!(
                out,
                "<div><dt>{name}<dd>{}<small>{}</small></div>",
                value(figure, unit),
                summary.remark(name)
            )?;
        }
        writeln!(out, "</dl>")?;
        timeline(out, series, summary)?;
        histogram(out, series, summary)?;
        hitches(out, summary)?;
    }
    writeln!(out, "</html>")
}

/// A step of 1, 2 or 5 times a power of ten that cuts `range` into a few parts.
fn round_step(range: f32) -> f32 {
    let power = 10_f32.powf((range / 5.0).log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| digit * power)
        .find(|step| range / step <= 7.0)
        .unwrap_or(power * 10.0)
}

fn ticks(range: f32) -> impl Iterator<Item = (f32, String)> {
    let step = round_step(range);
    let decimals = (-step.log10().floor()).max(0.0) as usize;
    (0..=(range / step) as u32).map(move |index| {
        (
            index as f32 * step / range,
            format!("{:.decimals$}", index as f32 * step),
        )
    })
}

fn open_chart(
    out: &mut String,
    label: &str,
    rows: impl Iterator<Item = (f32, String)>,
    columns: impl Iterator<Item = (f32, String)>,
) -> fmt::Result {
    write!(
        out,
        "<h3>{label}</h3><svg role=img aria-label=\"{label}\" viewBox=\"0 0 {} {}\">",
        LEFT + WIDTH + 30.0,
        TOP + HEIGHT + 26.0
    )?;
    for (share, text) in rows {
        let y = TOP + HEIGHT * (1.0 - share);
        write!(
            out,
            "<line x1={LEFT} x2={} y1={y} y2={y} /><text x={} y={} text-anchor=end>{text}</text>",
            LEFT + WIDTH,
            LEFT - 6.0,
            y + 4.0
        )?;
    }
    for (share, text) in columns {
        write!(
            out,
            "<text x={} y={} text-anchor=middle>{text}</text>",
            LEFT + WIDTH * share,
            TOP + HEIGHT + 18.0
        )?;
    }
    Ok(())
}

/// A bar, with its place and size as shares of the chart.
fn bar(
    out: &mut String,
    (left, width): (f32, f32),
    (bottom, height): (f32, f32),
    color: &str,
) -> fmt::Result {
    let (x, y) = (LEFT + left * WIDTH, TOP + (1.0 - bottom - height) * HEIGHT);
    write!(
        out,
        "<rect x={x:.2} y={y:.2} width={:.2} height={:.2} fill={color} />",
        width * WIDTH,
        height * HEIGHT
    )
}

/// Each part of a frame that its source records, with its name and colour. Work lies below waiting.
fn parts(
    source: Source,
    frame: &Record,
) -> impl Iterator<Item = (&'static str, &'static str, f32)> {
    let name = move |phase: Phase| match (source, phase) {
        (Source::Beamline, _) | (Source::PresentMon, Phase::Present) => Some(phase.name()),
        (Source::PresentMon, Phase::Draw) => Some("CPU work"),
        _ => None,
    };
    let (waits, work) = Phase::ALL.split_at(Phase::Sim as usize);
    let phases = work
        .iter()
        .chain(waits)
        .filter_map(move |&phase| Some((name(phase)?, COLORS[phase as usize], frame.phase(phase))));
    phases.chain([(
        if source == Source::MangoHud {
            "frame"
        } else {
            "other"
        },
        COLORS[Phase::ALL.len()],
        frame.unaccounted(),
    )])
}

/// The top of a time axis: high enough for the hitches, but not so that one huge frame flattens the
/// rest.
fn ceiling(summary: &Summary) -> f32 {
    summary
        .max_ms
        .min(summary.p99_ms.max(summary.hitch_ms) * 5.0)
        .max(summary.hitch_ms)
        .max(0.01)
        * 1.05
}

fn timeline(out: &mut String, series: &Series, summary: &Summary) -> fmt::Result {
    let (frames, top) = (&series.frames, ceiling(summary));
    let per_bar = frames.len().div_ceil(MAX_BARS);
    let at =
        |share: f32| frames[((frames.len() as f32 * share) as usize).min(frames.len() - 1)].time;
    let times = (0..=8).map(|step| (step as f32 / 8.0, format!("{:.1} s", at(step as f32 / 8.0))));
    open_chart(
        out,
        "Timeline",
        ticks(top).map(|(share, text)| (share, text + " ms")),
        times,
    )?;
    let width = 1.0 / frames.len().div_ceil(per_bar) as f32;
    for (index, group) in frames.chunks(per_bar).enumerate() {
        let Some(frame) = group
            .iter()
            .max_by(|a, b| a.interval.total_cmp(&b.interval))
        else {
            continue;
        };
        write!(
            out,
            "<g shape-rendering=crispEdges><title>frame {}: {:.2} ms",
            frame.frame, frame.interval
        )?;
        let shown = || parts(series.source, frame).filter(|part| part.2 > top * 1e-3);
        shown().try_for_each(|(name, _, time)| write!(out, "\n{name} {time:.2}"))?;
        write!(out, "\n{}</title>", escaped(frame.marker.as_str()))?;
        let mut bottom = 0.0;
        for (_, color, time) in shown() {
            let height = (time / top).min(1.0 - bottom).max(0.0);
            bar(out, (index as f32 * width, width), (bottom, height), color)?;
            bottom += height;
        }
        writeln!(out, "</g>")?;
    }
    let y = TOP + HEIGHT * (1.0 - summary.hitch_ms / top);
    write!(
        out,
        "<line class=limit x1={LEFT} x2={} y1={y} y2={y} /></svg><div class=key>",
        LEFT + WIDTH
    )?;
    parts(series.source, &frames[0]).try_for_each(|(name, color, _)| {
        write!(out, "<span><i style=background:{color}></i>{name}</span>")
    })?;
    let each = if per_bar == 1 {
        "one frame".to_owned()
    } else {
        format!("the slowest of {per_bar} frames")
    };
    writeln!(
        out,
        "</div><p>Each bar is {each}; point at one for its figures. Above the dashed line is a hitch.</p>"
    )
}

fn histogram(out: &mut String, series: &Series, summary: &Summary) -> fmt::Result {
    let top = ceiling(summary);
    let mut counts = [0_u32; BINS];
    series.frames.iter().for_each(|frame| {
        counts[((frame.interval / top * BINS as f32) as usize).min(BINS - 1)] += 1
    });
    // Logarithmic, so that a single hitch shows beside a million good frames.
    let decades = counts.into_iter().max().unwrap_or(1).max(1).ilog10() + 1;
    let height = |count: f32| (count.log10() + 0.5) / (decades as f32 + 0.5);
    let rows = (0..=decades).map(|power| {
        (
            height(10_f32.powi(power as i32)),
            10_u64.pow(power).to_string(),
        )
    });
    open_chart(
        out,
        "Frames by duration",
        rows,
        ticks(top).map(|(share, text)| (share, text + " ms")),
    )?;
    for (bin, count) in counts
        .into_iter()
        .enumerate()
        .filter(|(_, count)| *count > 0)
    {
        let (left, width) = (bin as f32 / BINS as f32, 1.0 / BINS as f32);
        let until = if bin == BINS - 1 {
            summary.max_ms
        } else {
            (left + width) * top
        };
        write!(
            out,
            "<g><title>{count} frames from {:.2} to {until:.2} ms</title>",
            left * top
        )?;
        bar(
            out,
            (left, width * 0.9),
            (0.0, height(count as f32)),
            if left * top > summary.hitch_ms {
                "#ff5c8a"
            } else {
                "#4cc3ff"
            },
        )?;
        write!(out, "</g>")?;
    }
    writeln!(out, "</svg>")
}

fn hitches(out: &mut String, summary: &Summary) -> fmt::Result {
    match summary.hitches.len() {
        0 => return writeln!(out, "<h3>No hitches</h3>"),
        count if count > LISTED => write!(out, "<h3>The worst {LISTED} of {count} hitches</h3>")?,
        _ => write!(out, "<h3>Hitches</h3>")?,
    }
    write!(out, "<table><tr><th>frame<th>at s<th>ms<th>cause<th>detail")?;
    for Hitch {
        frame,
        time_s,
        interval_ms,
        cause,
        detail,
    } in summary.worst_hitches(LISTED)
    {
        writeln!(
            out,
            "<tr><td>{frame}<td>{time_s:.2}<td>{interval_ms:.1}<td>{cause}<td>{}",
            escaped(detail)
        )?;
    }
    writeln!(out, "</table>")
}
