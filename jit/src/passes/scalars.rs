//! Scalar replacement. An object that is only read and written at known offsets is never made: each of its words
//! becomes a variable. That covers cells, `Ref`s, small mutable structs, boxes, and short arrays with constant indices.

use crate::ir::{Access, BlockId, Content, Function, Graph, Id, Kind, Op, Region, Variable};
use rustc_hash::FxHashMap;

const LONGEST_ARRAY: u64 = 32;
/// In bytes. Each word is compared with the others, and so many variables would not fit in registers anyway.
const LARGEST_OBJECT: u32 = 4096;

/// The words of one object, by whether they are elements and by offset.
type Slots = FxHashMap<(bool, i32), Kind>;

fn is_candidate(function: &Function, id: Id) -> bool {
    match function[id].op {
        Op::Allocate { size, .. } => size <= LARGEST_OBJECT,
        Op::NewArray(_) => {
            function[id].inputs.iter().all(|&size| function.bits(size).is_some_and(|size| size <= LONGEST_ARRAY))
        }
        _ => false,
    }
}

/// The object that an address belongs to, and whether it is the address of its elements.
fn owner(function: &Function, address: Id) -> (Id, bool) {
    match function[address].op {
        Op::Load(Access { content: Content::Interior, .. }) => (function[address].inputs[0], true),
        _ => (address, false),
    }
}

fn find_replaceable(function: &Function, graph: &Graph) -> FxHashMap<Id, Slots> {
    let nodes = || graph.order.iter().flat_map(|&block| &function[block].body).copied();
    let mut objects: FxHashMap<Id, Slots> =
        nodes().filter(|&id| is_candidate(function, id)).map(|id| (id, Slots::default())).collect();
    if objects.is_empty() {
        return objects;
    }
    for id in nodes() {
        let node = &function[id];
        let mut other_uses = &node.inputs[..];
        if let (Op::Load(_) | Op::Store(_) | Op::Barrier, Some(&base)) = (node.op, node.inputs.first()) {
            let (object, is_element) = owner(function, base);
            let is_array = matches!(function[object].op, Op::NewArray(_));
            let is_fine = match (node.op, objects.get_mut(&object)) {
                (Op::Barrier, _) => true,
                (Op::Load(access), Some(_)) if is_array && !is_element => access.content == Content::Interior,
                (Op::Load(access) | Op::Store(access), Some(slots)) if access.scale == 0 && access.offset >= 0 => {
                    let kind = if node.kind == Kind::Nothing { function[node.inputs[1]].kind } else { node.kind };
                    let overlaps = |(&(_, offset), &other): (&(bool, i32), &Kind)| {
                        (offset, other) != (access.offset, kind)
                            && offset < access.offset + kind.width() as i32 / 8
                            && access.offset < offset + other.width() as i32 / 8
                    };
                    let is_apart = !slots.iter().any(overlaps);
                    slots.insert((is_element, access.offset), kind);
                    is_apart && is_array == is_element && access.region != Region::Raw
                }
                _ => false,
            };
            other_uses = &node.inputs[usize::from(is_fine)..];
        }
        other_uses.iter().for_each(|&used| drop(objects.remove(&owner(function, used).0)));
    }
    let passed = graph.order.iter().flat_map(|&block| function[block].exit.uses());
    passed.for_each(|used| drop(objects.remove(&owner(function, used).0)));
    objects
}

#[derive(Default)]
struct Word {
    at_end: FxHashMap<BlockId, Id>,
    /// The loads that come before any store in their block.
    exposed: Vec<(BlockId, Id)>,
}

/// Gives whether it changed anything.
pub fn run(function: &mut Function) -> bool {
    let graph = function.prune();
    let objects = find_replaceable(function, &graph);
    if objects.is_empty() {
        return false;
    }
    let mut words: FxHashMap<(Id, i32), Word> = FxHashMap::default();
    let mut replacements = FxHashMap::default();
    for &block in &graph.order {
        for id in std::mem::take(&mut function[block].body) {
            let node = function[id].clone();
            let object =
                node.inputs.first().map(|&base| owner(function, base).0).filter(|object| objects.contains_key(object));
            match (node.op, object) {
                (Op::Load(access), Some(_)) if access.content == Content::Interior => {}
                (Op::Load(access), Some(object)) => {
                    let word = words.entry((object, access.offset)).or_default();
                    match word.at_end.get(&block) {
                        Some(&value) => _ = replacements.insert(id, value),
                        None => word.exposed.push((block, id)),
                    }
                }
                (Op::Store(access), Some(object)) => {
                    _ = words.entry((object, access.offset)).or_default().at_end.insert(block, node.inputs[1])
                }
                (Op::Barrier, Some(_)) => {}
                _ => match objects.get(&id) {
                    Some(slots) => {
                        for (&(_, offset), &kind) in slots {
                            words.entry((id, offset)).or_default().at_end.insert(block, function.constant(kind, 0));
                        }
                    }
                    None => function[block].body.push(id),
                },
            }
        }
    }
    let mut words: Vec<_> = words.into_iter().filter(|(_, word)| !word.exposed.is_empty()).collect();
    words.sort_unstable_by_key(|(key, _)| *key);
    for (_, Word { at_end, exposed }) in words {
        let blocks: Vec<BlockId> = exposed.iter().map(|&(block, _)| block).collect();
        let at_start =
            function.values_at_start(&graph, &Variable { kind: function[exposed[0].1].kind, at_end }, &blocks);
        replacements.extend(exposed.into_iter().map(|(block, load)| (load, at_start[&block])));
    }
    function.replace_all(&replacements);
    true
}
