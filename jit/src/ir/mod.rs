//! The optimiser's language: SSA over machine values, with block parameters in place of phi nodes.
//! Julia's types are gone by now, except as the regions of memory that an access may touch.

mod fold;
mod graph;
mod operations;
mod print;
mod ssa;

pub use fold::holds;
pub use graph::{Graph, Loop};
pub use operations::*;
pub use ssa::Variable;

use julienne_runtime::Gc;
use julienne_runtime::objects::Object;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Id(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BlockId(pub u32);

impl Id {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl BlockId {
    pub const ENTRY: BlockId = BlockId(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub type Ids = SmallVec<[Id; 4]>;

#[derive(Clone, Debug)]
pub struct Node {
    pub op: Op,
    pub kind: Kind,
    pub inputs: Ids,
    /// An index into the table of source positions.
    pub position: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Edge {
    pub to: BlockId,
    pub arguments: Ids,
}

impl From<BlockId> for Edge {
    fn from(to: BlockId) -> Edge {
        Edge { to, arguments: Ids::new() }
    }
}

#[derive(Clone, Debug, Default)]
pub enum Exit {
    Jump(Edge),
    /// Takes the first edge if the condition is not zero.
    Branch(Id, [Edge; 2]),
    Return(Ids),
    #[default]
    Unreachable,
}

impl Exit {
    pub fn edges(&self) -> &[Edge] {
        match self {
            Exit::Jump(edge) => std::slice::from_ref(edge),
            Exit::Branch(_, edges) => edges,
            _ => &[],
        }
    }

    pub fn edges_mut(&mut self) -> &mut [Edge] {
        match self {
            Exit::Jump(edge) => std::slice::from_mut(edge),
            Exit::Branch(_, edges) => edges,
            _ => &mut [],
        }
    }

    /// The values that it reads itself, as opposed to those that it passes along an edge.
    pub fn operands(&self) -> &[Id] {
        match self {
            Exit::Branch(condition, _) => std::slice::from_ref(condition),
            Exit::Return(values) => values,
            _ => &[],
        }
    }

    pub fn uses(&self) -> impl Iterator<Item = Id> {
        self.operands().iter().chain(self.edges().iter().flat_map(|edge| &edge.arguments)).copied()
    }

    pub fn map_uses(&mut self, mut change: impl FnMut(Id) -> Id) {
        match self {
            Exit::Branch(condition, _) => *condition = change(*condition),
            Exit::Return(values) => values.iter_mut().for_each(|value| *value = change(*value)),
            _ => {}
        }
        self.edges_mut().iter_mut().flat_map(|edge| &mut edge.arguments).for_each(|value| *value = change(*value));
    }
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub parameters: Ids,
    pub body: Vec<Id>,
    pub exit: Exit,
    /// It is expected to run seldom or never.
    pub is_cold: bool,
}

/// Constants belong to no block. The parameters of the entry block are the function's, and no edge leads to it.
#[derive(Clone, Default)]
pub struct Function {
    pub nodes: Vec<Node>,
    pub blocks: Vec<Block>,
    pub calls: Vec<CallSite>,
    pub results: Vec<Kind>,
    /// Whether it catches any exception.
    pub has_handler: bool,
    /// The position that new nodes are given.
    pub position: u32,
    constants: FxHashMap<(Kind, u64), Id>,
    /// For each constant that is the address of an object, the address of its type.
    object_types: FxHashMap<u64, usize>,
}

impl Index<Id> for Function {
    type Output = Node;
    fn index(&self, id: Id) -> &Node {
        &self.nodes[id.index()]
    }
}

impl IndexMut<Id> for Function {
    fn index_mut(&mut self, id: Id) -> &mut Node {
        &mut self.nodes[id.index()]
    }
}

impl Index<BlockId> for Function {
    type Output = Block;
    fn index(&self, block: BlockId) -> &Block {
        &self.blocks[block.index()]
    }
}

impl IndexMut<BlockId> for Function {
    fn index_mut(&mut self, block: BlockId) -> &mut Block {
        &mut self.blocks[block.index()]
    }
}

impl Function {
    pub fn new_block(&mut self, is_cold: bool) -> BlockId {
        self.blocks.push(Block { is_cold, ..Block::default() });
        BlockId(self.blocks.len() as u32 - 1)
    }

    /// A node that is in no block yet.
    pub fn new_node(&mut self, op: Op, kind: Kind, inputs: &[Id]) -> Id {
        self.nodes.push(Node { op, kind, inputs: inputs.into(), position: self.position });
        Id(self.nodes.len() as u32 - 1)
    }

    pub fn add_parameter(&mut self, block: BlockId, kind: Kind) -> Id {
        let parameter = self.new_node(Op::Parameter, kind, &[]);
        self[block].parameters.push(parameter);
        parameter
    }

    /// A constant with the low bits of `bits`. One of 128 bits is zero-extended.
    pub fn constant(&mut self, kind: Kind, bits: u64) -> Id {
        let bits = bits & kind.mask();
        if let Some(&known) = self.constants.get(&(kind, bits)) {
            return known;
        }
        let made = self.new_node(Op::Constant(bits), kind, &[]);
        self.constants.insert((kind, bits), made);
        made
    }

    pub fn word(&mut self, bits: i64) -> Id {
        self.constant(Kind::I64, bits as u64)
    }

    /// The address of an object, which the caller must keep alive.
    pub fn object(&mut self, object: Gc<Object>) -> Id {
        self.object_types.insert(object.address() as u64, object.type_of().address());
        self.word(object.address() as i64)
    }

    pub fn truth(&mut self, truth: bool) -> Id {
        self.constant(Kind::I8, truth.into())
    }

    /// The bits of a constant, zero-extended.
    pub fn bits(&self, id: Id) -> Option<u64> {
        match self[id].op {
            Op::Constant(bits) => Some(bits),
            _ => None,
        }
    }

    /// The value of an integer constant of at most 64 bits, sign-extended.
    pub fn signed(&self, id: Id) -> Option<i64> {
        self.bits(id).filter(|_| self[id].kind != Kind::I128).map(|bits| self[id].kind.sign_extend(bits))
    }

    /// The value that `id` is, behind any `Refine`s.
    pub fn unrefined(&self, mut id: Id) -> Id {
        while let Op::Refine(_) = self[id].op {
            id = self[id].inputs[0];
        }
        id
    }

    /// Appends an operation to a block, or gives a value that is known to equal it.
    pub fn emit(&mut self, block: BlockId, op: Op, kind: Kind, inputs: &[Id]) -> Id {
        let (mut op, mut inputs) = (op, Ids::from_slice(inputs));
        if let Some(known) = self.fold(block, &mut op, kind, &mut inputs) {
            return known;
        }
        let id = self.new_node(op, kind, &inputs);
        self[block].body.push(id);
        id
    }

    pub fn binary(&mut self, block: BlockId, op: Binary, a: Id, b: Id) -> Id {
        self.emit(block, Op::Binary(op), self[a].kind, &[a, b])
    }

    pub fn compare(&mut self, block: BlockId, op: Compare, a: Id, b: Id) -> Id {
        self.emit(block, Op::Compare(op), Kind::I8, &[a, b])
    }

    /// Appends a call, and gives its results.
    pub fn call(&mut self, block: BlockId, callee: Callee, inputs: &[Id], results: &[Kind]) -> Ids {
        self.calls.push(CallSite { callee, results: results.into() });
        let call = self.emit(block, Op::Call(self.calls.len() as u32 - 1), Kind::Nothing, inputs);
        results
            .iter()
            .enumerate()
            .map(|(index, &kind)| self.emit(block, Op::Result(index as u32), kind, &[call]))
            .collect()
    }

    pub fn callee(&self, id: Id) -> Option<&Callee> {
        match self[id].op {
            Op::Call(index) => Some(&self.calls[index as usize].callee),
            _ => None,
        }
    }

    /// The memory that a node may change.
    pub fn writes(&self, id: Id) -> Writes {
        match self[id].op {
            Op::Store(access) if !access.is_initial => Writes::Region(access.region),
            Op::Call(index) => self.calls[index as usize].callee.writes(),
            _ => Writes::Nothing,
        }
    }

    /// Changes every value that a block reads.
    pub fn map_uses(&mut self, block: BlockId, mut change: impl FnMut(Id) -> Id) {
        let Block { body, exit, .. } = &mut self.blocks[block.index()];
        for id in body {
            self.nodes[id.index()].inputs.iter_mut().for_each(|input| *input = change(*input));
        }
        exit.map_uses(change);
    }

    /// Replaces values throughout, following chains of replacements.
    pub fn replace_all(&mut self, replacements: &FxHashMap<Id, Id>) {
        if replacements.is_empty() {
            return;
        }
        let mut table: Vec<Id> = (0..self.nodes.len() as u32).map(Id).collect();
        replacements.iter().for_each(|(old, &new)| table[old.index()] = new);
        for block in 0..self.blocks.len() {
            self.map_uses(BlockId(block as u32), |mut id| {
                while table[id.index()] != id {
                    id = table[id.index()];
                }
                id
            });
        }
    }
}
