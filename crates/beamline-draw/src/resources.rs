//! What a game loads for drawing.

use crate::backdrop::BackdropSource;
use crate::shape::ShapeSource;
use crate::texture::{MAX_TEXTURE_SIDE, TextureSource};
use glam::UVec2;
use std::collections::BTreeSet;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

/// A misuse of [`Resources`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ResourceError {
    /// What the handle names was removed, or belongs to other resources.
    #[error("\"{0}\" was removed, or was never added to these resources")]
    Missing(&'static str),
    /// The image is empty or too large.
    #[error("the texture \"{0}\" is {size}, but each side must be from 1 to {MAX_TEXTURE_SIDE}", size = format_args!("{}x{}", .1.x, .1.y))]
    #[non_exhaustive]
    BadSize(&'static str, UVec2),
    /// An update reaches outside its texture.
    #[error("an update reaches outside the texture \"{0}\"")]
    OutOfBounds(&'static str),
    /// A file's contents cannot be used.
    #[error("{0}")]
    Invalid(String),
}

/// Textures, shapes and shaders. The GPU's copies are made at the next frame, not at first use.
#[derive(Clone, Debug, Default)]
pub struct Resources {
    /// Shared with the lists being drawn, and copied only if changed meanwhile; so no thread waits
    /// for another.
    pub(crate) table: Arc<Table>,
}

/// Each list is in the order of its ids.
#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    pub(crate) textures: Vec<Arc<TextureSource>>,
    pub(crate) shapes: Vec<Arc<ShapeSource>>,
    pub(crate) backdrops: Vec<Arc<BackdropSource>>,
}

impl Resources {
    pub(crate) fn table_mut(&mut self) -> &mut Table {
        Arc::make_mut(&mut self.table)
    }
}

/// Ids are never reused, so a stale or foreign handle finds nothing.
pub(crate) fn next_id() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// A name that a handle can carry and still be `Copy`. Each different one is kept for the life of
/// the process.
pub(crate) fn lasting(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    let name = names
        .get(name)
        .copied()
        .unwrap_or_else(|| name.to_owned().leak());
    names.insert(name);
    name
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rect;
    use glam::Vec2;

    #[test]
    fn a_shape_is_removed_once_and_then_missed_by_name() {
        let mut resources = Resources::default();
        let shape = resources
            .add_shape(
                &format!("rock {}", 7),
                Rect::new(Vec2::ZERO, Vec2::ONE),
                |_| (),
            )
            .unwrap();
        assert_eq!(
            [(); 2].map(|()| resources.remove_shape(&shape)),
            [Ok(()), Err(ResourceError::Missing("rock 7"))]
        );
    }
}
