//! Which buttons do what, and the text in which that is saved.

use crate::{Action, Button, MAX_PLAYERS, write_atomically};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;
use std::str::FromStr;

/// The first line of the text, before the version.
const HEADING: &str = "beamline bindings";
const VERSION: u32 = 1;

/// The buttons of each player's actions. A tick reads them from
/// [`Context::bindings`](crate::Context::bindings), and [`App::rebound`](crate::App::rebound) takes
/// back those that were saved.
///
/// As text it has a line for each action, which starts with the player's number and the action's.
/// For serde it is a map with the same keys.
///
/// ```
/// # use beamline::{Bindings, prelude::*};
/// const JUMP: Action = Action::new(3);
///
/// let bindings: Bindings = "0.3 = Space, PadSouth\n1.left = KeyJ".parse()?;
/// assert_eq!(bindings.buttons(0, JUMP), [KeyCode::Space.into(), Pad::South.into()]);
/// assert!(bindings.actions(KeyCode::KeyJ).eq([(1, Action::LEFT)]));
/// assert_eq!(bindings.to_string().parse::<Bindings>()?, bindings);
/// # Ok::<(), beamline::BindingsError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bindings {
    /// An action that has lost its buttons keeps its entry, so that this is saved too.
    entries: Vec<Entry>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Entry {
    slot: Slot,
    buttons: Vec<Button>,
}

/// One action of one player.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Slot {
    player: usize,
    action: Action,
}

/// Why saved [`Bindings`] cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct BindingsError(String);

impl Bindings {
    /// The buttons of a player's action, in the order in which they were bound.
    pub fn buttons(&self, player: usize, action: Action) -> &[Button] {
        let slot = Slot { player, action };
        let entry = self.entries.iter().find(|entry| entry.slot == slot);
        entry.map_or(&[], |entry| &entry.buttons)
    }

    /// Each player and action that a button works, as for finding a clash.
    pub fn actions(&self, button: impl Into<Button>) -> impl Iterator<Item = (usize, Action)> {
        let button = button.into();
        self.iter()
            .filter(move |(_, _, buttons)| buttons.contains(&button))
            .map(|(player, action, _)| (player, action))
    }

    /// Each player and action that has ever been bound, with its buttons.
    pub fn iter(&self) -> impl Iterator<Item = (usize, Action, &[Button])> {
        let entries = self.entries.iter();
        entries.map(|Entry { slot, buttons }| (slot.player, slot.action, buttons.as_slice()))
    }

    /// Reads a file that [`save`](Self::save) wrote. One that is not there yet has no bindings.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, BindingsError> {
        let path = path.as_ref();
        let blame =
            |cause: &dyn fmt::Display| BindingsError(format!("{}: {cause}", path.display()));
        match std::fs::read(path) {
            Ok(bytes) => decoded(&bytes).parse().map_err(|cause| blame(&cause)),
            Err(cause) if cause.kind() == std::io::ErrorKind::NotFound => Ok(Self::default()),
            Err(cause) => Err(blame(&cause)),
        }
    }

    /// Writes them as text, making the folder if need be. If that fails, the old file is left
    /// whole.
    pub fn save(&self, path: impl AsRef<Path>) -> std::io::Result<()> {
        let path = path.as_ref();
        let made = path.parent().map_or(Ok(()), std::fs::create_dir_all);
        made.and_then(|()| write_atomically(path, self.to_string().as_bytes()))
            .map_err(|cause| {
                std::io::Error::new(cause.kind(), format!("{}: {cause}", path.display()))
            })
    }

    /// # Panics
    /// If there is no such player.
    pub(crate) fn buttons_mut(&mut self, player: usize, action: Action) -> &mut Vec<Button> {
        assert!(
            player < MAX_PLAYERS,
            "players are numbered from 0 to {}",
            MAX_PLAYERS - 1
        );
        let slot = Slot { player, action };
        let found = self.entries.iter().position(|entry| entry.slot == slot);
        let index = found.unwrap_or_else(|| {
            let buttons = Vec::new();
            self.entries.push(Entry { slot, buttons });
            self.entries.len() - 1
        });
        &mut self.entries[index].buttons
    }

    /// Reads one line of the text, with no comment. A second line for an action adds to the first.
    fn read_line(&mut self, line: &str) -> Result<(), String> {
        if let Some(version) = line.strip_prefix(HEADING) {
            return match version.trim().parse() {
                Ok(VERSION) => Ok(()),
                _ => Err(format!(
                    "this is format version {}, and only {VERSION} is known; update the game",
                    version.trim()
                )),
            };
        }
        let (slot, names) = line
            .split_once('=')
            .ok_or("expected a line such as `0.left = ArrowLeft, KeyA`")?;
        let Slot { player, action } = slot.parse()?;
        let buttons = self.buttons_mut(player, action);
        let is_separator = |sign: char| sign.is_whitespace() || ",;\"[]".contains(sign);
        for name in names.split(is_separator).filter(|name| !name.is_empty()) {
            buttons.push(name.parse().map_err(|error| format!("{error}"))?);
        }
        Ok(())
    }

    /// The lines of the text that follow its heading.
    pub(crate) fn lines(&self) -> impl Iterator<Item = String> {
        self.entries.iter().map(|Entry { slot, buttons }| {
            let names: Vec<String> = buttons.iter().map(Button::to_string).collect();
            format!("{slot} = {}", names.join(", "))
                .trim_end()
                .to_owned()
        })
    }
}

