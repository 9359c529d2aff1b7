//! How much of a virtual machine's time its host gave to others. A few percent spoil any pacing.

/// The place of stolen time among the times in `/proc/stat`, after which they repeat earlier ones.
const STOLEN: usize = 7;

pub(super) struct Theft {
    before: Option<Times>,
}

struct Times {
    all: u64,
    stolen: u64,
}

impl Times {
    fn read() -> Option<Self> {
        let text = std::fs::read_to_string("/proc/stat").ok()?;
        let words = text.lines().next()?.split_whitespace();
        let times: Vec<u64> = words.filter_map(|word| word.parse().ok()).collect();
        Some(Self {
            all: times.get(..=STOLEN)?.iter().sum(),
            stolen: times[STOLEN],
        })
    }
}

impl Theft {
    pub(super) fn begin() -> Self {
        Self {
            before: Times::read(),
        }
    }

    /// The share of all cores' time since it began.
    pub(super) fn percent(&self) -> Option<f64> {
        let before = self.before.as_ref()?;
        let now = Times::read()?;
        Some(
            100.0 * now.stolen.saturating_sub(before.stolen) as f64
                / now.all.saturating_sub(before.all) as f64,
        )
    }
}
