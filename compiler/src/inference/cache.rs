//! The results that are kept on a specialisation: one for its types, and a few for particular constants.
//! They live as long as it does, and are left out of the image.

use super::lattice::all_same;
use super::{Inferred, Lattice};
use julienne_runtime::heap::{Attachment, Tracer};
use julienne_runtime::objects::Specialization;
use julienne_runtime::{Gc, Runtime};
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

/// Beyond this many results for constants, the oldest is forgotten.
const MOST_PROPAGATED: usize = 48;

/// The arguments of a call, some of which say more than their types.
pub(super) type Constants = Rc<[Lattice]>;

#[derive(Default)]
struct Known {
    plain: RefCell<Option<Rc<Inferred>>>,
    propagated: RefCell<VecDeque<(Constants, Rc<Inferred>)>>,
}

impl Attachment for Known {
    fn trace(&self, tracer: &mut Tracer) {
        self.plain.borrow().iter().for_each(|inferred| inferred.trace(tracer));
        for (arguments, inferred) in self.propagated.borrow().iter() {
            arguments.iter().for_each(|argument| argument.trace(tracer));
            inferred.trace(tracer);
        }
    }
}

pub(super) fn plain(rt: &mut Runtime, specialization: Gc<Specialization>) -> Option<Rc<Inferred>> {
    specialization.inferred.downcast::<Known>()?.plain.borrow().clone().filter(|inferred| inferred.is_valid(rt))
}

pub(super) fn propagated(
    rt: &mut Runtime,
    specialization: Gc<Specialization>,
    arguments: &[Lattice],
) -> Option<Rc<Inferred>> {
    let entries = specialization.inferred.downcast::<Known>()?.propagated.borrow();
    let (_, found) = entries.iter().rev().find(|(known, _)| all_same(known, arguments))?;
    found.is_valid(rt).then(|| found.clone())
}

pub(super) fn store(
    rt: &mut Runtime,
    specialization: Gc<Specialization>,
    constants: Option<Constants>,
    inferred: Rc<Inferred>,
) {
    if specialization.inferred.get().is_none() {
        rt.heap.attach(
            specialization,
            &specialization.get().inferred,
            Box::new(Known::default()) as Box<dyn Attachment>,
        );
    }
    let Some(known) = specialization.inferred.downcast::<Known>() else { return };
    match constants {
        None => *known.plain.borrow_mut() = Some(inferred),
        Some(constants) => {
            let mut entries = known.propagated.borrow_mut();
            if entries.len() == MOST_PROPAGATED {
                entries.pop_front();
            }
            entries.push_back((constants, inferred));
        }
    }
    rt.heap.write_barrier(specialization);
}
