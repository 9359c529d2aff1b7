//! The kinds of table in a level file.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// The keys before the first table.
    Level,
    Palette,
    Pace,
    Terrain,
    Block,
    Wave,
    Emplacement,
    Pickup,
    Message,
    Checkpoint,
    Boss,
    /// An enemy's definition, or comments alone. It is kept as it is.
    Other,
}

impl Kind {
    /// Those that the editor can add, in the order that it adds them.
    pub(crate) const TABLES: [Self; 10] = [
        Self::Palette,
        Self::Pace,
        Self::Terrain,
        Self::Block,
        Self::Wave,
        Self::Emplacement,
        Self::Pickup,
        Self::Message,
        Self::Checkpoint,
        Self::Boss,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Level => "level",
            Self::Palette => "palette",
            Self::Pace => "pace",
            Self::Terrain => "terrain",
            Self::Block => "block",
            Self::Wave => "wave",
            Self::Emplacement => "emplacement",
            Self::Pickup => "pickup",
            Self::Message => "message",
            Self::Checkpoint => "checkpoint",
            Self::Boss => "boss",
            Self::Other => "other",
        }
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::TABLES
            .into_iter()
            .find(|kind| kind.name().eq_ignore_ascii_case(name))
    }

    /// Whether a level can have many.
    pub(crate) fn is_listed(self) -> bool {
        !matches!(
            self,
            Self::Level | Self::Palette | Self::Terrain | Self::Boss | Self::Other
        )
    }

    /// The keys of its lists of points.
    pub(crate) fn lists(self) -> &'static [&'static str] {
        match self {
            Self::Terrain => &["floor", "ceiling"],
            Self::Block => &["points"],
            Self::Wave => &["path"],
            _ => &[],
        }
    }
}
