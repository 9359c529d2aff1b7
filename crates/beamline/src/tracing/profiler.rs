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
/// How a `.puffin` file starts.
const MAGIC: &[u8] = b"PUF0";

#[derive(Default)]
pub(super) struct Profiler {
    file: Option<Recording>,
    #[cfg(feature = "puffin-server")]
    _server: Option<puffin_http::Server>,
}

/// Scopes on their way to a file.
struct Recording {
    sink: FrameSinkId,
    writer: JoinHandle<io::Result<()>>,
    path: PathBuf,
}

impl Profiler {
    pub(super) fn start(flags: &Flags) -> Result<Self, Error> {
        let file = match &flags.trace {
            Some(path) if has_extension(path, &["puffin"]) => {
                Some(record(path).map_err(Error::writing(path))?)
            }
            _ => None,
        };
        Ok(Self {
            file,
            #[cfg(feature = "puffin-server")]
            _server: flags.puffin_port.map(serve).transpose()?,
        })
    }

    pub(super) fn finish(self) -> Result<(), Error> {
        let Some(Recording { sink, writer, path }) = self.file else {
            return Ok(());
        };
        GlobalProfiler::lock().new_frame();
        // The sink holds the channel's sender, so this ends the writer.
        drop(GlobalProfiler::lock().remove_sink(sink));
        let written = writer
            .join()
            .unwrap_or_else(|_| Err(io::Error::other("its thread panicked")));
        written.map_err(Error::writing(&path))
    }
}

fn record(path: &Path) -> io::Result<Recording> {
    let mut file = BufWriter::new(File::create(path)?);
    file.write_all(MAGIC)?;
    let (sender, frames) = mpsc::sync_channel::<Arc<FrameData>>(BACKLOG);
    let thread = std::thread::Builder::new().name("puffin".to_owned());
    let writer = thread.spawn(move || {
        for frame in frames {
            frame
                .write_into(None, &mut file)
                .map_err(io::Error::other)?;
        }
        file.flush()
    })?;

    let mut profiler = GlobalProfiler::lock();
    // The file has to name the scopes that were entered before it was opened, too.
    profiler.emit_scope_snapshot();
    puffin::set_scopes_on(true);
    let sink = profiler.add_sink(Box::new(move |frame| {
        let _ = sender.try_send(frame);
    }));
    Ok(Recording {
        sink,
        writer,
        path: path.to_owned(),
    })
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
