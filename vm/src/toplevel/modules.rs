//! `module` blocks, and the lists of names that a module offers.
//! The `__init__` functions of nested modules wait until the outermost one is complete.

use super::{Evaluator, wrap_exception};
use julienne_compiler::syntax::{Literal, ModuleRef, Node};
use julienne_runtime::heap::{Attachment, Tracer};
use julienne_runtime::objects::{BindingFlags, Module, Symbol};
use julienne_runtime::{Gc, Outcome, Runtime, Thrown};

#[derive(Default)]
struct Unfinished {
    /// The modules whose bodies are being evaluated.
    open: Vec<Gc<Module>>,
    /// Complete modules that wait for a module around them, each with that module.
    waiting: Vec<(Gc<Module>, Gc<Module>)>,
}

impl Attachment for Unfinished {
    fn trace(&self, tracer: &mut Tracer) {
        self.open.iter().chain(self.waiting.iter().map(|(module, _)| module)).for_each(|&module| tracer.object(module));
    }
}

/// The name of a module that only holds a package while it is loaded. The package is its own parent.
const PACKAGE_HOLDER: &[u8] = b"__toplevel__";

fn new_module(rt: &mut Runtime, parent: Gc<Module>, name: Gc<Symbol>) -> Outcome<Gc<Module>> {
    let binding = rt.binding(parent, name);
    rt.own(binding)?;
    match binding.value.get().get() {
        Some(old) if old.cast::<Module>().is_some() => {
            rt.in_latest_world(|rt| rt.warn(&format!("WARNING: replacing module {}.\n", name.text())))?;
        }
        Some(_) => return Err(rt.error(format!("invalid redefinition of constant {}", name.text()))),
        None => {}
    }
    let module = rt.new_module(name, Some(parent).filter(|parent| parent.name.bytes() != PACKAGE_HOLDER));
    rt.define_constant(parent, name, module.into());
    rt.define_constant(module, name, module.into());
    rt.export(module, name);
    rt.add_using(module, rt.known.core);
    Ok(module)
}

/// Runs the `__init__` of a complete module and of those inside it, unless it is itself inside an open one.
fn initialise(rt: &mut Runtime, module: Gc<Module>) -> Outcome<()> {
    let unfinished = rt.extension::<Unfinished>();
    unfinished.waiting.push((module, module));
    if let Some(parent) = module.parent.get().filter(|parent| unfinished.open.contains(parent)) {
        unfinished.waiting.iter_mut().filter(|entry| entry.1 == module).for_each(|entry| entry.1 = parent);
        return Ok(());
    }
    let name = rt.symbol("__init__");
    loop {
        let waiting = &mut rt.extension::<Unfinished>().waiting;
        let Some(index) = waiting.iter().position(|entry| entry.1 == module) else { return Ok(()) };
        let (ready, _) = waiting.remove(index);
        if let Some(function) = ready.find_binding(name).and_then(|binding| binding.value.get().get()) {
            let result = rt.in_latest_world(|rt| rt.call(&[function]));
            result.map_err(|Thrown| wrap_exception(rt, "InitError", &[ready.name.into()]))?;
        }
    }
}

impl<'a> Evaluator<'a, '_> {
    pub(super) fn module(&mut self, parts: &[Node<'a>]) -> Outcome {
        let &[Node::Literal(Literal::Bool(is_standard)), Node::Symbol(name), body] = parts else {
            return Err(self.syntax_error("malformed module expression"));
        };
        let Some(body) = body.args_of("block") else {
            return Err(self.syntax_error("module expression third argument must be a block"));
        };
        let symbol = self.rt.symbol(name);
        let module = new_module(self.rt, self.module, symbol)?;
        let outer = (std::mem::replace(&mut self.module, module), self.options.position);
        self.rt.extension::<Unfinished>().open.push(module);
        let prepared = if is_standard { self.standard_definitions(name) } else { Ok(()) };
        let result = prepared.and_then(|()| self.statements(body));
        self.rt.extension::<Unfinished>().open.retain(|&open| open != module);
        (self.module, self.options.position) = outer;
        let result = result.and_then(|_| initialise(self.rt, module));
        self.rt.extension::<Unfinished>().waiting.retain(|entry| entry.1 != module);
        result.map(|()| module.into())
    }

    /// Gives the current module `Base`, `eval` and `include`.
    fn standard_definitions(&mut self, module_name: &str) -> Outcome<()> {
        self.rt.add_using(self.module, self.rt.known.base);
        let expr = |head, args: &[Node<'a>]| Node::expr(self.arena, head, args);
        let (module, subject, transform) = (expr("thismodule", &[]), Node::Symbol("x"), Node::Symbol("transform"));
        let typed = expr("::", &[transform, Node::GlobalRef(ModuleRef::Core, "Function")]);
        let definitions = [
            (ModuleRef::Core, "eval", vec![subject], vec![module, subject]),
            (ModuleRef::Base, "include", vec![subject], vec![module, subject]),
            (ModuleRef::Base, "include", vec![typed, subject], vec![transform, module, subject]),
        ];
        let define = |(home, name, parameters, arguments): (_, _, Vec<_>, Vec<_>)| {
            let signature = expr("call", &[vec![Node::Symbol(name)], parameters].concat());
            expr("=", &[signature, expr("call", &[vec![Node::GlobalRef(home, name)], arguments].concat())])
        };
        let definitions = definitions.into_iter().filter(|definition| definition.1 != module_name);
        self.lower_and_run(expr("block", &definitions.map(define).collect::<Vec<_>>())).map(drop)
    }

    /// `form` is `export` or `public`.
    pub(super) fn export(&mut self, form: &str, names: &[Node<'a>]) -> Outcome<()> {
        for name in names {
            let Node::Symbol(name) = name else {
                return Err(self.syntax_error(&format!("malformed \"{form}\" statement")));
            };
            let name = self.rt.symbol(name);
            let binding = self.rt.binding(self.module, name);
            let flag = if form == "export" { BindingFlags::EXPORTED } else { BindingFlags::PUBLIC };
            binding.flags.set(binding.flags.get() | flag);
        }
        Ok(())
    }
}
