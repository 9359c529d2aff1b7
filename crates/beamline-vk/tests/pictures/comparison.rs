//! Comparing our pictures with another rasteriser's.

use crate::easel::Easel;
use beamline_draw::{Backdrop, Canvas, Color, Image, Look};
use beamline_harness::Picture;
use std::path::Path;

/// A pixel differs if one of its channels is further out than this.
const TOLERANCE: u8 = 48;
/// A picture fails if this share of its pixels differ.
const FAILING_SHARE: f64 = 0.003;

pub(crate) fn on_white(canvas: &mut Canvas) {
    canvas.set_look(Look::PLAIN);
    canvas.set_backdrop(Backdrop::solid(Color::WHITE));
}

/// Many comparisons, all of which are made before any fails the test.
pub(crate) struct Comparisons {
    renderer: String,
    tolerance: u8,
    count: usize,
    worst_share: f64,
    failures: Vec<String>,
}

impl Comparisons {
    pub(crate) fn of(easel: &Easel) -> Self {
        Self {
            renderer: easel.name(),
            count: 0,
            worst_share: 0.0,
            failures: Vec::new(),
            tolerance: TOLERANCE,
        }
    }

    /// The same, where a pixel differs if one of its channels is further out than this.
    pub(crate) fn within(self, tolerance: u8) -> Self {
        Self { tolerance, ..self }
    }

    /// A failure leaves both pictures to look at.
    pub(crate) fn compare(&mut self, name: &str, ours: &Image, their_bytes: &[u8]) {
        let size = ours.size().into();
        let ours = Picture::from_rgba(size, ours.pixels());
        let (their_pixels, _) = their_bytes.as_chunks();
        let theirs = Picture::from_rgba(size, their_pixels);
        let differences = ours.differences(&theirs);
        let differing = differences.filter(|&by| by > self.tolerance).count();
        let share = differing as f64 / ours.pixels.len() as f64;
        self.count += 1;
        self.worst_share = self.worst_share.max(share);
        if share >= FAILING_SHARE {
            let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
            ours.save(&folder.join(format!("{name}-{}.png", self.renderer)));
            theirs.save(&folder.join(format!("{name}-theirs.png")));
            let percent = share * 100.0;
            self.fail(format!(
                "{percent:.2}% of {name} differs; see {}",
                folder.display()
            ));
        }
    }

    pub(crate) fn fail(&mut self, reason: String) {
        self.failures.push(reason);
    }

    #[track_caller]
    pub(crate) fn assert_all_match(self) {
        let percent = self.worst_share * 100.0;
        println!(
            "the worst of {} differs in {percent:.3}% of its pixels",
            self.count
        );
        assert_eq!(self.failures, [""; 0]);
    }
}
