//! Every pipeline, through the compiler of a real GPU. Mesa's AMD driver has one that needs no
//! card.

use super::background::BackgroundPass;
use super::bloom::BloomPass;
use super::composite::CompositePass;
use super::layouts::PipelineLayouts;
use super::scene::{PaintPipelines, ScenePipelines};
use crate::config::Config;
use crate::device::{Device, Instance, first_usable};
use crate::memory::{RenderPasses, SetLayouts};
use ash::vk::{Format, ImageLayout};
use beamline_draw::raw::Space;
use beamline_harness::drivers::{radv, test_on_driver};

/// With no more vector registers than this, a Navi GPU runs all the waves that it can.
const FULL_OCCUPANCY: u32 = 64;

/// It makes nothing that needs memory, of which that driver has none without a card.
#[test]
fn every_pipeline_compiles() {
    let _turn = beamline_harness::one_at_a_time();
    let instance = Instance::new(None, None).unwrap_or_else(|error| panic!("{error}"));
    let open = |adapter| Device::new(&instance, adapter);
    let device = first_usable(&instance, None, Default::default(), open).unwrap();
    let config = Config::default();
    let layouts = PipelineLayouts::new(&SetLayouts::new(&device).unwrap(), &config).unwrap();
    let on =
        |format| RenderPasses::new(&device, format, ImageLayout::SHADER_READ_ONLY_OPTIMAL).unwrap();
    let light = Format::R16G16B16A16_SFLOAT;
    BackgroundPass::new(&layouts, &on(light)).unwrap();
    BloomPass::new(&layouts, &on(light)).unwrap();
    CompositePass::default()
        .prepare(&layouts, &on(Format::B8G8R8A8_UNORM))
        .unwrap();
    for space in [Space::Linear, Space::Plain, Space::Imitation] {
        ScenePipelines::new(&layouts, light, space).unwrap();
    }
    let source =
        "fn shade(input: Input) -> vec4f { return sample(input.uv) * sample_second(input.uv); }";
    let paint = beamline_shaders::compile_paint("both.wgsl", source).unwrap();
    PaintPipelines::make(&paint, &layouts, &on(light)).unwrap();
    println!(
        "compiled {} pipelines on {}",
        config.pulse.count(),
        device.adapter.name
    );
}

#[test]
fn no_shader_spills_or_lowers_occupancy_on_an_amd_gpu() {
    let variables = [
        ("RADV_FORCE_FAMILY", "navi21"),
        ("RADV_DEBUG", "shaderstats,nocache"),
    ];
    let printed = test_on_driver(
        &radv(),
        &variables,
        &["every_pipeline_compiles", "--nocapture"],
    );
    let figures = |name: &str| -> Vec<u32> {
        let values = printed
            .lines()
            .filter_map(|line| line.strip_prefix(name)?.strip_prefix(": "));
        values.map(|value| value.trim().parse().unwrap()).collect()
    };
    let (_, rest) = printed.split_once("compiled ").unwrap();
    let pipelines: usize = rest.split(' ').next().unwrap().parse().unwrap();
    for name in ["Spilled SGPRs", "Spilled VGPRs", "Scratch size"] {
        assert_eq!(figures(name), vec![0; 2 * pipelines], "{name}");
    }
    let most = figures("VGPRs").into_iter().max().unwrap();
    println!("{pipelines} pipelines, with at most {most} vector registers");
    assert!(most <= FULL_OCCUPANCY);
}
