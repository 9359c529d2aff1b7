//! What the next frame may cost, going by the latest.

const FRAMES: usize = 120;
/// The next frame is expected to cost up to this multiple of the dearest of those.
const HEADROOM: f64 = 1.1;

/// A ring of seconds.
#[derive(Clone, Debug)]
pub(super) struct Costs {
    ring: [f32; FRAMES],
    next: usize,
}

impl Costs {
    pub(super) fn new() -> Self {
        Self {
            ring: [0.0; FRAMES],
            next: 0,
        }
    }

    pub(super) fn push(&mut self, cost: f64) {
        self.ring[self.next] = cost as f32;
        self.next = (self.next + 1) % FRAMES;
    }

    pub(super) fn expected(&self) -> f64 {
        f64::from(self.ring.into_iter().fold(0.0, f32::max)) * HEADROOM
    }
}
