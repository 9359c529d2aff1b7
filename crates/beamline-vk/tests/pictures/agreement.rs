//! The two renderers beside each other, on random frames. Each checks the other.

use crate::comparison::Comparisons;
use crate::easel::Easel;
use crate::scribble::Props;
use beamline_draw::{Image, Look, Quality};
use beamline_raster::Config;
use beamline_sim::Rng;

/// As far as a look may be from its snapshot.
const TOLERANCE: u8 = 6;

/// Every look comes at every quality, and in odd sizes. Some are large enough to shrink in two
/// steps.
fn frame(easel: &mut Easel, props: &Props, seed: u64) -> Image {
    let (_, look) = Look::PRESETS[seed as usize % Look::PRESETS.len()];
    let mut rng = Rng::new(seed);
    let size = match seed % 20 {
        0 => [801, 739],
        _ => [150 + rng.below(200), 100 + rng.below(200)],
    };
    easel.quality = [Quality::High, Quality::Medium, Quality::Low][seed as usize % 3];
    easel.list.set_resources(Some(&props.resources));
    easel.list.set_time(seed as f64);
    easel.draw(size, |canvas| props.scribble(canvas, seed, look))
}

#[test]
fn random_frames_are_the_same_on_the_cpu_as_on_vulkan() {
    let props = Props::new();
    let mut vulkan = Easel::vulkan();
    let mut cpu = Easel::cpu();
    let mut comparisons = Comparisons::of(&vulkan).within(TOLERANCE);
    for seed in 0..84 {
        let on_cpu = frame(&mut cpu, &props, seed);
        let on_vulkan = frame(&mut vulkan, &props, seed);
        comparisons.compare(
            &format!("random-{seed}"),
            &on_vulkan,
            on_cpu.pixels().as_flattened(),
        );
    }
    comparisons.assert_all_match();
}

#[test]
fn the_cpus_picture_is_the_same_on_any_number_of_threads_and_nearly_with_any_instructions() {
    let props = Props::new();
    let easel = |threads: usize, baseline_only| {
        let mut config = Config::default();
        config.threads = threads.try_into().ok();
        config.baseline_only = baseline_only;
        Easel::cpu_with(config)
    };
    let mut alone = easel(1, false);
    let mut shared = [easel(2, false), easel(7, false)];
    let mut baseline = easel(2, true);
    for seed in 100..142 {
        let expected = frame(&mut alone, &props, seed);
        for easel in &mut shared {
            assert!(frame(easel, &props, seed) == expected, "{seed}");
        }
        let share = frame(&mut baseline, &props, seed).difference(&expected, 1);
        assert!(share < 0.001, "{share} of {seed}");
    }
}
