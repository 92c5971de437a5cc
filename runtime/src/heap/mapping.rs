//! Owned ranges of virtual memory, for pages, stacks and the image.
//! Memory is committed by touching it, so a large reservation costs nothing until it is used.

pub struct Mapping {
    start: usize,
    length: usize,
}

impl Mapping {
    /// Reserves zeroed, writable memory.
    pub fn new(length: usize) -> Option<Self> {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
        // SAFETY: asks for fresh memory at an address of the system's choice.
        let start =
            unsafe { libc::mmap(std::ptr::null_mut(), length, libc::PROT_READ | libc::PROT_WRITE, flags, -1, 0) };
        (start != libc::MAP_FAILED).then(|| Mapping { start: start as usize, length })
    }

    /// Maps a part of a file, copy-on-write, at `preferred` if that is free.
    pub(crate) fn of_file(file: &std::fs::File, offset: usize, length: usize, preferred: usize) -> Option<Self> {
        let (access, descriptor) = (libc::PROT_READ | libc::PROT_WRITE, std::os::fd::AsRawFd::as_raw_fd(file));
        // SAFETY: without `MAP_FIXED` the address is a hint, and no existing mapping is replaced.
        let start = unsafe { libc::mmap(preferred as _, length, access, libc::MAP_PRIVATE, descriptor, offset as _) };
        (start != libc::MAP_FAILED).then(|| Mapping { start: start as usize, length })
    }

    /// Commits all of the memory at once, which is quicker than touching it page by page.
    pub(crate) fn populate(&self) {
        #[cfg(target_os = "linux")]
        // SAFETY: advice changes no contents.
        unsafe {
            libc::madvise(self.start as *mut libc::c_void, self.length, libc::MADV_HUGEPAGE);
            libc::madvise(self.start as *mut libc::c_void, self.length, libc::MADV_POPULATE_WRITE);
        }
    }

    pub fn start(&self) -> usize {
        self.start
    }

    pub fn end(&self) -> usize {
        self.start + self.length
    }

    /// Gives a part's memory back to the system. Its contents are lost.
    pub fn release(&self, offset: usize, length: usize) {
        assert!(offset + length <= self.length);
        // SAFETY: the range is inside this mapping.
        unsafe { libc::madvise((self.start + offset) as *mut libc::c_void, length, libc::MADV_DONTNEED) };
    }
}

impl Drop for Mapping {
    fn drop(&mut self) {
        // SAFETY: this value owns the range.
        unsafe { libc::munmap(self.start as *mut libc::c_void, self.length) };
    }
}

/// Asks for huge pages over a range that is large enough to gain from them.
pub(super) fn prefer_huge_pages(start: usize, length: usize) {
    #[cfg(target_os = "linux")]
    if length >= 4 << 20 {
        let aligned = start.next_multiple_of(4096);
        // SAFETY: advice changes no contents.
        unsafe { libc::madvise(aligned as *mut libc::c_void, (length - 4096) & !4095, libc::MADV_HUGEPAGE) };
    }
    #[cfg(not(target_os = "linux"))]
    let _ = (start, length);
}
