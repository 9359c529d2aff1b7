//! Smooth curves through points.

use glam::Vec2;
use serde::{Deserialize, Serialize};

/// A smooth curve through some points, such as a road or a flight path. It is a Catmull-Rom spline,
/// so it is at its best where they are about evenly spaced.
///
/// A place on it is a share from 0 to 1, of which each stretch between two points has as much.
///
/// ```
/// # use beamline_sim::Spline;
/// # use glam::vec2;
/// let ring = Spline::closed([vec2(0.0, 0.0), vec2(80.0, 0.0), vec2(80.0, 80.0), vec2(0.0, 80.0)]);
/// assert_eq!((ring.at(0.25), ring.at(1.25)), (vec2(80.0, 0.0), vec2(80.0, 0.0)));
/// assert_eq!((ring.at(0.125), ring.direction(0.125)), (vec2(40.0, -10.0), vec2(1.0, 0.0)));
/// assert_eq!(Spline::open([vec2(0.0, 0.0), vec2(8.0, 0.0)]).at(7.0), vec2(8.0, 0.0));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Spline {
    points: Vec<Vec2>,
    is_closed: bool,
}

impl Spline {
    /// From the first point to the last. Beyond them it stays put.
    pub fn open(points: impl Into<Vec<Vec2>>) -> Self {
        Self {
            points: points.into(),
            is_closed: false,
        }
    }

    /// On from the last point to the first, and round again.
    pub fn closed(points: impl Into<Vec<Vec2>>) -> Self {
        Self {
            points: points.into(),
            is_closed: true,
        }
    }

    /// The point at a place. With no points, it is the origin.
    pub fn at(&self, place: f32) -> Vec2 {
        let ([constant, linear, square, cube], t) = self.stretch(place);
        constant + (linear + (square + cube * t) * t) * t
    }

    /// The way that it runs there, of length 1.
    pub fn direction(&self, place: f32) -> Vec2 {
        let ([_, linear, square, cube], t) = self.stretch(place);
        (linear + (square * 2.0 + cube * 3.0 * t) * t).normalize_or(Vec2::X)
    }

    /// The polynomial of the stretch that a place is on, and how far along that it is.
    fn stretch(&self, place: f32) -> ([Vec2; 4], f32) {
        let count = self.points.len() as isize;
        if count == 0 {
            return ([Vec2::ZERO; 4], 0.0);
        }
        let along = if self.is_closed {
            place.rem_euclid(1.0) * count as f32
        } else {
            place.clamp(0.0, 1.0) * (count - 1) as f32
        };
        let first = along as isize;
        let [before, from, to, after] = [-1, 0, 1, 2].map(|step| {
            let index = first + step;
            let index = if self.is_closed {
                index.rem_euclid(count)
            } else {
                index.clamp(0, count - 1)
            };
            self.points[index as usize]
        });
        let leaving = (to - before) * 0.5;
        let arriving = (after - from) * 0.5;
        let square = (to - from) * 3.0 - leaving * 2.0 - arriving;
        let cube = (from - to) * 2.0 + leaving + arriving;
        ([from, leaving, square, cube], along - first as f32)
    }
}
