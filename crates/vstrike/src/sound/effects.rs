//! Reading `sounds.toml`, where each effect is a few tones.

use super::song::WAVES;
use beamline::{Tone, Wave};
use vstrike_rules::format::Table;
use vstrike_rules::world::Cue;

/// A sound of the menus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Click {
    Move,
    Choose,
    Type,
}

/// What an effect is played for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Occasion {
    Cue(Cue),
    Click(Click),
}

#[derive(Debug)]
pub(super) struct Effect {
    pub(super) occasion: Occasion,
    pub(super) tones: Vec<Tone>,
    /// The tick of the run on which it last started.
    pub(super) last_played: Option<u32>,
}

/// The keys of the file, in any order.
const KEYS: &[(&str, Occasion)] = &[
    ("shot", Occasion::Cue(Cue::Shot)),
    ("hit", Occasion::Cue(Cue::Hit)),
    ("pop", Occasion::Cue(Cue::Pop)),
    ("blast", Occasion::Cue(Cue::Blast)),
    ("big_blast", Occasion::Cue(Cue::BigBlast)),
    ("enemy_shot", Occasion::Cue(Cue::EnemyShot)),
    ("enemy_beam", Occasion::Cue(Cue::EnemyBeam)),
    ("launch", Occasion::Cue(Cue::Launch)),
    ("arc", Occasion::Cue(Cue::Arc)),
    ("alarm", Occasion::Cue(Cue::Alarm)),
    ("charging", Occasion::Cue(Cue::Charging)),
    ("ready", Occasion::Cue(Cue::Ready)),
    ("beam", Occasion::Cue(Cue::Beam)),
    ("pod", Occasion::Cue(Cue::Pod)),
    ("shield", Occasion::Cue(Cue::Shield)),
    ("emp", Occasion::Cue(Cue::Emp)),
    ("pickup", Occasion::Cue(Cue::Pickup)),
    ("graze", Occasion::Cue(Cue::Graze)),
    ("hurt", Occasion::Cue(Cue::Hurt)),
    ("ship_lost", Occasion::Cue(Cue::ShipLost)),
    ("extra_ship", Occasion::Cue(Cue::ExtraShip)),
    ("checkpoint", Occasion::Cue(Cue::Checkpoint)),
    ("boss", Occasion::Cue(Cue::Boss)),
    ("cleared", Occasion::Cue(Cue::Cleared)),
    ("move", Occasion::Click(Click::Move)),
    ("choose", Occasion::Click(Click::Choose)),
    ("type", Occasion::Click(Click::Type)),
];
/// In one effect.
const MOST_TONES: usize = 8;

/// The sounds of the fight vary in pitch, so as not to wear. Signals keep theirs.
pub(super) fn varies(cue: Cue) -> bool {
    use Cue::{BigBlast, Blast, EnemyBeam, EnemyShot, Hit, Launch, Pop, Shot};
    matches!(
        cue,
        Shot | Hit | Pop | Blast | BigBlast | EnemyShot | EnemyBeam | Launch
    )
}

pub(super) fn read(top: &Table) -> Vec<Effect> {
    let effect = |&(key, occasion)| Effect {
        occasion,
        tones: top.need(key).tables(MOST_TONES).map(read_tone).collect(),
        last_played: None,
    };
    KEYS.iter().map(effect).collect()
}

fn read_tone(table: Table) -> Tone {
    let number = |key, range, default| table.get(key).number(range).unwrap_or(default);
    let wave = table.need("wave").choice(&WAVES).unwrap_or(Wave::Sine);
    let pitch = number("pitch", 1.0..=20_000.0, 440.0);
    let length = number("length", 0.0..=10.0, 0.1);
    let slide = number("slide", -100.0..=100.0, 0.0);
    let attack = number("attack", 0.0..=10.0, 0.0);
    let delay = number("delay", 0.0..=10.0, 0.0);
    let cutoff = number("cutoff", 1.0..=20_000.0, 20_000.0);
    let sweep = number("sweep", -100.0..=100.0, 0.0);
    let gain = number("gain", 0.0..=1.0, 0.3);
    Tone::new(wave, pitch, length)
        .sliding(slide)
        .swelling(attack)
        .delayed(delay)
        .filtered(cutoff, sweep)
        .gain(gain)
}
