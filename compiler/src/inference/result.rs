//! What inference tells the compiler about one body.
//! Every element here is true of the value at run time, so a value may be narrowed to it without a check.

use super::{Dependencies, Flow, Lattice};
use julienne_runtime::heap::Tracer;
use julienne_runtime::objects::{Code, SimpleVector, Specialization};
use julienne_runtime::{Gc, Runtime};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// What a register holds. If it is `Bottom`, the register has no value.
#[derive(Clone, Debug, Default)]
pub struct Variable {
    pub lattice: Lattice,
    /// Whether it may have been left by `Undefine`.
    pub maybe_undefined: bool,
}

impl From<Lattice> for Variable {
    fn from(lattice: Lattice) -> Self {
        Variable { lattice, maybe_undefined: false }
    }
}

/// One method that a call may reach.
#[derive(Clone)]
pub struct Case {
    /// The parameters of its signature are the types to test, one for the function and one for each argument.
    /// They may be abstract; the static parameters that the body reads are known all the same.
    pub specialization: Gc<Specialization>,
    /// The callee for this call, perhaps with constants propagated. It is absent for a recursive call, and for a large
    /// callee whose result is not used; [`super::infer`] gives it then.
    pub inferred: Option<Rc<Inferred>>,
}

#[derive(Clone)]
pub enum Target {
    /// The call has no effect, and gives the constant in [`Step::written`].
    Folded,
    /// The builtin with this index, applied to the arguments after the function.
    /// The function may also be a generic one whose method only passes its arguments on.
    Builtin(usize),
    /// The first case whose types the arguments have is the one that runs.
    /// Unless they are `complete`, the arguments may fit none, and dynamic dispatch then throws.
    Cases {
        cases: Box<[Case]>,
        complete: bool,
    },
    Dynamic,
}

#[derive(Clone)]
pub struct Call {
    pub target: Target,
    /// The function, and then the arguments, with splats spread out. Empty if the length of a splat is unknown, and the
    /// target is then `Folded` or `Dynamic`.
    pub arguments: Box<[Lattice]>,
    /// For `CallSplat`, how many arguments each operand gives. Those of a splat are its fields, in order, unless the
    /// splat is a constant, in which case they are constants too.
    pub counts: Box<[usize]>,
}

/// What is known of one instruction.
#[derive(Clone, Default)]
pub struct Step {
    pub reached: bool,
    /// Whether the next instruction may follow. If it neither falls through nor jumps, it returns or throws.
    pub falls_through: bool,
    pub jumps: bool,
    /// It has no effect and cannot throw, so it can be dropped if its result is unused or constant.
    pub is_total: bool,
    /// What it writes; for `Next` and `Unpack`, the item. For `Return` and the stores, the value that it reads.
    pub written: Lattice,
    /// The state that `Next` or `Unpack` writes.
    pub state: Lattice,
    pub call: Option<Box<Call>>,
}

pub struct Inferred {
    pub code: Gc<Code>,
    pub statics: Gc<SimpleVector>,
    pub flow: Rc<Flow>,
    /// For each block that is reached, the registers of [`super::Block::live`] at its entry.
    pub entries: Box<[Option<Box<[Variable]>>]>,
    /// One for each instruction.
    pub steps: Box<[Step]>,
    /// `Bottom` if it never returns.
    pub result: Lattice,
    /// It always returns, and has no effect.
    pub is_total: bool,
    /// The longest chain of bodies with vague arguments that starts with this one.
    pub(super) vagueness: u8,
    pub(super) dependencies: RefCell<Rc<Dependencies>>,
    pub(super) traced: Cell<u64>,
}

impl Inferred {
    /// What this result and those of its callees rest on. Compiled code need keep nothing else.
    pub fn dependencies(&self) -> Rc<Dependencies> {
        self.dependencies.borrow().clone()
    }

    /// Whether it holds in the current world.
    pub fn is_valid(&self, rt: &mut Runtime) -> bool {
        self.dependencies.borrow().hold(rt)
    }

    pub fn trace(&self, tracer: &mut Tracer) {
        if !tracer.first_visit(&self.traced) {
            return;
        }
        tracer.object(self.code);
        tracer.object(self.statics);
        self.result.trace(tracer);
        self.dependencies.borrow().trace(tracer);
        self.entries.iter().flatten().flatten().for_each(|variable| variable.lattice.trace(tracer));
        for step in &self.steps {
            step.written.trace(tracer);
            step.state.trace(tracer);
            let Some(call) = &step.call else { continue };
            call.arguments.iter().for_each(|argument| argument.trace(tracer));
            let Target::Cases { cases, .. } = &call.target else { continue };
            for case in cases {
                tracer.object(case.specialization);
                case.inferred.iter().for_each(|callee| callee.trace(tracer));
            }
        }
    }
}
