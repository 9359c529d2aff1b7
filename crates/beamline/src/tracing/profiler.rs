//! Recording puffin's scopes to a file, or serving them live. Both allocate, so the scopes are off
//! unless asked for.

use crate::app::has_extension;
use crate::{Error, Flags};
use puffin::{FrameData, FrameSinkId, GlobalProfiler};
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};
use std::thread::JoinHandle;

/// Frames that may wait for the disk. Beyond that they are dropped, so memory stays bounded.
const BACKLOG: usize = 4096;

#[derive(Default)]
pub(super) struct Profiler {
    file: Option<(FrameSinkId, JoinHandle<io::Result<()>>, PathBuf)>,
    #[cfg(feature = "puffin-server")]
    _server: Option<puffin_http::Server>,
}

impl Profiler {
    pub(super) fn start(flags: &Flags) -> Result<Self, Error> {
        let path = flags
            .trace
            .as_deref()
            .filter(|path| has_extension(path, &["puffin"]));
        Ok(Self {
            file: path
                .map(|path| record(path).map_err(Error::writing(path)))
                .transpose()?,
            #[cfg(feature = "puffin-server")]
            _server: flags.puffin_port.map(serve).transpose()?,
        })
    }

    pub(super) fn finish(self) -> Result<(), Error> {
        let Some((sink, writer, path)) = self.file else {
            return Ok(());
        };
        GlobalProfiler::lock().new_frame();
        drop(GlobalProfiler::lock().remove_sink(sink));
        writer
            .join()
            .unwrap_or_else(|_| Err(io::Error::other("its thread panicked")))
            .map_err(Error::writing(&path))
    }
}

fn record(path: &Path) -> io::Result<(FrameSinkId, JoinHandle<io::Result<()>>, PathBuf)> {
    let mut file = BufWriter::new(File::create(path)?);
    file.write_all(b"PUF0")?;
    let (sender, frames) = mpsc::sync_channel::<Arc<FrameData>>(BACKLOG);
    let writer = std::thread::Builder::new()
        .name("puffin".to_owned())
        .spawn(move || {
            frames.iter().try_for_each(|frame| {
                frame.write_into(None, &mut file).map_err(io::Error::other)
            })?;
            file.flush()
        })?;
    let mut profiler = GlobalProfiler::lock();
    // The file has to name the scopes that were entered before it was opened, too.
    profiler.emit_scope_snapshot();
    puffin::set_scopes_on(true);
    Ok((
        profiler.add_sink(Box::new(move |frame| drop(sender.try_send(frame)))),
        writer,
        path.to_owned(),
    ))
}

#[cfg(feature = "puffin-server")]
fn serve(port: u16) -> Result<puffin_http::Server, Error> {
    let address = format!("127.0.0.1:{port}");
    let server = puffin_http::Server::new(&address)
        .map_err(|cause| Error::Profiler(port, format!("{cause:#}")))?;
    log::info!("serving profiler scopes; run: puffin_viewer --url {address}");
    puffin::set_scopes_on(true);
    Ok(server)
}
