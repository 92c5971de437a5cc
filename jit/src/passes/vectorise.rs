//! Runs several passes of a simple loop at once, in 128-bit vectors.
//!
//! The loop must be counted and a straight line, walk its arrays one element at a time, and work on values of one
//! width. What it carries from pass to pass must be a counter, a reduction, or the element that it loaded for the next
//! pass. A sum of floats is a reduction only under `@simd`. Whether its arrays overlap is tested on entry.
//!
//! Vector loops are put in front of the original, which always runs the last pass and so produces what follows needs.

use super::counted::{Ending, Inductions};
use crate::ir::{
    Access, Binary, BlockId, Compare, Edge, Exit, Function, Graph, Id, Ids, Kind, Lane, Loop, Op, Region, Unary,
};
use rustc_hash::FxHashMap;

const LARGEST_BODY: usize = 80;
const MOST_OVERLAP_TESTS: usize = 12;

#[derive(Clone, Copy, PartialEq)]
enum Carried {
    Counter,
    /// Combined with this operation.
    Reduction(Binary),
    /// This load of the pass before.
    Element(Id),
}

struct Plan {
    inductions: Inductions,
    ending: Ending,
    /// The width in bits of every value that is in a vector.
    width: u32,
    parameters: Vec<(Id, Carried, Id)>,
    body: Vec<Id>,
    /// The nodes that become vector operations, in order.
    widened: Vec<Id>,
}

pub fn run(function: &mut Function) {
    let (graph, loops) = function.normalise_loops();
    for found in loops.iter().filter(|found| found.is_innermost) {
        if let Some(preheader) = graph.preheader(function, found).filter(|_| !function[found.header].is_cold)
            && let Some(plan) = Plan::new(function, &graph, found, preheader)
        {
            plan.apply(function, preheader);
        }
    }
}

fn access_of(function: &Function, id: Id) -> Option<Access> {
    match function[id].op {
        Op::Load(access) | Op::Store(access) => Some(access),
        _ => None,
    }
}

impl Plan {
    fn new(function: &Function, graph: &Graph, found: &Loop, preheader: BlockId) -> Option<Plan> {
        let inductions = Inductions::of(function, found, preheader);
        let ending = inductions.ending(function, graph, found)?;
        let is_straight = |&block: &BlockId| block == ending.block || matches!(function[block].exit, Exit::Jump(_));
        let body: Vec<Id> = found.blocks.iter().flat_map(|&block| function[block].body.clone()).collect();
        let has_joins = found.blocks[1..].iter().any(|&block| !function[block].parameters.is_empty());
        (found.blocks.iter().all(is_straight) && !has_joins && body.len() <= LARGEST_BODY).then_some(())?;
        let mut plan = Plan { inductions, ending, width: 0, parameters: Vec::new(), body, widened: Vec::new() };
        let next = &function[found.latches[0]].exit.edges()[0].arguments;
        for (&parameter, &next) in function[found.header].parameters.iter().zip(next) {
            plan.parameters.push((parameter, plan.classify(function, parameter, next, found)?, next));
        }
        let is_store = |id: &Id| matches!(function[*id].op, Op::Store(_));
        plan.body.iter().all(|id| is_store(id) || !function[*id].op.has_effect()).then_some(())?;
        let stores: Vec<Id> = plan.body.iter().copied().filter(is_store).collect();
        let reductions =
            plan.parameters.iter().filter(|(_, how, _)| matches!(how, Carried::Reduction(_))).map(|&(.., next)| next);
        let roots: Vec<Id> = stores.iter().copied().chain(reductions).collect();
        let first = *roots.first()?;
        plan.width = function[if is_store(&first) { *function[first].inputs.last()? } else { first }].kind.width();
        roots.into_iter().try_for_each(|root| plan.widen(function, root))?;
        plan.widened = plan.body.iter().copied().filter(|id| plan.widened.contains(id)).collect();
        (plan.width <= 64 && stores.len() * plan.accesses(function).len() <= MOST_OVERLAP_TESTS).then_some(plan)
    }

