//! The passes that cover their whole target: background, bloom and composite.

use super::record::{Recorder, within};
use super::targets::Target;
use super::{Descriptors, Framebuffer};
use crate::device::owned::Owned;
use crate::error::Result;
use ash::vk;
use beamline_draw::{Backdrop, Color, Look};
use bytemuck::{Pod, Zeroable};
use glam::Vec2;

/// How strong each halo is beside the next smaller one.
const HALO_FALLOFF: f32 = 0.82;
/// The share of the scene's light that the innermost glow adds, at a bloom of 1.
const GLOW_STRENGTH: f32 = 0.3;
const SCAN_LINES: f32 = 300.0;
/// A backdrop's clock starts again after this many seconds, while a float still has milliseconds.
const BACKDROP_PERIOD: f64 = 8192.0;

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Input {
    colors: [[f32; 4]; 4],
    scroll: Vec2,
    aspect: f32,
    time: f32,
}

#[repr(C)]
#[derive(Clone, Copy, Default, Pod, Zeroable)]
struct BloomParams {
    reach: Vec2,
    shift: Vec2,
    gain: f32,
    strength: f32,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct CompositeParams {
    sky: [[f32; 4]; 2],
    phosphor: [f32; 4],
    vignette: f32,
    curvature: f32,
    scanlines: f32,
    line_density: f32,
    noise: f32,
    seed: f32,
    afterimage: f32,
    is_srgb: u32,
}

/// The one colour of a backdrop that has no other.
pub(super) fn solid_color(backdrop: &Backdrop) -> Option<Color> {
    (*backdrop == Backdrop::solid(backdrop.top)).then_some(backdrop.top)
}

pub(super) fn phosphor(look: &Look) -> [f32; 4] {
    let [red, green, blue, _] = look.phosphor.unwrap_or_default().to_linear();
    [
        red,
        green,
        blue,
        f32::from(look.phosphor.is_some() && !look.plain),
    ]
}

impl Recorder<'_> {
    pub(super) fn background(&self) -> Result<()> {
        let (list, backdrop) = (self.frame.list, self.frame.list.backdrop());
        if self.frame.is_flat() && solid_color(backdrop).is_some() {
            return Ok(());
        }
        // Where there is a composite pass, the built-in gradient is its work.
        let [top, bottom] = if self.frame.is_flat() || backdrop.shader.is_some() {
            [backdrop.top, backdrop.bottom]
        } else {
            [Color::CLEAR; 2]
        };
        let params = Input {
            colors: [top, bottom, backdrop.clouds[0], backdrop.clouds[1]].map(Color::to_linear),
            scroll: if backdrop.scroll.is_finite() {
                backdrop.scroll
            } else {
                Vec2::ZERO
            },
            aspect: list.size().x as f32 / list.size().y as f32,
            time: (list.time() % BACKDROP_PERIOD) as f32,
        };
        let pipeline = backdrop
            .shader
            .map_or(Ok(&self.passes.background), |shader| {
                self.residents.backdrop(shader)
            })?;
        self.effect(
            &self.passes.on_light.overwrite,
            pipeline,
            None,
            &self.targets.backdrop.framebuffer,
            &params,
        );
        Ok(())
    }

    pub(super) fn bloom(&self) {
        let Self {
            passes, targets, ..
        } = *self;
        let (on_light, size) = (&passes.on_light, |target: &Target| {
            target.framebuffer.size.as_vec2()
        });
        let mut from = &targets.scene;
        let is_rough = |target| {
            targets
                .rough_glow
                .as_ref()
                .is_some_and(|rough| std::ptr::eq(rough, target))
        };
        for to in targets
            .steps
            .iter()
            .chain(&targets.rough_glow)
            .chain(&targets.glow)
        {
            // Taps one source pixel out cover four by four of them, which is all that the longest
            // step needs. The rough glow lies half a pixel aside, so that one tap between four of
            // its pixels smooths it and puts it back.
            let shift = (f32::from(is_rough(to)) - f32::from(is_rough(from))) * 0.5 / size(to);
            let params = BloomParams {
                reach: 1.0 / size(from),
                shift,
                gain: 1.0,
                strength: 0.0,
            };
            let pipeline = if is_rough(from) {
                &passes.smooth
            } else {
                &passes.shrink
            };
            self.effect(
                &on_light.overwrite,
                pipeline,
                Some(&from.descriptors),
                &to.framebuffer,
                &params,
            );
            from = to;
        }
        for to in targets.glow[1..].iter().rev().skip(1) {
            let params = BloomParams {
                reach: 0.5 / size(from),
                gain: HALO_FALLOFF,
                ..BloomParams::default()
            };
            self.effect(
                &on_light.keep,
                &passes.spread,
                Some(&from.descriptors),
                &to.framebuffer,
                &params,
            );
            from = to;
        }
        let params = BloomParams {
            gain: HALO_FALLOFF,
            strength: within(self.frame.list.look().bloom, 16.0) * GLOW_STRENGTH,
            ..BloomParams::default()
        };
        self.effect(
            &on_light.overwrite,
            &passes.gather,
            Some(&targets.gather),
            &targets.soft_light.framebuffer,
            &params,
        );
        self.afterimage();
    }

