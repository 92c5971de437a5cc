//! What lowering asks of the engine: above all, to call a macro.
//! A macro runs in the newest world, and its result is resolved in the module of the method that ran.

use super::Evaluator;
use julienne_compiler::lowering::{self, Error, Host, Position};
use julienne_compiler::syntax::{ModuleRef, Node};
use julienne_runtime::objects::{BindingFlags, Module};
use julienne_runtime::{Gc, Outcome, Thrown};

impl<'a> Evaluator<'a, '_> {
    /// The value of a macro's name, which may be qualified.
    fn denoted(&mut self, module: Gc<Module>, name: Node<'a>) -> Outcome {
        let (module, name) = match (name, name.args_of(".")) {
            (Node::Symbol(name), _) => (module, name),
            (Node::GlobalRef(module, name), _) => (self.module_of(module), name),
            (_, Some(&[outer, Node::Quote(&Node::Symbol(name))])) => {
                let outer = self.denoted(module, outer)?;
                let Some(outer) = outer.cast() else {
                    let name = self.rt.symbol(name).into();
                    return self.rt.call_base("getproperty", &[outer, name]);
                };
                (outer, name)
            }
            _ => {
                let expression = self.value(name)?;
                return super::eval(self.rt, module, expression);
            }
        };
        let name = self.rt.symbol(name);
        self.rt.global(module, name)
    }

    fn run_macro(
        &mut self,
        module: Gc<Module>,
        name: Node<'a>,
        source: Node<'a>,
        arguments: &[Node<'a>],
    ) -> Outcome<(Node<'a>, ModuleRef)> {
        let mut call = vec![self.denoted(module, name)?, self.value(source)?, module.into()];
        call.extend(self.values(arguments)?);
        // The vector keeps the arguments alive while the macro runs.
        let kept = self.rt.vector_any(&call);
        let (result, home) = self.rt.in_latest_world(|rt| {
            let home = rt.dispatch(&call)?.method.module;
            Ok((rt.call(&call)?, home))
        })?;
        std::hint::black_box(kept);
        Ok((self.node(result)?, self.module_ref(home)?))
    }
}

impl<'a> Host<'a> for Evaluator<'a, '_> {
    fn call_macro(
        &mut self,
        module: ModuleRef,
        name: Node<'a>,
        arguments: &[Node<'a>],
    ) -> lowering::Result<(Node<'a>, ModuleRef)> {
        let (line, file) = if let Node::Line(line, file) = arguments[0] { (line, file) } else { (0, None) };
        self.run_macro(self.module_of(module), name, Node::Line(line, file), &arguments[1..]).map_err(|Thrown| {
            if self.wraps_macro_errors {
                self.load_error(Position { file: file.unwrap_or("<macrocall>"), line });
            }
            Error::Host
        })
    }

    fn fresh_number(&mut self) -> u64 {
        self.rt.next_id()
    }

    fn has_global(&mut self, name: &str) -> bool {
        self.module.find_binding(self.rt.symbol(name)).is_some_and(|binding| binding.is(BindingFlags::OWNED))
    }

    fn constant_module(&mut self, module: ModuleRef, name: &str) -> Option<ModuleRef> {
        let name = self.rt.symbol(name);
        let binding =
            self.rt.peek(self.module_of(module), name).filter(|binding| binding.is(BindingFlags::CONSTANT))?;
        self.module_ref(binding.value.get().get()?.cast()?).ok()
    }

    fn warn_of_soft_scope(&mut self, name: &str, Position { file, line }: Position<'a>) {
        let text = format!(
            "┌ Warning: Assignment to `{name}` in soft scope is ambiguous because a global variable by the same name exists: \
             `{name}` will be treated as a new local. Disambiguate by using `local {name}` to suppress this warning or \
             `global {name}` to assign to the existing global variable.\n└ @ {file}:{line}\n"
        );
        self.rt.ignoring_exceptions(|rt| rt.in_latest_world(|rt| rt.warn(&text)));
    }

    fn check_stack(&mut self) -> lowering::Result<()> {
        Evaluator::check_stack(self).map_err(|Thrown| Error::Host)
    }
}
