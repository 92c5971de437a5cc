//! Modules and their bindings. A name that a module does not own is resolved at its first use, through the modules
//! that it is `using`, and stays resolved.

use crate::objects::{Array, Binding, BindingFlags, Module, Symbol};
use crate::runtime::Runtime;
use crate::value::{Gc, Outcome, Slot, Thrown, Value};
use std::cell::Cell;

fn slots<'a>(table: Gc<Array>) -> &'a [Cell<Option<Gc<Binding>>>] {
    // SAFETY: a module's table is a `Vector{Binding}`, whose elements are pointers, and is never resized.
    unsafe { std::slice::from_raw_parts(table.data.get().cast(), table.length.get()) }
}

/// The slot that holds `name`, or the empty one where it would go.
fn slot_for<'a>(table: Gc<Array>, name: Gc<Symbol>) -> &'a Cell<Option<Gc<Binding>>> {
    let slots = slots(table);
    let mut index = name.hash as usize;
    loop {
        let slot = &slots[index & (slots.len() - 1)];
        if slot.get().is_none_or(|binding| binding.name == name) {
            return slot;
        }
        index = index.wrapping_add(1);
    }
}

impl Module {
    /// The module's own entry for a name, if it has one.
    pub fn find_binding(&self, name: Gc<Symbol>) -> Option<Gc<Binding>> {
        slot_for(self.bindings.get()?, name).get()
    }

    pub fn all_bindings<'a>(&self) -> impl Iterator<Item = Gc<Binding>> + use<'a> {
        self.bindings.get().into_iter().flat_map(|table| slots(table).iter().filter_map(Cell::get))
    }

    pub fn used_modules<'a>(&self) -> impl DoubleEndedIterator<Item = Gc<Module>> + use<'a> {
        self.usings.get().items().iter().filter_map(|module| module.cast())
    }
}

impl Gc<Binding> {
    /// The binding that holds the value, if the name has been resolved.
    #[inline(always)]
    pub fn owner(self) -> Option<Gc<Binding>> {
        if self.is(BindingFlags::OWNED) { Some(self) } else { self.target.get() }
    }

    fn add(self, flags: u8) {
        self.flags.set(self.flags.get() | flags);
    }

    fn qualified(self) -> String {
        format!("{}.{}", self.module.name.text(), self.name.text())
    }
}

impl Runtime {
    /// A module with no names and no `using`s. Without a parent, it is its own.
    pub fn new_module(&mut self, name: Gc<Symbol>, parent: Option<Gc<Module>>) -> Gc<Module> {
        let module = Module {
            name,
            parent: Cell::new(parent),
            bindings: Cell::new(None),
            usings: Cell::new(self.known.empty_vector),
            binding_count: Cell::new(0),
            name_count: Cell::new(0),
            id: self.next_id(),
        };
        let module = self.allocate(self.types.module, module);
        module.parent.set(parent.or(Some(module)));
        module
    }

    /// The module's own entry for a name, made if need be.
    pub fn binding(&mut self, module: Gc<Module>, name: Gc<Symbol>) -> Gc<Binding> {
        if let Some(binding) = module.find_binding(name) {
            return binding;
        }
        let count = module.binding_count.get() + 1;
        let table = match module.bindings.get() {
            Some(table) if count * 4 <= table.length.get() * 3 => table,
            _ => self.grow_bindings(module, (count * 2).next_power_of_two().max(16)),
        };
        let undefined = || Cell::new(Slot::UNDEFINED);
        let (target, flags) = (Cell::new(None), Cell::new(0));
        let binding = Binding { value: undefined(), declared_type: undefined(), module, name, target, flags };
        let binding = self.allocate(self.types.binding, binding);
        slot_for(table, name).set(Some(binding));
        self.heap.write_barrier(table.owner.get().unwrap_or(table.erase()));
        module.binding_count.set(count);
        binding
    }

    fn grow_bindings(&mut self, module: Gc<Module>, size: usize) -> Gc<Array> {
        let table = self.internal_table(self.types.vector_bindings, size);
        module.all_bindings().for_each(|binding| slot_for(table, binding.name).set(Some(binding)));
        module.bindings.set(Some(table));
        self.heap.write_barrier(module);
        table
    }

    /// The binding that holds the value of this one, if any module provides it.
    #[inline]
    pub fn resolve(&mut self, binding: Gc<Binding>) -> Option<Gc<Binding>> {
        binding.owner().or_else(|| {
            let owner = search_usings(binding.module, binding.name, &mut Vec::new())?;
            binding.target.set(Some(owner));
            self.heap.write_barrier(binding);
            Some(owner)
        })
    }

