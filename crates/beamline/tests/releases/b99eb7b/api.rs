// Written by tools/record-api.

mod root { use beamline::{App, Button, Mouse, Pad, Context, Error, RendererError, Flags, Frame, Game, Interruption, Headless, init_logging, save_png, SoundError, Audio, Effect, Mixer, Song, Sound, Tone, Wave, Font, Svg, Align, Backdrop, BackdropShader, Camera, Camera3, Canvas, Cap, Color, Fill, FillRule, Image, Join, Look, Path, Rect, ResourceError, Resources, Shape, Spread, Stroke, Text, Texture, Vertex, Action, Actions, Between, Collider, Contact, DEFAULT_TICK_RATE, Ease, Grid, Hit, Id, Input, Interpolate, MAX_PLAYERS, Particle, Particles, Playback, Pool, Pose, Replay, ReplayError, Rng, Shake, Snapshots, Sweep, Timer, Tween, angle_between, approach, check_writable, distance_to_segment, state_hash, write_atomically, FramesInFlight, PresentMode, Quality, Timeouts, Affine2, Quat, UVec2, Vec2, Vec3, uvec2, vec2, vec3, KeyCode, clap, glam}; }
mod prelude { use beamline::prelude::{Font, Action, Actions, Affine2, Align, App, Backdrop, Between, Button, Camera, Canvas, Cap, Collider, Color, Context, Ease, Fill, FillRule, Frame, Game, Headless, Id, Image, Interpolate, Interruption, Join, KeyCode, Look, Mouse, Pad, Particle, Particles, Path, Pool, Pose, Rect, Resources, Rng, Shake, Shape, Snapshots, Song, Sound, Stroke, Text, Texture, Timer, Tone, Tween, Vec2, Wave, approach, state_hash, uvec2, vec2, ExitCode}; }

fn _App() {
    { fn f(it: &beamline::App) { if let beamline::App { .. } = it { } } }
    { fn f(a0: &str) -> beamline::App { <beamline::App>::new(a0) } }
    { fn f(a0: beamline::App, a1: u32) -> beamline::App { <beamline::App>::tick_rate(a0, a1) } }
    { fn f(a0: beamline::App, a1: beamline::glam::Vec2) -> beamline::App { <beamline::App>::field(a0, a1) } }
    { fn f(a0: beamline::App) -> beamline::App { <beamline::App>::unfitted(a0) } }
    { fn f(a0: beamline::App, a1: u64) -> beamline::App { <beamline::App>::seed(a0, a1) } }
    { fn f(a0: beamline::App, a1: u32) -> beamline::App { <beamline::App>::replayable(a0, a1) } }
    { fn f(a0: beamline::App, a1: beamline::Flags) -> beamline::App { <beamline::App>::flags(a0, a1) } }
    { fn f(a0: beamline::App, a1: beamline::Timeouts) -> beamline::App { <beamline::App>::timeouts(a0, a1) } }
    { fn f(a0: beamline::App, a1: beamline::Resources) -> beamline::App { <beamline::App>::resources(a0, a1) } }
    { fn f(a0: beamline::App, a1: std::time::Duration) -> beamline::App { <beamline::App>::lasting(a0, a1) } }
    { fn f(a0: beamline::App) -> beamline::App { <beamline::App>::validated(a0) } }
    { fn f(a0: beamline::App, a1: beamline::Action, a2: &[impl std::convert::Into<beamline::Button> + std::marker::Copy]) -> beamline::App { <beamline::App>::bind(a0, a1, a2) } }
    { fn f(a0: beamline::App, a1: usize, a2: beamline::Action, a3: &[impl std::convert::Into<beamline::Button> + std::marker::Copy]) -> beamline::App { <beamline::App>::bind_for(a0, a1, a2, a3) } }
    { fn f(a0: beamline::App, a1: beamline::Action) -> beamline::App { <beamline::App>::unbind(a0, a1) } }
    { fn f(a0: beamline::App, a1: &mut impl beamline::Game) -> std::result::Result<(), beamline::Error> { <beamline::App>::run(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::App) -> std::path::PathBuf { <beamline::App>::data_folder(a0) } }
    { fn f<'s>(a0: &'s beamline::App) -> std::path::PathBuf { <beamline::App>::config_folder(a0) } }
    { fn f(a0: beamline::App, a1: impl beamline::Game) -> std::process::ExitCode { <beamline::App>::launch(a0, a1) } }
    { fn f<G: beamline::Game>(a0: beamline::App, a1: impl std::ops::FnOnce(&mut beamline::Resources) -> std::result::Result<G, std::boxed::Box<dyn std::error::Error>>) -> std::process::ExitCode { <beamline::App>::launch_with(a0, a1) } }
    { fn f<Own: beamline::clap::Args>(a0: beamline::App) -> (beamline::App, Own) { <beamline::App>::parse(a0) } }
    { fn f(it: beamline::App) -> impl std::marker::Send { it } }
    { fn f(it: beamline::App) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::App) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::App) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::App) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::App) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::App) -> impl std::fmt::Debug { it } }
}

fn _Button() {
    { fn f(it: &beamline::Button) { if let beamline::Button::Key { 0: _0, .. } = it { let _: &beamline::KeyCode = _0; } } }
    { fn f(_0: beamline::KeyCode) -> beamline::Button { beamline::Button::Key { 0: _0 } } }
    { fn f(it: &beamline::Button) { if let beamline::Button::Mouse { 0: _0, .. } = it { let _: &beamline::Mouse = _0; } } }
    { fn f(_0: beamline::Mouse) -> beamline::Button { beamline::Button::Mouse { 0: _0 } } }
    { fn f(it: &beamline::Button) { if let beamline::Button::Pad { 0: _0, .. } = it { let _: &beamline::Pad = _0; } } }
    { fn f(_0: beamline::Pad) -> beamline::Button { beamline::Button::Pad { 0: _0 } } }
    { fn f(a0: &str) -> std::option::Option<beamline::Button> { <beamline::Button>::named(a0) } }
    { fn f(it: beamline::Button) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Button) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Button) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Button) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Button) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Button) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Button) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Button) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Button) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Button) -> impl std::cmp::Eq { it } }
    { fn f(it: beamline::Button) -> impl std::hash::Hash { it } }
    { fn f(it: beamline::Button) -> impl std::fmt::Display { it } }
    { fn f(it: beamline::Button) -> impl std::convert::From<beamline::KeyCode> { it } }
    { fn f(it: beamline::Button) -> impl std::convert::From<beamline::Pad> { it } }
    { fn f(it: beamline::Button) -> impl std::convert::From<beamline::Mouse> { it } }
}

fn _Mouse() {
    { fn f(it: &beamline::Mouse) { if let beamline::Mouse::Left { .. } = it { } } }
    { fn f() -> beamline::Mouse { beamline::Mouse::Left {  } } }
    { fn f(it: &beamline::Mouse) { if let beamline::Mouse::Right { .. } = it { } } }
    { fn f() -> beamline::Mouse { beamline::Mouse::Right {  } } }
    { fn f(it: &beamline::Mouse) { if let beamline::Mouse::Middle { .. } = it { } } }
    { fn f() -> beamline::Mouse { beamline::Mouse::Middle {  } } }
    { fn f(it: &beamline::Mouse) { if let beamline::Mouse::Back { .. } = it { } } }
    { fn f() -> beamline::Mouse { beamline::Mouse::Back {  } } }
    { fn f(it: &beamline::Mouse) { if let beamline::Mouse::Forward { .. } = it { } } }
    { fn f() -> beamline::Mouse { beamline::Mouse::Forward {  } } }
    { fn f(it: &beamline::Mouse) { if let beamline::Mouse::WheelUp { .. } = it { } } }
    { fn f() -> beamline::Mouse { beamline::Mouse::WheelUp {  } } }
    { fn f(it: &beamline::Mouse) { if let beamline::Mouse::WheelDown { .. } = it { } } }
    { fn f() -> beamline::Mouse { beamline::Mouse::WheelDown {  } } }
    { fn f(it: beamline::Mouse) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Mouse) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Mouse) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Mouse) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Mouse) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Mouse) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Mouse) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Mouse) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Mouse) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Mouse) -> impl std::cmp::Eq { it } }
    { fn f(it: beamline::Mouse) -> impl std::hash::Hash { it } }
    { fn f<'de>(it: beamline::Mouse) -> impl serde::Deserialize<'de> { it } }
    { fn f(it: beamline::Button) -> impl std::convert::From<beamline::Mouse> { it } }
}

fn _Pad() {
    { fn f(it: &beamline::Pad) { if let beamline::Pad::South { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::South {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::East { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::East {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::West { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::West {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::North { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::North {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::LeftBumper { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::LeftBumper {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::RightBumper { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::RightBumper {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::LeftTrigger { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::LeftTrigger {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::RightTrigger { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::RightTrigger {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::Select { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::Select {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::Start { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::Start {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::Left { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::Left {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::Right { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::Right {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::Up { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::Up {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::Down { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::Down {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::StickLeft { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::StickLeft {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::StickRight { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::StickRight {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::StickUp { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::StickUp {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::StickDown { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::StickDown {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::RightStickLeft { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::RightStickLeft {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::RightStickRight { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::RightStickRight {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::RightStickUp { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::RightStickUp {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::RightStickDown { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::RightStickDown {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::StickClick { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::StickClick {  } } }
    { fn f(it: &beamline::Pad) { if let beamline::Pad::RightStickClick { .. } = it { } } }
    { fn f() -> beamline::Pad { beamline::Pad::RightStickClick {  } } }
    { fn f(it: beamline::Pad) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Pad) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Pad) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Pad) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Pad) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Pad) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Pad) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Pad) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Pad) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Pad) -> impl std::cmp::Eq { it } }
    { fn f(it: beamline::Pad) -> impl std::hash::Hash { it } }
    { fn f<'de>(it: beamline::Pad) -> impl serde::Deserialize<'de> { it } }
    { fn f(it: beamline::Button) -> impl std::convert::From<beamline::Pad> { it } }
}

fn _Context() {
    { fn f(it: &beamline::Context) { if let beamline::Context { .. } = it { } } }
    { fn f<'s>(a0: &'s beamline::Context) -> beamline::Actions { <beamline::Context>::actions(a0) } }
    { fn f<'s>(a0: &'s beamline::Context) -> &'s beamline::Input { <beamline::Context>::input(a0) } }
    { fn f<'s>(a0: &'s beamline::Context) -> f32 { <beamline::Context>::dt(a0) } }
    { fn f<'s>(a0: &'s beamline::Context) -> beamline::Rect { <beamline::Context>::field(a0) } }
    { fn f<'s>(a0: &'s mut beamline::Context) -> &'s mut beamline::Rng { <beamline::Context>::rng(a0) } }
    { fn f<'s>(a0: &'s beamline::Context) -> beamline::Audio { <beamline::Context>::audio(a0) } }
    { fn f<'s>(a0: &'s mut beamline::Context) -> &'s mut beamline::Resources { <beamline::Context>::resources(a0) } }
    { fn f<'s>(a0: &'s beamline::Context) -> std::option::Option<beamline::Button> { <beamline::Context>::pressed_button(a0) } }
    { fn f<'s>(a0: &'s mut beamline::Context, a1: usize, a2: beamline::Action, a3: impl std::iter::IntoIterator<Item = beamline::Button>) { <beamline::Context>::rebind(a0, a1, a2, a3) } }
    { fn f<'s>(a0: &'s mut beamline::Context, a1: f32) { <beamline::Context>::set_speed(a0, a1) } }
    { fn f<'s>(a0: &'s mut beamline::Context, a1: std::option::Option<beamline::Quality>) { <beamline::Context>::set_quality(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Context) -> bool { <beamline::Context>::is_fullscreen(a0) } }
    { fn f<'s>(a0: &'s mut beamline::Context, a1: bool) { <beamline::Context>::set_fullscreen(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Context) -> bool { <beamline::Context>::is_headless(a0) } }
    { fn f<'s>(a0: &'s beamline::Context) -> bool { <beamline::Context>::is_replaying(a0) } }
    { fn f<'s>(a0: &'s mut beamline::Context, a1: bool) { <beamline::Context>::set_cursor_visible(a0, a1) } }
    { fn f<'s>(a0: &'s mut beamline::Context, a1: impl std::fmt::Display) { <beamline::Context>::mark(a0, a1) } }
    { fn f<'s>(a0: &'s mut beamline::Context) { <beamline::Context>::quit(a0) } }
    { fn f(it: beamline::Context) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Context) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Context) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Context) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Context) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Context) -> impl std::fmt::Debug { it } }
}

fn _Error() {
    { fn f(it: &beamline::Error) { if let beamline::Error::NoDisplay { 0: _0, .. } = it { let _: &std::string::String = _0; } } }
    { fn f(_0: std::string::String) -> beamline::Error { beamline::Error::NoDisplay { 0: _0 } } }
    { fn f(it: &beamline::Error) { if let beamline::Error::Window { 0: _0, .. } = it { let _: &std::string::String = _0; } } }
    { fn f(_0: std::string::String) -> beamline::Error { beamline::Error::Window { 0: _0 } } }
    { fn f(it: &beamline::Error) { if let beamline::Error::Renderer { 0: _0, .. } = it { let _: &beamline::RendererError = _0; } } }
    { fn f(_0: beamline::RendererError) -> beamline::Error { beamline::Error::Renderer { 0: _0 } } }
    { fn f(it: &beamline::Error) { if let beamline::Error::DriverHung { .. } = it { } } }
    { fn f() -> beamline::Error { beamline::Error::DriverHung {  } } }
    { fn f(it: &beamline::Error) { if let beamline::Error::Write { path: _path, cause: _cause, .. } = it { let _: &std::path::PathBuf = _path; let _: &std::io::Error = _cause; } } }
    { fn f(it: &beamline::Error) { if let beamline::Error::Replay { path: _path, cause: _cause, .. } = it { let _: &std::path::PathBuf = _path; let _: &beamline::ReplayError = _cause; } } }
    { fn f(it: &beamline::Error) { if let beamline::Error::Profiler { 0: _0, 1: _1, .. } = it { let _: &u16 = _0; let _: &std::string::String = _1; } } }
    { fn f(it: &beamline::Error) { if let beamline::Error::NoScreenshot { .. } = it { } } }
    { fn f() -> beamline::Error { beamline::Error::NoScreenshot {  } } }
    { fn f(it: &beamline::Error) { if let beamline::Error::Validation { 0: _0, .. } = it { let _: &std::string::String = _0; } } }
    { fn f(_0: std::string::String) -> beamline::Error { beamline::Error::Validation { 0: _0 } } }
    { fn f(it: beamline::Error) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Error) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Error) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Error) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Error) -> impl std::error::Error { it } }
    { fn f(it: beamline::Error) -> impl std::fmt::Display { it } }
}

fn _RendererError() {
    { fn f(it: &beamline::RendererError) { if let beamline::RendererError { .. } = it { } } }
    { fn f(it: beamline::RendererError) -> impl std::marker::Send { it } }
    { fn f(it: beamline::RendererError) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::RendererError) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::RendererError) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::RendererError) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::RendererError) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::RendererError) -> impl std::error::Error { it } }
    { fn f(it: beamline::RendererError) -> impl std::fmt::Display { it } }
}

fn _Flags() {
    { fn f(it: &beamline::Flags) { if let beamline::Flags { size: _size, fullscreen: _fullscreen, quality: _quality, gpu: _gpu, present_mode: _present_mode, frames_in_flight: _frames_in_flight, low_latency: _low_latency, no_snap: _no_snap, mute: _mute, headless: _headless, fps: _fps, frames: _frames, screenshot: _screenshot, capture: _capture, trace: _trace, hitch_ms: _hitch_ms, .. } = it { let _: &std::option::Option<beamline::glam::UVec2> = _size; let _: &bool = _fullscreen; let _: &std::option::Option<beamline::Quality> = _quality; let _: &std::option::Option<std::string::String> = _gpu; let _: &beamline::PresentMode = _present_mode; let _: &beamline::FramesInFlight = _frames_in_flight; let _: &bool = _low_latency; let _: &bool = _no_snap; let _: &bool = _mute; let _: &bool = _headless; let _: &std::option::Option<std::num::NonZeroU32> = _fps; let _: &std::option::Option<std::num::NonZeroU64> = _frames; let _: &std::option::Option<std::path::PathBuf> = _screenshot; let _: &std::option::Option<std::path::PathBuf> = _capture; let _: &std::option::Option<std::path::PathBuf> = _trace; let _: &std::option::Option<f32> = _hitch_ms; } } }
    { fn f<'s>(a0: &'s beamline::Flags) -> bool { <beamline::Flags>::captures_to_stdout(a0) } }
    { fn f(it: beamline::Flags) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Flags) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Flags) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Flags) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Flags) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Flags) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Flags) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Flags) -> impl std::default::Default { it } }
    { fn f(it: beamline::Flags) -> impl beamline::clap::FromArgMatches { it } }
    { fn f(it: beamline::Flags) -> impl beamline::clap::Args { it } }
}

fn _Frame() {
    { fn f(it: &beamline::Frame) { if let beamline::Frame { alpha: _alpha, time: _time, quality: _quality, .. } = it { let _: &f32 = _alpha; let _: &f64 = _time; let _: &beamline::Quality = _quality; } } }
    { fn f(it: beamline::Frame) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Frame) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Frame) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Frame) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Frame) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Frame) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Frame) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Frame) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Frame) -> impl std::cmp::PartialEq { it } }
}

