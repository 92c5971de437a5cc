//! Builds a runtime from nothing: the types that Rust defines, the first modules, and a function for each builtin.
//! The library is evaluated on top of this, and the result becomes the image.

mod natives;

use crate::builtins::Builtin;
use crate::heap::Heap;
use crate::objects::{DataType, Module, Nature, Tag, TypeVar};
use crate::runtime::{Hooks, KnownObjects, KnownTypes, Runtime};
use crate::types::TypeDefinition;
use crate::value::{Gc, Value};
use natives::{Natives, blank};

impl Runtime {
    /// A runtime around a heap that already holds the known objects. Its tables of types and symbols are empty.
    pub fn empty(
        hooks: Hooks,
        builtins: &[&'static [Builtin]],
        heap: Heap,
        types: KnownTypes,
        known: KnownObjects,
    ) -> Box<Runtime> {
        Box::new(Runtime {
            heap,
            world: 1,
            latest_world: 1,
            activation: std::ptr::null(),
            register_top: std::ptr::null_mut(),
            register_end: std::ptr::null_mut(),
            arena: Default::default(),
            types,
            known,
            interned_types: Default::default(),
            symbols: Default::default(),
            incomplete_types: Vec::new(),
            counter: 0,
            constants_changed: 0,
            exceptions: Vec::new(),
            abort: None,
            coroutine: Default::default(),
            recent_calls: Default::default(),
            roots: Vec::new(),
            worlds: Default::default(),
            type_steps: 0,
            layouts_refused: 0,
            builtins: builtins.iter().flat_map(|table| table.iter()).collect(),
            hooks,
            sandboxed: false,
            check_bounds: false,
            dumps_bytecode: false,
            root_stack: None,
            has_used_streams: false,
            nanoseconds_compiling: 0,
            extensions: Vec::new(),
        })
    }

    /// A runtime with the modules `Core`, `Base` and `Main`, and no methods.
    pub fn new(hooks: Hooks, builtins: &[&'static [Builtin]]) -> Box<Runtime> {
        let mut heap = Heap::default();
        let (natives, types) = Natives::allocate(&mut heap);
        let empty_vector = blank(&mut heap, types.simple_vector);
        // Stands for each module until there are types to build one from. It is never read.
        let core = blank(&mut heap, types.module);
        let known = KnownObjects { core, base: core, main: core, empty_vector, builtin_functions: empty_vector };
        let mut runtime = Runtime::empty(hooks, builtins, heap, types, known);

        natives.fill(&mut runtime);
        let mut builder = Builder { rt: &mut runtime, declared: natives.types().collect() };
        builder.kinds_and_tuples();
        builder.numbers();
        builder.containers();
        natives.set_field_types(builder.rt);
        builder.modules();
        builder.functions();
        runtime
    }
}

struct Builder<'r> {
    rt: &'r mut Runtime,
    /// The types that get their names in `Core`.
    declared: Vec<Gc<DataType>>,
}

impl Builder<'_> {
    fn variable(&mut self, name: &str, upper: Gc<DataType>) -> Gc<TypeVar> {
        let name = self.rt.symbol(name);
        self.rt.type_var(name, self.rt.bottom(), upper.into())
    }

