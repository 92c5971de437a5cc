//! Escape analysis: which of the objects that a function makes, or is given, can be reached after it returns.
//!
//! Each allocation and each parameter is one abstract object; a parameter also stands for all that it refers to. Every
//! value has the set of objects that it may point into, and every object the set that it may hold. A call is judged by
//! the summary of its callee, which is found in the same way when it is first wanted.
//!
//! Nearly every temporary escapes on some cold path, if only in a `BoundsError`. So escapes have degrees, and one on a
//! cold path costs a pin of the arena there and nothing elsewhere.

use crate::ir::{BlockId, Callee, Content, Exit, Function, Graph, Handling, Id, Op};
use crate::versions::{self, Version};
use julienne_runtime::Runtime;

/// A set of abstract objects.
pub type Objects = u128;

/// Stands for every object that is not followed.
pub const UNKNOWN: Objects = 1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Degree {
    #[default]
    Never,
    /// Only on the way to an exception that leaves the function.
    Thrown,
    /// Only on a cold path, after which the function may go on.
    Seldom,
    Always,
}

/// What a function does with each of its parameters.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Summary {
    pub escapes: Vec<Degree>,
    pub is_returned: Vec<bool>,
}

pub struct Analysis {
    /// The node of each object, by the number of its bit. The first is a placeholder for [`UNKNOWN`].
    pub nodes: Vec<Id>,
    pub parameters: Objects,
    pub degrees: Vec<Degree>,
    /// For each object, the node that gave it its degree.
    pub culprits: Vec<Option<Id>>,
    pub returned: Objects,
    /// The nodes on cold paths that let objects escape, with those objects.
    pub cold_escapes: Vec<(BlockId, Id, Objects)>,
    pointees: Vec<Objects>,
    contents: Vec<Objects>,
    /// What is stored in each object after it is made.
    late_contents: Vec<Objects>,
    changed: bool,
}

pub fn members(mut set: Objects) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(first)
    })
}

/// Whether a node may put a new object in the arena, if its last input allows it.
pub fn is_site(function: &Function, id: Id) -> bool {
    match function.callee(id) {
        Some(Callee::Direct(version)) => version.result.has_object(),
        Some(Callee::Helper(helper)) => helper.handling == Handling::Makes,
        None => matches!(function[id].op, Op::Allocate { .. } | Op::NewArray(_)),
    }
}

/// For each block, whether all paths from it end in an exception that leaves the function.
fn throwing_blocks(function: &Function, graph: &Graph) -> Vec<bool> {
    let mut throws = vec![false; function.blocks.len()];
    for &block in graph.order.iter().rev().filter(|&&block| function[block].is_cold) {
        throws[block.index()] = match &function[block].exit {
            Exit::Return(values) => {
                function[values[0]].kind == crate::ir::Kind::I8 && function.bits(values[0]) == Some(1)
            }
            exit => exit.edges().iter().all(|edge| throws[edge.to.index()]),
        };
    }
    throws
}

struct Walk<'a> {
    rt: &'a mut Runtime,
    function: &'a Function,
    analysis: Analysis,
    /// The objects for whose sake it is worth asking for the summaries of callees.
    of_interest: Objects,
    /// The version that is being summarised, and the summary that its calls of itself assume.
    own: Option<(&'a Version, &'a Summary)>,
    throws: Vec<bool>,
}

