//! Stopping an engine from outside: the handle for other threads, and the thread that enforces a timeout.
//! Both set a flag and trip the stack limit, which running code checks at every entry and loop.

use julienne_runtime::heap::Heap;
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// What other threads may touch of an engine. Its address is also the engine's identity.
#[derive(Debug, Default)]
pub(crate) struct Signals {
    /// Null once the engine is gone.
    heap: AtomicPtr<Heap>,
    /// How many threads are using `heap`.
    visitors: AtomicUsize,
}

impl Signals {
    /// # Safety
    /// The heap must stay where it is until [`Signals::disconnect`] has returned.
    pub unsafe fn connect(&self, heap: *const Heap) {
        self.heap.store(heap.cast_mut(), SeqCst);
    }

    pub fn disconnect(&self) {
        self.heap.store(std::ptr::null_mut(), SeqCst);
        while self.visitors.load(SeqCst) != 0 {
            std::thread::yield_now();
        }
    }

    /// Takes no lock, so a signal handler may call it.
    fn raise(&self, is_catchable: bool) {
        self.visitors.fetch_add(1, SeqCst);
        let heap = self.heap.load(SeqCst);
        if !heap.is_null() {
            // SAFETY: the heap outlives its visitors, and only its atomic fields are touched.
            unsafe {
                if is_catchable { &(*heap).interrupt_requested } else { &(*heap).stop_requested }.store(true, SeqCst);
                (*heap).stack_limit.store(usize::MAX, SeqCst);
            }
        }
        self.visitors.fetch_sub(1, SeqCst);
    }
}

/// Stops an engine from another thread, or from a signal handler. It does nothing to an engine that is idle or gone.
#[derive(Clone, Debug)]
pub struct Interrupter(pub(crate) Arc<Signals>);

impl Interrupter {
    /// Ends the running call with [`ErrorKind::Interrupted`](crate::ErrorKind). No `catch` or `finally` runs.
    pub fn stop(&self) {
        self.0.raise(false);
    }

    /// Throws `InterruptException` in the running code, as Ctrl-C does. The script may catch it.
    pub fn interrupt(&self) {
        self.0.raise(true);
    }
}

#[derive(Default)]
struct Schedule {
    deadline: Option<Instant>,
    /// Whether the thread is waiting with no deadline, and so must be woken for a new one.
    is_parked: bool,
    is_closed: bool,
}

#[derive(Default)]
struct Timer {
    schedule: Mutex<Schedule>,
    changed: Condvar,
    has_fired: AtomicBool,
}

impl Timer {
    fn lock(&self) -> MutexGuard<'_, Schedule> {
        self.schedule.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Deadlines only move later, so a thread that sleeps until an old one need not be woken.
    fn watch(&self, signals: &Signals) {
        let mut schedule = self.lock();
        while !schedule.is_closed {
            let left = schedule.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
            schedule.is_parked = left.is_none();
            schedule = match left {
                None => self.changed.wait(schedule).unwrap_or_else(PoisonError::into_inner),
                Some(Duration::ZERO) => {
                    schedule.deadline = None;
                    self.has_fired.store(true, SeqCst);
                    signals.raise(false);
                    schedule
                }
                Some(left) => self.changed.wait_timeout(schedule, left).unwrap_or_else(PoisonError::into_inner).0,
            };
        }
    }
}

pub(crate) struct Watchdog {
    timeout: Duration,
    timer: Arc<Timer>,
    thread: Option<std::thread::JoinHandle<()>>,
}

impl Watchdog {
    pub fn start(signals: Arc<Signals>, timeout: Duration) -> std::io::Result<Watchdog> {
        let timer = Arc::new(Timer::default());
        let shared = timer.clone();
        let thread = std::thread::Builder::new().name("julienne timeout".into()).stack_size(64 << 10);
        Ok(Watchdog { timeout, timer, thread: Some(thread.spawn(move || shared.watch(&signals))?) })
    }

    pub fn arm(&self) {
        let mut schedule = self.timer.lock();
        self.timer.has_fired.store(false, SeqCst);
        schedule.deadline = Instant::now().checked_add(self.timeout);
        if std::mem::take(&mut schedule.is_parked) {
            self.timer.changed.notify_one();
        }
    }

    /// After this, the thread raises no signal until the next [`Watchdog::arm`].
    pub fn disarm(&self) {
        self.timer.lock().deadline = None;
    }

    /// The timeout, if it has ended the running call.
    pub fn expired(&self) -> Option<Duration> {
        self.timer.has_fired.load(SeqCst).then_some(self.timeout)
    }
}

impl Drop for Watchdog {
    fn drop(&mut self) {
        self.timer.lock().is_closed = true;
        self.timer.changed.notify_one();
        self.thread.take().map(std::thread::JoinHandle::join);
    }
}
