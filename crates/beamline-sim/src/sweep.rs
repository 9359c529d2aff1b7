//! Collision over a whole tick, so that nothing fast passes through anything thin.

use glam::Vec2;

/// A circle that moves in a straight line during one tick.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sweep {
    /// The centre at the start of the tick.
    pub from: Vec2,
    /// The centre at its end.
    pub to: Vec2,
    /// The radius.
    pub radius: f32,
}

impl Sweep {
    /// A circle that stands still.
    pub fn at(center: Vec2, radius: f32) -> Self {
        Self {
            from: center,
            to: center,
            radius,
        }
    }

    /// The centre at `time`, from 0 to 1.
    pub fn center(&self, time: f32) -> Vec2 {
        self.from + (self.to - self.from) * time
    }

    /// When two moving circles first touch, from 0 to 1, if they do.
    #[inline]
    pub fn hits(&self, other: &Sweep) -> Option<f32> {
        let start = self.from - other.from;
        let travel = (self.to - other.to) - start;
        let reach = self.radius + other.radius;
        if start.length_squared() <= reach * reach {
            return Some(0.0);
        }
        // Working from the closest approach keeps the precision that the textbook quadratic loses
        // on long sweeps.
        let speed_squared = travel.length_squared();
        let closest = -start.dot(travel) / speed_squared;
        let slack = reach * reach - (start + travel * closest).length_squared();
        let time = closest - (slack / speed_squared).sqrt();
        // A miss, or no relative motion, has made `time` NaN.
        (closest > 0.0 && time <= 1.0).then_some(time.max(0.0))
    }

    /// When the circle first touches the fixed segment from `a` to `b`, from 0 to 1, if it does.
    pub fn hits_segment(&self, a: Vec2, b: Vec2) -> Option<f32> {
        if distance_to_segment(self.from, a, b) <= self.radius {
            return Some(0.0);
        }
        let side = self.hits_side(a, b);
        let ends = [a, b].map(|end| self.hits(&Sweep::at(end, 0.0)));
        ends.into_iter().chain([side]).flatten().reduce(f32::min)
    }

    /// When it first touches the segment between its ends.
    #[inline]
    fn hits_side(&self, a: Vec2, b: Vec2) -> Option<f32> {
        let along = (b - a).try_normalize()?;
        // The centre's distances from the segment's line, with a sign for the side.
        let before = along.perp_dot(self.from - a);
        let after = along.perp_dot(self.to - a);
        let time = (before - self.radius.copysign(before)) / (before - after);
        let is_between_ends = (0.0..=a.distance(b)).contains(&along.dot(self.center(time) - a));
        ((0.0..=1.0).contains(&time) && is_between_ends).then_some(time)
    }

    /// The least and greatest corners of the box that the circle stays within.
    #[inline]
    pub fn bounds(&self) -> (Vec2, Vec2) {
        (
            self.from.min(self.to) - self.radius,
            self.from.max(self.to) + self.radius,
        )
    }
}

/// How far `point` is from the segment between `a` and `b`.
pub fn distance_to_segment(point: Vec2, a: Vec2, b: Vec2) -> f32 {
    point.distance(nearest_on_segment(point, a, b))
}

pub(crate) fn nearest_on_segment(point: Vec2, a: Vec2, b: Vec2) -> Vec2 {
    let span = b - a;
    let along = (point - a).dot(span) / span.length_squared().max(f32::MIN_POSITIVE);
    a + span * along.clamp(0.0, 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::vec2;
    use proptest::prelude::*;

    #[test]
    fn a_very_fast_bullet_hits_a_small_target_and_a_thin_wall() {
        let bullet = Sweep {
            from: vec2(-50_000.0, 0.5),
            to: vec2(50_000.0, 0.5),
            radius: 0.25,
        };
        assert!((bullet.hits(&Sweep::at(Vec2::ZERO, 0.5)).unwrap() - 0.5).abs() < 1e-4);
        assert_eq!(bullet.hits(&Sweep::at(vec2(0.0, 1.5), 0.5)), None);
        let at_wall = bullet.hits_segment(vec2(0.0, -9.0), vec2(0.0, 9.0));
        assert!((at_wall.unwrap() - 0.5).abs() < 1e-4);
    }

    #[test]
    fn paths_that_cross_at_different_times_do_not_collide() {
        let early = Sweep {
            from: vec2(-10.0, 0.0),
            to: vec2(90.0, 0.0),
            radius: 1.0,
        };
        let late = Sweep {
            from: vec2(0.0, -90.0),
            to: vec2(0.0, 10.0),
            radius: 1.0,
        };
        assert_eq!(early.hits(&late), None);
    }

    fn point() -> impl Strategy<Value = Vec2> {
        (-50..50, -50..50).prop_map(|(x, y)| vec2(x as f32, y as f32))
    }

    /// Compares a time of impact with the gap sampled finely over the tick.
    fn agrees(hit: Option<f32>, gap: impl Fn(f32) -> f32) -> bool {
        let clear_until = |end: f32| (0..1000).all(|step| gap(end * step as f32 / 1000.0) > -0.01);
        match hit {
            Some(0.0) => gap(0.0) < 0.01,
            Some(time) => gap(time).abs() < 0.01 && clear_until(time),
            None => clear_until(1.0),
        }
    }

    proptest! {
        #[test]
        fn sweeps_agree_with_fine_sampling(
            from in point(),
            to in point(),
            a in point(),
            b in point(),
            radius in 0.0..20.0_f32,
        ) {
            let one = Sweep { from, to, radius };
            let other = Sweep { from: a, to: b, radius: 3.0 };
            let gap_to_other = |time| one.center(time).distance(other.center(time)) - radius - 3.0;
            prop_assert!(agrees(one.hits(&other), gap_to_other));
            let gap_to_segment = |time| distance_to_segment(one.center(time), a, b) - radius;
            prop_assert!(agrees(one.hits_segment(a, b), gap_to_segment));
        }
    }
}
