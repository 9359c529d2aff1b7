use crate::rig::{Rig, SIZE, Toy, both_paths, picture, quirks};
use beamline_draw::{Color, DrawList, Look, Stroke};
use beamline_stand_in::{Fault, Fired};
use beamline_vk::{Begin, Config, FramesInFlight};
use glam::{UVec2, uvec2, vec2};
use std::time::Duration;

const LONG: Duration = Duration::from_secs(60);

fn two_in_flight() -> Config {
    let mut config = Config::default();
    config.frames_in_flight = FramesInFlight::Two;
    config
}

/// This GPU reads a frame's memory only when the frame is waited for. Were a slot written before
/// that wait, the frame would show the shapes of the one two places later.
#[test]
fn with_the_gpu_held_back_no_slot_is_overwritten_in_use() {
    for no_timeline in [false, true] {
        let held_back =
            quirks(|quirks| (quirks.lazy_gpu, quirks.no_timeline) = (true, no_timeline));
        let mut rig = Rig::headless(held_back, two_in_flight());
        let (mut points, mut captures) = (Vec::new(), Vec::new());
        for _ in 0..10 {
            rig.renderer().capture_next();
            points.push(rig.submit());
            captures.push(rig.renderer().take_capture().unwrap());
        }
        let unfinished = points
            .iter()
            .filter(|point| !point.wait_for(Duration::ZERO))
            .count();
        let (mut clean, mut toy) = (rig.clean_renderer(), Toy::new());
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
    for (quirks, mut config) in both_paths() {
        config.timeouts = Default::default();
        let mut rig = Rig::new(quirks, config);
        rig.frames(4);
        assert!(rig.driver.take_calls().contains_key("vkMapMemory"));
        rig.frames(100);
        let calls = rig.driver.take_calls();
        assert_eq!(
            (calls["vkQueueSubmit"], calls["vkQueuePresentKHR"]),
            (100, 100)
        );
        let verbs = [
            "Create", "Allocate", "Map", "Bind", "Destroy", "Free", "Idle",
        ];
        assert!(
            !calls
                .keys()
                .any(|name| verbs.iter().any(|verb| name.contains(verb))),
            "{calls:?}"
        );
        rig.finish_with_a_look();
    }
}

#[test]
fn a_frame_that_outgrows_its_buffer_loses_no_draw_and_waits_for_no_other_frame() {
    let mut rig = Rig::headless(quirks(|quirks| quirks.lazy_gpu = true), two_in_flight());
    let size = uvec2(400, 300);
    let mut list = DrawList::default();
    list.begin(size);
    let other_frame = rig.renderer().render(&list).unwrap();

    let mut canvas = list.begin(size);
    canvas.set_look(Look::CLEAN);
    for pixel in (0..size.element_product()).map(|n| vec2((n % size.x) as f32, (n / size.x) as f32))
    {
        canvas.dot(pixel + 0.5, Stroke::new(1.0, Color::WHITE));
    }
    rig.driver.take_calls();
    rig.renderer().capture_next();
    rig.renderer().render(&list).unwrap();
    assert_eq!(rig.renderer().stats().events.buffer_growths, 1);
    assert!(!other_frame.wait_for(Duration::ZERO));
    assert!(!rig.driver.take_calls().contains_key("vkDestroyBuffer"));
    let capture = rig.renderer().take_capture().unwrap();
    assert!(
        capture
            .read(LONG)
            .unwrap()
            .iter()
            .all(|channel| *channel > 220)
    );

    list.begin(size);
    (0..3).for_each(|_| drop(rig.renderer().render(&list).unwrap()));
    assert_eq!(rig.driver.take_calls()["vkDestroyBuffer"], 1);
    drop(capture);
    rig.finish(&[]);
}

#[test]
fn an_upload_that_times_out_or_fails_is_made_by_a_later_frame() {
    for (quirks, config) in both_paths() {
        let mut rig = Rig::headless(quirks, config);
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
            skipped += u32::from(rig.renderer().end_frame(&list).unwrap().is_none());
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
        let (mut quirks, config) = both_paths()[images as usize % 2].clone();
        quirks.images = Some(images);
        let mut rig = Rig::new(quirks, config);
        assert_eq!(rig.renderer().info().images, images);
        let seen: Vec<_> = (0..30).map(|_| (rig.frame(), rig.observe()).1).collect();
        rig.finish(&seen);
    }
}

#[test]
fn a_separate_present_queue_an_srgb_surface_and_no_timestamps_show_the_same() {
    for (mut quirks, config) in both_paths() {
        (
            quirks.separate_present,
            quirks.srgb_only,
            quirks.no_timestamps,
        ) = (true, true, true);
        let mut rig = Rig::new(quirks, config);
        rig.frames(5);
        assert_eq!(rig.renderer().stats().gpu, None);
        rig.resize(uvec2(61, 47));
        rig.finish_with_a_look();
    }
}

#[test]
fn a_window_of_no_size_renders_and_rebuilds_nothing() {
    let mut rig = Rig::new(Default::default(), Config::default());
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
    for (quirks, config) in both_paths() {
        let mut rig = Rig::new(quirks, config);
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

#[test]
fn presents_are_waited_for_where_offered_until_that_stops_working() {
    for (low_latency, back) in [(false, 2), (true, 1)] {
        let mut config = Config::default();
        config.low_latency = low_latency;
        let mut rig = Rig::new(
            quirks(|quirks| quirks.present_wait = Some(Duration::from_millis(20))),
            config,
        );
        let start = std::time::Instant::now();
        rig.frames(22);
        assert!(start.elapsed() >= Duration::from_millis(380));
        assert_eq!(rig.renderer().stats().waited_for_present, Some(back));
        let timeout = Fired {
            fault: Fault::AcquireTimeout,
            call: "vkWaitForPresentKHR",
        };
        // Two slices use up the limit.
        for miss in 0..3 {
            rig.driver.inject(Fault::AcquireTimeout, 0, 2);
            rig.frames(1);
            assert_eq!(rig.driver.take_fired(), [timeout; 2], "{miss}");
        }
        rig.driver.take_calls();
        rig.frames(2);
        assert!(!rig.driver.take_calls().contains_key("vkWaitForPresentKHR"));
        rig.finish_with_a_look();
    }
}
