//! The optimising compiler. Hot methods and loops go from inferred bytecode to the IR (`build`), through our own
//! passes (`passes`), and then to Cranelift (`codegen`) or, where machine code is not wanted, to `portable`.
//! `versions` and `loops` decide what is compiled, and when it is stale.

mod assumptions;
mod backend;
mod build;
#[cfg(feature = "cranelift")]
mod codegen;
mod explain;
mod holdings;
mod ir;
mod loops;
mod passes;
mod portable;
mod support;
mod versions;

use julienne_runtime::Runtime;
use julienne_runtime::heap::Attachment;
use julienne_runtime::runtime::Tier;

/// What to print to standard error about each function that is compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dump {
    Ir,
    Clif,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Compile every method at its first call and every loop at its first pass, to test the compiler.
    pub is_eager: bool,
    /// Has no effect without the feature `cranelift`.
    pub makes_machine_code: bool,
    pub dump: Option<Dump>,
}

/// Compiling costs about as much as interpreting the same code a thousand times. Methods wait longer than loops,
/// because the loop that calls them will probably inline them.
const CALLS_BEFORE_COMPILING: u32 = 1600;
const PASSES_BEFORE_COMPILING: u32 = 400;

/// `JULIENNE_JIT_THRESHOLDS=CALLS,PASSES` lets a short test pass through the interpreter into compiled code.
fn chosen_thresholds() -> Option<(u32, u32)> {
    let text = std::env::var("JULIENNE_JIT_THRESHOLDS").ok()?;
    let (calls, passes) = text.split_once(',')?;
    calls.parse().ok().zip(passes.parse().ok())
}

/// Lets an engine compile its hot code.
pub fn install(rt: &mut Runtime, options: Options) {
    #[cfg(feature = "cranelift")]
    if options.makes_machine_code {
        julienne_vm::call_stack::set_unwinder(rt, codegen::new_unwinder);
    }
    let makes_machine_code = options.makes_machine_code && cfg!(feature = "cranelift");
    Compiler::of(rt).options = Options { makes_machine_code, ..options };
    Compiler::of(rt).allowance =
        std::env::var("JULIENNE_JIT_LIMIT").ok().and_then(|text| text.parse().ok()).unwrap_or(u64::MAX);
    let usual = (CALLS_BEFORE_COMPILING, PASSES_BEFORE_COMPILING);
    let (threshold, loop_threshold) = if options.is_eager { (1, 0) } else { chosen_thresholds().unwrap_or(usual) };
    rt.hooks.tier = Tier {
        threshold,
        loop_threshold,
        compile: versions::make_entry,
        enter_loop: loops::enter,
        listing: explain::listing,
    };
}

/// An engine's own state of the JIT.
#[derive(Default)]
struct Compiler {
    options: Options,
    #[cfg(feature = "cranelift")]
    backend: Option<Box<codegen::Backend>>,
    loops: loops::Cache,
    /// How many compilations are under way, one inside another.
    depth: u32,
    /// How many more functions may be compiled. `JULIENNE_JIT_LIMIT` sets it, to find a miscompiled one by bisection.
    allowance: u64,
}

impl Attachment for Compiler {
    fn trace(&self, tracer: &mut julienne_runtime::heap::Tracer) {
        self.loops.trace(tracer);
    }
}

impl Compiler {
    fn of(rt: &mut Runtime) -> &mut Compiler {
        rt.extension()
    }

    /// Counts a function against the allowance, if any is left.
    fn admit(rt: &mut Runtime) -> Option<()> {
        let compiler = Compiler::of(rt);
        compiler.allowance.checked_sub(1).map(|left| compiler.allowance = left)
    }

    /// Runs a compilation with collection put off and with room on the stack.
    /// A fault in the compiler gives `None`, and the code is then interpreted.
    fn run<T>(rt: &mut Runtime, compile: impl FnOnce(&mut Runtime) -> Option<T>) -> Option<T> {
        let (started, pauses, world) = (std::time::Instant::now(), rt.heap.pauses, rt.world);
        let allocated = rt.heap.statistics();
        rt.heap.pauses += 1;
        Compiler::of(rt).depth += 1;
        let result = julienne_vm::with_room_on_stack(rt, |rt| {
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| compile(rt)))
        });
        (rt.heap.pauses, rt.world) = (pauses, world);
        rt.heap.discount_since(allocated);
        let compiler = Compiler::of(rt);
        compiler.depth -= 1;
        if compiler.depth == 0 {
            rt.nanoseconds_compiling += started.elapsed().as_nanos() as u64;
        }
        result.ok().flatten()
    }
}
