//! Chrome trace events, for Perfetto. This is the array form, which is valid even without its
//! closing bracket.

use super::Sink;
use crate::columns::{Column, FORMAT, FORMAT_COLUMN, TEXT_COLUMNS, numeric_columns, texts};
use crate::{GPU_PASSES, Phase, Record};
use serde_json::Value;
use std::io::{self, Write};

const FRAMES: u32 = 1;
const CPU: u32 = 2;
const GPU: u32 = 3;

pub(super) struct Chrome<W> {
    file: W,
    columns: Vec<Column>,
    /// When the GPU finished the last frame, in nanoseconds.
    gpu_free: u64,
    /// When the last frame ended.
    frame_end: u64,
}

fn nanos(milliseconds: f32) -> u64 {
    (f64::from(milliseconds) * 1e6) as u64
}

impl<W: Write> Chrome<W> {
    pub(super) fn new(mut file: W) -> io::Result<Self> {
        write!(
            file,
            r#"[{{"name":"process_name","ph":"M","pid":1,"args":{{"name":"beamline","{FORMAT_COLUMN}":{FORMAT}}}}}"#
        )?;
        for (track, name) in [(FRAMES, "Frames"), (CPU, "CPU"), (GPU, "GPU")] {
            write!(
                file,
                ",\n{{\"name\":\"thread_name\",\"ph\":\"M\",\"pid\":1,\"tid\":{track},\"args\":{{\"name\":\"{name}\"}}}}"
            )?;
        }
        file.flush()?;
        Ok(Self {
            file,
            columns: numeric_columns(),
            gpu_free: 0,
            frame_end: 0,
        })
    }

    /// Writes a slice, leaving its object open. Whole nanoseconds keep neighbours from overlapping
    /// by rounding.
    fn open_slice(&mut self, name: &str, track: u32, start: u64, length: u64) -> io::Result<()> {
        let [start, length] =
            [start, length].map(|time| format!("{}.{:03}", time / 1000, time % 1000));
        write!(
            self.file,
            ",\n{{\"name\":\"{name}\",\"ph\":\"X\",\"pid\":1,\"tid\":{track},\"ts\":{start},\"dur\":{length}"
        )
    }

    /// Writes a slice unless it is empty, and gives its end.
    fn slice(&mut self, name: &str, track: u32, start: u64, milliseconds: f32) -> io::Result<u64> {
        let length = nanos(milliseconds);
        if length > 0 {
            self.open_slice(name, track, start, length)?;
            self.file.write_all(b"}")?;
        }
        Ok(start + length)
    }
}

impl<W: Write + Send> Sink for Chrome<W> {
    fn write(&mut self, record: &Record) -> io::Result<()> {
        let start = self.frame_end.max((record.time * 1e9) as u64);
        self.open_slice("frame", FRAMES, start, nanos(record.interval))?;
        self.file.write_all(b",\"args\":{")?;
        for column in &self.columns {
            write!(
                self.file,
                "\"{}\":{:.*},",
                column.name,
                column.decimals,
                column.get(record)
            )?;
        }
        let texts = TEXT_COLUMNS
            .iter()
            .zip(texts(record))
            .map(|(name, text)| format!("\"{name}\":{}", Value::from(text)));
        write!(self.file, "{}}}}}", texts.collect::<Vec<_>>().join(","))?;

        // A record has durations only. Time in no phase is mostly the event thread's wake-up, so it
        // goes there.
        let mut now = start;
        for &phase in Phase::ALL {
            match phase {
                Phase::Sim => now += nanos(record.unaccounted()),
                Phase::Present => self.gpu_free = self.gpu_free.max(now),
                _ => {}
            }
            now = self.slice(phase.name(), CPU, now, record.phase(phase))?;
        }
        self.frame_end = now.max(start + nanos(record.interval));
        for (pass, &time) in GPU_PASSES.iter().zip(record.gpu().unwrap_or_default()) {
            self.gpu_free = self.slice(pass, GPU, self.gpu_free, time)?;
        }
        for note in record.notes() {
            let (note, time) = (Value::from(note), start / 1000 + 1);
            write!(
                self.file,
                ",\n{{\"name\":{note},\"cat\":\"note\",\"ph\":\"i\",\"s\":\"p\",\"pid\":1,\"tid\":{FRAMES},\"ts\":{time}}}"
            )?;
        }
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }

    fn finish(&mut self) -> io::Result<()> {
        self.file.write_all(b"\n]\n")?;
        self.flush()
    }
}
