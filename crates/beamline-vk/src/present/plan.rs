//! The presentation policy: from what a surface offers to the swapchain to ask for. No Vulkan call
//! is made here.

use crate::config::PresentMode;
use crate::error::{Error, Result};
use ash::vk;
use glam::{UVec2, uvec2};

/// What a surface supports.
pub(super) struct Offer {
    pub(super) capabilities: vk::SurfaceCapabilitiesKHR,
    pub(super) formats: Vec<vk::SurfaceFormatKHR>,
    pub(super) modes: Vec<vk::PresentModeKHR>,
    pub(super) is_layered: bool,
}

/// What is wanted of a swapchain, if the surface has it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Wishes {
    pub(crate) mode: PresentMode,
    /// Asked for only where it is needed, since it can turn a GPU's compression off.
    pub(crate) takes_pixels: bool,
}

/// The swapchain to ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Plan {
    pub(super) mode: PresentMode,
    pub(super) images: u32,
    pub(super) size: UVec2,
    pub(super) format: vk::Format,
    pub(super) transform: vk::SurfaceTransformFlagsKHR,
    pub(super) alpha: vk::CompositeAlphaFlagsKHR,
    /// Whether pixels can be copied into its images.
    pub(super) takes_pixels: bool,
}

/// A surface may allow one. But an image is given back only when another has taken its place on
/// show, so a second acquire would then wait for good.
const FEWEST_IMAGES: u32 = 2;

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

fn has_byte_channels(format: vk::Format) -> bool {
    let is_rgba = matches!(
        format,
        vk::Format::R8G8B8A8_UNORM | vk::Format::R8G8B8A8_SRGB
    );
    is_rgba || is_bgra(format)
}

pub(crate) fn is_bgra(format: vk::Format) -> bool {
    matches!(
        format,
        vk::Format::B8G8R8A8_UNORM | vk::Format::B8G8R8A8_SRGB
    )
}

pub(super) fn raw_mode(mode: PresentMode) -> vk::PresentModeKHR {
    match mode {
        PresentMode::Fifo => vk::PresentModeKHR::FIFO,
        PresentMode::Mailbox => vk::PresentModeKHR::MAILBOX,
        PresentMode::Immediate => vk::PresentModeKHR::IMMEDIATE,
    }
}

/// The swapchain for a window of this size, or `None` while it has no area.
pub(super) fn plan(offer: &Offer, wishes: Wishes, window_size: UVec2) -> Result<Option<Plan>> {
    let size = offer.size(window_size);
    if size.min(window_size).min_element() == 0 {
        return Ok(None);
    }
    let Some(format) = offer.best_format() else {
        let reason = "offers this window no sRGB format";
        return Err(Error::NoUsableGpu(reason.to_owned()));
    };
    let mode = offer.mode(wishes.mode);
    let usages = offer.capabilities.supported_usage_flags;
    Ok(Some(Plan {
        mode,
        images: offer.image_count(mode),
        size,
        format,
        transform: offer.transform(),
        alpha: offer.alpha(),
        takes_pixels: wishes.takes_pixels
            && usages.contains(vk::ImageUsageFlags::TRANSFER_DST)
            && has_byte_channels(format),
    }))
}

impl Offer {
    fn size(&self, window_size: UVec2) -> UVec2 {
        let limits = &self.capabilities;
        let size_of = |extent: vk::Extent2D| uvec2(extent.width, extent.height);
        match size_of(limits.current_extent) {
            // The surface leaves it to the swapchain.
            UVec2::MAX => window_size
                .max(size_of(limits.min_image_extent))
                .min(size_of(limits.max_image_extent)),
            fixed => fixed,
        }
    }

    fn best_format(&self) -> Option<vk::Format> {
        FORMATS.into_iter().find(|&format| {
            self.formats.contains(&vk::SurfaceFormatKHR {
                format,
                color_space: vk::ColorSpaceKHR::SRGB_NONLINEAR,
            })
        })
    }

    fn mode(&self, wanted: PresentMode) -> PresentMode {
        if self.modes.contains(&raw_mode(wanted)) {
            wanted
        } else {
            // Every surface has it.
            PresentMode::Fifo
        }
    }

    fn image_count(&self, mode: PresentMode) -> u32 {
        let fewest = self.capabilities.min_image_count.max(FEWEST_IMAGES);
        let wanted = match mode {
            // With two, Metal stalls in fullscreen.
            _ if self.is_layered => fewest.max(3),
            // Each image beyond the minimum is one more frame waiting in the queue: more latency,
            // and worse pacing.
            PresentMode::Fifo | PresentMode::Immediate => fewest,
            // One on show, one waiting and one to draw on; with fewer, mailbox blocks as FIFO does.
            PresentMode::Mailbox => fewest.max(3),
        };
        match self.capabilities.max_image_count {
            // There is no limit.
            0 => wanted,
            most => wanted.min(most),
        }
    }

