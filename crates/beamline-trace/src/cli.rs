//! The `report` and `compare` commands.

use crate::Trace;
use crate::report::{Summary, html, text};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// The trace commands, to be added to a program's own.
#[derive(Debug, clap::Subcommand)]
#[non_exhaustive]
pub enum Command {
    /// Summarise a trace, and say what caused each hitch
    #[non_exhaustive]
    Report {
        /// A beamline .csv or .json trace, or a PresentMon or MangoHud log
        file: PathBuf,
        /// Print JSON instead of text
        #[arg(long)]
        json: bool,
        /// Also write a page with a timeline and a histogram
        #[arg(long, value_name = "OUT")]
        html: Option<PathBuf>,
        /// A hitch is a frame longer than this; by default, half as long again as the usual one
        #[arg(long, value_name = "N", value_parser = positive)]
        hitch_ms: Option<f32>,
        /// The display's refresh rate, for logs that lack it
        #[arg(long, value_name = "N", value_parser = positive)]
        hz: Option<f32>,
    },
    /// Set two runs side by side
    #[non_exhaustive]
    Compare {
        /// The run to compare against
        a: PathBuf,
        /// The run to judge
        b: PathBuf,
        /// Fail if B's metric is more than this many percent above A's
        #[arg(long, value_name = "PERCENT", value_parser = not_negative)]
        threshold: Option<f32>,
        /// The figure that --threshold judges
        #[arg(long, default_value = "p99", value_parser = ["p50", "p95", "p99", "p99.9", "maximum", "jitter"])]
        metric: String,
    },
}

fn not_negative(text: &str) -> Result<f32, &'static str> {
    text.trim_end_matches('%')
        .parse()
        .ok()
        .filter(|number| (0.0..1e9).contains(number))
        .ok_or("expected a number of 0 or more")
}

fn positive(text: &str) -> Result<f32, &'static str> {
    text.parse()
        .ok()
        .filter(|number| (1e-3..1e9).contains(number))
        .ok_or("expected a number above 0")
}

type Failure = Box<dyn std::error::Error>;

fn warn(line: std::fmt::Arguments) {
    // With standard error gone too, there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{line}");
}

fn load(path: &Path) -> Result<Trace, Failure> {
    let trace = Trace::load(path).map_err(|error| format!("{}: {error}", path.display()))?;
    trace
        .notes
        .iter()
        .for_each(|note| warn(format_args!("warning: {}: {note}", path.display())));
    Ok(trace)
}

impl Command {
    /// Runs the command. Results go to standard output, and complaints to standard error.
    pub fn run(self) -> ExitCode {
        let mut out = String::new();
        let outcome = self.write(&mut out);
        let printed = io::stdout()
            .write_all(out.as_bytes())
            .or_else(|error| match error.kind() {
                io::ErrorKind::BrokenPipe => Ok(()),
                _ => Err(error.into()),
            });
        outcome.and(printed).map_or_else(
            |failure| {
                warn(format_args!("error: {failure}"));
                ExitCode::FAILURE
            },
            |()| ExitCode::SUCCESS,
        )
    }

    fn write(self, out: &mut String) -> Result<(), Failure> {
        match self {
            Self::Report {
                file,
                json,
                html,
                hitch_ms,
                hz,
            } => {
                let trace = load(&file)?;
                let all: Vec<_> = trace
                    .series
                    .iter()
                    .map(|series| (series, Summary::of(series, hitch_ms, hz)))
                    .collect();
                if json {
                    #[derive(serde::Serialize)]
                    struct Json<'a> {
                        series: Vec<&'a Summary>,
                    }
                    *out = serde_json::to_string(&Json {
                        series: all.iter().map(|(_, summary)| summary).collect(),
                    })? + "\n";
                } else {
                    for (_, summary) in &all {
                        out.extend((!out.is_empty()).then_some('\n'));
                        text::report(out, summary)?;
                    }
                }
                html.map_or(Ok(()), |path| write_page(&path, &file, &all))
            }
            Self::Compare {
                a,
                b,
                threshold,
                metric,
            } => compare(out, [load(&a)?, load(&b)?], threshold, &metric),
        }
    }
}

fn write_page(
    path: &Path,
    source: &Path,
    all: &[(&crate::Series, Summary)],
) -> Result<(), Failure> {
    if path
        .canonicalize()
        .is_ok_and(|path| source.canonicalize().is_ok_and(|source| path == source))
    {
        return Err("the page would overwrite the trace; give --html another name".into());
    }
    let mut page = String::new();
    html::page(
        &mut page,
        &source.file_name().unwrap_or_default().to_string_lossy(),
        all,
    )?;
    Ok(beamline_sim::write_atomically(path, page.as_bytes())
        .map_err(|cause| format!("cannot write {}: {cause}", path.display()))?)
}

/// Process ids and swapchains differ from run to run, so series are paired by application, taking
/// each one's longest.
fn compare(
    out: &mut String,
    traces: [Trace; 2],
    threshold: Option<f32>,
    metric: &str,
) -> Result<(), Failure> {
    let application = |summary: &Summary| {
        summary
            .name
            .rsplit_once(" (process")
            .map_or(&*summary.name, |parts| parts.0)
            .to_lowercase()
    };
    let [before, after] = traces.map(|trace| {
        let mut summaries: Vec<_> = trace
            .series
            .iter()
            .map(|series| Summary::of(series, None, None))
            .collect();
        summaries.sort_by_key(|summary| std::cmp::Reverse(summary.frames));
        let mut seen = std::collections::HashSet::new();
        summaries.retain(|summary| seen.insert(application(summary)));
        summaries
    });
    let mut pairs: Vec<_> = before
        .iter()
        .filter_map(|a| Some((a, after.iter().find(|b| application(a) == application(b))?)))
        .collect();
    if pairs.is_empty() {
        pairs.push((&before[0], &after[0]));
    }
    let mut outcome = Ok(());
    for (a, b) in pairs {
        out.extend((!out.is_empty()).then_some('\n'));
        text::comparison(out, a, b)?;
        let [was, is] = [a, b].map(|summary| {
            summary
                .figures()
                .into_iter()
                .find(|figure| figure.0 == metric)
                .and_then(|figure| figure.1)
                .unwrap_or(0.0)
        });
        if let Some(threshold) =
            threshold.filter(|threshold| is > was * (1.0 + f64::from(*threshold) / 100.0))
        {
            let name = text::printable(&b.name);
            outcome =
                Err(format!("{metric} of {name} rose from {was:.2} to {is:.2} ms, which is more than {threshold}%")
                    .into());
        }
    }
    outcome
}
