//! Chrome trace events, for Perfetto. This is the array form, which is valid even without its
//! closing bracket.

use super::Sink;
use crate::columns::{Column, FORMAT, FORMAT_COLUMN, TextColumn, numeric_columns};
use crate::{GPU_PASSES, Phase, Record, Renderer};
use serde_json::Value;
use std::io::{self, Write};

/// The tracks, which the format calls threads.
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
        write!(file, r#"[{{"name":"process_name","ph":"M","pid":1,"#)?;
        write!(
            file,
            r#""args":{{"name":"beamline","{FORMAT_COLUMN}":{FORMAT}}}}}"#
        )?;
        for (track, name) in [(FRAMES, "Frames"), (CPU, "CPU"), (GPU, "GPU")] {
            writeln!(file, ",")?;
            write!(file, r#"{{"name":"thread_name","ph":"M","pid":1,"#)?;
            write!(file, r#""tid":{track},"args":{{"name":"{name}"}}}}"#)?;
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
        let micros = |nanos: u64| format!("{}.{:03}", nanos / 1000, nanos % 1000);
        let start = micros(start);
        let length = micros(length);
        writeln!(self.file, ",")?;
        write!(self.file, r#"{{"name":"{name}","ph":"X","pid":1,"#)?;
        write!(self.file, r#""tid":{track},"ts":{start},"dur":{length}"#)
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

    /// The slice for the whole frame, which carries every column.
    fn frame(&mut self, record: &Record, start: u64) -> io::Result<()> {
        self.open_slice("frame", FRAMES, start, nanos(record.interval))?;
        self.file.write_all(br#","args":{"#)?;
        for column in &self.columns {
            let Column { name, decimals, .. } = column;
            match column.get(record) {
                Some(value) => write!(self.file, r#""{name}":{value:.decimals$},"#)?,
                None => write!(self.file, r#""{name}":null,"#)?,
            }
        }
        let texts = TextColumn::ALL.map(|column| {
            let text = Value::from(column.get(record));
            format!(r#""{}":{text}"#, column.name())
        });
        write!(self.file, "{}}}}}", texts.join(","))
    }

    /// Lays the phases end to end, since a record has durations only, and gives the end of the
    /// last.
    fn phases(&mut self, record: &Record, start: u64) -> io::Result<u64> {
        let mut now = start;
        for &phase in Phase::ALL {
            match phase {
                // Time in no phase is mostly the event thread's wake-up, so it goes there.
                Phase::Sim => now += nanos(record.unaccounted()),
                // The GPU cannot start before the submit.
                Phase::Present => self.gpu_free = self.gpu_free.max(now),
                _ => {}
            }
            let end = self.slice(phase.name(), CPU, now, record.phase(phase))?;
            if phase == Phase::Record && record.renderer == Some(Renderer::Cpu) {
                self.passes_within(record, now, end)?;
            }
            now = end;
        }
        Ok(now)
    }

    /// Nests the CPU renderer's passes in the phase that ran them. The last includes a copy that
    /// comes later, and is cut short.
    fn passes_within(&mut self, record: &Record, start: u64, end: u64) -> io::Result<()> {
        let mut now = start;
        for (pass, &time) in GPU_PASSES.iter().zip(record.gpu().unwrap_or_default()) {
            let length = nanos(time).min(end - now);
            if length > 0 {
                self.open_slice(pass, CPU, now, length)?;
                self.file.write_all(b"}")?;
            }
            now += length;
        }
        Ok(())
    }

    /// An instant, just inside the frame that begins at `start`.
    fn note(&mut self, note: &str, start: u64) -> io::Result<()> {
        let name = Value::from(note);
        let micros = start / 1000 + 1;
        writeln!(self.file, ",")?;
        write!(self.file, r#"{{"name":{name},"cat":"note","ph":"i","#)?;
        write!(
            self.file,
            r#""s":"p","pid":1,"tid":{FRAMES},"ts":{micros}}}"#
        )
    }
}

impl<W: Write + Send> Sink for Chrome<W> {
    fn write(&mut self, record: &Record) -> io::Result<()> {
        let start = self.frame_end.max((record.time * 1e9) as u64);
        self.frame(record, start)?;
        let phases_end = self.phases(record, start)?;
        self.frame_end = phases_end.max(start + nanos(record.interval));
        if record.renderer != Some(Renderer::Cpu) {
            for (pass, &time) in GPU_PASSES.iter().zip(record.gpu().unwrap_or_default()) {
                self.gpu_free = self.slice(pass, GPU, self.gpu_free, time)?;
            }
        }
        for note in record.notes() {
            self.note(note, start)?;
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
