//! The choices that are made once, before an engine runs anything.
//! Limits and the sandbox take hold before the library's own start-up code runs.

use crate::limits::Watchdog;
use crate::{Engine, Error, ErrorKind, Result};
use julienne_kernels::{Output, redirect_input, redirect_output};
use std::io::{Read, Write};
use std::path::PathBuf;
use std::time::Duration;

/// When code is compiled to machine code. Without the cargo feature `jit`, it never is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Jit {
    /// Once it is hot.
    #[default]
    Auto,
    /// Never. Hot code is still optimised, into a form that is interpreted.
    Off,
    /// At its first call.
    Eager,
    /// Never, and nothing is optimised either: only bytecode is interpreted.
    Bytecode,
}

/// A form of code that the engine can print to the process's standard error as it makes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dump {
    /// What the interpreter runs.
    Bytecode,
    /// The optimiser's typed SSA.
    Ir,
    /// What Cranelift is given.
    Clif,
}

/// Makes an [`Engine`].
///
/// ```
/// use std::time::Duration;
/// let guest = julienne::Engine::builder().sandbox(true).memory_limit(64 << 20).timeout(Duration::from_secs(1)).build()?;
/// # Ok::<(), julienne::Error>(())
/// ```
#[derive(Default)]
#[must_use]
pub struct EngineBuilder {
    sandbox: bool,
    check_bounds: bool,
    print_errors: bool,
    timeout: Option<Duration>,
    memory_limit: Option<usize>,
    stack_limit: Option<usize>,
    gc_stress: usize,
    jit: Jit,
    dump: Option<Dump>,
    library: Option<PathBuf>,
    writers: Vec<(Output, Box<dyn Write + Send>)>,
    reader: Option<Box<dyn Read + Send>>,
    modules: Vec<(String, String)>,
}

impl EngineBuilder {
    /// Denies files, processes, the environment, `exit`, `ccall` and pointers, and ignores `@inbounds`.
    pub fn sandbox(self, sandbox: bool) -> Self {
        EngineBuilder { sandbox, ..self }
    }

    /// Ends each call into the engine that runs for longer than this.
    pub fn timeout(self, timeout: Duration) -> Self {
        EngineBuilder { timeout: Some(timeout), ..self }
    }

    /// Ends a call that keeps more than this many bytes alive.
    pub fn memory_limit(self, bytes: usize) -> Self {
        EngineBuilder { memory_limit: Some(bytes), ..self }
    }

    /// Throws `StackOverflowError` in a task that uses more than this many bytes of native stack.
    pub fn stack_limit(self, bytes: usize) -> Self {
        EngineBuilder { stack_limit: Some(bytes), ..self }
    }

    /// Sends `stdout` to a writer, which has received all of a call's output when that call returns.
    pub fn stdout(mut self, writer: impl Write + Send + 'static) -> Self {
        self.writers.push((Output::Standard, Box::new(writer)));
        self
    }

    /// Sends `stderr` to a writer.
    pub fn stderr(mut self, writer: impl Write + Send + 'static) -> Self {
        self.writers.push((Output::Error, Box::new(writer)));
        self
    }

    /// Takes `stdin` from a reader. Without one, that of a sandbox is empty.
    pub fn stdin(self, reader: impl Read + Send + 'static) -> Self {
        EngineBuilder { reader: Some(Box::new(reader)), ..self }
    }

    /// Offers a package to `using`. `source` defines `module name ... end`, and is evaluated at the first use.
    pub fn module(mut self, name: impl Into<String>, source: impl Into<String>) -> Self {
        self.modules.push((name.into(), source.into()));
        self
    }

    /// Chooses when code is compiled.
    pub fn jit(self, jit: Jit) -> Self {
        EngineBuilder { jit, ..self }
    }

    /// Checks every index, even inside `@inbounds`.
    pub fn check_bounds(self, check_bounds: bool) -> Self {
        EngineBuilder { check_bounds, ..self }
    }

    /// Prints each uncaught exception to `stderr`, as the command line does. Its [`Error`] then only names its type.
    pub fn print_errors(self, print_errors: bool) -> Self {
        EngineBuilder { print_errors, ..self }
    }

    /// Prints code as it is made, for those who work on the engine.
    pub fn dump(self, dump: Dump) -> Self {
        EngineBuilder { dump: Some(dump), ..self }
    }

    /// Collects garbage after every so many allocations, to find faults of the engine. Zero turns it off.
    pub fn gc_stress(self, gc_stress: usize) -> Self {
        EngineBuilder { gc_stress, ..self }
    }

    /// Takes `Base` and the standard libraries from a directory like `library/`, for those who work on them.
    /// The booted library is cached in the user's cache directory.
    pub fn library(self, directory: impl Into<PathBuf>) -> Self {
        EngineBuilder { library: Some(directory.into()), ..self }
    }

    /// Makes the engine.
    pub fn build(self) -> Result<Engine> {
        let failed = |message: String| Error::new(ErrorKind::Internal, message);
        let mut rt = crate::image::load_runtime(self.library.as_deref()).map_err(failed)?;
        rt.sandboxed = self.sandbox;
        rt.check_bounds = self.check_bounds || self.sandbox;
        rt.heap.limit = self.memory_limit.unwrap_or(usize::MAX);
        rt.heap.stack_budget = self.stack_limit.unwrap_or(usize::MAX);
        rt.heap.stress = self.gc_stress;
        #[cfg(feature = "faer")]
        {
            use julienne_linear::{decompose, multiply, substitute};
            let routines = julienne_kernels::DenseRoutines { multiply, substitute, decompose };
            julienne_kernels::install_dense_routines(&mut rt, routines, self.sandbox || self.timeout.is_some());
        }
        self.writers.into_iter().for_each(|(output, writer)| redirect_output(&mut rt, output, writer));
        if let Some(reader) = self.reader.or_else(|| self.sandbox.then(|| Box::new(std::io::empty()) as _)) {
            redirect_input(&mut rt, reader);
        }
        let mut engine = Engine::adopt(rt, |host| host.prints_errors = self.print_errors);
        engine.call::<()>("Base._start_engine", ())?;
        self.modules.into_iter().try_for_each(|module| engine.call::<()>("Base._offer_module", module))?;

        install_tiers(engine.rt(), self.jit, self.dump);
        if let Some(timeout) = self.timeout {
            let watchdog = Watchdog::start(engine.host().signals.clone(), timeout);
            let _ = engine.host().watchdog.set(watchdog.map_err(|error| failed(error.to_string()))?);
        }
        Ok(engine)
    }
}

fn install_tiers(rt: &mut julienne_runtime::Runtime, jit: Jit, dump: Option<Dump>) {
    rt.dumps_bytecode = dump == Some(Dump::Bytecode);
    let dump = dump.and_then(|dump| match dump {
        Dump::Ir => Some(julienne_jit::Dump::Ir),
        Dump::Clif => Some(julienne_jit::Dump::Clif),
        Dump::Bytecode => None,
    });
    if jit != Jit::Bytecode {
        let (is_eager, makes_machine_code) = (jit == Jit::Eager, jit != Jit::Off);
        julienne_jit::install(rt, julienne_jit::Options { is_eager, makes_machine_code, dump });
    }
}

impl std::fmt::Debug for EngineBuilder {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_struct("EngineBuilder").finish_non_exhaustive()
    }
}