    /// Moves the afterimage toward the scene by exactly what the time since the last frame calls
    /// for.
    fn afterimage(&self) {
        let Self {
            passes,
            targets,
            frame,
            ..
        } = *self;
        let Some((image, _)) = targets
            .afterimage
            .as_ref()
            .filter(|_| frame.has_afterimage())
        else {
            return;
        };
        let elapsed = targets
            .afterimage_time
            .map(|last| frame.list.time() - last)
            .filter(|elapsed| *elapsed >= 0.0);
        let kept = elapsed.map(|elapsed| (-elapsed as f32 / frame.list.look().persistence).exp());
        // SAFETY: the commands are recording.
        unsafe {
            self.device
                .cmd_set_blend_constants(self.commands, &[kept.unwrap_or(0.0); 4])
        };
        let on_light = &passes.on_light;
        let (render_pass, pipeline) = if kept.is_some() {
            (&on_light.keep, &passes.fade)
        } else {
            (&on_light.overwrite, &passes.first_fade)
        };
        self.effect(
            render_pass,
            pipeline,
            Some(&targets.scene.descriptors),
            &image.framebuffer,
            &BloomParams::default(),
        );
    }

    pub(super) fn composite(&self) {
        let Self { frame, targets, .. } = *self;
        let (look, backdrop, offscreen) = (
            frame.list.look(),
            frame.list.backdrop(),
            self.passes.offscreen.as_ref(),
        );
        if frame.direct(offscreen).is_some() {
            return;
        }
        let sky = if backdrop.shader.is_some() {
            [Color::CLEAR; 2]
        } else {
            [backdrop.top, backdrop.bottom]
        };
        let afterimage = targets
            .afterimage
            .as_ref()
            .filter(|_| frame.has_afterimage());
        let params = CompositeParams {
            sky: sky.map(|color| color.to_linear().map(f32::sqrt)),
            phosphor: phosphor(look),
            vignette: within(look.vignette, 1.0),
            curvature: within(look.curvature, 1.0),
            scanlines: within(look.scanlines, 1.0),
            // A whole number of pixels to a line, or they would beat against the rows.
            line_density: 1.0 / (frame.list.size().y as f32 / SCAN_LINES).round().max(2.0),
            noise: within(look.noise, 1.0),
            seed: (frame.list.time() * 60.0).rem_euclid(65536.0) as f32,
            afterimage: afterimage.is_some().into(),
            is_srgb: 0,
        };
        let is_tube = [
            params.phosphor[3],
            params.curvature,
            params.scanlines,
            params.noise,
            params.afterimage,
        ] != [0.0; 5];
        for (output, to) in frame.outputs(offscreen) {
            let (pipeline, from) = match (frame.is_flat(), is_tube) {
                (true, _) => (&output.unchanged, &targets.scene.descriptors),
                (_, true) => (
                    &output.tube,
                    afterimage.map_or(&targets.composite, |(_, descriptors)| descriptors),
                ),
                _ => (&output.glow, &targets.composite),
            };
            self.effect(
                &output.passes.overwrite,
                pipeline,
                Some(from),
                to,
                &CompositeParams {
                    is_srgb: output.is_srgb.into(),
                    ..params
                },
            );
        }
    }

    /// A whole render pass that covers its target.
    fn effect(
        &self,
        render_pass: &Owned<vk::RenderPass>,
        pipeline: &Owned<vk::Pipeline>,
        from: Option<&Descriptors>,
        to: &Framebuffer,
        params: &impl Pod,
    ) {
        let layout = &self.passes.layouts.effect;
        self.begin(render_pass, to, to.area(), [0.0; 4]);
        self.view(to.area());
        self.push(layout, params);
        if let Some(from) = from {
            self.bind(layout, 0, from);
        }
        self.cover(pipeline);
        self.end();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rust_and_wgsl_agree_on_every_size() {
        for pair in [
            ("Primitive", size_of::<beamline_draw::raw::Primitive>()),
            ("Input", size_of::<Input>()),
            (
                "SceneParams",
                size_of::<crate::passes::scene::SceneParams>(),
            ),
            ("BloomParams", size_of::<BloomParams>()),
            ("CompositeParams", size_of::<CompositeParams>()),
        ] {
            assert!(
                beamline_shaders::STRUCT_SIZES.contains(&pair),
                "{pair:?} in {:?}",
                beamline_shaders::STRUCT_SIZES
            );
        }
    }
}
