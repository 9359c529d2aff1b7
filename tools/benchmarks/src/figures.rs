//! From timings to the tables of the docs.

use std::time::{Duration, Instant};

pub(crate) type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// Several timings of one thing.
#[derive(Clone, Default)]
pub(crate) struct Samples(Vec<Duration>);

impl Samples {
    /// Times `work`, which is given the number of each try.
    pub(crate) fn of(tries: usize, mut work: impl FnMut(usize)) -> Self {
        let mut samples = Self::default();
        for number in 0..tries {
            let start = Instant::now();
            work(number);
            samples.push(start.elapsed());
        }
        samples
    }

    pub(crate) fn push(&mut self, time: Duration) {
        self.0.push(time);
    }

    /// In milliseconds, or NaN if there are none.
    pub(crate) fn median(&self) -> f64 {
        let mut sorted = self.0.clone();
        sorted.sort();
        milliseconds(sorted.get(sorted.len() / 2))
    }

    /// In milliseconds, or NaN if there are none.
    pub(crate) fn worst(&self) -> f64 {
        milliseconds(self.0.iter().max())
    }
}

fn milliseconds(time: Option<&Duration>) -> f64 {
    time.map_or(f64::NAN, |time| time.as_secs_f64() * 1e3)
}

/// Starts a Markdown table whose first column names the rows, and whose others are numbers.
pub(crate) fn print_heading(titles: &[&str]) {
    println!("| {} |", titles.join(" | "));
    println!("|---|{}", "---:|".repeat(titles.len() - 1));
}
