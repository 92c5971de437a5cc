//! `using` and `import`. A path starts at a package, which `Base.require` loads,
//! or with dots at the current module or one around it.

use super::Evaluator;
use julienne_compiler::syntax::Node;
use julienne_runtime::objects::{Module, Symbol};
use julienne_runtime::{Gc, Outcome, Thrown};

/// A name in a module.
type Target = (Gc<Module>, Gc<Symbol>);

impl<'a> Evaluator<'a, '_> {
    /// `form` is `using` or `import`.
    pub(super) fn import(&mut self, form: &str, items: &[Node<'a>]) -> Outcome<()> {
        if let [only] = items
            && let Some([path, names @ ..]) = only.args_of(":")
        {
            let target = self.follow(form, *path, None)?;
            let source = self.module_at(form, target)?;
            return names.iter().try_for_each(|&name| self.import_name(form, name, Some(source)));
        }
        for &item in items {
            if form == "using" {
                let target = self.follow(form, item, None)?;
                let used = self.module_at(form, target)?;
                self.rt.add_using(self.module, used);
            } else {
                self.import_name(form, item, None)?;
            }
        }
        Ok(())
    }

    fn import_name(&mut self, form: &str, item: Node<'a>, from: Option<Gc<Module>>) -> Outcome<()> {
        let (path, alias) = match item.args_of("as") {
            Some(&[path, Node::Symbol(alias)]) => (path, Some(alias)),
            _ => (item, None),
        };
        let (source, name) = self.follow(form, path, from)?;
        let alias = alias.map_or(name, |alias| self.rt.symbol(alias));
        let (old, new) = (name.text(), alias.text());
        if old.starts_with('@') && !new.starts_with('@') {
            return Err(self.rt.error(format!("cannot rename macro \"{old}\" to non-macro \"{new}\" in \"{form}\"")));
        } else if new.starts_with('@') && !old.starts_with('@') {
            return Err(self.rt.error(format!("cannot rename non-macro \"{old}\" to macro \"{new}\" in \"{form}\"")));
        }
        let module = self.module;
        self.rt.in_latest_world(|rt| rt.import(module, alias, source, name, form == "import"))
    }

    fn malformed(&mut self, form: &str) -> Thrown {
        self.syntax_error(&format!("malformed \"{form}\" statement"))
    }

    /// The last name of a path, and the module in which it is to be found. A package is found in itself.
    fn follow(&mut self, form: &str, path: Node<'a>, from: Option<Gc<Module>>) -> Outcome<Target> {
        let names =
            path.args_of(".").and_then(|parts| parts.iter().map(|part| part.as_symbol()).collect::<Option<Vec<_>>>());
        let names = names.ok_or_else(|| self.malformed(form))?;
        let dots = names.iter().take_while(|name| **name == ".").count();
        let [first, rest @ ..] = &names[dots..] else { return Err(self.rt.error("invalid module path")) };
        let start = match from {
            Some(module) => module,
            None if dots == 0 => self.package(first)?,
            None => (1..dots).fold(self.module, |module, _| module.parent.get().unwrap_or(module)),
        };
        let mut target = (start, self.rt.symbol(first));
        for name in rest {
            target = (self.module_at(form, target)?, self.rt.symbol(name));
        }
        Ok(target)
    }

    fn module_at(&mut self, form: &str, (module, name): Target) -> Outcome<Gc<Module>> {
        let found = self.rt.global(module, name)?.cast();
        found.ok_or_else(|| self.rt.error(format!("invalid {form} path: \"{}\" does not name a module", name.text())))
    }

    fn package(&mut self, name: &str) -> Outcome<Gc<Module>> {
        match name {
            "Core" => Ok(self.rt.known.core),
            "Base" => Ok(self.rt.known.base),
            "Main" => Ok(self.rt.known.main),
            _ => {
                let arguments = [self.module.into(), self.rt.symbol(name).into()];
                let found = self.rt.in_latest_world(|rt| rt.call_base("require", &arguments))?.cast();
                found.ok_or_else(|| self.rt.error(format!("failed to load module {name}")))
            }
        }
    }
}
