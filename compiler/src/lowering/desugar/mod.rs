//! The second pass: reduces Julia's syntax to [`Term`]s, noting what each scope declares and assigns.
//! Most forms are rewritten to simpler syntax and desugared again; only a few become terms directly.

mod assignment;
mod broadcast;
mod calls;
mod collections;
mod control;
mod declarations;
mod functions;
mod keywords;
mod signatures;
mod types;

use super::source_text::source_text;
use super::terms::*;
use super::tree::{Builder, head, integer, is_underscore, parts, quoted_name, updating_operator};
use super::{GeneratedSignature, Host, Options, Position, Result, syntax_error};
use crate::syntax::{Literal, ModuleRef, Node};

/// The head of a reference to a temporary. No symbol holds a NUL, so no program can forge one.
const TEMPORARY: &str = "\0temporary";

pub fn top_level<'a>(
    tree: Builder<'a>,
    host: &mut dyn Host<'a>,
    node: Node<'a>,
    options: Options<'a>,
) -> Result<Program<'a>> {
    let mut desugarer = Desugarer::new(tree, host, options);
    desugarer.program.methods.push(Method { name: "top-level scope", position: options.position, ..Method::default() });
    let body = desugarer.term(node)?;
    desugarer.program.methods[ROOT].body = Term::Scope(0, Box::new(body));
    Ok(desugarer.program)
}

pub fn generated_body<'a>(
    tree: Builder<'a>,
    host: &mut dyn Host<'a>,
    body: Node<'a>,
    signature: &GeneratedSignature<'a>,
    options: Options<'a>,
) -> Result<Program<'a>> {
    let mut desugarer = Desugarer::new(tree, host, options);
    let method = Method { name: signature.name, is_vararg: signature.is_vararg, ..Method::default() };
    desugarer.method_body(method, signature.arguments, signature.static_parameters, body)?;
    Ok(desugarer.program)
}

struct Desugarer<'a, 'h> {
    tree: Builder<'a>,
    host: &'h mut dyn Host<'a>,
    program: Program<'a>,
    position: Position<'a>,
    scope: ScopeId,
    method: MethodId,
    /// The temporary that holds the declared return type of the current method.
    return_type: Option<Node<'a>>,
    /// The names that the enclosing `const` declares.
    constants: Vec<Node<'a>>,
}

impl<'a, 'h> Desugarer<'a, 'h> {
    fn new(tree: Builder<'a>, host: &'h mut dyn Host<'a>, options: Options<'a>) -> Self {
        let program = Program { interactive: options.interactive, ..Program::default() };
        let position = options.position;
        let mut desugarer = Desugarer {
            tree,
            host,
            program,
            position,
            scope: 0,
            method: ROOT,
            return_type: None,
            constants: Vec::new(),
        };
        desugarer.new_scope(ScopeKind::Global);
        desugarer
    }

