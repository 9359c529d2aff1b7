//! A world made of square tiles.

use crate::Rect;
use glam::{IVec2, Vec2, ivec2};

/// A grid of tiles whose top left is at the origin. A tile is any small value, such as the
/// character that stands for it.
///
/// ```
/// # use beamline_draw::TileMap;
/// # use glam::{ivec2, vec2};
/// let mut map = TileMap::parse("  o\n###", 32.0);
/// assert_eq!(map.bounds().size(), vec2(96.0, 64.0));
/// let coin = map.cell_at(vec2(70.0, 10.0));
/// assert_eq!(map.set(coin, ' '), Some('o'));
/// assert_eq!(map.iter().filter(|(_, tile)| *tile == '#').count(), 3);
/// assert_eq!(map.within(map.area(ivec2(1, 1))).count(), 1);
/// assert_eq!(map.get(ivec2(-1, 0)), None);
/// ```
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct TileMap<T = char> {
    tiles: Vec<T>,
    columns: u16,
    side: f32,
}

impl TileMap<char> {
    /// A map with a row for each line of `text`, whose tiles are `side` units across. Short lines
    /// are filled out with spaces.
    pub fn parse(text: &str, side: f32) -> Self {
        let text = text.trim_start_matches('\u{feff}');
        let rows: Vec<Vec<char>> = text.lines().map(|line| line.chars().collect()).collect();
        let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
        let [columns, height] =
            [columns, rows.len()].map(|count| count.try_into().unwrap_or(u16::MAX));
        Self::from_fn(columns, height, side, |cell| {
            rows[cell.y as usize]
                .get(cell.x as usize)
                .copied()
                .unwrap_or(' ')
        })
    }
}

impl<T: Copy> TileMap<T> {
    /// A map whose tiles come from a function of their cells.
    pub fn from_fn(columns: u16, rows: u16, side: f32, tile: impl FnMut(IVec2) -> T) -> Self {
        let size = ivec2(columns.into(), rows.into());
        Self {
            tiles: cells(IVec2::ZERO, size).map(tile).collect(),
            columns,
            side,
        }
    }

    /// Its columns and rows.
    pub fn size(&self) -> IVec2 {
        let rows = self.tiles.len().checked_div(self.columns.into());
        ivec2(self.columns.into(), rows.unwrap_or(0) as i32)
    }

    /// All that it covers.
    pub fn bounds(&self) -> Rect {
        Rect::new(Vec2::ZERO, self.size().as_vec2() * self.side)
    }

    /// What one cell covers. Neighbours have the very same corners.
    pub fn area(&self, cell: IVec2) -> Rect {
        Rect {
            min: cell.as_vec2() * self.side,
            max: (cell.as_vec2() + 1.0) * self.side,
        }
    }

    /// The cell that a point is in, which may be off the map.
    pub fn cell_at(&self, point: Vec2) -> IVec2 {
        (point / self.side).floor().as_ivec2()
    }

    /// A cell's tile, if it is on the map.
    pub fn get(&self, cell: IVec2) -> Option<T> {
        Some(self.tiles[self.index(cell)?])
    }

    /// Replaces a cell's tile, and gives the old one. Off the map it does nothing.
    pub fn set(&mut self, cell: IVec2, tile: T) -> Option<T> {
        let index = self.index(cell)?;
        Some(std::mem::replace(&mut self.tiles[index], tile))
    }

    /// Each cell with its tile, along each row from the top.
    pub fn iter(&self) -> impl Iterator<Item = (IVec2, T)> {
        cells(IVec2::ZERO, self.size()).zip(self.tiles.iter().copied())
    }

    /// Those that reach into `area`: what is visible, or what a body touches.
    pub fn within(&self, area: Rect) -> impl Iterator<Item = (IVec2, T)> {
        let start = self.cell_at(area.min).max(IVec2::ZERO);
        let end = (area.max / self.side).ceil().as_ivec2().min(self.size());
        cells(start, end).filter_map(|cell| Some((cell, self.get(cell)?)))
    }

    fn index(&self, cell: IVec2) -> Option<usize> {
        let is_on_map = cell.cmpge(IVec2::ZERO).all() && cell.cmplt(self.size()).all();
        is_on_map.then(|| cell.y as usize * usize::from(self.columns) + cell.x as usize)
    }
}

fn cells(start: IVec2, end: IVec2) -> impl Iterator<Item = IVec2> {
    (start.y..end.y).flat_map(move |y| (start.x..end.x).map(move |x| ivec2(x, y)))
}
