//! Depth: how far behind the field something is, in the seconds that it takes to come from there.

/// The farthest that anything starts or goes.
pub(crate) const FARTHEST_DEPTH: f32 = 8.0;
/// At this depth, in front of the field, it has passed the eye and is gone.
pub const EYE_DEPTH: f32 = -0.5;
/// Within this of the field, it can hit and be hit.
pub(crate) const THICKNESS: f32 = 0.05;
/// From this depth on, its outline on the field shows where it will arrive.
pub const FORESHADOWED_DEPTH: f32 = 1.3;
