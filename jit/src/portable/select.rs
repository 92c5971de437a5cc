//! Chooses the steps for each operation of the IR. A value of 128 bits is two words, and a narrow integer is widened
//! around each step that would disturb its upper bits. A comparison that only decides a branch becomes part of it.

use super::arithmetic::{self, Rule, Wide};
use super::{Argument, Block, Code, Draft, Edge, Outline, Subject, Word, Words};
use crate::ir::{self, Access, Binary, BlockId, Callee, Compare, Exit, Function, Graph, Helper, Id, Kind, Op, Unary};
use crate::support;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Each call copies the constants into its frame. Beyond this many, only those that loops use are kept there.
const CONSTANTS_OUTSIDE_LOOPS: usize = 24;

struct Selector<'a> {
    function: &'a Function,
    outline: Outline,
    /// The words of each value, and for a call those of all its results.
    words: Vec<Words>,
    kept_constants: FxHashMap<u64, Word>,
    block: BlockId,
    is_in_loop: bool,
    position: u32,
    /// The area in which calls pass lists, and its size.
    buffer: (u32, usize),
}

pub(super) fn run(function: &Function, graph: &Graph) -> Outline {
    let blocks = function.blocks.iter().map(|_| Block::default()).collect();
    let mut selector = Selector {
        function,
        outline: Outline { blocks, word_count: 0, constants: Vec::new(), area_size: 0 },
        words: vec![Words::new(); function.nodes.len()],
        kept_constants: FxHashMap::default(),
        block: BlockId::ENTRY,
        is_in_loop: false,
        position: 0,
        buffer: (0, 0),
    };
    let (mut uses, mut is_in_loop) = (vec![0u32; function.nodes.len()], vec![false; function.blocks.len()]);
    for block in graph.order.iter().map(|&block| &function[block]) {
        let inputs = block.body.iter().flat_map(|&id| function[id].inputs.iter().copied());
        inputs.chain(block.exit.uses()).for_each(|id| uses[id.index()] += 1);
    }
    graph.loops().iter().flat_map(|found| &found.blocks).for_each(|block| is_in_loop[block.index()] = true);
    for &block in &graph.order {
        (selector.block, selector.is_in_loop) = (block, is_in_loop[block.index()]);
        selector.select_block(&uses);
    }
    selector.outline
}

fn word_count(kind: Kind) -> usize {
    kind.width().div_ceil(64) as usize
}

