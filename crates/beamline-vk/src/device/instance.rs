//! Loading Vulkan and creating the instance.

use crate::device::loader;
use crate::error::{Doing, Result};
use crate::{Config, Error, Validation, WindowTarget};
use ash::{ext, khr, vk};
use std::ffi::CStr;
use std::sync::Arc;

const VALIDATION_LAYER: &CStr = c"VK_LAYER_KHRONOS_validation";

pub(crate) struct Instance {
    pub(crate) entry: ash::Entry,
    pub(crate) raw: ash::Instance,
    pub(crate) has_debug_utils: bool,
    messenger: vk::DebugUtilsMessengerEXT,
    /// The messenger points into this.
    _validation: Option<Validation>,
}

pub(crate) fn offers(extensions: &[vk::ExtensionProperties], name: &CStr) -> bool {
    extensions
        .iter()
        .any(|extension| extension.extension_name_as_c_str() == Ok(name))
}

/// The extensions to enable where they are offered, and the flags that go with them.
fn optional_extensions(
    offered: &[vk::ExtensionProperties],
) -> (Vec<&'static CStr>, vk::InstanceCreateFlags) {
    let mut names = vec![ext::debug_utils::NAME, khr::portability_enumeration::NAME];
    names.retain(|name| offers(offered, name));
    // Without this flag the loader hides MoltenVK.
    let portable = names.contains(&khr::portability_enumeration::NAME);
    (
        names,
        if portable {
            vk::InstanceCreateFlags::ENUMERATE_PORTABILITY_KHR
        } else {
            Default::default()
        },
    )
}

impl Instance {
    pub(crate) fn new(config: &Config, window: Option<&WindowTarget>) -> Result<Arc<Self>> {
        let entry = loader::entry()?;
        // SAFETY: a query with no arguments.
        let offered = unsafe { entry.enumerate_instance_extension_properties(None) }
            .doing("listing extensions")?;
        let (mut names, flags) = optional_extensions(&offered);
        let has_debug_utils = names.contains(&ext::debug_utils::NAME);
        if config.validation.is_some() {
            names.push(ext::validation_features::NAME);
        }
        let mut extensions: Vec<_> = names.iter().map(|name| name.as_ptr()).collect();
        if let Some(window) = window {
            if !offers(&offered, khr::surface::NAME) {
                return Err(Error::NoDriver);
            }
            extensions.extend(window.required_extensions()?);
        }

        let application = vk::ApplicationInfo::default()
            .engine_name(c"beamline")
            .api_version(vk::API_VERSION_1_1);
        let mut info = vk::InstanceCreateInfo::default()
            .flags(flags)
            .application_info(&application)
            .enabled_extension_names(&extensions);
        let layers = [VALIDATION_LAYER.as_ptr()];
        let mut features = vk::ValidationFeaturesEXT::default().enabled_validation_features(&[
            vk::ValidationFeatureEnableEXT::SYNCHRONIZATION_VALIDATION,
        ]);
        let messenger_info = config
            .validation
            .as_ref()
            .filter(|_| has_debug_utils)
            .map(Validation::messenger);
        let mut chained = messenger_info;
        if let Some(chained) = &mut chained {
            // Chained, it also hears the creation and destruction of the instance itself.
            info = info
                .enabled_layer_names(&layers)
                .push_next(&mut features)
                .push_next(chained);
        }
        // SAFETY: `info` points only to locals and statics.
        let raw = match unsafe { entry.create_instance(&info, None) } {
            Err(vk::Result::ERROR_INCOMPATIBLE_DRIVER) => return Err(Error::NoDriver),
            Err(vk::Result::ERROR_LAYER_NOT_PRESENT) => return Err(Error::NoValidationLayer),
            Err(vk::Result::ERROR_EXTENSION_NOT_PRESENT) => {
                return Err(Error::UnsupportedWindow(
                    "the driver lacks its surface extension".to_owned(),
                ));
            }
            other => other.doing("starting Vulkan")?,
        };
        let messenger = vk::DebugUtilsMessengerEXT::null();
        let mut instance = Self {
            entry,
            raw,
            has_debug_utils,
            messenger,
            _validation: config.validation.clone(),
        };
        if let Some(info) = messenger_info {
            // SAFETY: the extension is enabled, and the instance keeps alive what the callback
            // points to.
            let messenger = unsafe {
                instance
                    .debug_utils()
                    .create_debug_utils_messenger(&info, None)
            };
            instance.messenger = messenger.doing("starting validation")?;
        }
        Ok(Arc::new(instance))
    }

    fn debug_utils(&self) -> ext::debug_utils::Instance {
        ext::debug_utils::Instance::new(&self.entry, &self.raw)
    }
}

impl Drop for Instance {
    fn drop(&mut self) {
        // SAFETY: every child holds an `Arc` of the instance, so none is left.
        unsafe {
            if self.messenger != vk::DebugUtilsMessengerEXT::null() {
                self.debug_utils()
                    .destroy_debug_utils_messenger(self.messenger, None);
            }
            self.raw.destroy_instance(None);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn portability_is_enumerated_only_where_offered() {
        let offered = [vk::ExtensionProperties::default()
            .extension_name(khr::portability_enumeration::NAME)
            .unwrap()];
        let expected = (
            vec![khr::portability_enumeration::NAME],
            vk::InstanceCreateFlags::ENUMERATE_PORTABILITY_KHR,
        );
        assert_eq!(optional_extensions(&offered), expected);
        assert_eq!(
            optional_extensions(&[]),
            (vec![], vk::InstanceCreateFlags::empty())
        );
    }
}
