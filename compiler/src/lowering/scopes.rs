//! The third pass: decides for every name whether it is a local or a global, and which local.
//! Forms whose meaning depends on that (definitions, `const`, declared types) are rewritten here.

use super::terms::*;
use super::{Host, Result, syntax_error};
use crate::syntax::{Literal, ModuleRef, Node};
use rustc_hash::{FxHashMap, FxHashSet};

pub fn resolve<'a>(program: &mut Program<'a>, host: &mut dyn Host<'a>) -> Result<()> {
    // A scope is numbered after its parent, so outer variables are known before inner assignments are judged.
    for scope in 0..program.scopes.len() {
        declare_assigned(program, host, scope)?;
    }
    let types = declared_types(program)?;
    let asserted = shared_typed_variables(program, &types);
    let mut resolver = Resolver { program, types, asserted, method: ROOT, closures: FxHashMap::default() };
    (0..resolver.program.methods.len()).try_for_each(|method| resolver.method(method))
}

/// What an enclosing local scope says about a name. A `global` at top level does not reach into scopes.
fn lookup(program: &Program, scope: ScopeId, name: &str) -> Option<Meaning> {
    program.enclosing(scope).find_map(|scope| {
        scope.names.get(name).copied().filter(|&meaning| scope.kind != ScopeKind::Global || meaning != Meaning::Global)
    })
}

fn declare_assigned<'a>(program: &mut Program<'a>, host: &mut dyn Host<'a>, scope: ScopeId) -> Result<()> {
    if program.scopes[scope].kind == ScopeKind::Global {
        return Ok(());
    }
    let is_soft = program.enclosing(scope).all(|scope| scope.kind != ScopeKind::Hard);
    for (name, position) in std::mem::take(&mut program.scopes[scope].assigned) {
        match lookup(program, scope, name) {
            Some(Meaning::Local(variable)) if program.variables[variable].kind == VariableKind::Static => {
                // Only a function or a `let` makes a local that hides it.
                let mut inner = program.enclosing(scope).take_while(|scope| !scope.names.contains_key(name));
                if inner.all(|scope| scope.kind == ScopeKind::Soft) {
                    return syntax_error(format!("local variable name \"{name}\" conflicts with a static parameter"));
                }
            }
            Some(_) => continue,
            None => {}
        }
        let top = &program.scopes[0];
        let is_declared_global = top.names.contains_key(name);
        if is_soft
            && (is_declared_global || top.assigned.iter().any(|(other, _)| *other == name) || host.has_global(name))
        {
            if program.interactive {
                program.scopes[scope].names.insert(name, Meaning::Global);
                continue;
            }
            host.warn_of_soft_scope(name, position);
        }
        program.declare(scope, name, VariableKind::Local);
    }
    Ok(())
}

fn declared_types<'a>(program: &mut Program<'a>) -> Result<FxHashMap<VariableId, Term<'a>>> {
    let mut types = FxHashMap::default();
    for scope in 0..program.scopes.len() {
        for (name, declared) in std::mem::take(&mut program.scopes[scope].declared_types) {
            if let Some(Meaning::Local(variable)) = lookup(program, scope, name)
                && types.insert(variable, declared).is_some()
            {
                return syntax_error(format!("multiple type declarations for \"{name}\""));
            }
        }
    }
    Ok(types)
}

/// The variables with a plainly spelled type that are reassigned and that a closure uses. They will live in cells,
/// which say nothing of their contents.
fn shared_typed_variables(program: &Program, types: &FxHashMap<VariableId, Term>) -> FxHashSet<VariableId> {
    fn is_plain(declared: &Term) -> bool {
        match declared {
            Term::Call(parts) => {
                matches!(parts[0], Term::Global(ModuleRef::Core, "apply_type")) && parts.iter().all(is_plain)
            }
            _ => matches!(declared, Term::Name(..) | Term::Global(..) | Term::Constant(_)),
        }
    }
    let typed = |term: &Term| match *term {
        Term::Name(scope, name) => match lookup(program, scope, name) {
            Some(Meaning::Local(variable)) => types.get(&variable).is_some_and(is_plain).then_some(variable),
            _ => None,
        },
        _ => None,
    };
    let (mut first_user, mut shared) = (FxHashMap::default(), FxHashSet::default());
    let (mut assigned, mut reassigned) = (FxHashSet::default(), FxHashSet::default());
    for (id, method) in program.methods.iter().enumerate().filter(|_| !types.is_empty()) {
        method.body.walk(&mut |term| match term {
            Term::Assign(place, _) => reassigned.extend(typed(place).filter(|&variable| !assigned.insert(variable))),
            _ => shared.extend(typed(term).filter(|&variable| *first_user.entry(variable).or_insert(id) != id)),
        });
    }
    &shared & &reassigned
}

