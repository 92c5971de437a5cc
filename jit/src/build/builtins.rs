//! Calls of builtins. The common ones become operations of the IR; any other is called with its arguments in a buffer.
//! The effect that a builtin declares tells the passes what that call may change or keep.

use super::{Builder, Val};
use crate::ir::{Convention, Handling, Helper, Id, Kind, Op, Region, Writes};
use crate::support;
use julienne_runtime::objects::Tag;
use julienne_runtime::types::Storage;
use julienne_runtime::{Builtin, Effect, Value};

impl Builder<'_> {
    /// Calls a buffered helper that returns a value or throws.
    pub(super) fn call_buffered(&mut self, helper: Helper, first: Id, arguments: &[Val]) -> Val {
        debug_assert!(helper.convention == Convention::Buffered);
        let mut inputs = vec![first];
        arguments.iter().for_each(|argument| inputs.extend(self.words(argument)));
        if helper.handling == Handling::Makes {
            inputs.push(self.f.truth(false));
        }
        self.opaque_calls += u32::from(helper.writes == Writes::Everything && helper.handling == Handling::Keeps);
        let words = self.call_helper(helper, &inputs, &[Kind::I64; 2]);
        self.check_not_thrown(words[0]);
        Val::Dynamic { ty: words[0], bits: words[1] }
    }

    fn builtin_named(&self, name: &str) -> &'static Builtin {
        self.rt.builtins.iter().find(|builtin| builtin.name == name).expect("the runtime declares it")
    }

    pub(super) fn call_named_builtin(&mut self, name: &str, arguments: &[Val]) -> Val {
        self.call_builtin(self.builtin_named(name), arguments)
    }

    /// Calls a builtin with arguments that make it throw.
    pub(super) fn fail_with_builtin(&mut self, name: &str, arguments: &[Val]) {
        let builtin = self.builtin_named(name);
        let mut inputs = vec![self.f.word(std::ptr::from_ref(builtin) as i64)];
        arguments.iter().for_each(|argument| inputs.extend(self.words(argument)));
        let helper = Helper {
            name: builtin.name,
            writes: Writes::Nothing,
            handling: Handling::Borrows,
            ..support::call_builtin()
        };
        self.raise(helper, &inputs);
    }

    fn call_builtin(&mut self, builtin: &'static Builtin, arguments: &[Val]) -> Val {
        let result = (builtin.result)(self.rt);
        let general = Helper { name: builtin.name, ..support::call_builtin() };
        let helper = match (builtin.name, builtin.effect) {
            // These change nothing, but their results hold their arguments or parts of them.
            (
                "getfield" | "tuple" | "_new" | "arrayref" | "apply_type" | "_tuple_slice" | "typeassert" | "throw",
                _,
            ) => Helper { writes: Writes::Nothing, ..general },
            ("_grow_begin" | "_reserve", _) => match arguments.first().and_then(|vector| self.known_array(vector)) {
                Some(array) => self.resizing_helper(array, general),
                None => general,
            },
            ("_fill_elements" | "_fill_uniform", _) => {
                Helper { writes: Writes::Region(Region::Elements), handling: Handling::Borrows, ..general }
            }
            (_, Effect::Any) => general,
            (_, Effect::Writes | Effect::System) => Helper { handling: Handling::Borrows, ..general },
            _ if result == self.rt.types.string.into() => {
                Helper { name: builtin.name, ..support::call_making_builtin() }
            }
            _ => Helper { writes: Writes::Nothing, handling: Handling::Borrows, ..general },
        };
        let address = self.f.word(std::ptr::from_ref(builtin) as i64);
        let returned = self.call_buffered(helper, address, arguments);
        self.narrow_to_type(&returned, result)
    }

    pub(super) fn builtin_value(&mut self, name: &str, arguments: &[Val]) -> Val {
        self.builtin(self.builtin_named(name), arguments, true)
    }

    /// Applies a builtin. Without `is_checked`, indices into an array are taken on trust.
    pub(super) fn builtin(&mut self, builtin: &'static Builtin, arguments: &[Val], is_checked: bool) -> Val {
        let constants: Option<Vec<Value>> = arguments.iter().map(Val::constant).collect();
        if let Some(constants) = constants.filter(|_| builtin.effect <= Effect::Pure)
            && let Some(result) = self.rt.ignoring_exceptions(|rt| (builtin.run)(rt, &constants))
        {
            return Val::Const(result);
        }
        let expanded = match builtin.effect {
            Effect::Intrinsic => self.intrinsic(builtin.name, arguments),
            _ => {
                self.on_objects(builtin.name, arguments).or_else(|| self.on_arrays(builtin.name, arguments, is_checked))
            }
        };
        if let Some(result) = expanded {
            return result;
        }
        // A builtin that cannot take a union whole can often take each of its members.
        let union =
            arguments.iter().position(|argument| matches!(argument, Val::Union(union) if union.members.len() <= 3));
        let is_worth_it =
            builtin.is_intrinsic() || builtin.name.contains("array") || matches!(builtin.name, "nfields" | "sizeof");
        match union.filter(|_| is_worth_it && !self.is_cold()) {
            Some(at) => self.for_each_member(&arguments[at], |builder, member| {
                let mut arguments = arguments.to_vec();
                arguments[at] = member.clone();
                builder.builtin(builtin, &arguments, is_checked)
            }),
            None => self.call_builtin(builtin, arguments),
        }
    }

    fn on_objects(&mut self, name: &str, arguments: &[Val]) -> Option<Val> {
        let as_type =
            |val: &Val| val.constant().filter(|ty| ty.is_type() && !julienne_runtime::types::has_free_variables(*ty));
        match (name, arguments) {
            ("===", [a, b]) => {
                let truth = self.egal(a, b);
                Some(self.boolean(truth))
            }
            ("isa", [val, ty]) => {
                let truth = self.test_type(val, as_type(ty)?);
                Some(self.boolean(truth))
            }
            ("typeassert", [val, ty]) => Some(self.checked(val, as_type(ty)?, name, arguments)),
            ("typeof", [val]) => Some(self.type_of(val)),
            ("_objectid", [val]) => self.object_id(val),
            ("Typeof", [val]) => self.dispatch_type(val).map(|ty| Val::Const(ty.into())),
            ("nfields", [val]) => Some(Val::Const(self.rt.int(self.tuple_length(val)? as i64))),
            ("ifelse", [condition, a, b]) => {
                let truth = self.condition(condition, |builder| builder.fail_with_builtin(name, arguments));
                Some(self.choose(truth, a, b))
            }
            ("getfield", [val, key]) => self.get_field(val, key),
            ("getfield", [val, key, option]) if option.concrete()?.tag == Tag::Bool => self.get_field(val, key),
            ("setfield!", _) => self.set_field(arguments),
            ("isdefined", [val, key]) => self.is_field_defined(val, key),
            ("tuple", _) => Some(self.tuple(arguments.to_vec())),
            ("_new", [ty, fields @ ..]) => self.new_instance(ty, fields),
            ("_new_from_tuple", [ty, tuple]) => {
                let fields = self.tuple_elements(tuple)?;
                self.new_instance(ty, &fields)
            }
            ("_tuple_slice", [tuple, first, last]) => {
                let bound = |val: &Val| usize::try_from(val.constant()?.as_int()?).ok();
                let range = bound(first)?.checked_sub(1)?..bound(last)?;
                let elements = self.tuple_elements(tuple)?;
                Some(self.tuple(elements.get(range)?.to_vec()))
            }
            ("getglobal", [module, name]) => {
                let binding = self.rt.binding(module.constant()?.cast()?, name.constant()?.as_symbol()?);
                Some(self.load_global(binding))
            }
            ("_keep_alive", _) => {
                arguments.iter().for_each(|argument| self.keep_alive(argument));
                Some(self.nothing())
            }
            ("_simd_loop", []) => Some(self.nothing()),
            _ => None,
        }
    }

    fn on_arrays(&mut self, name: &str, arguments: &[Val], is_checked: bool) -> Option<Val> {
        match (name, arguments) {
            ("_array_new", [ty, sizes @ ..]) => self.array_new(ty, sizes),
            ("_array_move", _) => self.array_move(arguments),
            ("_bytes_copy", _) => self.bytes_copy(arguments),
            ("sizeof", [val]) => self.size_in_bytes(val),
            ("_string_byte", _) => self.string_byte(arguments),
            ("_string_pointer", [text]) => self.string_pointer(text),
            ("pointerref", [_, position, _]) => {
                let (place, element) = self.pointee(name, arguments, position)?;
                Some(self.load_value(place, Storage::Inline, element, false))
            }
            ("pointerset", [pointer, val, position, _]) => {
                let ((place, element), mut pieces) = (self.pointee(name, arguments, position)?, Vec::new());
                let val = self.checked(val, element, name, arguments);
                self.prepare(&val, Storage::Inline, element, 0, &mut pieces);
                self.write(place, &pieces);
                Some(pointer.clone())
            }
            (_, [array, rest @ ..]) => match (name, self.known_array(array)?, rest) {
                ("arrayref", array, _) => self.array_get(array, rest, is_checked),
                ("arrayset", array, _) => self.array_set(array, arguments, is_checked),
                ("arraylen", array, []) => {
                    let length = self.length(array);
                    Some(self.integer(length))
                }
                ("arraysize", array, [dimension]) => self.array_size(array, dimension),
                ("_array_copy", array, []) => self.array_copy(array),
                ("_array_isassigned", array, [index]) => self.is_assigned(array, index),
                ("_array_owner", array, []) => Some(self.array_owner(array)),
                ("_array_pointer", array, []) => self.array_pointer(array),
                ("_grow_end", array, [count]) => self.grow_end(array, count),
                ("_delete_end", array, [_]) => self.delete_end(array, arguments),
                ("_delete_begin", array, [_]) => self.delete_begin(array, arguments),
                _ => None,
            },
            _ => None,
        }
    }

    fn tuple_elements(&mut self, tuple: &Val) -> Option<Vec<Val>> {
        let count = self
            .tuple_length(tuple)
            .filter(|&count| count <= 64 && tuple.concrete().is_none_or(|ty| ty.tag == Tag::Tuple))?;
        Some((0..count).map(|index| self.field(tuple, index)).collect())
    }

    /// `_merge_named` and `_without_named`, whose result has the fields of the arguments that its type names.
    pub(super) fn rearrange_named(&mut self, sources: &[Val], result: Value) -> Option<Val> {
        let ty = result.as_concrete().filter(|&ty| ty.tag == Tag::NamedTuple && self.rt.layout(ty).is_some())?;
        let mut fields = Vec::new();
        for name in self.rt.elements(ty.parameters()[0]) {
            let find = |source: &Val| {
                Some((source.clone(), julienne_runtime::fields::field_index(source.concrete()?, name.as_symbol()?)?))
            };
            sources.iter().all(|source| source.concrete().is_some()).then_some(())?;
            let (source, index) = sources.iter().rev().find_map(find)?;
            fields.push(self.field(&source, index));
        }
        self.instance(ty, fields)
    }

    fn keep_alive(&mut self, val: &Val) {
        match val {
            Val::Object(_, id) | Val::Dynamic { bits: id, .. } => _ = self.emit(Op::KeepAlive, Kind::Nothing, &[*id]),
            Val::Struct(aggregate) => aggregate.fields.iter().for_each(|field| self.keep_alive(field)),
            Val::Union(union) => union.members.iter().for_each(|member| self.keep_alive(member)),
            Val::Const(value) => self.held.keep_value(*value),
            Val::Undefined | Val::Scalar(..) => {}
        }
    }
}
