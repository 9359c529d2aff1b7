//! The presentation policy: from what a surface offers to the swapchain to ask for. No Vulkan call
//! is made here.

use crate::error::Result;
use crate::{Error, PresentMode};
use ash::vk;
use glam::{UVec2, uvec2};

/// What a surface supports.
pub(crate) struct Offer {
    pub(crate) capabilities: vk::SurfaceCapabilitiesKHR,
    pub(crate) formats: Vec<vk::SurfaceFormatKHR>,
    pub(crate) modes: Vec<vk::PresentModeKHR>,
    pub(crate) is_layered: bool,
}

/// The swapchain to ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Plan {
    pub(crate) mode: PresentMode,
    pub(crate) images: u32,
    pub(crate) size: UVec2,
    pub(crate) format: vk::Format,
    pub(crate) transform: vk::SurfaceTransformFlagsKHR,
    pub(crate) alpha: vk::CompositeAlphaFlagsKHR,
}

/// Best first. The shader dithers in encoded values, so formats that store its output unchanged are
/// cheapest.
const FORMATS: [vk::Format; 9] = [
    vk::Format::B8G8R8A8_UNORM,
    vk::Format::R8G8B8A8_UNORM,
    vk::Format::A8B8G8R8_UNORM_PACK32,
    vk::Format::B8G8R8A8_SRGB,
    vk::Format::R8G8B8A8_SRGB,
    vk::Format::A8B8G8R8_SRGB_PACK32,
    vk::Format::A2B10G10R10_UNORM_PACK32,
    vk::Format::A2R10G10B10_UNORM_PACK32,
    vk::Format::R5G6B5_UNORM_PACK16,
];

/// Whether writing to this format applies the sRGB curve.
pub(crate) fn encodes_srgb(format: vk::Format) -> bool {
    matches!(
        format,
        vk::Format::B8G8R8A8_SRGB | vk::Format::R8G8B8A8_SRGB | vk::Format::A8B8G8R8_SRGB_PACK32
    )
}

impl PresentMode {
    pub(crate) fn raw(self) -> vk::PresentModeKHR {
        match self {
            Self::Fifo => vk::PresentModeKHR::FIFO,
            Self::Mailbox => vk::PresentModeKHR::MAILBOX,
            Self::Immediate => vk::PresentModeKHR::IMMEDIATE,
        }
    }
}

