//! Finding Vulkan.

use crate::error::{Error, Result};
use crate::lock::lock;
use ash::vk;
use std::path::PathBuf;
use std::sync::{Mutex, OnceLock};

static REPLACEMENT: Mutex<Option<vk::PFN_vkGetInstanceProcAddr>> = Mutex::new(None);

/// Has every device that is opened from now on reach Vulkan through this `vkGetInstanceProcAddr`,
/// or with `None` through the system's loader again.
///
/// This is how a test puts a stand-in driver beneath the renderer. Games have no use for it.
///
/// # Safety
/// The function behaves as Vulkan specifies, and it and all that it hands out stay valid for the
/// life of the process.
pub unsafe fn replace_loader(get_instance_proc_addr: Option<vk::PFN_vkGetInstanceProcAddr>) {
    *lock(&REPLACEMENT) = get_instance_proc_addr;
}

/// The functions that need no instance.
pub(super) fn entry() -> Result<ash::Entry> {
    // It is never unloaded, because an abandoned thread may still be inside it.
    static SYSTEM: OnceLock<Result<ash::Entry>> = OnceLock::new();
    let Some(get_instance_proc_addr) = *lock(&REPLACEMENT) else {
        return SYSTEM.get_or_init(open_system_loader).clone();
    };
    let functions = ash::StaticFn {
        get_instance_proc_addr,
    };
    // SAFETY: the promise made to `replace_loader`.
    Ok(unsafe { ash::Entry::from_static_fn(functions) })
}

fn open_system_loader() -> Result<ash::Entry> {
    // SAFETY: the Vulkan loader is made to be opened at run time, and the caller keeps it loaded.
    let error = match unsafe { ash::Entry::load() } {
        Ok(entry) => return Ok(entry),
        Err(error) => error,
    };
    if cfg!(target_os = "macos") {
        for folder in macos_folders() {
            // SAFETY: as above.
            if let Ok(entry) = unsafe { ash::Entry::load_from(folder.join("libvulkan.1.dylib")) } {
                return Ok(entry);
            }
        }
    }
    Err(Error::NoLoader(error.to_string()))
}

/// macOS searches none of the places that the loader is installed in: an app's bundle, the SDK's
/// and Homebrew's.
fn macos_folders() -> Vec<PathBuf> {
    let mut folders = Vec::new();
    if let Ok(program) = std::env::current_exe()
        && let Some(beside) = program.parent()
    {
        folders.push(beside.join("../Frameworks"));
    }
    if let Some(sdk) = std::env::var_os("VULKAN_SDK") {
        folders.push(PathBuf::from(sdk).join("lib"));
    }
    folders.push("/usr/local/lib".into());
    folders.push("/opt/homebrew/lib".into());
    folders
}
