//! A stand-in Vulkan driver for tests, which fails and differs to order.
//!
//! It takes the place of the loader's `vkGetInstanceProcAddr`, and hands out a hook for each
//! function that it has an interest in. A hook asks whether a [`Fault`] is due, applies the
//! [`Quirks`], and calls the real loader. So the renderer runs unchanged above it, and the
//! validation layer still runs beneath it.
//!
//! A test whose renderer is in its own process holds a [`Driver`]. One that starts a program gives
//! it [`ChildFaults`]. Either fails the test if the stand-in was never reached.
//!
//! | To add | Change |
//! |---|---|
//! | A fault | `Fault`, its `ALL`, and the possible faults of each hook that can have it |
//! | A quirk | `Quirks`, and the hooks that it changes |
//! | A hook | The `HOOKS` of the file in `hooks` that it belongs to |
//! | An imitated extension | A file like `hooks/present_wait.rs`, listed in `IMITATIONS` |
#![allow(unsafe_code, reason = "it implements Vulkan's C interface")]
#![allow(
    clippy::unwrap_used,
    clippy::expect_used,
    reason = "this is test code: a panic is how it reports"
)]

mod batch;
mod child;
mod device;
mod display;
mod driver;
mod entry;
mod fault;
mod hook;
mod hooks;
mod quirks;
mod raw;
mod real;
mod state;

pub use child::ChildFaults;
pub use display::Display;
pub use driver::Driver;
pub use fault::{Fault, Fired};
pub use quirks::Quirks;
