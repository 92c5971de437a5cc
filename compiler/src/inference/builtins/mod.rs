//! What each builtin gives for given arguments. One with no rule here is run if it is pure and they are constant,
//! and otherwise gives its declared result type.

mod fields;
mod intrinsics;
mod tuples;
mod types;

pub(super) use fields::read_field;
pub(super) use tuples::{new_tuple, tuple_elements};
pub(super) use types::{element_type, subtype_of};

use super::calls::{Arguments, Insight, Resolved, Site};
use super::dependencies::Edge;
use super::engine::Engine;
use super::lattice::constants;
use super::propagation::is_shareable;
use super::{Lattice, Target, matching, return_type};
use julienne_runtime::dispatch::Match;
use julienne_runtime::objects::{DataType, TypeFlags};
use julienne_runtime::{Builtin, Effect, Gc, Runtime, Value};
use smallvec::SmallVec;

/// The outcome of a rule.
struct Transfer {
    result: Lattice,
    is_total: bool,
    insight: Insight,
}

impl Transfer {
    fn new(result: Lattice, is_total: bool) -> Option<Transfer> {
        Some(Transfer { result, is_total, insight: Insight::None })
    }

    /// The result of a builtin that may throw or have an effect.
    fn partial(result: Lattice) -> Option<Transfer> {
        Transfer::new(result, false)
    }

    fn constant(value: impl Into<Value>) -> Option<Transfer> {
        Transfer::new(Lattice::Const(value.into()), true)
    }
}

