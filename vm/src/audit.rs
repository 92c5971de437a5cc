//! Checks inference against what really happens. With the feature `audit`, and `JULIENNE_AUDIT` set, each interpreted
//! method is inferred, and every value that contradicts the result is reported on standard error.

use crate::frame::Frame;
use julienne_compiler::inference::{Inferred, Lattice, infer};
use julienne_runtime::Runtime;
use julienne_runtime::bytecode::{Register, Role};
use julienne_runtime::heap::{Attachment, Tracer};
use julienne_runtime::types::has_free_variables;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The results in use, which their specialisations may have dropped, and whether each has been reported.
struct Audited {
    is_on: bool,
    results: FxHashMap<*const Inferred, (Rc<Inferred>, bool)>,
}

impl Default for Audited {
    fn default() -> Self {
        Audited { is_on: std::env::var_os("JULIENNE_AUDIT").is_some(), results: FxHashMap::default() }
    }
}

impl Attachment for Audited {
    fn trace(&self, tracer: &mut Tracer) {
        self.results.values().for_each(|(inferred, _)| inferred.trace(tracer));
    }
}

/// Follows one frame.
pub(crate) struct Auditor {
    inferred: Option<Rc<Inferred>>,
    previous: Option<usize>,
}

impl Auditor {
    pub fn new(rt: &mut Runtime, frame: &Frame) -> Auditor {
        // Inference runs generators with collection put off, and must not be asked about those in turn.
        let is_on = rt.extension::<Audited>().is_on && rt.heap.pauses == 0;
        let inferred = frame.specialization.filter(|_| is_on).and_then(|specialization| infer(rt, specialization));
        if let Some(inferred) = &inferred {
            rt.extension::<Audited>().results.entry(Rc::as_ptr(inferred)).or_insert_with(|| (inferred.clone(), false));
        }
        Auditor { inferred, previous: None }
    }

    /// Call this before the instruction at `at` runs.
    pub fn check(&mut self, rt: &mut Runtime, frame: &Frame, at: usize) {
        let previous = self.previous.replace(at);
        let Some(inferred) = &self.inferred else { return };
        let Some(problem) = contradiction(rt, frame, inferred, previous, at) else { return };
        let entry = rt.extension::<Audited>().results.get_mut(&Rc::as_ptr(inferred));
        if entry.is_some_and(|(_, is_reported)| !std::mem::replace(is_reported, true)) {
            let signature = frame.specialization.map(|specialization| specialization.signature);
            eprintln!("AUDIT: before instruction {at}, {problem}, in {signature:?}\n{}", inferred.listing(rt));
        }
        self.inferred = None;
    }
}

fn contradiction(
    rt: &mut Runtime,
    frame: &Frame,
    inferred: &Inferred,
    previous: Option<usize>,
    at: usize,
) -> Option<String> {
    if rt.heap.stack_is_low() {
        return None;
    }
    let mut expected: Vec<(Register, &Lattice)> = Vec::new();
    let index = inferred.flow.block_of(at);
    let block = &inferred.flow.blocks[index];
    if at == block.start {
        let variables = block.live.iter().zip(inferred.entries[index].iter().flatten());
        // A register that is never set on the way here holds garbage.
        let known = variables.filter(|(_, variable)| !variable.lattice.is_bottom());
        expected.extend(known.map(|(&register, variable)| (register, &variable.lattice)));
    } else if previous == Some(at - 1) {
        let step = &inferred.steps[at - 1];
        let mut written = [&step.written, &step.state].into_iter();
        rt.linked(inferred.code).unit.instructions[at - 1].clone().visit(&mut |role| {
            if let Role::Writes(register) = role {
                expected.extend(written.next().map(|lattice| (*register, lattice)));
            }
        });
    }
    let wrong = expected.into_iter().find_map(|(register, lattice)| {
        let value = frame.all_registers()[register.0 as usize].get()?;
        // The variable of a `where` is made once at compile time, and anew in each interpreted run.
        (!has_free_variables(value) && !Lattice::Const(value).is_within(rt, lattice))
            .then(|| format!("{register} is {value} and not {lattice}"))
    });
    wrong.or_else(|| (!inferred.steps[at].reached).then(|| "which should not be reached".into()))
}
