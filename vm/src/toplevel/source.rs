//! The builtins that parse, expand, lower and evaluate source.
//! `docs/core.md` describes each.

use super::{Evaluator, Library, library};
use bumpalo::Bump;
use julienne_compiler::lowering;
use julienne_compiler::parser::{self, Limits, ParseError, Parsed, Rule};
use julienne_runtime::objects::{Code, Expr, Method, Module, Symbol};
use julienne_runtime::{Gc, Outcome, Runtime, Value, builtins};

/// Parses within the engine's limits.
pub(super) fn parse<'a>(
    rt: &mut Runtime,
    arena: &'a Bump,
    text: &'a [u8],
    file: &'a str,
    offset: usize,
    rule: Rule,
) -> Outcome<Parsed<'a>> {
    // SAFETY: the flag lives as long as the runtime, and the parser, which alone gets the reference, ends in this call.
    let stop = Some(unsafe { &*std::ptr::from_ref(&rt.heap.stop_requested) });
    let largest_arena = rt.heap.limit.max(32 << 20);
    let limits = Limits { stack_floor: rt.heap.stack_floor, largest_arena, stop };
    let parsed = parser::parse_within(limits, arena, text, file, offset, rule);
    rt.check_interruption()?;
    if arena.allocated_bytes() > largest_arena { Err(rt.out_of_memory()) } else { Ok(parsed) }
}

/// The `Core.ParseError` for a failure to parse `text`.
pub(super) fn parse_error(rt: &mut Runtime, error: &ParseError, text: &[u8], file: &str) -> Outcome {
    let name = rt.symbol("ParseError");
    let message = rt.string(error.render(text, file));
    let [start, end] = [error.span.start, error.span.end].map(|offset| rt.int(offset as i64));
    let detail = [rt.string(file), rt.try_string(text)?, start, end, rt.string(&error.message)];
    let detail = rt.tuple(&detail);
    match rt.find_global(rt.known.core, name) {
        Some(ty) => rt.new_struct(ty, &[message, rt.bool(error.incomplete), detail]),
        None => Ok(message),
    }
}

/// The character that a `Char` holds, if it is valid.
fn character(rt: &mut Runtime, value: Value) -> Outcome<Option<char>> {
    if value.ty() != rt.types.char {
        return Err(rt.type_error("is_identifier", rt.types.char.into(), value));
    }
    Ok(std::str::from_utf8(&(value.bits() as u32).to_be_bytes()).ok().and_then(|text| text.chars().next()))
}

builtins! {
    pub static BUILTINS;

    Any "eval" fn evaluate(rt, module: Gc<Module>, expression: Value) -> Outcome { super::eval(rt, module, expression) }

    Any fn _include_string(rt, module: Gc<Module>, text: &[u8], file: &[u8]) -> Outcome {
        super::include_string(rt, module, text, &String::from_utf8_lossy(file))
    }

    Any fn _include_library(rt, module: Gc<Module>, path: &str) -> Outcome { rt.as_engine(true, |rt| library::include(rt, module, path)) }

    Reads fn _library_source(rt, path: &str) -> Option<String> { rt.extension::<Library>().source(path).map(Into::into) }

    Any fn _parse(rt, text: &[u8], file: &[u8], offset: usize, rule: Gc<Symbol>) -> Outcome<(Value, usize)> {
        let rule = match rule.bytes() {
            b"all" => Rule::All,
            b"statement" => Rule::Statement,
            b"atom" => Rule::Atom,
            _ => return Err(rt.argument_error(format!("unknown parsing rule {}", rule.text()))),
        };
        let (arena, file) = (Bump::new(), String::from_utf8_lossy(file));
        let parsed = parse(rt, &arena, text, &file, offset, rule)?;
        let main = rt.known.main;
        let mut tree = Evaluator::new(rt, &arena, main, &file).value(parsed.tree)?;
        if let Some(error) = &parsed.error {
            let exception = parse_error(rt, error, text, &file)?;
            let failure = rt.expr(if error.incomplete { "incomplete" } else { "error" }, &[exception]);
            match tree.cast::<Expr>().filter(|_| rule == Rule::All) {
                Some(whole) => rt.array_push(whole.args.get(), failure)?,
                None => tree = failure,
            }
        }
        Ok((tree, parsed.next))
    }

    Any fn _macroexpand(rt, module: Gc<Module>, expression: Value, recursive: bool) -> Outcome {
        let arena = Bump::new();
        let mut evaluator = Evaluator::new(rt, &arena, module, "none");
        evaluator.wraps_macro_errors = false;
        let node = evaluator.node(expression)?;
        let expanded = lowering::macroexpand(&arena, &mut evaluator, node, recursive);
        let expanded = evaluator.lowered(expanded)?;
        evaluator.value(expanded)
    }

    /// Gives `Expr(:thunk, code)`, which `eval` runs, or `Expr(:error, message)`.
    Any fn _lower(rt, module: Gc<Module>, expression: Value) -> Outcome {
        let arena = Bump::new();
        let mut evaluator = Evaluator::new(rt, &arena, module, "none");
        let (node, options) = (evaluator.node(expression)?, evaluator.options);
        let expanded = lowering::expand(&arena, &mut evaluator, node, options);
        let (head, content) = match expanded.and_then(|node| lowering::lower(&arena, &mut evaluator, node, options)) {
            Err(lowering::Error::Syntax(message)) => ("error", evaluator.rt.string(message)),
            result => {
                let unit = evaluator.lowered(result)?;
                ("thunk", evaluator.code(&unit)?.into())
            }
        };
        Ok(rt.expr(head, &[content]))
    }

    /// The bytecode of a method, or of the code in a thunk.
    Any fn _disassemble(rt, subject: Value) -> Outcome<String> {
        let code = subject.cast::<Method>().map(|method| method.code).or(subject.cast::<Code>());
        let code = code.ok_or_else(|| rt.type_error("disassemble", rt.types.method.into(), subject))?;
        Ok(lowering::disassemble(&rt.linked(code).unit))
    }

    Pure fn _is_operator(_rt, name: Gc<Symbol>) -> bool { parser::is_operator(&name.text()) }

    Pure fn _operator_precedence(_rt, name: Gc<Symbol>) -> i64 { parser::operator_precedence(&name.text()).into() }

    Pure fn _is_identifier_start(rt, value: Value) -> Outcome<bool> {
        Ok(character(rt, value)?.is_some_and(parser::is_identifier_start))
    }

    Pure fn _is_identifier_char(rt, value: Value) -> Outcome<bool> {
        Ok(character(rt, value)?.is_some_and(parser::is_identifier_char))
    }
}
