//! Runs one body over the lattice, block by block, until the state at the entry of each block stops changing.
//! A test such as `x isa T` leaves a fact behind, which the branch on it turns into a narrower `x` on each edge.

use super::engine::Engine;
use super::{Dependencies, Entry, Flow, Inferred, Lattice, Step, Variable};
use julienne_runtime::Gc;
use julienne_runtime::bytecode::{Operand, Register};
use julienne_runtime::code::Linked;
use julienne_runtime::objects::{Code, SimpleVector};
use smallvec::SmallVec;
use std::rc::Rc;

/// How often what is known of one value may widen before it is given up as `Any`.
pub(super) const MOST_CHANGES: u8 = 8;

/// What the `Bool` in one register says about the value in another. It lasts until the end of the block.
#[derive(Clone)]
pub(super) struct Fact {
    pub condition: Register,
    pub subject: Register,
    pub if_true: Lattice,
    pub if_false: Lattice,
}

struct BlockEntry {
    variables: Box<[Variable]>,
    changes: SmallVec<[u8; 16]>,
}

/// The outcome of running a body once.
pub(super) struct Body {
    code: Gc<Code>,
    statics: Gc<SimpleVector>,
    flow: Rc<Flow>,
    entries: Vec<Option<BlockEntry>>,
    steps: Vec<Step>,
    pub result: Lattice,
}

impl Body {
    pub fn into_inferred(self, dependencies: Rc<Dependencies>, vagueness: u8) -> Inferred {
        let Body { code, statics, flow, entries, steps, result } = self;
        let is_total = !result.is_bottom() && steps.iter().all(|step| step.is_total || !step.reached);
        let entries = entries.into_iter().map(|entry| entry.map(|entry| entry.variables)).collect();
        let (steps, dependencies, traced) = (steps.into(), dependencies.into(), Default::default());
        Inferred { code, statics, flow, entries, steps, result, is_total, vagueness, dependencies, traced }
    }
}

pub(super) struct Frame<'a, 'r> {
    pub engine: &'a mut Engine<'r>,
    pub code: Gc<Code>,
    pub statics: Gc<SimpleVector>,
    pub linked: &'a Linked,
    pub flow: &'a Flow,
    pub registers: Vec<Variable>,
    pub facts: SmallVec<[Fact; 2]>,
    /// Pairs of registers that hold the same value, so that what is learnt of one is true of the other.
    pub copies: SmallVec<[[Register; 2]; 4]>,
    pub result: Lattice,
    pub assumptions: &'a [super::Assumption],
    entries: Vec<Option<BlockEntry>>,
    pending: Vec<bool>,
    /// No block before this one is pending.
    cursor: usize,
}

impl Frame<'_, '_> {
    pub fn run(engine: &mut Engine, entry: &Entry) -> Body {
        let Entry { code, statics, .. } = *entry;
        let (flow, linked) = (Flow::of(engine.rt, code), engine.rt.linked(code));
        let mut registers = entry.registers.to_vec();
        registers.resize(linked.unit.register_count as usize, Variable::default());
        let mut frame = Frame {
            engine,
            code,
            statics,
            linked,
            flow: &flow,
            registers,
            facts: SmallVec::new(),
            copies: SmallVec::new(),
            result: Lattice::Bottom,
            assumptions: entry.assumptions,
            entries: flow.blocks.iter().map(|_| None).collect(),
            pending: vec![false; flow.blocks.len()],
            cursor: 0,
        };
        let mut steps = vec![Step::default(); linked.unit.instructions.len()];
        frame.flow_to(entry.start);
        while let Some(offset) = frame.pending[frame.cursor..].iter().position(|&is_pending| is_pending) {
            frame.cursor += offset;
            frame.run_block(frame.cursor, &mut steps);
        }
        let Frame { entries, result, .. } = frame;
        Body { code, statics, flow, entries, steps, result }
    }

    fn run_block(&mut self, index: usize, steps: &mut [Step]) {
        let block = &self.flow.blocks[index];
        self.pending[index] = false;
        self.facts.clear();
        self.copies.clear();
        for (register, variable) in block.live.iter().zip(self.entries[index].iter().flat_map(|entry| &entry.variables))
        {
            self.registers[register.0 as usize] = variable.clone();
        }
        self.engine.spend(block.end - block.start);
        for at in block.start..block.end {
            if let Some(handler) = block.handler {
                self.merge_into(handler);
            }
            steps[at] = self.step(at);
            if !steps[at].falls_through {
                return steps[at + 1..block.end].fill(Step::default());
            }
        }
        if block.end < steps.len() {
            self.merge_into(index + 1);
        }
    }

    /// Carries the state along an edge to the block that starts with this instruction.
    pub fn flow_to(&mut self, instruction: usize) {
        self.merge_into(self.flow.block_of(instruction));
    }

    fn merge_into(&mut self, index: usize) {
        let (block, rt) = (&self.flow.blocks[index], &mut *self.engine.rt);
        let mut changed = false;
        if let Some(entry) = &mut self.entries[index] {
            for ((register, known), changes) in block.live.iter().zip(&mut entry.variables).zip(&mut entry.changes) {
                let arriving = &self.registers[register.0 as usize];
                changed |= arriving.maybe_undefined && !known.maybe_undefined;
                known.maybe_undefined |= arriving.maybe_undefined;
                if !arriving.lattice.is_within(rt, &known.lattice) {
                    // Where many paths meet, changes are natural. In a loop they may never end.
                    *changes += if block.loop_writes.contains(register) { 4 } else { 1 };
                    known.lattice = if *changes > 4 * MOST_CHANGES {
                        Lattice::any(rt)
                    } else {
                        known.lattice.join(rt, &arriving.lattice)
                    };
                    changed = true;
                }
            }
        } else {
            let first = |register: &Register| {
                let Variable { lattice, maybe_undefined } = self.registers[register.0 as usize].clone();
                let lattice = if block.loop_writes.contains(register) { lattice.without_number() } else { lattice };
                Variable { lattice, maybe_undefined }
            };
            let changes = smallvec::smallvec![0; block.live.len()];
            self.entries[index] = Some(BlockEntry { variables: block.live.iter().map(first).collect(), changes });
            changed = true;
        }
        if changed {
            self.pending[index] = true;
            self.cursor = self.cursor.min(index);
        }
    }

    pub fn read(&self, operand: Operand) -> Lattice {
        match operand {
            Operand::Register(register) => self.registers[register.0 as usize].lattice.clone(),
            Operand::Constant(index) => Lattice::Const(self.linked.constants[index as usize]),
        }
    }

    pub fn write(&mut self, register: Register, lattice: Lattice) {
        self.facts.retain(|fact| fact.condition != register && fact.subject != register);
        self.copies.retain(|pair| !pair.contains(&register));
        self.registers[register.0 as usize] = lattice.into();
    }

    /// Records that the value in a register is within `lattice`.
    pub fn narrow(&mut self, register: Register, lattice: &Lattice) {
        let copies = self.copies.iter().filter(|pair| pair.contains(&register)).flatten();
        for other in copies.chain([&register]) {
            self.registers[other.0 as usize].lattice = lattice.clone();
        }
    }
}