    fn definition(&mut self, name: &str, nature: Nature, tag: Tag) -> TypeDefinition<'static> {
        TypeDefinition { tag, ..TypeDefinition::new(None, self.rt.symbol(name), nature) }
    }

    fn declare(&mut self, definition: TypeDefinition, supertype: Gc<DataType>) -> Gc<DataType> {
        let body = self.rt.declare_type(&definition);
        self.rt.set_supertype(body, supertype);
        if definition.nature != Nature::Abstract {
            self.rt.set_field_types(body, &[]);
        }
        self.declared.push(body);
        body
    }

    fn abstract_type(&mut self, name: &str, parameters: &[Gc<TypeVar>], supertype: Gc<DataType>) -> Gc<DataType> {
        let definition = TypeDefinition { parameters, ..self.definition(name, Nature::Abstract, Tag::Other) };
        self.declare(definition, supertype)
    }

    fn primitive(&mut self, name: &str, primitive_size: u32, tag: Tag, supertype: Gc<DataType>) -> Gc<DataType> {
        let definition = TypeDefinition { primitive_size, ..self.definition(name, Nature::Primitive, tag) };
        self.declare(definition, supertype)
    }

    /// A concrete instantiation, with its layout.
    fn instantiate(&mut self, body: Gc<DataType>, parameters: &[Value]) -> Gc<DataType> {
        let ty = self.rt.data_type(body.name, parameters);
        self.rt.layout(ty);
        ty
    }

    fn kinds_and_tuples(&mut self) {
        let any = self.rt.types.any;
        let parameters = &[self.variable("T", any)];
        let definition = TypeDefinition { parameters, ..self.definition("Type", Nature::Abstract, Tag::Type) };
        let type_type = self.declare(definition, any);
        self.rt.types.type_type = type_type;
        for kind in [self.rt.types.data_type, self.rt.types.union, self.rt.types.union_all] {
            kind.supertype.set(Some(type_type));
        }
        let only_bottom = self.rt.singleton_type(self.rt.bottom());
        self.rt.types.bottom.supertype.set(Some(only_bottom));

        let definition = self.definition("Tuple", Nature::Immutable, Tag::Tuple);
        let empty_tuple = self.rt.declare_type(&definition);
        let anything = self.rt.vararg(Some(any.into()), None);
        let tuple = self.rt.data_type(empty_tuple.name, &[anything]);
        tuple.name.wrapper.set(Value::from(tuple).into());
        (self.rt.types.tuple, self.rt.types.empty_tuple) = (tuple, empty_tuple);
        self.rt.layout(empty_tuple);
        self.declared.push(tuple);

        let parameters = &[self.variable("names", any), self.variable("T", tuple)];
        let definition = self.definition("NamedTuple", Nature::Immutable, Tag::NamedTuple);
        self.rt.types.named_tuple = self.declare(TypeDefinition { parameters, ..definition }, any);

        self.rt.types.function = self.abstract_type("Function", &[], any);
        self.rt.types.builtin = self.abstract_type("Builtin", &[], self.rt.types.function);
        self.abstract_type("Exception", &[], any);
        let text = self.abstract_type("AbstractString", &[], any);
        self.rt.types.string.supertype.set(Some(text));
    }

    fn numbers(&mut self) {
        let any = self.rt.types.any;
        let number = self.abstract_type("Number", &[], any);
        let real = self.abstract_type("Real", &[], number);
        let float = self.abstract_type("AbstractFloat", &[], real);
        let integer = self.abstract_type("Integer", &[], real);
        let signed = self.abstract_type("Signed", &[], integer);
        let unsigned = self.abstract_type("Unsigned", &[], integer);
        let character = self.abstract_type("AbstractChar", &[], any);
        self.rt.types.int.supertype.set(Some(signed));
        self.rt.types = KnownTypes {
            bool: self.primitive("Bool", 1, Tag::Bool, integer),
            char: self.primitive("Char", 4, Tag::Other, character),
            int8: self.primitive("Int8", 1, Tag::Other, signed),
            int16: self.primitive("Int16", 2, Tag::Other, signed),
            int32: self.primitive("Int32", 4, Tag::Other, signed),
            int128: self.primitive("Int128", 16, Tag::Other, signed),
            uint8: self.primitive("UInt8", 1, Tag::Other, unsigned),
            uint16: self.primitive("UInt16", 2, Tag::Other, unsigned),
            uint32: self.primitive("UInt32", 4, Tag::Other, unsigned),
            uint: self.primitive("UInt64", 8, Tag::Other, unsigned),
            uint128: self.primitive("UInt128", 16, Tag::Other, unsigned),
            float16: self.primitive("Float16", 2, Tag::Other, float),
            float32: self.primitive("Float32", 4, Tag::Other, float),
            float64: self.primitive("Float64", 8, Tag::Float64, float),
            ..self.rt.types
        };
    }

    fn containers(&mut self) {
        let KnownTypes { any, nothing, uint8, binding, .. } = self.rt.types;
        let target = self.variable("T", any);
        let reference = self.abstract_type("Ref", &[target], any);
        let parameters = &[self.variable("T", any)];
        let supertype = self.rt.data_type(reference.name, &[parameters[0].into()]);
        let definition = self.definition("Ptr", Nature::Primitive, Tag::Other);
        let pointer = self.declare(TypeDefinition { parameters, primitive_size: 8, ..definition }, supertype);

        let mut array = any;
        for (name, nature, tag) in [
            ("AbstractArray", Nature::Abstract, Tag::Other),
            ("DenseArray", Nature::Abstract, Tag::Other),
            ("Array", Nature::Mutable, Tag::Array),
        ] {
            let parameters = [self.variable("T", any), self.variable("N", any)];
            let supertype =
                if array == any { any } else { self.rt.data_type(array.name, &parameters.map(Value::from)) };
            let definition = TypeDefinition { parameters: &parameters, ..self.definition(name, nature, tag) };
            array = self.declare(definition, supertype);
        }
        let one = self.rt.int(1);
        self.rt.types = KnownTypes {
            pointer,
            array,
            void_pointer: self.instantiate(pointer, &[nothing.into()]),
            byte_pointer: self.instantiate(pointer, &[uint8.into()]),
            vector_any: self.instantiate(array, &[any.into(), one]),
            vector_bytes: self.instantiate(array, &[uint8.into(), one]),
            vector_bindings: self.instantiate(array, &[binding.into(), one]),
            ..self.rt.types
        };
    }

    fn bind(&mut self, module: Gc<Module>, name: &str, value: impl Into<Value>) {
        let name = self.rt.symbol(name);
        self.rt.define_constant(module, name, value.into());
    }

    fn module(&mut self, name: &str, parent: Option<Gc<Module>>) -> Gc<Module> {
        let symbol = self.rt.symbol(name);
        let module = self.rt.new_module(symbol, parent);
        self.bind(module, name, module);
        module
    }

    fn modules(&mut self) {
        let core = self.module("Core", None);
        self.rt.known.core = core;
        let main = self.module("Main", None);
        let base = self.module("Base", Some(main));
        (self.rt.known.main, self.rt.known.base) = (main, base);
        for ty in std::mem::take(&mut self.declared) {
            ty.name.module.set(Some(core));
            self.bind(core, &ty.name.name.text(), ty.wrapper());
        }
        self.bind(core, "Int", self.rt.types.int);
        self.bind(core, "UInt", self.rt.types.uint);
        self.bind(core, "nothing", self.rt.nothing());
        let vararg = self.rt.vararg(None, None);
        self.bind(core, "Vararg", vararg);
        self.bind(core, "Main", main);
        self.bind(core, "Base", base);
        self.bind(main, "Core", core);
        self.bind(main, "Base", base);
        self.rt.add_using(base, core);
        self.rt.add_using(main, core);
    }

    fn functions(&mut self) {
        let core = self.rt.known.core;
        let intrinsics = self.module("Intrinsics", Some(core));
        self.bind(core, "Intrinsics", intrinsics);
        let name = self.rt.symbol("kwcall");
        let kwcall = self.rt.new_function(core, name);
        self.rt.types.kwcall = kwcall.ty();
        self.bind(core, "kwcall", kwcall);

        let mut functions = Vec::new();
        for (index, builtin) in self.rt.builtins.clone().into_iter().enumerate() {
            let name = self.rt.symbol(builtin.name);
            let function = self.rt.new_singleton_function(core, name, self.rt.types.builtin);
            function.ty().name.builtin.set(index as u16 + 1);
            self.bind(core, builtin.name, function);
            if builtin.is_intrinsic() || matches!(builtin.name, "pointerref" | "pointerset") {
                self.bind(intrinsics, builtin.name, function);
                self.rt.export(intrinsics, name);
            }
            functions.push(function);
        }
        self.rt.known.builtin_functions = self.rt.simple_vector(&functions);
    }
}
