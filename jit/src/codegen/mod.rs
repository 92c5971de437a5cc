//! From the IR to machine code, through Cranelift. Code is placed in batches, and a batch's memory is returned when
//! the last function in it has been collected.

mod allocation;
mod calls;
mod operations;
mod unwinding;

pub use unwinding::new_unwinder;

use crate::backend::Convention;
use crate::ir::{BlockId, Edge, Exit, Function, Graph, Id, Kind};
use crate::versions::Version;
use crate::{Compiler, Dump};
use cranelift_codegen::Context;
use cranelift_codegen::ir::{self as clif, AbiParam, BlockArg, InstBuilder, MemFlagsData, Signature, types};
use cranelift_codegen::isa::{CallConv, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_jit::{ArenaMemoryProvider, JITBuilder, JITModule};
use cranelift_module::{FuncId, Module};
use julienne_runtime::Runtime;
use julienne_vm::source_maps::Extent;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

const BATCH_SIZE: usize = 64 << 20;
const FUNCTIONS_IN_BATCH: usize = 256;

pub struct Batch(RefCell<Option<JITModule>>);

impl Drop for Batch {
    fn drop(&mut self) {
        if let Some(module) = self.0.take() {
            // SAFETY: each function's holdings keep its batch, and live for as long as it can run.
            unsafe { module.free_memory() };
        }
    }
}

pub struct Backend {
    isa: OwnedTargetIsa,
    context: Context,
    batch: Rc<Batch>,
    functions_in_batch: usize,
    keeps_assembly: bool,
    /// Calls a helper with every register saved, and leaves its result in `preserved_result`.
    trampoline: (usize, Option<Rc<Batch>>),
    preserved_result: Box<Cell<u64>>,
}

fn new_batch(isa: &OwnedTargetIsa) -> Option<Rc<Batch>> {
    let mut builder = JITBuilder::with_isa(isa.clone(), cranelift_module::default_libcall_names());
    builder.memory_provider(Box::new(ArenaMemoryProvider::new_with_size(BATCH_SIZE).ok()?));
    Some(Rc::new(Batch(RefCell::new(Some(JITModule::new(builder))))))
}

fn type_of(kind: Kind) -> clif::Type {
    match kind {
        Kind::I8 => types::I8,
        Kind::I16 => types::I16,
        Kind::I32 => types::I32,
        Kind::I64 | Kind::Nothing => types::I64,
        Kind::I128 => types::I128,
        Kind::F32 => types::F32,
        Kind::F64 => types::F64,
        Kind::Vector(lane) => type_of(lane.kind()).by(128 / lane.kind().width()).expect("it has 128 bits"),
    }
}

fn signature(convention: CallConv, parameters: impl IntoIterator<Item = clif::Type>, results: &[Kind]) -> Signature {
    let mut signature = Signature::new(convention);
    signature.params.extend(parameters.into_iter().map(AbiParam::new));
    signature.returns.extend(results.iter().map(|&kind| AbiParam::new(type_of(kind))));
    signature
}

impl Backend {
    fn new(runtime: usize) -> Option<Box<Backend>> {
        let mut flags = settings::builder();
        let verify = cfg!(debug_assertions) || std::env::var_os("JULIENNE_VERIFY_JIT").is_some();
        for (name, value) in [
            ("opt_level", "speed"),
            ("enable_verifier", if verify { "true" } else { "false" }),
            ("preserve_frame_pointers", "true"),
            ("unwind_info", "false"),
            ("enable_llvm_abi_extensions", "true"),
            ("enable_multi_ret_implicit_sret", "true"),
            ("use_colocated_libcalls", "false"),
            ("is_pic", "false"),
            ("log2_min_function_alignment", "5"),
        ] {
            flags.set(name, value).ok()?;
        }
        let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
        let mut backend = Box::new(Backend {
            batch: new_batch(&isa)?,
            isa,
            context: Context::new(),
            functions_in_batch: 0,
            keeps_assembly: false,
            trampoline: (0, None),
            preserved_result: Box::default(),
        });
        let (convention, result) = (backend.isa.default_call_conv(), backend.preserved_result.as_ptr() as i64);
        let signature = signature(CallConv::PreserveAll, [types::I64; 4], &[]);
        let (address, memory) = backend.define(
            signature,
            |builder, _| calls::build_trampoline(builder, convention, runtime, result),
            |_| (),
        )?;
        backend.trampoline = (address, Some(memory));
        Some(backend)
    }

    fn define(
        &mut self,
        signature: Signature,
        build: impl FnOnce(&mut FunctionBuilder, clif::FuncRef),
        inspect: impl FnOnce(&clif::Function),
    ) -> Option<(usize, Rc<Batch>)> {
        if self.functions_in_batch == FUNCTIONS_IN_BATCH {
            (self.batch, self.functions_in_batch) = (new_batch(&self.isa)?, 0);
        }
        self.functions_in_batch += 1;
        let mut module = self.batch.0.borrow_mut();
        let module = module.as_mut()?;
        let id: FuncId = module.declare_anonymous_function(&signature).ok()?;
        self.context.clear();
        self.context.set_disasm(self.keeps_assembly);
        self.context.func.signature = signature;
        let own = module.declare_func_in_func(id, &mut self.context.func);
        let mut scratch = FunctionBuilderContext::new();
        let mut builder = FunctionBuilder::new(&mut self.context.func, &mut scratch);
        build(&mut builder, own);
        builder.seal_all_blocks();
        builder.finalize(self.isa.frontend_config());
        inspect(&self.context.func);
        if let Err(error) = module.define_function(id, &mut self.context) {
            assert!(!self.isa.flags().enable_verifier(), "{error:?}");
            return None;
        }
        module.finalize_definitions().ok()?;
        Some((module.get_finalized_function(id) as usize, self.batch.clone()))
    }

    /// Tells `perf` the name of the last function, if `JULIENNE_PERF_MAP` is set.
    fn announce(&self, address: usize, name: impl Fn() -> String) -> Option<()> {
        use std::io::Write;
        std::env::var_os("JULIENNE_PERF_MAP")?;
        let code = self.context.compiled_code()?.code_buffer();
        let mut map = std::fs::OpenOptions::new()
            .create(true)
            .append(true)
            .open(format!("/tmp/perf-{}.map", std::process::id()))
            .ok()?;
        writeln!(map, "{address:x} {:x} {}", code.len(), name()).ok()
    }
}

/// Gives the place of a function's machine code, and the batch that must be kept for it.
pub fn compile(
    rt: &mut Runtime,
    function: &Function,
    convention: Convention,
    name: impl Fn() -> String,
) -> Option<(Extent, Rc<Batch>)> {
    let runtime = std::ptr::from_mut(rt) as usize;
    let dump = Compiler::of(rt).options.dump;
    let backend = backend(rt)?;
    let native = backend.isa.default_call_conv();
    let parameters = function[BlockId::ENTRY].parameters.iter().map(|&parameter| type_of(function[parameter].kind));
    let signature = signature(
        if let Convention::Foreign = convention { native } else { CallConv::Tail },
        parameters,
        &function.results,
    );
    let (trampoline, preserved_result) = (backend.trampoline.0, backend.preserved_result.as_ptr() as usize);
    let build = |builder: &mut FunctionBuilder, own| {
        let (values, blocks, results, signatures) =
            (vec![None; function.nodes.len()], Vec::new(), Default::default(), Vec::new());
        Emitter {
            function,
            convention,
            builder,
            own,
            runtime,
            native,
            trampoline,
            preserved_result,
            values,
            blocks,
            results,
            signatures,
            buffer: None,
            is_cold: false,
        }
        .run();
    };
    let inspect = |clif: &clif::Function| {
        if dump == Some(Dump::Clif) {
            eprintln!("; {}\n{clif}", name());
        }
    };
    backend.keeps_assembly |= dump == Some(Dump::Clif);
    let compiled = backend.define(signature, build, inspect);
    if let Some(assembly) =
        backend.context.compiled_code().and_then(|code| code.vcode.as_ref()).filter(|_| dump.is_some())
    {
        eprintln!("; machine code of {}\n{assembly}", name());
    }
    let (start, memory) = compiled?;
    backend.announce(start, &name);
    let code = &backend.context.compiled_code()?.buffer;
    let placed = code.get_srclocs_sorted().iter().filter(|part| !part.loc.is_default());
    let changes = placed.map(|part| (part.start, part.loc.bits())).collect();
    Some((Extent { start, length: code.data().len(), changes }, memory))
}

/// The machine code of a method's body, as text.
pub fn assembly(rt: &mut Runtime, function: &Function, version: &Rc<Version>) -> Option<String> {
    Compiler::of(rt).options.makes_machine_code.then_some(())?;
    backend(rt)?.keeps_assembly = true;
    let compiled = compile(rt, function, Convention::Method(version), String::new);
    let backend = backend(rt)?;
    backend.keeps_assembly = false;
    compiled.and(backend.context.compiled_code()?.vcode.clone())
}

fn backend(rt: &mut Runtime) -> Option<&mut Backend> {
    let runtime = std::ptr::from_mut(rt) as usize;
    let known = &mut Compiler::of(rt).backend;
    if known.is_none() {
        *known = Backend::new(runtime);
    }
    known.as_deref_mut()
}

struct Emitter<'a, 'b> {
    function: &'a Function,
    convention: Convention<'a>,
    builder: &'a mut FunctionBuilder<'b>,
    own: clif::FuncRef,
    runtime: usize,
    native: CallConv,
    trampoline: usize,
    preserved_result: usize,
    values: Vec<Option<clif::Value>>,
    blocks: Vec<Option<clif::Block>>,
    results: rustc_hash::FxHashMap<Id, Vec<clif::Value>>,
    signatures: Vec<(Signature, clif::SigRef)>,
    /// The part of the frame in which calls pass lists.
    buffer: Option<clif::StackSlot>,
    is_cold: bool,
}

/// The flags of every access: it cannot trap, but may be unaligned.
const UNCHECKED: MemFlagsData = MemFlagsData::new().with_notrap();

impl Emitter<'_, '_> {
    fn run(&mut self) {
        let function = self.function;
        // Cranelift keeps positions as differences from this one, and takes a difference of -1 for none.
        self.builder.func.params.ensure_base_srcloc(clif::SourceLoc::new(0));
        let order = Graph::of(function).order;
        self.blocks = vec![None; function.blocks.len()];
        for &block in &order {
            let made = self.builder.create_block();
            self.blocks[block.index()] = Some(made);
            for &parameter in &function[block].parameters {
                self.values[parameter.index()] =
                    Some(self.builder.append_block_param(made, type_of(function[parameter].kind)));
            }
        }
        for &block in &order {
            self.is_cold = function[block].is_cold && block != BlockId::ENTRY;
            self.switch_to(self.block(block), false);
            for &id in &function[block].body {
                self.builder.set_srcloc(clif::SourceLoc::new(function[id].position));
                self.values[id.index()] = self.emit(id);
            }
            self.emit_exit(&function[block].exit);
        }
    }

    fn block(&self, block: BlockId) -> clif::Block {
        self.blocks[block.index()].expect("only a block that is reached has an edge")
    }

    fn switch_to(&mut self, block: clif::Block, is_cold: bool) {
        self.builder.switch_to_block(block);
        if is_cold || self.is_cold {
            self.builder.set_cold_block(block);
        }
    }

    fn word(&mut self, bits: usize) -> clif::Value {
        self.builder.ins().iconst(types::I64, bits as i64)
    }

    fn value(&mut self, id: Id) -> clif::Value {
        let Some(bits) = self.function.bits(id) else {
            return self.values[id.index()].expect("a definition comes before its uses");
        };
        match self.function[id].kind {
            // Cranelift would build it in an integer register at every use. As a lane of a constant it is one load.
            Kind::F64 if bits != 0 => {
                let lanes =
                    self.builder.func.dfg.constants.insert([bits, 0].map(u64::to_le_bytes).as_flattened().into());
                let vector = self.builder.ins().vconst(types::F64X2, lanes);
                self.builder.ins().extractlane(vector, 0)
            }
            Kind::F64 => self.builder.ins().f64const(0.0),
            Kind::F32 => self.builder.ins().f32const(f32::from_bits(bits as u32)),
            Kind::I128 => {
                let low = self.word(bits as usize);
                self.builder.ins().uextend(types::I128, low)
            }
            kind => self.builder.ins().iconst(type_of(kind), bits as i64),
        }
    }

    fn values(&mut self, ids: &[Id]) -> Vec<clif::Value> {
        ids.iter().map(|&id| self.value(id)).collect()
    }

    fn arguments(&mut self, edge: &Edge) -> Vec<BlockArg> {
        edge.arguments.iter().map(|&id| self.value(id).into()).collect()
    }

    fn emit_exit(&mut self, exit: &Exit) {
        match exit {
            Exit::Jump(edge) => {
                let (to, arguments) = (self.block(edge.to), self.arguments(edge));
                self.builder.ins().jump(to, &arguments);
            }
            Exit::Branch(condition, edges) => self.branch(*condition, edges),
            Exit::Return(values) => {
                let values = self.values(values);
                self.builder.ins().return_(&values);
            }
            Exit::Unreachable => {
                self.builder.ins().trap(clif::TrapCode::unwrap_user(1));
            }
        }
    }

    /// A cold edge with arguments gets a block of its own, so that they are not computed on the hot path.
    fn branch(&mut self, condition: Id, edges: &[Edge; 2]) {
        let condition = self.value(condition);
        let [first, second] = edges.each_ref().map(|edge| {
            let is_apart = !self.is_cold && self.function[edge.to].is_cold && !edge.arguments.is_empty();
            if is_apart {
                (self.builder.create_block(), Vec::new())
            } else {
                (self.block(edge.to), self.arguments(edge))
            }
        });
        self.builder.ins().brif(condition, first.0, &first.1, second.0, &second.1);
        for (edge, block) in edges.iter().zip([first.0, second.0]) {
            if block != self.block(edge.to) {
                self.switch_to(block, true);
                self.emit_exit(&Exit::Jump(edge.clone()));
            }
        }
    }

    /// A word of the runtime, by its offset.
    fn load_runtime(&mut self, offset: usize) -> clif::Value {
        let runtime = self.word(self.runtime);
        self.builder.ins().load(types::I64, MemFlagsData::trusted(), runtime, offset as i32)
    }

    fn store_runtime(&mut self, offset: usize, value: clif::Value) {
        let runtime = self.word(self.runtime);
        self.builder.ins().store(MemFlagsData::trusted(), value, runtime, offset as i32);
    }

    /// Goes on in a new block if the condition holds, and to `otherwise` if not.
    fn require(&mut self, condition: clif::Value, otherwise: clif::Block) {
        let onward = self.builder.create_block();
        self.builder.ins().brif(condition, onward, &[], otherwise, &[]);
        self.switch_to(onward, false);
    }

    /// A block that receives one word.
    fn join_block(&mut self) -> (clif::Block, clif::Value) {
        let block = self.builder.create_block();
        (block, self.builder.append_block_param(block, types::I64))
    }
}