fn _Game() {
    { fn f<'s, It: beamline::Game>(a0: &'s mut It, a1: &mut beamline::Context) { <It as beamline::Game>::tick(a0, a1) } }
    { fn f<'s, It: beamline::Game>(a0: &'s It, a1: &mut beamline::Canvas<'_>, a2: &beamline::Frame) { <It as beamline::Game>::draw(a0, a1, a2) } }
    { fn f<'s, It: beamline::Game>(a0: &'s mut It, a1: beamline::Interruption) { <It as beamline::Game>::interrupted(a0, a1) } }
    { fn f<'s, It: beamline::Game>(a0: &'s mut It) -> bool { <It as beamline::Game>::may_close(a0) } }
    { fn f<'s, It: beamline::Game>(a0: &'s It) -> u64 { <It as beamline::Game>::state_hash(a0) } }
    { #[derive(Clone, Copy)] struct Own; impl beamline::Game for Own { fn tick(self: &mut Self, context: &mut beamline::Context) { loop {} } fn draw(self: &Self, canvas: &mut beamline::Canvas<'_>, frame: &beamline::Frame) { loop {} } } }
}

fn _Interruption() {
    { fn f(it: &beamline::Interruption) { if let beamline::Interruption::FocusLost { .. } = it { } } }
    { fn f() -> beamline::Interruption { beamline::Interruption::FocusLost {  } } }
    { fn f(it: &beamline::Interruption) { if let beamline::Interruption::Stalled { .. } = it { } } }
    { fn f() -> beamline::Interruption { beamline::Interruption::Stalled {  } } }
    { fn f(it: &beamline::Interruption) { if let beamline::Interruption::GamepadLost { .. } = it { } } }
    { fn f() -> beamline::Interruption { beamline::Interruption::GamepadLost {  } } }
    { fn f(it: &beamline::Interruption) { if let beamline::Interruption::Terminated { .. } = it { } } }
    { fn f() -> beamline::Interruption { beamline::Interruption::Terminated {  } } }
    { fn f(it: beamline::Interruption) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Interruption) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Interruption) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Interruption) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Interruption) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Interruption) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Interruption) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Interruption) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Interruption) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Interruption) -> impl std::cmp::Eq { it } }
}

fn _Headless() {
    { fn f(it: &beamline::Headless) { if let beamline::Headless { .. } = it { } } }
    { fn f(a0: &beamline::App) -> beamline::Headless { <beamline::Headless>::new(a0) } }
    { fn f(a0: &beamline::App, a1: &mut impl beamline::Game, a2: beamline::Replay) -> std::result::Result<beamline::Headless, beamline::ReplayError> { <beamline::Headless>::replay(a0, a1, a2) } }
    { fn f<'s>(a0: &'s mut beamline::Headless, a1: impl std::convert::Into<beamline::Button>) { <beamline::Headless>::press(a0, a1) } }
    { fn f<'s>(a0: &'s mut beamline::Headless, a1: impl std::convert::Into<beamline::Button>) { <beamline::Headless>::release(a0, a1) } }
    { fn f<'s>(a0: &'s mut beamline::Headless, a1: impl std::convert::Into<beamline::Button> + std::marker::Copy) { <beamline::Headless>::tap(a0, a1) } }
    { fn f<'s>(a0: &'s mut beamline::Headless, a1: impl std::convert::Into<beamline::Button>, a2: f32) { <beamline::Headless>::push(a0, a1, a2) } }
    { fn f<'s>(a0: &'s mut beamline::Headless, a1: beamline::glam::Vec2) { <beamline::Headless>::point(a0, a1) } }
    { fn f<'s>(a0: &'s mut beamline::Headless, a1: &mut impl beamline::Game, a2: beamline::Interruption) { <beamline::Headless>::interrupt(a0, a1, a2) } }
    { fn f<'s>(a0: &'s mut beamline::Headless, a1: &mut impl beamline::Game, a2: u32) { <beamline::Headless>::ticks(a0, a1, a2) } }
    { fn f<'s>(a0: &'s mut beamline::Headless, a1: &mut impl beamline::Game, a2: std::time::Duration) { <beamline::Headless>::step(a0, a1, a2) } }
    { fn f<'s>(a0: &'s beamline::Headless) -> bool { <beamline::Headless>::has_quit(a0) } }
    { fn f<'s>(a0: &'s beamline::Headless, a1: &impl beamline::Game) -> std::option::Option<beamline::Replay> { <beamline::Headless>::recording(a0, a1) } }
    { fn f<'s>(a0: &'s mut beamline::Headless, a1: f32) -> std::vec::Vec<[f32; 2]> { <beamline::Headless>::listen(a0, a1) } }
    { fn f<'s>(a0: &'s mut beamline::Headless) -> std::result::Result<(), beamline::Error> { <beamline::Headless>::render(a0) } }
    { fn f<'s>(a0: &'s mut beamline::Headless) -> std::result::Result<beamline::Image, beamline::Error> { <beamline::Headless>::screenshot(a0) } }
    { fn f(a0: beamline::Headless) -> std::result::Result<(), beamline::Error> { <beamline::Headless>::finish(a0) } }
    { fn f(it: beamline::Headless) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Headless) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Headless) -> impl std::fmt::Debug { it } }
}

fn _init_logging() {
    { fn f() { beamline::init_logging() } }
}

fn _save_png() {
    { fn f(a0: impl std::convert::AsRef<std::path::Path>, a1: &beamline::Image) -> std::result::Result<(), beamline::Error> { beamline::save_png(a0, a1) } }
}

fn _SoundError() {
    { fn f(it: &beamline::SoundError) { if let beamline::SoundError { .. } = it { } } }
    { fn f(it: beamline::SoundError) -> impl std::marker::Send { it } }
    { fn f(it: beamline::SoundError) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::SoundError) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::SoundError) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::SoundError) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::SoundError) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::SoundError) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::SoundError) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::SoundError) -> impl std::cmp::Eq { it } }
    { fn f(it: beamline::SoundError) -> impl std::error::Error { it } }
    { fn f(it: beamline::SoundError) -> impl std::fmt::Display { it } }
}

fn _Audio() {
    { fn f(it: &beamline::Audio) { if let beamline::Audio { .. } = it { } } }
    { fn f() -> beamline::Audio { <beamline::Audio>::open() } }
    { fn f(a0: u32) -> (beamline::Audio, beamline::Mixer) { <beamline::Audio>::with_mixer(a0) } }
    { fn f<'a, 's>(a0: &'s beamline::Audio, a1: impl std::convert::Into<beamline::Effect<'a>>) { <beamline::Audio>::play(a0, a1) } }
    { fn f<'a, 's>(a0: &'s beamline::Audio, a1: impl std::convert::Into<beamline::Effect<'a>>, a2: f32, a3: f32) { <beamline::Audio>::play_varied(a0, a1, a2, a3) } }
    { fn f<'s>(a0: &'s beamline::Audio, a1: std::option::Option<&beamline::Song>) { <beamline::Audio>::set_song(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Audio, a1: f32, a2: f32) { <beamline::Audio>::set_volumes(a0, a1, a2) } }
    { fn f(it: beamline::Audio) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Audio) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Audio) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Audio) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Audio) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Audio) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Audio) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Audio) -> impl std::default::Default { it } }
}

fn _Effect() {
    { fn f<'a>(it: &beamline::Effect<'a>) { if let beamline::Effect { .. } = it { } } }
    { fn f<'a>(it: beamline::Effect<'a>) -> impl std::marker::Send { it } }
    { fn f<'a>(it: beamline::Effect<'a>) -> impl std::marker::Sync { it } }
    { fn f<'a>(it: beamline::Effect<'a>) -> impl std::marker::Unpin { it } }
    { fn f<'a>(it: beamline::Effect<'a>) -> impl std::panic::UnwindSafe { it } }
    { fn f<'a>(it: beamline::Effect<'a>) -> impl std::panic::RefUnwindSafe { it } }
    { fn f<'a>(it: beamline::Effect<'a>) -> impl std::clone::Clone { it } }
    { fn f<'a>(it: beamline::Effect<'a>) -> impl std::marker::Copy { it } }
    { fn f<'a>(it: beamline::Effect<'a>) -> impl std::fmt::Debug { it } }
    { fn f<'a>(it: beamline::Effect<'a>) -> impl std::convert::From<&'a beamline::Tone> { it } }
    { fn f<'a, Tones: std::convert::AsRef<[beamline::Tone]> + ?std::marker::Sized>(it: beamline::Effect<'a>) -> impl std::convert::From<&'a Tones> { it } }
    { fn f<'a>(it: beamline::Effect<'a>) -> impl std::convert::From<&'a beamline::Sound> { it } }
}

fn _Mixer() {
    { fn f(it: &beamline::Mixer) { if let beamline::Mixer { .. } = it { } } }
    { fn f<'s>(a0: &'s mut beamline::Mixer) -> [f32; 2] { <beamline::Mixer>::next_frame(a0) } }
    { fn f(it: beamline::Mixer) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Mixer) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Mixer) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Mixer) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Mixer) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Mixer) -> impl std::fmt::Debug { it } }
}

fn _Song() {
    { fn f(it: &beamline::Song) { if let beamline::Song { .. } = it { } } }
    { fn f(a0: impl std::iter::IntoIterator<Item = beamline::Tone>, a1: f32) -> beamline::Song { <beamline::Song>::new(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Song) -> f32 { <beamline::Song>::length(a0) } }
    { fn f(it: beamline::Song) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Song) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Song) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Song) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Song) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Song) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Song) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Song) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Song) -> impl std::convert::From<beamline::Sound> { it } }
}

fn _Sound() {
    { fn f(it: &beamline::Sound) { if let beamline::Sound { .. } = it { } } }
    { fn f(a0: &[u8]) -> std::result::Result<beamline::Sound, beamline::SoundError> { <beamline::Sound>::decode(a0) } }
    { fn f(a0: impl std::iter::IntoIterator<Item = [f32; 2]>, a1: u32) -> beamline::Sound { <beamline::Sound>::new(a0, a1) } }
    { fn f(a0: beamline::Sound, a1: f32) -> beamline::Sound { <beamline::Sound>::gain(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Sound) -> f32 { <beamline::Sound>::length(a0) } }
    { fn f(it: beamline::Sound) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Sound) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Sound) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Sound) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Sound) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Sound) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Sound) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Sound) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Song) -> impl std::convert::From<beamline::Sound> { it } }
    { fn f<'a>(it: beamline::Effect<'a>) -> impl std::convert::From<&'a beamline::Sound> { it } }
}

fn _Tone() {
    { fn f(it: &beamline::Tone) { if let beamline::Tone { .. } = it { } } }
    { const fn f(a0: beamline::Wave, a1: f32, a2: f32) -> beamline::Tone { <beamline::Tone>::new(a0, a1, a2) } }
    { const fn f(a0: beamline::Tone, a1: f32) -> beamline::Tone { <beamline::Tone>::sliding(a0, a1) } }
    { const fn f(a0: beamline::Tone, a1: f32) -> beamline::Tone { <beamline::Tone>::swelling(a0, a1) } }
    { const fn f(a0: beamline::Tone, a1: f32) -> beamline::Tone { <beamline::Tone>::delayed(a0, a1) } }
    { const fn f(a0: beamline::Tone, a1: f32, a2: f32) -> beamline::Tone { <beamline::Tone>::filtered(a0, a1, a2) } }
    { const fn f(a0: beamline::Tone, a1: f32) -> beamline::Tone { <beamline::Tone>::gain(a0, a1) } }
    { const fn f(a0: beamline::Tone, a1: f32) -> beamline::Tone { <beamline::Tone>::panned(a0, a1) } }
    { fn f(it: beamline::Tone) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Tone) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Tone) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Tone) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Tone) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Tone) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Tone) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Tone) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Tone) -> impl std::cmp::PartialEq { it } }
    { fn f<'a>(it: beamline::Effect<'a>) -> impl std::convert::From<&'a beamline::Tone> { it } }
}

