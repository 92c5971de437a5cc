//! Walks the blocks of one body, be it the function's own or one that is inlined, carrying a value for each register.
//! Blocks come in the order of the bytecode, so that a join sees all its forward edges before it chooses its shapes.

use super::calls::Site;
use super::{Builder, Paths, Shape, Unwinding, Val};
use crate::holdings::Position;
use crate::ir::{BlockId, Exit, Id, Ids, Kind};
use crate::support;
use julienne_compiler::inference::{Assumption, Inferred, Variable};
use julienne_runtime::Gc;
use julienne_runtime::bytecode::{Callee, Instruction};
use julienne_runtime::code::{CodeHints, Linked};
use julienne_runtime::objects::{DataType, Specialization};
use std::ops::Range;
use std::rc::Rc;

/// The head of a loop, once it is built: the shape of each live register that the loop may change.
struct Header {
    block: BlockId,
    shapes: Vec<Option<Shape>>,
}

/// The part of an interpreted frame that compiled code has taken over.
pub(super) struct Takeover {
    /// Its instructions. Leaving them returns to the interpreter.
    pub instructions: Range<usize>,
    /// The address of the frame's registers.
    pub registers: Id,
    pub is_top_level: bool,
}

pub(super) struct Frame {
    pub inferred: Rc<Inferred>,
    pub linked: &'static Linked,
    pub signature: Option<Gc<DataType>>,
    pub takeover: Option<Takeover>,
    pub assumptions: Vec<Assumption>,
    pub is_inbounds: bool,
    pub returns: Paths,
    caller: u32,
    depth: u32,
    incoming: Vec<Vec<(BlockId, Vec<Val>)>>,
    /// The first block that may have edges waiting.
    next: usize,
    headers: Vec<Option<Header>>,
    /// The instructions of each loop.
    loops: Vec<Range<usize>>,
    /// Some loop is entered other than by its head.
    is_irregular: bool,
    outer_loop_depth: u32,
    outer_may_regroup: bool,
}

/// The loops of some code, each from the target of a backward jump to the last such jump.
pub fn loops_of(linked: &Linked) -> Vec<Range<usize>> {
    let mut loops: Vec<Range<usize>> = Vec::new();
    for (at, instruction) in linked.unit.instructions.iter().enumerate() {
        if let Instruction::Jump { to } = instruction
            && to.0 as usize <= at
        {
            loops.retain(|known| known.start != to.0 as usize);
            loops.push(to.0 as usize..at + 1);
        }
    }
    loops
}

fn has_side_entry(linked: &Linked, loops: &[Range<usize>]) -> bool {
    let jumps = linked.unit.instructions.iter().enumerate().filter_map(|(at, instruction)| match instruction {
        Instruction::Jump { to } | Instruction::JumpUnless { to, .. } | Instruction::Next { done: to, .. } => {
            Some((at, to.0))
        }
        _ => None,
    });
    let handlers = linked.unit.handlers.iter().map(|handler| (handler.start.0 as usize, handler.target.0));
    let enters = |from, to: u32, range: &Range<usize>| {
        !range.contains(&from) && range.contains(&(to as usize)) && to as usize != range.start
    };
    jumps.chain(handlers).any(|(from, to)| loops.iter().any(|range| enters(from, to, range)))
}

impl Frame {
    pub fn site(&self, at: usize, is_marked: bool, checks_all_bounds: bool) -> Site {
        let inherits = self.is_inbounds && self.inferred.code.hints & CodeHints::PROPAGATE_INBOUNDS != 0;
        let is_inbounds = (is_marked && !checks_all_bounds) || inherits;
        Site { profile: Some((self.inferred.code, at)), is_inbounds, is_in_inbounds_method: self.is_inbounds }
    }

    fn is_simd_marker(&self, at: usize) -> bool {
        matches!(&self.linked.unit.instructions[at], Instruction::Call { callee: Callee::Global(index), .. }
            if self.linked.globals[*index as usize].name.bytes() == b"_simd_loop")
    }
}

