//! Top-level evaluation: each statement is expanded, lowered and run before the next is looked at.
//! Modules, imports and files are handled here, since they change what later statements mean.

mod generated;
mod imports;
mod library;
mod macros;
mod modules;
mod source;
mod trees;

use bumpalo::Bump;
use julienne_compiler::lowering::{self, Options, Position};
use julienne_compiler::parser::Rule;
use julienne_compiler::syntax::Node;
use julienne_runtime::bytecode::CodeUnit;
use julienne_runtime::objects::{Array, Code, Module};
use julienne_runtime::{Gc, Outcome, Runtime, Thrown, Value};

pub use generated::generate;
pub use library::{Library, boot};
pub use source::BUILTINS;

/// `Core.eval`.
pub fn eval(rt: &mut Runtime, module: Gc<Module>, expression: Value) -> Outcome {
    let arena = Bump::new();
    rt.as_engine(true, |rt| {
        let mut evaluator = Evaluator::new(rt, &arena, module, "none");
        let node = evaluator.node(expression)?;
        evaluator.statement(node)
    })
}

/// Evaluates source text. An exception comes out wrapped in a `LoadError`.
pub fn include_string(rt: &mut Runtime, module: Gc<Module>, text: &[u8], file: &str) -> Outcome {
    let arena = Bump::new();
    rt.as_engine(true, |rt| {
        Evaluator::new(rt, &arena, module, arena.alloc_str(file)).include(arena.alloc_slice_copy(text))
    })
}

/// Evaluates the trees of one arena. It lives on the native stack, where the collector finds what it holds.
struct Evaluator<'a, 'r> {
    rt: &'r mut Runtime,
    arena: &'a Bump,
    module: Gc<Module>,
    /// The values that `ForeignId`s index, in a `Vector{Any}`.
    foreign: Gc<Array>,
    options: Options<'a>,
    /// Whether the exception of a macro is wrapped in a `LoadError`.
    wraps_macro_errors: bool,
    /// Whether a statement that fails is reported and skipped.
    keeps_going: bool,
    /// The size at which the arena is taken to hold an expansion without end.
    largest_arena: usize,
}

impl<'a, 'r> Evaluator<'a, 'r> {
    fn new(rt: &'r mut Runtime, arena: &'a Bump, module: Gc<Module>, file: &'a str) -> Self {
        let options = Options { position: Position { file, line: 1 }, ..Options::default() };
        let foreign = rt.vector_any(&[]);
        let largest_arena = rt.heap.limit.clamp(32 << 20, 128 << 20);
        Evaluator { rt, arena, module, foreign, options, wraps_macro_errors: true, keeps_going: false, largest_arena }
    }

    fn include(&mut self, text: &'a [u8]) -> Outcome {
        let file = self.options.position.file;
        let parsed = source::parse(self.rt, self.arena, text, file, 0, Rule::All)?;
        self.largest_arena += 32 * self.arena.allocated_bytes();
        let result = self.statement(parsed.tree).and_then(|value| {
            let Some(error) = &parsed.error else { return Ok(value) };
            let exception = source::parse_error(self.rt, error, text, file)?;
            Err(self.rt.throw(exception))
        });
        result.map_err(|Thrown| self.load_error(Position { file, ..self.options.position }))
    }

    /// Wraps the exception in flight in a `LoadError`.
    fn load_error(&mut self, position: Position) -> Thrown {
        let place = [self.rt.string(position.file), self.rt.int(position.line.into())];
        wrap_exception(self.rt, "LoadError", &place)
    }