fn _Wave() {
    { fn f(it: &beamline::Wave) { if let beamline::Wave::Sine { .. } = it { } } }
    { fn f() -> beamline::Wave { beamline::Wave::Sine {  } } }
    { fn f(it: &beamline::Wave) { if let beamline::Wave::Triangle { .. } = it { } } }
    { fn f() -> beamline::Wave { beamline::Wave::Triangle {  } } }
    { fn f(it: &beamline::Wave) { if let beamline::Wave::Saw { .. } = it { } } }
    { fn f() -> beamline::Wave { beamline::Wave::Saw {  } } }
    { fn f(it: &beamline::Wave) { if let beamline::Wave::Square { .. } = it { } } }
    { fn f() -> beamline::Wave { beamline::Wave::Square {  } } }
    { fn f(it: &beamline::Wave) { if let beamline::Wave::Noise { .. } = it { } } }
    { fn f() -> beamline::Wave { beamline::Wave::Noise {  } } }
    { fn f(it: beamline::Wave) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Wave) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Wave) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Wave) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Wave) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Wave) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Wave) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Wave) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Wave) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Wave) -> impl std::cmp::Eq { it } }
}

fn _Font() {
    { fn f(it: &beamline::Font) { if let beamline::Font { .. } = it { } } }
    { fn f(a0: std::vec::Vec<u8>) -> std::result::Result<beamline::Font, beamline::ResourceError> { <beamline::Font>::new(a0) } }
    { fn f(it: beamline::Font) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Font) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Font) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Font) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Font) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Font) -> impl std::fmt::Debug { it } }
}

fn _Svg() {
    { fn f(it: &beamline::Svg) { if let beamline::Svg { shape: _shape, unsupported: _unsupported, .. } = it { let _: &beamline::Shape = _shape; let _: &std::vec::Vec<&'static str> = _unsupported; } } }
    { fn f(it: beamline::Svg) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Svg) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Svg) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Svg) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Svg) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Svg) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Svg) -> impl std::fmt::Debug { it } }
}

fn _Align() {
    { fn f(it: &beamline::Align) { if let beamline::Align::Left { .. } = it { } } }
    { fn f() -> beamline::Align { beamline::Align::Left {  } } }
    { fn f(it: &beamline::Align) { if let beamline::Align::Center { .. } = it { } } }
    { fn f() -> beamline::Align { beamline::Align::Center {  } } }
    { fn f(it: &beamline::Align) { if let beamline::Align::Right { .. } = it { } } }
    { fn f() -> beamline::Align { beamline::Align::Right {  } } }
    { fn f(it: beamline::Align) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Align) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Align) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Align) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Align) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Align) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Align) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Align) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Align) -> impl std::default::Default { it } }
    { fn f(it: beamline::Align) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Align) -> impl std::cmp::Eq { it } }
}

fn _Backdrop() {
    { fn f(it: &beamline::Backdrop) { if let beamline::Backdrop { top: _top, bottom: _bottom, clouds: _clouds, scroll: _scroll, shader: _shader, .. } = it { let _: &beamline::Color = _top; let _: &beamline::Color = _bottom; let _: &[beamline::Color; 2] = _clouds; let _: &beamline::glam::Vec2 = _scroll; let _: &std::option::Option<beamline::BackdropShader> = _shader; } } }
    { const fn f(a0: beamline::Color) -> beamline::Backdrop { <beamline::Backdrop>::solid(a0) } }
    { const fn f(a0: beamline::Color, a1: beamline::Color) -> beamline::Backdrop { <beamline::Backdrop>::gradient(a0, a1) } }
    { const fn f(a0: beamline::Backdrop, a1: [beamline::Color; 2], a2: beamline::glam::Vec2) -> beamline::Backdrop { <beamline::Backdrop>::with_clouds(a0, a1, a2) } }
    { const fn f(a0: beamline::Backdrop, a1: beamline::BackdropShader) -> beamline::Backdrop { <beamline::Backdrop>::with_shader(a0, a1) } }
    { fn f(it: beamline::Backdrop) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Backdrop) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Backdrop) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Backdrop) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Backdrop) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Backdrop) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Backdrop) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Backdrop) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Backdrop) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Backdrop) -> impl std::default::Default { it } }
}

fn _BackdropShader() {
    { fn f(it: &beamline::BackdropShader) { if let beamline::BackdropShader { .. } = it { } } }
    { fn f<'s>(a0: &'s beamline::BackdropShader) -> &'static str { <beamline::BackdropShader>::name(a0) } }
    { fn f(it: beamline::BackdropShader) -> impl std::marker::Send { it } }
    { fn f(it: beamline::BackdropShader) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::BackdropShader) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::BackdropShader) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::BackdropShader) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::BackdropShader) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::BackdropShader) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::BackdropShader) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::BackdropShader) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::BackdropShader) -> impl std::cmp::Eq { it } }
    { fn f(it: beamline::BackdropShader) -> impl std::hash::Hash { it } }
}

fn _Camera() {
    { fn f(it: &beamline::Camera) { if let beamline::Camera { pose: _pose, zoom: _zoom, .. } = it { let _: &beamline::Pose = _pose; let _: &f32 = _zoom; } } }
    { const fn f(a0: beamline::glam::Vec2) -> beamline::Camera { <beamline::Camera>::at(a0) } }
    { fn f<'s>(a0: &'s mut beamline::Camera, a1: beamline::glam::Vec2, a2: f32, a3: f32) { <beamline::Camera>::follow(a0, a1, a2, a3) } }
    { fn f<'s>(a0: &'s mut beamline::Camera, a1: beamline::Rect, a2: beamline::Rect) { <beamline::Camera>::keep_within(a0, a1, a2) } }
    { fn f<'s>(a0: &'s beamline::Camera, a1: beamline::glam::Vec2, a2: beamline::Rect) -> beamline::glam::Vec2 { <beamline::Camera>::to_world(a0, a1, a2) } }
    { fn f(it: beamline::Camera) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Camera) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Camera) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Camera) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Camera) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Camera) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Camera) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Camera) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Camera) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Camera) -> impl serde::Serialize { it } }
    { fn f(it: beamline::Camera) -> impl std::default::Default { it } }
    { fn f(it: beamline::Camera) -> impl beamline::Interpolate { it } }
}

fn _Camera3() {
    { fn f(it: &beamline::Camera3) { if let beamline::Camera3 { position: _position, rotation: _rotation, center: _center, focal_length: _focal_length, fade: _fade, .. } = it { let _: &beamline::glam::Vec3 = _position; let _: &beamline::glam::Quat = _rotation; let _: &beamline::glam::Vec2 = _center; let _: &f32 = _focal_length; let _: &std::ops::Range<f32> = _fade; } } }
    { const fn f(a0: beamline::glam::Vec3, a1: beamline::glam::Vec2, a2: f32) -> beamline::Camera3 { <beamline::Camera3>::new(a0, a1, a2) } }
    { const fn f(a0: beamline::Camera3, a1: std::ops::Range<f32>) -> beamline::Camera3 { <beamline::Camera3>::fading(a0, a1) } }
    { const fn f(a0: beamline::Camera3, a1: beamline::glam::Quat) -> beamline::Camera3 { <beamline::Camera3>::turned(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Camera3, a1: beamline::glam::Vec3) -> std::option::Option<beamline::glam::Vec2> { <beamline::Camera3>::project(a0, a1) } }
    { fn f(it: beamline::Camera3) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Camera3) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Camera3) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Camera3) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Camera3) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Camera3) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Camera3) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Camera3) -> impl std::cmp::PartialEq { it } }
}

fn _Canvas() {
    { fn f<'a>(it: &beamline::Canvas<'a>) { if let beamline::Canvas { .. } = it { } } }
    { fn f<'s>(a0: &'s mut beamline::Canvas<'_>, a1: beamline::Camera) -> beamline::Canvas<'s> { <beamline::Canvas<'_>>::viewed(a0, a1) } }
    { fn f<'s>(a0: &'s mut beamline::Canvas<'_>, a1: &beamline::Camera3, a2: impl std::iter::IntoIterator<Item = beamline::glam::Vec3>, a3: beamline::Stroke<'_>) { <beamline::Canvas<'_>>::wire(a0, a1, a2, a3) } }
    { fn f<'a, 's>(a0: &'s mut beamline::Canvas<'a>, a1: beamline::Backdrop) { <beamline::Canvas<'a>>::set_backdrop(a0, a1) } }
    { fn f<'a, 's>(a0: &'s mut beamline::Canvas<'a>, a1: beamline::Look) { <beamline::Canvas<'a>>::set_look(a0, a1) } }
    { fn f<'a, 's>(a0: &'s mut beamline::Canvas<'a>, a1: beamline::glam::Affine2) -> beamline::Canvas<'s> { <beamline::Canvas<'a>>::transformed(a0, a1) } }
    { fn f<'a, 's>(a0: &'s mut beamline::Canvas<'a>, a1: beamline::glam::Vec2) -> beamline::Canvas<'s> { <beamline::Canvas<'a>>::translated(a0, a1) } }
    { fn f<'a, 's>(a0: &'s mut beamline::Canvas<'a>, a1: beamline::Pose) -> beamline::Canvas<'s> { <beamline::Canvas<'a>>::posed(a0, a1) } }
    { fn f<'a, 's>(a0: &'s mut beamline::Canvas<'a>, a1: beamline::glam::Vec2) -> beamline::Canvas<'s> { <beamline::Canvas<'a>>::fitted(a0, a1) } }
    { fn f<'a, 's>(a0: &'s mut beamline::Canvas<'a>, a1: i32) -> beamline::Canvas<'s> { <beamline::Canvas<'a>>::layer(a0, a1) } }
    { fn f<'a, 's>(a0: &'s beamline::Canvas<'a>, a1: beamline::Rect) -> bool { <beamline::Canvas<'a>>::is_visible(a0, a1) } }
    { fn f<'a, 's>(a0: &'s beamline::Canvas<'a>) -> beamline::Rect { <beamline::Canvas<'a>>::visible(a0) } }
    { fn f<'a, 's>(a0: &'s beamline::Canvas<'a>) -> beamline::glam::Affine2 { <beamline::Canvas<'a>>::transform(a0) } }
    { fn f<'a, 's>(a0: &'s mut beamline::Canvas<'a>, a1: beamline::glam::Vec2, a2: beamline::glam::Vec2, a3: beamline::Stroke<'_>) { <beamline::Canvas<'a>>::line(a0, a1, a2, a3) } }
    { fn f<'a, 's>(a0: &'s mut beamline::Canvas<'a>, a1: beamline::glam::Vec2, a2: beamline::Stroke<'_>) { <beamline::Canvas<'a>>::dot(a0, a1, a2) } }
    { fn f<'a, 's>(a0: &'s mut beamline::Canvas<'a>, a1: beamline::Rect, a2: beamline::Stroke<'_>) { <beamline::Canvas<'a>>::rect(a0, a1, a2) } }
    { fn f<'a, 's>(a0: &'s mut beamline::Canvas<'a>, a1: beamline::glam::Vec2, a2: f32, a3: beamline::Stroke<'_>) { <beamline::Canvas<'a>>::circle(a0, a1, a2, a3) } }
    { fn f<'a, 's>(a0: &'s mut beamline::Canvas<'a>, a1: beamline::glam::Vec2, a2: f32, a3: f32, a4: f32, a5: beamline::Stroke<'_>) { <beamline::Canvas<'a>>::arc(a0, a1, a2, a3, a4, a5) } }
    { fn f<'a, 'f, 's>(a0: &'s mut beamline::Canvas<'a>, a1: beamline::Rect, a2: impl std::convert::Into<beamline::Fill<'f>>) { <beamline::Canvas<'a>>::fill_rect(a0, a1, a2) } }
    { fn f<'a, 'f, 's>(a0: &'s mut beamline::Canvas<'a>, a1: beamline::glam::Vec2, a2: f32, a3: impl std::convert::Into<beamline::Fill<'f>>) { <beamline::Canvas<'a>>::fill_circle(a0, a1, a2, a3) } }
    { fn f<'f, 's>(a0: &'s mut beamline::Canvas<'_>, a1: impl std::iter::IntoIterator<Item = beamline::glam::Vec2>, a2: impl std::convert::Into<beamline::Fill<'f>>) { <beamline::Canvas<'_>>::fill_polygon(a0, a1, a2) } }
    { fn f<'f, 's>(a0: &'s mut beamline::Canvas<'_>, a1: &beamline::Path, a2: impl std::convert::Into<beamline::Fill<'f>>) { <beamline::Canvas<'_>>::fill_path(a0, a1, a2) } }
    { fn f<'s>(a0: &'s mut beamline::Canvas<'_>, a1: beamline::Rect, a2: impl std::ops::FnOnce(&mut beamline::Canvas<'_>)) { <beamline::Canvas<'_>>::clip_rect(a0, a1, a2) } }
    { fn f<'s>(a0: &'s mut beamline::Canvas<'_>, a1: &beamline::Path, a2: beamline::FillRule, a3: impl std::ops::FnOnce(&mut beamline::Canvas<'_>)) { <beamline::Canvas<'_>>::clip_path(a0, a1, a2, a3) } }
    { fn f<'s>(a0: &'s mut beamline::Canvas<'_>, a1: beamline::Rect, a2: f32, a3: impl std::ops::FnOnce(&mut beamline::Canvas<'_>)) { <beamline::Canvas<'_>>::group(a0, a1, a2, a3) } }
    { fn f<'s>(a0: &'s mut beamline::Canvas<'_>, a1: beamline::Texture, a2: beamline::Rect, a3: beamline::Color) { <beamline::Canvas<'_>>::texture(a0, a1, a2, a3) } }
    { fn f<'s>(a0: &'s mut beamline::Canvas<'_>, a1: beamline::Texture, a2: beamline::Rect, a3: beamline::Rect, a4: beamline::Color) { <beamline::Canvas<'_>>::texture_part(a0, a1, a2, a3, a4) } }
    { fn f<'s>(a0: &'s mut beamline::Canvas<'_>, a1: std::option::Option<beamline::Texture>, a2: &[beamline::Vertex], a3: &[u32]) { <beamline::Canvas<'_>>::mesh(a0, a1, a2, a3) } }
    { fn f<'s>(a0: &'s mut beamline::Canvas<'_>, a1: &beamline::Shape, a2: beamline::glam::Affine2, a3: beamline::Color) { <beamline::Canvas<'_>>::shape(a0, a1, a2, a3) } }
    { fn f<'s>(a0: &'s mut beamline::Canvas<'_>, a1: beamline::Between<'_, beamline::Particles<beamline::Color>>, a2: f32) { <beamline::Canvas<'_>>::sparks(a0, a1, a2) } }
    { fn f<'s>(a0: &'s mut beamline::Canvas<'_>, a1: impl std::iter::IntoIterator<Item = (beamline::glam::Vec2, beamline::Color)>, a2: f32) { <beamline::Canvas<'_>>::shaded_polyline(a0, a1, a2) } }
    { fn f<'s>(a0: &'s mut beamline::Canvas<'_>, a1: impl std::iter::IntoIterator<Item = beamline::glam::Vec2>, a2: beamline::Stroke<'_>) { <beamline::Canvas<'_>>::polyline(a0, a1, a2) } }
    { fn f<'s>(a0: &'s mut beamline::Canvas<'_>, a1: impl std::iter::IntoIterator<Item = beamline::glam::Vec2>, a2: beamline::Stroke<'_>) { <beamline::Canvas<'_>>::polygon(a0, a1, a2) } }
    { fn f<'s>(a0: &'s mut beamline::Canvas<'_>, a1: &beamline::Path, a2: beamline::Stroke<'_>) { <beamline::Canvas<'_>>::stroke_path(a0, a1, a2) } }
    { fn f<'f, 's>(a0: &'s mut beamline::Canvas<'_>, a1: &beamline::Path, a2: beamline::Stroke<'_>, a3: impl std::convert::Into<beamline::Fill<'f>>) { <beamline::Canvas<'_>>::fill_stroke(a0, a1, a2, a3) } }
    { fn f<'s>(a0: &'s mut beamline::Canvas<'_>, a1: impl std::fmt::Display, a2: beamline::glam::Vec2, a3: beamline::Text<'_>) { <beamline::Canvas<'_>>::text(a0, a1, a2, a3) } }
    { fn f<'a>(it: beamline::Canvas<'a>) -> impl std::marker::Send { it } }
    { fn f<'a>(it: beamline::Canvas<'a>) -> impl std::marker::Sync { it } }
    { fn f<'a>(it: beamline::Canvas<'a>) -> impl std::marker::Unpin { it } }
    { fn f<'a>(it: beamline::Canvas<'a>) -> impl std::panic::RefUnwindSafe { it } }
    { fn f<'a>(it: beamline::Canvas<'a>) -> impl std::fmt::Debug { it } }
}

fn _Cap() {
    { fn f(it: &beamline::Cap) { if let beamline::Cap::Butt { .. } = it { } } }
    { fn f() -> beamline::Cap { beamline::Cap::Butt {  } } }
    { fn f(it: &beamline::Cap) { if let beamline::Cap::Round { .. } = it { } } }
    { fn f() -> beamline::Cap { beamline::Cap::Round {  } } }
    { fn f(it: &beamline::Cap) { if let beamline::Cap::Square { .. } = it { } } }
    { fn f() -> beamline::Cap { beamline::Cap::Square {  } } }
    { fn f(it: beamline::Cap) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Cap) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Cap) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Cap) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Cap) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Cap) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Cap) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Cap) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Cap) -> impl std::default::Default { it } }
    { fn f(it: beamline::Cap) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Cap) -> impl std::cmp::Eq { it } }
}

