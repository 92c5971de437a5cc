//! Turns a branch that only chooses between a few cheap values into selects, which cannot be mispredicted and leave
//! a loop's body as one straight line for the vectoriser.

use crate::ir::{Binary, BlockId, Edge, Exit, Function, Graph, Id, Op, Unary};

const MOST_OPERATIONS: usize = 4;
const MOST_SELECTS: usize = 3;

fn is_cheap(op: Op) -> bool {
    use Binary::*;
    match op {
        Op::Binary(op) => !matches!(op, Divide | Remainder | DivideUnsigned | RemainderUnsigned | Minimum | Maximum),
        Op::Unary(op) => !matches!(op, Unary::SquareRoot | Unary::ToSigned | Unary::ToUnsigned | Unary::FromUnsigned),
        _ => matches!(op, Op::Compare(_) | Op::Select),
    }
}

/// The block of cheap work on one side of a branch, if there is one, and the edge on which that side goes on.
fn side(function: &Function, graph: &Graph, edge: &Edge) -> (Option<BlockId>, Edge) {
    let block = &function[edge.to];
    match &block.exit {
        Exit::Jump(onward)
            if graph.predecessors[edge.to.index()].len() == 1
                && block.parameters.is_empty()
                && !block.is_cold
                && block.body.iter().all(|&id| is_cheap(function[id].op)) =>
        {
            (Some(edge.to), onward.clone())
        }
        _ => (None, edge.clone()),
    }
}

/// Gives whether it changed anything.
pub fn run(function: &mut Function) -> bool {
    let graph = function.prune();
    let mut changed = false;
    for &block in graph.order.iter().rev() {
        let Exit::Branch(condition, edges) = function[block].exit.clone() else { continue };
        let [(first, a), (second, b)] = edges.each_ref().map(|edge| side(function, &graph, edge));
        let sides = || first.into_iter().chain(second);
        let differing = || a.arguments.iter().zip(&b.arguments).filter(|(a, b)| a != b);
        let work: usize = sides().map(|side| function[side].body.len()).sum();
        if a.to != b.to || work > MOST_OPERATIONS || differing().count() > MOST_SELECTS || function[block].is_cold {
            continue;
        }
        for side in sides() {
            let body = std::mem::take(&mut function[side].body);
            function[block].body.extend(body);
        }
        let choose = |(&a, &b): (&Id, &Id)| function.emit(block, Op::Select, function[a].kind, &[condition, a, b]);
        let arguments = a.arguments.iter().zip(&b.arguments).map(choose).collect();
        function[block].exit = Exit::Jump(Edge { to: a.to, arguments });
        changed = true;
    }
    changed
}
