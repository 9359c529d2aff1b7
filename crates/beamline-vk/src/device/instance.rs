//! The Vulkan instance.

use super::loader;
use super::validation::Validation;
use crate::error::{Doing, Error, Result};
use ash::{ext, khr, vk};
use raw_window_handle::RawDisplayHandle;
use std::ffi::{CStr, c_char};
use std::sync::Arc;

const VALIDATION_LAYER: &CStr = c"VK_LAYER_KHRONOS_validation";

pub(crate) struct Instance {
    pub(crate) entry: ash::Entry,
    pub(crate) raw: ash::Instance,
    pub(super) has_debug_utils: bool,
    messenger: Option<vk::DebugUtilsMessengerEXT>,
    /// The messenger points into this.
    _validation: Option<Validation>,
}

impl Instance {
    /// An instance that can make surfaces on `display`, if there is one.
    pub(crate) fn new(
        validation: Option<&Validation>,
        display: Option<RawDisplayHandle>,
    ) -> Result<Arc<Self>> {
        let entry = loader::entry()?;
        // SAFETY: a query with no arguments.
        let offered = unsafe { entry.enumerate_instance_extension_properties(None) }
            .doing("listing extensions")?;
        let mut names = optional_extensions(&offered);
        let has_debug_utils = names.contains(&ext::debug_utils::NAME);
        if validation.is_some() {
            names.push(ext::validation_features::NAME);
        }
        let mut extensions: Vec<_> = names.iter().map(|name| name.as_ptr()).collect();
        if let Some(display) = display {
            extensions.extend(surface_extensions(&offered, display)?);
        }

        let listener = validation.filter(|_| has_debug_utils);
        let mut instance = Self {
            raw: create(&entry, &extensions, flags_for(&names), listener)?,
            entry,
            has_debug_utils,
            messenger: None,
            _validation: validation.cloned(),
        };
        if let Some(listener) = listener {
            let api = instance.debug_utils();
            // SAFETY: the extension is enabled, and the instance keeps alive what the callback
            // points to.
            let made = unsafe { api.create_debug_utils_messenger(&listener.messenger(), None) };
            instance.messenger = Some(made.doing("starting validation")?);
        }
        Ok(Arc::new(instance))
    }

    fn debug_utils(&self) -> ext::debug_utils::Instance {
        ext::debug_utils::Instance::new(&self.entry, &self.raw)
    }
}

impl Drop for Instance {
    fn drop(&mut self) {
        if let Some(messenger) = self.messenger {
            let api = self.debug_utils();
            // SAFETY: the messenger is this instance's.
            unsafe { api.destroy_debug_utils_messenger(messenger, None) };
        }
        // SAFETY: every child holds an `Arc` of the instance, so none is left.
        unsafe { self.raw.destroy_instance(None) };
    }
}

pub(super) fn offers(extensions: &[vk::ExtensionProperties], name: &CStr) -> bool {
    extensions
        .iter()
        .any(|extension| extension.extension_name_as_c_str() == Ok(name))
}

/// The extensions to enable where they are offered.
fn optional_extensions(offered: &[vk::ExtensionProperties]) -> Vec<&'static CStr> {
    let mut names = vec![ext::debug_utils::NAME, khr::portability_enumeration::NAME];
    names.retain(|name| offers(offered, name));
    names
}

fn surface_extensions(
    offered: &[vk::ExtensionProperties],
    display: RawDisplayHandle,
) -> Result<&'static [*const c_char]> {
    if !offers(offered, khr::surface::NAME) {
        return Err(Error::NoDriver);
    }
    ash_window::enumerate_required_extensions(display)
        .map_err(|_| Error::UnsupportedWindow(format!("{display:?}")))
}

fn flags_for(extensions: &[&CStr]) -> vk::InstanceCreateFlags {
    if extensions.contains(&khr::portability_enumeration::NAME) {
        // Without this the loader hides MoltenVK.
        vk::InstanceCreateFlags::ENUMERATE_PORTABILITY_KHR
    } else {
        vk::InstanceCreateFlags::empty()
    }
}

fn create(
    entry: &ash::Entry,
    extensions: &[*const c_char],
    flags: vk::InstanceCreateFlags,
    validation: Option<&Validation>,
) -> Result<ash::Instance> {
    let application = vk::ApplicationInfo::default()
        .engine_name(c"beamline")
        .api_version(vk::API_VERSION_1_1);
    let mut info = vk::InstanceCreateInfo::default()
        .flags(flags)
        .application_info(&application)
        .enabled_extension_names(extensions);
    let layers = [VALIDATION_LAYER.as_ptr()];
    let checks = [vk::ValidationFeatureEnableEXT::SYNCHRONIZATION_VALIDATION];
    let mut features = vk::ValidationFeaturesEXT::default().enabled_validation_features(&checks);
    let mut messenger = validation.map(Validation::messenger);
    if let Some(messenger) = &mut messenger {
        // Chained, it also hears the creation and destruction of the instance itself.
        info = info
            .enabled_layer_names(&layers)
            .push_next(&mut features)
            .push_next(messenger);
    }
    // SAFETY: `info` points only to locals and statics.
    match unsafe { entry.create_instance(&info, None) } {
        Err(vk::Result::ERROR_INCOMPATIBLE_DRIVER) => Err(Error::NoDriver),
        Err(vk::Result::ERROR_LAYER_NOT_PRESENT) => Err(Error::NoValidationLayer),
        Err(vk::Result::ERROR_EXTENSION_NOT_PRESENT) => Err(Error::UnsupportedWindow(
            "the driver lacks its surface extension".to_owned(),
        )),
        other => other.doing("starting Vulkan"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn portability_is_enumerated_only_where_offered() {
        let name = khr::portability_enumeration::NAME;
        let extension = vk::ExtensionProperties::default().extension_name(name);
        let enabled = optional_extensions(&[extension.unwrap()]);
        assert_eq!(enabled, [name]);
        assert_eq!(
            flags_for(&enabled),
            vk::InstanceCreateFlags::ENUMERATE_PORTABILITY_KHR
        );

        let enabled = optional_extensions(&[]);
        assert!(enabled.is_empty());
        assert_eq!(flags_for(&enabled), vk::InstanceCreateFlags::empty());
    }
}
