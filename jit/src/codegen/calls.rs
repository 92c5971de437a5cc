//! Calls of compiled code and of helpers. A callee that has no code yet is reached through its version's cell, and is
//! compiled at the first call. Slow paths go through a trampoline that saves every register, so that they cost the fast path nothing.

use super::{Convention, Emitter, UNCHECKED, signature};
use crate::ir::{self, CallSite, Callee, Helper, Kind};
use crate::support;
use crate::versions::Version;
use cranelift_codegen::ir::{self as clif, InstBuilder, MemFlagsData, Signature, StackSlotData, StackSlotKind, types};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::FunctionBuilder;
use std::rc::Rc;

/// `trampoline(function, a, b, c)` stores `function(runtime, a, b, c)` at `result`.
pub(super) fn build_trampoline(builder: &mut FunctionBuilder, native: CallConv, runtime: usize, result: i64) {
    let block = builder.create_block();
    builder.append_block_params_for_function_params(block);
    builder.switch_to_block(block);
    let mut arguments = builder.block_params(block).to_vec();
    let function = std::mem::replace(&mut arguments[0], builder.ins().iconst(types::I64, runtime as i64));
    let signature = builder.import_signature(signature(native, [types::I64; 4], &[Kind::I64]));
    let call = builder.ins().call_indirect(signature, function, &arguments);
    let (returned, address) = (builder.inst_results(call)[0], builder.ins().iconst(types::I64, result));
    builder.ins().store(MemFlagsData::trusted(), returned, address, 0);
    builder.ins().return_(&[]);
}

impl Emitter<'_, '_> {
    pub(super) fn call(&mut self, site: &CallSite, inputs: &[clif::Value]) -> Vec<clif::Value> {
        match &site.callee {
            Callee::Direct(version) => self.call_version(version, inputs, &site.results),
            Callee::Helper(helper) => self.call_helper(*helper, inputs, &site.results),
        }
    }

    pub(super) fn call_address(
        &mut self,
        signature: Signature,
        address: clif::Value,
        inputs: &[clif::Value],
    ) -> Vec<clif::Value> {
        let known = self.signatures.iter().find(|(known, _)| *known == signature).map(|&(_, imported)| imported);
        let imported = known.unwrap_or_else(|| {
            self.signatures.push((signature.clone(), self.builder.import_signature(signature)));
            self.signatures[self.signatures.len() - 1].1
        });
        let call = self.builder.ins().call_indirect(imported, address, inputs);
        self.builder.inst_results(call).to_vec()
    }

    fn call_version(&mut self, version: &Rc<Version>, inputs: &[clif::Value], results: &[Kind]) -> Vec<clif::Value> {
        if matches!(self.convention, Convention::Method(own) if Rc::ptr_eq(own, version) && !own.is_replaceable) {
            let call = self.builder.ins().call(self.own, inputs);
            return self.builder.inst_results(call).to_vec();
        }
        let address = match version.code.get() {
            known @ 1.. if !version.is_replaceable => self.word(known),
            _ => {
                let cell = self.word(version.code.as_ptr() as usize);
                let known = self.builder.ins().load(types::I64, MemFlagsData::trusted(), cell, 0);
                let (absent, (join, address)) = (self.builder.create_block(), self.join_block());
                self.builder.ins().brif(known, join, &[known.into()], absent, &[]);
                self.switch_to(absent, true);
                let version = self.word(Rc::as_ptr(version) as usize);
                let compiled = self.call_helper(support::compile(), &[version], &[Kind::I64])[0];
                self.builder.ins().jump(join, &[compiled.into()]);
                self.switch_to(join, false);
                address
            }
        };
        let parameters: Vec<_> = inputs.iter().map(|&input| self.builder.func.dfg.value_type(input)).collect();
        self.call_address(signature(CallConv::Tail, parameters, results), address, inputs)
    }

    /// Copies words into the frame, and gives their address.
    pub(super) fn fill_buffer(&mut self, words: &[clif::Value]) -> clif::Value {
        let empty = StackSlotData::new(StackSlotKind::ExplicitSlot, 0, 4);
        let slot = *self.buffer.get_or_insert_with(|| self.builder.create_sized_stack_slot(empty));
        let size = &mut self.builder.func.sized_stack_slots[slot].size;
        *size = (*size).max(8 * words.len() as u32).max(16);
        let address = self.builder.ins().stack_addr(types::I64, slot, 0);
        for (index, &word) in words.iter().enumerate() {
            self.builder.ins().store(UNCHECKED, word, address, 8 * index as i32);
        }
        address
    }

    pub(super) fn call_helper(&mut self, helper: Helper, inputs: &[clif::Value], results: &[Kind]) -> Vec<clif::Value> {
        let widen = |&input: &clif::Value| match self.builder.func.dfg.value_type(input) {
            types::I64 => input,
            _ => self.builder.ins().uextend(types::I64, input),
        };
        let mut arguments: Vec<clif::Value> = inputs.iter().map(widen).collect();
        let function = self.word(helper.address);
        if helper.convention == ir::Convention::Preserving {
            arguments.insert(0, function);
            arguments.resize(4, function);
            let trampoline = self.word(self.trampoline);
            self.call_address(signature(CallConv::PreserveAll, [types::I64; 4], &[]), trampoline, &arguments);
            let cell = self.word(self.preserved_result);
            return results
                .iter()
                .map(|_| self.builder.ins().load(types::I64, MemFlagsData::trusted(), cell, 0))
                .collect();
        }
        if helper.convention == ir::Convention::Buffered {
            let count = (arguments.len() - 1) / 2;
            let list = [self.fill_buffer(&arguments[1..=2 * count]), self.word(count)];
            arguments.splice(1..=2 * count, list);
        }
        arguments.insert(0, self.word(self.runtime));
        self.call_address(signature(self.native, vec![types::I64; arguments.len()], results), function, &arguments)
    }
}