struct Resolver<'a, 'p> {
    program: &'p mut Program<'a>,
    types: FxHashMap<VariableId, Term<'a>>,
    /// The variables whose declared type is asserted at each read.
    asserted: FxHashSet<VariableId>,
    method: MethodId,
    /// The closure of each local function, by the method that defines it and its variable.
    closures: FxHashMap<(MethodId, VariableId), ClosureId>,
}

impl<'a> Resolver<'a, '_> {
    fn method(&mut self, id: MethodId) -> Result<()> {
        let method = &mut self.program.methods[id];
        let (mut body, mut signature) = (std::mem::take(&mut method.body), std::mem::take(&mut method.signature));
        let mut generator = method.generator.take();
        self.method = method.parent;
        let Signature { setup, typevars, callee, arguments, .. } = &mut signature;
        let outside = setup.iter_mut().chain(typevars).chain(callee).chain(arguments).chain(&mut generator);
        outside.into_iter().try_for_each(|term| self.term(term))?;
        self.method = id;
        self.term(&mut body)?;
        let method = &mut self.program.methods[id];
        (method.body, method.signature, method.generator) = (body, signature, generator);
        Ok(())
    }

    fn local(&self, scope: ScopeId, name: &str) -> Option<VariableId> {
        match lookup(self.program, scope, name) {
            Some(Meaning::Local(variable)) => Some(variable),
            _ => None,
        }
    }

    fn term(&mut self, term: &mut Term<'a>) -> Result<()> {
        if let Term::Assign(place, _) | Term::IsDefined(place) | Term::Define(place, _) | Term::DeclareType(place, _) =
            term
            && let Term::Name(scope, name) = **place
            && let Some(variable) = self.local(scope, name)
        {
            **place = Term::Local(variable);
        }
        let mut result = Ok(());
        term.children_mut(&mut |child| {
            if result.is_ok() {
                result = self.term(child);
            }
        });
        result?;
        *term = match std::mem::take(term) {
            Term::Name(scope, name) => match self.local(scope, name) {
                Some(variable) => self.read(variable)?,
                None => Term::Global(ModuleRef::Current, name),
            },
            Term::Assign(place, value) => self.assignment(*place, *value)?,
            Term::Define(function, methods) => self.definition(*function, methods)?,
            Term::AssignConstant(place, value) => self.constant(*place, *value)?,
            Term::DeclareType(place, declared) => match *place {
                Term::Global(module, name) if self.program.is_top_level(self.method) => {
                    Term::call_core("_declare_global", [Term::Module(module), Term::symbol(name), *declared])
                }
                Term::Global(_, name) => {
                    return syntax_error(format!(
                        "type declarations for global variables must be at top level, not inside a function: \"{name}\""
                    ));
                }
                _ => Term::Nothing,
            },
            Term::RequireLocal(scope, name) if self.local(scope, name).is_none() => {
                return syntax_error("no outer local variable declaration exists for \"for outer\"");
            }
            Term::RequireLocal(..) => Term::Nothing,
            Term::IsLocal(scope, name) => {
                Term::Constant(Node::Literal(Literal::Bool(self.local(scope, name).is_some())))
            }
            Term::Locals(scope) => self.locals(scope),
            other => other,
        };
        Ok(())
    }

    /// The resolved type of a variable, if it has one.
    fn declared_type(&mut self, variable: VariableId) -> Result<Option<Term<'a>>> {
        // The type is taken out while it is resolved, in case it mentions the variable itself.
        let Some(written) = self.types.remove(&variable) else { return Ok(None) };
        let mut declared = written.clone();
        self.term(&mut declared)?;
        self.types.insert(variable, written);
        Ok(Some(declared))
    }

    fn read(&mut self, variable: VariableId) -> Result<Term<'a>> {
        let declared = if self.asserted.contains(&variable) { self.declared_type(variable)? } else { None };
        Ok(declared
            .map_or(Term::Local(variable), |declared| Term::call_core("typeassert", [Term::Local(variable), declared])))
    }

    fn assignment(&mut self, place: Term<'a>, value: Term<'a>) -> Result<Term<'a>> {
        let Term::Local(variable) = place else { return Ok(Term::assign(place, value)) };
        self.program.variables[variable].assignments += 1;
        let Some(declared) = self.declared_type(variable)? else { return Ok(Term::assign(place, value)) };
        let [given, wanted] = [(); 2].map(|()| Term::Local(self.program.new_temporary()));
        let convert = Term::call_global(ModuleRef::Base, "convert", [wanted.clone(), given.clone()]);
        let converted = Term::If(Box::new([
            Term::call_core("isa", [given.clone(), wanted.clone()]),
            given.clone(),
            Term::call_core("typeassert", [convert, wanted.clone()]),
        ]));
        let statements = [Term::assign(given.clone(), value), Term::assign(wanted, declared)];
        Ok(Term::Block(statements.into_iter().chain([Term::assign(place, converted), given]).collect()))
    }

    fn constant(&mut self, place: Term<'a>, value: Term<'a>) -> Result<Term<'a>> {
        match place {
            Term::Global(module, name) if self.program.is_top_level(self.method) => {
                Ok(Term::call_core("_declare_const", [Term::Module(module), Term::symbol(name), value]))
            }
            Term::Global(..) => syntax_error("`global const` declaration not allowed inside function"),
            _ => syntax_error("unsupported `const` declaration on local variable"),
        }
    }

    fn definition(&mut self, function: Term<'a>, methods: Vec<MethodId>) -> Result<Term<'a>> {
        let variable = match function {
            Term::Local(variable) => variable,
            Term::Global(module, name) => {
                let declare = Term::call_core("_declare_function", [Term::Module(module), Term::symbol(name)]);
                let function = Term::Local(self.program.new_temporary());
                let mut statements = vec![Term::assign(function.clone(), declare)];
                for method in methods {
                    self.program.methods[method].signature.callee = Some(Term::call_core("Typeof", [function.clone()]));
                    statements.push(Term::AddMethod(method));
                }
                statements.push(function);
                return Ok(Term::Block(statements));
            }
            _ => return syntax_error("invalid function name"),
        };
        let Variable { name, kind, .. } = self.program.variables[variable];
        if kind == VariableKind::Argument {
            return syntax_error(format!("cannot add method to function argument {name}"));
        }
        // The first definition makes the closure, with the methods of all of them.
        let mut instance = Term::Local(variable);
        let next = self.program.closures.len();
        let closure = *self.closures.entry((self.method, variable)).or_insert(next);
        if closure == next {
            self.program.closures.push(Closure { name, variable: Some(variable), ..Closure::default() });
            instance = self.assignment(instance, Term::Closure(closure))?;
        }
        self.program.closures[closure].methods.extend(&methods);
        Ok(Term::ClosureMethods(Box::new(instance), methods))
    }

    /// The dictionary that `Base.@locals` gives.
    fn locals(&mut self, scope: ScopeId) -> Term<'a> {
        let names = self.program.enclosing(scope).flat_map(|scope| scope.names.keys());
        let mut visible: Vec<_> =
            names.filter(|name| !name.starts_with('#')).filter_map(|name| self.local(scope, name)).collect();
        visible.sort_unstable();
        visible.dedup();
        let dictionary = Term::Local(self.program.new_temporary());
        let parameters = [(ModuleRef::Base, "Dict"), (ModuleRef::Core, "Symbol"), (ModuleRef::Core, "Any")];
        let kind = Term::call_core("apply_type", parameters.map(|(module, name)| Term::Global(module, name)));
        let mut statements = vec![Term::assign(dictionary.clone(), Term::Call(vec![kind]))];
        for variable in visible {
            let entry =
                [dictionary.clone(), Term::Local(variable), Term::symbol(self.program.variables[variable].name)];
            let store = Term::call_global(ModuleRef::Base, "setindex!", entry);
            statements.push(Term::If(Box::new([
                Term::IsDefined(Box::new(Term::Local(variable))),
                store,
                Term::Nothing,
            ])));
        }
        statements.push(dictionary);
        Term::Block(statements)
    }
}
