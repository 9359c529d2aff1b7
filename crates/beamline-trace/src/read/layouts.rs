//! What the columns of each tool mean.

use super::error::{ReadError, check_format, is_interval};
use super::row::{Header, Row};
use crate::columns::{
    Column, FORMAT_COLUMN, TEXT_COLUMNS, needs_guard, numeric_columns, set_texts,
};
use crate::{Phase, Record, Series, Source, Trace, percentile};
use std::collections::HashMap;

pub(super) struct Layout {
    interval: usize,
    tool: Tool,
}

enum Tool {
    Beamline {
        format: Option<usize>,
        numbers: Vec<(usize, Column)>,
        texts: [Option<usize>; 3],
    },
    PresentMon(PresentMon),
    /// With each frame's `fps` times its `frametime`, which is a second in the file's unit; and the
    /// first and last `elapsed`.
    MangoHud {
        fps: Option<usize>,
        elapsed: Option<usize>,
        seconds: Vec<f32>,
        span: Option<(f64, f64)>,
    },
}

struct PresentMon {
    identity: [Option<usize>; 3],
    cpu: Option<usize>,
    wait: Option<usize>,
    gpu: Option<usize>,
    /// Whether intervals run from present to present, so that a row's wait falls in the next row's
    /// interval.
    wait_comes_after: bool,
    /// Each series' place in the trace, and its last wait.
    series: HashMap<String, (usize, f32)>,
}

impl Layout {
    pub(super) fn of(header: &Header) -> Option<Self> {
        let find = |name: &str| header.find(&[name]);
        if let Some(interval) = find("interval_ms") {
            let numbers = numeric_columns()
                .into_iter()
                .filter_map(|column| Some((find(&column.name)?, column)))
                .collect();
            return Some(Self {
                interval,
                tool: Tool::Beamline {
                    format: find(FORMAT_COLUMN),
                    numbers,
                    texts: TEXT_COLUMNS.map(find),
                },
            });
        }
        let interval = header.find(&["msbetweenpresents", "frametime"])?;
        let identity = ["application", "processid", "swapchainaddress"].map(find);
        let wait_comes_after = find("msbetweenpresents").is_some();
        let tool = if wait_comes_after
            || (find("fps").is_none() && identity.iter().any(Option::is_some))
        {
            Tool::PresentMon(PresentMon {
                identity,
                cpu: header.find(&["mscpubusy", "cpubusy"]),
                wait: header.find(&["mscpuwait", "cpuwait", "msinpresentapi"]),
                gpu: header.find(&["msgpubusy", "gpubusy", "msgpuactive"]),
                wait_comes_after,
                series: HashMap::new(),
            })
        } else {
            Tool::MangoHud {
                fps: find("fps"),
                elapsed: find("elapsed"),
                seconds: Vec::new(),
                span: None,
            }
        };
        Some(Self { interval, tool })
    }

    pub(super) fn interval_column(&self) -> usize {
        self.interval
    }

    pub(super) fn numeric_columns(&self) -> Vec<usize> {
        match &self.tool {
            Tool::Beamline { numbers, .. } => numbers.iter().map(|(place, _)| *place).collect(),
            Tool::PresentMon(columns) => {
                [Some(self.interval), columns.cpu, columns.wait, columns.gpu]
                    .into_iter()
                    .flatten()
                    .collect()
            }
            Tool::MangoHud { fps, .. } => fps.iter().copied().chain([self.interval]).collect(),
        }
    }

    /// Some versions of MangoHud write more cells than they name.
    pub(super) fn has_fixed_width(&self) -> bool {
        !matches!(self.tool, Tool::MangoHud { .. })
    }

