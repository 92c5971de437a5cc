//! The profiler's sampler. A thread asks for a safepoint at each tick, and the safepoint records the calls in progress.
//! A sample weighs as many ticks as have passed, so time inside a long builtin is counted.

use crate::activations::current_frames;
use julienne_runtime::exceptions::Frame;
use julienne_runtime::heap::{Attachment, Tracer};
use julienne_runtime::{Outcome, Runtime, Value, builtins};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

/// Sampling stops when this many frames are held.
const MOST_FRAMES: usize = 2_000_000;

struct Ticker {
    period: Duration,
    counted_until: Instant,
    running: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Ticker {
    fn start(rt: &Runtime, period: Duration) -> std::io::Result<Ticker> {
        // SAFETY: the runtime does not move, and it owns the ticker, which joins the thread when it is dropped.
        let limit: &'static AtomicUsize = unsafe { &*std::ptr::from_ref(&rt.heap.stack_limit) };
        let (stop, stopped) = channel();
        let thread = std::thread::Builder::new().spawn(move || {
            while stopped.recv_timeout(period) == Err(RecvTimeoutError::Timeout) {
                limit.store(usize::MAX, Ordering::SeqCst);
            }
        })?;
        Ok(Ticker { period, counted_until: Instant::now(), running: Some((stop, thread)) })
    }

    /// The whole ticks since the last call.
    fn take_ticks(&mut self) -> u32 {
        let ticks = self.counted_until.elapsed().div_duration_f64(self.period) as u32;
        self.counted_until += self.period * ticks;
        ticks
    }
}

impl Drop for Ticker {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.running.take() {
            drop(stop);
            let _ = thread.join();
        }
    }
}

#[derive(Default)]
struct Sampler {
    ticker: Option<Ticker>,
    samples: Vec<(u32, Vec<Frame>)>,
    frame_count: usize,
}

impl Attachment for Sampler {
    fn trace(&self, tracer: &mut Tracer) {
        self.samples.iter().flat_map(|(_, frames)| frames).for_each(|frame| frame.trace(tracer));
    }
}

/// Records a sample if the profiler is on and a tick has passed.
/// Compiled code gives the frames that it has inlined at this point, innermost first, ending with its own.
pub fn sample(rt: &mut Runtime, compiled_frames: impl FnOnce(&mut Runtime) -> Vec<Frame>) {
    let sampler = rt.extension::<Sampler>();
    let ticks = sampler.ticker.as_mut().map_or(0, Ticker::take_ticks);
    if ticks > 0 && sampler.frame_count < MOST_FRAMES {
        let (mut frames, listed) = (compiled_frames(rt), current_frames(rt));
        // The compiled function is on the list too, unless other compiled code called it.
        let is_same = |(own, other): (&Frame, &Frame)| own.name == other.name && own.signature == other.signature;
        let is_listed = frames.last().zip(listed.first()).is_some_and(is_same);
        frames.extend(listed.into_iter().skip(usize::from(is_listed)));
        let sampler = rt.extension::<Sampler>();
        sampler.frame_count += frames.len();
        sampler.samples.push((ticks, frames));
    }
}

builtins! {
    pub(crate) static BUILTINS;

    System fn _start_sampling(rt, seconds: f64) -> Outcome<()> {
        let period = Duration::try_from_secs_f64(seconds).ok().filter(|period| period.as_micros() >= 10);
        let period = period.ok_or_else(|| rt.argument_error("the delay between samples must be at least 10 microseconds"))?;
        let ticker = Ticker::start(rt, period).map_err(|problem| rt.error(format!("cannot start the profiler: {problem}")))?;
        rt.extension::<Sampler>().ticker = Some(ticker);
        Ok(())
    }

    /// Stops, and gives the samples as `(ticks, backtrace)`.
    Any fn _stop_sampling(rt) -> Vec<Value> {
        let samples = std::mem::take(rt.extension::<Sampler>()).samples;
        let entries = samples.iter().map(|(ticks, frames)| {
            let frames = rt.frames_value(frames);
            rt.tuple(&[rt.int(i64::from(*ticks)), frames])
        });
        entries.collect()
    }
}
