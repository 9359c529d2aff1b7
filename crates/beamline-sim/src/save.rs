//! Writing files so that a crash never leaves half of one.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;
use tempfile::NamedTempFile;

/// On Windows, a virus scanner or an indexer may have either file open for a moment.
const RETRIES: u32 = if cfg!(windows) { 10 } else { 0 };
const RETRY_PAUSE: Duration = Duration::from_millis(25);

/// Replaces the file at `path` with `bytes`, or leaves it as it was.
///
/// A symbolic link is followed and an existing file keeps its permissions. A device or pipe is
/// written directly.
pub fn write_atomically(path: impl AsRef<Path>, bytes: &[u8]) -> io::Result<()> {
    write(path.as_ref(), bytes)
}

/// Fails now if [`write_atomically`] would fail for want of a folder or of permission, before any
/// work is at stake.
pub fn check_writable(path: impl AsRef<Path>) -> io::Result<()> {
    StandIn::beside(path.as_ref())?;
    Ok(())
}

fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let Some(mut stand_in) = StandIn::beside(path)? else {
        return fs::write(path, bytes);
    };
    stand_in.file.write_all(bytes)?;
    let file = stand_in.file.as_file();
    flush(|| file.sync_all(), || plain_sync(file))?;
    stand_in.replace_target()
}

/// Gets a file onto its disk as surely as its file system can.
///
/// The `full` way is `F_FULLFSYNC` on macOS, which an SMB share refuses though it has the `plain`
/// one. Some file systems have neither, and a save is still worth having there.
fn flush(
    full: impl FnOnce() -> io::Result<()>,
    plain: impl FnOnce() -> io::Result<()>,
) -> io::Result<()> {
    match full() {
        Err(error) if is_not_offered(&error) => {}
        outcome => return outcome,
    }
    match plain() {
        Err(error) if is_not_offered(&error) => Ok(()),
        outcome => outcome,
    }
}

#[cfg(unix)]
fn plain_sync(file: &fs::File) -> io::Result<()> {
    Ok(rustix::fs::fsync(file)?)
}

#[cfg(not(unix))]
fn plain_sync(file: &fs::File) -> io::Result<()> {
    file.sync_data()
}

/// Whether a file system lacks a call, as opposed to failing at it.
fn is_not_offered(error: &io::Error) -> bool {
    #[cfg(unix)]
    {
        use rustix::io::Errno;
        if let Some(code) = Errno::from_io_error(error) {
            return [Errno::NOTSUP, Errno::NOTTY, Errno::INVAL, Errno::NOSYS].contains(&code);
        }
    }
    error.kind() == io::ErrorKind::Unsupported
}

/// A temporary file that is to take a real one's place. Dropping it removes it.
struct StandIn {
    file: NamedTempFile,
    target: PathBuf,
}

impl StandIn {
    /// `None` for a device or pipe.
    fn beside(path: &Path) -> io::Result<Option<Self>> {
        let existing = fs::metadata(path).ok();
        match &existing {
            Some(metadata) if metadata.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            Some(metadata) if !metadata.is_file() => return Ok(None),
            _ => {}
        }
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = target.parent().ok_or(io::ErrorKind::InvalidInput)?;
        // Opened by hand because the crate's own files are private to their owner, and these are
        // for sharing.
        let file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
        if let Some(metadata) = existing {
            file.as_file().set_permissions(metadata.permissions())?;
        }
        Ok(Some(Self { file, target }))
    }

    fn replace_target(self) -> io::Result<()> {
        let mut file = self.file;
        let mut retries_left = RETRIES;
        loop {
            match file.persist(&self.target) {
                Ok(_) => return Ok(()),
                Err(failure) if retries_left == 0 => return Err(failure.error),
                Err(failure) => file = failure.file,
            }
            retries_left -= 1;
            std::thread::sleep(RETRY_PAUSE);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[cfg(unix)]
    #[test]
    fn a_flush_that_is_not_offered_falls_back_and_one_that_fails_is_an_error() {
        use rustix::io::Errno;
        let flushed = |full: Errno, plain: Result<(), Errno>| {
            let outcome = flush(|| Err(full.into()), || Ok(plain?));
            outcome.map_err(|error| Errno::from_io_error(&error).unwrap())
        };
        assert_eq!(flushed(Errno::NOTSUP, Ok(())), Ok(()));
        assert_eq!(flushed(Errno::NOTTY, Err(Errno::INVAL)), Ok(()));
        assert_eq!(flushed(Errno::NOTSUP, Err(Errno::NOSPC)), Err(Errno::NOSPC));
        assert_eq!(flushed(Errno::IO, Ok(())), Err(Errno::IO));
    }

    /// The kernel really does refuse to flush a device such as this.
    #[cfg(target_os = "linux")]
    #[test]
    fn a_real_refusal_is_recognised() {
        let file = fs::File::create("/dev/null").unwrap();
        assert!(is_not_offered(&file.sync_all().unwrap_err()));
        flush(|| file.sync_all(), || plain_sync(&file)).unwrap();
    }

    #[test]
    fn a_write_replaces_the_file_and_leaves_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("scores");
        write_atomically(&path, b"old").unwrap();
        check_writable(&path).unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"old");
        write_atomically(&path, b"new").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"new");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    /// The test runs itself again as the process that saves.
    #[test]
    fn a_kill_during_a_save_leaves_a_whole_file() {
        const SIZE: usize = 2 << 20;
        if let Some(path) = std::env::var_os("KEEP_SAVING_TO") {
            for round in 0..10_000 {
                write_atomically(&path, &vec![round as u8; SIZE]).unwrap();
            }
            return;
        }
        let folder = tempfile::tempdir().unwrap();
        for round in 0..20 {
            let path = folder.path().join(round.to_string());
            let mut saver = std::process::Command::new(std::env::current_exe().unwrap());
            let mut saver = saver
                .arg("a_kill_during_a_save")
                .env("KEEP_SAVING_TO", &path)
                .stdout(std::process::Stdio::null())
                .spawn()
                .unwrap();
            while !path.exists() {
                assert_eq!(saver.try_wait().unwrap(), None);
            }
            std::thread::sleep(Duration::from_micros(round * 700));
            saver.kill().unwrap();
            saver.wait().unwrap();
            let bytes = fs::read(&path).unwrap();
            assert!(bytes.len() == SIZE && bytes.iter().all(|byte| *byte == bytes[0]));
        }
    }

    #[test]
    fn a_folder_or_a_missing_one_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let refusal = |path: &Path| check_writable(path).unwrap_err().kind();
        assert_eq!(refusal(folder.path()), io::ErrorKind::IsADirectory);
        assert_eq!(
            refusal(&folder.path().join("no/file")),
            io::ErrorKind::NotFound
        );
    }

    #[cfg(unix)]
    #[test]
    fn a_link_stays_a_link() {
        let folder = tempfile::tempdir().unwrap();
        let real = folder.path().join("real");
        let link = folder.path().join("link");
        fs::write(&real, b"old").unwrap();
        std::os::unix::fs::symlink(&real, &link).unwrap();
        write_atomically(&link, b"new").unwrap();
        assert_eq!(fs::read(&real).unwrap(), b"new");
    }
}
