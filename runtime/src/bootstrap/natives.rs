//! The types whose instances are the structs of `objects`: where their references are, and which fields Julia sees.
//! They describe one another and themselves, so all are allocated before any is filled in.

use crate::heap::Heap;
use crate::objects::*;
use crate::runtime::{KnownTypes, Runtime};
use crate::types::{Field, Layout, Reference, Storage, TypeDefinition};
use crate::value::{Gc, Value};
use std::cell::Cell;
use std::mem::offset_of;

/// A field that Julia code can read.
struct Visible {
    name: &'static str,
    field: Field,
    ty: fn(&KnownTypes) -> Gc<DataType>,
}

struct Description {
    name: &'static str,
    known: fn(&mut KnownTypes) -> &mut Gc<DataType>,
    tag: Tag,
    nature: Nature,
    size: usize,
    references: Vec<Reference>,
    fields: Vec<Visible>,
}

impl Description {
    fn is_kind(&self) -> bool {
        matches!(self.tag, Tag::DataType | Tag::Union | Tag::UnionAll | Tag::Bottom)
    }

    fn has_writable_fields(&self) -> bool {
        matches!(self.tag, Tag::Expr | Tag::Box | Tag::WeakRef | Tag::Coroutine)
    }

    /// How many of the first fields always have a value.
    fn least_initialised(&self) -> usize {
        match self.tag {
            Tag::Vararg | Tag::Box | Tag::Coroutine => 0,
            Tag::DataType => self.fields.len() - 1,
            _ => self.fields.len(),
        }
    }
}

macro_rules! describe {
    ($known:ident $name:literal $tag:ident $nature:ident $layout:ty;
     $($kind:ident($($reference:ident),*))*;
     $($visible:literal = $storage:ident $field:ident: $ty:ident),*) => {
        Description {
            name: $name,
            known: |types| &mut types.$known,
            tag: Tag::$tag,
            nature: Nature::$nature,
            size: size_of::<$layout>(),
            references: vec![$($(Reference::new(offset_of!($layout, $reference), Reference::$kind),)*)*],
            fields: vec![$(Visible {
                name: $visible,
                field: Field { offset: offset_of!($layout, $field) as u32, storage: Storage::$storage },
                ty: |types| types.$ty,
            }),*],
        }
    };
}

fn descriptions() -> Vec<Description> {
    let mut method = describe!(method "Method" Method Mutable Method;
        DYNAMIC(signature, generator) POINTER(name, module, file, code, next, next_in_bucket);
        "name" = Pointer name: symbol, "module" = Pointer module: module, "file" = Pointer file: symbol,
        "line" = Inline line: int, "sig" = Dynamic signature: any, "nargs" = Inline argument_count: int,
        "isva" = Inline is_vararg: bool, "primary_world" = Inline primary_world: uint,
        "deleted_world" = Inline deleted_world: uint);
    let filter = (0..3).map(|index| offset_of!(Method, filter) + index * size_of::<usize>());
    method.references.extend(filter.map(|offset| Reference::new(offset, Reference::POINTER)));
    vec![
        describe!(data_type "DataType" DataType Mutable DataType;
            POINTER(layout, name, supertype, parameters, instance, field_types, singleton_type, specialization);
            "name" = Pointer name: type_name, "super" = Pointer supertype: data_type,
            "parameters" = Pointer parameters: simple_vector, "instance" = Pointer instance: any),
        describe!(any "Any" Any Abstract ();;),
        describe!(union "Union" Union Immutable Union; DYNAMIC(a, b); "a" = Dynamic a: any, "b" = Dynamic b: any),
        describe!(union_all "UnionAll" UnionAll Immutable UnionAll; DYNAMIC(body) POINTER(var);
            "var" = Pointer var: type_var, "body" = Dynamic body: any),
        describe!(bottom "TypeofBottom" Bottom Immutable ();;),
        describe!(nothing "Nothing" Nothing Immutable ();;),
        describe!(int "Int64" Int Primitive i64;;),
        describe!(type_var "TypeVar" TypeVar Mutable TypeVar; DYNAMIC(lower, upper) POINTER(name);
            "name" = Pointer name: symbol, "lb" = Dynamic lower: any, "ub" = Dynamic upper: any),
        describe!(vararg "TypeofVararg" Vararg Immutable Vararg; DYNAMIC(element, length);
            "T" = Dynamic element: any, "N" = Dynamic length: any),
        describe!(type_name "TypeName" TypeName Mutable TypeName;
            DYNAMIC(wrapper, function_name) POINTER(name, module, field_names, const_fields, methods, constructors)
            POINTER(method_index, constructor_index);
            "name" = Pointer name: symbol, "module" = Pointer module: module,
            "names" = Pointer field_names: simple_vector, "wrapper" = Dynamic wrapper: any,
            "function_name" = Dynamic function_name: any),
        describe!(layout "Layout" Layout Mutable Layout;;),
        describe!(simple_vector "SimpleVector" SimpleVector Mutable SimpleVector;;),
        describe!(symbol "Symbol" Symbol Mutable Symbol;;),
        describe!(string "String" String Mutable JuliaString;;),
        describe!(module "Module" Module Mutable Module; POINTER(name, parent, bindings, usings);
            "name" = Pointer name: symbol, "parent" = Pointer parent: module),
        describe!(binding "Binding" Binding Mutable Binding;
            DYNAMIC(value, declared_type) POINTER(module, name, target);),
        method,
        describe!(specialization "Specialization" Specialization Mutable Specialization;
            POINTER(method, signature, statics, code) NATIVE(inferred, compiled);),
        describe!(code "Code" Code Mutable Code; POINTER(module, foreign, owner) NATIVE(linked, executable);),
        describe!(buffer "Buffer" Buffer Mutable Buffer; POINTER(array_type);),
        describe!(captured "Box" Box Mutable Captured; DYNAMIC(contents); "contents" = Dynamic contents: any),
        describe!(weak_ref "WeakRef" WeakRef Mutable WeakRef; WEAK(value); "value" = Dynamic value: any),
        describe!(coroutine "Coroutine" Coroutine Mutable Coroutine; DYNAMIC(task, function) NATIVE(state);
            "task" = Dynamic task: any),
        describe!(handle "Handle" Handle Mutable Handle; NATIVE(contents);),
        describe!(expr "Expr" Expr Mutable Expr; POINTER(head, args);
            "head" = Pointer head: symbol, "args" = Pointer args: vector_any),
        describe!(quote_node "QuoteNode" QuoteNode Immutable QuoteNode; DYNAMIC(value); "value" = Dynamic value: any),
        describe!(line_number_node "LineNumberNode" LineNumberNode Immutable LineNumberNode; DYNAMIC(file);
            "line" = Inline line: int, "file" = Dynamic file: any),
        describe!(global_ref "GlobalRef" GlobalRef Immutable GlobalRef; POINTER(module, name);
            "mod" = Pointer module: module, "name" = Pointer name: symbol),
    ]
}

