//! The echo on synthesised music, which crosses from side to side.

const SECONDS: f32 = 0.31;
/// Each echo's level, as a share of the one before.
const FEEDBACK: f32 = 0.3;
/// Anything fainter is flushed to zero: a dying echo would end in denormal numbers, which are slow.
const FAINTEST: f32 = 1e-6;

#[derive(Debug, Default)]
pub(crate) struct Echo {
    /// A ring of the last frames that came out.
    frames: Vec<[f32; 2]>,
    oldest: usize,
}

impl Echo {
    pub(crate) fn new(rate: f32) -> Self {
        Self {
            frames: vec![[0.0; 2]; (rate * SECONDS) as usize],
            oldest: 0,
        }
    }

    /// The next frame, with the echo added.
    pub(crate) fn apply(&mut self, [left, right]: [f32; 2]) -> [f32; 2] {
        let [old_left, old_right] = self.frames[self.oldest];
        let frame = [left + old_right * FEEDBACK, right + old_left * FEEDBACK];
        let flushed = |sample: f32| if sample.abs() < FAINTEST { 0.0 } else { sample };
        self.frames[self.oldest] = frame.map(flushed);
        self.oldest = (self.oldest + 1) % self.frames.len();
        frame
    }
}
