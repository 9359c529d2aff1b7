//! The real loader, and the functions that it has handed out.

use ash::vk;
use std::collections::BTreeMap;
use std::sync::{LazyLock, Mutex};

/// Gives the real loader's path, in a process where the usual name leads to the stand-in.
pub(crate) const LOADER_VARIABLE: &str = "BEAMLINE_REAL_LOADER";

/// A Vulkan function of any type.
pub(crate) type Untyped = unsafe extern "system" fn();

/// The latest answer for each name. All instances share them, so either all of them use validation
/// or none does.
static FUNCTIONS: Mutex<BTreeMap<String, Untyped>> = Mutex::new(BTreeMap::new());

/// Opens the real loader, and gives its way in.
pub(crate) fn loader() -> vk::PFN_vkGetInstanceProcAddr {
    static LOADER: LazyLock<ash::Entry> = LazyLock::new(|| {
        // SAFETY: the Vulkan loader is made to be opened at run time, and is never unloaded.
        let opened = unsafe {
            match std::env::var_os(LOADER_VARIABLE) {
                Some(path) => ash::Entry::load_from(path),
                None => ash::Entry::load(),
            }
        };
        opened.expect("install the Vulkan loader, or run tools/test, which does")
    });
    LOADER.static_fn().get_instance_proc_addr
}

pub(crate) fn remember(name: &str, function: Untyped) {
    FUNCTIONS.lock().unwrap().insert(name.to_owned(), function);
}

/// A function that the renderer has asked for.
pub(crate) fn find(name: &str) -> Untyped {
    FUNCTIONS.lock().unwrap()[name]
}

/// The name of a function, from that of ash's type for it.
pub(crate) const fn name_of(type_name: &'static str) -> &'static str {
    type_name.split_at("PFN_".len()).1
}

/// The real function of one of ash's types, as in `real!(PFN_vkQueueSubmit)(queue, ..)`. A name
/// follows where it is not the type's own.
macro_rules! real {
    ($type:ident) => {
        real!($type, $crate::real::name_of(stringify!($type)))
    };
    ($type:ident, $name:expr) => {
        std::mem::transmute::<$crate::real::Untyped, ash::vk::$type>($crate::real::find($name))
    };
}
pub(crate) use real;
