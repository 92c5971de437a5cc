//! Optimistic propagation of constants and copies through block parameters.
//!
//! Every edge is taken to be dead, and every parameter to be its first argument, until something shows otherwise.
//! That finds what a single pass cannot: a type tag that stays the same round a loop only because the branch that would
//! change it is never taken, which is in turn so only because the tag stays the same.

use crate::ir::{Exit, Function, Graph, Id, Ids, Op};
use rustc_hash::FxHashMap;

const MOST_SWEEPS: usize = 24;

pub fn run(function: &mut Function) {
    let graph = Graph::of(function);
    let mut values: Vec<Id> = (0..function.nodes.len() as u32).map(Id).collect();
    let mut taken = vec![[false; 2]; function.blocks.len()];
    let has_cycle =
        graph.order.iter().any(|&to| graph.predecessors[to.index()].iter().any(|&(from, _)| !graph.precedes(from, to)));
    if !(0..MOST_SWEEPS).any(|_| !sweep(function, &graph, &mut values, &mut taken) || !has_cycle) {
        return;
    }
    for &block in &graph.order {
        if let (Exit::Branch(_, edges), [first, second]) = (&function[block].exit, taken[block.index()])
            && first != second
        {
            function[block].exit = Exit::Jump(edges[usize::from(second)].clone());
        }
    }
    let changed = values.iter().enumerate().filter(|&(index, value)| value.index() != index);
    let replacements: FxHashMap<Id, Id> = changed.map(|(index, &value)| (Id(index as u32), value)).collect();
    function.replace_all(&replacements);
}

/// Gives whether anything changed.
fn sweep(function: &mut Function, graph: &Graph, values: &mut [Id], taken: &mut [[bool; 2]]) -> bool {
    let mut changed = false;
    let value_of = |values: &[Id], id: Id| values.get(id.index()).copied().unwrap_or(id);
    for &block in &graph.order {
        let edges =
            graph.predecessors[block.index()].iter().filter(|&&(from, edge)| taken[from.index()][edge as usize]);
        if block.index() != 0 && edges.clone().next().is_none() {
            continue;
        }
        // Parameters take their values all at once, since one may be another's argument.
        let found = function[block].parameters.iter().enumerate().map(|(index, &parameter)| {
            let arguments =
                edges.clone().map(|&(from, edge)| function[from].exit.edges()[edge as usize].arguments[index]);
            let mut arguments =
                arguments.map(|argument| value_of(values, argument)).filter(|&value| value != parameter);
            arguments.next().filter(|&first| arguments.all(|other| other == first)).unwrap_or(parameter)
        });
        for (parameter, value) in function[block].parameters.iter().zip(found.collect::<Ids>()) {
            changed |= std::mem::replace(&mut values[parameter.index()], value) != value;
        }
        for index in 0..function[block].body.len() {
            let id = function[block].body[index];
            let (op, kind) = (function[id].op, function[id].kind);
            if !matches!(op, Op::Unary(_) | Op::Binary(_) | Op::Compare(_) | Op::Select) {
                continue;
            }
            let inputs: Ids = function[id].inputs.iter().map(|&input| value_of(values, input)).collect();
            let value = match (op, function.bits(inputs[0])) {
                (Op::Select, Some(truth)) => Some(inputs[if truth != 0 { 1 } else { 2 }]),
                (_, Some(_)) => function.evaluate(op, kind, &inputs),
                _ => None,
            };
            changed |= std::mem::replace(&mut values[id.index()], value.unwrap_or(id)) != value.unwrap_or(id);
        }
        let now = match function[block].exit {
            Exit::Branch(condition, _) => {
                function.bits(value_of(values, condition)).map_or([true; 2], |truth| [truth != 0, truth == 0])
            }
            _ => [true, false],
        };
        let before = taken[block.index()];
        taken[block.index()] = [before[0] | now[0], before[1] | now[1]];
        changed |= taken[block.index()] != before;
    }
    changed
}
