//! The fields of a record by name: the columns of the CSV, and the arguments of a frame in the
//! JSON.

use crate::{Event, GPU_PASSES, Phase, Record};

/// The first column, which holds the version of the format.
pub(crate) const FORMAT_COLUMN: &str = "beamline_trace";
pub(crate) const FORMAT: u32 = 1;
pub(crate) const TEXT_COLUMNS: [&str; 3] = ["clock", "events", "marker"];

/// A field that holds a number.
pub(crate) struct Column {
    pub(crate) name: String,
    pub(crate) decimals: usize,
    index: usize,
    get: fn(&Record, usize) -> f64,
    #[cfg_attr(not(feature = "report"), expect(dead_code))]
    set: fn(&mut Record, usize, f64),
}

impl Column {
    pub(crate) fn get(&self, record: &Record) -> f64 {
        (self.get)(record, self.index)
    }

    #[cfg(feature = "report")]
    pub(crate) fn set(&self, record: &mut Record, value: f64) {
        (self.set)(record, self.index, value);
    }
}

pub(crate) fn numeric_columns() -> Vec<Column> {
    macro_rules! column {
        ($name:expr, $decimals:literal, $index:expr, |$record:ident, $at:pat_param| $place:expr) => {
            Column {
                name: $name.into(),
                decimals: $decimals,
                index: $index,
                get: |$record, $at| $place as f64,
                set: |$record, $at, value| $place = value as _,
            }
        };
        ($name:literal, $decimals:literal, $field:ident) => {
            column!($name, $decimals, 0, |record, _| record.$field)
        };
    }
    let mut columns = vec![
        column!("frame", 0, frame),
        column!("time_s", 6, time),
        column!("interval_ms", 4, interval),
        column!("refresh_ms", 4, refresh),
        column!("ticks", 0, ticks),
        column!("alpha", 4, alpha),
        column!("dropped_ms", 4, dropped),
        column!("input_age_ms", 4, input_age),
        column!("animation_error_ms", 4, animation_error),
    ];
    let phases = Phase::ALL.iter().map(|phase| {
        column!(
            format!("{}_ms", phase.name()),
            4,
            *phase as usize,
            |record, at| record.phases[at]
        )
    });
    columns.extend(phases);
    columns.push(Column {
        name: "gpu_valid".into(),
        decimals: 0,
        index: 0,
        get: |record, _| record.is_gpu_valid.into(),
        set: |record, _, value| record.is_gpu_valid = value != 0.0,
    });
    let passes = GPU_PASSES.iter().enumerate();
    columns.extend(passes.map(|(index, pass)| {
        column!(format!("gpu_{pass}_ms"), 4, index, |record, at| record.gpu
            [at])
    }));
    columns.extend([
        column!("draws", 0, draws),
        column!("uploaded_bytes", 0, uploaded),
    ]);
    columns
}

/// The values of [`TEXT_COLUMNS`].
pub(crate) fn texts(record: &Record) -> [String; 3] {
    let events: Vec<_> = record.events().map(Event::name).collect();
    [
        record.clock.map_or("", crate::Clock::name).to_owned(),
        events.join(" "),
        record.marker.as_str().to_owned(),
    ]
}

/// Names that this release does not know are passed over, so that later ones can add some.
#[cfg(feature = "report")]
pub(crate) fn set_texts(record: &mut Record, [clock, events, marker]: [&str; 3]) {
    record.clock = crate::Clock::ALL
        .iter()
        .copied()
        .find(|known| known.name().eq_ignore_ascii_case(clock));
    for name in events.split_whitespace() {
        Event::ALL
            .iter()
            .filter(|known| known.name().eq_ignore_ascii_case(name))
            .for_each(|event| record.add_event(*event));
    }
    if !marker.is_empty() {
        record.marker.push(marker);
    }
}

/// Whether a spreadsheet would take this text for a formula, or would eat its leading apostrophe.
pub(crate) fn needs_guard(text: &str) -> bool {
    text.trim_start().starts_with(['=', '+', '-', '@', '\''])
}
