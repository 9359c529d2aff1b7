//! Reports for a terminal.

use super::{Hitch, Summary};
use std::collections::BTreeMap;
use std::fmt::{self, Write};

/// A terminal gets the worst hitches up to this many. The JSON has them all.
const LISTED: usize = 40;

/// Text from a file, with nothing in it that a terminal would obey.
pub(crate) fn printable(text: &str) -> String {
    text.chars()
        .map(|character| {
            if character.is_control() {
                '\u{fffd}'
            } else {
                character
            }
        })
        .collect()
}

impl Summary {
    /// Each figure's name, value and unit.
    pub(crate) fn figures(&self) -> Vec<(&'static str, Option<f64>, &'static str)> {
        let some = |value: f32| Some(f64::from(value));
        vec![
            ("frames", Some(self.frames as f64), ""),
            ("mean", some(self.mean_fps), "fps"),
            ("1% low", some(self.low_1_percent_fps), "fps"),
            ("p50", some(self.p50_ms), "ms"),
            ("p95", some(self.p95_ms), "ms"),
            ("p99", some(self.p99_ms), "ms"),
            ("p99.9", some(self.p99_9_ms), "ms"),
            ("maximum", some(self.max_ms), "ms"),
            ("jitter", some(self.jitter_ms), "ms"),
            (
                "animation error p99",
                self.animation_error_p99_ms.map(f64::from),
                "ms",
            ),
            (
                "missed refreshes",
                self.missed_refreshes.map(|missed| missed as f64),
                "",
            ),
            ("hitches", Some(self.hitches.len() as f64), ""),
        ]
    }

    /// What a figure rests on, where that is not plain.
    pub(crate) fn remark(&self, figure: &str) -> String {
        match (figure, self.clock, self.refresh_ms) {
            ("animation error p99", Some(clock), _) => format!("by the {clock} clock"),
            ("missed refreshes", _, Some(refresh)) => format!("at {:.2} Hz", 1e3 / refresh),
            ("missed refreshes", _, None) => "no rate is recorded; pass --hz".to_owned(),
            ("hitches", ..) => format!("over {:.1} ms", self.hitch_ms),
            _ => String::new(),
        }
    }

    /// The `most` worst hitches, in the order they happened.
    pub(crate) fn worst_hitches(&self, most: usize) -> Vec<&Hitch> {
        let mut hitches: Vec<_> = self.hitches.iter().collect();
        hitches.sort_by(|a, b| b.interval_ms.total_cmp(&a.interval_ms));
        hitches.truncate(most);
        hitches.sort_by_key(|hitch| hitch.frame);
        hitches
    }
}

pub(crate) fn value(figure: Option<f64>, unit: &str) -> String {
    figure.map_or("-".to_owned(), |figure| {
        format!("{figure:.*} {unit}", if unit.is_empty() { 0 } else { 2 })
            .trim_end()
            .to_owned()
    })
}

pub(crate) fn report(out: &mut String, summary: &Summary) -> fmt::Result {
    writeln!(
        out,
        "{}, {:.1} s",
        printable(&summary.name),
        summary.seconds
    )?;
    for (name, figure, unit) in summary.figures() {
        writeln!(
            out,
            "{}",
            format!(
                "  {name:<20}{:>12}  {}",
                value(figure, unit),
                summary.remark(name)
            )
            .trim_end()
        )?;
    }
    if summary.hitches.is_empty() {
        return Ok(());
    }
    writeln!(out, "\n  {:>8} {:>9} {:>9}  cause", "frame", "at s", "ms")?;
    for Hitch {
        frame,
        time_s,
        interval_ms,
        cause,
        detail,
    } in summary.worst_hitches(LISTED)
    {
        let detail = if detail.is_empty() {
            String::new()
        } else {
            format!(" ({})", printable(detail))
        };
        writeln!(
            out,
            "  {frame:>8} {time_s:>9.2} {interval_ms:>9.1}  {cause}{detail}"
        )?;
    }
    if summary.hitches.len() > LISTED {
        let mut counts = BTreeMap::<&str, usize>::new();
        summary
            .hitches
            .iter()
            .for_each(|hitch| *counts.entry(&hitch.cause).or_default() += 1);
        let counts: Vec<_> = counts
            .iter()
            .map(|(cause, count)| format!("{count} {cause}"))
            .collect();
        writeln!(
            out,
            "  These are the worst {LISTED}; --json lists all: {}.",
            counts.join(", ")
        )?;
    }
    Ok(())
}

pub(crate) fn comparison(out: &mut String, before: &Summary, after: &Summary) -> fmt::Result {
    writeln!(
        out,
        "A: {}\nB: {}\n  {:<20}{:>12}{:>12}{:>10}",
        printable(&before.name),
        printable(&after.name),
        "",
        "A",
        "B",
        "change"
    )?;
    for ((name, a, unit), (_, b, _)) in before.figures().into_iter().zip(after.figures()) {
        let change = a
            .zip(b)
            .filter(|(a, _)| *a > 0.0)
            .map_or(String::new(), |(a, b)| {
                format!("{:+.1}%", (b / a - 1.0) * 100.0)
            });
        writeln!(
            out,
            "{}",
            format!(
                "  {name:<20}{:>12}{:>12}{change:>10}",
                value(a, unit),
                value(b, unit)
            )
            .trim_end()
        )?;
    }
    Ok(())
}
