//! One buffered stream over a file, a standard stream of the process, or a reader or writer of the host.
//! At most one of its two buffers holds anything, so that its position is always known.

use super::posix;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Seek, SeekFrom, Write};
use std::os::fd::{AsFd, BorrowedFd};
use std::time::{Duration, Instant};

const BUFFER_SIZE: usize = 32 << 10;

pub enum Device {
    File(File),
    Input(io::Stdin),
    Output(io::Stdout),
    Error(io::Stderr),
    HostReader(Box<dyn Read + Send>),
    HostWriter(Box<dyn Write + Send>),
}

pub fn system_error(code: i32) -> io::Error {
    io::Error::from_raw_os_error(code)
}

impl Device {
    fn descriptor(&self) -> io::Result<BorrowedFd<'_>> {
        match self {
            Device::File(file) => Ok(file.as_fd()),
            Device::Input(input) => Ok(input.as_fd()),
            Device::Output(output) => Ok(output.as_fd()),
            Device::Error(error) => Ok(error.as_fd()),
            Device::HostReader(_) | Device::HostWriter(_) => Err(system_error(libc::EBADF)),
        }
    }

    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let reader: &mut dyn Read = match self {
            Device::File(file) => file,
            Device::Input(input) => input,
            Device::HostReader(reader) => reader,
            _ => return Err(system_error(libc::EBADF)),
        };
        loop {
            match reader.read(bytes) {
                Err(failure) if failure.kind() == io::ErrorKind::Interrupted => {}
                result => return result,
            }
        }
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let writer: &mut dyn Write = match self {
            Device::File(file) => file,
            Device::Output(output) => output,
            Device::Error(error) => error,
            Device::HostWriter(writer) => writer,
            _ => return Err(system_error(libc::EBADF)),
        };
        writer.write_all(bytes)?;
        writer.flush()
    }
}

/// When what is written is handed to the device.
pub enum Buffering {
    None,
    Full,
    /// At the end of each line, unless lines come in a flood, when a system call for each would dominate.
    Lines(Pace),
}

/// Counts the lines of the latest fraction of a second.
pub struct Pace {
    since: Instant,
    lines: u32,
}

impl Default for Pace {
    fn default() -> Self {
        Pace { since: Instant::now(), lines: 0 }
    }
}

impl Pace {
    const WINDOW: Duration = Duration::from_millis(100);
    const FLOOD: u32 = 100;

    fn admits_line(&mut self) -> bool {
        if self.since.elapsed() > Self::WINDOW {
            *self = Pace::default();
        }
        self.lines += 1;
        self.lines <= Self::FLOOD
    }
}

pub struct Stream {
    device: Device,
    buffering: Buffering,
    input: Vec<u8>,
    consumed: usize,
    output: Vec<u8>,
}

impl Stream {
    pub fn new(device: Device, buffering: Buffering) -> Self {
        Stream { device, buffering, input: Vec::new(), consumed: 0, output: Vec::new() }
    }

    pub fn descriptor(&self) -> io::Result<BorrowedFd<'_>> {
        self.device.descriptor()
    }

    /// A second descriptor of the same open file.
    pub fn duplicate(&self) -> io::Result<File> {
        Ok(self.descriptor()?.try_clone_to_owned()?.into())
    }

    pub fn is_terminal(&self) -> bool {
        self.descriptor().is_ok_and(|descriptor| descriptor.is_terminal())
    }

    pub fn is_process_input(&self) -> bool {
        matches!(self.device, Device::Input(_))
    }

    /// Whether a read or a short write would not block, after waiting at most `milliseconds` for that.
    pub fn is_ready(&self, writing: bool, milliseconds: u8) -> bool {
        (!writing && !self.buffered().is_empty())
            || self.descriptor().map_or(true, |descriptor| posix::is_ready(descriptor, writing, milliseconds))
    }

    pub fn buffered(&self) -> &[u8] {
        &self.input[self.consumed..]
    }

    /// The bytes that are buffered, after reading more if there were none. Empty at the end of the stream.
    pub fn fill(&mut self) -> io::Result<&[u8]> {
        if self.consumed == self.input.len() {
            self.flush()?;
            self.consumed = 0;
            self.input.resize(BUFFER_SIZE, 0);
            let result = self.device.read(&mut self.input);
            self.input.truncate(*result.as_ref().unwrap_or(&0));
            result?;
        }
        Ok(self.buffered())
    }

    pub fn consume(&mut self, count: usize) {
        self.consumed = (self.consumed + count).min(self.input.len());
    }

    /// At most `count` bytes, from one read of the device at most.
    pub fn take(&mut self, count: usize) -> io::Result<Vec<u8>> {
        let available = self.fill()?;
        let taken = available[..available.len().min(count)].to_vec();
        self.consume(taken.len());
        Ok(taken)
    }

    /// Moves one buffer's worth into `gathered`, stopping after `delimiter`. Tells whether that or the end was reached.
    pub fn read_towards(&mut self, delimiter: u8, gathered: &mut Vec<u8>) -> io::Result<bool> {
        let available = self.fill()?;
        let found = memchr::memchr(delimiter, available);
        let count = found.map_or(available.len(), |at| at + 1);
        gathered.try_reserve(count).map_err(|_| system_error(libc::ENOMEM))?;
        gathered.extend_from_slice(&available[..count]);
        self.consume(count);
        Ok(found.is_some() || count == 0)
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if !self.input.is_empty() {
            // A device that cannot seek reads and writes independently.
            let _ = self.settle();
        }
        if matches!(self.buffering, Buffering::None) || bytes.len() >= BUFFER_SIZE {
            self.flush()?;
            return self.device.write(bytes);
        }
        self.output.extend_from_slice(bytes);
        let is_due = match &mut self.buffering {
            Buffering::Lines(pace) => matches!(bytes.last(), Some(b'\n' | b'\r')) && pace.admits_line(),
            _ => false,
        };
        if is_due || self.output.len() >= BUFFER_SIZE { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        if self.output.is_empty() {
            return Ok(());
        }
        let result = self.device.write(&self.output);
        self.output.clear();
        result
    }

    /// Empties both buffers, leaving the device at the position of the stream.
    pub fn settle(&mut self) -> io::Result<()> {
        self.flush()?;
        let unread = self.buffered().len() as i64;
        if unread > 0 {
            self.seek_device(SeekFrom::Current(-unread))?;
        }
        self.input.clear();
        self.consumed = 0;
        Ok(())
    }

    fn seek_device(&mut self, target: SeekFrom) -> io::Result<u64> {
        match &mut self.device {
            Device::File(file) => file.seek(target),
            _ => self.duplicate()?.seek(target),
        }
    }

    pub fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        if target == SeekFrom::Current(0) {
            let position = self.seek_device(target)? + self.output.len() as u64;
            return Ok(position.saturating_sub(self.buffered().len() as u64));
        }
        self.settle()?;
        self.seek_device(target)
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        // Nobody is left to hear of a failure.
        let _ = self.flush();
    }
}
