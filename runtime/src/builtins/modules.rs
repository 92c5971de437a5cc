//! The builtins that read and assign globals, and look into modules.
//! Asking about a name does not resolve it, so the module may still define it later.

use crate::objects::{Binding, BindingFlags, Module, Symbol};
use crate::{Gc, Outcome, Value, builtins};

fn is_listed(binding: Gc<Binding>, all: bool, imported: bool) -> bool {
    let is_own = binding.is(BindingFlags::OWNED);
    binding.is(BindingFlags::EXPORTED | BindingFlags::PUBLIC)
        || (all && is_own)
        || (imported && binding.is(BindingFlags::IMPORTED))
}

builtins! {
    pub static MODULES;

    Any fn getglobal(rt, module: Gc<Module>, name: Gc<Symbol>; _order) -> Outcome { rt.global(module, name) }

    Any "setglobal!" fn setglobal(rt, module: Gc<Module>, name: Gc<Symbol>, value: Value; _order) -> Outcome {
        let binding = rt.binding(module, name);
        rt.assign(binding, value, false).map(|()| value)
    }

    Any fn _module(rt, name: Gc<Symbol>, standard_imports: bool) -> Gc<Module> {
        let module = rt.new_module(name, Some(rt.known.main));
        rt.define_constant(module, name, module.into());
        rt.export(module, name);
        rt.add_using(module, rt.known.core);
        if standard_imports {
            rt.add_using(module, rt.known.base);
        }
        module
    }

    Pure fn _module_name(_rt, module: Gc<Module>) -> Gc<Symbol> { module.name }

    Reads fn _module_parent(_rt, module: Gc<Module>) -> Gc<Module> { module.parent.get().unwrap_or(module) }

    Reads fn _module_names(_rt, module: Gc<Module>, all: bool, imported: bool) -> Vec<Value> {
        let listed = module.all_bindings().filter(|&binding| is_listed(binding, all, imported));
        listed.map(|binding| binding.name.into()).collect()
    }

    Reads fn _module_usings(_rt, module: Gc<Module>) -> Vec<Value> { module.usings.get().items().to_vec() }

    Reads fn _is_const(rt, module: Gc<Module>, name: Gc<Symbol>) -> bool {
        rt.peek(module, name).is_some_and(|binding| binding.is(BindingFlags::CONSTANT))
    }

    Reads fn _is_exported(_rt, module: Gc<Module>, name: Gc<Symbol>) -> bool {
        module.find_binding(name).is_some_and(|binding| binding.is(BindingFlags::EXPORTED))
    }

    Reads fn _binding_owner(rt, module: Gc<Module>, name: Gc<Symbol>) -> Option<Gc<Module>> {
        rt.peek(module, name).map(|binding| binding.module)
    }

    Reads fn _binding_type(rt, module: Gc<Module>, name: Gc<Symbol>) -> Value {
        rt.peek(module, name).and_then(|binding| binding.declared_type.get().get()).unwrap_or(rt.any())
    }
}
