//! Choosing a GPU: the one that the player named, or else the best that works.
//!
//! A GPU that is being reset fails, or is not listed, for a few seconds. The next best is often a
//! software one, so it is not taken until the caller has run out of patience.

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

/// Which GPUs may be opened.
#[derive(Clone, Copy, Default)]
pub(crate) struct Choice<'a> {
    /// What the player asked for: an index or a part of a name.
    pub(crate) wanted: Option<&'a str>,
    /// The name of the one that was in use.
    pub(crate) last: Option<&'a str>,
    /// Whether to fail, so as to be tried again, rather than pass over a GPU that may yet work.
    pub(crate) is_patient: bool,
}

/// Calls `open` on each suitable GPU, best first, until it succeeds.
pub(crate) fn first_usable<T>(
    instance: &Instance,
    surface: Option<&dyn PresentSupport>,
    choice: Choice,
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
    try_in_order(&listed, choice, |index| {
        open(Adapter::inspect(instance, gpus[index], surface)?)
    })
}

/// A GPU that is unsuitable answers [`Error::NoUsableGpu`] with its reason. If none works, the
/// first other error is given, or else all the reasons.
fn try_in_order<T>(
    listed: &[Listed],
    choice: Choice,
    mut open: impl FnMut(usize) -> Result<T>,
) -> Result<T> {
    let rank = |gpu: &Listed| BEST_FIRST.iter().position(|kind| *kind == gpu.kind);
    let mut order: Vec<_> = (0..listed.len()).collect();
    order.sort_by_key(|&index| rank(&listed[index]));

    let mut wanted = choice.wanted;
    // The player's choice is kept by name, since an index means another GPU while one is missing.
    if let Some(last) = choice.last
        && (choice.is_patient || wanted.is_some())
    {
        let is_chosen = |index: usize| wanted.is_some_and(|wanted| is_match(listed, index, wanted));
        order.retain(|&index| listed[index].name == last);
        order.sort_by_key(|&index| !is_chosen(index));
        wanted = None;
        if order.is_empty() {
            return Err(Error::DeviceLost("looking for it again"));
        }
    }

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
            Err(Error::Cancelled) => return Err(Error::Cancelled),
            Err(fault) if choice.is_patient && fault.may_pass() => return Err(fault),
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

    const GPUS: [(&str, Type); 3] = [
        ("llvmpipe", Type::CPU),
        ("Iris 2", Type::INTEGRATED_GPU),
        ("Fast 4070", Type::DISCRETE_GPU),
    ];

    fn listed(gpus: &[(&str, Type)]) -> Vec<Listed> {
        let gpu = |&(name, kind): &(&str, Type)| Listed {
            name: name.to_owned(),
            kind,
        };
        gpus.iter().map(gpu).collect()
    }

    fn pick(wanted: Option<&str>, cannot_present: &[usize]) -> Result<usize> {
        let choice = Choice {
            wanted,
            ..Choice::default()
        };
        try_in_order(&listed(&GPUS), choice, |index| {
            if cannot_present.contains(&index) {
                return Err(Error::NoUsableGpu("cannot present".into()));
            }
            Ok(index)
        })
    }

    #[test]
    fn a_fault_that_may_pass_is_waited_out_and_one_that_cannot_is_not() {
        let with_fault = |is_patient, fault: Error| {
            let choice = Choice {
                is_patient,
                ..Choice::default()
            };
            let open = |index| {
                if index == 2 {
                    Err(fault.clone())
                } else {
                    Ok(index)
                }
            };
            try_in_order(&listed(&GPUS), choice, open).ok()
        };
        assert_eq!(with_fault(true, Error::OutOfDate("testing")), None);
        assert_eq!(with_fault(false, Error::OutOfDate("testing")), Some(1));
        let broken = Err::<(), _>(vk::Result::ERROR_INITIALIZATION_FAILED);
        assert_eq!(
            with_fault(true, broken.doing("testing").unwrap_err()),
            Some(1)
        );
    }

    #[test]
    fn a_missing_gpu_is_waited_for_and_its_index_is_not_given_to_another() {
        let without_iris = listed(&[GPUS[0], GPUS[2]]);
        let reopen = |wanted, is_patient| {
            let choice = Choice {
                wanted,
                last: Some("Iris 2"),
                is_patient,
            };
            try_in_order(&without_iris, choice, Ok).ok()
        };
        assert_eq!(reopen(None, true), None);
        assert_eq!(reopen(None, false), Some(1));
        assert_eq!(reopen(Some("1"), false), None);
    }

    #[test]
    fn of_two_gpus_with_one_name_the_chosen_one_is_opened_again() {
        let choice = Choice {
            wanted: Some("1"),
            last: Some("Fast 4070"),
            is_patient: true,
        };
        assert_eq!(try_in_order(&listed(&[GPUS[2]; 2]), choice, Ok).unwrap(), 1);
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
