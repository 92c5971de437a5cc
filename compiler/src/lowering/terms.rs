//! The small language that desugaring produces and the later passes refine: terms, and tables of their
//! scopes, variables, methods and closures.

use super::Position;
use crate::syntax::{ModuleRef, Node};
use rustc_hash::FxHashMap;

pub type ScopeId = usize;
pub type VariableId = usize;
pub type MethodId = usize;
pub type ClosureId = usize;

/// The method that stands for the code being lowered.
pub const ROOT: MethodId = 0;

#[derive(Clone, Debug, Default)]
pub enum Term<'a> {
    #[default]
    Nothing,
    /// The node as a value.
    Constant(Node<'a>),
    Module(ModuleRef),
    Local(VariableId),
    Global(ModuleRef, &'a str),
    Property(Box<Term<'a>>, &'a str),
    Assign(Box<Term<'a>>, Box<Term<'a>>),
    IsDefined(Box<Term<'a>>),
    /// The callee, then the arguments.
    Call(Vec<Term<'a>>),
    Splat(Box<Term<'a>>),
    /// Takes apart the result of `indexed_iterate`.
    Unpack {
        source: Box<Term<'a>>,
        item: Box<Receiver<'a>>,
        state: VariableId,
    },

    Block(Vec<Term<'a>>),
    Line(Position<'a>),
    /// Makes the variables of the scope afresh.
    Scope(ScopeId, Box<Term<'a>>),
    If(Box<[Term<'a>; 3]>),
    While(Box<[Term<'a>; 2]>),
    For(Box<Loop<'a>>),
    /// What `break` leaves.
    Breakable(Box<Term<'a>>),
    Break,
    Continue,
    Return(Box<Term<'a>>),
    /// Leaves every `try`, and only then converts the value, by the term of the receiver, and returns that.
    ReturnConverted {
        source: Box<Term<'a>>,
        item: Box<Receiver<'a>>,
    },
    Label(&'a str),
    Goto(&'a str),
    Catch(Box<Catch<'a>>),
    /// A body, and what runs however the body is left.
    Finally(Box<[Term<'a>; 2]>),

    /// Starts a region with the given `@inbounds` setting, or with `None` ends the innermost.
    SetInbounds(Option<bool>),
    Inbounds(Box<Term<'a>>),
    BoundsCheck,

    /// Adds a method to a global function or to a type.
    AddMethod(MethodId),
    Closure(ClosureId),
    /// Gives an instance of a closure, at the place where some of its methods are written.
    ClosureMethods(Box<Term<'a>>, Vec<MethodId>),

    // Resolving scopes replaces the remaining forms.
    Name(ScopeId, &'a str),
    /// Defines methods of a name, which may turn out to be local or global.
    Define(Box<Term<'a>>, Vec<MethodId>),
    AssignConstant(Box<Term<'a>>, Box<Term<'a>>),
    DeclareType(Box<Term<'a>>, Box<Term<'a>>),
    /// Checks the variable of `for outer`.
    RequireLocal(ScopeId, &'a str),
    IsLocal(ScopeId, &'a str),
    Locals(ScopeId),
}

/// Where an instruction delivers a value: it goes in the temporary `value`, and `assignment` then passes it on.
#[derive(Clone, Debug)]
pub struct Receiver<'a> {
    pub value: VariableId,
    pub assignment: Term<'a>,
}

impl Receiver<'_> {
    /// The variable that gets the value, if nothing more is done with it.
    pub fn variable(&self) -> Option<VariableId> {
        let Term::Assign(place, value) = &self.assignment else { return None };
        match (&**place, &**value) {
            (Term::Local(variable), Term::Local(source)) if *source == self.value => Some(*variable),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Loop<'a> {
    pub iterable: Term<'a>,
    /// The scope of the loop's own variables.
    pub scope: ScopeId,
    pub item: Receiver<'a>,
    pub body: Term<'a>,
}

#[derive(Clone, Debug)]
pub struct Catch<'a> {
    pub body: Term<'a>,
    /// The temporary that receives the exception.
    pub exception: VariableId,
    pub handler: Term<'a>,
    pub otherwise: Option<Term<'a>>,
}

/// Defines a function that visits the direct subterms, by shared or by mutable reference.
macro_rules! child_visitor {
    ($name:ident, $iter:ident, $($mutable:tt)?) => {
        pub fn $name<'t>(&'t $($mutable)? self, visit: &mut dyn FnMut(&'t $($mutable)? Term<'a>)) {
            match self {
                Term::Property(inner, _) | Term::IsDefined(inner) | Term::Splat(inner) | Term::Scope(_, inner)
                | Term::Breakable(inner) | Term::Return(inner) | Term::Inbounds(inner)
                | Term::ClosureMethods(inner, _) | Term::Define(inner, _) => visit(inner),
                Term::Assign(first, second) | Term::AssignConstant(first, second) | Term::DeclareType(first, second) => {
                    visit(first);
                    visit(second);
                }
                Term::Call(terms) | Term::Block(terms) => terms.$iter().for_each(visit),
                Term::If(terms) => terms.$iter().for_each(visit),
                Term::While(terms) | Term::Finally(terms) => terms.$iter().for_each(visit),
                Term::Unpack { source, item, .. } | Term::ReturnConverted { source, item } => {
                    visit(source);
                    visit(& $($mutable)? item.assignment);
                }
                Term::For(each) => {
                    visit(& $($mutable)? each.iterable);
                    visit(& $($mutable)? each.item.assignment);
                    visit(& $($mutable)? each.body);
                }
                Term::Catch(catch) => {
                    visit(& $($mutable)? catch.body);
                    visit(& $($mutable)? catch.handler);
                    catch.otherwise.$iter().for_each(visit);
                }
                _ => {}
            }
        }
    };
}

impl<'a> Term<'a> {
    child_visitor!(children, iter,);
    child_visitor!(children_mut, iter_mut, mut);

    /// Visits this term and all below it, but not the bodies of methods.
    pub fn walk<'t>(&'t self, visit: &mut dyn FnMut(&'t Term<'a>)) {
        visit(self);
        self.children(&mut |child| child.walk(visit));
    }

    pub fn any(&self, test: &dyn Fn(&Term<'a>) -> bool) -> bool {
        let mut found = test(self);
        self.children(&mut |child| found = found || child.any(test));
        found
    }

    pub fn is_splat(&self) -> bool {
        matches!(self, Term::Splat(_))
    }

    pub fn assigns(&self, variable: VariableId) -> bool {
        self.any(&|term| matches!(term, Term::Assign(place, _) if matches!(**place, Term::Local(id) if id == variable)))
    }

    pub fn symbol(name: &'a str) -> Self {
        Term::Constant(Node::Symbol(name))
    }

    pub fn assign(place: Term<'a>, value: Term<'a>) -> Self {
        Term::Assign(Box::new(place), Box::new(value))
    }

    pub fn call_global(module: ModuleRef, name: &'a str, arguments: impl IntoIterator<Item = Term<'a>>) -> Self {
        Term::Call(std::iter::once(Term::Global(module, name)).chain(arguments).collect())
    }

    pub fn call_core(name: &'a str, arguments: impl IntoIterator<Item = Term<'a>>) -> Self {
        Term::call_global(ModuleRef::Core, name, arguments)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ScopeKind {
    Global,
    /// A loop or a `try`.
    Soft,
    Hard,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    Local(VariableId),
    Global,
}

#[derive(Debug)]
pub struct Scope<'a> {
    pub parent: Option<ScopeId>,
    pub kind: ScopeKind,
    /// What the scope declares. Resolving adds the locals that it only assigns.
    pub names: FxHashMap<&'a str, Meaning>,
    pub assigned: Vec<(&'a str, Position<'a>)>,
    pub declared_types: Vec<(&'a str, Term<'a>)>,
    /// The locals that entering the scope makes; not the arguments of a function.
    pub variables: Vec<VariableId>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum VariableKind {
    Argument,
    Static,
    Local,
    /// Made by lowering, and always assigned before it is read.
    Temporary,
}

#[derive(Debug)]
pub struct Variable<'a> {
    pub name: &'a str,
    pub kind: VariableKind,
    /// How many places assign it.
    pub assignments: usize,
    /// Whether a function other than its own assigns it.
    pub assigned_by_closure: bool,
}

/// The code that computes a method's signature.
#[derive(Clone, Debug, Default)]
pub struct Signature<'a> {
    pub scope: ScopeId,
    /// Assigns the `TypeVar`s.
    pub setup: Vec<Term<'a>>,
    pub typevars: Vec<Term<'a>>,
    /// The type of the function. A closure has none.
    pub callee: Option<Term<'a>>,
    pub arguments: Vec<Term<'a>>,
    pub is_untyped: bool,
}

impl<'a> Signature<'a> {
    pub fn terms(&self) -> impl Iterator<Item = &Term<'a>> {
        self.setup.iter().chain(&self.typevars).chain(&self.callee).chain(&self.arguments)
    }
}

#[derive(Debug, Default)]
pub struct Method<'a> {
    pub name: &'a str,
    pub position: Position<'a>,
    /// The method in whose body it is written.
    pub parent: MethodId,
    /// With the function itself, and before that `kwcall` and the keywords if `takes_keywords`.
    pub arguments: Vec<VariableId>,
    pub is_vararg: bool,
    pub takes_keywords: bool,
    pub keywords: Vec<String>,
    pub statics: Vec<VariableId>,
    pub hints: Vec<&'a str>,
    pub signature: Signature<'a>,
    pub generator: Option<Term<'a>>,
    pub body: Term<'a>,
    /// The variables of enclosing code that the body uses.
    pub free: Vec<VariableId>,
    /// Whether this method of a closure is added by running top-level code, because its signature needs that code.
    pub is_added_late: bool,
}

impl Method<'_> {
    /// The position of the function itself among the arguments.
    pub fn self_index(&self) -> usize {
        if self.takes_keywords { 2 } else { 0 }
    }
}

#[derive(Debug, Default)]
pub struct Closure<'a> {
    pub name: &'a str,
    /// The variable of a named function.
    pub variable: Option<VariableId>,
    pub methods: Vec<MethodId>,
    pub captures: Vec<VariableId>,
    pub statics: Vec<VariableId>,
}

#[derive(Debug, Default)]
pub struct Program<'a> {
    pub scopes: Vec<Scope<'a>>,
    pub variables: Vec<Variable<'a>>,
    pub methods: Vec<Method<'a>>,
    pub closures: Vec<Closure<'a>>,
    pub interactive: bool,
}

impl<'a> Program<'a> {
    pub fn new_variable(&mut self, name: &'a str, kind: VariableKind) -> VariableId {
        self.variables.push(Variable { name, kind, assignments: 0, assigned_by_closure: false });
        self.variables.len() - 1
    }

    pub fn new_temporary(&mut self) -> VariableId {
        self.new_variable("", VariableKind::Temporary)
    }

    pub fn declare(&mut self, scope: ScopeId, name: &'a str, kind: VariableKind) -> VariableId {
        let variable = self.new_variable(name, kind);
        self.scopes[scope].names.insert(name, Meaning::Local(variable));
        if kind == VariableKind::Local {
            self.scopes[scope].variables.push(variable);
        }
        variable
    }

    /// The scope and those around it, innermost first.
    pub fn enclosing(&self, scope: ScopeId) -> impl Iterator<Item = &Scope<'a>> {
        std::iter::successors(Some(&self.scopes[scope]), |scope| scope.parent.map(|parent| &self.scopes[parent]))
    }

    pub fn is_top_level(&self, method: MethodId) -> bool {
        self.methods[method].arguments.is_empty()
    }

    /// The variable by which a closure's own methods reach it, if nothing else is ever assigned to that variable.
    pub fn self_variable(&self, closure: ClosureId) -> Option<VariableId> {
        self.closures[closure].variable.filter(|&variable| self.variables[variable].assignments == 1)
    }
}
