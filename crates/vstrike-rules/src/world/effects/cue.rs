//! What can be heard.

/// Something to be heard. `Cleared` stays last, since it gives their number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it")]
pub enum Cue {
    Shot,
    Hit,
    Pop,
    Blast,
    BigBlast,
    EnemyShot,
    EnemyBeam,
    Launch,
    Arc,
    Alarm,
    Charging,
    Ready,
    Beam,
    Pod,
    Shield,
    Emp,
    Pickup,
    Graze,
    Hurt,
    ShipLost,
    ExtraShip,
    Checkpoint,
    Boss,
    Cleared,
}

impl Cue {
    pub(super) const COUNT: usize = Self::Cleared as usize + 1;
}