    fn transform(&self) -> vk::SurfaceTransformFlagsKHR {
        let identity = vk::SurfaceTransformFlagsKHR::IDENTITY;
        if self.capabilities.supported_transforms.contains(identity) {
            identity
        } else {
            self.capabilities.current_transform
        }
    }

    /// Opaque if possible, which is the lowest bit. The others look the same, since the picture's
    /// alpha is 1.
    fn alpha(&self) -> vk::CompositeAlphaFlagsKHR {
        let supported = self.capabilities.supported_composite_alpha.as_raw();
        let lowest_bit = supported & supported.wrapping_neg();
        vk::CompositeAlphaFlagsKHR::from_raw(lowest_bit)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::memory::extent;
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
            modes: modes.iter().copied().map(raw_mode).collect(),
        }
    }

    fn chosen(offer: &Offer, wanted: PresentMode) -> (PresentMode, u32) {
        let plan = plan(
            offer,
            Wishes {
                mode: wanted,
                takes_pixels: false,
            },
            WINDOW,
        )
        .unwrap()
        .unwrap();
        (plan.mode, plan.images)
    }

    #[test]
    fn fifo_is_the_default_and_takes_exactly_the_minimum() {
        for minimum in 2..=8 {
            for maximum in [0, minimum, 16] {
                let offer = offer(minimum, maximum, &[Mailbox, Immediate, Fifo]);
                assert_eq!(chosen(&offer, PresentMode::default()), (Fifo, minimum));
            }
        }
    }

    #[test]
    fn a_minimum_of_one_is_taken_as_two_unless_that_is_the_maximum_too() {
        for mode in [Fifo, Immediate] {
            assert_eq!(chosen(&offer(1, 0, &[Fifo, Immediate]), mode), (mode, 2));
        }
        assert_eq!(chosen(&offer(1, 1, &[Fifo]), Fifo), (Fifo, 1));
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
            plan(&offer, Wishes::default(), window)
                .unwrap()
                .map(|plan| plan.size)
        };
        assert_eq!(size(uvec2(640, 480), WINDOW), Some(uvec2(640, 480)));
        assert_eq!(size(UVec2::MAX, WINDOW), Some(WINDOW));
        assert_eq!(size(UVec2::MAX, uvec2(9000, 1)), Some(uvec2(4096, 16)));
        assert_eq!(size(UVec2::MAX, uvec2(800, 0)), None);
        assert_eq!(size(UVec2::ZERO, WINDOW), None);
    }

    #[test]
    fn pixels_are_taken_only_on_request_and_where_they_can_be_copied_as_they_are() {
        let takes = |takes_pixels, usages, format| {
            let mut offer = offer(2, 0, &[Fifo]);
            offer.capabilities.supported_usage_flags = usages;
            offer.formats = vec![vk::SurfaceFormatKHR::default().format(format)];
            let wishes = Wishes {
                mode: Fifo,
                takes_pixels,
            };
            plan(&offer, wishes, WINDOW).unwrap().unwrap().takes_pixels
        };
        let drawing = vk::ImageUsageFlags::COLOR_ATTACHMENT;
        let copying = drawing | vk::ImageUsageFlags::TRANSFER_DST;
        assert!(takes(true, copying, vk::Format::B8G8R8A8_SRGB));
        assert!(!takes(false, copying, vk::Format::B8G8R8A8_SRGB));
        assert!(!takes(true, drawing, vk::Format::B8G8R8A8_SRGB));
        assert!(!takes(true, copying, vk::Format::R5G6B5_UNORM_PACK16));
    }

    #[test]
    fn format_and_alpha_come_from_the_offer() {
        let mut offer = offer(2, 0, &[Fifo]);
        let first = plan(&offer, Wishes::default(), WINDOW).unwrap().unwrap();
        assert_eq!(first.format, vk::Format::R8G8B8A8_UNORM);
        assert_eq!(first.alpha, vk::CompositeAlphaFlagsKHR::PRE_MULTIPLIED);
        offer.formats.pop();
        assert_eq!(
            plan(&offer, Wishes::default(), WINDOW)
                .unwrap()
                .unwrap()
                .format,
            vk::Format::R8G8B8A8_SRGB
        );
        offer.formats[0].color_space = vk::ColorSpaceKHR::HDR10_ST2084_EXT;
        assert!(plan(&offer, Wishes::default(), WINDOW).is_err());
    }
}
