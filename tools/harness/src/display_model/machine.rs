//! What the model can be asked to be.

/// What holds a game back when the queue is full.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Queueing {
    /// Acquiring, until the image after that one is on show: they are scanned out as they are.
    Scanout,
    /// Acquiring, until the compositor has taken the image after that one.
    Composed,
    /// Presenting, until the compositor has taken the last frame, as on Wayland.
    Callback,
}

/// How the game learns when frames were shown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Clock {
    /// It does not.
    None,
    /// A thread is woken, as by present-wait.
    Woken,
    /// It is given the time, this many refreshes afterwards.
    Exact(f64),
    /// A thread is woken at the next refresh of another monitor, of this rate.
    OtherMonitor(f64),
}

/// A machine, a game's costs and the engine's settings. Times are in seconds.
#[derive(Clone, Copy, Debug)]
pub struct Display {
    /// The true refresh rate; for variable refresh, the highest.
    pub hertz: f64,
    /// What the system says that it is.
    pub reported: Option<f64>,
    /// Whether a frame is shown as soon as it is ready.
    pub is_variable: bool,
    /// How long before its refresh the compositor takes a frame.
    pub deadline: f64,
    /// From this time on, it does so that long before.
    pub later_deadline: Option<(f64, f64)>,
    /// The chance that the compositor sleeps through a refresh.
    pub lapses: f32,
    /// Where the game waits.
    pub queueing: Queueing,
    /// What it is told.
    pub clock: Clock,
    /// Swapchain images.
    pub images: usize,
    /// Frames in flight.
    pub in_flight: usize,
    /// Whether frames start as late as they can.
    pub low_latency: bool,
    /// Whether the pacer is used, as opposed to a plain accumulator.
    pub paced: bool,
    /// The most by which a thread wakes late.
    pub jitter: f64,
    /// The CPU's time for the frame of this number.
    pub cpu: fn(usize) -> f64,
    /// The GPU's time for every frame.
    pub gpu: f64,
}

impl Display {
    /// A display whose rate is reported rounded down, with no compositor or clock, 3 images, and a
    /// light game. Threads wake up to 2 ms late, or a quarter of a refresh if that is less.
    pub fn at(hertz: f64) -> Self {
        Self {
            hertz,
            reported: Some(hertz.floor()),
            is_variable: false,
            deadline: 0.0,
            later_deadline: None,
            lapses: 0.0,
            queueing: Queueing::Scanout,
            clock: Clock::None,
            images: 3,
            in_flight: 1,
            low_latency: false,
            paced: true,
            jitter: (0.25 / hertz).min(0.002),
            cpu: |_| 0.0003,
            gpu: 0.0004,
        }
    }

    /// The time from one refresh to the next.
    pub fn period(&self) -> f64 {
        1.0 / self.hertz
    }

    pub(super) fn deadline_at(&self, time: f64) -> f64 {
        match self.later_deadline {
            Some((from, deadline)) if time >= from => deadline,
            _ => self.deadline,
        }
    }
}

impl std::fmt::Display for Display {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self {
            hertz,
            images,
            queueing,
            clock,
            ..
        } = self;
        let deadline = self.deadline * hertz;
        write!(
            f,
            "{hertz} Hz, {images} images, {queueing:?}, {deadline:.2} refreshes early, {clock:?}"
        )
    }
}
