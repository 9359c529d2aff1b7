//! The limits of each thinking pilot, after Khalifa and others, "Talakat" (2018).
//!
//! They are guesses at people, and no person was measured. Levels are tuned to them, and never they
//! to a level: a change here changes what every rating means.

/// Times are in ticks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Skill {
    /// How old its view of the field is. It knows where its own ship is now.
    pub(super) reaction: u32,
    /// The time between its decisions.
    pub(super) glance: u32,
    /// The least time for which it holds the stick one way.
    pub(super) least_hold: u32,
    /// How many steps of a plan it imagines, which are twenty to the second.
    pub(super) foresight: u32,
    /// How many shots and enemies it heeds, the most pressing first.
    pub(super) attention: usize,
    /// How far out it may be about a position, in units, and about a velocity, as a share of that.
    pub(super) position_error: f32,
    pub(super) velocity_error: f32,
    /// The share of the time in which it thinks of the pod and the charge.
    pub(super) craft: f32,
    /// Whether it slows down for fine work.
    pub(super) can_focus: bool,
}

impl Skill {
    pub(super) const PERFECT: Self = Self {
        reaction: 0,
        glance: 6,
        least_hold: 0,
        foresight: 14,
        attention: 96,
        position_error: 0.0,
        velocity_error: 0.0,
        craft: 0.0,
        can_focus: true,
    };
    pub(super) const NOVICE: Self = Self {
        reaction: 38,
        glance: 6,
        least_hold: 18,
        foresight: 8,
        attention: 8,
        position_error: 14.0,
        velocity_error: 0.15,
        craft: 0.0,
        can_focus: false,
    };
    pub(super) const REGULAR: Self = Self {
        reaction: 30,
        glance: 6,
        least_hold: 12,
        foresight: 14,
        attention: 16,
        position_error: 9.0,
        velocity_error: 0.1,
        craft: 0.4,
        can_focus: true,
    };
    pub(super) const EXPERT: Self = Self {
        reaction: 23,
        glance: 7,
        least_hold: 7,
        foresight: 24,
        attention: 32,
        position_error: 5.0,
        velocity_error: 0.05,
        craft: 1.0,
        can_focus: true,
    };
}
