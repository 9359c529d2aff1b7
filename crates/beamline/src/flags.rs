//! The command-line flags that every game has.

use crate::{FramesInFlight, PresentMode, Quality, UVec2};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::num::{NonZeroU32, NonZeroU64};
use std::path::PathBuf;

const MAX_SIDE: u32 = 16384;

/// The engine's flags. Flatten them into a `clap` parser, or set the fields.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Engine", about = None, long_about = None)]
#[non_exhaustive]
pub struct Flags {
    /// Size of the window or the headless picture, in pixels
    #[arg(long, global = true, value_name = "WxH", value_parser = parse_size)]
    pub size: Option<UVec2>,

    /// Start in fullscreen; F11 or Alt+Enter switches
    #[arg(long, global = true, conflicts_with = "headless")]
    pub fullscreen: bool,

    /// Cost of the effects; auto by default
    #[arg(long, global = true, default_value = "auto", hide_default_value = true, value_parser = one_of(QUALITIES))]
    // Spelled in full, so that clap takes `None` as the value of "auto" rather than as a missing flag.
    pub quality: std::option::Option<Quality>,

    /// GPU to use, by part of its name or by its index
    #[arg(long, global = true, value_name = "NAME|INDEX")]
    pub gpu: Option<String>,

    /// How frames reach the display
    #[arg(long, global = true, value_name = "MODE", default_value = "fifo", value_parser = one_of(PRESENT_MODES))]
    pub present_mode: PresentMode,

    /// Frames that the GPU may hold at once; 2 trades latency for throughput
    #[arg(long, global = true, value_name = "N", default_value = "1", value_parser = one_of(FRAMES_IN_FLIGHT))]
    pub frames_in_flight: FramesInFlight,

    /// Draw with no window, as fast as possible, on a virtual clock
    #[arg(long, global = true)]
    pub headless: bool,

    /// Frames per second of the headless clock; 60 by default
    #[arg(long, global = true, value_name = "N", requires = "headless")]
    pub fps: Option<NonZeroU32>,

    /// Stop after this many frames
    #[arg(long, global = true, value_name = "N")]
    pub frames: Option<NonZeroU64>,

    /// Save the last frame
    #[arg(long, global = true, value_name = "FILE.png")]
    pub screenshot: Option<PathBuf>,
}

const QUALITIES: &[(&str, Option<Quality>)] =
    &[("auto", None), ("low", Some(Quality::Low)), ("medium", Some(Quality::Medium)), ("high", Some(Quality::High))];
const PRESENT_MODES: &[(&str, PresentMode)] =
    &[("fifo", PresentMode::Fifo), ("mailbox", PresentMode::Mailbox), ("immediate", PresentMode::Immediate)];
const FRAMES_IN_FLIGHT: &[(&str, FramesInFlight)] = &[("1", FramesInFlight::One), ("2", FramesInFlight::Two)];

fn one_of<T: Copy + Send + Sync>(choices: &'static [(&str, T)]) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0))
        .try_map(|name| choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or("unknown value"))
}

fn parse_size(text: &str) -> Result<UVec2, String> {
    let side = |text: &str| text.trim().parse().ok().filter(|side| (1..=MAX_SIDE).contains(side));
    let size =
        text.split_once(['x', 'X', '×']).and_then(|(width, height)| Some(UVec2::new(side(width)?, side(height)?)));
    size.ok_or_else(|| format!("expected a width and a height from 1 to {MAX_SIDE}, such as 1280x720"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use clap::{Args, FromArgMatches};

    fn parse(line: &str) -> Result<Flags, clap::Error> {
        let command = Flags::augment_args(clap::Command::new("game").no_binary_name(true));
        Flags::from_arg_matches(&command.try_get_matches_from(line.split_whitespace())?)
    }

    #[test]
    fn no_flags_are_the_defaults_and_each_sets_its_field() {
        assert_eq!(format!("{:?}", parse("").unwrap()), format!("{:?}", Flags::default()));
        let flags = parse("--size 640X480 --quality low --present-mode mailbox --frames-in-flight 2").unwrap();
        assert_eq!((flags.size, flags.quality), (Some(UVec2::new(640, 480)), Some(Quality::Low)));
        assert_eq!((flags.present_mode, flags.frames_in_flight), (PresentMode::Mailbox, FramesInFlight::Two));
    }

    #[test]
    fn impossible_values_are_refused() {
        for line in ["--size 0x5", "--size 99999x5", "--size 5", "--frames 0", "--headless --fps 0", "--fps 30"] {
            assert!(parse(line).is_err(), "{line}");
        }
    }
}
