//! Kernels that map a file into memory, so that writes to an array reach the file.
//! A mapping lasts as long as its engine, since any alias of the array may still use it.

use super::results::Status;
use super::stream::system_error;
use super::stream_table::StreamTable;
use julienne_runtime::builtins;
use julienne_runtime::heap::Attachment;
use std::io;
use std::os::fd::{AsRawFd, BorrowedFd};

/// A multiple of the size of a page on every supported system.
const GRANULE: usize = 64 << 10;

struct Mapping {
    start: usize,
    length: usize,
}

impl Mapping {
    /// `offset` must be a multiple of `GRANULE`.
    fn new(file: BorrowedFd, offset: usize, length: usize) -> io::Result<Self> {
        let access = libc::PROT_READ | libc::PROT_WRITE;
        // SAFETY: the system chooses an address that is not in use.
        let start = unsafe {
            libc::mmap(std::ptr::null_mut(), length, access, libc::MAP_SHARED, file.as_raw_fd(), offset as i64)
        };
        if start == libc::MAP_FAILED {
            Err(io::Error::last_os_error())
        } else {
            Ok(Mapping { start: start as usize, length })
        }
    }

    fn write_back(&self) -> io::Result<()> {
        // SAFETY: the range is mapped.
        let result = unsafe { libc::msync(self.start as *mut _, self.length, libc::MS_SYNC) };
        if result < 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
    }
}

impl Drop for Mapping {
    fn drop(&mut self) {
        // SAFETY: the engine has ended, so no array refers to the range.
        unsafe { libc::munmap(self.start as *mut _, self.length) };
    }
}

#[derive(Default)]
struct Mappings(Vec<Mapping>);

impl Attachment for Mappings {}

builtins! {
    pub static KERNELS;

    /// The address at which `count` bytes of the file, from `offset` on, can now be read and written.
    System fn _stream_map(rt, handle: i64, offset: usize, count: usize) -> Status {
        let lead = offset % GRANULE;
        let stream = StreamTable::of(rt).get(handle);
        let mapping = stream.and_then(|stream| Mapping::new(stream.descriptor()?, offset - lead, lead + count));
        Status(mapping.map(|mapping| {
            let address = mapping.start + lead;
            rt.extension::<Mappings>().0.push(mapping);
            address as u64
        }))
    }

    /// Waits until the mapping that holds `address` has been written to its file.
    System fn _mapping_write_back(rt, address: usize) -> Status {
        let mappings = &rt.extension::<Mappings>().0;
        let found = mappings.iter().find(|mapping| address.wrapping_sub(mapping.start) < mapping.length);
        found.ok_or_else(|| system_error(libc::ENOMEM)).and_then(Mapping::write_back).into()
    }
}