/// `parameters` says which of the function's may be addresses. Without it, the function is entered from Rust.
/// With `own`, the analysis is for a summary; without, it is for the function's own allocations.
pub fn analyse(
    rt: &mut Runtime,
    function: &Function,
    graph: &Graph,
    parameters: Option<&[bool]>,
    own: Option<(&Version, &Summary)>,
) -> Analysis {
    let mut nodes = vec![Id(0)];
    let mut pointees: Vec<Objects> =
        function.nodes.iter().map(|node| Objects::from(matches!(node.op, Op::Constant(1..)))).collect();
    let mut add = |id: Id| {
        pointees[id.index()] = if nodes.len() < Objects::BITS as usize { 1 << nodes.len() } else { UNKNOWN };
        nodes.extend((pointees[id.index()] != UNKNOWN).then_some(id));
        pointees[id.index()]
    };
    let given = function[BlockId::ENTRY].parameters.iter().zip(parameters.unwrap_or(&[]));
    let received = given.filter(|(_, is_address)| **is_address).fold(0, |all, (&id, _)| all | add(id)) & !UNKNOWN;
    let hot = graph.order.iter().filter(|&&block| !function[block].is_cold).flat_map(|&block| &function[block].body);
    let made = hot.filter(|&&id| is_site(function, id)).fold(0, |all, &id| all | add(id)) & !UNKNOWN;
    let is_opaque = |index: usize| index == 0 || received >> index & 1 != 0 || function.callee(nodes[index]).is_some();
    let analysis = Analysis {
        contents: (0..nodes.len()).map(|index| if is_opaque(index) { 1 << index | UNKNOWN } else { 0 }).collect(),
        late_contents: vec![0; nodes.len()],
        degrees: vec![Degree::Never; nodes.len()],
        culprits: vec![None; nodes.len()],
        nodes,
        parameters: received,
        returned: 0,
        cold_escapes: Vec::new(),
        pointees,
        changed: received | made != 0,
    };
    let of_interest = if own.is_some() { received } else { made };
    let mut walk = Walk { rt, function, analysis, of_interest, own, throws: throwing_blocks(function, graph) };
    while std::mem::take(&mut walk.analysis.changed) {
        walk.analysis.cold_escapes.clear();
        graph.order.iter().for_each(|&block| walk.visit_block(block, parameters.is_some()));
        walk.analysis.spread_degrees();
    }
    walk.analysis
}

impl Analysis {
    pub fn pointees(&self, id: Id) -> Objects {
        self.pointees.get(id.index()).copied().unwrap_or(0)
    }

    /// The objects, with all that they may hold.
    pub fn reachable(&self, mut set: Objects) -> Objects {
        loop {
            let more = members(set).fold(set, |all, index| all | self.contents[index]);
            if more == set {
                return set;
            }
            set = more;
        }
    }

    fn point(&mut self, id: Id, set: Objects) {
        self.changed |= set & !self.pointees[id.index()] != 0;
        self.pointees[id.index()] |= set;
    }

    fn hold(&mut self, container: usize, set: Objects) {
        self.changed |= set & !self.contents[container] != 0;
        self.contents[container] |= set;
    }

    fn raise(&mut self, set: Objects, degree: Degree, culprit: Option<Id>) {
        for index in members(set & !UNKNOWN) {
            if self.degrees[index] < degree {
                (self.degrees[index], self.culprits[index], self.changed) = (degree, culprit, true);
            }
        }
    }

    fn spread_degrees(&mut self) {
        for index in 1..self.nodes.len() {
            let (degree, culprit) = (self.degrees[index], self.culprits[index]);
            self.raise(self.contents[index], degree, culprit);
            if degree >= Degree::Seldom {
                // A pin protects only what exists at the time, and not what is put in the container afterwards.
                self.raise(self.late_contents[index], Degree::Always, culprit);
                self.hold(index, UNKNOWN);
            }
        }
    }

    pub fn summary(&self, function: &Function) -> Summary {
        let returned = self.reachable(self.returned);
        let objects = function[BlockId::ENTRY].parameters.iter().map(|&parameter| self.pointees(parameter));
        let degree = |set: Objects| match members(set).next() {
            Some(0) => Degree::Always,
            index => index.map_or(Degree::Never, |index| self.degrees[index]),
        };
        Summary {
            escapes: objects.clone().map(degree).collect(),
            is_returned: objects.map(|set| set & returned != 0).collect(),
        }
    }
}