fn _Color() {
    { fn f(it: &beamline::Color) { if let beamline::Color { .. } = it { } } }
    { const fn f() { let _: beamline::Color = <beamline::Color>::CLEAR; } }
    { const fn f() { let _: beamline::Color = <beamline::Color>::BLACK; } }
    { const fn f() { let _: beamline::Color = <beamline::Color>::WHITE; } }
    { const fn f(a0: u32) -> beamline::Color { <beamline::Color>::hex(a0) } }
    { const fn f(a0: u8, a1: u8, a2: u8) -> beamline::Color { <beamline::Color>::rgb(a0, a1, a2) } }
    { const fn f(a0: beamline::Color, a1: f32) -> beamline::Color { <beamline::Color>::alpha(a0, a1) } }
    { const fn f(a0: beamline::Color, a1: f32) -> beamline::Color { <beamline::Color>::intensity(a0, a1) } }
    { const fn f(a0: beamline::Color) -> beamline::Color { <beamline::Color>::additive(a0) } }
    { fn f(a0: beamline::Color, a1: beamline::Color, a2: f32) -> beamline::Color { <beamline::Color>::mix(a0, a1, a2) } }
    { fn f(a0: beamline::Color) -> [f32; 4] { <beamline::Color>::to_linear(a0) } }
    { fn f(it: beamline::Color) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Color) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Color) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Color) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Color) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Color) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Color) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Color) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Color) -> impl std::default::Default { it } }
    { fn f(it: beamline::Color) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Color) -> impl serde::Serialize { it } }
    { fn f(it: beamline::Color) -> impl beamline::Interpolate { it } }
    { fn f(it: beamline::Color) -> impl std::ops::Mul { it } }
    { fn f(it: beamline::Fill<'_>) -> impl std::convert::From<beamline::Color> { it } }
}

fn _Fill() {
    { fn f<'a>(it: &beamline::Fill<'a>) { if let beamline::Fill { .. } = it { } } }
    { fn f<'a>(a0: (beamline::glam::Vec2, beamline::Color), a1: (beamline::glam::Vec2, beamline::Color)) -> beamline::Fill<'a> { <beamline::Fill<'a>>::gradient(a0, a1) } }
    { fn f<'a>(a0: beamline::glam::Vec2, a1: beamline::glam::Vec2, a2: &'a [(f32, beamline::Color)]) -> beamline::Fill<'a> { <beamline::Fill<'a>>::linear(a0, a1, a2) } }
    { fn f<'a>(a0: beamline::glam::Vec2, a1: f32, a2: &'a [(f32, beamline::Color)]) -> beamline::Fill<'a> { <beamline::Fill<'a>>::radial(a0, a1, a2) } }
    { fn f<'a>(a0: beamline::Fill<'a>, a1: beamline::glam::Vec2, a2: f32) -> beamline::Fill<'a> { <beamline::Fill<'a>>::focused(a0, a1, a2) } }
    { fn f<'a>(a0: beamline::Fill<'a>, a1: beamline::glam::Affine2) -> beamline::Fill<'a> { <beamline::Fill<'a>>::transformed(a0, a1) } }
    { const fn f<'a>(a0: beamline::Fill<'a>, a1: beamline::Spread) -> beamline::Fill<'a> { <beamline::Fill<'a>>::spread(a0, a1) } }
    { const fn f<'a>(a0: beamline::Fill<'a>, a1: beamline::FillRule) -> beamline::Fill<'a> { <beamline::Fill<'a>>::rule(a0, a1) } }
    { fn f<'a>(it: beamline::Fill<'a>) -> impl std::marker::Send { it } }
    { fn f<'a>(it: beamline::Fill<'a>) -> impl std::marker::Sync { it } }
    { fn f<'a>(it: beamline::Fill<'a>) -> impl std::marker::Unpin { it } }
    { fn f<'a>(it: beamline::Fill<'a>) -> impl std::panic::UnwindSafe { it } }
    { fn f<'a>(it: beamline::Fill<'a>) -> impl std::panic::RefUnwindSafe { it } }
    { fn f<'a>(it: beamline::Fill<'a>) -> impl std::clone::Clone { it } }
    { fn f<'a>(it: beamline::Fill<'a>) -> impl std::marker::Copy { it } }
    { fn f<'a>(it: beamline::Fill<'a>) -> impl std::fmt::Debug { it } }
    { fn f<'a>(it: beamline::Fill<'a>) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Fill<'_>) -> impl std::convert::From<beamline::Color> { it } }
}

fn _FillRule() {
    { fn f(it: &beamline::FillRule) { if let beamline::FillRule::NonZero { .. } = it { } } }
    { fn f() -> beamline::FillRule { beamline::FillRule::NonZero {  } } }
    { fn f(it: &beamline::FillRule) { if let beamline::FillRule::EvenOdd { .. } = it { } } }
    { fn f() -> beamline::FillRule { beamline::FillRule::EvenOdd {  } } }
    { fn f(it: beamline::FillRule) { match it { beamline::FillRule::NonZero { .. } | beamline::FillRule::EvenOdd { .. } => {} } } }
    { fn f(it: beamline::FillRule) -> impl std::marker::Send { it } }
    { fn f(it: beamline::FillRule) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::FillRule) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::FillRule) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::FillRule) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::FillRule) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::FillRule) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::FillRule) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::FillRule) -> impl std::default::Default { it } }
    { fn f(it: beamline::FillRule) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::FillRule) -> impl std::cmp::Eq { it } }
}

fn _Image() {
    { fn f(it: &beamline::Image) { if let beamline::Image { .. } = it { } } }
    { fn f(a0: beamline::glam::UVec2, a1: &[u8]) -> std::option::Option<beamline::Image> { <beamline::Image>::from_bytes(a0, a1) } }
    { fn f(a0: beamline::glam::UVec2, a1: impl std::ops::FnMut(beamline::glam::UVec2) -> [u8; 4]) -> beamline::Image { <beamline::Image>::from_fn(a0, a1) } }
    { fn f(a0: &[u8]) -> std::result::Result<beamline::Image, beamline::ResourceError> { <beamline::Image>::from_png(a0) } }
    { fn f<'s>(a0: &'s beamline::Image, a1: &beamline::Image, a2: u8) -> f32 { <beamline::Image>::difference(a0, a1, a2) } }
    { fn f<'s>(a0: &'s beamline::Image) -> beamline::glam::UVec2 { <beamline::Image>::size(a0) } }
    { fn f<'s>(a0: &'s beamline::Image) -> &'s [[u8; 4]] { <beamline::Image>::pixels(a0) } }
    { fn f<'s>(a0: &'s beamline::Image, a1: u32, a2: u32) -> [u8; 4] { <beamline::Image>::pixel(a0, a1, a2) } }
    { fn f(it: beamline::Image) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Image) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Image) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Image) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Image) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Image) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Image) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Image) -> impl std::cmp::Eq { it } }
    { fn f(it: beamline::Image) -> impl std::fmt::Debug { it } }
}

fn _Join() {
    { fn f(it: &beamline::Join) { if let beamline::Join::Miter { 0: _0, .. } = it { let _: &f32 = _0; } } }
    { fn f(_0: f32) -> beamline::Join { beamline::Join::Miter { 0: _0 } } }
    { fn f(it: &beamline::Join) { if let beamline::Join::Round { .. } = it { } } }
    { fn f() -> beamline::Join { beamline::Join::Round {  } } }
    { fn f(it: &beamline::Join) { if let beamline::Join::Bevel { .. } = it { } } }
    { fn f() -> beamline::Join { beamline::Join::Bevel {  } } }
    { fn f(it: beamline::Join) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Join) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Join) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Join) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Join) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Join) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Join) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Join) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Join) -> impl std::default::Default { it } }
    { fn f(it: beamline::Join) -> impl std::cmp::PartialEq { it } }
}

fn _Look() {
    { fn f(it: &beamline::Look) { if let beamline::Look { bloom: _bloom, halo: _halo, persistence: _persistence, scanlines: _scanlines, vignette: _vignette, curvature: _curvature, noise: _noise, phosphor: _phosphor, plain: _plain, .. } = it { let _: &f32 = _bloom; let _: &f32 = _halo; let _: &f32 = _persistence; let _: &f32 = _scanlines; let _: &f32 = _vignette; let _: &f32 = _curvature; let _: &f32 = _noise; let _: &std::option::Option<beamline::Color> = _phosphor; let _: &bool = _plain; } } }
    { const fn f() { let _: beamline::Look = <beamline::Look>::PLAIN; } }
    { const fn f() { let _: beamline::Look = <beamline::Look>::CLEAN; } }
    { const fn f() { let _: beamline::Look = <beamline::Look>::GLOW; } }
    { const fn f() { let _: beamline::Look = <beamline::Look>::ARCADE; } }
    { const fn f() { let _: beamline::Look = <beamline::Look>::SCOPE; } }
    { const fn f() { let _: beamline::Look = <beamline::Look>::AMBER; } }
    { const fn f() { let _: beamline::Look = <beamline::Look>::ICE; } }
    { const fn f() { let _: &[(&str, beamline::Look)] = <beamline::Look>::PRESETS; } }
    { fn f(it: beamline::Look) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Look) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Look) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Look) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Look) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Look) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Look) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Look) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Look) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Look) -> impl std::default::Default { it } }
}

fn _Path() {
    { fn f(it: &beamline::Path) { if let beamline::Path { .. } = it { } } }
    { fn f() -> beamline::Path { <beamline::Path>::new() } }
    { fn f<'s>(a0: &'s mut beamline::Path) -> &'s mut beamline::Path { <beamline::Path>::clear(a0) } }
    { fn f<'s>(a0: &'s mut beamline::Path, a1: beamline::glam::Vec2) -> &'s mut beamline::Path { <beamline::Path>::move_to(a0, a1) } }
    { fn f<'s>(a0: &'s mut beamline::Path, a1: beamline::glam::Vec2) -> &'s mut beamline::Path { <beamline::Path>::line_to(a0, a1) } }
    { fn f<'s>(a0: &'s mut beamline::Path, a1: beamline::glam::Vec2, a2: beamline::glam::Vec2) -> &'s mut beamline::Path { <beamline::Path>::quad_to(a0, a1, a2) } }
    { fn f<'s>(a0: &'s mut beamline::Path, a1: beamline::glam::Vec2, a2: beamline::glam::Vec2, a3: beamline::glam::Vec2) -> &'s mut beamline::Path { <beamline::Path>::cubic_to(a0, a1, a2, a3) } }
    { fn f<'s>(a0: &'s mut beamline::Path, a1: beamline::glam::Vec2, a2: f32, a3: f32, a4: f32) -> &'s mut beamline::Path { <beamline::Path>::arc(a0, a1, a2, a3, a4) } }
    { fn f<'s>(a0: &'s mut beamline::Path, a1: beamline::glam::Vec2, a2: beamline::glam::Vec2, a3: f32, a4: f32) -> &'s mut beamline::Path { <beamline::Path>::elliptical_arc(a0, a1, a2, a3, a4) } }
    { fn f<'s>(a0: &'s mut beamline::Path) -> &'s mut beamline::Path { <beamline::Path>::close(a0) } }
    { fn f<'s>(a0: &'s mut beamline::Path, a1: impl std::iter::IntoIterator<Item = beamline::glam::Vec2>) -> &'s mut beamline::Path { <beamline::Path>::polygon(a0, a1) } }
    { fn f<'s>(a0: &'s mut beamline::Path, a1: beamline::glam::Vec2, a2: f32) -> &'s mut beamline::Path { <beamline::Path>::circle(a0, a1, a2) } }
    { fn f<'s>(a0: &'s mut beamline::Path, a1: beamline::Rect, a2: f32) -> &'s mut beamline::Path { <beamline::Path>::rounded_rect(a0, a1, a2) } }
    { fn f<'s>(a0: &'s beamline::Path) -> beamline::Rect { <beamline::Path>::bounds(a0) } }
    { fn f(it: beamline::Path) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Path) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Path) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Path) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Path) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Path) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Path) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Path) -> impl std::default::Default { it } }
    { fn f(it: beamline::Path) -> impl std::cmp::PartialEq { it } }
}