    fn classify(&self, function: &Function, parameter: Id, next: Id, found: &Loop) -> Option<Carried> {
        let uses = |wanted: Id| {
            let in_exits = found
                .blocks
                .iter()
                .flat_map(|&block| function[block].exit.edges())
                .filter(|edge| found.contains(edge.to));
            let passed = in_exits.flat_map(|edge| &edge.arguments);
            self.body.iter().flat_map(|&id| &function[id].inputs).chain(passed).filter(|&&used| used == wanted).count()
        };
        match function[next].op {
            _ if self.inductions.variables.contains_key(&parameter) => Some(Carried::Counter),
            _ if self.inductions.is_invariant(next) => None,
            Op::Load(_) => Some(Carried::Element(next)),
            Op::Binary(op) if function[next].inputs.contains(&parameter) && uses(parameter) == 1 && uses(next) == 1 => {
                let is_exact = !function[next].kind.is_float()
                    && matches!(op, Binary::Add | Binary::And | Binary::Or | Binary::Xor);
                (is_exact || op == Binary::AddInAnyOrder).then_some(Carried::Reduction(op))
            }
            _ => None,
        }
    }

    fn carried(&self, id: Id) -> Option<Carried> {
        self.parameters.iter().find(|(parameter, ..)| *parameter == id).map(|&(_, how, _)| how)
    }

    fn walks_elements(&self, function: &Function, id: Id) -> bool {
        access_of(function, id).is_some_and(|access| {
            matches!(access.region, Region::Elements | Region::Raw)
                && access.scale * 8 == self.width
                && self.inductions.is_invariant(function[id].inputs[0])
                && self.inductions.step(function, function[id].inputs[1]) == Some(1)
        })
    }

    /// Notes that a value is needed in a vector, if it can be.
    fn widen(&mut self, function: &Function, id: Id) -> Option<()> {
        let node = &function[id];
        (matches!(node.op, Op::Store(_)) || node.kind.width() == self.width).then_some(())?;
        if self.widened.contains(&id) || self.inductions.step(function, id).is_some() {
            return Some(());
        }
        let inputs = match (node.op, node.kind.is_float()) {
            (Op::Parameter, _) => {
                return match self.carried(id)? {
                    Carried::Element(load) => self.walks_elements(function, load).then_some(()),
                    _ => Some(()),
                };
            }
            (Op::Load(_) | Op::Store(_), _) => self.walks_elements(function, id).then(|| &node.inputs[2..])?,
            (Op::Select, _) => self.widen_truth(function, node.inputs[0]).map(|()| &node.inputs[1..])?,
            (Op::Unary(Unary::ZeroExtend), _) => self.widen_truth(function, node.inputs[0]).map(|()| &[][..])?,
            (Op::Binary(Binary::ShiftLeft | Binary::ShiftRight | Binary::ShiftRightSigned), _) => {
                (self.inductions.is_invariant(node.inputs[1]) && self.width > 8).then(|| &node.inputs[..1])?
            }
            (Op::Binary(Binary::Add | Binary::Subtract | Binary::And | Binary::Or | Binary::Xor), false) => {
                &node.inputs[..]
            }
            (Op::Binary(Binary::Multiply), false) if self.width > 8 => &node.inputs[..],
            (Op::Binary(op), true) if !matches!(op, Binary::CopySign | Binary::Minimum | Binary::Maximum) => {
                &node.inputs[..]
            }
            (
                Op::Unary(Unary::Negate | Unary::Absolute | Unary::SquareRoot | Unary::FromSigned | Unary::Bitcast),
                _,
            ) => &node.inputs[..],
            (Op::FusedMultiplyAdd, _) => &node.inputs[..],
            _ => return None,
        };
        inputs.iter().try_for_each(|&input| self.widen(function, input))?;
        self.widened.push(id);
        Some(())
    }

    /// The same for a truth value, which becomes a mask.
    fn widen_truth(&mut self, function: &Function, id: Id) -> Option<()> {
        let node = &function[id];
        match node.op {
            _ if self.inductions.is_invariant(id) || self.width == 8 => return None,
            Op::Compare(_) => node.inputs.iter().try_for_each(|&input| self.widen(function, input))?,
            Op::Binary(Binary::And | Binary::Or) => {
                node.inputs.iter().try_for_each(|&input| self.widen_truth(function, input))?
            }
            _ => return None,
        }
        self.widened.push(id);
        Some(())
    }