impl Engine<'_> {
    /// The function is not among the arguments.
    pub(super) fn builtin(&mut self, index: usize, arguments: Arguments, site: Site) -> Resolved {
        let builtin = self.rt.builtins[index];
        let Transfer { result, is_total, insight } = fold(self.rt, builtin, arguments, site)
            .or_else(|| self.open_rule(builtin.name, arguments, site))
            .or_else(|| arguments.rest.is_none().then(|| self.rule(builtin, arguments.fixed)).flatten())
            .unwrap_or_else(|| {
                let declared = (builtin.result)(self.rt);
                Transfer { result: Lattice::of_type(self.rt, declared), is_total: false, insight: Insight::None }
            });
        Resolved { target: Target::Builtin(index), result, is_total, insight }
    }

    /// The rules that need not know how many arguments there are.
    fn open_rule(&mut self, name: &str, arguments: Arguments, site: Site) -> Option<Transfer> {
        let rt = &mut *self.rt;
        match (name, arguments.fixed) {
            ("tuple", _) => Transfer::new(new_tuple(rt, arguments), true),
            ("arrayref", [array, ..]) => Transfer::partial(element_type(rt, array)),
            ("arrayset", [array, ..]) => Transfer::partial(array.meet(rt, rt.types.array.wrapper())),
            ("_array_new" | "_array_reshape" | "_array_wrap", [ty, ..]) => {
                Transfer::partial(types::instance_of(rt, ty).meet(rt, rt.types.array.wrapper()))
            }
            ("_new", [ty, ..]) => fields::new_struct(rt, ty, arguments.skip(1)),
            ("apply_type", [head, ..]) => types::apply_type(rt, head, &arguments.fixed[1..]),
            ("_ccall", [_, returned, ..]) => types::foreign_result(rt, returned),
            ("invoke", [_, _, ..]) => self.invoke(arguments, site),
            _ => None,
        }
    }

    fn rule(&mut self, builtin: &Builtin, arguments: &[Lattice]) -> Option<Transfer> {
        let rt = &mut *self.rt;
        match (builtin.name, arguments) {
            _ if builtin.is_intrinsic() => intrinsics::apply(rt, builtin.name, arguments),
            ("getfield", [object, key, options @ ..]) => fields::get(rt, object, key, options),
            ("getglobal", [module, name]) => fields::global(rt, module, name),
            ("setfield!" | "setglobal!", [_, _, value, ..]) => Transfer::partial(value.clone()),
            ("isdefined", [object, key]) => fields::is_defined(rt, object, key),
            ("nfields", [object]) => fields::count(rt, object),
            ("sizeof", [object]) => fields::size(rt, builtin, object),
            ("_new_from_tuple", [ty, tuple]) => {
                let (fixed, rest) = tuple_elements(rt, tuple).unwrap_or((SmallVec::new(), Some(rt.any())));
                fields::new_struct(rt, ty, Arguments { fixed: &fixed, rest })
            }
            ("_tuple_slice", [tuple, first, last]) => tuples::slice(rt, tuple, first, last),
            ("_merge_named", [a, b]) => tuples::merge_named(rt, a, b),
            ("_without_named", [named, names]) => tuples::without_named(rt, named, names),
            ("===", [a, b]) => types::egal(rt, a, b),
            ("isa", [value, ty]) => types::isa(rt, value, ty),
            ("typeassert", [value, ty]) => types::assert(rt, value, ty),
            ("<:", [a, b]) => types::is_subtype(rt, a, b),
            ("typeof", [value]) => types::type_of(rt, value),
            ("Typeof", [value]) => types::dispatch_type(rt, value),
            ("fieldtype", [ty, key, ..]) => types::field_type(rt, ty, key),
            ("_intersect", _) => Transfer::partial(Lattice::Type(rt.type_of_types())),
            ("ifelse", [condition, a, b]) => {
                let result = match condition.constant().and_then(Value::as_bool) {
                    Some(truth) => if truth { a } else { b }.clone(),
                    None => a.join(rt, b),
                };
                Transfer::new(result, condition.concrete() == Some(rt.types.bool))
            }
            ("arraylen", [array]) => Transfer::new(Lattice::Type(rt.types.int.into()), types::is_array(array)),
            ("_array_copy", [array]) => {
                let ty = array.widen(rt);
                Transfer::partial(Lattice::Type(ty).meet(rt, rt.types.array.wrapper()))
            }
            ("_array_pointer", [array]) => types::array_pointer(rt, array),
            ("_string_pointer", _) => Transfer::partial(Lattice::Type(rt.types.byte_pointer.into())),
            ("_address_of", _) => Transfer::partial(Lattice::Type(rt.types.void_pointer.into())),
            ("pointerref", [pointer, ..]) => Transfer::partial(element_type(rt, pointer)),
            ("pointerset", [pointer, ..]) => Transfer::partial(pointer.clone()),
            ("_copyast", [tree]) if tree.concrete() == Some(rt.types.expr) => {
                Transfer::partial(Lattice::Type(rt.types.expr.into()))
            }
            ("applicable", [_, ..]) => self.applicable(arguments),
            ("_return_type", [signature]) => self.return_type(signature),
            _ => None,
        }
    }

    fn signature_of(&mut self, arguments: Arguments) -> Option<Gc<DataType>> {
        let mut types: SmallVec<[Value; 8]> = arguments.fixed.iter().map(|argument| argument.widen(self.rt)).collect();
        types.extend(arguments.rest.map(|rest| self.rt.vararg(Some(rest), None)));
        self.rt.tuple_type(&types).cast()
    }

    fn applicable(&mut self, arguments: &[Lattice]) -> Option<Transfer> {
        let signature = self.signature_of(Arguments::exactly(arguments))?;
        if !signature.is(TypeFlags::DISPATCH_TUPLE) || arguments[0].concrete()?.name.builtin.get() != 0 {
            return None;
        }
        let found = self.rt.lookup(signature).ok();
        self.depend_on(Edge::Exact(signature, found));
        Transfer::constant(self.rt.bool(found.is_some()))
    }

    fn invoke(&mut self, arguments: Arguments, site: Site) -> Option<Transfer> {
        let [function, declared, others @ ..] = arguments.fixed else { return None };
        let declared = declared.constant()?;
        let tuple =
            declared.unwrap_unionall().cast::<DataType>().filter(|tuple| tuple.name == self.rt.types.tuple.name)?;
        let function_type = self.signature_of(Arguments::exactly(std::slice::from_ref(function)))?;
        if !function_type.is(TypeFlags::DISPATCH_TUPLE) {
            return None;
        }
        let wanted = self.rt.tuple_type(&[function_type.parameters(), tuple.parameters()].concat());
        let wanted = self.rt.rewrap(wanted, declared);
        let (method, _) = self.rt.which(wanted).ok()?;
        self.depend_on(Edge::Tables(wanted));
        let fixed = [std::slice::from_ref(function), others].concat();
        let arguments = Arguments { fixed: &fixed, ..arguments };
        let given = self.signature_of(arguments)?;
        let (signature, statics) = self.rt.intersect_signature(given.into(), method.signature)?;
        let specialization = matching::specialize(self.rt, &Match { method, signature, statics, covers: false })?;
        Transfer::partial(self.callee(specialization, arguments, site).result)
    }

    fn return_type(&mut self, signature: &Lattice) -> Option<Transfer> {
        if signature.constant().is_some_and(Value::is_bottom) {
            return Transfer::constant(self.rt.bottom());
        }
        let question = signature.constant().and_then(|signature| return_type::question(self.rt, signature));
        let Some((answer, dependencies)) = question.and_then(|question| return_type::answer(self.rt, question)) else {
            return Transfer::partial(Lattice::Type(self.rt.type_of_types()));
        };
        self.inherit(dependencies);
        Transfer::constant(answer)
    }
}

/// Runs a builtin on constants, if it would give the same at run time.
fn fold(rt: &mut Runtime, builtin: &Builtin, arguments: Arguments, site: Site) -> Option<Transfer> {
    // The variable of a `where` is only ever seen bound. The one that `TypeVar(name)` makes must be new each time.
    let is_pure =
        builtin.effect <= Effect::Pure || builtin.name == "svec" || (builtin.name == "_typevar" && !site.is_in_core);
    if !is_pure || arguments.rest.is_some() {
        return None;
    }
    let values = constants(arguments.fixed)?;
    match rt.ignoring_exceptions(|rt| (builtin.run)(rt, &values)) {
        Some(value) if is_shareable(value) => Transfer::constant(value),
        None if builtin.is_intrinsic() || matches!(builtin.name, "apply_type" | "fieldtype") => {
            Transfer::partial(Lattice::Bottom)
        }
        _ => None,
    }
}