/// The native types, in the order in which they were allocated.
pub(super) struct Natives(Vec<(Description, Gc<DataType>)>);

/// Replaces the contents of an object that nothing has borrowed.
fn overwrite<T>(object: Gc<T>, contents: T) {
    // SAFETY: every caller passes an object that it allocated with room for a `T`, and holds no reference into.
    unsafe { (object.address() as *mut T).write(contents) }
}

/// A zeroed object, which must be written before it is read.
pub(super) fn blank<T>(heap: &mut Heap, ty: Gc<DataType>) -> Gc<T> {
    // SAFETY: the object has the size of a `T`.
    unsafe { Gc::from_address(heap.allocate(ty, size_of::<T>()).address()) }
}

impl Natives {
    /// Allocates the native types, blank. Every other known type is `DataType` until it has been made.
    pub fn allocate(heap: &mut Heap) -> (Natives, KnownTypes) {
        let first = heap.allocate_raw(0, size_of::<DataType>()).expect("a new heap has room for one object");
        first.header().set(first.address());
        // SAFETY: the object has the size of a `DataType`, and is its own type.
        let data_type = unsafe { Gc::<DataType>::from_address(first.address()) };
        let mut types = KnownTypes::from_fn(|| data_type);
        let mut natives = Vec::new();
        for description in descriptions() {
            let ty = if description.tag == Tag::DataType { data_type } else { blank(heap, data_type) };
            *(description.known)(&mut types) = ty;
            natives.push((description, ty));
        }
        (Natives(natives), types)
    }

    /// Gives each type its name and its layout, with `Any` for a supertype.
    pub fn fill(&self, rt: &mut Runtime) {
        let contents = |rt: &Runtime, description: &Description, name, hash| DataType {
            flags: Cell::new(match description.nature {
                Nature::Abstract => 0,
                _ if description.is_kind() => TypeFlags::CONCRETE | TypeFlags::KIND,
                _ => TypeFlags::CONCRETE,
            }),
            tag: description.tag,
            size: Cell::new(0),
            layout: Cell::new(None),
            name,
            supertype: Cell::new(Some(rt.types.any)),
            parameters: rt.known.empty_vector,
            instance: Cell::new(None),
            field_types: Cell::new(None),
            singleton_type: Cell::new(None),
            specialization: Cell::new(None),
            hash,
        };
        // Symbols and vectors can be made once their types have tags.
        for (description, ty) in &self.0 {
            let name = blank(&mut rt.heap, rt.types.type_name);
            overwrite(*ty, contents(rt, description, name, 0));
        }
        for &(ref description, ty) in &self.0 {
            let field_names: Vec<Value> = description.fields.iter().map(|field| rt.symbol(field.name).into()).collect();
            let is_guarded = description.nature == Nature::Mutable && !description.has_writable_fields();
            let constant_count = if is_guarded { field_names.len() as i64 } else { 0 };
            let const_fields: Vec<Value> = (1..=constant_count).map(|index| rt.int(index)).collect();
            let definition = TypeDefinition {
                tag: description.tag,
                field_names: &field_names,
                const_fields: &const_fields,
                least_initialised: description.least_initialised() as u32,
                primitive_size: if description.nature == Nature::Primitive { description.size as u32 } else { 0 },
                ..TypeDefinition::new(None, rt.symbol(description.name), description.nature)
            };
            let name = ty.name;
            overwrite(name, rt.describe_type(&definition));
            name.wrapper.set(Value::from(ty).into());
            overwrite(ty, contents(rt, description, name, name.hash));
            rt.interned_types.insert(ty);
            if description.nature != Nature::Abstract {
                let fields: Vec<Field> = description.fields.iter().map(|visible| visible.field).collect();
                let alignment = if description.size == 0 { 1 } else { 8 };
                rt.install_layout(ty, description.size, alignment, &fields, &description.references);
            }
        }
    }

    /// Sets the types of the fields, once every known type exists.
    pub fn set_field_types(&self, rt: &mut Runtime) {
        for (description, ty) in self.0.iter().filter(|(description, _)| description.nature != Nature::Abstract) {
            let types: Vec<Value> = description.fields.iter().map(|field| (field.ty)(&rt.types).into()).collect();
            ty.field_types.set(Some(rt.simple_vector(&types)));
        }
    }

    pub fn types(&self) -> impl Iterator<Item = Gc<DataType>> {
        self.0.iter().map(|&(_, ty)| ty)
    }
}
