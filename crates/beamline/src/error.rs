//! Why a game could not start or go on.

use std::path::PathBuf;

/// Why a run ended early. The game itself is intact, and can still be saved.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There is nowhere to open a window.
    #[error("there is no display to open a window on ({0}); run this in a desktop session, or pass --headless")]
    NoDisplay(String),
    /// The window could not be opened.
    #[error("the window could not be opened: {0}")]
    Window(String),
    /// The renderer failed for good.
    #[error(transparent)]
    Renderer(#[from] beamline_vk::Error),
    /// The driver blocked, again and again, in a call that has no time limit.
    #[error("the graphics driver stopped answering, and did so again in each new window; try --gpu, or update it")]
    DriverHung,
    /// A file could not be written.
    #[error("cannot write {}: {cause}", path.display())]
    #[non_exhaustive]
    Write {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: std::io::Error,
    },
    /// The profiler's server could not start.
    #[error("cannot serve the profiler on port {0}: {1}")]
    Profiler(u16, String),
    /// The run ended with no frame to save as a screenshot.
    #[error("no screenshot was taken, because the graphics driver gave no last frame")]
    NoScreenshot,
    /// `BEAMLINE_VALIDATION` was set, and the validation layer found something.
    #[error("the Vulkan validation layer reported: {0}")]
    Validation(String),
}

impl Error {
    pub(crate) fn writing(path: &std::path::Path) -> impl FnOnce(std::io::Error) -> Self {
        move |cause| Self::Write { path: path.to_owned(), cause }
    }
}
