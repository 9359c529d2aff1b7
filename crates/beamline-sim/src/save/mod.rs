//! Writing files so that a crash never leaves half of one.

mod likeness;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;
use tempfile::NamedTempFile;

/// On Windows, a virus scanner or an indexer may have either file open for a moment.
const RETRIES: u32 = if cfg!(windows) { 10 } else { 0 };
const RETRY_PAUSE: Duration = Duration::from_millis(25);
/// As many as Linux follows.
const MOST_LINKS: u32 = 40;

/// Replaces the file at `path` with `bytes`, or leaves it as it was.
///
/// A write-protected file is refused, with [`io::ErrorKind::PermissionDenied`]. A symbolic link is
/// followed, and a device or pipe is written directly.
///
/// An existing file keeps its permissions and, on Linux and macOS, its extended attributes, and its
/// owner and group as far as the user may set them. It is a new file all the same: other hard links
/// keep the old contents, and its time of creation is now. On Windows and macOS it takes the access
/// list of its folder.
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

/// Renaming asks only the folder's permission, so the file's own is checked here.
fn check_unprotected(path: &Path, metadata: &fs::Metadata) -> io::Result<()> {
    let is_denied = |error: io::Error| error.kind() == io::ErrorKind::PermissionDenied;
    // An administrator could open it whatever its permissions, but is still meant to heed them.
    if metadata.permissions().readonly()
        || fs::File::options()
            .write(true)
            .open(path)
            .is_err_and(is_denied)
    {
        let cause = "the file is write-protected";
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, cause));
    }
    Ok(())
}

/// Where a chain of symbolic links ends, whether or not there is a file there yet.
fn followed(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        match fs::read_link(&path) {
            Ok(next) => path = path.parent().unwrap_or(Path::new("")).join(next),
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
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
            Some(metadata) => check_unprotected(path, metadata)?,
            None => {}
        }
        let target = std::path::absolute(followed(path)?)?;
        let folder = target.parent().ok_or(io::ErrorKind::InvalidInput)?;
        // Opened by hand because the crate's own files are private to their owner, and these are
        // for sharing.
        let file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
        if let Some(metadata) = existing {
            likeness::copy(&target, &metadata, file.as_file())?;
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
        std::os::unix::fs::symlink("real", &link).unwrap();
        for contents in [b"old", b"new"] {
            write_atomically(&link, contents).unwrap();
            assert_eq!(fs::read(&real).unwrap(), contents);
        }
        let circle = folder.path().join("circle");
        std::os::unix::fs::symlink("circle", &circle).unwrap();
        assert!(write_atomically(&circle, b"").is_err() && circle.is_symlink());
    }

    #[test]
    fn a_write_protected_file_is_refused_and_stays() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("kept");
        fs::write(&path, b"old").unwrap();
        let mut permissions = path.metadata().unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        for refused in [check_writable(&path), write_atomically(&path, b"new")] {
            assert_eq!(refused.unwrap_err().kind(), io::ErrorKind::PermissionDenied);
        }
        assert_eq!(fs::read(&path).unwrap(), b"old");
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_file_keeps_its_mode_owner_and_attributes() {
        use rustix::fs::{XattrFlags, getxattr, setxattr};
        use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("tagged");
        fs::write(&path, b"old").unwrap();
        // Only an administrator can give it away. For anyone else it has their own.
        let _ = chown(&path, Some(1234), Some(4321));
        fs::set_permissions(&path, fs::Permissions::from_mode(0o750)).unwrap();
        setxattr(&path, "user.tag", b"red", XattrFlags::empty())
            .expect("TMPDIR must be on a file system with extended attributes");
        let likeness = || {
            path.metadata()
                .map(|it| (it.mode(), it.uid(), it.gid()))
                .unwrap()
        };
        let before = likeness();

        write_atomically(&path, b"new").unwrap();
        assert_eq!(likeness(), before);
        let mut tag = [0; 3];
        getxattr(&path, "user.tag", &mut tag).unwrap();
        assert_eq!(&tag, b"red");
    }
}
