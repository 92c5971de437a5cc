//! Safe forms of the few calls of the C library that Rust's standard library lacks.
//! The `unsafe` code of the system kernels is all here.

use std::ffi::{CStr, CString};
use std::io;
use std::os::fd::{AsRawFd, BorrowedFd, FromRawFd, OwnedFd};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

fn checked(result: libc::c_int) -> io::Result<libc::c_int> {
    if result < 0 { Err(io::Error::last_os_error()) } else { Ok(result) }
}

/// Whether one read, or one write of at most `PIPE_BUF` bytes, would return within `milliseconds`.
pub fn is_ready(descriptor: BorrowedFd, writing: bool, milliseconds: u8) -> bool {
    let events = if writing { libc::POLLOUT } else { libc::POLLIN };
    let mut request = libc::pollfd { fd: descriptor.as_raw_fd(), events, revents: 0 };
    // SAFETY: the pointer is to one request, as the count says.
    unsafe { libc::poll(&raw mut request, 1, milliseconds.into()) > 0 }
}

/// A copy of any descriptor of the process.
pub fn duplicate(descriptor: i32) -> io::Result<OwnedFd> {
    // SAFETY: the call takes no pointers, and nothing else owns the descriptor that it makes.
    unsafe { checked(libc::fcntl(descriptor, libc::F_DUPFD_CLOEXEC, 3)).map(|copy| OwnedFd::from_raw_fd(copy)) }
}

/// The lines and columns of a terminal.
pub fn terminal_size(descriptor: BorrowedFd) -> io::Result<(u16, u16)> {
    let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: this request writes one `winsize`.
    checked(unsafe { libc::ioctl(descriptor.as_raw_fd(), libc::TIOCGWINSZ, &raw mut size) })?;
    Ok((size.ws_row, size.ws_col))
}

pub fn access(path: &Path, permission: i32) -> io::Result<()> {
    let path = CString::new(path.as_os_str().as_bytes())?;
    // SAFETY: the path ends with a zero.
    checked(unsafe { libc::access(path.as_ptr(), permission) }).map(drop)
}

/// Sets the times of access and modification to now.
pub fn touch(path: &Path) -> io::Result<()> {
    let path = CString::new(path.as_os_str().as_bytes())?;
    // SAFETY: the path ends with a zero, and null stands for the present time.
    checked(unsafe { libc::utimensat(libc::AT_FDCWD, path.as_ptr(), std::ptr::null(), 0) }).map(drop)
}

pub fn send_signal(child: &std::process::Child, signal: i32) -> io::Result<()> {
    // SAFETY: the call takes no pointers.
    checked(unsafe { libc::kill(child.id() as libc::pid_t, signal) }).map(drop)
}

pub fn host_name() -> Vec<u8> {
    let mut name = [0u8; 256];
    // SAFETY: the length leaves the buffer's final zero alone.
    unsafe { libc::gethostname(name.as_mut_ptr().cast(), name.len() - 1) };
    CStr::from_bytes_until_nul(&name).map_or(Vec::new(), |name| name.to_bytes().to_vec())
}

/// A moment in the local time zone, if its year can be represented.
pub fn local_time(seconds: i64) -> Option<libc::tm> {
    // SAFETY: zeros are a valid `tm`, and both pointers are to locals of the right types.
    unsafe {
        let mut moment = std::mem::zeroed();
        (!libc::localtime_r(&raw const seconds, &raw mut moment).is_null()).then_some(moment)
    }
}

pub fn format_local_time(format: &[u8], seconds: i64) -> Option<Vec<u8>> {
    let moment = local_time(seconds)?;
    let mut text = vec![0u8; 128 + 64 * format.len()];
    let format = CString::new(format).ok()?;
    // SAFETY: the length is the buffer's, the format ends with a zero, and the C library filled `moment`.
    let length = unsafe { libc::strftime(text.as_mut_ptr().cast(), text.len(), format.as_ptr(), &raw const moment) };
    text.truncate(length);
    Some(text)
}
