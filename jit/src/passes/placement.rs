//! Puts the objects that do not escape in the arena, and decides when that memory is released.
//!
//! The arena is a stack. A function returns it to where it was at entry, and a loop does the same at the end of each
//! pass. An array or a string that one pass hands to the next is moved down over the dead from time to time; anything
//! else that is handed on goes to the heap. An object that is only returned goes in the arena if
//! the caller says, through a hidden argument, that it will not let it escape. Before a cold path hands an object to
//! unknown code, the arena is pinned.

use super::escape::{self, Analysis, Degree, Objects, UNKNOWN, members};
use crate::ir::{
    Access, Binary, BlockId, Callee, Compare, Content, Exit, Function, Graph, Handling, Id, Kind, Loop, Op, Region,
};
use crate::support;
use julienne_runtime::Runtime;
use julienne_runtime::heap::MOST_MOVED;

struct Plan {
    analysis: Analysis,
    /// The objects that are always in the arena, and those that are if the caller agrees.
    local: Objects,
    returned: Objects,
    homes: Vec<BlockId>,
}

/// A loop lets this many bytes of dead objects pile up before it moves the live ones down over them.
const MOST_LITTER: i64 = 16 << 10;

/// What a loop does with the arena at the end of a pass.
struct Ending<'a> {
    found: &'a Loop,
    /// The parameters of its header that may hold objects of the pass before.
    carried: Vec<usize>,
}

/// Where the objects of one site go.
#[derive(Clone, Copy)]
pub enum Fate {
    Arena,
    Returned,
    /// To the heap, because a loop keeps them.
    Carried,
    /// To the heap, because of this node.
    Escapes(Option<Id>),
}

/// Gives the fate of each site.
pub fn run(rt: &mut Runtime, function: &mut Function, parameters: Option<&[bool]>) -> Vec<(Id, Fate)> {
    let (graph, loops) = function.normalise_loops();
    let analysis = escape::analyse(rt, function, &graph, parameters, None);
    let is_regular = graph.is_reducible();
    let stays = |&index: &usize| analysis.degrees[index] != Degree::Always && is_regular;
    let kept = (1..analysis.nodes.len()).filter(stays).fold(0, |all, index| all | 1 << index) & !analysis.parameters;
    let returned = kept & analysis.reachable(analysis.returned);
    let mut plan = Plan { analysis, local: kept & !returned, returned, homes: function.homes() };
    let mut endings: Vec<Ending> = loops.iter().map(|found| plan.settle(function, found)).collect();
    endings.retain(|ending| plan.made_in(ending.found) != 0);
    plan.add_pins(function);
    let (always, if_wanted) = (function.truth(true), function[BlockId::ENTRY].parameters.last().copied());
    let allow = |function: &mut Function, id: Id, set: Objects| {
        let permission = if set & plan.returned == 0 { Some(always) } else { if_wanted };
        function[id].inputs.last_mut().zip(permission).into_iter().for_each(|(input, allowed)| *input = allowed);
    };
    members(plan.local | plan.returned).for_each(|index| allow(function, plan.analysis.nodes[index], 1 << index));
    for (id, vector) in plan.growths(function, &graph) {
        let outlives = |ending: &Ending| {
            ending.found.contains(plan.homes[id.index()]) && vector & !plan.made_in(ending.found) != 0
                || vector & plan.made_in(ending.found) != 0 && !ending.carried.is_empty()
        };
        if !endings.iter().any(outlives) {
            allow(function, id, vector);
        }
    }
    for Ending { found, carried } in endings {
        let Some(preheader) = graph.preheader(function, found) else { continue };
        let mark = function.emit(preheader, Op::Mark, Kind::I64, &[]);
        match carried.is_empty() {
            true => _ = function.emit(found.latches[0], Op::Release, Kind::Nothing, &[mark]),
            false => move_down(function, found.latches[0], mark, &carried),
        }
    }
    if plan.local != 0 {
        release_at_returns(function, &graph, if_wanted.filter(|_| plan.returned != 0));
    }
    let fate = |index: usize| match [plan.local, plan.returned, kept].map(|set| set >> index & 1 != 0) {
        [true, ..] => Fate::Arena,
        [_, true, _] => Fate::Returned,
        [.., true] => Fate::Carried,
        _ => Fate::Escapes(plan.analysis.culprits[index]),
    };
    let sites = (1..plan.analysis.nodes.len()).filter(|index| plan.analysis.parameters >> index & 1 == 0);
    sites.map(|index| (plan.analysis.nodes[index], fate(index))).collect()
}

/// Whether a node's objects hold no references, and so can be moved without looking inside them.
fn makes_leaves(function: &Function, id: Id) -> bool {
    match (function[id].op, function.callee(id)) {
        (Op::Allocate { ty, .. } | Op::NewArray(ty), _) => crate::build::is_leaf(ty),
        (_, Some(Callee::Direct(version))) => version.result.has_only_leaves(),
        _ => true,
    }
}

