//! Smooth paths that are flown at a steady speed.

use glam::Vec2;

const SAMPLES_PER_SPAN: usize = 24;

/// A Catmull-Rom curve through its points, continued straight beyond both ends.
#[derive(Clone, Debug)]
pub struct Path {
    /// At least two points along the curve, each with its distance from the start.
    samples: Vec<(f32, Vec2)>,
}

impl Path {
    /// `None` unless the points go somewhere.
    pub fn through(points: &[Vec2]) -> Option<Self> {
        let last = points.len().checked_sub(1)?;
        let tangent = |index: usize| {
            let (before, after) = (index.saturating_sub(1), last.min(index + 1));
            (points[after] - points[before]) / (after - before) as f32
        };
        let steps = if last == 1 { 1 } else { SAMPLES_PER_SPAN };
        let mut samples = vec![(0.0, points[0])];
        for (span, step) in (0..last).flat_map(|span| (1..=steps).map(move |step| (span, step))) {
            let (t, chord) = (step as f32 / steps as f32, points[span + 1] - points[span]);
            let bulge = (tangent(span) - chord) * (1.0 - t) - (tangent(span + 1) - chord) * t;
            let point = points[span] + chord * t + bulge * t * (1.0 - t);
            let (distance, previous) = samples[samples.len() - 1];
            if previous.distance(point) > 0.1 {
                samples.push((distance + previous.distance(point), point));
            }
        }
        (samples.len() > 1).then_some(Self { samples })
    }

    /// How long it is.
    pub fn length(&self) -> f32 {
        self.samples[self.samples.len() - 1].0
    }

    /// The point `distance` along, and the direction there.
    pub fn at(&self, distance: f32) -> (Vec2, Vec2) {
        let next = self
            .samples
            .partition_point(|sample| sample.0 < distance)
            .clamp(1, self.samples.len() - 1);
        let ((start, from), (end, to)) = (self.samples[next - 1], self.samples[next]);
        let direction = (to - from) / (end - start);
        (from + direction * (distance - start), direction)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::vec2;

    #[test]
    fn it_passes_its_points_at_a_steady_speed() {
        let points = [
            vec2(1300.0, 100.0),
            vec2(500.0, 120.0),
            vec2(420.0, 400.0),
            vec2(1300.0, 600.0),
        ];
        let path = Path::through(&points).unwrap();
        let flown: Vec<_> = (-100..path.length() as i32 + 100)
            .map(|distance| path.at(distance as f32).0)
            .collect();
        assert!(
            flown
                .windows(2)
                .all(|step| (step[0].distance(step[1]) - 1.0).abs() < 0.01)
        );
        assert!(
            points
                .iter()
                .all(|point| flown.iter().any(|at| at.distance(*point) < 0.6))
        );
    }

    #[test]
    fn a_path_to_nowhere_is_refused() {
        assert!(
            [0, 1, 2, 5]
                .iter()
                .all(|&count| Path::through(&vec![Vec2::ONE; count]).is_none())
        );
    }
}
