//! Merges the parameters of a block that always hold the same value, or values a constant apart.
//! A loop over a range carries its element and its state, and `zip` and `enumerate` one counter for each part.

use crate::ir::{Binary, Function, Graph, Id, Kind, Op};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// How one edge gives a parameter its value.
#[derive(PartialEq, Eq, Hash)]
enum Source {
    /// Its own value and a step.
    Itself(i64),
    /// Some value, or none for a constant, and how much more is added here than on the first such edge.
    Other(Option<Id>, i64),
}

pub fn run(function: &mut Function) {
    let graph = Graph::of(function);
    let mut replacements = FxHashMap::default();
    for &block in &graph.order[1..] {
        let parameters = function[block].parameters.clone();
        let mut seen: FxHashMap<(Kind, SmallVec<[Source; 3]>), _> = FxHashMap::default();
        for (index, &parameter) in parameters.iter().enumerate().filter(|_| (2..=64).contains(&parameters.len())) {
            let kind = function[parameter].kind;
            let arguments = |at: usize| {
                let edges = graph.predecessors[block.index()].iter();
                edges
                    .map(|&(from, edge)| &function[from].exit.edges()[edge as usize].arguments)
                    .map(move |list| list[at])
            };
            let same = |id: Id| *replacements.get(&id).unwrap_or(&id);
            if let Some(twin) = (0..index).find(|&at| arguments(at).map(same).eq(arguments(index).map(same))) {
                replacements.insert(parameter, parameters[twin]);
                continue;
            }
            let mut first = None;
            let sources = graph.predecessors[block.index()].iter().map(|&(from, edge)| {
                let argument = function[from].exit.edges()[edge as usize].arguments[index];
                let argument = *replacements.get(&argument).unwrap_or(&argument);
                let (base, offset) = if kind == Kind::I64 { function.split_offset(argument) } else { (argument, 0) };
                let (base, offset) = match function.signed(base).filter(|_| kind == Kind::I64) {
                    Some(constant) => (None, constant),
                    None if base == parameter => return Source::Itself(offset),
                    None => (Some(base), offset),
                };
                Source::Other(base, offset.wrapping_sub(*first.get_or_insert(offset)))
            });
            let sources = sources.collect();
            let offset = first.unwrap_or(0);
            let (leader, its_offset) = *seen.entry((kind, sources)).or_insert((parameter, offset));
            // Far-apart constants are addresses, which must not be derived from each other.
            match offset.wrapping_sub(its_offset) {
                _ if leader == parameter => {}
                0 => _ = replacements.insert(parameter, leader),
                difference @ -8..=8 => {
                    let difference = function.word(difference);
                    let derived = function.new_node(Op::Binary(Binary::Add), kind, &[leader, difference]);
                    function[block].body.insert(0, derived);
                    replacements.insert(parameter, derived);
                }
                _ => {}
            }
        }
    }
    function.replace_all(&replacements);
}
