//! Whether a store or a call may change what a load reads.
//! Regions settle most cases; within one, offsets and the identity of new objects settle some more.

use crate::ir::{Access, Function, Id, Kind, Op, Region};

/// The memory that an access touches.
#[derive(Clone, Copy, PartialEq)]
pub struct Location {
    pub region: Region,
    pub base: Id,
    pub index: Option<(Id, u32)>,
    pub offset: i32,
    pub kind: Kind,
}

impl Location {
    pub fn new(function: &Function, access: Access, inputs: &[Id], kind: Kind) -> Location {
        let index = (access.scale != 0).then(|| (inputs[1], access.scale));
        Location { region: access.region, base: function.unrefined(inputs[0]), index, offset: access.offset, kind }
    }

    /// The location of a load or a store.
    pub fn of(function: &Function, id: Id) -> Option<Location> {
        let node = &function[id];
        match node.op {
            Op::Load(access) => Some(Location::new(function, access, &node.inputs, node.kind)),
            Op::Store(access) => {
                Some(Location::new(function, access, &node.inputs, function[*node.inputs.last()?].kind))
            }
            _ => None,
        }
    }

    fn end(self) -> i32 {
        self.offset + self.kind.width() as i32 / 8
    }

    fn is_apart_from(self, other: Location, function: &Function) -> bool {
        let starts_at_object = |region| !matches!(region, Region::Elements | Region::ReferenceElements | Region::Raw);
        let are_objects = starts_at_object(self.region) && starts_at_object(other.region);
        let are_comparable = (self.base, self.index) == (other.base, other.index)
            || (are_objects && self.index.or(other.index).is_none());
        if are_comparable && (self.end() <= other.offset || other.end() <= self.offset) {
            return true;
        }
        let is_new = |id: Id| matches!(function[id].op, Op::Allocate { .. } | Op::NewArray(_));
        let is_old = |id: Id| function.bits(id).is_some() || function.blocks[0].parameters.contains(&id);
        let (a, b) = (self.base, other.base);
        let are_constants = function.bits(a).and(function.bits(b)).is_some();
        are_objects && a != b && (are_constants || (is_new(a) && (is_new(b) || is_old(b))) || (is_old(a) && is_new(b)))
    }

    pub fn is_changed_by(self, function: &Function, writer: Id) -> bool {
        function.writes(writer).touches(self.region)
            && Location::of(function, writer).is_none_or(|written| !self.is_apart_from(written, function))
    }
}

/// The nodes in some blocks that write memory.
pub fn writers_in(function: &Function, blocks: &[crate::ir::BlockId]) -> Vec<Id> {
    let all = blocks.iter().flat_map(|&block| &function[block].body).copied();
    all.filter(|&id| function.writes(id) != crate::ir::Writes::Nothing).collect()
}