impl Walk<'_> {
    fn union(&self, ids: &[Id]) -> Objects {
        ids.iter().fold(0, |all, &id| all | self.analysis.pointees(id))
    }

    fn when_thrown(&self) -> Degree {
        if self.function.has_handler { Degree::Seldom } else { Degree::Thrown }
    }

    /// The objects are handed to code or memory that is not followed.
    fn lose(&mut self, block: BlockId, id: Id, set: Objects) {
        let degree = match (self.function[block].is_cold, self.throws[block.index()]) {
            (false, _) => Degree::Always,
            (true, false) => Degree::Seldom,
            (true, true) => Degree::Thrown,
        };
        self.analysis.raise(set, degree, Some(id));
        if degree != Degree::Always && set & !UNKNOWN != 0 {
            self.analysis.cold_escapes.push((block, id, set));
        }
    }

    fn visit_block(&mut self, block: BlockId, is_method: bool) {
        let function = self.function;
        function[block].body.iter().for_each(|&id| self.visit(block, id));
        for edge in function[block].exit.edges() {
            for (&parameter, &argument) in function[edge.to].parameters.iter().zip(&edge.arguments) {
                self.analysis.point(parameter, self.analysis.pointees(argument));
            }
        }
        if let Exit::Return(values) = &function[block].exit {
            let set = self.union(values);
            if is_method { self.analysis.returned |= set } else { self.analysis.raise(set, Degree::Always, None) }
        }
    }

    fn visit(&mut self, block: BlockId, id: Id) {
        let node = &self.function[id];
        let set = match node.op {
            Op::Compare(_) | Op::Overflows(..) | Op::Math(_) => 0,
            Op::Select => self.union(&node.inputs[1..]),
            Op::Refine(_) => self.union(&node.inputs),
            Op::Binary(_) | Op::Unary(_) | Op::Result(_) => {
                let moving = node.inputs.iter().filter(|&&input| self.function.bits(input).is_none());
                moving.fold(0, |all, &input| all | self.analysis.pointees(input))
            }
            Op::Load(access) => match (access.content, self.analysis.pointees(node.inputs[0])) {
                (Content::Bits | Content::Count, _) => 0,
                (_, 0) => UNKNOWN,
                (Content::Interior, base) => base,
                (Content::Reference, base) => members(base).fold(0, |all, index| all | self.analysis.contents[index]),
            },
            Op::Store(access) if access.content == Content::Reference => {
                let (base, value) =
                    (self.analysis.pointees(node.inputs[0]), self.union(&node.inputs[node.inputs.len() - 1..]));
                if base == 0 || base & (UNKNOWN | self.analysis.parameters) != 0 {
                    self.lose(block, id, value);
                }
                for container in members(base & !UNKNOWN & !self.analysis.parameters) {
                    self.analysis.hold(container, value);
                    self.analysis.late_contents[container] |= if access.is_initial { 0 } else { value };
                }
                0
            }
            Op::Allocate { .. } | Op::NewArray(_) => Objects::from(self.analysis.pointees(id) == 0),
            Op::Call(_) => self.visit_call(block, id) | UNKNOWN,
            _ => 0,
        };
        self.analysis.point(id, set);
    }

    /// Gives the objects among the arguments that the results may point to.
    fn visit_call(&mut self, block: BlockId, id: Id) -> Objects {
        let function = self.function;
        let (inputs, all) = (&function[id].inputs, self.union(&function[id].inputs));
        let summary = match function.callee(id) {
            Some(Callee::Helper(helper)) if helper.handling != Handling::Keeps => {
                self.analysis.raise(all, self.when_thrown(), Some(id));
                return 0;
            }
            Some(Callee::Direct(version)) if !function[block].is_cold => self.summary_for(version, all),
            _ => None,
        };
        let Some(summary) = summary else {
            self.lose(block, id, all);
            return 0;
        };
        let mut returned = 0;
        for ((&input, &degree), &is_returned) in inputs.iter().zip(&summary.escapes).zip(&summary.is_returned) {
            let set = self.analysis.reachable(self.analysis.pointees(input));
            self.analysis.raise(set, if degree == Degree::Thrown { self.when_thrown() } else { degree }, Some(id));
            members(set).for_each(|container| self.analysis.hold(container, UNKNOWN));
            returned |= if is_returned { set } else { 0 };
        }
        // A new object that the callee returns may hold them.
        let own = self.analysis.nodes.iter().skip(1).position(|&node| node == id);
        own.into_iter().for_each(|index| self.analysis.hold(index + 1, returned));
        returned
    }

    fn summary_for(&mut self, version: &std::rc::Rc<Version>, arguments: Objects) -> Option<Summary> {
        if let Some((_, assumed)) = self.own.filter(|(own, _)| std::ptr::eq(*own, &**version)) {
            return Some(assumed.clone());
        }
        let is_open = |index: usize| self.analysis.degrees[index] != Degree::Always;
        let is_wanted = members(self.analysis.reachable(arguments) & self.of_interest).any(is_open);
        if is_wanted { versions::summary(self.rt, version) } else { version.known_summary() }
    }
}
