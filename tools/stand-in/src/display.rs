//! A pretend display, which shows one present at each refresh. It is what the imitated display
//! clocks tell of.

use std::time::{Duration, Instant};

/// A pretend display, and what the driver says of it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Display {
    pub(crate) period: Duration,
    /// How long before its refresh a frame is taken.
    deadline: Duration,
    /// Whether a present blocks until its frame is taken, as a swapchain of two images does.
    pub(crate) blocks: bool,
    pub(crate) has_present_wait: bool,
    /// The period of another monitor, whose refreshes end the waits.
    other_period: Option<Duration>,
    pub(crate) has_display_timing: bool,
    /// Whether the driver is a layer, as MoltenVK is. Its waits end at once, and a few frames have
    /// no time.
    pub(crate) is_layered: bool,
}

/// A present, and when it is shown.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Showing {
    pub(crate) id: u64,
    pub(crate) at: Instant,
    pub(crate) taken: Instant,
    pub(crate) wait_ends: Instant,
}

impl Display {
    /// Reads words such as `hz=60 early=7 blocks wait`.
    ///
    /// | Word | Means |
    /// |---|---|
    /// | `hz=N` | The refresh rate |
    /// | `early=N` | A compositor takes each frame N ms before its refresh |
    /// | `blocks` | Presenting blocks until then |
    /// | `wait` | There is `VK_KHR_present_wait` |
    /// | `other=N` | It follows another monitor, of N Hz |
    /// | `timing` | There is `VK_GOOGLE_display_timing` |
    /// | `layered` | The driver is like MoltenVK |
    pub fn parse(words: &str) -> Self {
        let mut display = Self::default();
        for word in words.split_whitespace() {
            let (name, value) = word.split_once('=').unwrap_or((word, ""));
            let number = || value.parse::<f64>().unwrap();
            match name {
                "hz" => display.period = Duration::from_secs_f64(1.0 / number()),
                "early" => display.deadline = Duration::from_secs_f64(number() / 1e3),
                "blocks" => display.blocks = true,
                "wait" => display.has_present_wait = true,
                "other" => display.other_period = Some(Duration::from_secs_f64(1.0 / number())),
                "timing" => display.has_display_timing = true,
                "layered" => display.is_layered = true,
                _ => panic!("{word:?} says nothing of a display"),
            }
        }
        display
    }

    /// Places a present that is made now, after the `earlier` ones.
    pub(crate) fn show(&self, id: u64, earlier: &[Showing]) -> Showing {
        let now = Instant::now();
        let mut taken = earlier.last().map_or(now, |last| last.taken + self.period);
        while taken < now {
            taken += self.period;
        }
        let at = taken + self.deadline;
        let wait_ends = match (self.other_period, earlier.first()) {
            _ if self.is_layered => now,
            (Some(period), Some(first)) => {
                first.at
                    + period.mul_f64(at.duration_since(first.at).div_duration_f64(period).ceil())
            }
            _ => at,
        };
        Showing {
            id,
            at,
            taken,
            wait_ends,
        }
    }
}