fn _Rect() {
    { fn f(it: &beamline::Rect) { if let beamline::Rect { min: _min, max: _max, .. } = it { let _: &beamline::glam::Vec2 = _min; let _: &beamline::glam::Vec2 = _max; } } }
    { fn f(_min: beamline::glam::Vec2, _max: beamline::glam::Vec2) -> beamline::Rect { beamline::Rect { min: _min, max: _max } } }
    { const fn f() { let _: beamline::Rect = <beamline::Rect>::EMPTY; } }
    { const fn f(a0: beamline::glam::Vec2, a1: beamline::glam::Vec2) -> beamline::Rect { <beamline::Rect>::new(a0, a1) } }
    { const fn f(a0: beamline::glam::Vec2, a1: beamline::glam::Vec2) -> beamline::Rect { <beamline::Rect>::centered(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Rect) -> beamline::glam::Vec2 { <beamline::Rect>::size(a0) } }
    { fn f<'s>(a0: &'s beamline::Rect) -> beamline::glam::Vec2 { <beamline::Rect>::center(a0) } }
    { fn f<'s>(a0: &'s beamline::Rect) -> [beamline::glam::Vec2; 4] { <beamline::Rect>::corners(a0) } }
    { fn f<'s>(a0: &'s beamline::Rect, a1: f32) -> beamline::Rect { <beamline::Rect>::grown(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Rect, a1: beamline::glam::Vec2) -> bool { <beamline::Rect>::contains(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Rect, a1: &beamline::Rect) -> bool { <beamline::Rect>::overlaps(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Rect, a1: &beamline::Rect) -> beamline::Rect { <beamline::Rect>::intersection(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Rect, a1: &beamline::Rect) -> beamline::glam::Affine2 { <beamline::Rect>::fitted_in(a0, a1) } }
    { fn f(a0: beamline::Rect, a1: beamline::glam::Vec2) -> beamline::Rect { <beamline::Rect>::including(a0, a1) } }
    { fn f(it: beamline::Rect) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Rect) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Rect) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Rect) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Rect) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Rect) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Rect) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Rect) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Rect) -> impl std::default::Default { it } }
    { fn f(it: beamline::Rect) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Rect) -> impl serde::Serialize { it } }
    { fn f(it: beamline::Collider) -> impl std::convert::From<beamline::Rect> { it } }
}

fn _ResourceError() {
    { fn f(it: &beamline::ResourceError) { if let beamline::ResourceError::Missing { 0: _0, .. } = it { let _: &&'static str = _0; } } }
    { fn f(_0: &'static str) -> beamline::ResourceError { beamline::ResourceError::Missing { 0: _0 } } }
    { fn f(it: &beamline::ResourceError) { if let beamline::ResourceError::BadSize { 0: _0, 1: _1, .. } = it { let _: &&'static str = _0; let _: &beamline::glam::UVec2 = _1; } } }
    { fn f(it: &beamline::ResourceError) { if let beamline::ResourceError::OutOfBounds { 0: _0, .. } = it { let _: &&'static str = _0; } } }
    { fn f(_0: &'static str) -> beamline::ResourceError { beamline::ResourceError::OutOfBounds { 0: _0 } } }
    { fn f(it: &beamline::ResourceError) { if let beamline::ResourceError::Invalid { 0: _0, .. } = it { let _: &std::string::String = _0; } } }
    { fn f(_0: std::string::String) -> beamline::ResourceError { beamline::ResourceError::Invalid { 0: _0 } } }
    { fn f(it: beamline::ResourceError) -> impl std::marker::Send { it } }
    { fn f(it: beamline::ResourceError) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::ResourceError) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::ResourceError) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::ResourceError) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::ResourceError) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::ResourceError) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::ResourceError) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::ResourceError) -> impl std::cmp::Eq { it } }
    { fn f(it: beamline::ResourceError) -> impl std::error::Error { it } }
    { fn f(it: beamline::ResourceError) -> impl std::fmt::Display { it } }
}

fn _Resources() {
    { fn f(it: &beamline::Resources) { if let beamline::Resources { .. } = it { } } }
    { fn f<'s>(a0: &'s mut beamline::Resources, a1: &str, a2: &str) -> std::result::Result<beamline::BackdropShader, beamline::ResourceError> { <beamline::Resources>::add_backdrop(a0, a1, a2) } }
    { fn f<'s>(a0: &'s mut beamline::Resources, a1: &str, a2: beamline::Rect, a3: impl std::ops::FnOnce(&mut beamline::Canvas<'_>)) -> std::result::Result<beamline::Shape, beamline::ResourceError> { <beamline::Resources>::add_shape(a0, a1, a2, a3) } }
    { fn f<'s>(a0: &'s mut beamline::Resources, a1: &beamline::Shape) -> std::result::Result<(), beamline::ResourceError> { <beamline::Resources>::remove_shape(a0, a1) } }
    { fn f<'s>(a0: &'s mut beamline::Resources, a1: &str, a2: &[u8]) -> std::result::Result<beamline::Svg, beamline::ResourceError> { <beamline::Resources>::add_svg(a0, a1, a2) } }
    { fn f<'s>(a0: &'s mut beamline::Resources, a1: &str, a2: &beamline::Image) -> std::result::Result<beamline::Texture, beamline::ResourceError> { <beamline::Resources>::add_texture(a0, a1, a2) } }
    { fn f<'s>(a0: &'s mut beamline::Resources, a1: beamline::Texture, a2: beamline::glam::UVec2, a3: &beamline::Image) -> std::result::Result<(), beamline::ResourceError> { <beamline::Resources>::update_texture(a0, a1, a2, a3) } }
    { fn f<'s>(a0: &'s mut beamline::Resources, a1: beamline::Texture) -> std::result::Result<(), beamline::ResourceError> { <beamline::Resources>::remove_texture(a0, a1) } }
    { fn f(it: beamline::Resources) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Resources) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Resources) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Resources) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Resources) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Resources) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Resources) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Resources) -> impl std::default::Default { it } }
}

fn _Shape() {
    { fn f(it: &beamline::Shape) { if let beamline::Shape { .. } = it { } } }
    { fn f<'s>(a0: &'s beamline::Shape) -> beamline::Rect { <beamline::Shape>::bounds(a0) } }
    { fn f(it: beamline::Shape) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Shape) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Shape) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Shape) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Shape) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Shape) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Shape) -> impl std::fmt::Debug { it } }
}

fn _Spread() {
    { fn f(it: &beamline::Spread) { if let beamline::Spread::Pad { .. } = it { } } }
    { fn f() -> beamline::Spread { beamline::Spread::Pad {  } } }
    { fn f(it: &beamline::Spread) { if let beamline::Spread::Repeat { .. } = it { } } }
    { fn f() -> beamline::Spread { beamline::Spread::Repeat {  } } }
    { fn f(it: &beamline::Spread) { if let beamline::Spread::Reflect { .. } = it { } } }
    { fn f() -> beamline::Spread { beamline::Spread::Reflect {  } } }
    { fn f(it: beamline::Spread) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Spread) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Spread) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Spread) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Spread) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Spread) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Spread) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Spread) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Spread) -> impl std::default::Default { it } }
    { fn f(it: beamline::Spread) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Spread) -> impl std::cmp::Eq { it } }
}

fn _Stroke() {
    { fn f<'a>(it: &beamline::Stroke<'a>) { if let beamline::Stroke { .. } = it { } } }
    { const fn f<'a>(a0: f32, a1: beamline::Color) -> beamline::Stroke<'a> { <beamline::Stroke<'a>>::new(a0, a1) } }
    { const fn f<'a>(a0: f32, a1: beamline::Color) -> beamline::Stroke<'a> { <beamline::Stroke<'a>>::pixels(a0, a1) } }
    { const fn f<'a>(a0: beamline::Stroke<'a>, a1: beamline::Color) -> beamline::Stroke<'a> { <beamline::Stroke<'a>>::fading_to(a0, a1) } }
    { const fn f<'a>(a0: beamline::Stroke<'a>, a1: beamline::Cap) -> beamline::Stroke<'a> { <beamline::Stroke<'a>>::cap(a0, a1) } }
    { const fn f<'a>(a0: beamline::Stroke<'a>, a1: beamline::Join) -> beamline::Stroke<'a> { <beamline::Stroke<'a>>::join(a0, a1) } }
    { const fn f<'a>(a0: beamline::Stroke<'a>, a1: &'a [f32], a2: f32) -> beamline::Stroke<'a> { <beamline::Stroke<'a>>::dashed(a0, a1, a2) } }
    { fn f<'a>(it: beamline::Stroke<'a>) -> impl std::marker::Send { it } }
    { fn f<'a>(it: beamline::Stroke<'a>) -> impl std::marker::Sync { it } }
    { fn f<'a>(it: beamline::Stroke<'a>) -> impl std::marker::Unpin { it } }
    { fn f<'a>(it: beamline::Stroke<'a>) -> impl std::panic::UnwindSafe { it } }
    { fn f<'a>(it: beamline::Stroke<'a>) -> impl std::panic::RefUnwindSafe { it } }
    { fn f<'a>(it: beamline::Stroke<'a>) -> impl std::clone::Clone { it } }
    { fn f<'a>(it: beamline::Stroke<'a>) -> impl std::marker::Copy { it } }
    { fn f<'a>(it: beamline::Stroke<'a>) -> impl std::fmt::Debug { it } }
    { fn f<'a>(it: beamline::Stroke<'a>) -> impl std::cmp::PartialEq { it } }
}

fn _Text() {
    { fn f<'a>(it: &beamline::Text<'a>) { if let beamline::Text { .. } = it { } } }
    { const fn f<'a>(a0: f32, a1: beamline::Color) -> beamline::Text<'a> { <beamline::Text<'a>>::new(a0, a1) } }
    { const fn f<'a>(a0: beamline::Text<'a>, a1: beamline::Align) -> beamline::Text<'a> { <beamline::Text<'a>>::aligned(a0, a1) } }
    { const fn f<'a>(a0: beamline::Text<'a>, a1: f32) -> beamline::Text<'a> { <beamline::Text<'a>>::weight(a0, a1) } }
    { const fn f<'a>(a0: beamline::Text<'a>, a1: f32) -> beamline::Text<'a> { <beamline::Text<'a>>::spacing(a0, a1) } }
    { const fn f<'a>(a0: beamline::Text<'a>, a1: f32) -> beamline::Text<'a> { <beamline::Text<'a>>::wrapped(a0, a1) } }
    { const fn f<'a>(a0: beamline::Text<'a>, a1: usize) -> beamline::Text<'a> { <beamline::Text<'a>>::revealed(a0, a1) } }
    { const fn f<'a>(a0: beamline::Text<'a>, a1: &'a beamline::Font) -> beamline::Text<'a> { <beamline::Text<'a>>::font(a0, a1) } }
    { const fn f<'a>(a0: beamline::Text<'a>, a1: &'a beamline::Font) -> beamline::Text<'a> { <beamline::Text<'a>>::fallback(a0, a1) } }
    { fn f<'a, 's>(a0: &'s beamline::Text<'a>, a1: &str) -> beamline::glam::Vec2 { <beamline::Text<'a>>::measure(a0, a1) } }
    { fn f<'a>(it: beamline::Text<'a>) -> impl std::marker::Send { it } }
    { fn f<'a>(it: beamline::Text<'a>) -> impl std::marker::Sync { it } }
    { fn f<'a>(it: beamline::Text<'a>) -> impl std::marker::Unpin { it } }
    { fn f<'a>(it: beamline::Text<'a>) -> impl std::panic::UnwindSafe { it } }
    { fn f<'a>(it: beamline::Text<'a>) -> impl std::panic::RefUnwindSafe { it } }
    { fn f<'a>(it: beamline::Text<'a>) -> impl std::clone::Clone { it } }
    { fn f<'a>(it: beamline::Text<'a>) -> impl std::marker::Copy { it } }
    { fn f<'a>(it: beamline::Text<'a>) -> impl std::fmt::Debug { it } }
}

fn _Texture() {
    { fn f(it: &beamline::Texture) { if let beamline::Texture { .. } = it { } } }
    { fn f<'s>(a0: &'s beamline::Texture) -> &'static str { <beamline::Texture>::name(a0) } }
    { fn f<'s>(a0: &'s beamline::Texture) -> beamline::glam::UVec2 { <beamline::Texture>::size(a0) } }
    { fn f(it: beamline::Texture) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Texture) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Texture) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Texture) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Texture) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Texture) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Texture) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Texture) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Texture) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Texture) -> impl std::cmp::Eq { it } }
    { fn f(it: beamline::Texture) -> impl std::hash::Hash { it } }
}

fn _Vertex() {
    { fn f(it: &beamline::Vertex) { if let beamline::Vertex { position: _position, uv: _uv, color: _color, .. } = it { let _: &beamline::glam::Vec2 = _position; let _: &beamline::glam::Vec2 = _uv; let _: &beamline::Color = _color; } } }
    { fn f(_position: beamline::glam::Vec2, _uv: beamline::glam::Vec2, _color: beamline::Color) -> beamline::Vertex { beamline::Vertex { position: _position, uv: _uv, color: _color } } }
    { fn f(it: beamline::Vertex) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Vertex) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Vertex) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Vertex) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Vertex) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Vertex) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Vertex) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Vertex) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Vertex) -> impl std::default::Default { it } }
    { fn f(it: beamline::Vertex) -> impl std::cmp::PartialEq { it } }
}

fn _Action() {
    { fn f(it: &beamline::Action) { if let beamline::Action { .. } = it { } } }
    { const fn f() { let _: beamline::Action = <beamline::Action>::LEFT; } }
    { const fn f() { let _: beamline::Action = <beamline::Action>::RIGHT; } }
    { const fn f() { let _: beamline::Action = <beamline::Action>::UP; } }
    { const fn f() { let _: beamline::Action = <beamline::Action>::DOWN; } }
    { const fn f(a0: u8) -> beamline::Action { <beamline::Action>::new(a0) } }
    { fn f(it: beamline::Action) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Action) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Action) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Action) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Action) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Action) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Action) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Action) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Action) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Action) -> impl std::cmp::Eq { it } }
    { fn f(it: beamline::Action) -> impl std::hash::Hash { it } }
}

fn _Actions() {
    { fn f(it: &beamline::Actions) { if let beamline::Actions { .. } = it { } } }
    { fn f(a0: beamline::Actions, a1: beamline::Action) -> bool { <beamline::Actions>::held(a0, a1) } }
    { fn f(a0: beamline::Actions, a1: beamline::Action) -> bool { <beamline::Actions>::pressed(a0, a1) } }
    { fn f(a0: beamline::Actions, a1: beamline::Action) -> bool { <beamline::Actions>::released(a0, a1) } }
    { fn f(a0: beamline::Actions, a1: beamline::Action) -> f32 { <beamline::Actions>::amount(a0, a1) } }
    { fn f(a0: beamline::Actions, a1: beamline::Action, a2: beamline::Action) -> f32 { <beamline::Actions>::axis(a0, a1, a2) } }
    { fn f(a0: beamline::Actions, a1: [beamline::Action; 4]) -> beamline::glam::Vec2 { <beamline::Actions>::vector(a0, a1) } }
    { fn f(a0: beamline::Actions) -> beamline::glam::Vec2 { <beamline::Actions>::direction(a0) } }
    { fn f(a0: beamline::Actions, a1: beamline::Action) -> beamline::Actions { <beamline::Actions>::holding(a0, a1) } }
    { fn f(a0: beamline::Actions, a1: beamline::Action) -> beamline::Actions { <beamline::Actions>::pressing(a0, a1) } }
    { fn f(it: beamline::Actions) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Actions) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Actions) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Actions) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Actions) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Actions) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Actions) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Actions) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Actions) -> impl std::default::Default { it } }
    { fn f(it: beamline::Actions) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Actions) -> impl std::cmp::Eq { it } }
    { fn f(it: beamline::Actions) -> impl serde::Serialize { it } }
    { fn f<'de>(it: beamline::Actions) -> impl serde::Deserialize<'de> { it } }
    { fn f(it: beamline::Input) -> impl std::convert::From<beamline::Actions> { it } }
}

