//! What a hook and an imitated extension are.

use crate::quirks::Quirks;
use crate::real::Untyped;
use ash::vk;
use std::ffi::CStr;

/// A function that the renderer is given in place of the real one.
pub(crate) struct Hook {
    pub(crate) name: &'static str,
    pub(crate) function: Untyped,
}

/// Makes a [`Hook`], as in `hook!(PFN_vkQueueSubmit, submit)`. The function must be of that type.
macro_rules! hook {
    ($type:ident, $function:expr) => {{
        let typed: ash::vk::$type = $function;
        $crate::hook::Hook {
            name: $crate::real::name_of(stringify!($type)),
            // SAFETY: whoever asks for it by this name casts it back to this type.
            function: unsafe {
                std::mem::transmute::<ash::vk::$type, $crate::real::Untyped>(typed)
            },
        }
    }};
}
pub(crate) use hook;

/// A device extension that the stand-in makes up. The real driver never hears of it.
pub(crate) struct Imitation {
    pub(crate) name: &'static CStr,
    pub(crate) is_offered: fn(&Quirks) -> bool,
    /// The structure that reports and enables its one feature, if it has one.
    pub(crate) feature: Option<vk::StructureType>,
    /// Its functions, which have no real ones behind them.
    pub(crate) hooks: &'static [Hook],
}
