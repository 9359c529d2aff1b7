//! What the commands write to standard output.

use super::failure::Failure;
use std::fmt::Display;
use std::io::{self, Write};
use vstrike_rules::Report;

pub(super) fn say(line: impl Display) -> Result<(), Failure> {
    match writeln!(io::stdout(), "{line}") {
        Ok(()) => Ok(()),
        // The reader has all it wanted, as with `| head`.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        Err(error) => Err(Failure::Output(error)),
    }
}

pub(super) fn as_json(report: Report) -> impl Display {
    serde_json::json!({
        "outcome": report.outcome,
        "ticks": report.ticks,
        "score": report.score,
        // As text, because many JSON readers would round a 64-bit number.
        "hash": format!("{:016x}", report.hash),
    })
}
