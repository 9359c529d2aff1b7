//! The screens, each in a file with its own state and a function that opens it.
//!
//! ```text
//! title      ->  levels, scores, replays, settings, editor, briefing
//! levels     ->  briefing  ->  shipyard
//! settings   ->  controls
//! editor     ->  trial
//! playing    ->  paused, result        (and so does watching)
//! paused     ->  settings
//! result     ->  briefing, ending
//! ```
//!
//! Any of them may lead to a notice. The ways back are transitions, which name no module.

mod briefing;
mod controls;
pub(crate) mod editor;
mod ending;
mod levels;
mod notice;
mod paused;
pub(crate) mod playing;
mod replays;
mod result;
mod scores;
mod settings;
mod shipyard;
pub(crate) mod title;
mod trial;
pub(crate) mod watching;
