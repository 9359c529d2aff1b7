//! Writing files so that a crash never leaves half of one.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// Replaces the file at `path` with `bytes`, or leaves it as it was.
///
/// A symbolic link is followed and an existing file keeps its permissions. A device or pipe is
/// written directly.
pub fn write_atomically(path: impl AsRef<Path>, bytes: &[u8]) -> io::Result<()> {
    let path = path.as_ref();
    let Some((mut file, target)) = stand_in_for(path)? else {
        return fs::write(path, bytes);
    };
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    // On Windows, a virus scanner or an indexer may have either file open for a moment.
    for _ in (0..10).filter(|_| cfg!(windows)) {
        match file.persist(&target) {
            Ok(_) => return Ok(()),
            Err(failure) => file = failure.file,
        }
        std::thread::sleep(std::time::Duration::from_millis(25));
    }
    file.persist(target)
        .map(drop)
        .map_err(|failure| failure.error)
}

/// Fails now if [`write_atomically`] would fail for want of a folder or of permission, before any
/// work is at stake.
pub fn check_writable(path: impl AsRef<Path>) -> io::Result<()> {
    stand_in_for(path.as_ref()).map(drop)
}

/// A temporary file beside the real one, and the real one's path; `None` for a device or pipe.
fn stand_in_for(path: &Path) -> io::Result<Option<(NamedTempFile, PathBuf)>> {
    let existing = fs::metadata(path).ok();
    match &existing {
        Some(metadata) if metadata.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Some(metadata) if !metadata.is_file() => return Ok(None),
        _ => {}
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().ok_or(io::ErrorKind::InvalidInput)?;
    // Opened by hand because the crate's own files are private to their owner, and these are for
    // sharing.
    let file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    if let Some(metadata) = existing {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    Ok(Some((file, target)))
}

#[cfg(test)]
mod tests {
    use super::*;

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
            return (0..10_000)
                .for_each(|round| write_atomically(&path, &vec![round as u8; SIZE]).unwrap());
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
            std::thread::sleep(std::time::Duration::from_micros(round * 700));
            saver.kill().and_then(|()| saver.wait()).unwrap();
            let bytes = fs::read(&path).unwrap();
            assert!(bytes.len() == SIZE && bytes.iter().all(|byte| *byte == bytes[0]));
        }
    }

    #[test]
    fn a_folder_or_a_missing_one_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        assert_eq!(
            check_writable(folder.path()).unwrap_err().kind(),
            io::ErrorKind::IsADirectory
        );
        assert_eq!(
            check_writable(folder.path().join("no/file"))
                .unwrap_err()
                .kind(),
            io::ErrorKind::NotFound
        );
    }

    #[cfg(unix)]
    #[test]
    fn a_link_stays_a_link() {
        let folder = tempfile::tempdir().unwrap();
        let (real, link) = (folder.path().join("real"), folder.path().join("link"));
        fs::write(&real, b"old").unwrap();
        std::os::unix::fs::symlink(&real, &link).unwrap();
        write_atomically(&link, b"new").unwrap();
        assert_eq!(fs::read(&real).unwrap(), b"new");
    }
}
