//! The scene's pipelines: one for each kind of thing that it draws.

use crate::error::Result;
use crate::frame::Copies;
use crate::memory::RenderPasses;
use crate::passes::layouts::PipelineLayouts;
use crate::passes::pipeline::{Blend, Pipeline, PipelineMaker, Recipe};
use crate::sync::Queue;
use ash::vk;
use beamline_draw::raw::{Kind, ShaderSource, Space};
use beamline_draw::{DrawList, Shader};
use std::sync::Arc;

/// All that draws a scene in one format and space.
pub(crate) struct ScenePipelines {
    space: Space,
    /// For images of this format that are sampled afterwards.
    pub(super) on_groups: Arc<RenderPasses>,
    strokes: Pipeline,
    small_fills: Pipeline,
    mixed: Pipeline,
    painted: Pipeline,
    mesh: Pipeline,
    textured: Pipeline,
    /// Instances of a shape.
    pub(super) retained: Pipeline,
    /// Lays a group over its parent.
    pub(super) group: Pipeline,
    /// Keeps of the parent only what a group covers.
    pub(super) mask: Pipeline,
    /// What a flat scene is drawn over.
    pub(super) backdrop: Pipeline,
}

impl ScenePipelines {
    pub(crate) fn new(layouts: &PipelineLayouts, format: vk::Format, space: Space) -> Result<Self> {
        let sampled = vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL;
        let on_groups = Arc::new(RenderPasses::new(layouts.scene.device(), format, sampled)?);
        let maker = PipelineMaker {
            shader: shader_for(space),
            compiler: &layouts.compiler,
            layout: &layouts.scene,
            render_passes: &on_groups,
        };
        let over = |vertex, fragment| maker.make(Recipe::new(vertex, fragment, Blend::Over));
        let replace = |vertex, fragment| maker.make(Recipe::new(vertex, fragment, Blend::Replace));
        Ok(Self {
            space,
            strokes: over(c"strokes_vertex", c"strokes")?,
            small_fills: over(c"small_fills_vertex", c"small_fills")?,
            mixed: over(c"mixed_vertex", c"mixed")?,
            painted: over(c"mixed_vertex", c"painted")?,
            mesh: over(c"mesh_vertex", c"mesh")?,
            textured: over(c"textured_vertex", c"textured")?,
            retained: over(c"retained_vertex", c"retained")?,
            group: over(c"screen_vertex", c"group")?,
            mask: maker.make(Recipe::new(c"screen_vertex", c"group", Blend::Mask))?,
            backdrop: replace(c"screen_vertex", c"backdrop")?,
            on_groups,
        })
    }

    pub(super) fn suit(&self, format: vk::Format, space: Space) -> bool {
        self.on_groups.format == format && self.space == space
    }

    /// The one that draws quads of this kind, unless a game's own does.
    pub(super) fn for_kind(&self, kind: Kind) -> Option<&Pipeline> {
        Some(match kind {
            Kind::Strokes => &self.strokes,
            Kind::SmallFills => &self.small_fills,
            Kind::Mixed => &self.mixed,
            Kind::Painted => &self.painted,
            Kind::Mesh(None) => &self.mesh,
            Kind::Mesh(Some(_)) => &self.textured,
            Kind::Shaded(..) => return None,
        })
    }
}

/// The pipelines of a game's own shaders, for one format. They serve every space.
pub(crate) struct PaintPipelines {
    pub(super) render_passes: Arc<RenderPasses>,
    /// By each one's version too.
    made: Copies<(Shader, u64), Pipeline>,
}

impl PaintPipelines {
    pub(super) fn new(render_passes: Arc<RenderPasses>) -> Self {
        let made = Copies::default();
        Self {
            render_passes,
            made,
        }
    }

    /// Creates and retires pipelines to match the list's shaders.
    pub(super) fn follow(
        &mut self,
        list: &DrawList,
        layouts: &PipelineLayouts,
        queue: &mut Queue,
    ) -> Result<()> {
        let make = |source: &ShaderSource| Self::make(source.words(), layouts, &self.render_passes);
        self.made.follow(list.shaders(), key_of, make, queue)
    }

    pub(crate) fn make(
        words: &[u32],
        layouts: &PipelineLayouts,
        render_passes: &RenderPasses,
    ) -> Result<Pipeline> {
        let mut shader = vec![(c"beamline_paint", words)];
        shader.extend(shader_for(Space::Linear).iter().copied());
        let maker = PipelineMaker {
            shader: &shader,
            compiler: &layouts.compiler,
            layout: &layouts.scene,
            render_passes,
        };
        maker.make(Recipe::new(
            c"shaded_vertex",
            c"beamline_paint",
            Blend::Over,
        ))
    }

    pub(super) fn get(&self, source: &ShaderSource) -> Option<&Pipeline> {
        self.made.get(key_of(source))
    }
}

fn key_of(source: &ShaderSource) -> (Shader, u64) {
    (source.handle(), source.version())
}

fn shader_for(space: Space) -> beamline_shaders::Entries {
    let [linear, plain, imitation] = beamline_shaders::SCENES;
    match space {
        Space::Linear => linear,
        Space::Plain => plain,
        Space::Imitation => imitation,
    }
}