fn _Between() {
    { fn f<'a, T>(it: &beamline::Between<'a, T>) { if let beamline::Between { .. } = it { } } }
    { fn f<'a, L: std::clone::Clone>(a0: beamline::Between<'a, beamline::Particles<L>>) -> impl std::iter::Iterator<Item = beamline::Particle<L>> + use<'a, L> { <beamline::Between<'a, beamline::Particles<L>>>::particles(a0) } }
    { fn f<'a, T>(a0: &'a T, a1: &'a T, a2: f32) -> beamline::Between<'a, T> { <beamline::Between<'a, T>>::new(a0, a1, a2) } }
    { fn f<'a, T, V: beamline::Interpolate>(a0: beamline::Between<'a, T>, a1: impl std::ops::Fn(&'a T) -> V) -> V { <beamline::Between<'a, T>>::blend(a0, a1) } }
    { fn f<'a, T>(a0: beamline::Between<'a, T>) -> T where T: beamline::Interpolate { <beamline::Between<'a, T>>::value(a0) } }
    { fn f<'a, T, P>(a0: beamline::Between<'a, T>, a1: impl std::ops::Fn(&'a T) -> &'a P) -> beamline::Between<'a, P> { <beamline::Between<'a, T>>::part(a0, a1) } }
    { fn f<'a, T, M: 'a, F: std::ops::Fn(&'a T) -> &'a beamline::Pool<M>>(a0: beamline::Between<'a, T>, a1: F) -> impl std::iter::Iterator<Item = beamline::Between<'a, M>> + use<'a, T, M, F> { <beamline::Between<'a, T>>::each(a0, a1) } }
    { fn f<'a, T>(it: beamline::Between<'a, T>) -> impl std::marker::Send where T: std::marker::Sync { it } }
    { fn f<'a, T>(it: beamline::Between<'a, T>) -> impl std::marker::Sync where T: std::marker::Sync { it } }
    { fn f<'a, T>(it: beamline::Between<'a, T>) -> impl std::marker::Unpin { it } }
    { fn f<'a, T>(it: beamline::Between<'a, T>) -> impl std::panic::UnwindSafe where T: std::panic::RefUnwindSafe { it } }
    { fn f<'a, T>(it: beamline::Between<'a, T>) -> impl std::panic::RefUnwindSafe where T: std::panic::RefUnwindSafe { it } }
    { fn f<'a, T: std::fmt::Debug>(it: beamline::Between<'a, T>) -> impl std::fmt::Debug { it } }
    { fn f<T>(it: beamline::Between<'_, T>) -> impl std::clone::Clone { it } }
    { fn f<T>(it: beamline::Between<'_, T>) -> impl std::marker::Copy { it } }
    { fn f<T>(it: beamline::Between<'_, T>) -> impl std::ops::Deref { it } }
}

fn _Collider() {
    { fn f(it: &beamline::Collider) { if let beamline::Collider { .. } = it { } } }
    { fn f(a0: beamline::glam::Vec2, a1: f32) -> beamline::Collider { <beamline::Collider>::circle(a0, a1) } }
    { fn f(a0: beamline::glam::Vec2, a1: beamline::glam::Vec2, a2: f32) -> beamline::Collider { <beamline::Collider>::capsule(a0, a1, a2) } }
    { fn f(a0: beamline::glam::Vec2, a1: beamline::glam::Vec2) -> beamline::Collider { <beamline::Collider>::centered(a0, a1) } }
    { fn f<const N: usize>(a0: [beamline::glam::Vec2; N]) -> beamline::Collider { <beamline::Collider>::polygon(a0) } }
    { fn f(a0: beamline::Collider, a1: f32) -> beamline::Collider { <beamline::Collider>::grown(a0, a1) } }
    { fn f(a0: beamline::Collider, a1: beamline::Pose) -> beamline::Collider { <beamline::Collider>::posed(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Collider) -> &'s [beamline::glam::Vec2] { <beamline::Collider>::corners(a0) } }
    { fn f<'s>(a0: &'s beamline::Collider) -> f32 { <beamline::Collider>::radius(a0) } }
    { fn f<'s>(a0: &'s beamline::Collider, a1: beamline::glam::Vec2) -> bool { <beamline::Collider>::contains(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Collider, a1: &beamline::Collider) -> std::option::Option<beamline::Contact> { <beamline::Collider>::contact(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Collider, a1: beamline::glam::Vec2, a2: &beamline::Collider) -> std::option::Option<beamline::Hit> { <beamline::Collider>::sweep(a0, a1, a2) } }
    { fn f(it: beamline::Collider) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Collider) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Collider) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Collider) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Collider) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Collider) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Collider) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Collider) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Collider) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Collider) -> impl serde::Serialize { it } }
}

fn _Contact() {
    { fn f(it: &beamline::Contact) { if let beamline::Contact { normal: _normal, depth: _depth, .. } = it { let _: &beamline::glam::Vec2 = _normal; let _: &f32 = _depth; } } }
    { fn f(it: beamline::Contact) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Contact) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Contact) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Contact) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Contact) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Contact) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Contact) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Contact) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Contact) -> impl std::cmp::PartialEq { it } }
}

fn _DEFAULT_TICK_RATE() {
    { const _: std::num::NonZeroU32 = beamline::DEFAULT_TICK_RATE; }
}

fn _Ease() {
    { fn f(it: &beamline::Ease) { if let beamline::Ease::Linear { .. } = it { } } }
    { fn f() -> beamline::Ease { beamline::Ease::Linear {  } } }
    { fn f(it: &beamline::Ease) { if let beamline::Ease::In { .. } = it { } } }
    { fn f() -> beamline::Ease { beamline::Ease::In {  } } }
    { fn f(it: &beamline::Ease) { if let beamline::Ease::Out { .. } = it { } } }
    { fn f() -> beamline::Ease { beamline::Ease::Out {  } } }
    { fn f(it: &beamline::Ease) { if let beamline::Ease::InOut { .. } = it { } } }
    { fn f() -> beamline::Ease { beamline::Ease::InOut {  } } }
    { fn f(it: &beamline::Ease) { if let beamline::Ease::Back { .. } = it { } } }
    { fn f() -> beamline::Ease { beamline::Ease::Back {  } } }
    { fn f(it: &beamline::Ease) { if let beamline::Ease::Elastic { .. } = it { } } }
    { fn f() -> beamline::Ease { beamline::Ease::Elastic {  } } }
    { fn f(it: &beamline::Ease) { if let beamline::Ease::Bounce { .. } = it { } } }
    { fn f() -> beamline::Ease { beamline::Ease::Bounce {  } } }
    { fn f(a0: beamline::Ease, a1: f32) -> f32 { <beamline::Ease>::apply(a0, a1) } }
    { fn f(it: beamline::Ease) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Ease) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Ease) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Ease) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Ease) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Ease) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Ease) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Ease) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Ease) -> impl std::default::Default { it } }
    { fn f(it: beamline::Ease) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Ease) -> impl std::cmp::Eq { it } }
    { fn f(it: beamline::Ease) -> impl serde::Serialize { it } }
}

fn _Grid() {
    { fn f(it: &beamline::Grid) { if let beamline::Grid { .. } = it { } } }
    { fn f(a0: beamline::glam::Vec2, a1: f32, a2: usize) -> beamline::Grid { <beamline::Grid>::new(a0, a1, a2) } }
    { fn f<'s>(a0: &'s mut beamline::Grid, a1: beamline::glam::Vec2, a2: impl std::iter::IntoIterator<Item = beamline::Sweep>) { <beamline::Grid>::rebuild(a0, a1, a2) } }
    { fn f<'s>(a0: &'s beamline::Grid, a1: beamline::Sweep) -> impl std::iter::Iterator<Item = (usize, f32)> { <beamline::Grid>::hits(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Grid, a1: beamline::Sweep, a2: impl std::ops::FnMut(usize) -> bool) -> std::option::Option<(usize, f32)> { <beamline::Grid>::first_hit(a0, a1, a2) } }
    { fn f(it: beamline::Grid) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Grid) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Grid) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Grid) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Grid) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Grid) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Grid) -> impl std::fmt::Debug { it } }
}

fn _Hit() {
    { fn f(it: &beamline::Hit) { if let beamline::Hit { time: _time, normal: _normal, .. } = it { let _: &f32 = _time; let _: &beamline::glam::Vec2 = _normal; } } }
    { fn f(it: beamline::Hit) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Hit) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Hit) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Hit) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Hit) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Hit) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Hit) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Hit) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Hit) -> impl std::cmp::PartialEq { it } }
}

fn _Id() {
    { fn f(it: &beamline::Id) { if let beamline::Id { .. } = it { } } }
    { fn f(it: beamline::Id) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Id) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Id) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Id) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Id) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Id) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Id) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Id) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Id) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Id) -> impl std::cmp::Eq { it } }
    { fn f(it: beamline::Id) -> impl std::cmp::PartialOrd { it } }
    { fn f(it: beamline::Id) -> impl std::cmp::Ord { it } }
    { fn f(it: beamline::Id) -> impl std::hash::Hash { it } }
    { fn f(it: beamline::Id) -> impl serde::Serialize { it } }
}

fn _Input() {
    { fn f(it: &beamline::Input) { if let beamline::Input { .. } = it { } } }
    { fn f<'s>(a0: &'s beamline::Input, a1: usize) -> beamline::Actions { <beamline::Input>::player(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Input) -> std::option::Option<beamline::glam::Vec2> { <beamline::Input>::pointer(a0) } }
    { fn f(a0: beamline::Input, a1: std::option::Option<beamline::glam::Vec2>) -> beamline::Input { <beamline::Input>::with_pointer(a0, a1) } }
    { fn f(a0: beamline::Input, a1: usize, a2: beamline::Actions) -> beamline::Input { <beamline::Input>::with_player(a0, a1, a2) } }
    { fn f(it: beamline::Input) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Input) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Input) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Input) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Input) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Input) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Input) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Input) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Input) -> impl std::default::Default { it } }
    { fn f(it: beamline::Input) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Input) -> impl std::convert::From<beamline::Actions> { it } }
}

fn _Interpolate() {
    { fn f<'s, It: beamline::Interpolate>(a0: &'s It, a1: &It, a2: f32) -> It { <It as beamline::Interpolate>::interpolate(a0, a1, a2) } }
    { #[derive(Clone, Copy)] struct Own; impl beamline::Interpolate for Own { fn interpolate(self: &Self, next: &Self, alpha: f32) -> Self { loop {} } } }
    { fn f(it: f32) -> impl beamline::Interpolate { it } }
    { fn f(it: beamline::glam::Vec2) -> impl beamline::Interpolate { it } }
    { fn f(it: beamline::glam::Vec3) -> impl beamline::Interpolate { it } }
    { fn f(it: beamline::glam::Quat) -> impl beamline::Interpolate { it } }
    { fn f(it: beamline::Pose) -> impl beamline::Interpolate { it } }
    { fn f<L: std::clone::Clone>(it: beamline::Particle<L>) -> impl beamline::Interpolate { it } }
    { fn f(it: beamline::Shake) -> impl beamline::Interpolate { it } }
}

fn _MAX_PLAYERS() {
    { const _: usize = beamline::MAX_PLAYERS; }
}

fn _Particle() {
    { fn f<L>(it: &beamline::Particle<L>) { if let beamline::Particle { look: _look, pose: _pose, velocity: _velocity, acceleration: _acceleration, spin: _spin, drag: _drag, life: _life, progress: _progress, .. } = it { let _: &L = _look; let _: &beamline::Pose = _pose; let _: &beamline::glam::Vec2 = _velocity; let _: &beamline::glam::Vec2 = _acceleration; let _: &f32 = _spin; let _: &f32 = _drag; let _: &f32 = _life; let _: &f32 = _progress; } } }
    { fn f<L>(a0: L, a1: beamline::glam::Vec2, a2: f32) -> beamline::Particle<L> { <beamline::Particle<L>>::new(a0, a1, a2) } }
    { fn f<L>(a0: beamline::Particle<L>, a1: beamline::glam::Vec2) -> beamline::Particle<L> { <beamline::Particle<L>>::moving(a0, a1) } }
    { fn f<L>(a0: beamline::Particle<L>, a1: beamline::glam::Vec2) -> beamline::Particle<L> { <beamline::Particle<L>>::pulled(a0, a1) } }
    { fn f<L>(a0: beamline::Particle<L>, a1: f32) -> beamline::Particle<L> { <beamline::Particle<L>>::slowing(a0, a1) } }
    { fn f<L>(a0: beamline::Particle<L>, a1: f32, a2: f32) -> beamline::Particle<L> { <beamline::Particle<L>>::turned(a0, a1, a2) } }
    { fn f<L>(it: beamline::Particle<L>) -> impl std::marker::Send where L: std::marker::Send { it } }
    { fn f<L>(it: beamline::Particle<L>) -> impl std::marker::Sync where L: std::marker::Sync { it } }
    { fn f<L>(it: beamline::Particle<L>) -> impl std::marker::Unpin where L: std::marker::Unpin { it } }
    { fn f<L>(it: beamline::Particle<L>) -> impl std::panic::UnwindSafe where L: std::panic::UnwindSafe { it } }
    { fn f<L>(it: beamline::Particle<L>) -> impl std::panic::RefUnwindSafe where L: std::panic::RefUnwindSafe { it } }
    { fn f<L: std::clone::Clone>(it: beamline::Particle<L>) -> impl std::clone::Clone { it } }
    { fn f<L: std::marker::Copy>(it: beamline::Particle<L>) -> impl std::marker::Copy { it } }
    { fn f<L: std::fmt::Debug>(it: beamline::Particle<L>) -> impl std::fmt::Debug { it } }
    { fn f<L: std::cmp::PartialEq>(it: beamline::Particle<L>) -> impl std::cmp::PartialEq { it } }
    { fn f<L: std::clone::Clone>(it: beamline::Particle<L>) -> impl beamline::Interpolate { it } }
}