    /// The loads and stores of the loop.
    fn accesses(&self, function: &Function) -> Vec<Id> {
        let carried = |id: &Id| self.parameters.iter().any(|&(_, how, _)| how == Carried::Element(*id));
        self.body
            .iter()
            .copied()
            .filter(|id| access_of(function, *id).is_some() && (self.widened.contains(id) || carried(id)))
            .collect()
    }

    fn apply(self, function: &mut Function, preheader: BlockId) {
        let entry = function[preheader].exit.edges()[0].clone();
        let lanes = i64::from(128 / self.width);
        let copies = if self.widened.len() <= 12 { 4 } else { 2 };
        let carries_element = self.parameters.iter().any(|(_, how, _)| matches!(how, Carried::Element(_)));
        let has_stores = self.widened.iter().any(|&id| matches!(function[id].op, Op::Store(_)));
        let walks = |&(_, how, _): &(Id, Carried, Id)| !matches!(how, Carried::Element(load) if !self.walks_elements(function, load));
        if !self.parameters.iter().all(walks)
            || (has_stores && self.accesses(function).iter().any(|&id| !self.walks_elements(function, id)))
        {
            return;
        }
        let (last, is_right) = self.inductions.last_pass(function, preheader, &self.ending);
        let least = function.word(lanes * copies + i64::from(carries_element));
        let is_long = function.compare(preheader, Compare::AtMost, least, last);
        let mut block = preheader;
        let mut require = |function: &mut Function, block: &mut BlockId, condition: Id| {
            let onward = function.new_block(false);
            function[*block].exit = Exit::Branch(condition, [onward.into(), entry.clone()]);
            *block = onward;
        };
        require(function, &mut block, is_long);
        require(function, &mut block, is_right);
        self.test_overlaps(function, &mut block, &mut require);
        let (mut pass, mut values) = (function.word(0), entry.arguments.clone());
        if carries_element {
            (pass, values) = (function.word(1), self.run_one_pass(function, block, &values));
        }
        (block, pass) = Widening { plan: &self, function, lanes, splats: FxHashMap::default() }.add_loop(
            block,
            pass,
            last,
            copies,
            &mut values,
        );
        for (value, &(parameter, how, _)) in values.iter_mut().zip(&self.parameters) {
            match how {
                Carried::Counter => *value = self.inductions.value_in_pass(function, block, parameter, pass),
                Carried::Element(load) => {
                    let before = function.word(-1);
                    let before = function.binary(block, Binary::Add, pass, before);
                    *value = self.inductions.value_in_pass(function, block, load, before);
                }
                Carried::Reduction(_) => {}
            }
        }
        function[block].exit = Exit::Jump(Edge { to: entry.to, arguments: values });
    }

    /// A vector does its loads and stores in the order of the body. That is right unless a later one would reach
    /// what an earlier one reaches only in a later pass of the same vector.
    fn test_overlaps(
        &self,
        function: &mut Function,
        block: &mut BlockId,
        require: &mut impl FnMut(&mut Function, &mut BlockId, Id),
    ) {
        let (accesses, zero) = (self.accesses(function), function.word(0));
        let is_store = |function: &Function, id: Id| matches!(function[id].op, Op::Store(_));
        for (index, &earlier) in accesses.iter().enumerate() {
            for &later in accesses[index + 1..]
                .iter()
                .filter(|&&later| is_store(function, earlier) || is_store(function, later))
                .collect::<Vec<_>>()
            {
                let [first, second] = [earlier, later].map(|id| {
                    let (access, node) = (access_of(function, id).expect("it is an access"), function[id].clone());
                    let (index, scale) = (
                        self.inductions.value_in_pass(function, *block, node.inputs[1], zero),
                        function.word(access.scale.into()),
                    );
                    let (distance, offset) =
                        (function.binary(*block, Binary::Multiply, index, scale), function.word(access.offset.into()));
                    let address = function.binary(*block, Binary::Add, node.inputs[0], distance);
                    function.binary(*block, Binary::Add, address, offset)
                });
                // An element that is loaded for the next pass is in effect loaded before that pass's stores.
                let is_carried = [earlier, later]
                    .iter()
                    .any(|&id| self.parameters.iter().any(|&(_, how, _)| how == Carried::Element(id)));
                let (shift, span) = if is_carried { (32, 65) } else { (-1, 15) };
                let (gap, shift, span) = (
                    function.binary(*block, Binary::Subtract, second, first),
                    function.word(shift),
                    function.word(span),
                );
                let gap = function.binary(*block, Binary::Add, gap, shift);
                let is_safe = function.compare(*block, Compare::NotAbove, span, gap);
                require(function, block, is_safe);
            }
        }
    }