    fn term(&mut self, node: Node<'a>) -> Result<Term<'a>> {
        match node {
            Node::Symbol(name) if is_underscore(name) && !self.is_known_local(name) => {
                syntax_error("all-underscore identifier used as rvalue")
            }
            Node::Symbol(name) | Node::GlobalRef(_, name) if broadcast::is_dotted(name) => {
                let function = self.dotted_operator_value(node);
                self.term(function)
            }
            Node::Symbol(name) => Ok(Term::Name(self.scope, name)),
            Node::GlobalRef(module, name) => Ok(Term::Global(module, name)),
            Node::Quote(inner) => Ok(Term::Constant(*inner)),
            Node::Line(line, file) => Ok(self.line(line, file)),
            Node::Literal(_) | Node::String(_) | Node::Foreign(_) => Ok(Term::Constant(node)),
            Node::Expr(_) => {
                self.host.check_stack()?;
                match self.simplify(node)? {
                    Some(simpler) => self.term(simpler),
                    None => self.primitive(node),
                }
            }
        }
    }

    fn terms(&mut self, nodes: &[Node<'a>]) -> Result<Vec<Term<'a>>> {
        nodes.iter().map(|&node| self.term(node)).collect()
    }

    fn boxed(&mut self, node: Node<'a>) -> Result<Box<Term<'a>>> {
        self.term(node).map(Box::new)
    }

    /// Rewrites a form that is shorthand for other syntax.
    fn simplify(&mut self, node: Node<'a>) -> Result<Option<Node<'a>>> {
        let tree = self.tree;
        let (head, args) = parts(node);
        Ok(Some(match (head, args) {
            _ if broadcast::is_broadcast(node) => tree.call_base("materialize", &[self.fused(node)?]),
            ("call", [callee, rest @ ..]) if broadcast::is_reduction(*callee, rest) => self.fused_reduction(args)?,
            ("call", [callee, arguments @ ..]) => return self.simplify_call(*callee, arguments),
            ("do", [call, function]) => self.do_block(*call, *function)?,
            (".", [_]) => self.dotted_operator_value(node),
            (".", [object, Node::Quote(field)]) if matches!(parts(**field).0, "vect" | "braces" | "hcat" | "vcat") => {
                return syntax_error(format!("invalid syntax \"{}.{}\"", source_text(*object), source_text(**field)));
            }
            (".", [object, field]) if quoted_name(*field).is_none() => {
                tree.call_base("getproperty", &[*object, *field])
            }
            (".=", [place, value]) => self.broadcast_assignment(*place, *value)?,
            (_, [place, value]) if updating_operator(head).is_some() => self.update(head, *place, *value)?,
            ("comparison", [_, _, _, ..]) if args.len() % 2 == 1 => self.comparison(args),
            ("<:" | ">:" | "-->", _) => tree.call(Node::Symbol(head), args),
            ("'", [operand]) => tree.call(Node::Symbol("'"), &[*operand]),
            ("::", [value, declared]) => tree.call_core("typeassert", &[*value, *declared]),
            ("string", _) => tree.call_base("string", args),
            ("copyast", [quoted]) => tree.call_core("_copyast", &[*quoted]),
            ("quote", [inner]) => super::expand::quasiquote(tree, *inner)?,
            ("new", [_, ..]) => tree.call_core("_new", args),
            ("splatnew", [_, _]) => tree.call_core("_new_from_tuple", args),
            ("top", [Node::Symbol(name)]) => Node::GlobalRef(ModuleRef::Base, name),
            ("core", [Node::Symbol(name)]) => Node::GlobalRef(ModuleRef::Core, name),
            ("&&" | "||", _) => self.short_circuit(head, args),
            ("gc_preserve", [body, kept @ ..]) => self.preserving(*body, kept),
            ("tuple", _) => self.tuple(args)?,
            ("ref", [array, indices @ ..]) => self.indexing("getindex", *array, indices)?,
            ("vect" | "vcat" | "hcat" | "ncat", _) => self.array_literal(head, None, args)?,
            ("typed_vcat" | "typed_hcat" | "typed_ncat", [element, rest @ ..]) => {
                self.array_literal(&head["typed_".len()..], Some(*element), rest)?
            }
            ("generator" | "flatten", [_, ..]) => self.generator(node)?,
            ("comprehension", [generator]) => tree.call_base("collect", &[*generator]),
            ("comprehension", [_, _, ..]) => tree.call_base("collect", &[tree.expr("generator", args)]),
            ("typed_comprehension", [_, _]) => tree.call_base("collect", args),
            ("curly", [name, parameters @ ..]) => self.type_application(*name, parameters)?,
            ("where", [body, parameters @ ..]) => self.union_all(*body, parameters)?,
            ("struct" | "abstract" | "primitive", _) => self.type_definition(node)?,
            ("macro", [signature, body @ ..]) => self.macro_definition(*signature, body)?,
            ("module" | "using" | "import" | "export" | "public" | "toplevel", _) => {
                self.require_top_level(head)?;
                tree.call_core("eval", &[tree.this_module(), tree.quote(node)])
            }
            _ => return Ok(None),
        }))
    }

    /// Translates a form that has a term of its own.
    fn primitive(&mut self, node: Node<'a>) -> Result<Term<'a>> {
        let (head, args) = parts(node);
        Ok(match (head, args) {
            (TEMPORARY, [Node::Literal(Literal::Int(variable))]) => Term::Local(*variable as usize),
            ("call", [_, ..]) => self.call(args)?,
            (".", [object, field]) => Term::Property(self.boxed(*object)?, quoted_name(*field).unwrap_or_default()),
            ("=", [place, value]) => self.assignment(*place, *value)?,
            ("function" | "->", [signature, body]) => self.function(head, *signature, *body)?,
            ("function", [name]) => self.empty_function(*name)?,
            ("#method", [name, signature, body]) => self.named_function(*name, *signature, *body)?,
            ("#returns", [declared, body]) => self.with_return_type(*declared, *body)?,
            ("local" | "global", _) => self.declaration(head, args)?,
            ("const", [inner]) => self.constant(*inner)?,
            ("block", _) => self.block(args)?,
            ("if" | "elseif", [_, _] | [_, _, _]) => self.conditional(args)?,
            ("let", [bindings, body]) => self.let_block(*bindings, *body)?,
            ("while", [condition, body]) => self.while_loop(*condition, *body)?,
            ("for", [iterations, body]) => self.for_loop(*iterations, *body)?,
            ("try", [_, _, _, ..]) if args.len() <= 5 => self.try_block(args)?,
            ("tryfinally", [body, cleanup]) => Term::Finally(Box::new([self.term(*body)?, self.term(*cleanup)?])),
            ("return", [] | [_]) => self.return_statement(args.first().copied())?,
            ("break", []) => Term::Break,
            ("continue", []) => Term::Continue,
            ("symboliclabel", [Node::Symbol(name)]) => Term::Label(name),
            ("symbolicgoto", [Node::Symbol(name)]) => Term::Goto(name),
            ("inert", [inner]) => Term::Constant(*inner),
            ("thismodule", []) => Term::Module(ModuleRef::Current),
            ("isdefined", [Node::Symbol(name)]) => Term::IsDefined(Box::new(Term::Name(self.scope, name))),
            ("isdefined", [Node::GlobalRef(module, name)]) => Term::IsDefined(Box::new(Term::Global(*module, name))),
            ("islocal", [Node::Symbol(name)]) => Term::IsLocal(self.scope, name),
            ("islocal", [_]) => Term::Constant(super::tree::boolean(false)),
            ("locals", []) => Term::Locals(self.scope),
            ("boundscheck", _) => Term::BoundsCheck,
            ("inbounds", [Node::Literal(Literal::Bool(setting))]) => Term::SetInbounds(Some(*setting)),
            ("inbounds", [_]) => Term::SetInbounds(None),
            ("line", [Node::Literal(Literal::Int(line)), rest @ ..]) => {
                self.line(*line as u32, rest.first().and_then(|file| file.as_symbol()))
            }
            _ => self.annotation(node)?,
        })
    }

    /// Handles the forms that give no code, and rejects all that is left.
    fn annotation(&mut self, node: Node<'a>) -> Result<Term<'a>> {
        let hints = &mut self.program.methods[self.method].hints;
        match parts(node) {
            ("meta", [Node::Symbol(hint @ ("nospecialize" | "specialize")), ..]) => hints.push(hint),
            ("meta", args) => hints.extend(args.iter().filter_map(|arg| arg.as_symbol())),
            ("softscope", [setting]) => self.program.interactive = *setting == super::tree::boolean(true),
            ("loopinfo" | "inline" | "noinline" | "purity" | "aliasscope" | "popaliasscope" | "null", _) => {}
            ("gc_preserve_begin" | "gc_preserve_end", _) => {}
            _ => return syntax_error(misplaced(node)),
        }
        Ok(Term::Nothing)
    }

    fn line(&mut self, line: u32, file: Option<&'a str>) -> Term<'a> {
        self.position = self.position.moved_to(line, file);
        Term::Line(self.position)
    }

    fn require_top_level(&self, head: &str) -> Result<()> {
        if self.program.is_top_level(self.method) {
            return Ok(());
        }
        let form = match head {
            "abstract" | "primitive" => format!("{head} type"),
            _ => head.into(),
        };
        syntax_error(format!("\"{form}\" expression not at top level"))
    }

    fn new_scope(&mut self, kind: ScopeKind) -> ScopeId {
        let parent = (kind != ScopeKind::Global).then_some(self.scope);
        let (names, assigned, declared_types, variables) = Default::default();
        self.program.scopes.push(Scope { parent, kind, names, assigned, declared_types, variables });
        self.program.scopes.len() - 1
    }

    /// Runs `build` inside a new scope.
    fn inside<T>(&mut self, kind: ScopeKind, build: impl FnOnce(&mut Self) -> Result<T>) -> Result<(ScopeId, T)> {
        let scope = self.new_scope(kind);
        let outer = std::mem::replace(&mut self.scope, scope);
        let built = build(self)?;
        self.scope = outer;
        Ok((scope, built))
    }

    fn scoped(&mut self, kind: ScopeKind, build: impl FnOnce(&mut Self) -> Result<Term<'a>>) -> Result<Term<'a>> {
        let (scope, body) = self.inside(kind, build)?;
        Ok(Term::Scope(scope, Box::new(body)))
    }

    fn temporary(&mut self) -> (VariableId, Node<'a>) {
        let variable = self.program.new_temporary();
        (variable, self.tree.expr(TEMPORARY, &[integer(variable)]))
    }

    /// Adds a statement that evaluates `node`, and gives the temporary that holds the value.
    fn save(&mut self, node: Node<'a>, statements: &mut Vec<Node<'a>>) -> Node<'a> {
        if is_fixed(node) {
            return node;
        }
        let temporary = self.temporary().1;
        statements.push(self.tree.assign(temporary, node));
        temporary
    }

    /// Gives a node that can be evaluated again without effects, adding a statement if that needs one.
    fn reusable(&mut self, node: Node<'a>, statements: &mut Vec<Node<'a>>) -> Node<'a> {
        match (node, parts(node)) {
            (Node::Symbol(_) | Node::GlobalRef(..), _) => node,
            (_, ("...", [inner])) => self.tree.splat(self.reusable(*inner, statements)),
            (_, ("kw", [name, value])) => self.tree.expr("kw", &[*name, self.reusable(*value, statements)]),
            _ => self.save(node, statements),
        }
    }

    fn all_reusable(&mut self, nodes: &[Node<'a>], statements: &mut Vec<Node<'a>>) -> Vec<Node<'a>> {
        nodes.iter().map(|&node| self.reusable(node, statements)).collect()
    }

    /// `value` converted to the type `wanted`, which must both be reusable.
    fn converted(&self, value: Node<'a>, wanted: Node<'a>) -> Node<'a> {
        let tree = self.tree;
        tree.branch(tree.call_core("isa", &[value, wanted]), value, tree.call_base("convert", &[wanted, value]))
    }
}

/// Whether a node has the same value wherever it is evaluated.
fn is_fixed(node: Node) -> bool {
    matches!(node, Node::Literal(_) | Node::String(_) | Node::Quote(_) | Node::Foreign(_)) || head(node) == TEMPORARY
}

/// The message for a form that has no meaning where it stands.
fn misplaced(node: Node) -> String {
    match parts(node) {
        ("...", _) => "\"...\" expression outside call".into(),
        ("$", _) => "\"$\" expression outside quote".into(),
        ("::", [_]) => "invalid \"::\" syntax".into(),
        ("braces", _) => "{ } vector syntax is discontinued".into(),
        ("bracescat", _) => "{ } matrix syntax is discontinued".into(),
        ("parameters", _) => "unexpected semicolon".into(),
        ("kw", _) => format!("misplaced assignment statement in \"{}\"", source_text(node)),
        ("error" | "incomplete", [Node::String(message)]) => String::from_utf8_lossy(message).into(),
        (":=" | "≔" | "⩴" | "≕", _) => format!("unsupported assignment operator \"{}\"", head(node)),
        ("atomic", _) => "misplaced atomic declaration".into(),
        (head @ ("if" | "let" | "for" | "while" | "try" | "function" | "call" | "=" | "." | "const"), _) => {
            format!("malformed \"{head}\" expression")
        }
        _ => format!("invalid syntax {}", source_text(node)),
    }
}
