//! Kernels on streams. Those that open one, or reach the file beneath it, are denied in a sandbox;
//! the others can then reach only the standard streams, and the standard input of the process is closed to them.

use super::paths::{FileStatus, file_status, path};
use super::posix;
use super::results::{Attempt, Integers, Status};
use super::stream::{Buffering, Device, Stream, system_error};
use super::stream_table::StreamTable;
use crate::bytes::{ByteVector, Bytes};
use crate::text::Character;
use julienne_runtime::{Outcome, Runtime, builtins};
use std::fs::{File, OpenOptions};
use std::io::{self, SeekFrom};
use std::os::fd::{AsRawFd, OwnedFd};
use std::os::unix::fs::OpenOptionsExt;

/// What `_stream_byte` gives when there is no byte.
const END_OF_STREAM: u64 = 256;

/// Short enough that an interrupt or a time limit is noticed at once.
const LONGEST_WAIT_MILLISECONDS: u8 = 20;

fn stream(rt: &mut Runtime, handle: i64) -> io::Result<&mut Stream> {
    StreamTable::of(rt).get(handle)
}

fn reader(rt: &mut Runtime, handle: i64) -> io::Result<&mut Stream> {
    let sandboxed = rt.sandboxed;
    let stream = StreamTable::of(rt).in_order(handle)?;
    if sandboxed && stream.is_process_input() { Err(system_error(libc::EACCES)) } else { Ok(stream) }
}

fn write(rt: &mut Runtime, handle: i64, bytes: &[u8]) -> Status {
    Status(StreamTable::of(rt).in_order(handle).and_then(|stream| stream.write(bytes)).map(|()| bytes.len() as u64))
}

fn open(name: &[u8], options: i64, mode: i64) -> io::Result<Stream> {
    let has = |bit: u32| options >> bit & 1 == 1;
    let flags = [libc::O_CREAT, libc::O_TRUNC, libc::O_APPEND, libc::O_EXCL];
    let flags = flags.into_iter().zip(2..).filter(|(_, bit)| has(*bit)).fold(0, |all, (flag, _)| all | flag);
    let file = OpenOptions::new()
        .read(has(0) || !has(1))
        .write(has(1))
        .custom_flags(flags)
        .mode(mode as u32)
        .open(path(name))?;
    let mut stream = Stream::new(Device::File(file), Buffering::Full);
    if flags & libc::O_APPEND != 0 {
        // A pipe or a terminal has no end to seek to.
        let _ = stream.seek(SeekFrom::End(0));
    }
    Ok(stream)
}

fn line_without_end(mut line: Vec<u8>) -> Vec<u8> {
    if line.pop_if(|byte| *byte == b'\n').is_some() {
        line.pop_if(|byte| *byte == b'\r');
    }
    line
}

