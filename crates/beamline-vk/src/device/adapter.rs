//! Choosing a GPU and its queues.

use crate::Error;
use crate::device::instance::{Instance, offers};
use crate::error::{Doing, Result};
use crate::present::surface::Surface;
use ash::{khr, vk};
use std::ffi::CStr;
use std::fmt::Write;

/// A physical device that can do what is needed.
pub(crate) struct Adapter {
    pub(crate) raw: vk::PhysicalDevice,
    pub(crate) name: String,
    pub(crate) properties: vk::PhysicalDeviceProperties,
    pub(crate) graphics_family: u32,
    pub(crate) present_family: u32,
    pub(crate) timestamp_bits: u32,
    /// Whether thin strokes are drawn as wide lines, which is faster only in software.
    pub(crate) draws_lines: bool,
    pub(crate) extensions: Vec<&'static CStr>,
}

impl Adapter {
    /// Whether its Vulkan is a layer over another API, as MoltenVK is over Metal.
    pub(crate) fn is_layered(&self) -> bool {
        self.extensions.contains(&khr::portability_subset::NAME)
    }
}

/// Calls `open` on each suitable GPU, best first, until it succeeds.
pub(crate) fn first_usable<T>(
    instance: &Instance,
    surface: Option<&Surface>,
    wanted: Option<&str>,
    mut open: impl FnMut(Adapter) -> Result<T>,
) -> Result<T> {
    // SAFETY: the instance is alive.
    let devices = match unsafe { instance.raw.enumerate_physical_devices() } {
        Err(vk::Result::ERROR_INITIALIZATION_FAILED) => Vec::new(),
        other => other.doing("listing GPUs")?,
    };
    if devices.is_empty() {
        return Err(Error::NoDriver);
    }
    // SAFETY: the devices come from this instance.
    let properties = devices
        .iter()
        .map(|&device| unsafe { instance.raw.get_physical_device_properties(device) });
    let listed: Vec<_> = properties
        .map(|properties| (name_of(&properties), properties.device_type))
        .collect();
    try_in_order(&listed, wanted, |index| {
        open(inspect(instance, devices[index], surface)?)
    })
}

fn name_of(properties: &vk::PhysicalDeviceProperties) -> String {
    properties
        .device_name_as_c_str()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}

fn try_in_order<T>(
    listed: &[(String, vk::PhysicalDeviceType)],
    wanted: Option<&str>,
    mut open: impl FnMut(usize) -> Result<T>,
) -> Result<T> {
    use vk::PhysicalDeviceType as Type;
    const BEST_FIRST: [Type; 5] = [
        Type::DISCRETE_GPU,
        Type::INTEGRATED_GPU,
        Type::VIRTUAL_GPU,
        Type::OTHER,
        Type::CPU,
    ];
    let mut order: Vec<_> = (0..listed.len()).collect();
    order.sort_by_key(|&index| BEST_FIRST.iter().position(|kind| *kind == listed[index].1));
    // A number past the last index is part of a name, such as 4070.
    let wanted_index = wanted
        .and_then(|wanted| wanted.parse().ok())
        .filter(|&index: &usize| index < listed.len());
    let mut reasons = String::new();
    let mut first_fault = None;
    for index in order {
        let name = &listed[index].0;
        let is_match = |wanted: &&str| match wanted_index {
            Some(wanted_index) => index == wanted_index,
            None => wanted.len() > 1 && name.to_lowercase().contains(&wanted.to_lowercase()),
        };
        let reason = match wanted.filter(|wanted| !is_match(wanted)) {
            Some(wanted) => format!("does not match --gpu {wanted}"),
            None => match open(index) {
                Ok(opened) => return Ok(opened),
                Err(Error::NoUsableGpu(reason)) => reason,
                Err(fault) => {
                    if listed.len() > 1 {
                        log::warn!("cannot use {name}: {fault}");
                    }
                    first_fault.get_or_insert(fault);
                    continue;
                }
            },
        };
        log::debug!("passing over {name}, which {reason}");
        let _ = write!(reasons, "\n  {index}: {name} {reason}");
    }
    Err(first_fault.unwrap_or(Error::NoUsableGpu(reasons)))
}