    /// Like [`Runtime::resolve`], but it leaves the module free to define the name later.
    pub fn peek(&self, module: Gc<Module>, name: Gc<Symbol>) -> Option<Gc<Binding>> {
        module.find_binding(name).and_then(Gc::owner).or_else(|| search_usings(module, name, &mut Vec::new()))
    }

    /// Like [`Runtime::peek`]. If the module then gives the name another meaning, that counts as a changed constant.
    pub fn assume_owner(&mut self, binding: Gc<Binding>) -> Option<Gc<Binding>> {
        self.peek(binding.module, binding.name).inspect(|_| binding.add(BindingFlags::ASSUMED))
    }

    /// Call this before an unresolved name gets a meaning other than by [`Runtime::resolve`].
    fn retract_assumption(&mut self, binding: Gc<Binding>) {
        if binding.is(BindingFlags::ASSUMED) && binding.owner().is_none() {
            self.note_changed_constant();
        }
    }

    pub fn find_global(&mut self, module: Gc<Module>, name: Gc<Symbol>) -> Option<Value> {
        let binding = self.binding(module, name);
        self.resolve(binding)?.value.get().get()
    }

    /// The value of a global, or `UndefVarError`.
    pub fn global(&mut self, module: Gc<Module>, name: Gc<Symbol>) -> Outcome {
        self.find_global(module, name).ok_or_else(|| self.undefined_variable(name))
    }

    #[inline]
    pub fn read_binding(&mut self, binding: Gc<Binding>) -> Outcome {
        let value = self.resolve(binding).and_then(|owner| owner.value.get().get());
        value.ok_or_else(|| self.undefined_global(binding))
    }

    /// Throws `UndefVarError`, after a warning if the reason is that two modules export the name.
    #[cold]
    fn undefined_global(&mut self, binding: Gc<Binding>) -> Thrown {
        let exports = |used: &Gc<Module>| {
            used.find_binding(binding.name)
                .is_some_and(|entry| entry.is(BindingFlags::EXPORTED) && entry.owner().is_some())
        };
        let mut exporters = binding.module.used_modules().rev().filter(exports);
        if let (None, Some(first), Some(second)) = (binding.owner(), exporters.next(), exporters.next()) {
            let [first, second, name, module] =
                [first.name, second.name, binding.name, binding.module.name].map(Gc::text);
            let text = format!(
                "WARNING: both {first} and {second} export \"{name}\"; uses of it in module {module} must be qualified\n"
            );
            if let Err(thrown) = self.warn(&text) {
                return thrown;
            }
        }
        self.undefined_variable(binding.name)
    }

    /// Makes the name a global of its own module, unless it already stands for another's.
    pub fn own(&mut self, binding: Gc<Binding>) -> Outcome<()> {
        if let Some(owner) = binding.target.get() {
            let module = binding.module.name.text();
            let message =
                format!("cannot assign a value to imported variable {} from module {module}", owner.qualified());
            return Err(self.error(message));
        }
        self.retract_assumption(binding);
        binding.add(BindingFlags::OWNED);
        Ok(())
    }

    /// Assigns a global. If it has a declared type and `convert` is set, the value is converted, which runs Julia code.
    pub fn assign(&mut self, binding: Gc<Binding>, mut value: Value, convert: bool) -> Outcome<()> {
        self.own(binding)?;
        if let Some(declared) = binding.declared_type.get().get() {
            if convert && !self.isa(value, declared) {
                value = self.call_base("convert", &[declared, value])?;
            }
            if !self.isa(value, declared) {
                let message = format!("cannot assign an incompatible value to the global {}.", binding.qualified());
                return Err(self.error(message));
            }
        }
        if let Some(old) = binding.value.get().get().filter(|_| binding.is(BindingFlags::CONSTANT)) {
            if old.egal(value) {
                return Ok(());
            }
            if old.ty() != value.ty() || old.is_type() || old.cast::<Module>().is_some() {
                return Err(self.error(format!("invalid redefinition of constant {}", binding.qualified())));
            }
            let name = binding.qualified();
            self.warn(&format!(
                "WARNING: redefinition of constant {name}. This may fail, cause incorrect answers, or produce other errors.\n"
            ))?;
            self.note_changed_constant();
        }
        binding.value.set(value.into());
        self.heap.write_barrier(binding);
        Ok(())
    }

