//! The last stage of compiling: a finished function goes to Cranelift, or else to the portable machine.
//! An engine uses one of the two throughout, since their code calls only its own kind.

use crate::ir::Function;
use crate::versions::Version;
use crate::{Compiler, Dump};
use julienne_runtime::Runtime;
use julienne_vm::source_maps::{self, Extent, Position, SourceMap};
use std::any::Any;
use std::rc::Rc;

#[derive(Clone, Copy)]
pub enum Convention<'a> {
    /// The body of this version.
    #[cfg_attr(not(feature = "cranelift"), expect(dead_code))]
    Method(&'a Rc<Version>),
    /// A function that Rust calls with the runtime, the address of some values, and its own `data`.
    Foreign,
}

pub struct Compiled {
    pub address: usize,
    pub data: usize,
    /// What must be kept for as long as the code may run.
    pub memory: Rc<dyn Any>,
}

/// What a function was made from, for stack traces and profiles.
pub struct Source {
    pub positions: Box<[Position]>,
    pub is_loop: bool,
}

pub fn compile(
    rt: &mut Runtime,
    function: &Function,
    convention: Convention,
    Source { positions, is_loop }: Source,
    name: impl Fn() -> String,
) -> Option<Compiled> {
    let (compiled, extent) = generate(rt, function, convention, name)?;
    let map = source_maps::register(rt, SourceMap { extent, positions, is_loop });
    Some(Compiled { memory: Rc::new((compiled.memory, map)), ..compiled })
}

fn generate(
    rt: &mut Runtime,
    function: &Function,
    convention: Convention,
    name: impl Fn() -> String,
) -> Option<(Compiled, Extent)> {
    let options = Compiler::of(rt).options;
    if options.dump == Some(Dump::Ir) {
        eprintln!("function {}\n{function}", name());
    }
    #[cfg(feature = "cranelift")]
    if options.makes_machine_code {
        let (extent, memory) = crate::codegen::compile(rt, function, convention, name)?;
        return Some((Compiled { address: extent.start, data: 0, memory }, extent));
    }
    crate::portable::compile(function, convention)
}
