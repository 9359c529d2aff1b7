//! CSV, one row for each frame.

use super::Sink;
use crate::Record;
use crate::columns::{Column, FORMAT, FORMAT_COLUMN, TextColumn, guarded, numeric_columns};
use std::io::{self, Write};

pub(super) struct Table<W: Write> {
    writer: csv::Writer<W>,
    columns: Vec<Column>,
}

impl<W: Write> Table<W> {
    pub(super) fn new(file: W) -> io::Result<Self> {
        let columns = numeric_columns();
        let mut header = vec![FORMAT_COLUMN];
        header.extend(columns.iter().map(|column| column.name.as_str()));
        header.extend(TextColumn::ALL.map(TextColumn::name));
        let mut writer = csv::Writer::from_writer(file);
        writer.write_record(header)?;
        writer.flush()?;
        Ok(Self { writer, columns })
    }
}

impl<W: Write + Send> Sink for Table<W> {
    fn write(&mut self, record: &Record) -> io::Result<()> {
        let numbers = self.columns.iter().map(|column| match column.get(record) {
            Some(value) => format!("{value:.*}", column.decimals),
            None => String::new(),
        });
        let texts = TextColumn::ALL.map(|column| guarded(column.get(record)));
        let cells = [FORMAT.to_string()].into_iter().chain(numbers).chain(texts);
        Ok(self.writer.write_record(cells)?)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
