//! CSV, one row for each frame.

use super::Sink;
use crate::Record;
use crate::columns::{
    Column, FORMAT, FORMAT_COLUMN, TEXT_COLUMNS, needs_guard, numeric_columns, texts,
};
use std::io::{self, Write};

pub(super) struct Table<W: Write> {
    writer: csv::Writer<W>,
    columns: Vec<Column>,
}

impl<W: Write> Table<W> {
    pub(super) fn new(file: W) -> io::Result<Self> {
        let (mut writer, columns) = (csv::Writer::from_writer(file), numeric_columns());
        writer.write_record(
            [FORMAT_COLUMN]
                .into_iter()
                .chain(columns.iter().map(|column| &*column.name))
                .chain(TEXT_COLUMNS),
        )?;
        writer.flush()?;
        Ok(Self { writer, columns })
    }
}

impl<W: Write + Send> Sink for Table<W> {
    fn write(&mut self, record: &Record) -> io::Result<()> {
        let numbers = self
            .columns
            .iter()
            .map(|column| format!("{:.*}", column.decimals, column.get(record)));
        let texts = texts(record).map(|text| {
            if needs_guard(&text) {
                format!("'{text}")
            } else {
                text
            }
        });
        Ok(self
            .writer
            .write_record([FORMAT.to_string()].into_iter().chain(numbers).chain(texts))?)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
