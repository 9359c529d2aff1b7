//! Why a list cannot be drawn.

use beamline_draw::ResourceError;

/// Why a list cannot be drawn. The rasterizer can go on with another.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The list's size is zero, or the output is not of that size.
    #[error("the draw list's size is zero, or is not that of its pixels")]
    WrongSize,
    /// A frame asks for more than the renderer can hold.
    #[error("{what} is {amount}, and the limit is {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// What was measured.
        what: &'static str,
        /// How much was asked for.
        amount: usize,
        /// How much is possible.
        limit: usize,
    },
    /// There is no room for the images that a frame is made through.
    #[error("out of memory while drawing; close other programs, or use a smaller window")]
    OutOfMemory,
    /// The list draws with a resource that it was not given.
    #[error(transparent)]
    Resource(#[from] ResourceError),
    /// The list draws with a shader that has no twin.
    #[error(
        "the CPU renderer cannot run {0}; give it a twin with `Resources::set_backdrop_twin` or `set_shader_twin`"
    )]
    Shader(&'static str),
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

pub(crate) fn check_limit(what: &'static str, amount: usize, limit: usize) -> Result<()> {
    if amount > limit {
        return Err(Error::TooLarge {
            what,
            amount,
            limit,
        });
    }
    Ok(())
}

/// As `vec![value; count]`, but with an error where that would abort.
pub(crate) fn filled<T: Clone>(value: T, count: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items
        .try_reserve_exact(count)
        .map_err(|_| Error::OutOfMemory)?;
    items.resize(count, value);
    Ok(items)
}
