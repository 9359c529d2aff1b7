//! The motors of the gamepads that have them.

use crate::Rumble;
use gilrs::ff::{BaseEffect, BaseEffectType, Effect, EffectBuilder, Repeat, Ticks};
use gilrs::{GamepadId, Gilrs};

/// What is playing on each gamepad. An effect stops when it is dropped.
#[derive(Default)]
pub(super) struct Motors {
    playing: Vec<(GamepadId, Effect)>,
}

impl Motors {
    /// Replaces what a gamepad is playing. One with no motors does nothing.
    pub(super) fn play(&mut self, system: &mut Gilrs, id: GamepadId, rumble: Rumble) {
        self.playing.retain(|(shaking, _)| *shaking != id);
        if rumble.seconds == 0.0 || !system.gamepad(id).is_ff_supported() {
            return;
        }
        let mut builder = EffectBuilder::new();
        for motor in motors(rumble) {
            builder.add_effect(motor);
        }
        let built = builder
            .repeat(Repeat::For(length(rumble)))
            .gamepads(&[id])
            .finish(system);
        match built.and_then(|effect| effect.play().map(|()| effect)) {
            Ok(effect) => self.playing.push((id, effect)),
            Err(error) => log::debug!("a gamepad would not rumble: {error}"),
        }
    }

    pub(super) fn stop(&mut self) {
        self.playing.clear();
    }
}

fn length(rumble: Rumble) -> Ticks {
    Ticks::from_ms((rumble.seconds * 1000.0).ceil() as u32)
}

fn motors(rumble: Rumble) -> [BaseEffect; 2] {
    let magnitude = |strength: f32| (strength * f32::from(u16::MAX)) as u16;
    let kinds = [
        BaseEffectType::Strong {
            magnitude: magnitude(rumble.low),
        },
        BaseEffectType::Weak {
            magnitude: magnitude(rumble.high),
        },
    ];
    kinds.map(|kind| {
        let mut effect = BaseEffect {
            kind,
            ..BaseEffect::default()
        };
        effect.scheduling.play_for = length(rumble);
        effect
    })
}