    /// Emits the body once as it is, and gives the next values of the parameters.
    fn run_one_pass(&self, function: &mut Function, block: BlockId, values: &[Id]) -> Ids {
        let mut known: FxHashMap<Id, Id> =
            self.parameters.iter().map(|&(parameter, ..)| parameter).zip(values.iter().copied()).collect();
        for &id in &self.body {
            let node = function[id].clone();
            let inputs: Ids = node.inputs.iter().map(|input| *known.get(input).unwrap_or(input)).collect();
            known.insert(id, function.emit(block, node.op, node.kind, &inputs));
        }
        self.parameters.iter().map(|(.., next)| *known.get(next).unwrap_or(next)).collect()
    }
}

struct Widening<'a> {
    plan: &'a Plan,
    function: &'a mut Function,
    lanes: i64,
    splats: FxHashMap<Id, Id>,
}

/// Where one vector's worth of passes is being emitted.
struct Group {
    before: BlockId,
    block: BlockId,
    /// The number of its first pass.
    pass: Id,
    vectors: FxHashMap<Id, Id>,
}

impl Widening<'_> {
    fn push(&mut self, block: BlockId, op: Op, kind: Kind, inputs: &[Id]) -> Id {
        let id = self.function.new_node(op, kind, inputs);
        self.function[block].body.push(id);
        id
    }

    fn vector_kind(&self, scalar: Kind) -> Kind {
        Kind::Vector(Lane::of(if scalar.width() == self.plan.width {
            scalar
        } else {
            Kind::integer(self.plan.width).unwrap_or(scalar)
        }))
    }

    fn splat(&mut self, before: BlockId, scalar: Id) -> Id {
        if !self.splats.contains_key(&scalar) {
            let made = self.push(before, Op::Splat, self.vector_kind(self.function[scalar].kind), &[scalar]);
            self.splats.insert(scalar, made);
        }
        self.splats[&scalar]
    }

    /// Adds a loop that does `copies` vectors in each pass, and must have room for one. Gives the block that follows,
    /// and the number of the next pass.
    fn add_loop(mut self, before: BlockId, first: Id, last: Id, copies: i64, values: &mut [Id]) -> (BlockId, Id) {
        let (block, after) = (self.function.new_block(false), self.function.new_block(false));
        let pass = self.function.add_parameter(block, Kind::I64);
        let (mut entering, mut again) = (Ids::from_slice(&[first]), Ids::new());
        let parameters = self.plan.parameters.iter().enumerate();
        let reductions: Vec<_> = parameters
            .filter_map(
                |(index, &(id, how, next))| {
                    if let Carried::Reduction(op) = how { Some((index, id, op, next)) } else { None }
                },
            )
            .collect();
        for copy in 0..copies {
            let skipped = self.function.word(copy * self.lanes);
            let mut group = Group {
                before,
                block,
                pass: self.function.binary(block, Binary::Add, pass, skipped),
                vectors: FxHashMap::default(),
            };
            for &(_, parameter, op, _) in &reductions {
                let kind = self.function[parameter].kind;
                let neutral = match op {
                    Binary::And => u64::MAX,
                    Binary::AddInAnyOrder => 1 << (kind.width() - 1),
                    _ => 0,
                };
                let neutral = self.function.constant(kind, neutral);
                entering.push(self.splat(before, neutral));
                group.vectors.insert(parameter, self.function.add_parameter(block, self.vector_kind(kind)));
            }
            self.plan.widened.iter().for_each(|&id| _ = self.vector(&mut group, id));
            again.extend(reductions.iter().map(|(.., next)| group.vectors[next]));
        }
        let stride = self.function.word(copies * self.lanes);
        let (next, latest) = (
            self.function.binary(block, Binary::Add, pass, stride),
            self.function.binary(before, Binary::Subtract, last, stride),
        );
        let has_room = self.function.compare(block, Compare::AtMost, next, latest);
        self.function[before].exit = Exit::Jump(Edge { to: block, arguments: entering });
        self.function[block].exit = Exit::Branch(
            has_room,
            [Edge { to: block, arguments: [next].into_iter().chain(again.clone()).collect() }, after.into()],
        );
        for (position, &(index, parameter, op, _)) in reductions.iter().enumerate() {
            let kind = self.function[parameter].kind;
            let partial = again.iter().copied().skip(position).step_by(reductions.len());
            let total = partial.reduce(|a, b| self.push(after, Op::Binary(op), self.vector_kind(kind), &[a, b]));
            for (lane, total) in (0..self.lanes as u8).zip(total.into_iter().cycle()) {
                let part = self.push(after, Op::Lane(lane), kind, &[total]);
                values[index] = self.function.binary(after, op, values[index], part);
            }
        }
        (after, next)
    }

    /// A load or a store of a vector, starting with the element of this pass.
    fn access(&mut self, group: &Group, id: Id, pass: Id, stored: Option<Id>) -> Id {
        let (node, zero) = (self.function[id].clone(), self.function.word(0));
        let mut access = access_of(self.function, id).expect("it is an access");
        let start = self.plan.inductions.value_in_pass(self.function, group.before, node.inputs[1], zero);
        let ((start, first), (pass, second)) = (self.function.split_offset(start), self.function.split_offset(pass));
        let (scale, first) = (self.function.word(access.scale.into()), self.function.word(first));
        // Nothing in the loop collects, so the base may point anywhere.
        let start = self.function.binary(group.before, Binary::Add, start, first);
        let skipped = self.function.binary(group.before, Binary::Multiply, start, scale);
        let base = self.function.binary(group.before, Binary::Add, node.inputs[0], skipped);
        access.offset += second as i32 * access.scale as i32;
        match stored {
            Some(value) => self.push(group.block, Op::Store(access), Kind::Nothing, &[base, pass, value]),
            None => self.push(group.block, Op::Load(access), self.vector_kind(node.kind), &[base, pass]),
        }
    }

    fn vector(&mut self, group: &mut Group, id: Id) -> Id {
        if let Some(&known) = group.vectors.get(&id) {
            return known;
        }
        let node = self.function[id].clone();
        let kind = self.vector_kind(node.kind);
        let made = match (node.op, self.plan.inductions.step(self.function, id), self.plan.carried(id)) {
            _ if self.plan.inductions.is_invariant(id) => self.splat(group.before, id),
            (_, Some(step), _) => {
                let first = self.plan.inductions.value_in_pass(self.function, group.block, id, group.pass);
                let (first, steps) = (
                    self.push(group.block, Op::Splat, kind, &[first]),
                    self.push(group.before, Op::Steps(step), kind, &[]),
                );
                self.push(group.block, Op::Binary(Binary::Add), kind, &[first, steps])
            }
            (_, _, Some(Carried::Element(load))) => {
                let back = self.function.word(-1);
                let pass = self.function.binary(group.block, Binary::Add, group.pass, back);
                self.access(group, load, pass, None)
            }
            (Op::Load(_), ..) => self.access(group, id, group.pass, None),
            (Op::Store(_), ..) => {
                let value = self.vector(group, node.inputs[2]);
                self.access(group, id, group.pass, Some(value))
            }
            (Op::Unary(Unary::ZeroExtend), ..) => {
                let one = self.function.constant(node.kind, 1);
                let inputs = [self.vector(group, node.inputs[0]), self.splat(group.before, one)];
                self.push(group.block, Op::Binary(Binary::And), kind, &inputs)
            }
            (Op::Binary(Binary::ShiftLeft | Binary::ShiftRight | Binary::ShiftRightSigned), ..) => {
                let inputs = [self.vector(group, node.inputs[0]), node.inputs[1]];
                self.push(group.block, node.op, kind, &inputs)
            }
            _ => {
                let inputs: Ids = node.inputs.iter().map(|&input| self.vector(group, input)).collect();
                self.push(group.block, node.op, kind, &inputs)
            }
        };
        group.vectors.insert(id, made);
        made
    }
}