fn _Particles() {
    { fn f<L>(it: &beamline::Particles<L>) { if let beamline::Particles { .. } = it { } } }
    { fn f<L>(a0: usize) -> beamline::Particles<L> { <beamline::Particles<L>>::with_limit(a0) } }
    { fn f<'s, L>(a0: &'s mut beamline::Particles<L>, a1: beamline::Particle<L>) { <beamline::Particles<L>>::add(a0, a1) } }
    { fn f<'s, L>(a0: &'s mut beamline::Particles<L>, a1: beamline::Particle<L>, a2: u32, a3: f32) where L: std::clone::Clone { <beamline::Particles<L>>::spray(a0, a1, a2, a3) } }
    { fn f<'s, L>(a0: &'s mut beamline::Particles<L>, a1: f32) { <beamline::Particles<L>>::tick(a0, a1) } }
    { fn f<'s, L>(a0: &'s mut beamline::Particles<L>) -> &'s mut beamline::Rng { <beamline::Particles<L>>::rng(a0) } }
    { fn f<'s, L>(a0: &'s mut beamline::Particles<L>) -> impl std::iter::Iterator<Item = &'s mut beamline::Particle<L>> { <beamline::Particles<L>>::iter_mut(a0) } }
    { fn f<'s, L>(a0: &'s mut beamline::Particles<L>) { <beamline::Particles<L>>::clear(a0) } }
    { fn f<'s, L>(a0: &'s beamline::Particles<L>) -> usize { <beamline::Particles<L>>::len(a0) } }
    { fn f<'s, L>(a0: &'s beamline::Particles<L>) -> bool { <beamline::Particles<L>>::is_empty(a0) } }
    { fn f<L>(it: beamline::Particles<L>) -> impl std::marker::Send where L: std::marker::Send { it } }
    { fn f<L>(it: beamline::Particles<L>) -> impl std::marker::Sync where L: std::marker::Sync { it } }
    { fn f<L>(it: beamline::Particles<L>) -> impl std::marker::Unpin where L: std::marker::Unpin { it } }
    { fn f<L>(it: beamline::Particles<L>) -> impl std::panic::UnwindSafe where L: std::panic::UnwindSafe { it } }
    { fn f<L>(it: beamline::Particles<L>) -> impl std::panic::RefUnwindSafe where L: std::panic::RefUnwindSafe { it } }
    { fn f<L: std::fmt::Debug>(it: beamline::Particles<L>) -> impl std::fmt::Debug { it } }
    { fn f<L>(it: beamline::Particles<L>) -> impl std::default::Default { it } }
    { fn f<L: std::clone::Clone>(it: beamline::Particles<L>) -> impl std::clone::Clone { it } }
    { fn f<L>(it: beamline::Particles<L>) -> impl serde::Serialize { it } }
}

fn _Playback() {
    { fn f(it: &beamline::Playback) { if let beamline::Playback { .. } = it { } } }
    { fn f<'s>(a0: &'s mut beamline::Playback) -> std::option::Option<beamline::Input> { <beamline::Playback>::next_input(a0) } }
    { fn f<'s>(a0: &'s beamline::Playback, a1: impl std::ops::FnOnce() -> u64) -> std::result::Result<(), beamline::ReplayError> { <beamline::Playback>::check(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Playback) -> std::result::Result<(), beamline::ReplayError> { <beamline::Playback>::check_finished(a0) } }
    { fn f<'s>(a0: &'s beamline::Playback) -> u64 { <beamline::Playback>::ticks_played(a0) } }
    { fn f<'s>(a0: &'s beamline::Playback) -> bool { <beamline::Playback>::is_finished(a0) } }
    { fn f<'s>(a0: &'s beamline::Playback) -> &'s beamline::Replay { <beamline::Playback>::replay(a0) } }
    { fn f(it: beamline::Playback) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Playback) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Playback) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Playback) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Playback) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Playback) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Playback) -> impl std::fmt::Debug { it } }
}

fn _Pool() {
    { fn f<T>(it: &beamline::Pool<T>) { if let beamline::Pool { .. } = it { } } }
    { fn f<T>(a0: usize) -> beamline::Pool<T> { <beamline::Pool<T>>::with_capacity(a0) } }
    { fn f<'s, T>(a0: &'s mut beamline::Pool<T>, a1: T) -> beamline::Id { <beamline::Pool<T>>::spawn(a0, a1) } }
    { fn f<'s, T>(a0: &'s mut beamline::Pool<T>, a1: impl std::ops::FnMut(&mut T) -> bool) { <beamline::Pool<T>>::retain(a0, a1) } }
    { fn f<'s, T>(a0: &'s mut beamline::Pool<T>, a1: beamline::Id) -> std::option::Option<T> { <beamline::Pool<T>>::remove(a0, a1) } }
    { fn f<'s, T>(a0: &'s mut beamline::Pool<T>) { <beamline::Pool<T>>::clear(a0) } }
    { fn f<'s, T>(a0: &'s beamline::Pool<T>) -> usize { <beamline::Pool<T>>::len(a0) } }
    { fn f<'s, T>(a0: &'s beamline::Pool<T>) -> bool { <beamline::Pool<T>>::is_empty(a0) } }
    { fn f<'s, T>(a0: &'s beamline::Pool<T>, a1: beamline::Id) -> std::option::Option<&'s T> { <beamline::Pool<T>>::get(a0, a1) } }
    { fn f<'s, T>(a0: &'s mut beamline::Pool<T>, a1: beamline::Id) -> std::option::Option<&'s mut T> { <beamline::Pool<T>>::get_mut(a0, a1) } }
    { fn f<'s, T>(a0: &'s beamline::Pool<T>, a1: beamline::Id) -> std::option::Option<usize> { <beamline::Pool<T>>::index_of(a0, a1) } }
    { fn f<'s, T>(a0: &'s beamline::Pool<T>, a1: usize) -> beamline::Id { <beamline::Pool<T>>::id_at(a0, a1) } }
    { fn f<'s, T>(a0: &'s beamline::Pool<T>) -> impl std::iter::ExactSizeIterator<Item = &'s T> + std::clone::Clone { <beamline::Pool<T>>::iter(a0) } }
    { fn f<'s, T>(a0: &'s mut beamline::Pool<T>) -> impl std::iter::ExactSizeIterator<Item = &'s mut T> { <beamline::Pool<T>>::iter_mut(a0) } }
    { fn f<'s, T>(a0: &'s beamline::Pool<T>) -> impl std::iter::ExactSizeIterator<Item = (beamline::Id, &'s T)> + std::clone::Clone { <beamline::Pool<T>>::with_ids(a0) } }
    { fn f<'a, T>(a0: &'a beamline::Pool<T>, a1: &'a beamline::Pool<T>) -> impl std::iter::Iterator<Item = (&'a T, &'a T)> { <beamline::Pool<T>>::pairs(a0, a1) } }
    { fn f<T>(it: beamline::Pool<T>) -> impl std::marker::Send where T: std::marker::Send { it } }
    { fn f<T>(it: beamline::Pool<T>) -> impl std::marker::Sync where T: std::marker::Sync { it } }
    { fn f<T>(it: beamline::Pool<T>) -> impl std::marker::Unpin where T: std::marker::Unpin { it } }
    { fn f<T>(it: beamline::Pool<T>) -> impl std::panic::UnwindSafe where T: std::panic::UnwindSafe { it } }
    { fn f<T>(it: beamline::Pool<T>) -> impl std::panic::RefUnwindSafe where T: std::panic::RefUnwindSafe { it } }
    { fn f<T: std::fmt::Debug>(it: beamline::Pool<T>) -> impl std::fmt::Debug { it } }
    { fn f<T>(it: beamline::Pool<T>) -> impl serde::Serialize where T: serde::Serialize { it } }
    { fn f<'a, T>(it: &'a beamline::Pool<T>) -> impl std::iter::IntoIterator { it } }
    { fn f<'a, T>(it: &'a mut beamline::Pool<T>) -> impl std::iter::IntoIterator { it } }
    { fn f<T>(it: beamline::Pool<T>) -> impl std::iter::Extend<T> { it } }
    { fn f<T>(it: beamline::Pool<T>) -> impl std::iter::FromIterator<T> { it } }
    { fn f<T>(it: beamline::Pool<T>) -> impl std::default::Default { it } }
    { fn f<T: std::clone::Clone>(it: beamline::Pool<T>) -> impl std::clone::Clone { it } }
    { fn f<T>(it: beamline::Pool<T>) -> impl std::ops::Index<usize> { it } }
    { fn f<T>(it: beamline::Pool<T>) -> impl std::ops::IndexMut<usize> { it } }
}

fn _Pose() {
    { fn f(it: &beamline::Pose) { if let beamline::Pose { position: _position, angle: _angle, .. } = it { let _: &beamline::glam::Vec2 = _position; let _: &f32 = _angle; } } }
    { const fn f(a0: beamline::glam::Vec2, a1: f32) -> beamline::Pose { <beamline::Pose>::new(a0, a1) } }
    { const fn f(a0: beamline::glam::Vec2) -> beamline::Pose { <beamline::Pose>::at(a0) } }
    { fn f<'s>(a0: &'s beamline::Pose) -> beamline::glam::Vec2 { <beamline::Pose>::forward(a0) } }
    { fn f<'s>(a0: &'s mut beamline::Pose, a1: beamline::glam::Vec2) { <beamline::Pose>::teleport(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Pose) -> beamline::glam::Affine2 { <beamline::Pose>::transform(a0) } }
    { fn f(it: beamline::Pose) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Pose) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Pose) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Pose) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Pose) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Pose) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Pose) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Pose) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Pose) -> impl std::default::Default { it } }
    { fn f(it: beamline::Pose) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Pose) -> impl serde::Serialize { it } }
    { fn f(it: beamline::Pose) -> impl beamline::Interpolate { it } }
}

fn _Replay() {
    { fn f(it: &beamline::Replay) { if let beamline::Replay { .. } = it { } } }
    { fn f<'s>(a0: &'s beamline::Replay) -> std::vec::Vec<u8> { <beamline::Replay>::to_bytes(a0) } }
    { fn f(a0: &[u8]) -> std::result::Result<beamline::Replay, beamline::ReplayError> { <beamline::Replay>::from_bytes(a0) } }
    { fn f(a0: impl std::convert::AsRef<std::path::Path>) -> std::result::Result<beamline::Replay, beamline::ReplayError> { <beamline::Replay>::load(a0) } }
    { fn f<'s>(a0: &'s beamline::Replay, a1: impl std::convert::AsRef<std::path::Path>) -> std::io::Result<()> { <beamline::Replay>::save(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Replay, a1: &str, a2: u32) -> std::result::Result<(), beamline::ReplayError> { <beamline::Replay>::check_game(a0, a1, a2) } }
    { fn f(a0: &str, a1: u32, a2: std::num::NonZeroU32, a3: u64) -> beamline::Replay { <beamline::Replay>::new(a0, a1, a2, a3) } }
    { fn f<'s>(a0: &'s mut beamline::Replay, a1: &str, a2: impl std::convert::Into<std::vec::Vec<u8>>) { <beamline::Replay>::attach(a0, a1, a2) } }
    { fn f<'s>(a0: &'s mut beamline::Replay, a1: &beamline::Input, a2: impl std::ops::FnOnce() -> u64) { <beamline::Replay>::record(a0, a1, a2) } }
    { fn f<'s>(a0: &'s mut beamline::Replay, a1: u64) { <beamline::Replay>::finish(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Replay) -> &'s str { <beamline::Replay>::game(a0) } }
    { fn f<'s>(a0: &'s beamline::Replay) -> u32 { <beamline::Replay>::rules_version(a0) } }
    { fn f<'s>(a0: &'s beamline::Replay) -> std::num::NonZeroU32 { <beamline::Replay>::tick_rate(a0) } }
    { fn f<'s>(a0: &'s beamline::Replay) -> u64 { <beamline::Replay>::seed(a0) } }
    { fn f<'s>(a0: &'s beamline::Replay) -> u64 { <beamline::Replay>::ticks(a0) } }
    { fn f<'s>(a0: &'s beamline::Replay, a1: &str) -> std::option::Option<&'s [u8]> { <beamline::Replay>::attachment(a0, a1) } }
    { fn f(a0: beamline::Replay) -> beamline::Playback { <beamline::Replay>::play(a0) } }
    { fn f(it: beamline::Replay) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Replay) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Replay) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Replay) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Replay) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Replay) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Replay) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Replay) -> impl std::cmp::PartialEq { it } }
}

fn _ReplayError() {
    { fn f(it: &beamline::ReplayError) { if let beamline::ReplayError::Io { 0: _0, .. } = it { let _: &std::io::Error = _0; } } }
    { fn f(_0: std::io::Error) -> beamline::ReplayError { beamline::ReplayError::Io { 0: _0 } } }
    { fn f(it: &beamline::ReplayError) { if let beamline::ReplayError::NotAReplay { .. } = it { } } }
    { fn f() -> beamline::ReplayError { beamline::ReplayError::NotAReplay {  } } }
    { fn f(it: &beamline::ReplayError) { if let beamline::ReplayError::UnknownFormat { 0: _0, .. } = it { let _: &u32 = _0; } } }
    { fn f(_0: u32) -> beamline::ReplayError { beamline::ReplayError::UnknownFormat { 0: _0 } } }
    { fn f(it: &beamline::ReplayError) { if let beamline::ReplayError::Damaged { 0: _0, .. } = it { let _: &&'static str = _0; } } }
    { fn f(_0: &'static str) -> beamline::ReplayError { beamline::ReplayError::Damaged { 0: _0 } } }
    { fn f(it: &beamline::ReplayError) { if let beamline::ReplayError::OtherGame { 0: _0, .. } = it { let _: &std::string::String = _0; } } }
    { fn f(_0: std::string::String) -> beamline::ReplayError { beamline::ReplayError::OtherGame { 0: _0 } } }
    { fn f(it: &beamline::ReplayError) { if let beamline::ReplayError::OtherRules { recorded: _recorded, present: _present, .. } = it { let _: &u32 = _recorded; let _: &u32 = _present; } } }
    { fn f(it: &beamline::ReplayError) { if let beamline::ReplayError::Diverged { after: _after, by: _by, .. } = it { let _: &u64 = _after; let _: &u64 = _by; } } }
    { fn f(it: beamline::ReplayError) -> impl std::marker::Send { it } }
    { fn f(it: beamline::ReplayError) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::ReplayError) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::ReplayError) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::ReplayError) -> impl std::error::Error { it } }
    { fn f(it: beamline::ReplayError) -> impl std::fmt::Display { it } }
    { fn f(it: beamline::ReplayError) -> impl std::convert::From<std::io::Error> { it } }
}

fn _Rng() {
    { fn f(it: &beamline::Rng) { if let beamline::Rng { .. } = it { } } }
    { fn f(a0: u64) -> beamline::Rng { <beamline::Rng>::new(a0) } }
    { fn f<'s>(a0: &'s mut beamline::Rng) -> u64 { <beamline::Rng>::bits(a0) } }
    { fn f<'s>(a0: &'s mut beamline::Rng) -> f32 { <beamline::Rng>::unit(a0) } }
    { fn f<'s>(a0: &'s mut beamline::Rng, a1: std::ops::Range<f32>) -> f32 { <beamline::Rng>::range(a0, a1) } }
    { fn f<'s>(a0: &'s mut beamline::Rng, a1: u32) -> u32 { <beamline::Rng>::below(a0, a1) } }
    { fn f<'s>(a0: &'s mut beamline::Rng) -> beamline::glam::Vec2 { <beamline::Rng>::direction(a0) } }
    { fn f(it: beamline::Rng) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Rng) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Rng) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Rng) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Rng) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Rng) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Rng) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Rng) -> impl std::default::Default { it } }
    { fn f(it: beamline::Rng) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Rng) -> impl std::cmp::Eq { it } }
    { fn f(it: beamline::Rng) -> impl serde::Serialize { it } }
}

