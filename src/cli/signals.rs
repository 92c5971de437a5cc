//! Ctrl-C, closed pipes and the profiler's ticks. The engine installs no handlers, so the command does.
//! The handlers only touch atomics and make system calls that are safe in a signal handler.

use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering::SeqCst};

use julienne::{Engine, Interrupter, SignalReceiver};
use libc::c_int;

/// What a shell reports for a process that `SIGINT` ended.
pub const INTERRUPTED_EXIT_CODE: i32 = 128 + libc::SIGINT;

static TARGET: AtomicPtr<Interrupter> = AtomicPtr::new(std::ptr::null_mut());
static PROFILER: AtomicPtr<SignalReceiver> = AtomicPtr::new(std::ptr::null_mut());
static WAS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// A system call that the signal interrupts is not restarted, so that a blocked read notices it.
fn handle(signal: c_int, handler: extern "C" fn(c_int)) {
    // SAFETY: all zeros is a valid `sigaction`, and the handler has the type that its flags imply.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = handler as libc::sighandler_t;
        libc::sigaction(signal, &raw const action, std::ptr::null_mut());
    }
}

fn die_of(signal: c_int) {
    // SAFETY: neither call touches memory.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
}

fn target() -> Option<&'static Interrupter> {
    // SAFETY: the pointer is null or comes from a box that is never freed.
    unsafe { TARGET.load(SeqCst).as_ref() }
}

extern "C" fn stop(signal: c_int) {
    if WAS_INTERRUPTED.swap(true, SeqCst) {
        die_of(signal);
    }
    target().map(Interrupter::stop);
}

extern "C" fn interrupt(_: c_int) {
    target().map(Interrupter::interrupt);
}

/// The loss of the standard output ends the process. That of any other pipe is an error for the program to handle.
extern "C" fn pipe_closed(signal: c_int) {
    let mut output = libc::pollfd { fd: libc::STDOUT_FILENO, events: 0, revents: 0 };
    // SAFETY: the pointer is to one `pollfd`.
    if unsafe { libc::poll(&raw mut output, 1, 0) } > 0 {
        die_of(signal);
    }
}

extern "C" fn tick(_: c_int, _: *mut libc::siginfo_t, context: *mut libc::c_void) {
    // SAFETY: the pointer is null or comes from a box that is never freed, and engines stay on the main thread.
    unsafe { PROFILER.load(SeqCst).as_ref().map(|receiver| receiver.receive(context)) };
}

/// Lets the profiler of this engine interrupt it anywhere.
pub fn lend_to_profiler(engine: &mut Engine) {
    PROFILER.store(Box::into_raw(Box::new(engine.profile_by_signal(libc::SIGPROF))), SeqCst);
    // SAFETY: all zeros is a valid `sigaction`, and the handler has the type that its flags imply.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = tick as *const () as libc::sighandler_t;
        action.sa_flags = libc::SA_SIGINFO | libc::SA_RESTART;
        libc::sigaction(libc::SIGPROF, &raw const action, std::ptr::null_mut());
    }
}

fn aim_at(engine: &Engine, handler: extern "C" fn(c_int)) {
    TARGET.store(Box::into_raw(Box::new(engine.interrupter())), SeqCst);
    handle(libc::SIGINT, handler);
    handle(libc::SIGPIPE, pipe_closed);
}

/// From now on Ctrl-C ends the running program, and a second one the process.
pub fn stop_on_control_c(engine: &Engine) {
    aim_at(engine, stop);
}

/// From now on Ctrl-C throws `InterruptException`.
pub fn throw_on_control_c(engine: &Engine) {
    aim_at(engine, interrupt);
}

/// Stops the process until the shell continues it, as Ctrl-Z does outside the line editor.
#[cfg(feature = "repl")]
pub fn suspend() {
    // SAFETY: the call touches no memory.
    unsafe { libc::raise(libc::SIGTSTP) };
}

pub fn was_interrupted() -> bool {
    WAS_INTERRUPTED.load(SeqCst)
}

/// If Ctrl-C has stopped a program, ends the process in the way that tells a shell so.
pub fn die_if_interrupted() {
    if was_interrupted() {
        die_of(libc::SIGINT);
    }
}
