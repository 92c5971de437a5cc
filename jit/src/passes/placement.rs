//! Puts the objects that do not escape in the arena, and decides when that memory is released.
//!
//! The arena is a stack. A function returns it to where it was at entry, and a loop does the same at the end of each
//! pass, unless something made in the pass may be used in the next. An object that is only returned goes in the arena if
//! the caller says, through a hidden argument, that it will not let it escape. Before a cold path hands an object to
//! unknown code, the arena is pinned.

use super::escape::{self, Analysis, Degree, Objects, UNKNOWN, members};
use crate::ir::{BlockId, Callee, Exit, Function, Graph, Handling, Id, Kind, Loop, Op};
use crate::support;
use julienne_runtime::Runtime;

struct Plan {
    analysis: Analysis,
    /// The objects that are always in the arena, and those that are if the caller agrees.
    local: Objects,
    returned: Objects,
    homes: Vec<BlockId>,
}

pub fn run(rt: &mut Runtime, function: &mut Function, parameters: Option<&[bool]>) {
    let (graph, loops) = function.normalise_loops();
    let analysis = escape::analyse(rt, function, &graph, parameters, None);
    let stays = |&index: &usize| analysis.degrees[index] != Degree::Always && graph.is_reducible();
    let kept = (1..analysis.nodes.len()).filter(stays).fold(0, |all, index| all | 1 << index) & !analysis.parameters;
    let returned = kept & analysis.reachable(analysis.returned);
    let plan = Plan { analysis, local: kept & !returned, returned, homes: function.homes() };
    plan.add_pins(function);
    if kept == 0 {
        return;
    }
    let (always, if_wanted) = (function.truth(true), function[BlockId::ENTRY].parameters.last().copied());
    let permission = |set: Objects| if set & plan.returned == 0 { Some(always) } else { if_wanted };
    let allow = |function: &mut Function, id: Id, set: Objects| {
        function[id].inputs.last_mut().zip(permission(set)).into_iter().for_each(|(input, allowed)| *input = allowed);
    };
    members(kept).for_each(|index| allow(function, plan.analysis.nodes[index], 1 << index));
    let releasing: Vec<&Loop> = loops.iter().filter(|found| plan.can_release(function, found)).collect();
    for (id, vector) in plan.growths(function, &graph) {
        let outlives = |found: &&Loop| found.contains(plan.homes[id.index()]) && vector & !plan.made_in(found) != 0;
        if !releasing.iter().any(outlives) {
            allow(function, id, vector);
        }
    }
    for found in releasing {
        let Some(preheader) = graph.preheader(function, found) else { continue };
        let mark = function.emit(preheader, Op::Mark, Kind::I64, &[]);
        function.emit(found.latches[0], Op::Release, Kind::Nothing, &[mark]);
    }
    if plan.local != 0 {
        release_at_returns(function, &graph, if_wanted.filter(|_| plan.returned != 0));
    }
}

impl Plan {
    fn made_in(&self, found: &Loop) -> Objects {
        let is_inside = |index: &usize| found.contains(self.homes[self.analysis.nodes[*index].index()]);
        members(self.local | self.returned).filter(is_inside).fold(0, |all, index| all | 1 << index)
    }

    /// Whether a loop makes objects in the arena, and no pass can reach those of the one before.
    fn can_release(&self, function: &Function, found: &Loop) -> bool {
        let made = self.made_in(found);
        let mut older = function[found.header].parameters.iter().fold(0, |all, &id| all | self.analysis.pointees(id));
        for &block in found.blocks.iter().filter(|_| made != 0) {
            let inputs = function[block].body.iter().flat_map(|&id| function[id].inputs.iter().copied());
            let is_older = |id: &Id| self.homes.get(id.index()).is_some_and(|&home| !found.contains(home));
            older = inputs
                .chain(function[block].exit.uses())
                .filter(is_older)
                .fold(older, |all, id| all | self.analysis.pointees(id));
        }
        made != 0 && self.analysis.reachable(older) & made == 0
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
