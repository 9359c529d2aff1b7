//! Shaking a gamepad.

/// The longest that one request lasts, in seconds.
const LONGEST: f32 = 60.0;

/// How a gamepad is to shake, for [`Context::rumble`](crate::Context::rumble).
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Rumble {
    /// The strength of the heavy, slow motor, from 0 to 1.
    pub low: f32,
    /// That of the light, fast one.
    pub high: f32,
    /// How long it lasts. Gamepads are told every 50 ms, so this is rounded up to that.
    pub seconds: f32,
}

impl Rumble {
    /// Stops a gamepad.
    pub const STILL: Self = Self::new(0.0, 0.0);

    /// Both motors at one strength, from 0 to 1.
    pub const fn new(strength: f32, seconds: f32) -> Self {
        Self::motors(strength, strength, seconds)
    }

    /// The heavy motor and the light one, each at its own.
    pub const fn motors(low: f32, high: f32, seconds: f32) -> Self {
        Self { low, high, seconds }
    }

    /// With every number within its range.
    pub(crate) fn bounded(self) -> Self {
        let within = |value: f32, most: f32| if value > 0.0 { value.min(most) } else { 0.0 };
        Self::motors(
            within(self.low, 1.0),
            within(self.high, 1.0),
            within(self.seconds, LONGEST),
        )
    }
}