    /// Writes to the engine's standard error, if the library is there to do it.
    pub fn warn(&mut self, text: &str) -> Outcome<()> {
        let name = self.symbol("stderr");
        let Some(stream) = self.find_global(self.known.base, name) else { return Ok(()) };
        let text = self.string(text);
        self.call_base("write", &[stream, text]).map(drop)
    }

    /// Retires all that was concluded from the values of constants.
    pub fn note_changed_constant(&mut self) {
        self.latest_world += 1;
        self.constants_changed = self.latest_world;
    }

    /// `const name = value`.
    pub fn declare_constant(&mut self, module: Gc<Module>, name: Gc<Symbol>, value: Value) -> Outcome<()> {
        let binding = self.binding(module, name);
        self.own(binding)?;
        if !binding.is(BindingFlags::CONSTANT) && binding.value.get().get().is_some() {
            return Err(self.error(format!("cannot declare {} constant; it already has a value", binding.qualified())));
        }
        binding.add(BindingFlags::CONSTANT);
        self.assign(binding, value, false)
    }

    /// Binds a constant with no checks, replacing whatever the name meant.
    pub fn define_constant(&mut self, module: Gc<Module>, name: Gc<Symbol>, value: Value) {
        let binding = self.binding(module, name);
        if binding.value.get().get().is_some() || binding.target.take().is_some() {
            self.note_changed_constant();
        }
        self.retract_assumption(binding);
        binding.add(BindingFlags::OWNED | BindingFlags::CONSTANT);
        binding.value.set(value.into());
        self.heap.write_barrier(binding);
    }

    pub fn export(&mut self, module: Gc<Module>, name: Gc<Symbol>) {
        self.binding(module, name).add(BindingFlags::EXPORTED);
    }

    /// Makes the exports of `used` visible in `module`.
    pub fn add_using(&mut self, module: Gc<Module>, used: Gc<Module>) {
        if module != used && module.used_modules().all(|known| known != used) {
            let usings = [module.usings.get().items(), &[used.into()]].concat();
            module.usings.set(self.simple_vector(&usings));
            self.heap.write_barrier(module);
        }
    }

    /// Makes `alias` in `module` stand for `name` in `source`. With `extensible`, methods may be added through it.
    pub fn import(
        &mut self,
        module: Gc<Module>,
        alias: Gc<Symbol>,
        source: Gc<Module>,
        name: Gc<Symbol>,
        extensible: bool,
    ) -> Outcome<()> {
        let (wanted, into) = (self.binding(source, name), module.name.text());
        let Some(owner) = self.resolve(wanted) else {
            return self.warn(&format!("WARNING: could not import {} into {into}\n", wanted.qualified()));
        };
        let binding = self.binding(module, alias);
        match binding.owner() {
            Some(known) if known == owner => {}
            Some(known) if known.is(BindingFlags::CONSTANT) && known.value.get() == owner.value.get() => {}
            Some(known) if known == binding => {
                let name = wanted.qualified();
                return self.warn(&format!(
                    "WARNING: import of {name} into {into} conflicts with an existing identifier; ignored.\n"
                ));
            }
            Some(_) => {
                return self
                    .warn(&format!("WARNING: ignoring conflicting import of {} into {into}\n", wanted.qualified()));
            }
            None => {
                self.retract_assumption(binding);
                binding.target.set(Some(owner));
            }
        }
        binding.add(if extensible { BindingFlags::IMPORTED } else { 0 });
        self.heap.write_barrier(binding);
        Ok(())
    }
}

/// The one binding that the modules used by `module` export under this name. Two that differ cancel out.
fn search_usings(module: Gc<Module>, name: Gc<Symbol>, visiting: &mut Vec<Gc<Module>>) -> Option<Gc<Binding>> {
    visiting.push(module);
    let mut found: Option<Gc<Binding>> = None;
    for used in module.used_modules() {
        let Some(entry) = used.find_binding(name).filter(|entry| entry.is(BindingFlags::EXPORTED)) else { continue };
        let owner = match entry.owner() {
            None if !visiting.contains(&used) => search_usings(used, name, visiting),
            owner => owner,
        };
        match (found, owner) {
            (Some(a), Some(b)) if a != b && !(a.is(BindingFlags::CONSTANT) && a.value.get() == b.value.get()) => {
                return None;
            }
            _ => found = found.or(owner),
        }
    }
    found
}