fn _Shake() {
    { fn f(it: &beamline::Shake) { if let beamline::Shake { .. } = it { } } }
    { fn f<'s>(a0: &'s mut beamline::Shake, a1: f32) { <beamline::Shake>::jolt(a0, a1) } }
    { fn f<'s>(a0: &'s mut beamline::Shake, a1: f32) { <beamline::Shake>::tick(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Shake, a1: f32) -> beamline::glam::Vec2 { <beamline::Shake>::offset(a0, a1) } }
    { fn f(it: beamline::Shake) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Shake) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Shake) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Shake) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Shake) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Shake) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Shake) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Shake) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Shake) -> impl std::default::Default { it } }
    { fn f(it: beamline::Shake) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Shake) -> impl beamline::Interpolate { it } }
    { fn f(it: beamline::Shake) -> impl serde::Serialize { it } }
}

fn _Snapshots() {
    { fn f<S>(it: &beamline::Snapshots<S>) { if let beamline::Snapshots { .. } = it { } } }
    { fn f<S: std::clone::Clone>(a0: S) -> beamline::Snapshots<S> { <beamline::Snapshots<S>>::new(a0) } }
    { fn f<'s, S: std::clone::Clone, R>(a0: &'s mut beamline::Snapshots<S>, a1: impl std::ops::FnOnce(&mut S) -> R) -> R { <beamline::Snapshots<S>>::advance(a0, a1) } }
    { fn f<'s, S: std::clone::Clone>(a0: &'s mut beamline::Snapshots<S>) { <beamline::Snapshots<S>>::hold(a0) } }
    { fn f<'s, S: std::clone::Clone>(a0: &'s mut beamline::Snapshots<S>, a1: S) { <beamline::Snapshots<S>>::restart(a0, a1) } }
    { fn f<'s, S>(a0: &'s beamline::Snapshots<S>) -> &'s S { <beamline::Snapshots<S>>::previous(a0) } }
    { fn f<'s, S>(a0: &'s beamline::Snapshots<S>) -> &'s S { <beamline::Snapshots<S>>::current(a0) } }
    { fn f<'s, S>(a0: &'s beamline::Snapshots<S>, a1: f32) -> beamline::Between<'s, S> { <beamline::Snapshots<S>>::at(a0, a1) } }
    { fn f<S>(it: beamline::Snapshots<S>) -> impl std::marker::Send where S: std::marker::Send { it } }
    { fn f<S>(it: beamline::Snapshots<S>) -> impl std::marker::Sync where S: std::marker::Sync { it } }
    { fn f<S>(it: beamline::Snapshots<S>) -> impl std::marker::Unpin where S: std::marker::Unpin { it } }
    { fn f<S>(it: beamline::Snapshots<S>) -> impl std::panic::UnwindSafe where S: std::panic::UnwindSafe { it } }
    { fn f<S>(it: beamline::Snapshots<S>) -> impl std::panic::RefUnwindSafe where S: std::panic::RefUnwindSafe { it } }
    { fn f<S: std::clone::Clone>(it: beamline::Snapshots<S>) -> impl std::clone::Clone { it } }
    { fn f<S: std::fmt::Debug>(it: beamline::Snapshots<S>) -> impl std::fmt::Debug { it } }
    { fn f<S: std::default::Default>(it: beamline::Snapshots<S>) -> impl std::default::Default { it } }
}

fn _Sweep() {
    { fn f(it: &beamline::Sweep) { if let beamline::Sweep { from: _from, to: _to, radius: _radius, .. } = it { let _: &beamline::glam::Vec2 = _from; let _: &beamline::glam::Vec2 = _to; let _: &f32 = _radius; } } }
    { fn f(_from: beamline::glam::Vec2, _to: beamline::glam::Vec2, _radius: f32) -> beamline::Sweep { beamline::Sweep { from: _from, to: _to, radius: _radius } } }
    { fn f(a0: beamline::glam::Vec2, a1: f32) -> beamline::Sweep { <beamline::Sweep>::at(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Sweep, a1: f32) -> beamline::glam::Vec2 { <beamline::Sweep>::center(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Sweep, a1: &beamline::Sweep) -> std::option::Option<f32> { <beamline::Sweep>::hits(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Sweep, a1: beamline::glam::Vec2, a2: beamline::glam::Vec2) -> std::option::Option<f32> { <beamline::Sweep>::hits_segment(a0, a1, a2) } }
    { fn f<'s>(a0: &'s beamline::Sweep) -> (beamline::glam::Vec2, beamline::glam::Vec2) { <beamline::Sweep>::bounds(a0) } }
    { fn f(it: beamline::Sweep) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Sweep) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Sweep) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Sweep) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Sweep) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Sweep) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Sweep) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Sweep) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Sweep) -> impl std::cmp::PartialEq { it } }
}

fn _Timer() {
    { fn f(it: &beamline::Timer) { if let beamline::Timer { .. } = it { } } }
    { const fn f(a0: f32) -> beamline::Timer { <beamline::Timer>::once(a0) } }
    { const fn f(a0: f32) -> beamline::Timer { <beamline::Timer>::repeating(a0) } }
    { fn f<'s>(a0: &'s mut beamline::Timer, a1: f32) -> bool { <beamline::Timer>::tick(a0, a1) } }
    { fn f<'s>(a0: &'s beamline::Timer) -> bool { <beamline::Timer>::is_done(a0) } }
    { fn f<'s>(a0: &'s beamline::Timer) -> f32 { <beamline::Timer>::remaining(a0) } }
    { fn f<'s>(a0: &'s beamline::Timer) -> f32 { <beamline::Timer>::progress(a0) } }
    { fn f<'s>(a0: &'s mut beamline::Timer) { <beamline::Timer>::restart(a0) } }
    { fn f(it: beamline::Timer) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Timer) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Timer) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Timer) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Timer) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Timer) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Timer) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Timer) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Timer) -> impl std::default::Default { it } }
    { fn f(it: beamline::Timer) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Timer) -> impl serde::Serialize { it } }
}

fn _Tween() {
    { fn f<T>(it: &beamline::Tween<T>) { if let beamline::Tween { .. } = it { } } }
    { fn f<T: beamline::Interpolate + std::clone::Clone>(a0: T, a1: T, a2: f32, a3: beamline::Ease) -> beamline::Tween<T> { <beamline::Tween<T>>::new(a0, a1, a2, a3) } }
    { fn f<'s, T: beamline::Interpolate + std::clone::Clone>(a0: &'s mut beamline::Tween<T>, a1: f32) -> bool { <beamline::Tween<T>>::tick(a0, a1) } }
    { fn f<'s, T: beamline::Interpolate + std::clone::Clone>(a0: &'s beamline::Tween<T>) -> T { <beamline::Tween<T>>::value(a0) } }
    { fn f<'s, T: beamline::Interpolate + std::clone::Clone>(a0: &'s beamline::Tween<T>) -> bool { <beamline::Tween<T>>::is_done(a0) } }
    { fn f<'s, T: beamline::Interpolate + std::clone::Clone>(a0: &'s mut beamline::Tween<T>, a1: T) { <beamline::Tween<T>>::go_to(a0, a1) } }
    { fn f<T>(it: beamline::Tween<T>) -> impl std::marker::Send where T: std::marker::Send { it } }
    { fn f<T>(it: beamline::Tween<T>) -> impl std::marker::Sync where T: std::marker::Sync { it } }
    { fn f<T>(it: beamline::Tween<T>) -> impl std::marker::Unpin where T: std::marker::Unpin { it } }
    { fn f<T>(it: beamline::Tween<T>) -> impl std::panic::UnwindSafe where T: std::panic::UnwindSafe { it } }
    { fn f<T>(it: beamline::Tween<T>) -> impl std::panic::RefUnwindSafe where T: std::panic::RefUnwindSafe { it } }
    { fn f<T: std::clone::Clone>(it: beamline::Tween<T>) -> impl std::clone::Clone { it } }
    { fn f<T: std::marker::Copy>(it: beamline::Tween<T>) -> impl std::marker::Copy { it } }
    { fn f<T: std::fmt::Debug>(it: beamline::Tween<T>) -> impl std::fmt::Debug { it } }
    { fn f<T: std::cmp::PartialEq>(it: beamline::Tween<T>) -> impl std::cmp::PartialEq { it } }
    { fn f<T>(it: beamline::Tween<T>) -> impl serde::Serialize where T: serde::Serialize { it } }
}

fn _angle_between() {
    { fn f(a0: f32, a1: f32) -> f32 { beamline::angle_between(a0, a1) } }
}

fn _approach() {
    { fn f<T: beamline::Interpolate>(a0: T, a1: T, a2: f32, a3: f32) -> T { beamline::approach(a0, a1, a2, a3) } }
}

fn _check_writable() {
    { fn f(a0: impl std::convert::AsRef<std::path::Path>) -> std::io::Result<()> { beamline::check_writable(a0) } }
}

fn _distance_to_segment() {
    { fn f(a0: beamline::glam::Vec2, a1: beamline::glam::Vec2, a2: beamline::glam::Vec2) -> f32 { beamline::distance_to_segment(a0, a1, a2) } }
}

fn _state_hash() {
    { fn f(a0: &impl serde::Serialize) -> u64 { beamline::state_hash(a0) } }
}

fn _write_atomically() {
    { fn f(a0: impl std::convert::AsRef<std::path::Path>, a1: &[u8]) -> std::io::Result<()> { beamline::write_atomically(a0, a1) } }
}

fn _FramesInFlight() {
    { fn f(it: &beamline::FramesInFlight) { if let beamline::FramesInFlight::One { .. } = it { } } }
    { fn f() -> beamline::FramesInFlight { beamline::FramesInFlight::One {  } } }
    { fn f(it: &beamline::FramesInFlight) { if let beamline::FramesInFlight::Two { .. } = it { } } }
    { fn f() -> beamline::FramesInFlight { beamline::FramesInFlight::Two {  } } }
    { fn f(it: beamline::FramesInFlight) -> impl std::marker::Send { it } }
    { fn f(it: beamline::FramesInFlight) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::FramesInFlight) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::FramesInFlight) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::FramesInFlight) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::FramesInFlight) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::FramesInFlight) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::FramesInFlight) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::FramesInFlight) -> impl std::default::Default { it } }
    { fn f(it: beamline::FramesInFlight) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::FramesInFlight) -> impl std::cmp::Eq { it } }
}

fn _PresentMode() {
    { fn f(it: &beamline::PresentMode) { if let beamline::PresentMode::Fifo { .. } = it { } } }
    { fn f() -> beamline::PresentMode { beamline::PresentMode::Fifo {  } } }
    { fn f(it: &beamline::PresentMode) { if let beamline::PresentMode::Mailbox { .. } = it { } } }
    { fn f() -> beamline::PresentMode { beamline::PresentMode::Mailbox {  } } }
    { fn f(it: &beamline::PresentMode) { if let beamline::PresentMode::Immediate { .. } = it { } } }
    { fn f() -> beamline::PresentMode { beamline::PresentMode::Immediate {  } } }
    { fn f(it: beamline::PresentMode) -> impl std::marker::Send { it } }
    { fn f(it: beamline::PresentMode) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::PresentMode) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::PresentMode) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::PresentMode) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::PresentMode) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::PresentMode) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::PresentMode) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::PresentMode) -> impl std::default::Default { it } }
    { fn f(it: beamline::PresentMode) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::PresentMode) -> impl std::cmp::Eq { it } }
}

fn _Quality() {
    { fn f(it: &beamline::Quality) { if let beamline::Quality::Low { .. } = it { } } }
    { fn f() -> beamline::Quality { beamline::Quality::Low {  } } }
    { fn f(it: &beamline::Quality) { if let beamline::Quality::Medium { .. } = it { } } }
    { fn f() -> beamline::Quality { beamline::Quality::Medium {  } } }
    { fn f(it: &beamline::Quality) { if let beamline::Quality::High { .. } = it { } } }
    { fn f() -> beamline::Quality { beamline::Quality::High {  } } }
    { fn f(it: beamline::Quality) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Quality) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Quality) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Quality) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Quality) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Quality) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Quality) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Quality) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Quality) -> impl std::default::Default { it } }
    { fn f(it: beamline::Quality) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Quality) -> impl std::cmp::Eq { it } }
    { fn f(it: beamline::Quality) -> impl std::cmp::PartialOrd { it } }
    { fn f(it: beamline::Quality) -> impl std::cmp::Ord { it } }
}

fn _Timeouts() {
    { fn f(it: &beamline::Timeouts) { if let beamline::Timeouts { sync: _sync, acquire: _acquire, wedge: _wedge, rebuild_pause: _rebuild_pause, rebuilds: _rebuilds, shutdown: _shutdown, .. } = it { let _: &std::time::Duration = _sync; let _: &std::time::Duration = _acquire; let _: &std::time::Duration = _wedge; let _: &std::time::Duration = _rebuild_pause; let _: &u32 = _rebuilds; let _: &std::time::Duration = _shutdown; } } }
    { fn f(it: beamline::Timeouts) -> impl std::marker::Send { it } }
    { fn f(it: beamline::Timeouts) -> impl std::marker::Sync { it } }
    { fn f(it: beamline::Timeouts) -> impl std::marker::Unpin { it } }
    { fn f(it: beamline::Timeouts) -> impl std::panic::UnwindSafe { it } }
    { fn f(it: beamline::Timeouts) -> impl std::panic::RefUnwindSafe { it } }
    { fn f(it: beamline::Timeouts) -> impl std::clone::Clone { it } }
    { fn f(it: beamline::Timeouts) -> impl std::marker::Copy { it } }
    { fn f(it: beamline::Timeouts) -> impl std::fmt::Debug { it } }
    { fn f(it: beamline::Timeouts) -> impl std::cmp::PartialEq { it } }
    { fn f(it: beamline::Timeouts) -> impl std::cmp::Eq { it } }
    { fn f(it: beamline::Timeouts) -> impl std::default::Default { it } }
}
