//! Arrays over memory that the host lends for one call. The loan is their owner, and knows every alias.
//! Taking it back empties them all, and points them at memory where even an unchecked access does no harm.

use crate::heap::{Attachment, Tracer};
use crate::objects::{Array, DataType, Handle};
use crate::runtime::Runtime;
use crate::value::{Gc, Outcome};
use std::cell::RefCell;

/// The arrays that share the host's memory, the original first. Empty once it has been taken back.
struct Loan(RefCell<Vec<Gc<Array>>>);

impl Attachment for Loan {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.borrow().iter().for_each(|&alias| tracer.object(alias));
    }
}

impl Gc<Handle> {
    /// The array that was lent, if this is a loan that has not been taken back.
    pub(crate) fn lent_array(self) -> Option<Gc<Array>> {
        self.contents.downcast::<Loan>()?.0.borrow().first().copied()
    }

    /// Ends a loan.
    ///
    /// # Safety
    /// `void` must be writable, as large as the lent memory, and outlive the runtime's last use.
    pub unsafe fn take_back(self, void: *mut u8) {
        for alias in self.contents.downcast::<Loan>().map_or(Vec::new(), |loan| loan.0.take()) {
            alias.data.set(void);
            alias.length.set(0);
            // SAFETY: the header has one word for each dimension, starting at `extent`.
            unsafe { alias.extent.as_ptr().write_bytes(0, alias.rank()) };
        }
    }
}

impl Runtime {
    /// An array over the host's memory, and the loan with which to take it back.
    ///
    /// # Safety
    /// `data` must hold that many elements until the loan is taken back.
    pub unsafe fn lend_array(
        &mut self,
        ty: Gc<DataType>,
        data: *mut u8,
        size: &[usize],
    ) -> Outcome<(Gc<Array>, Gc<Handle>)> {
        // SAFETY: by the caller's promise.
        let array = unsafe { self.wrap_array(ty, data, size) }?;
        let loan = self.new_handle(Loan(RefCell::new(vec![array])));
        array.owner.set(Some(loan.erase()));
        Ok((array, loan))
    }

    /// Tells the loan, if the new alias has one that is still running.
    pub(super) fn note_alias(&mut self, alias: Gc<Array>) {
        let handle = alias.owner.get().and_then(|owner| owner.value().cast::<Handle>());
        if let Some(handle) = handle.filter(|handle| handle.lent_array().is_some())
            && let Some(loan) = handle.contents.downcast::<Loan>()
        {
            loan.0.borrow_mut().push(alias);
            self.heap.write_barrier(handle);
        }
    }
}