    fn statements(&mut self, nodes: &[Node<'a>]) -> Outcome {
        let (mut value, mut scratch) = (self.rt.nothing(), Bump::new());
        for &node in nodes {
            if let Node::Line(line, file) = node {
                self.options.position = Position { file: file.unwrap_or(self.options.position.file), line };
                continue;
            }
            let (foreign, exceptions) = (self.foreign.len(), self.rt.exceptions.len());
            scratch.reset();
            match self.statement_in(&scratch, node) {
                Err(Thrown) if self.keeps_going && self.rt.abort.is_none() => {
                    library::report_failure(self.rt, self.options.position);
                    self.rt.exceptions.truncate(exceptions);
                }
                result => value = result?,
            }
            self.rt.delete_end(self.foreign, self.foreign.len() - foreign)?;
        }
        Ok(value)
    }

    /// Keeps the trees that one statement gives rise to out of the arena of its file.
    fn statement_in(&mut self, arena: &Bump, node: Node<'a>) -> Outcome {
        let mut inner = Evaluator { rt: self.rt, arena, ..*self };
        let result = inner.statement(node);
        let (Position { file, line }, outer) = (inner.options.position, self.options.position.file);
        self.options.position = Position { file: if file == outer { outer } else { self.arena.alloc_str(file) }, line };
        result
    }

    fn statement(&mut self, node: Node<'a>) -> Outcome {
        self.check_stack()?;
        let (arena, options) = (self.arena, self.options);
        let expanded = lowering::expand(arena, self, node, options);
        let node = self.lowered(expanded)?;
        let Node::Expr(expr) = node else { return self.atom(node) };
        match (expr.head, expr.args) {
            ("toplevel", statements) => return self.statements(statements),
            ("module", parts) => return self.module(parts),
            ("using" | "import", paths) => self.import(expr.head, paths)?,
            ("export" | "public", names) => self.export(expr.head, names)?,
            ("error" | "incomplete", [exception @ Node::Foreign(_)]) => {
                let exception = self.value(*exception)?;
                return Err(self.rt.throw(exception));
            }
            ("thunk", [code]) if self.value(*code)?.cast::<Code>().is_some() => {
                return self.value(*code)?.cast().map_or(Ok(self.rt.nothing()), |code| self.run(code));
            }
            _ => return self.lower_and_run(node),
        }
        Ok(self.rt.nothing())
    }

    fn atom(&mut self, node: Node<'a>) -> Outcome {
        match node {
            Node::Symbol(_) | Node::GlobalRef(..) => self.lower_and_run(node),
            Node::Quote(inner) => self.value(*inner),
            Node::Line(..) => Ok(self.rt.nothing()),
            _ => self.value(node),
        }
    }

    fn lower_and_run(&mut self, node: Node<'a>) -> Outcome {
        let (arena, options) = (self.arena, self.options);
        let unit = lowering::lower(arena, self, node, options);
        let unit = self.lowered(unit)?;
        let code = self.code(&unit)?;
        self.run(code)
    }

    fn code(&mut self, unit: &CodeUnit) -> Outcome<Gc<Code>> {
        let foreign = self.rt.array_items(self.foreign)?;
        Ok(self.rt.new_code(self.module, unit, &foreign))
    }

    fn run(&mut self, code: Gc<Code>) -> Outcome {
        self.rt.as_engine(false, |rt| rt.in_latest_world(|rt| (rt.hooks.run)(rt, code, &[])))
    }

    /// Turns a failure of lowering into an exception.
    fn lowered<T>(&mut self, result: lowering::Result<T>) -> Outcome<T> {
        result.map_err(|error| match error {
            lowering::Error::Syntax(message) => self.syntax_error(&message),
            lowering::Error::Host => Thrown,
        })
    }

    fn syntax_error(&mut self, message: &str) -> Thrown {
        self.rt.error(format!("syntax: {message}"))
    }

    /// Stops a tree that is too deep or too large, and lets the host stop one that takes too long.
    fn check_stack(&mut self) -> Outcome<()> {
        if self.arena.allocated_bytes() > self.largest_arena {
            return Err(self.syntax_error("the expression is too large; does a macro expand for ever?"));
        }
        if self.rt.heap.stack_is_low() { Err(self.rt.stack_overflow()) } else { self.rt.check_interruption() }
    }
}

/// Replaces the exception in flight by one of the type `name`, whose last field it becomes. The backtrace stays.
fn wrap_exception(rt: &mut Runtime, name: &str, fields: &[Value]) -> Thrown {
    let Some(inner) = rt.exceptions.pop_if(|_| rt.abort.is_none()) else { return Thrown };
    rt.throw_core(name, &[fields, &[inner.exception]].concat());
    if let Some(outer) = rt.exceptions.last_mut() {
        outer.frames = inner.frames;
    }
    Thrown
}
