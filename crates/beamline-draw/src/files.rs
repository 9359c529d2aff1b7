//! Loading from files, which are then followed as they change.

use crate::texture::TextureSource;
use crate::watch::{Stamp, Watch, read};
use crate::{Image, ResourceError, Resources, Sampling, Texture};
use std::fmt::Display;
use std::path::Path;
use std::sync::{Arc, PoisonError, RwLock};

/// What was [loaded](Resources::load) from a file, as it now is. Clones share it.
#[derive(Debug)]
pub struct Live<T>(Arc<RwLock<(Arc<T>, u64)>>);

impl<T> Live<T> {
    fn new(value: T) -> Self {
        Self(Arc::new(RwLock::new((Arc::new(value), 0))))
    }

    /// The last version that could be read. This allocates nothing.
    pub fn get(&self) -> Arc<T> {
        self.0
            .read()
            .unwrap_or_else(PoisonError::into_inner)
            .0
            .clone()
    }

    /// How many times it has been reloaded, for a game that has to rebuild something from it.
    pub fn reloads(&self) -> u64 {
        self.0.read().unwrap_or_else(PoisonError::into_inner).1
    }

    fn set(&self, value: T) {
        let mut shared = self.0.write().unwrap_or_else(PoisonError::into_inner);
        *shared = (Arc::new(value), shared.1 + 1);
    }
}

impl<T> Clone for Live<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// Each of these reads a file now, and fails if it cannot. While the game runs in a window, it is
/// read again whenever it changes. If it is then broken, the old version stays and the error is
/// shown.
impl Resources {
    /// Loads a PNG file. Its handle stays the same, even if its size changes.
    pub fn load_texture(
        &mut self,
        path: impl AsRef<Path>,
        sampling: Sampling,
    ) -> Result<Texture, ResourceError> {
        self.follow(
            path.as_ref(),
            |name, bytes| Image::from_png(&bytes).map_err(|cause| format!("{name}: {cause}")),
            |resources, name, image| {
                Ok(resources.add_source(TextureSource::new(name, &image, sampling)?.replaceable()))
            },
            |resources, _, texture, image| resources.texture_mut(*texture)?.replace(&image),
        )
    }

    /// Loads any file, through a function that makes something of its bytes: `Sound::decode`, or
    /// the reader of a game's own levels. No replay holds what that gives.
    ///
    /// ```
    /// # let mut resources = beamline_draw::Resources::default();
    /// let manifest = resources.load("Cargo.toml", |bytes| String::from_utf8(bytes.to_vec()))?;
    /// assert!(manifest.get().starts_with("[package]"));
    /// # Ok::<(), beamline_draw::ResourceError>(())
    /// ```
    pub fn load<T: Send + Sync + 'static, E: Display>(
        &mut self,
        path: impl AsRef<Path>,
        parse: impl Fn(&[u8]) -> Result<T, E> + Send + Sync + 'static,
    ) -> Result<Live<T>, ResourceError> {
        self.follow(
            path.as_ref(),
            move |name, bytes| parse(&bytes).map_err(|cause| format!("{name}: {cause}")),
            |_, _, value| Ok(Live::new(value)),
            |_, _, live, value| {
                live.set(value);
                Ok(())
            },
        )
    }

    /// Loads an SVG file. Its earlier shapes stay valid, for whatever was recorded with them.
    #[cfg(feature = "svg")]
    pub fn load_svg(&mut self, path: impl AsRef<Path>) -> Result<Live<crate::Svg>, ResourceError> {
        self.follow(
            path.as_ref(),
            |_, bytes| Ok(bytes),
            |resources, name, bytes| resources.add_svg(name, &bytes).map(Live::new),
            |resources, name, live, bytes| resources.add_svg(name, &bytes).map(|svg| live.set(svg)),
        )
    }

    /// Loads a paint's [shader](Self::add_shader). Once it has been reloaded it has no twin, so
    /// Vulkan draws it.
    #[cfg(feature = "wgsl")]
    pub fn load_shader(&mut self, path: impl AsRef<Path>) -> Result<crate::Shader, ResourceError> {
        self.follow(
            path.as_ref(),
            |name, bytes| beamline_shaders::compile_paint(name, &String::from_utf8_lossy(&bytes)),
            |resources, name, words| resources.add_compiled_shader(name, words),
            |resources, _, shader, words| {
                resources
                    .shader_mut(*shader)
                    .map(|source| source.replace(words))
            },
        )
    }

    /// The same for a [backdrop](Self::add_backdrop).
    #[cfg(feature = "wgsl")]
    pub fn load_backdrop(
        &mut self,
        path: impl AsRef<Path>,
    ) -> Result<crate::BackdropShader, ResourceError> {
        self.follow(
            path.as_ref(),
            |name, bytes| {
                beamline_shaders::compile_backdrop(name, &String::from_utf8_lossy(&bytes))
            },
            |resources, name, words| Ok(resources.add_compiled_backdrop(name, words)),
            |resources, _, shader, words| {
                resources
                    .backdrop_mut(*shader)
                    .map(|source| source.replace(words))
            },
        )
    }

    /// `parse` is the slow part, and may run on another thread. Each is given the file's name.
    fn follow<Parsed: Send + 'static, Handle: Clone + Send + Sync + 'static>(
        &mut self,
        path: &Path,
        parse: impl Fn(&str, Vec<u8>) -> Result<Parsed, String> + Send + Sync + 'static,
        add: impl FnOnce(&mut Self, &str, Parsed) -> Result<Handle, ResourceError>,
        replace: fn(&mut Self, &str, &Handle, Parsed) -> Result<(), ResourceError>,
    ) -> Result<Handle, ResourceError> {
        let name = path.display().to_string();
        let stamp = Stamp::of(path);
        let parsed = read(path).and_then(|bytes| parse(&name, bytes));
        let handle = add(self, &name, parsed.map_err(ResourceError::Invalid)?)?;

        let followed = handle.clone();
        let watch = Watch::new(path, stamp, move |bytes| {
            let parsed = parse(&name, bytes)?;
            let (name, handle) = (name.clone(), followed.clone());
            Ok(Box::new(move |resources: &mut Self| {
                match replace(resources, &name, &handle, parsed) {
                    // The game has removed it since.
                    Ok(()) | Err(ResourceError::Missing(_)) => Ok(()),
                    Err(error) => Err(error.to_string()),
                }
            }))
        });
        self.table_mut().watches.push(watch);
        Ok(handle)
    }
}
