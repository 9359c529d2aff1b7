//! The frames that have been presented and are not yet known to have been shown.

use std::collections::VecDeque;

/// More than any swapchain holds, together with those whose times are still on their way.
const CAPACITY: usize = 16;

/// Times are seconds.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Queued {
    pub(super) number: u64,
    /// When it was meant to read its input.
    pub(super) start: f64,
    /// When the GPU had done it.
    pub(super) finish: f64,
    /// The refresh that it was held back for, if it was.
    pub(super) held_for: Option<f64>,
}

impl Queued {
    /// How long before the refresh that it was held back for it was finished.
    pub(super) fn spare(&self) -> Option<f64> {
        Some(self.held_for? - self.finish)
    }
}

/// Oldest first. With no word from the display, it is simply the latest frames.
#[derive(Clone, Debug)]
pub(super) struct Queue(VecDeque<Queued>);

impl Queue {
    pub(super) fn new() -> Self {
        Self(VecDeque::with_capacity(CAPACITY))
    }

    /// Whether the display has said nothing for longer than any frame can wait.
    pub(super) fn is_overdue(&self) -> bool {
        self.0.len() == CAPACITY
    }

    pub(super) fn push(&mut self, frame: Queued) {
        if self.is_overdue() {
            self.0.pop_front();
        }
        self.0.push_back(frame);
    }

    /// Takes out this frame and all before it.
    pub(super) fn take(&mut self, number: u64) -> Option<Queued> {
        let place = self.0.iter().position(|frame| frame.number == number)?;
        self.0.drain(..=place).next_back()
    }

    pub(super) fn frames(&self) -> impl DoubleEndedIterator<Item = &Queued> {
        self.0.iter()
    }
}
