//! Kernels on the file system. The library passes absolute paths, since the working directory is the engine's.
//! Names are bytes, and need not be UTF-8.

use super::posix;
use super::results::{Attempt, Integers, Status, pack_list};
use julienne_runtime::builtins;
use std::ffi::OsStr;
use std::fs::{self, DirBuilder, Metadata, Permissions};
use std::io;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::fs::{DirBuilderExt, MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

pub fn path(name: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(name))
}

pub fn path_bytes(path: PathBuf) -> Vec<u8> {
    path.into_os_string().into_vec()
}

/// The fields of `Base.StatStruct` in order, with the two times in nanoseconds.
pub type FileStatus = Integers<12>;

pub fn file_status(file: Metadata) -> FileStatus {
    let nanoseconds = |seconds: i64, fraction: i64| seconds.saturating_mul(1_000_000_000).saturating_add(fraction);
    Integers([
        file.dev() as i64,
        file.ino() as i64,
        file.mode().into(),
        file.nlink() as i64,
        file.uid().into(),
        file.gid().into(),
        file.rdev() as i64,
        file.size() as i64,
        file.blksize() as i64,
        file.blocks() as i64,
        nanoseconds(file.mtime(), file.mtime_nsec()),
        nanoseconds(file.ctime(), file.ctime_nsec()),
    ])
}

fn list(directory: &Path) -> io::Result<Vec<u8>> {
    let names = fs::read_dir(directory)?.map(|entry| Ok(entry?.file_name().into_vec()));
    names.collect::<io::Result<Vec<_>>>().map(pack_list)
}

builtins! {
    pub static KERNELS;

    /// What the system knows about a file, or about a symbolic link itself unless `follow` is true.
    System fn _path_status(_rt, name: &[u8], follow: bool) -> Attempt<FileStatus> {
        Attempt(if follow { fs::metadata(path(name)) } else { fs::symlink_metadata(path(name)) }.map(file_status))
    }

    /// 0 if this user may read (4), write (2) or run (1) the file.
    System fn _path_access(_rt, name: &[u8], permission: i64) -> Status {
        posix::access(path(name), permission as i32).into()
    }

    /// The absolute path, with every link followed.
    System fn _path_real(_rt, name: &[u8]) -> Attempt<Vec<u8>> {
        Attempt(fs::canonicalize(path(name)).map(path_bytes))
    }

    /// Where a symbolic link points.
    System fn _path_read_link(_rt, name: &[u8]) -> Attempt<Vec<u8>> {
        Attempt(fs::read_link(path(name)).map(path_bytes))
    }

    /// The names in a directory, each followed by a zero byte.
    System fn _path_list(_rt, name: &[u8]) -> Attempt<Vec<u8>> {
        Attempt(list(path(name)))
    }

    /// Makes a directory whose parent exists.
    System fn _path_make_directory(_rt, name: &[u8], mode: i64) -> Status {
        DirBuilder::new().mode(mode as u32).create(path(name)).into()
    }

    /// Removes a file, a link or an empty directory.
    System fn _path_remove(_rt, name: &[u8], is_directory: bool) -> Status {
        if is_directory { fs::remove_dir(path(name)) } else { fs::remove_file(path(name)) }.into()
    }

    /// Moves a file or a directory within one file system.
    System fn _path_rename(_rt, source: &[u8], target: &[u8]) -> Status {
        fs::rename(path(source), path(target)).into()
    }

    /// Copies the contents and permissions of a file.
    System fn _path_copy(_rt, source: &[u8], target: &[u8]) -> Status {
        Status(fs::copy(path(source), path(target)))
    }

    /// Makes a symbolic or a hard link.
    System fn _path_link(_rt, target: &[u8], link: &[u8], symbolic: bool) -> Status {
        let (target, link) = (path(target), path(link));
        if symbolic { std::os::unix::fs::symlink(target, link) } else { fs::hard_link(target, link) }.into()
    }

    /// Sets the times of a file to now.
    System fn _path_touch(_rt, name: &[u8]) -> Status {
        posix::touch(path(name)).into()
    }

    /// Sets the permission bits.
    System fn _path_set_mode(_rt, name: &[u8], mode: i64) -> Status {
        fs::set_permissions(path(name), Permissions::from_mode(mode as u32)).into()
    }

    /// Sets the owner and the group. A negative number leaves either as it is.
    System fn _path_set_owner(_rt, name: &[u8], owner: i64, group: i64) -> Status {
        std::os::unix::fs::chown(path(name), owner.try_into().ok(), group.try_into().ok()).into()
    }
}
