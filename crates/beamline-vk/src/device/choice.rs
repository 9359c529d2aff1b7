//! Choosing a GPU: the one that the player named, or else the best that works.

use super::adapter::{Adapter, PresentSupport, name_of};
use super::instance::Instance;
use crate::error::{Doing, Error, Result};
use ash::vk::{self, PhysicalDeviceType as Type};

const BEST_FIRST: [Type; 5] = [
    Type::DISCRETE_GPU,
    Type::INTEGRATED_GPU,
    Type::VIRTUAL_GPU,
    Type::OTHER,
    Type::CPU,
];

/// A GPU as the instance lists it.
struct Listed {
    name: String,
    kind: Type,
}

/// Calls `open` on each suitable GPU, best first, until it succeeds.
pub(crate) fn first_usable<T>(
    instance: &Instance,
    surface: Option<&dyn PresentSupport>,
    wanted: Option<&str>,
    mut open: impl FnMut(Adapter) -> Result<T>,
) -> Result<T> {
    // SAFETY: the instance is alive.
    let gpus = match unsafe { instance.raw.enumerate_physical_devices() } {
        Err(vk::Result::ERROR_INITIALIZATION_FAILED) => Vec::new(),
        other => other.doing("listing GPUs")?,
    };
    if gpus.is_empty() {
        return Err(Error::NoDriver);
    }
    let mut listed = Vec::new();
    for &gpu in &gpus {
        // SAFETY: the GPU comes from this instance.
        let properties = unsafe { instance.raw.get_physical_device_properties(gpu) };
        listed.push(Listed {
            name: name_of(&properties),
            kind: properties.device_type,
        });
    }
    try_in_order(&listed, wanted, |index| {
        open(Adapter::inspect(instance, gpus[index], surface)?)
    })
}

/// A GPU that is unsuitable answers [`Error::NoUsableGpu`] with its reason. If none works, the
/// first other error is given, or else all the reasons.
fn try_in_order<T>(
    listed: &[Listed],
    wanted: Option<&str>,
    mut open: impl FnMut(usize) -> Result<T>,
) -> Result<T> {
    let rank = |gpu: &Listed| BEST_FIRST.iter().position(|kind| *kind == gpu.kind);
    let mut order: Vec<_> = (0..listed.len()).collect();
    order.sort_by_key(|&index| rank(&listed[index]));

    let mut reasons = String::new();
    let mut first_fault = None;
    for index in order {
        let name = &listed[index].name;
        let opened = match wanted {
            Some(wanted) if !is_match(listed, index, wanted) => {
                Err(Error::NoUsableGpu(format!("does not match --gpu {wanted}")))
            }
            _ => open(index),
        };
        match opened {
            Ok(opened) => return Ok(opened),
            Err(Error::NoUsableGpu(reason)) => {
                log::debug!("passing over {name}, which {reason}");
                reasons += &format!("\n  {index}: {name} {reason}");
            }
            Err(fault) => {
                if listed.len() > 1 {
                    log::warn!("cannot use {name}: {fault}");
                }
                first_fault.get_or_insert(fault);
            }
        }
    }
    Err(first_fault.unwrap_or(Error::NoUsableGpu(reasons)))
}

/// Whether `wanted` is this GPU's index or a part of its name.
fn is_match(listed: &[Listed], index: usize, wanted: &str) -> bool {
    match wanted.parse::<usize>() {
        Ok(number) if number < listed.len() => number == index,
        // A number past the last index is part of a name, such as 4070.
        _ => {
            let name = listed[index].name.to_lowercase();
            wanted.len() > 1 && name.contains(&wanted.to_lowercase())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pick(wanted: Option<&str>, cannot_present: &[usize]) -> Result<usize> {
        let gpu = |name: &str, kind| Listed {
            name: name.to_owned(),
            kind,
        };
        let listed = [
            gpu("llvmpipe", Type::CPU),
            gpu("Iris 2", Type::INTEGRATED_GPU),
            gpu("Fast 4070", Type::DISCRETE_GPU),
        ];
        try_in_order(&listed, wanted, |index| {
            if cannot_present.contains(&index) {
                return Err(Error::NoUsableGpu("cannot present".into()));
            }
            Ok(index)
        })
    }

    #[test]
    fn the_best_gpu_that_can_present_is_used() {
        assert_eq!(pick(None, &[]).unwrap(), 2);
        assert_eq!(pick(None, &[2]).unwrap(), 1);
        assert_eq!(pick(None, &[1, 2]).unwrap(), 0);
    }

    #[test]
    fn an_override_goes_by_index_or_name_and_never_falls_back() {
        for (wanted, index) in [("0", 0), ("IRIS", 1), ("2", 2), ("4070", 2)] {
            assert_eq!(pick(Some(wanted), &[]).unwrap(), index);
        }
        let message = pick(Some("iris"), &[1]).unwrap_err().to_string();
        assert!(message.contains("1: Iris 2 cannot present"));
        assert!(message.contains("0: llvmpipe does not match"));
        assert!(pick(Some("7"), &[]).is_err());
    }
}