impl Selector<'_> {
    fn select_block(&mut self, uses: &[u32]) {
        let ir::Block { parameters, body, exit, .. } = &self.function[self.block];
        for &parameter in parameters {
            let words = self.fresh(word_count(self.function[parameter].kind));
            self.outline.blocks[self.block.index()].parameters.extend(&words);
            self.words[parameter.index()] = words;
        }
        let test = match *exit {
            Exit::Branch(condition, _) if uses[condition.index()] == 1 && body.contains(&condition) => {
                self.branch_code(condition).map(|code| (condition, code))
            }
            _ => None,
        };
        for &id in body.iter().filter(|&&id| test.is_none_or(|(condition, _)| condition != id)) {
            self.position = self.function[id].position;
            self.words[id.index()] = self.select(id);
        }
        match (exit, test) {
            (_, Some((condition, code))) => {
                let operands = self.comparands(condition);
                self.effect(code, &operands, 0);
            }
            (Exit::Branch(condition, _), None) => {
                let condition = self.read(*condition);
                self.effect(Code::IfNotZero, &condition, 0);
            }
            (Exit::Return(values), _) => {
                let values = self.read_all(values);
                self.effect(Code::Return, &values, 0);
            }
            (Exit::Unreachable, _) => self.effect(Code::Unreachable, &[], 0),
            (Exit::Jump(_), _) => {}
        }
        self.outline.blocks[self.block.index()].edges = exit.edges().iter().map(|edge| self.edge(edge)).collect();
    }

    fn edge(&self, edge: &ir::Edge) -> Edge {
        let mut arguments = Vec::new();
        for &id in &edge.arguments {
            match self.function.bits(id) {
                Some(bits) => {
                    arguments.extend(&[bits, 0].map(Argument::Constant)[..word_count(self.function[id].kind)])
                }
                None => arguments.extend(self.words[id.index()].iter().copied().map(Argument::Word)),
            }
        }
        Edge { to: edge.to, arguments }
    }

    fn fresh(&mut self, count: usize) -> Words {
        self.outline.word_count += count;
        (self.outline.word_count - count..self.outline.word_count).map(|index| Word(index as u32)).collect()
    }

    fn push(&mut self, code: Code, result_count: usize, reads: &[Word], data: u64, subject: Subject) -> Words {
        let writes = self.fresh(result_count);
        let draft = Draft { code, writes: writes.clone(), reads: reads.into(), data, subject, position: self.position };
        self.outline.blocks[self.block.index()].body.push(draft);
        writes
    }

    fn step(&mut self, code: Code, reads: &[Word], data: u64) -> Word {
        self.push(code, 1, reads, data, Subject::Nothing)[0]
    }

    fn effect(&mut self, code: Code, reads: &[Word], data: u64) {
        self.push(code, 0, reads, data, Subject::Nothing);
    }

    fn constant(&mut self, bits: u64) -> Word {
        if let Some(&kept) = self.kept_constants.get(&bits) {
            return kept;
        }
        let has_room = self.is_in_loop || self.kept_constants.len() < CONSTANTS_OUTSIDE_LOOPS;
        if self.function[self.block].is_cold || !has_room {
            return self.step(Code::Constant, &[], bits);
        }
        let word = self.fresh(1)[0];
        self.kept_constants.insert(bits, word);
        self.outline.constants.push((word, bits));
        word
    }

    fn read(&mut self, id: Id) -> Words {
        let Some(bits) = self.function.bits(id) else { return self.words[id.index()].clone() };
        [bits, 0][..word_count(self.function[id].kind)].iter().map(|&bits| self.constant(bits)).collect()
    }

    fn read_all(&mut self, ids: &[Id]) -> Words {
        ids.iter().flat_map(|&id| self.read(id)).collect()
    }

    /// An integer of at most 64 bits, with its sign extended.
    fn read_signed(&mut self, id: Id) -> Word {
        match (self.function.signed(id), self.function[id].kind.width()) {
            (Some(number), _) => self.constant(number as u64),
            (None, 64) => self.words[id.index()][0],
            (None, width) => self.step(Code::SignExtend, &[self.words[id.index()][0]], u64::from(64 - width)),
        }
    }

    fn masked(&mut self, word: Word, kind: Kind) -> Word {
        if kind.width() == 64 { word } else { self.step(Code::Mask, &[word], kind.mask()) }
    }

    fn apply(&mut self, rule: Rule, reads: &[Word]) -> Word {
        self.step(Code::Apply, reads, rule as usize as u64)
    }

    fn branch_code(&self, condition: Id) -> Option<Code> {
        let node = &self.function[condition];
        let Op::Compare(op) = node.op else { return matches!(node.op, Op::Poll { .. }).then_some(Code::IfCalm) };
        Some(match (op, self.function[node.inputs[0]].kind) {
            (Compare::Less, Kind::F64) => Code::IfLessFloat,
            (Compare::AtMost, Kind::F64) => Code::IfAtMostFloat,
            (_, Kind::F32 | Kind::F64 | Kind::I128) => return None,
            (Compare::Equal, _) => Code::IfEqual,
            (Compare::Unequal, _) => Code::IfUnequal,
            (Compare::Less, _) => Code::IfLess,
            (Compare::AtMost, _) => Code::IfAtMost,
            (Compare::Below, _) => Code::IfBelow,
            (Compare::NotAbove, _) => Code::IfNotAbove,
        })
    }

    /// The inputs of a test, in the form in which 64 bits compare as they do.
    fn comparands(&mut self, id: Id) -> Words {
        let node = &self.function[id];
        match node.op {
            Op::Compare(Compare::Less | Compare::AtMost) if !self.function[node.inputs[0]].kind.is_float() => {
                node.inputs.iter().map(|&input| self.read_signed(input)).collect()
            }
            _ => self.read_all(&node.inputs),
        }
    }

    fn select(&mut self, id: Id) -> Words {
        let function = self.function;
        let ir::Node { op, kind, ref inputs, .. } = function[id];
        let from = inputs.first().map_or(Kind::Nothing, |&input| function[input].kind);
        let word = match op {
            Op::Refine(_) | Op::Unary(Unary::Bitcast) => return self.read(inputs[0]),
            Op::Binary(Binary::Concatenate) => return self.read_all(inputs),
            Op::Unary(Unary::Narrow) => {
                let low = self.read(inputs[0])[0];
                self.masked(low, kind)
            }
            Op::Unary(Unary::ZeroExtend) if kind != Kind::I128 => return self.read(inputs[0]),
            Op::Unary(Unary::ZeroExtend) => return [self.read(inputs[0])[0], self.constant(0)].into(),
            Op::Overflows(..) | Op::FusedMultiplyAdd => return self.wide(id),
            Op::Unary(_) | Op::Binary(_) | Op::Compare(_) if kind == Kind::I128 || from == Kind::I128 => {
                return self.wide(id);
            }
            Op::Unary(op) => self.unary(op, kind, inputs[0]),
            Op::Binary(op) if kind.is_float() => self.on_floats(op, kind, inputs),
            Op::Binary(op) => self.on_integers(op, kind, inputs),
            Op::Compare(op) => self.compare(op, from, id),
            Op::Select => {
                let [condition, first, second] = [0, 1, 2].map(|index| self.read(inputs[index]));
                let halves = first.into_iter().zip(second);
                return halves.map(|(a, b)| self.step(Code::Select, &[condition[0], a, b], 0)).collect();
            }
            Op::Math(address) => {
                let operands = self.read_all(inputs);
                self.step(Code::Math, &operands, address as u64)
            }
            Op::Load(access) => return self.access(access, kind, inputs, None),
            Op::Store(access) => {
                let (&value, address) = inputs.split_last().expect("a store has a value");
                return self.access(access, function[value].kind, address, Some(value));
            }
            Op::Result(index) => {
                let Op::Call(site) = function[inputs[0]].op else { unreachable!("only a call has results") };
                let before = function.calls[site as usize].results[..index as usize].iter().copied().map(word_count);
                return self.words[inputs[0].index()][before.sum()..][..word_count(kind)].into();
            }
            _ => {
                let operands = self.read_all(inputs);
                return self.use_runtime(op, &operands);
            }
        };
        Words::from_elem(word, 1)
    }

    fn wide(&mut self, id: Id) -> Words {
        let node = &self.function[id];
        let operation = Wide { op: node.op, kind: node.kind, from: self.function[node.inputs[0]].kind };
        let mut halves = Words::new();
        for &input in &node.inputs {
            let words = self.read(input);
            halves.extend([words[0], words.get(1).copied().unwrap_or_else(|| self.constant(0))]);
        }
        self.push(Code::Wide, word_count(node.kind), &halves, 0, Subject::Operation(operation))
    }

    fn unary(&mut self, op: Unary, kind: Kind, input: Id) -> Word {
        let is_signed = matches!(op, Unary::SignExtend | Unary::FromSigned);
        let word = if is_signed { self.read_signed(input) } else { self.read(input)[0] };
        match (op, kind) {
            (Unary::SignExtend, _) => self.masked(word, kind),
            (Unary::FromSigned, Kind::F64) => self.step(Code::FromInteger, &[word], 0),
            _ => {
                let integer = if kind.is_float() { self.function[input].kind } else { kind };
                let width = self.constant(integer.width().into());
                self.apply(arithmetic::unary(op, self.function[input].kind, kind), &[word, width])
            }
        }
    }

    fn on_floats(&mut self, op: Binary, kind: Kind, inputs: &[Id]) -> Word {
        let operands = self.read_all(inputs);
        let code = match (op, kind) {
            (Binary::Add | Binary::AddInAnyOrder, Kind::F64) => Code::AddFloat,
            (Binary::Subtract, Kind::F64) => Code::SubtractFloat,
            (Binary::Multiply, Kind::F64) => Code::MultiplyFloat,
            (Binary::Divide, Kind::F64) => Code::DivideFloat,
            _ => return self.apply(arithmetic::on_floats(op, kind), &operands),
        };
        self.step(code, &operands, 0)
    }

    fn on_integers(&mut self, op: Binary, kind: Kind, inputs: &[Id]) -> Word {
        let is_signed = matches!(op, Binary::Divide | Binary::Remainder | Binary::ShiftRightSigned);
        let a = if is_signed { self.read_signed(inputs[0]) } else { self.read(inputs[0])[0] };
        let b = match op {
            Binary::Divide | Binary::Remainder => self.read_signed(inputs[1]),
            Binary::ShiftLeft | Binary::ShiftRight | Binary::ShiftRightSigned => self.shift_count(inputs[1], kind),
            _ => self.read(inputs[1])[0],
        };
        let (code, may_spread) = match op {
            Binary::Add => (Code::Add, true),
            Binary::Subtract => (Code::Subtract, true),
            Binary::Multiply => (Code::Multiply, true),
            Binary::Divide => (Code::Divide, true),
            Binary::Remainder => (Code::Remainder, true),
            Binary::DivideUnsigned => (Code::DivideUnsigned, false),
            Binary::RemainderUnsigned => (Code::RemainderUnsigned, false),
            Binary::And => (Code::And, false),
            Binary::Or => (Code::Or, false),
            Binary::Xor => (Code::Xor, false),
            Binary::ShiftLeft => (Code::ShiftLeft, true),
            Binary::ShiftRight => (Code::ShiftRight, false),
            Binary::ShiftRightSigned => (Code::ShiftRightSigned, true),
            Binary::MultiplyHigh => return self.apply(arithmetic::multiply_high, &[a, b]),
            other => unreachable!("{other:?} is not for integers"),
        };
        let result = self.step(code, &[a, b], 0);
        if may_spread { self.masked(result, kind) } else { result }
    }

    fn shift_count(&mut self, count: Id, kind: Kind) -> Word {
        let largest = u64::from(kind.width() - 1);
        match self.function.bits(count) {
            Some(bits) => self.constant(bits & largest),
            None if kind == Kind::I64 => self.words[count.index()][0],
            None => self.step(Code::Mask, &[self.words[count.index()][0]], largest),
        }
    }

    fn compare(&mut self, op: Compare, from: Kind, id: Id) -> Word {
        let operands = self.comparands(id);
        let code = match op {
            _ if from.is_float() => return self.apply(arithmetic::comparison(op, from), &operands),
            Compare::Equal => Code::Equal,
            Compare::Unequal => Code::Unequal,
            Compare::Less => Code::Less,
            Compare::AtMost => Code::AtMost,
            Compare::Below => Code::Below,
            Compare::NotAbove => Code::NotAbove,
        };
        self.step(code, &operands, 0)
    }

    /// A load, or a store of `value`.
    fn access(&mut self, access: Access, kind: Kind, address: &[Id], value: Option<Id>) -> Words {
        let (address, value) = (self.read_all(address), value.map(|value| self.read(value)));
        let [load, store] = match kind.width() {
            8 => [Code::Load8, Code::Store8],
            16 => [Code::Load16, Code::Store16],
            32 => [Code::Load32, Code::Store32],
            _ if access.scale == 0 => [Code::LoadWord, Code::StoreWord],
            _ => [Code::Load64, Code::Store64],
        };
        let (base, index, mut loaded) = (address[0], address[address.len() - 1], Words::new());
        for half in 0..word_count(kind) {
            let data = u64::from(access.scale) << 32 | u64::from((access.offset + 8 * half as i32) as u32);
            match &value {
                Some(value) => self.effect(store, &[base, index, value[half]], data),
                None => loaded.push(self.step(load, &[base, index], data)),
            }
        }
        loaded
    }

    /// The operations that work on the frame, the heap or the arena, and calls.
    fn use_runtime(&mut self, op: Op, operands: &[Word]) -> Words {
        match op {
            Op::Spill { stride } => {
                let area = self.new_area(operands.len());
                self.push(Code::Spill, 1, operands, 0, Subject::Area(area, stride.min(8)))
            }
            Op::Allocate { ty, size } => {
                let ty = self.constant(ty.address() as u64);
                self.push(Code::Allocate, 1, &[ty, operands[0]], size.into(), Subject::Nothing)
            }
            Op::NewArray(ty) => {
                let (sizes, flag) = (&operands[1..operands.len() - 1], operands[operands.len() - 1]);
                let [ty, count] = [ty.address(), sizes.len()].map(|bits| self.constant(bits as u64));
                let sizes = self.fill_buffer(sizes);
                self.call_helper(support::new_array(), &[ty, sizes, count, flag], 1)
            }
            Op::Call(index) => {
                let site = &self.function.calls[index as usize];
                let count = site.results.iter().copied().map(word_count).sum();
                match &site.callee {
                    Callee::Helper(helper) => self.call_helper(*helper, operands, count),
                    Callee::Direct(version) => {
                        self.push(Code::Call, count, operands, 0, Subject::Address(Rc::as_ptr(version) as usize))
                    }
                }
            }
            Op::Poll { .. } => self.push(Code::Poll, 1, &[], 0, Subject::Nothing),
            Op::Mark => self.push(Code::Mark, 1, &[], 0, Subject::Nothing),
            Op::Release => self.push(Code::Release, 0, operands, 0, Subject::Nothing),
            Op::Barrier => self.push(Code::Barrier, 0, operands, 0, Subject::Nothing),
            Op::KeepAlive => self.push(Code::KeepAlive, 0, operands, 0, Subject::Nothing),
            other => unreachable!("{other:?} is only for machine code"),
        }
    }

    fn new_area(&mut self, size: usize) -> u32 {
        self.outline.area_size += size;
        (self.outline.area_size - size) as u32
    }

    /// Copies words into the frame, and gives their address.
    fn fill_buffer(&mut self, words: &[Word]) -> Word {
        if self.buffer.1 < words.len() {
            self.buffer = (self.new_area(2 * words.len()), 2 * words.len());
        }
        self.push(Code::Spill, 1, words, 0, Subject::Area(self.buffer.0, 8))[0]
    }

    fn call_helper(&mut self, helper: Helper, operands: &[Word], result_count: usize) -> Words {
        let mut arguments = operands.to_vec();
        if helper.convention == ir::Convention::Buffered {
            let count = (operands.len() - 1) / 2;
            let list = [self.fill_buffer(&operands[1..=2 * count]), self.constant(count as u64)];
            arguments.splice(1..=2 * count, list);
        }
        assert!(arguments.len() <= super::machine::MOST_HELPER_ARGUMENTS && result_count <= 2);
        self.push(Code::Helper, result_count, &arguments, 0, Subject::Address(helper.address))
    }
}