fn inspect(
    instance: &Instance,
    raw: vk::PhysicalDevice,
    surface: Option<&Surface>,
) -> Result<Adapter> {
    let unsuitable = |reason: &str| Error::NoUsableGpu(reason.to_owned());
    // SAFETY: `raw` comes from this instance.
    let (properties, families, offered) = unsafe {
        (
            instance.raw.get_physical_device_properties(raw),
            instance
                .raw
                .get_physical_device_queue_family_properties(raw),
            instance
                .raw
                .enumerate_device_extension_properties(raw)
                .doing("listing the GPU's extensions")?,
        )
    };
    if properties.api_version < vk::API_VERSION_1_1 {
        return Err(unsuitable("has no Vulkan 1.1; update its driver"));
    }
    let mut abilities = Vec::new();
    for (index, family) in (0..).zip(&families) {
        let presents = match surface {
            Some(surface) => {
                offers(&offered, khr::swapchain::NAME) && surface.accepts(raw, index)?
            }
            None => true,
        };
        abilities.push((
            family.queue_flags.contains(vk::QueueFlags::GRAPHICS),
            presents,
        ));
    }
    let (graphics_family, present_family) = choose_families(&abilities).map_err(unsuitable)?;
    let mut extensions = choose_extensions(&offered, surface.is_some());
    let waiting = [khr::present_id::NAME, khr::present_wait::NAME];
    if surface.is_some()
        && waiting.iter().all(|name| offers(&offered, name))
        && can_wait_for_present(instance, raw)
    {
        extensions.extend(waiting);
    }
    // SAFETY: as above.
    let features = unsafe { instance.raw.get_physical_device_features(raw) };
    // Strict lines are exact rectangles.
    let has_lines = features.wide_lines == vk::TRUE && properties.limits.strict_lines == vk::TRUE;
    Ok(Adapter {
        draws_lines: has_lines && properties.device_type == vk::PhysicalDeviceType::CPU,
        raw,
        name: name_of(&properties),
        properties,
        graphics_family,
        present_family,
        timestamp_bits: families[graphics_family as usize].timestamp_valid_bits,
        extensions,
    })
}

/// Some drivers list the extensions but lack the features.
fn can_wait_for_present(instance: &Instance, device: vk::PhysicalDevice) -> bool {
    let (mut ids, mut waits) = (
        vk::PhysicalDevicePresentIdFeaturesKHR::default(),
        vk::PhysicalDevicePresentWaitFeaturesKHR::default(),
    );
    let mut features = vk::PhysicalDeviceFeatures2::default()
        .push_next(&mut ids)
        .push_next(&mut waits);
    // SAFETY: the device has Vulkan 1.1, and offers both extensions.
    unsafe {
        instance
            .raw
            .get_physical_device_features2(device, &mut features)
    };
    ids.present_id == vk::TRUE && waits.present_wait == vk::TRUE
}

/// From whether each family can draw and present, the two to use: the same one if possible.
fn choose_families(abilities: &[(bool, bool)]) -> Result<(u32, u32), &'static str> {
    let first =
        |test: fn(&(bool, bool)) -> bool| abilities.iter().position(test).map(|index| index as u32);
    if let Some(both) = first(|&(draws, presents)| draws && presents) {
        return Ok((both, both));
    }
    Ok((
        first(|can| can.0).ok_or("cannot draw")?,
        first(|can| can.1).ok_or("cannot present to this window")?,
    ))
}

fn choose_extensions(offered: &[vk::ExtensionProperties], presents: bool) -> Vec<&'static CStr> {
    // The portability subset must be enabled wherever it is offered.
    let wanted = [khr::timeline_semaphore::NAME, khr::portability_subset::NAME];
    wanted
        .into_iter()
        .chain(presents.then_some(khr::swapchain::NAME))
        .filter(|name| offers(offered, name))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use vk::PhysicalDeviceType as Type;

    fn pick(wanted: Option<&str>, cannot_present: &[usize]) -> Result<usize> {
        let listed = [
            ("llvmpipe", Type::CPU),
            ("Iris 2", Type::INTEGRATED_GPU),
            ("Fast 4070", Type::DISCRETE_GPU),
        ];
        try_in_order(
            &listed.map(|(name, kind)| (name.to_owned(), kind)),
            wanted,
            |index| {
                if cannot_present.contains(&index) {
                    Err(Error::NoUsableGpu("cannot present".into()))
                } else {
                    Ok(index)
                }
            },
        )
    }

    #[test]
    fn the_best_gpu_that_can_present_is_used() {
        assert_eq!(
            [&[][..], &[2], &[1, 2]].map(|unable| pick(None, unable).unwrap()),
            [2, 1, 0]
        );
    }

    #[test]
    fn an_override_goes_by_index_or_name_and_never_falls_back() {
        assert_eq!(
            ["0", "IRIS", "2", "4070"].map(|wanted| pick(Some(wanted), &[]).unwrap()),
            [0, 1, 2, 2]
        );
        let message = pick(Some("iris"), &[1]).unwrap_err().to_string();
        assert!(
            message.contains("1: Iris 2 cannot present")
                && message.contains("0: llvmpipe does not match")
        );
        assert!(pick(Some("7"), &[]).is_err());
    }

    #[test]
    fn one_family_is_preferred_to_two() {
        assert_eq!(
            choose_families(&[(true, false), (false, true), (true, true)]),
            Ok((2, 2))
        );
        assert_eq!(choose_families(&[(false, true), (true, false)]), Ok((1, 0)));
        assert_eq!(
            choose_families(&[(true, false)]),
            Err("cannot present to this window")
        );
    }

    #[test]
    fn the_portability_subset_is_enabled_where_offered() {
        let offered = [khr::portability_subset::NAME, khr::swapchain::NAME].map(|name| {
            vk::ExtensionProperties::default()
                .extension_name(name)
                .unwrap()
        });
        assert_eq!(
            choose_extensions(&offered, false),
            [khr::portability_subset::NAME]
        );
        assert_eq!(
            choose_extensions(&offered[1..], true),
            [khr::swapchain::NAME]
        );
    }
}
