//! The figures that every report lists, in their order.

use super::summary::Summary;

/// One line of a report.
pub(crate) struct Figure {
    pub(crate) name: &'static str,
    /// `None` if the log cannot tell.
    pub(crate) value: Option<f64>,
    /// `None` for a count.
    unit: Option<&'static str>,
    /// What it rests on, where that is not plain.
    pub(super) remark: String,
}

impl Figure {
    fn count(name: &'static str, count: impl Into<Option<u64>>) -> Self {
        Self {
            name,
            value: count.into().map(|count| count as f64),
            unit: None,
            remark: String::new(),
        }
    }

    fn measure(name: &'static str, value: impl Into<Option<f32>>, unit: &'static str) -> Self {
        Self {
            name,
            value: value.into().map(f64::from),
            unit: Some(unit),
            remark: String::new(),
        }
    }

    fn remarking(self, remark: String) -> Self {
        Self { remark, ..self }
    }

    /// The value with its unit.
    pub(super) fn shown(&self) -> String {
        match (self.value, self.unit) {
            (None, _) => "unknown".to_owned(),
            (Some(count), None) => format!("{count:.0}"),
            (Some(value), Some(unit)) => format!("{value:.2} {unit}"),
        }
    }
}

impl Summary {
    pub(crate) fn figures(&self) -> Vec<Figure> {
        let clock = match (self.clock, self.animation_error_p99_ms) {
            (Some(clock), Some(_)) => format!("by the {clock} clock"),
            _ => "no display times are recorded".to_owned(),
        };
        let rate = match self.refresh_ms {
            Some(refresh) => format!("at {:.2} Hz", 1e3 / refresh),
            None => "no rate is recorded; pass --hz".to_owned(),
        };
        let limit = format!("over {:.1} ms", self.hitch_ms);
        vec![
            Figure::count("frames", self.frames as u64),
            Figure::measure("mean", self.mean_fps, "fps"),
            Figure::measure("1% low", self.low_1_percent_fps, "fps"),
            Figure::measure("p50", self.p50_ms, "ms"),
            Figure::measure("p95", self.p95_ms, "ms"),
            Figure::measure("p99", self.p99_ms, "ms"),
            Figure::measure("p99.9", self.p99_9_ms, "ms"),
            Figure::measure("maximum", self.max_ms, "ms"),
            Figure::measure("jitter", self.jitter_ms, "ms"),
            Figure::measure("animation error p99", self.animation_error_p99_ms, "ms")
                .remarking(clock),
            Figure::measure("latency p50", self.latency_p50_ms, "ms"),
            Figure::measure("latency p99", self.latency_p99_ms, "ms"),
            Figure::count("discarded frames", self.discarded_frames),
            Figure::count("missed refreshes", self.missed_refreshes).remarking(rate),
            Figure::count("hitches", self.hitches.len() as u64).remarking(limit),
        ]
    }
}
