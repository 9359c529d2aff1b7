//! Nothing is written, reused or destroyed while the GPU or the display has it.

use crate::rig::{LONG, Rig, Setup, both_paths, picture};
use crate::toy::{SIZE, Toy};
use beamline_draw::{Color, DrawList, Look, Stroke};
use beamline_stand_in::Fault;
use beamline_vk::{Begin, FramesInFlight};
use glam::{UVec2, uvec2};
use std::time::Duration;

/// Two frames in flight, on a GPU that starts on each only when it is waited for.
fn held_back() -> Setup {
    let mut setup = Setup::default();
    setup.quirks.lazy_gpu = true;
    setup.config.frames_in_flight = FramesInFlight::Two;
    setup
}

/// This GPU reads a frame's memory only when the frame is waited for. Were a slot written before
/// that wait, the frame would show the shapes of the one two places later.
#[test]
fn with_the_gpu_held_back_no_slot_is_overwritten_in_use() {
    for no_timeline in [false, true] {
        let mut setup = held_back();
        setup.quirks.no_timeline = no_timeline;
        let mut rig = Rig::headless(setup);
        let mut points = Vec::new();
        let mut captures = Vec::new();
        for _ in 0..10 {
            rig.renderer().capture_next();
            points.push(rig.submit());
            captures.push(rig.renderer().take_capture().unwrap());
        }
        let unfinished = points
            .iter()
            .filter(|point| !point.wait_for(Duration::ZERO))
            .count();
        let mut clean = rig.clean_renderer();
        let mut toy = Toy::new();
        for (frame, capture) in captures.into_iter().enumerate() {
            toy.tick();
            let expected = clean.screenshot(toy.draw(SIZE)).unwrap();
            assert!(
                capture.read(LONG).unwrap() == expected.pixels().as_flattened(),
                "frame {frame} was overwritten"
            );
        }
        assert_eq!(unfinished, 2, "two frames were meant to be in flight");
        drop(clean);
        rig.finish(&[]);
    }
}

#[test]
fn steady_frames_create_map_and_destroy_nothing() {
    for mut setup in both_paths() {
        setup.config.timeouts = Default::default();
        let mut rig = Rig::new(setup);
        rig.frames(4);
        assert!(rig.driver.take_calls().contains_key("vkMapMemory"));
        rig.frames(100);
        let calls = rig.driver.take_calls();
        assert_eq!(calls["vkQueueSubmit"], 100);
        assert_eq!(calls["vkQueuePresentKHR"], 100);
        for verb in [
            "Create", "Allocate", "Map", "Bind", "Destroy", "Free", "Idle",
        ] {
            assert!(!calls.keys().any(|name| name.contains(verb)), "{calls:?}");
        }
        rig.finish_with_a_look();
    }
}

#[test]
fn a_frame_that_outgrows_its_buffer_loses_no_draw_and_waits_for_no_other_frame() {
    let mut rig = Rig::headless(held_back());
    let size = uvec2(400, 300);
    let mut list = DrawList::default();
    list.begin(size);
    let other_frame = rig.renderer().render(&list).unwrap();

    let mut canvas = list.begin(size);
    canvas.set_look(Look::CLEAN);
    for y in 0..size.y {
        for x in 0..size.x {
            canvas.dot(uvec2(x, y).as_vec2() + 0.5, Stroke::new(1.0, Color::WHITE));
        }
    }
    rig.driver.take_calls();
    rig.renderer().capture_next();
    rig.renderer().render(&list).unwrap();
    assert_eq!(rig.renderer().stats().events.buffer_growths, 1);
    assert!(!other_frame.wait_for(Duration::ZERO));
    assert!(!rig.driver.take_calls().contains_key("vkDestroyBuffer"));
    let capture = rig.renderer().take_capture().unwrap();
    let channels = capture.read(LONG).unwrap();
    assert!(channels.iter().all(|channel| *channel > 220));

    list.begin(size);
    for _ in 0..3 {
        rig.renderer().render(&list).unwrap();
    }
    assert_eq!(rig.driver.take_calls()["vkDestroyBuffer"], 1);
    drop(capture);
    rig.finish(&[]);
}

#[test]
fn an_upload_that_times_out_or_fails_is_made_by_a_later_frame() {
    for setup in both_paths() {
        let mut rig = Rig::headless(setup);
        assert!(rig.submit().wait_for(LONG));
        rig.driver.inject(Fault::DroppedSignal, 0, 2);
        let mut skipped = 0;
        for tick in 0..12 {
            if tick == 8 {
                rig.driver.inject(Fault::OutOfMemory, 5, 1);
            }
            rig.toy.tick();
            rig.toy.draw(SIZE);
            let list = std::mem::take(&mut rig.toy.list);
            if rig.renderer().end_frame(&list).unwrap().is_none() {
                skipped += 1;
            }
        }
        assert!(skipped >= 2);
        rig.toy.draw(SIZE);
        let list = std::mem::take(&mut rig.toy.list);
        let expected = rig.clean_renderer().screenshot(&list).unwrap();
        assert_eq!(
            picture(&rig.renderer().screenshot(&list).unwrap()),
            picture(&expected)
        );
        assert_eq!(rig.renderer().stats().events.device_rebuilds, 0);
        rig.finish(&[]);
    }
}

#[test]
fn two_to_eight_images_in_any_order_show_every_frame() {
    for images in 2..=8 {
        let mut setup = both_paths()[images as usize % 2].clone();
        setup.quirks.images = Some(images);
        let mut rig = Rig::new(setup);
        assert_eq!(rig.renderer().info().images, images);
        let mut seen = Vec::new();
        for _ in 0..30 {
            rig.frame();
            seen.push(rig.observe());
        }
        rig.finish(&seen);
    }
}

#[test]
fn a_separate_present_queue_an_srgb_surface_and_no_timestamps_show_the_same() {
    for mut setup in both_paths() {
        setup.quirks.separate_present = true;
        setup.quirks.srgb_only = true;
        setup.quirks.no_timestamps = true;
        let mut rig = Rig::new(setup);
        rig.frames(5);
        assert_eq!(rig.renderer().stats().gpu, None);
        rig.resize(uvec2(61, 47));
        rig.finish_with_a_look();
    }
}

#[test]
fn a_window_of_no_size_renders_and_rebuilds_nothing() {
    let mut rig = Rig::new(Setup::default());
    rig.frames(2);
    rig.renderer().resize(UVec2::ZERO);
    rig.driver.take_calls();
    assert_eq!(rig.renderer().begin_frame().unwrap(), Begin::Hidden);
    assert!(rig.driver.take_calls().is_empty());
    rig.renderer().resize(SIZE);
    rig.frames(1);
    assert_eq!(rig.count(|events| events.swapchain_rebuilds), 0);
    rig.finish_with_a_look();
}

#[test]
fn an_image_in_hand_survives_a_screenshot_and_a_shutdown() {
    for setup in both_paths() {
        let mut rig = Rig::new(setup);
        for _ in 0..3 {
            rig.frames(1);
            while rig.renderer().begin_frame().unwrap() == Begin::Skipped {}
            let list = std::mem::take(&mut rig.toy.list);
            assert_eq!(
                picture(&rig.renderer().screenshot(&list).unwrap()),
                rig.window.grab()
            );
        }
        rig.finish(&[]);
    }
}
