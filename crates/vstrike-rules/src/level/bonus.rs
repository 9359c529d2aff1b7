//! What can be collected.

/// What a pickup gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
pub enum Bonus {
    /// The next level of the gun.
    Power,
    /// The next level of the special weapon.
    Special,
    /// The pod.
    Pod,
    /// One point of hull.
    Repair,
}

/// Each bonus with its name in files.
pub const BONUSES: [(&str, Bonus); 4] = [
    ("power", Bonus::Power),
    ("special", Bonus::Special),
    ("pod", Bonus::Pod),
    ("repair", Bonus::Repair),
];
