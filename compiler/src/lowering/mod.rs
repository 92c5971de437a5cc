//! Lowering turns a syntax tree into bytecode in five passes: [`expand`], [`desugar`], [`scopes`], [`closures`]
//! and [`emit`]. It never touches the heap: macros and globals are reached through a [`Host`].

mod closures;
mod desugar;
mod disassemble;
mod emit;
mod expand;
mod scopes;
mod source_text;
mod terms;
mod tree;

use crate::syntax::{ModuleRef, Node};
use bumpalo::Bump;
use julienne_runtime::bytecode::CodeUnit;

pub use disassemble::disassemble;

/// Why lowering stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// The text that follows `syntax: ` in Julia's message.
    Syntax(String),
    /// The host failed, and keeps the reason itself.
    Host,
}

pub type Result<T> = std::result::Result<T, Error>;

fn syntax_error<T>(message: impl Into<String>) -> Result<T> {
    Err(Error::Syntax(message.into()))
}

/// A position in source text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position<'a> {
    pub file: &'a str,
    pub line: u32,
}

impl<'a> Position<'a> {
    /// Where a line node leads. One without a file stays in this file.
    fn moved_to(self, line: u32, file: Option<&'a str>) -> Self {
        Position { file: file.unwrap_or(self.file), line }
    }
}

/// Whether a file is one of the engine's library, whose names are relative to `library/`.
pub fn is_library_file(file: &str) -> bool {
    file == "Core.jl" || file.starts_with("base/") || file.starts_with("stdlib/")
}

/// What lowering needs from the engine.
pub trait Host<'a> {
    /// Calls the macro that `name` denotes in `module`; `arguments` start with the line node of the call.
    /// Gives the result, and the module that defined the macro's method.
    fn call_macro(
        &mut self,
        module: ModuleRef,
        name: Node<'a>,
        arguments: &[Node<'a>],
    ) -> Result<(Node<'a>, ModuleRef)>;

    /// A number that this engine has not given before.
    fn fresh_number(&mut self) -> u64;

    /// Whether the current module has a global of its own with this name.
    fn has_global(&mut self, name: &str) -> bool;

    /// The module that a global is bound to, if it is known to be a constant.
    fn constant_module(&mut self, module: ModuleRef, name: &str) -> Option<ModuleRef>;

    /// Reports an assignment in a soft scope that makes a local although a global has the same name.
    fn warn_of_soft_scope(&mut self, name: &str, position: Position<'a>);

    /// Fails if the native stack is too low to descend further into a tree.
    fn check_stack(&mut self) -> Result<()>;
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Options<'a> {
    /// Where the code stands, until a line node says otherwise.
    pub position: Position<'a>,
    /// Whether a loop at top level assigns to existing globals, as it does in the REPL.
    pub interactive: bool,
    /// Whether to drop docstrings instead of calling `@doc`.
    pub skip_docstrings: bool,
}

/// The names by which the body of a generated function knows its arguments.
pub struct GeneratedSignature<'a> {
    pub name: &'a str,
    /// The function itself comes first.
    pub arguments: &'a [&'a str],
    pub is_vararg: bool,
    pub static_parameters: &'a [&'a str],
}

/// What `macroexpand` gives: every macro call is expanded, or only the outermost ones.
pub fn macroexpand<'a>(arena: &'a Bump, host: &mut dyn Host<'a>, node: Node<'a>, recursive: bool) -> Result<Node<'a>> {
    let depth = if recursive { expand::Depth::Everything } else { expand::Depth::Outermost };
    expand::expand(tree::Builder { arena }, host, node, depth, false)
}

/// Expands the macros of a statement that is about to run. Those inside `module` and `toplevel` wait for their turn.
pub fn expand<'a>(arena: &'a Bump, host: &mut dyn Host<'a>, node: Node<'a>, options: Options<'a>) -> Result<Node<'a>> {
    expand::expand(tree::Builder { arena }, host, node, expand::Depth::Statement, options.skip_docstrings)
}

/// Lowers a top-level statement that [`expand`] has returned.
pub fn lower<'a>(arena: &'a Bump, host: &mut dyn Host<'a>, node: Node<'a>, options: Options<'a>) -> Result<CodeUnit> {
    let program = desugar::top_level(tree::Builder { arena }, host, node, options)?;
    finish(program, host)
}

/// Expands and lowers what the generator of a `@generated` method returned.
pub fn lower_generated<'a>(
    arena: &'a Bump,
    host: &mut dyn Host<'a>,
    body: Node<'a>,
    signature: &GeneratedSignature<'a>,
    options: Options<'a>,
) -> Result<CodeUnit> {
    let body = expand(arena, host, body, options)?;
    let program = desugar::generated_body(tree::Builder { arena }, host, body, signature, options)?;
    finish(program, host)
}

fn finish<'a>(mut program: terms::Program<'a>, host: &mut dyn Host<'a>) -> Result<CodeUnit> {
    scopes::resolve(&mut program, host)?;
    closures::convert(&mut program)?;
    emit::emit(&program, host)
}