/// The text of a file, which an editor may have saved as UTF-16.
fn decoded(bytes: &[u8]) -> String {
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ => return String::from_utf8_lossy(bytes).into_owned(),
    };
    let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
    String::from_utf16_lossy(&units)
}

impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.player, self.action)
    }
}

impl FromStr for Slot {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let slot = text.split_once('.').and_then(|(player, action)| {
            Some(Self {
                player: player.parse().ok().filter(|&player| player < MAX_PLAYERS)?,
                action: Action::named(action)?,
            })
        });
        slot.ok_or_else(|| {
            format!(
                "\"{text}\" is not a player from 0 to {}, a dot, and an action's number or direction",
                MAX_PLAYERS - 1
            )
        })
    }
}

impl fmt::Display for Bindings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{HEADING} {VERSION}")?;
        for line in self.lines() {
            writeln!(f, "{line}")?;
        }
        Ok(())
    }
}

impl FromStr for Bindings {
    type Err = BindingsError;

    fn from_str(text: &str) -> Result<Self, BindingsError> {
        let mut bindings = Self::default();
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        for (number, line) in (1..).zip(text.split(['\n', '\r'])) {
            let line = line.split('#').next().unwrap_or_default().trim();
            if !line.is_empty() {
                let read = bindings.read_line(line);
                read.map_err(|cause| BindingsError(format!("line {number}: {cause}")))?;
            }
        }
        Ok(bindings)
    }
}

impl Serialize for Bindings {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let entries = self.entries.iter();
        serializer.collect_map(entries.map(|entry| (entry.slot.to_string(), &entry.buttons)))
    }
}

impl<'de> Deserialize<'de> for Bindings {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut bindings = Self::default();
        for (slot, buttons) in BTreeMap::<String, Vec<Button>>::deserialize(deserializer)? {
            let Slot { player, action } = slot.parse().map_err(serde::de::Error::custom)?;
            *bindings.buttons_mut(player, action) = buttons;
        }
        Ok(bindings)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::KeyCode;

    #[test]
    fn each_mistake_is_named_with_its_line() {
        for (text, reason) in [
            (
                "0.1 = Space\n0.2 = Spase",
                "line 2: there is no button called \"Spase\"",
            ),
            ("8.1 = Space", "line 1: \"8.1\" is not a player from 0 to 7"),
            ("0.60 = Space", "line 1: \"0.60\" is not"),
            ("\r\n\r\nSpace", "line 3: expected a line such as"),
            ("beamline bindings 2", "line 1: this is format version 2"),
        ] {
            let error = text.parse::<Bindings>().unwrap_err().to_string();
            assert!(error.starts_with(reason), "{error}");
        }
    }

    #[test]
    fn a_file_keeps_an_unbound_action_and_a_missing_one_has_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("keys.txt");
        assert_eq!(Bindings::load(&path), Ok(Bindings::default()));
        let bindings: Bindings = "\u{feff}0.up = # none\r\n1.7\u{a0}= KeyZ".parse().unwrap();
        bindings.save(&path).unwrap();
        assert_eq!(Bindings::load(&path).as_ref(), Ok(&bindings));
        let keys = [KeyCode::KeyZ.into()];
        let expected = [(0, Action::UP, &[][..]), (1, Action::new(7), &keys[..])];
        assert!(bindings.iter().eq(expected));
    }
}