    /// Adds a row's frame to its series. Returns false if it has no frame time.
    pub(super) fn add(&mut self, row: &Row, trace: &mut Trace) -> Result<bool, ReadError> {
        if let Tool::Beamline { format, .. } = self.tool {
            check_format(row.number(format)?.unwrap_or(0.0))?;
        }
        let Some(interval) = row.number(Some(self.interval))? else {
            return Ok(false);
        };
        let largest_unit = if self.has_fixed_width() { 1.0 } else { 1e6 };
        if !is_interval(interval / largest_unit) {
            return Err(row.error(Some(self.interval), "a frame time"));
        }
        let mut record = Record {
            interval: interval as f32,
            ..Record::default()
        };
        let mut start = |name: &str, source| {
            trace.series.push(Series {
                name: name.to_owned(),
                source,
                frames: Vec::new(),
            });
            trace.series.len() - 1
        };
        let place = match &mut self.tool {
            Tool::Beamline { numbers, texts, .. } => {
                for (place, column) in numbers {
                    column.set(&mut record, row.number(Some(*place))?.unwrap_or(0.0));
                }
                let texts = texts.map(|column| row.text(column));
                set_texts(
                    &mut record,
                    texts.map(|text| {
                        text.strip_prefix('\'')
                            .filter(|rest| needs_guard(rest))
                            .unwrap_or(text)
                    }),
                );
                None
            }
            Tool::PresentMon(columns) => {
                let [application, process, swapchain] =
                    columns.identity.map(|column| row.text(column));
                let process: String = process.chars().filter(char::is_ascii_digit).collect();
                let name = format!("{application} (process {process}, swapchain {swapchain})");
                let (place, last_wait) = columns
                    .series
                    .entry(name)
                    .or_insert_with_key(|name| (start(name, Source::PresentMon), 0.0));
                let time = |column| {
                    Ok::<_, ReadError>(
                        row.number(column)?
                            .filter(|time| is_interval(*time))
                            .map(|time| time as f32),
                    )
                };
                let own_wait = time(columns.wait)?.unwrap_or(0.0);
                record.set_phase(
                    Phase::Present,
                    if columns.wait_comes_after {
                        std::mem::replace(last_wait, own_wait)
                    } else {
                        own_wait
                    },
                );
                record.set_phase(Phase::Draw, time(columns.cpu)?.unwrap_or(0.0));
                time(columns.gpu)?
                    .into_iter()
                    .for_each(|busy| record.set_gpu([busy]));
                Some(*place)
            }
            Tool::MangoHud {
                fps,
                elapsed,
                seconds,
                span,
            } => {
                // A frame time of 0 has an fps of "inf".
                seconds.extend(
                    row.number(*fps)
                        .ok()
                        .flatten()
                        .map(|fps| (fps * interval) as f32),
                );
                if let Ok(Some(now)) = row.number(*elapsed) {
                    *span = Some((span.map_or(now, |span| span.0), now));
                }
                None
            }
        };
        if trace.series.is_empty() {
            let (name, source) = if self.has_fixed_width() {
                ("beamline", Source::Beamline)
            } else {
                ("MangoHud", Source::MangoHud)
            };
            trace.series.push(Series {
                name: name.to_owned(),
                source,
                frames: Vec::new(),
            });
        }
        trace.series[place.unwrap_or(0)].frames.push(record);
        Ok(true)
    }

    /// Settles units, and numbers the frames of the tools that do not.
    pub(super) fn finish(self, trace: &mut Trace) -> Result<(), ReadError> {
        let (per_millisecond, logged_seconds) = match self.tool {
            Tool::Beamline { .. } => return Ok(()),
            Tool::MangoHud {
                mut seconds, span, ..
            } if !trace.series.is_empty() => {
                seconds.sort_by(f32::total_cmp);
                let second = percentile(&seconds, 50.0);
                let unit = [1e0, 1e3, 1e6, 1e9]
                    .into_iter()
                    .find(|unit| (0.5..2.0).contains(&(second / unit)));
                let cause =
                    "the unit of frametime cannot be told, since fps is missing or does not match it".to_owned();
                (
                    unit.ok_or(ReadError::Malformed { line: 1, cause })? / 1e3,
                    span.map(|(first, last)| (last - first) / 1e9),
                )
            }
            _ => (1.0, None),
        };
        for series in &mut trace.series {
            let mut time = 0.0;
            for (frame, record) in (0..).zip(&mut series.frames) {
                (record.frame, record.time, record.interval) =
                    (frame, time, record.interval / per_millisecond);
                time += f64::from(record.interval) / 1e3;
            }
            if logged_seconds.is_some_and(|logged| logged > time * 1.5) {
                trace
                    .notes
                    .push("its rows are samples, not every frame; log with log_interval=0 to find hitches".to_owned());
            }
        }
        Ok(())
    }
}