/// The swapchain for a window of `window` pixels, or `None` while it has no area.
pub(crate) fn plan(offer: &Offer, wanted: PresentMode, window: UVec2) -> Result<Option<Plan>> {
    let limits = &offer.capabilities;
    let of = |extent: vk::Extent2D| uvec2(extent.width, extent.height);
    let size = match of(limits.current_extent) {
        UVec2::MAX => window
            .max(of(limits.min_image_extent))
            .min(of(limits.max_image_extent)),
        fixed => fixed,
    };
    if size.min(window).min_element() == 0 {
        return Ok(None);
    }
    // Every surface has FIFO.
    let mode = if offer.modes.contains(&wanted.raw()) {
        wanted
    } else {
        PresentMode::Fifo
    };
    let images = match mode {
        // With two, Metal stalls in fullscreen.
        _ if offer.is_layered => limits.min_image_count.max(3),
        // Each image beyond the minimum is one more frame waiting in the queue: more latency, and
        // worse pacing.
        PresentMode::Fifo | PresentMode::Immediate => limits.min_image_count,
        // One on show, one waiting and one to draw on; with fewer, mailbox blocks as FIFO does.
        PresentMode::Mailbox => limits.min_image_count.max(3),
    };
    let is_offered = |format: &vk::Format| {
        offer.formats.contains(&vk::SurfaceFormatKHR {
            format: *format,
            color_space: vk::ColorSpaceKHR::SRGB_NONLINEAR,
        })
    };
    let format = FORMATS.into_iter().find(is_offered);
    let identity = vk::SurfaceTransformFlagsKHR::IDENTITY;
    // The lowest bit is OPAQUE. The others look the same, since the picture's alpha is 1.
    let alpha = limits.supported_composite_alpha.as_raw();
    Ok(Some(Plan {
        mode,
        images: if limits.max_image_count == 0 {
            images
        } else {
            images.min(limits.max_image_count)
        },
        size,
        format: format
            .ok_or_else(|| Error::NoUsableGpu("offers this window no sRGB format".to_owned()))?,
        transform: if limits.supported_transforms.contains(identity) {
            identity
        } else {
            limits.current_transform
        },
        alpha: vk::CompositeAlphaFlagsKHR::from_raw(alpha & alpha.wrapping_neg()),
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::memory::image::extent;
    use PresentMode::{Fifo, Immediate, Mailbox};

    const WINDOW: UVec2 = uvec2(800, 600);

    fn offer(min_image_count: u32, max_image_count: u32, modes: &[PresentMode]) -> Offer {
        let capabilities = vk::SurfaceCapabilitiesKHR {
            min_image_count,
            max_image_count,
            current_extent: extent(WINDOW),
            min_image_extent: extent(uvec2(16, 16)),
            max_image_extent: extent(uvec2(4096, 2048)),
            supported_composite_alpha: vk::CompositeAlphaFlagsKHR::PRE_MULTIPLIED
                | vk::CompositeAlphaFlagsKHR::INHERIT,
            ..Default::default()
        };
        let formats = [vk::Format::R8G8B8A8_SRGB, vk::Format::R8G8B8A8_UNORM];
        let formats = formats
            .map(|format| vk::SurfaceFormatKHR::default().format(format))
            .to_vec();
        Offer {
            is_layered: false,
            capabilities,
            formats,
            modes: modes.iter().map(|mode| mode.raw()).collect(),
        }
    }

    fn chosen(offer: &Offer, wanted: PresentMode) -> (PresentMode, u32) {
        let plan = plan(offer, wanted, WINDOW).unwrap().unwrap();
        (plan.mode, plan.images)
    }

    #[test]
    fn fifo_is_the_default_and_takes_exactly_the_minimum() {
        for minimum in 1..=8 {
            for maximum in [0, minimum, 16] {
                let offer = offer(minimum, maximum, &[Mailbox, Immediate, Fifo]);
                assert_eq!(chosen(&offer, PresentMode::default()), (Fifo, minimum));
            }
        }
    }

    #[test]
    fn another_mode_is_used_only_if_offered() {
        assert_eq!(
            chosen(&offer(2, 0, &[Fifo, Mailbox]), Mailbox),
            (Mailbox, 3)
        );
        assert_eq!(
            chosen(&offer(2, 2, &[Fifo, Mailbox]), Mailbox),
            (Mailbox, 2)
        );
        assert_eq!(
            chosen(&offer(2, 0, &[Fifo, Immediate]), Immediate),
            (Immediate, 2)
        );
        assert_eq!(chosen(&offer(2, 0, &[Fifo, Immediate]), Mailbox), (Fifo, 2));
    }

    #[test]
    fn the_surface_sets_the_size_unless_it_leaves_that_to_the_window() {
        let size = |current, window| {
            let mut offer = offer(2, 0, &[Fifo]);
            offer.capabilities.current_extent = extent(current);
            plan(&offer, Fifo, window).unwrap().map(|plan| plan.size)
        };
        assert_eq!(size(uvec2(640, 480), WINDOW), Some(uvec2(640, 480)));
        assert_eq!(size(UVec2::MAX, WINDOW), Some(WINDOW));
        assert_eq!(size(UVec2::MAX, uvec2(9000, 1)), Some(uvec2(4096, 16)));
        assert_eq!(size(UVec2::MAX, uvec2(800, 0)), None);
        assert_eq!(size(UVec2::ZERO, WINDOW), None);
    }

    #[test]
    fn format_and_alpha_come_from_the_offer() {
        let mut offer = offer(2, 0, &[Fifo]);
        let first = plan(&offer, Fifo, WINDOW).unwrap().unwrap();
        assert_eq!(
            (first.format, first.alpha),
            (
                vk::Format::R8G8B8A8_UNORM,
                vk::CompositeAlphaFlagsKHR::PRE_MULTIPLIED
            )
        );
        offer.formats.pop();
        assert_eq!(
            plan(&offer, Fifo, WINDOW).unwrap().unwrap().format,
            vk::Format::R8G8B8A8_SRGB
        );
        offer.formats[0].color_space = vk::ColorSpaceKHR::HDR10_ST2084_EXT;
        assert!(plan(&offer, Fifo, WINDOW).is_err());
    }
}
