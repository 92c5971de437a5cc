//! Rewrites a call into the guarded opcode that its method's hint names, recording the types that it met.
//! The opcode stands for one world; in another, or for other types, it falls back to the call.

use crate::executable::{Opcode, Operation};
use crate::frame::Frame;
use julienne_runtime::fields::{field_index, is_assignable};
use julienne_runtime::objects::{DataType, Tag, TypeFlags};
use julienne_runtime::types::Storage;
use julienne_runtime::{Gc, Runtime, Value};

#[derive(PartialEq)]
struct Access {
    storage: Storage,
    offset: u32,
    content: Gc<DataType>,
}

/// Returns whether the operation changed, and so is worth running again.
pub(crate) fn quicken(rt: &mut Runtime, frame: &Frame, at: usize, opcode: Opcode, arguments: &[Value]) -> bool {
    let operation = frame.operation(at);
    let Some(access) = access_for(rt, frame, at, opcode, arguments) else { return false };
    let guard = Some(arguments[0].ty());
    let unchanged = (operation.opcode.get(), operation.world.get(), operation.guard.get(), operation.content.get())
        == (opcode, rt.world as u32, guard, Some(access.content));
    operation.opcode.set(opcode);
    operation.world.set(rt.world as u32);
    operation.guard.set(guard);
    operation.content.set(Some(access.content));
    operation.storage.set(access.storage);
    operation.offset.set(access.offset);
    rt.heap.write_barrier(frame.code);
    !unchanged
}

fn access_for(rt: &mut Runtime, frame: &Frame, at: usize, opcode: Opcode, arguments: &[Value]) -> Option<Access> {
    let operation = frame.operation(at);
    let ty = arguments[0].ty();
    let followed_by = |wanted: Opcode| {
        let next = frame.operation(at + 1);
        next.opcode.get() == wanted && next.operands[0].0 == operation.target.0
    };
    let plain = Access { storage: Storage::Inline, offset: 0, content: ty };
    match opcode {
        Opcode::SameValue => {
            let is_own_type = operation.operands[0].is_constant() || arguments[0] == arguments[1].ty().into();
            let content = arguments[1].ty();
            (is_own_type && ty.tag == Tag::DataType && !arguments[1].is_type() && arguments[0] == content.into())
                .then_some(Access { content, ..plain })
        }
        // The guard would not tell one type from another.
        _ if ty.is(TypeFlags::KIND) => None,
        Opcode::GetProperty => field_access(rt, operation, arguments, None),
        Opcode::SetProperty => field_access(rt, operation, arguments, Some(arguments[2])),
        Opcode::GetElement => element_access(rt, ty, arguments.len() - 1, None),
        Opcode::SetElement => element_access(rt, ty, arguments.len() - 2, Some(arguments[1])),
        Opcode::IterateArray => element_access(rt, ty, 1, None).filter(|_| followed_by(Opcode::Next)),
        Opcode::IterateRange => followed_by(Opcode::Next).then_some(plain),
        Opcode::UnpackTuple => followed_by(Opcode::Unpack).then_some(plain),
        _ => Some(plain),
    }
}

/// The type to record for a place of type `declared`: its own for a load, and the value's for a store that fits.
fn content_type(rt: &mut Runtime, declared: Value, stored: Option<Value>) -> Option<Gc<DataType>> {
    match stored {
        Some(value) => (!value.is_type() && rt.isa(value, declared)).then_some(value.ty()),
        None => Some(declared.cast().unwrap_or(rt.types.any)),
    }
}

fn field_access(rt: &mut Runtime, operation: &Operation, arguments: &[Value], stored: Option<Value>) -> Option<Access> {
    let ty = arguments[0].ty();
    let index = field_index(ty, arguments[1].as_symbol().filter(|_| operation.operands[1].is_constant())?)?;
    if ty.tag == Tag::Module || (stored.is_some() && !is_assignable(ty, index)) {
        return None;
    }
    let field = *ty.known_layout().fields().get(index)?;
    let declared = rt.field_types(ty)[index];
    Some(Access { storage: field.storage, offset: field.offset, content: content_type(rt, declared, stored)? })
}

fn element_access(rt: &mut Runtime, ty: Gc<DataType>, indices: usize, stored: Option<Value>) -> Option<Access> {
    if ty.tag != Tag::Array || !(indices == 1 || (indices == 2 && ty.parameters()[1].as_int() == Some(2))) {
        return None;
    }
    let layout = ty.known_layout();
    let content = content_type(rt, ty.parameters()[0], stored)?;
    Some(Access { storage: layout.element, offset: layout.element_size, content })
}
