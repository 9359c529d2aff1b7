//! Making a new file like the one that it replaces, in all but its contents.

use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

/// Only the permissions must succeed. A save is still worth having without the rest.
pub(super) fn copy(old: &Path, metadata: &Metadata, new: &File) -> io::Result<()> {
    copy_owner(metadata, new);
    copy_attributes(old, new);
    // Last, since a change of owner or of access list changes them.
    new.set_permissions(metadata.permissions())
}

#[cfg(unix)]
fn copy_owner(metadata: &Metadata, new: &File) {
    use std::os::unix::fs::{MetadataExt, fchown};
    // Apart, since a user who may not give a file away may still set its group.
    let _ = fchown(new, None, Some(metadata.gid()));
    let _ = fchown(new, Some(metadata.uid()), None);
}

#[cfg(not(unix))]
fn copy_owner(_: &Metadata, _: &File) {}

/// They hold a desktop's tags and comments and, on Linux, the access list.
#[cfg(any(target_os = "linux", target_os = "macos"))]
fn copy_attributes(old: &Path, new: &File) {
    use rustix::fs::{XattrFlags, fsetxattr, getxattr, listxattr};
    /// Linux's limit, both for the list of names and for one value.
    const LONGEST: usize = 1 << 16;

    let mut names = vec![0_u8; LONGEST];
    let mut value = vec![0_u8; LONGEST];
    let length = listxattr(old, &mut names[..]).unwrap_or(0);
    for name in names[..length].split(|&byte| byte == 0) {
        if let Ok(length) = getxattr(old, name, &mut value[..]) {
            let _ = fsetxattr(new, name, &value[..length], XattrFlags::empty());
        }
    }
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn copy_attributes(_: &Path, _: &File) {}
