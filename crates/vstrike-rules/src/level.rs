//! A level, as its file describes it. `docs/level-format.md` lists the keys.

use crate::enemy::Kind;
use crate::format::Table;
use crate::path::Path;
use crate::terrain::{self, Terrain};
use crate::{FIELD, ticks};
use glam::{Vec2, vec2};
use std::f32::consts::FRAC_PI_2;

const MAX_SECONDS: f32 = 3600.0;
const MAX_OBJECTS: usize = 20_000;
/// How far outside the field a straight wave starts and ends.
pub const RUN_UP: f32 = 70.0;
/// A level with no boss ends this many seconds after its last event.
const RUN_OUT: f32 = 10.0;

/// A level. Times are in ticks, and each list is in the order that things happen.
#[derive(Clone, Debug)]
pub struct Level {
    /// Its name for players.
    pub title: String,
    /// How fast the terrain passes, in units per second.
    pub scroll: f32,
    /// What the player is told beforehand.
    pub briefing: String,
    /// What lies behind it.
    pub scenery: Scenery,
    /// The name of its song.
    pub music: &'static str,
    /// The length of the ring, if it wraps around.
    pub wrap: Option<f32>,
    /// How hard the water pushes the ship up and down.
    pub current: f32,
    /// The times from which a lost ship starts again.
    pub checkpoints: Vec<u32>,
    /// Its colours.
    pub palette: Palette,
    /// What is solid.
    pub terrain: Terrain,
    pub(crate) waves: Vec<Wave>,
    pub(crate) emplacements: Vec<Emplacement>,
    pub(crate) pickups: Vec<Gift>,
    /// Lines of text for the player.
    pub messages: Vec<Message>,
    /// The boss, if there is one.
    pub boss: Option<Boss>,
    /// When the boss arrives, or else when the level ends.
    pub length: u32,
}

crate::choice::choice! {
    /// What lies behind a level.
    Scenery {
        /// Wireframe ranges under a ringed planet.
        #[default]
        Mountains = "mountains",
        /// Towers in parallax.
        City = "city",
        /// A sheet of springs.
        Grid = "grid",
        /// The halls of a fortress.
        Fortress = "fortress",
        /// Murky water.
        Deep = "deep",
        /// An asteroid belt.
        Belt = "belt",
        /// The inside of a turning drum.
        Cylinder = "cylinder",
        /// A distant fleet.
        Fleet = "fleet",
        /// A tube rushing past.
        Tunnel = "tunnel",
        /// The edge of a star.
        Star = "star",
    }
}

