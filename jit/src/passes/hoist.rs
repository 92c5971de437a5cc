//! Moves what a loop computes again on every pass to just before it: arithmetic on values from outside, and loads
//! that nothing in the loop can change, such as an array's length and data.
//!
//! A load may run earlier than it would have, so it must be unable to fault. Fields and headers qualify, because an
//! address that is only known to be good after a test is held behind that test by `Refine`.

use super::aliasing::{Location, writers_in};
use crate::ir::{Binary, BlockId, Compare, Function, Id, Op, Region};

/// Whether a load cannot fault once its base is available.
pub fn is_harmless(location: Location) -> bool {
    location.index.is_none()
        && matches!(
            location.region,
            Region::Fixed | Region::Length(_) | Region::Storage(_) | Region::Field(_) | Region::Global
        )
}

/// Lets an integer division run ahead of its guard: where that would fail, it divides by one instead.
fn make_total(function: &mut Function, block: BlockId, id: Id) {
    let (kind, [a, b]) = (function[id].kind, [0, 1].map(|index| function[id].inputs[index]));
    let [zero, one, least] = [0, 1, 1 << (kind.width() - 1)].map(|bits| function.constant(kind, bits));
    let mut fails = function.compare(block, Compare::Equal, b, zero);
    if function[id].op == Op::Binary(Binary::Divide) {
        let minus_one = function.constant(kind, u64::MAX);
        let tests =
            [(a, least), (b, minus_one)].map(|(value, bad)| function.compare(block, Compare::Equal, value, bad));
        let overflows = function.binary(block, Binary::And, tests[0], tests[1]);
        fails = function.binary(block, Binary::Or, fails, overflows);
    }
    function[id].inputs[1] = function.emit(block, Op::Select, kind, &[fails, one, b]);
}

/// Gives whether the function has any loop.
pub fn run(function: &mut Function) -> bool {
    let (graph, loops) = function.normalise_loops();
    let mut homes = function.homes();
    for found in &loops {
        let Some(preheader) = graph.preheader(function, found) else { continue };
        let writers = writers_in(function, &found.blocks);
        for &block in &found.blocks {
            if function[block].is_cold && !function[found.header].is_cold {
                continue;
            }
            let always_runs = found.latches.iter().all(|&latch| graph.dominates(block, latch));
            for id in std::mem::take(&mut function[block].body) {
                let node = &function[id];
                let is_outside = |input: &Id| !found.contains(homes[input.index()]);
                let can_move = node.inputs.iter().all(is_outside)
                    && match (node.op, Location::of(function, id)) {
                        (Op::Load(_), Some(location)) => {
                            (is_harmless(location) || block == found.header && location.region != Region::Volatile)
                                && writers.iter().all(|&writer| !location.is_changed_by(function, writer))
                        }
                        (Op::Refine(_), _) => block == found.header,
                        (Op::Math(_), _) => always_runs,
                        (op, _) => op.is_pure(node.kind),
                    };
                let is_early_division = !can_move && node.inputs.iter().all(is_outside) && node.op.is_division();
                if is_early_division {
                    make_total(function, preheader, id);
                    homes.resize(function.nodes.len(), preheader);
                }
                homes[id.index()] = if can_move || is_early_division { preheader } else { block };
                function[homes[id.index()]].body.push(id);
            }
        }
    }
    !loops.is_empty()
}