impl Builder<'_> {
    pub(super) fn new_frame(&mut self, inferred: Rc<Inferred>, signature: Option<Gc<DataType>>) -> Frame {
        let linked = self.rt.linked(inferred.code);
        let loops = if inferred.code.hints & CodeHints::HAS_LOOP == 0 { Vec::new() } else { loops_of(linked) };
        let count = inferred.flow.blocks.len();
        self.held.keep(inferred.code.erase());
        signature.into_iter().for_each(|signature| self.held.keep(signature.erase()));
        Frame {
            is_irregular: !loops.is_empty() && has_side_entry(linked, &loops),
            inferred,
            linked,
            signature,
            takeover: None,
            assumptions: Vec::new(),
            is_inbounds: false,
            returns: Paths::new(),
            caller: self.f.position,
            depth: self.inlined.len() as u32,
            incoming: vec![Vec::new(); count],
            next: 0,
            headers: (0..count).map(|_| None).collect(),
            loops,
            outer_loop_depth: self.loop_depth,
            outer_may_regroup: self.may_regroup,
        }
    }

    /// The registers at the start of a method, for these arguments.
    pub(super) fn first_registers(&mut self, linked: &Linked, arguments: &[Val]) -> Vec<Val> {
        let mut registers = arguments.to_vec();
        if linked.unit.is_vararg {
            let rest = registers.split_off(linked.unit.arguments.len() - 1);
            registers.push(self.tuple(rest));
        }
        registers.resize(linked.unit.register_count as usize, Val::Undefined);
        registers
    }

    pub(super) fn inline(
        &mut self,
        site: Site,
        specialization: Gc<Specialization>,
        inferred: Rc<Inferred>,
        arguments: &[Val],
    ) -> Paths {
        self.inlined.push(specialization);
        let mut frame = self.new_frame(inferred, Some(specialization.signature));
        frame.is_inbounds = site.is_inbounds;
        let registers = self.first_registers(frame.linked, arguments);
        let paths = self.run_frame(frame, 0, &registers);
        self.inlined.pop();
        paths
    }

    /// Builds a body from an instruction on, and gives its returns.
    pub(super) fn run_frame(&mut self, mut frame: Frame, start: usize, registers: &[Val]) -> Paths {
        let first = frame.inferred.flow.block_of(start);
        self.wait_at(&mut frame, first, registers);
        while let Some(index) = (frame.next..frame.incoming.len()).find(|&index| !frame.incoming[index].is_empty()) {
            frame.next = index;
            self.enter_block(&mut frame, index);
        }
        (self.f.position, self.loop_depth, self.may_regroup) =
            (frame.caller, frame.outer_loop_depth, frame.outer_may_regroup);
        frame.returns
    }

    /// Leaves the current block open as an edge to a block of the bytecode.
    fn wait_at(&mut self, frame: &mut Frame, index: usize, registers: &[Val]) {
        let live = frame.inferred.flow.blocks[index].live.iter().map(|register| registers[register.0 as usize].clone());
        frame.incoming[index].push((self.block, live.collect()));
        frame.next = frame.next.min(index);
        self.block = self.new_block(true, false);
    }

    /// Continues at the start of a block.
    pub(super) fn go_to(&mut self, frame: &mut Frame, at: usize, registers: &[Val]) {
        let index = frame.inferred.flow.block_of(at);
        if !self.is_reached() || frame.inferred.entries[index].is_none() {
            return self.finish(Exit::Unreachable);
        }
        let Some(header) = &frame.headers[index] else { return self.wait_at(frame, index, registers) };
        let mut arguments = Ids::new();
        for (register, shape) in frame.inferred.flow.blocks[index].live.iter().zip(&header.shapes) {
            shape.iter().for_each(|shape| self.coerce(&registers[register.0 as usize], shape, &mut arguments));
        }
        self.jump(header.block, arguments);
    }

    fn narrow_variable(&mut self, val: &Val, variable: &Variable) -> Val {
        if variable.maybe_undefined || variable.lattice.is_bottom() {
            return if variable.lattice.is_bottom() { Val::Undefined } else { val.clone() };
        }
        let defined = self.defined(val);
        self.narrow(&defined, &variable.lattice)
    }

    fn enter_block(&mut self, frame: &mut Frame, index: usize) {
        let inferred = frame.inferred.clone();
        let (block, variables) = (&inferred.flow.blocks[index], inferred.entries[index].as_deref().unwrap_or(&[]));
        self.locate(frame, block.start);
        let mut incoming = std::mem::take(&mut frame.incoming[index]);
        let is_outside = frame.takeover.as_ref().is_some_and(|part| !part.instructions.contains(&block.start));
        for (open, vals) in incoming.iter_mut().filter(|_| !is_outside) {
            self.block = *open;
            *vals = vals.iter().zip(variables).map(|(val, variable)| self.narrow_variable(val, variable)).collect();
            *open = self.block;
        }
        let Some(mut vals) = self.merge_all(incoming) else { return };
        if !is_outside && frame.loops.iter().any(|range| range.start == block.start) {
            self.open_loop(frame, index, &mut vals);
        }
        let mut registers = vec![Val::Undefined; frame.linked.unit.register_count as usize];
        block.live.iter().zip(vals).for_each(|(register, val)| registers[register.0 as usize] = val);
        if is_outside {
            return self.resume_interpreter(frame, block.start, &registers, false);
        }
        let around = || frame.loops.iter().filter(|range| range.contains(&block.start));
        self.loop_depth = frame.outer_loop_depth + around().count() as u32;
        self.may_regroup = match around().min_by_key(|range| range.len()) {
            Some(innermost) => {
                innermost.clone().any(|at| frame.is_simd_marker(at)) && self.is_innermost(frame, innermost)
            }
            None => frame.outer_may_regroup,
        };
        self.run_instructions(frame, index, block.start, registers);
    }

    fn is_innermost(&self, frame: &Frame, range: &Range<usize>) -> bool {
        frame.loops.iter().all(|other| other == range || !range.contains(&other.start))
    }

    fn open_loop(&mut self, frame: &mut Frame, index: usize, vals: &mut [Val]) {
        let (block, variables) =
            (&frame.inferred.flow.blocks[index], frame.inferred.entries[index].as_deref().unwrap_or(&[]));
        let mut shapes = Vec::new();
        let mut arguments = Ids::new();
        for ((register, variable), val) in block.live.iter().zip(variables).zip(&*vals) {
            let shape = (frame.is_irregular || block.loop_writes.contains(register)).then(|| {
                let shape = Shape::of_lattice(self.rt, &variable.lattice);
                if variable.maybe_undefined { shape.join(self.rt, &Shape::Undefined) } else { shape }
            });
            shape.iter().for_each(|shape| self.coerce(val, shape, &mut arguments));
            shapes.push(shape);
        }
        // A loop repays compiling it, even if the way to it seemed unlikely.
        let header = self.new_block(false, self.is_reached());
        self.jump(header, arguments);
        self.block = header;
        for (val, shape) in vals.iter_mut().zip(&shapes) {
            shape.iter().for_each(|shape| *val = self.receive(header, shape));
        }
        frame.headers[index] = Some(Header { block: header, shapes });
    }

    /// Makes an instruction the position of what is emitted next.
    pub(super) fn locate(&mut self, frame: &Frame, at: usize) {
        let Frame { signature, caller, depth, .. } = *frame;
        self.f.position =
            self.held.add_position(Position { code: frame.inferred.code, at: at as u32, signature, caller, depth });
    }

    /// Runs `action`, sending what it throws to the handler of a block, if it has one.
    pub(super) fn handled<T>(
        &mut self,
        frame: &mut Frame,
        index: usize,
        registers: &[Val],
        action: impl FnOnce(&mut Self, &Frame) -> T,
    ) -> T {
        let Some(handler) = frame.inferred.flow.blocks[index].handler else { return action(self, frame) };
        let outer = std::mem::replace(&mut self.unwinding, Unwinding { block: None, is_handled: true });
        let result = action(self, frame);
        if let Some(block) = std::mem::replace(&mut self.unwinding, outer).block {
            let (current, position) = (std::mem::replace(&mut self.block, block), self.f.position);
            self.f.has_handler = true;
            let can_be_caught = self.add_frames(frame.depth);
            self.f.position = 0;
            self.guard(can_be_caught, Self::propagate_exception);
            self.f.position = position;
            let start = frame.inferred.flow.blocks[handler].start;
            self.go_to(frame, start, registers);
            self.block = current;
        }
        result
    }

    /// In a block that receives exceptions, notes the frames from `depth` inwards. Gives whether `catch` may stop it.
    pub(super) fn add_frames(&mut self, depth: u32) -> Id {
        let inputs =
            [self.f.word(self.held.address() as i64), self.f[self.block].parameters[0], self.f.word(depth.into())];
        let answer = self.call_helper(support::add_frames(), &inputs, &[Kind::I64])[0];
        self.is_not_zero(answer)
    }
}