builtins! {
    pub static KERNELS;

    /// Opens a file and gives its handle. From the lowest, the bits of `options` are read, write, create, truncate,
    /// append and exclusive.
    System fn _stream_open(rt, name: &[u8], options: i64, mode: i64) -> Status {
        Status(open(name, options, mode).map(|stream| StreamTable::of(rt).add(stream)))
    }

    /// The handle of a new stream on a copy of a file descriptor.
    System fn _stream_adopt(rt, descriptor: i64) -> Status {
        let copy = posix::duplicate(descriptor.try_into().unwrap_or(-1));
        Status(copy.map(|copy| StreamTable::of(rt).add(Stream::new(Device::File(copy.into()), Buffering::Full))))
    }

    /// The handles of the two ends of a new pipe, the one to read first.
    System fn _stream_pipe(rt) -> Attempt<Integers<2>> {
        Attempt(io::pipe().map(|(reader, writer)| {
            let ends = [OwnedFd::from(reader), OwnedFd::from(writer)];
            let stream = |end| Stream::new(Device::File(File::from(end)), Buffering::None);
            Integers(ends.map(|end| StreamTable::of(rt).add(stream(end)) as i64))
        }))
    }

    /// Flushes a stream and frees its handle.
    Writes fn _stream_close(rt, handle: i64) -> Status {
        StreamTable::of(rt).close(handle).into()
    }

    /// Writes all of the span, and gives its length.
    Writes fn _stream_write(rt, handle: i64, bytes: Bytes, offset: i64, count: i64) -> Outcome<Status> {
        let span = bytes.span(rt, offset, count)?;
        Ok(write(rt, handle, span))
    }

    /// Writes the bytes of a character, and gives their number.
    Writes fn _stream_write_char(rt, handle: i64, character: Character) -> Status {
        write(rt, handle, character.bytes())
    }

    /// Hands what was written to the device.
    Writes fn _stream_flush(rt, handle: i64) -> Status {
        stream(rt, handle).and_then(Stream::flush).into()
    }

    /// Flushes every stream, and ignores failures.
    Writes fn _stream_flush_all(rt) -> () {
        StreamTable::of(rt).flush_all();
    }

    /// The next byte, or 256 at the end. It stays to be read unless `consume` is true.
    Writes fn _stream_byte(rt, handle: i64, consume: bool) -> Status {
        Status(reader(rt, handle).and_then(|stream| {
            let byte = stream.fill()?.first().map_or(END_OF_STREAM, |byte| u64::from(*byte));
            stream.consume(usize::from(consume));
            Ok(byte)
        }))
    }

    /// Reads at most `count` bytes, waiting only if none is ready, and gives their number.
    Writes fn _stream_read(rt, handle: i64, target: ByteVector, offset: i64, count: usize) -> Outcome<Status> {
        let taken = reader(rt, handle).and_then(|stream| stream.take(count));
        if let Ok(bytes) = &taken {
            target.store(rt, offset, bytes)?;
        }
        Ok(Status(taken.map(|bytes| bytes.len() as u64)))
    }

    /// The string up to and including the next `delimiter`, or to the end. `chomp` removes a final line end.
    Writes fn _stream_read_through(rt, handle: i64, delimiter: u8, chomp: bool) -> Attempt<Vec<u8>> {
        let mut line = Vec::new();
        loop {
            match reader(rt, handle).and_then(|stream| stream.read_towards(delimiter, &mut line)) {
                Ok(true) => return Attempt(Ok(if chomp { line_without_end(line) } else { line })),
                Ok(false) if rt.heap.has_room_for(line.len()) => {}
                Ok(false) => return Attempt(Err(system_error(libc::ENOMEM))),
                Err(failure) => return Attempt(Err(failure)),
            }
        }
    }

    /// How many bytes have been taken from the device and not yet read.
    Writes fn _stream_buffered(rt, handle: i64) -> usize {
        stream(rt, handle).map_or(0, |stream| stream.buffered().len())
    }

    /// Whether a read, or a short write, would return at once, if only to fail.
    Writes fn _stream_is_ready(rt, handle: i64, writing: bool) -> bool {
        reader(rt, handle).map_or(true, |stream| stream.is_ready(writing, 0))
    }

    /// As `_stream_is_ready`, after waiting for that for a moment at most.
    Writes fn _stream_wait(rt, handle: i64, writing: bool) -> bool {
        reader(rt, handle).map_or(true, |stream| stream.is_ready(writing, LONGEST_WAIT_MILLISECONDS))
    }

    /// Whether the byte is among those that have been taken from the device and not yet read.
    Writes fn _stream_holds(rt, handle: i64, byte: u8) -> bool {
        stream(rt, handle).is_ok_and(|stream| memchr::memchr(byte, stream.buffered()).is_some())
    }

    /// Whether the stream is on a terminal. In a sandbox, none is.
    Writes fn _stream_is_terminal(rt, handle: i64) -> bool {
        !rt.sandboxed && stream(rt, handle).is_ok_and(|stream| stream.is_terminal())
    }

    /// The lines and columns of a terminal, or zeros.
    System fn _stream_terminal_size(rt, handle: i64) -> Integers<2> {
        let size = stream(rt, handle).and_then(|stream| posix::terminal_size(stream.descriptor()?));
        Integers(size.map_or([0, 0], |(lines, columns)| [lines.into(), columns.into()]))
    }

    /// The operating system's number for the file.
    System fn _stream_descriptor(rt, handle: i64) -> Status {
        Status(stream(rt, handle).and_then(|stream| Ok(stream.descriptor()?.as_raw_fd() as u64)))
    }

    /// Moves from the start, the present position or the end, as `origin` is 0, 1 or 2, and gives the new position.
    System fn _stream_seek(rt, handle: i64, offset: i64, origin: i64) -> Status {
        let target = match origin {
            0 => SeekFrom::Start(offset as u64),
            1 => SeekFrom::Current(offset),
            _ => SeekFrom::End(offset),
        };
        Status(stream(rt, handle).and_then(|stream| stream.seek(target)))
    }

    /// Sets the size of the file.
    System fn _stream_truncate(rt, handle: i64, size: i64) -> Status {
        stream(rt, handle).and_then(|stream| stream.settle().and(stream.duplicate()?.set_len(size as u64))).into()
    }

    /// As `_path_status`, for an open file.
    System fn _stream_status(rt, handle: i64) -> Attempt<FileStatus> {
        Attempt(stream(rt, handle).and_then(|stream| stream.flush().and(stream.duplicate()?.metadata())).map(file_status))
    }
}
