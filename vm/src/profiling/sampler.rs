//! The time profiler. At each tick a thread signals the engine's own, if the host has lent a signal for that.
//! Otherwise it asks for a safepoint, and the time since the last tick is charged to the call or loop that reaches one.

use super::MOST_CALLS_KEPT;
use super::recorder::{Clock, Entry, Recording, SignalReceiver};
use crate::call_stack::{Call, Reader, Unwinding, backtrace_of, current_calls};
use julienne_runtime::heap::{Attachment, Tracer};
use julienne_runtime::{Outcome, Runtime, Value, builtins};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

/// A thread that does something at each period, until this is dropped.
struct Ticker(Option<(Sender<()>, JoinHandle<()>)>);

impl Ticker {
    fn start(period: Duration, tick: impl Fn() + Send + 'static) -> std::io::Result<Ticker> {
        let (stop, stopped) = channel();
        let thread = std::thread::Builder::new().spawn(move || {
            while stopped.recv_timeout(period) == Err(RecvTimeoutError::Timeout) {
                tick();
            }
        })?;
        Ok(Ticker(Some((stop, thread))))
    }
}

impl Drop for Ticker {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.0.take() {
            drop(stop);
            let _ = thread.join();
        }
    }
}

enum Method {
    Safepoints(Clock),
    Signals(Recording),
}

#[derive(Default)]
struct Sampler {
    signal: Option<(i32, SignalReceiver)>,
    running: Option<(Ticker, Method)>,
    /// Each with its ticks, and its calls from the innermost.
    samples: Vec<(u32, Vec<Call>)>,
    call_count: usize,
}

impl Attachment for Sampler {
    fn trace(&self, tracer: &mut Tracer) {
        self.samples.iter().flat_map(|(_, calls)| calls).for_each(|call| call.trace(tracer));
    }
}

/// Has the profiler send `signal` to the engine's thread at each tick. The host's handler must tell the result.
pub fn sample_by_signal(rt: &mut Runtime, signal: i32) -> SignalReceiver {
    rt.extension::<Sampler>().signal.insert((signal, SignalReceiver::default())).1.clone()
}

/// Brings the samples up to date, if the profiler is on. It must be called before each collection.
pub(crate) fn gather(rt: &mut Runtime) {
    let mut samples: Vec<(u32, Vec<Call>)> = Vec::new();
    match &mut rt.extension::<Sampler>().running {
        None => return,
        Some((_, Method::Safepoints(clock))) => {
            if let ticks @ 1.. = clock.take_ticks() {
                samples.push((ticks, current_calls(rt)));
            }
        }
        Some((_, Method::Signals(recording))) => {
            let (entries, mut reader) = (recording.take(), Reader::new(rt));
            for entry in entries {
                match entry {
                    Entry::Sample(ticks) => {
                        samples.push((ticks, Vec::new()));
                        reader = Reader::new(rt);
                    }
                    Entry::Frame(footprint) => {
                        let _ = reader.read(footprint, |call| {
                            samples.last_mut().into_iter().for_each(|(_, calls)| calls.push(call));
                            ControlFlow::Continue(())
                        });
                    }
                }
            }
        }
    }
    let sampler = rt.extension::<Sampler>();
    if sampler.call_count < MOST_CALLS_KEPT {
        sampler.call_count += samples.iter().map(|(_, calls)| calls.len()).sum::<usize>();
        sampler.samples.append(&mut samples);
    }
}

fn start(rt: &mut Runtime, period: Duration) -> std::io::Result<(Ticker, Method)> {
    let clock = Clock { period, counted_until: Instant::now() };
    let Some((signal, receiver)) = rt.extension::<Sampler>().signal.clone() else {
        // SAFETY: the runtime does not move, and it owns the ticker, which joins the thread when it is dropped.
        let limit: &'static AtomicUsize = unsafe { &*std::ptr::from_ref(&rt.heap.stack_limit) };
        return Ok((Ticker::start(period, || limit.store(usize::MAX, Ordering::SeqCst))?, Method::Safepoints(clock)));
    };
    let unwinder = rt.extension::<Unwinding>().make.map(|make| make());
    let recording = Recording::start(rt, receiver, clock, unwinder);
    // SAFETY: these system calls take no pointers, and the host has a handler for the signal.
    let ticker = unsafe {
        let (process, thread) = (libc::getpid(), libc::gettid());
        Ticker::start(period, move || _ = libc::syscall(libc::SYS_tgkill, process, thread, signal))?
    };
    Ok((ticker, Method::Signals(recording)))
}

builtins! {
    pub(crate) static BUILTINS;

    /// Starts to sample every so many seconds, unless that is being done.
    System fn _start_sampling(rt, seconds: f64) -> Outcome<()> {
        let period = Duration::try_from_secs_f64(seconds).ok().filter(|period| period.as_micros() >= 100);
        let period = period.ok_or_else(|| rt.argument_error("the delay between samples must be at least 100 microseconds"))?;
        if rt.extension::<Sampler>().running.is_none() {
            let running = start(rt, period).map_err(|problem| rt.error(format!("cannot start the profiler: {problem}")))?;
            rt.extension::<Sampler>().running = Some(running);
        }
        Ok(())
    }

    /// Stops, and gives the samples as `(ticks, backtrace)`.
    Any fn _stop_sampling(rt) -> Vec<Value> {
        gather(rt);
        let sampler = rt.extension::<Sampler>();
        (sampler.running, sampler.call_count) = (None, 0);
        let samples = std::mem::take(&mut sampler.samples);
        let entries = samples.iter().map(|(ticks, calls)| {
            let frames = backtrace_of(rt, calls);
            rt.tuple(&[rt.int(i64::from(*ticks)), frames])
        });
        entries.collect()
    }
}
