//! An engine's open streams, by handle. Handles 0, 1 and 2 are its standard streams, which a host may replace.
//! Dropping the engine flushes and closes them all, except for the descriptors of the process.

use super::stream::{Buffering, Device, Pace, Stream, system_error};
use julienne_runtime::Runtime;
use julienne_runtime::heap::Attachment;
use std::io::{self, IsTerminal, Read, Write};

const INPUT: usize = 0;
const STANDARD_STREAMS: usize = 3;

/// One of the two streams to which a program prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Standard = 1,
    Error = 2,
}

pub struct StreamTable {
    streams: Vec<Option<Stream>>,
}

impl Attachment for StreamTable {}

impl Default for StreamTable {
    fn default() -> Self {
        let pacing = if io::stdout().is_terminal() { Buffering::None } else { Buffering::Lines(Pace::default()) };
        let streams = vec![
            Some(Stream::new(Device::Input(io::stdin()), Buffering::None)),
            Some(Stream::new(Device::Output(io::stdout()), pacing)),
            Some(Stream::new(Device::Error(io::stderr()), Buffering::None)),
        ];
        StreamTable { streams }
    }
}

impl StreamTable {
    pub fn of(rt: &mut Runtime) -> &mut Self {
        rt.has_used_streams = true;
        rt.extension()
    }

    pub fn add(&mut self, stream: Stream) -> u64 {
        let free = (STANDARD_STREAMS..self.streams.len()).find(|handle| self.streams[*handle].is_none());
        let handle = free.unwrap_or_else(|| {
            self.streams.push(None);
            self.streams.len() - 1
        });
        self.streams[handle] = Some(stream);
        handle as u64
    }

    #[inline]
    pub fn get(&mut self, handle: i64) -> io::Result<&mut Stream> {
        self.streams.get_mut(handle as usize).and_then(Option::as_mut).ok_or_else(|| system_error(libc::EBADF))
    }

    /// The stream, once whatever was printed earlier can be seen: a prompt before its answer, output before an error.
    #[inline]
    pub fn in_order(&mut self, handle: i64) -> io::Result<&mut Stream> {
        let may_wait = handle == INPUT as i64 && self.get(handle)?.buffered().is_empty();
        if may_wait || handle == Output::Error as i64 {
            let _ = self.get(Output::Standard as i64).and_then(Stream::flush);
        }
        self.get(handle)
    }

    pub fn close(&mut self, handle: i64) -> io::Result<()> {
        let flushed = self.get(handle)?.flush();
        self.streams[handle as usize] = None;
        flushed
    }

    /// Flushes every stream, whatever becomes of the others.
    pub fn flush_all(&mut self) {
        for stream in self.streams.iter_mut().flatten() {
            let _ = stream.flush();
        }
    }
}

/// Sends what the engine prints on one stream to `writer`.
pub fn redirect_output(rt: &mut Runtime, output: Output, writer: Box<dyn Write + Send>) {
    let buffering = if output == Output::Error { Buffering::None } else { Buffering::Lines(Pace::default()) };
    StreamTable::of(rt).streams[output as usize] = Some(Stream::new(Device::HostWriter(writer), buffering));
}

/// Makes `reader` the engine's standard input.
pub fn redirect_input(rt: &mut Runtime, reader: Box<dyn Read + Send>) {
    StreamTable::of(rt).streams[INPUT] = Some(Stream::new(Device::HostReader(reader), Buffering::None));
}

/// Hands on what the engine has printed and still holds.
#[inline]
pub fn flush_output(rt: &mut Runtime) {
    #[inline(never)]
    fn flush(rt: &mut Runtime) {
        rt.has_used_streams = false;
        let _ = rt.extension::<StreamTable>().get(Output::Standard as i64).and_then(Stream::flush);
    }
    if rt.has_used_streams {
        flush(rt);
    }
}