/// Makes a latch move the objects in these arguments down to the mark, when enough has piled up above it.
fn move_down(function: &mut Function, latch: BlockId, mark: Id, carried: &[usize]) {
    let edge = function[latch].exit.edges()[0].clone();
    let (now, most) = (function.emit(latch, Op::Mark, Kind::I64, &[]), function.word(MOST_LITTER));
    let used = function.binary(latch, Binary::Subtract, now, mark);
    let is_tidy = function.compare(latch, Compare::Less, used, most);
    let (untidy, mut after) = (function.new_block(true), edge.clone());
    let mut inputs = vec![mark];
    inputs.extend(
        carried.iter().map(|&index| edge.arguments[index]).chain([function.word(0); MOST_MOVED]).take(MOST_MOVED),
    );
    let moved = function.call(untidy, Callee::Helper(support::move_down()), &inputs, &[Kind::I64])[0];
    for (slot, &index) in carried.iter().enumerate() {
        let access = Access::new(Region::Volatile, Content::Reference, 8 * slot);
        after.arguments[index] = function.emit(untidy, Op::Load(access), Kind::I64, &[moved]);
    }
    function[untidy].exit = Exit::Jump(after);
    function[latch].exit = Exit::Branch(is_tidy, [edge, untidy.into()]);
}

impl Plan {
    fn made_in(&self, found: &Loop) -> Objects {
        let is_inside = |index: &usize| found.contains(self.homes[self.analysis.nodes[*index].index()]);
        members(self.local | self.returned).filter(is_inside).fold(0, |all, index| all | 1 << index)
    }

    /// Sends to the heap what a loop hands to its next pass, unless that can be moved instead.
    fn settle<'a>(&mut self, function: &Function, found: &'a Loop) -> Ending<'a> {
        let made = self.made_in(found);
        let mut older = 0;
        for &block in found.blocks.iter().filter(|_| made != 0) {
            let inputs = function[block].body.iter().flat_map(|&id| function[id].inputs.iter().copied());
            let is_older = |id: &Id| self.homes.get(id.index()).is_some_and(|&home| !found.contains(home));
            older = inputs
                .chain(function[block].exit.uses())
                .filter(is_older)
                .fold(older, |all, id| all | self.analysis.pointees(id));
        }
        // All the results of one call share its objects, but only a word can be an address.
        let held = |&id: &Id| if function[id].kind == Kind::I64 { self.analysis.pointees(id) } else { 0 };
        let sets: Vec<Objects> = function[found.header].parameters.iter().map(held).collect();
        let passed = sets.iter().fold(0, |all, set| all | set);
        let is_leaf = |&index: &usize| made >> index & 1 != 0 && makes_leaves(function, self.analysis.nodes[index]);
        let leaves = members(passed).filter(is_leaf).fold(0, |all, index| all | 1 << index);
        let mut lost = self.analysis.reachable(older | passed & !leaves) & made;
        let mut carried: Vec<usize> = (0..sets.len()).filter(|&index| sets[index] & leaves & !lost != 0).collect();
        if carried.len() > MOST_MOVED {
            (lost, carried) = (lost | leaves, Vec::new());
        }
        (self.local, self.returned) = (self.local & !lost, self.returned & !lost);
        Ending { found, carried }
    }

    /// The calls that enlarge a vector which is sure to be one of the function's own.
    fn growths(&self, function: &Function, graph: &Graph) -> Vec<(Id, Objects)> {
        let nodes = graph.order.iter().flat_map(|&block| &function[block].body).copied();
        let grows = |&id: &Id| matches!(function.callee(id), Some(Callee::Helper(helper)) if helper.handling == Handling::Grows);
        let vectors = nodes.filter(grows).map(|id| (id, self.analysis.pointees(function[id].inputs[0])));
        vectors.filter(|&(_, set)| set != 0 && (set & !self.local == 0 || set & !self.returned == 0)).collect()
    }

    fn add_pins(&self, function: &mut Function) {
        let mut last = None;
        for &(block, id, set) in &self.analysis.cold_escapes {
            let at_risk =
                self.analysis.reachable(set) & (self.local | self.returned | self.analysis.parameters) & !UNKNOWN;
            if at_risk != 0 && last.replace(block) != Some(block) {
                let at = function[block].body.iter().position(|&node| node == id).unwrap_or(0);
                let rest = function[block].body.split_off(at);
                function.call(block, Callee::Helper(support::pin()), &[], &[]);
                function[block].body.extend(rest);
            }
        }
    }
}

/// With `if_wanted`, nothing is released when that is true, since the result is then in the arena.
fn release_at_returns(function: &mut Function, graph: &Graph, if_wanted: Option<Id>) {
    let start = function.new_node(Op::Mark, Kind::I64, &[]);
    function[BlockId::ENTRY].body.insert(0, start);
    for &block in &graph.order {
        if matches!(function[block].exit, Exit::Return(_)) {
            let mark = if_wanted.map_or(start, |is_wanted| {
                let now = function.emit(block, Op::Mark, Kind::I64, &[]);
                function.emit(block, Op::Select, Kind::I64, &[is_wanted, now, start])
            });
            function.emit(block, Op::Release, Kind::Nothing, &[mark]);
        }
    }
}