/// A level's colours, as `0xrrggbb`.
#[derive(Clone, Copy, Debug)]
pub struct Palette {
    /// The top of the sky.
    pub sky: u32,
    /// The bottom of the sky.
    pub horizon: u32,
    /// The clouds.
    pub haze: u32,
    /// The distant scenery.
    pub scenery: u32,
    /// The solid terrain.
    pub terrain: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Wave {
    pub(crate) at: u32,
    pub(crate) kind: usize,
    /// Another kind for its first member, as for the head of a snake.
    pub(crate) leader: Option<usize>,
    pub(crate) count: u32,
    pub(crate) formation: Formation,
    pub(crate) spacing: f32,
    pub(crate) path: Path,
    pub(crate) speed: f32,
    pub(crate) weave: f32,
    pub(crate) drop: Option<Bonus>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Formation {
    Line,
    Vee,
    Wall,
    Cloud,
}

/// An enemy that is fixed to the terrain.
#[derive(Clone, Debug)]
pub(crate) struct Emplacement {
    pub(crate) kind: usize,
    pub(crate) position: Vec2,
    pub(crate) angle: f32,
    pub(crate) drop: Option<Bonus>,
}

/// A pickup that drifts in by itself.
#[derive(Clone, Debug)]
pub(crate) struct Gift {
    pub(crate) at: u32,
    pub(crate) bonus: Bonus,
    pub(crate) y: f32,
}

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

/// A line of text for the player.
#[derive(Clone, Debug)]
pub struct Message {
    /// When it appears.
    pub at: u32,
    /// What it says.
    pub text: String,
}

/// The enemy whose end is the level's.
#[derive(Clone, Debug)]
pub struct Boss {
    pub(crate) at: u32,
    /// Its index among the mission's kinds.
    pub kind: usize,
}

fn read_time(table: &Table) -> u32 {
    table.need("at").time(0.0..=MAX_SECONDS).unwrap_or(0)
}

fn read_kind(table: &Table, kinds: &[Kind]) -> Option<usize> {
    table
        .need("enemy")
        .name(kinds.iter().map(|kind| kind.name.as_str()))
}

impl Wave {
    fn read(table: &Table, kinds: &[Kind]) -> Option<Self> {
        let formations = [
            ("line", Formation::Line),
            ("vee", Formation::Vee),
            ("wall", Formation::Wall),
            ("cloud", Formation::Cloud),
        ];
        let (at, kind) = (read_time(table), read_kind(table, kinds));
        let count = table.get("count").count(1..=500).unwrap_or(1);
        let formation = table
            .get("formation")
            .choice(&formations)
            .unwrap_or(Formation::Line);
        let spacing = table.get("spacing").number(0.0..=1000.0).unwrap_or(56.0);
        let speed = table.get("speed").number(10.0..=3000.0);
        let weave = table.get("weave").number(-400.0..=400.0).unwrap_or(0.0);
        let drop = table.get("drop").choice(&BONUSES);
        let leader = table
            .get("leader")
            .name(kinds.iter().map(|kind| kind.name.as_str()));
        let (height, route) = (table.get("y"), table.get("path"));
        if height.is_given() == route.is_given() {
            table.problem("needs either `y`, to fly straight, or `path`");
        }
        let points = match height.number(0.0..=FIELD.y) {
            Some(y) => vec![vec2(FIELD.x + RUN_UP, y), vec2(-RUN_UP, y)],
            None => route.points(2..=64, Vec2::splat(3000.0)),
        };
        let path = Path::through(&points);
        if path.is_none() && points.len() > 1 {
            route.problem("needs at least two different points");
        }
        Some(Self {
            at,
            kind: kind?,
            leader,
            count,
            formation,
            spacing,
            path: path?,
            speed: speed.unwrap_or(kinds[kind?].speed),
            weave,
            drop,
        })
    }
}

impl Emplacement {
    fn read(table: &Table, kinds: &[Kind], ground: &Terrain) -> Option<Self> {
        let (kind, x) = (
            read_kind(table, kinds),
            table.need("x").number(0.0..=terrain::REACH.x),
        );
        let (drop, angle) = (
            table.get("drop").choice(&BONUSES),
            table.get("angle").angle(360.0),
        );
        let (height, on) = (table.get("y"), table.get("on"));
        if height.is_given() == on.is_given() {
            table.problem("needs either `y`, or `on` to stand on the floor or the ceiling");
        }
        let (y, upright) = match on.choice(&[
            ("floor", (&ground.floor, -FRAC_PI_2)),
            ("ceiling", (&ground.ceiling, FRAC_PI_2)),
        ]) {
            Some((surface, upright)) => {
                let y = terrain::height(surface, x?);
                if y.is_none() {
                    on.problem(format_args!(
                        "names a surface that does not reach x = {}",
                        x?
                    ));
                }
                (y? + kinds[kind?].radius * 0.6 * upright.signum(), upright)
            }
            None => (height.number(0.0..=FIELD.y)?, 2.0 * FRAC_PI_2),
        };
        Some(Self {
            kind: kind?,
            position: vec2(x?, y),
            angle: angle.unwrap_or(upright),
            drop,
        })
    }
}

impl Palette {
    fn read(table: Option<Table>) -> Self {
        let color = |key, default| {
            table
                .as_ref()
                .and_then(|table| table.get(key).color())
                .unwrap_or(default)
        };
        Self {
            sky: color("sky", 0x020310),
            horizon: color("horizon", 0x1c0a34),
            haze: color("haze", 0x3c1c78),
            scenery: color("scenery", 0x8a4cff),
            terrain: color("terrain", 0x22d8ff),
        }
    }
}

impl Level {
    pub(crate) fn read(top: &Table, kinds: &[Kind]) -> Self {
        let title = top
            .need("title")
            .text(40)
            .unwrap_or_default()
            .trim()
            .replace('\n', " ");
        let scroll = top.get("scroll").number(10.0..=1000.0).unwrap_or(120.0);
        let terrain = Terrain::read(top);
        let wrap = top.get("wrap").number(2400.0..=20_000.0);
        if wrap.is_some() && !terrain.is_empty() {
            top.get("wrap")
                .problem("makes an open ring, which cannot have terrain or blocks");
        }
        let songs = vstrike_assets::SONGS.iter().map(|song| song.0);
        let music = vstrike_assets::SONGS[top.get("music").name(songs).unwrap_or(0)].0;
        let scenery = top
            .get("scenery")
            .choice(Scenery::NAMED)
            .unwrap_or_default();
        let (briefing, current) = (
            top.get("briefing")
                .text(600)
                .unwrap_or_default()
                .trim()
                .to_owned(),
            top.get("current").number(0.0..=300.0).unwrap_or(0.0),
        );
        let mut checkpoints: Vec<_> = top
            .get("checkpoint")
            .tables(1000)
            .map(|table| read_time(&table))
            .collect();
        checkpoints.sort_unstable();
        let list = |key| top.get(key).tables(MAX_OBJECTS);
        let gift = |table: Table| {
            let (at, bonus, y) = (
                read_time(&table),
                table.need("bonus").choice(&BONUSES),
                table.need("y").number(0.0..=FIELD.y),
            );
            Some(Gift {
                at,
                bonus: bonus?,
                y: y?,
            })
        };
        let message = |table: Table| Message {
            at: read_time(&table),
            text: table.need("text").text(120).unwrap_or_default().to_owned(),
        };
        let mut waves: Vec<_> = list("wave")
            .filter_map(|table| Wave::read(&table, kinds))
            .collect();
        let mut emplacements: Vec<_> = list("emplacement")
            .filter_map(|table| Emplacement::read(&table, kinds, &terrain))
            .collect();
        let mut pickups: Vec<_> = list("pickup").filter_map(gift).collect();
        let mut messages: Vec<_> = list("message").map(message).collect();
        waves.sort_by_key(|wave| wave.at);
        emplacements.sort_by(|a, b| a.position.x.total_cmp(&b.position.x));
        pickups.sort_by_key(|pickup| pickup.at);
        messages.sort_by_key(|message| message.at);

        let boss = top.get("boss").table().and_then(|table| {
            Some(Boss {
                at: read_time(&table),
                kind: read_kind(&table, kinds)?,
            })
        });
        let last_events = [
            waves.last().map(|wave| wave.at),
            pickups.last().map(|pickup| pickup.at),
            messages.last().map(|message| message.at),
            emplacements
                .last()
                .filter(|_| wrap.is_none())
                .map(|emplacement| {
                    ticks(((emplacement.position.x - FIELD.x * 0.5) / scroll).min(MAX_SECONDS))
                }),
        ];
        let length = boss.as_ref().map_or(
            last_events.into_iter().flatten().max().unwrap_or(0) + ticks(RUN_OUT),
            |boss| boss.at,
        );
        let palette = Palette::read(top.get("palette").table());
        Self {
            title,
            briefing,
            scenery,
            music,
            wrap,
            current,
            checkpoints,
            scroll,
            palette,
            terrain,
            waves,
            emplacements,
            pickups,
            messages,
            boss,
            length,
        }
    }
}
