//! What follows an atom: argument lists, indices, type parameters, fields, adjoints and `do` blocks.
//! Macro calls are here too, since a macro's name may be a chain of fields.

use super::brackets::Equals;
use super::cursor::{Context, Outcome, Parser};
use super::lexer::{Kind, Token};
use super::operators::suffix_end;
use crate::syntax::{Literal, Node};

fn is_number(node: Node) -> bool {
    match node {
        Node::Literal(literal) => !matches!(literal, Literal::Bool(_) | Literal::Char(_) | Literal::Nothing),
        // A wide integer is the only macro call without a line number.
        _ => matches!(node.args_of("macrocall"), Some([_, Node::Literal(Literal::Nothing), _])),
    }
}

impl<'a> Parser<'a> {
    /// Extends `node`, which began at `start`, as far as it goes.
    pub(super) fn postfix(&mut self, mut node: Node<'a>, start: usize) -> Outcome<Node<'a>> {
        loop {
            let token = self.peek();
            node = match token.kind {
                // A number cannot be called: `2(x)` is a product.
                Kind::Mark(b'(') if is_number(node) => return Ok(node),
                Kind::Mark(b'(' | b'[' | b'{') if !(token.spaced && self.context.spaces_separate) => {
                    self.forbid_space_before(token)?;
                    self.consume(token);
                    self.application(node, token)?
                }
                Kind::Mark(b'\'') if !token.spaced => {
                    self.position = suffix_end(self.text, token.end());
                    match self.symbol_from(token.start) {
                        Node::Symbol("'") => self.node("'", &[node]),
                        suffixed => self.node("call", &[suffixed, node]),
                    }
                }
                Kind::Mark(b'"' | b'`') if !token.spaced && !self.text[..token.start].ends_with(b")") => {
                    let suffix = if token.is("`") { "_cmd" } else { "_str" };
                    let Some(name) = self.macro_name(node, suffix) else { return Ok(node) };
                    self.string_macro(name, token)?
                }
                Kind::Operator(_) if token.is(".") => {
                    self.forbid_space_before(token)?;
                    self.consume(token);
                    self.field(node, start)?
                }
                _ => return Ok(node),
            };
        }
    }

    fn application(&mut self, callee: Node<'a>, opener: Token<'a>) -> Outcome<Node<'a>> {
        match opener.text {
            "[" => self.array(Some(callee)),
            "{" => {
                let list = self.list("}")?;
                Ok(self.node_with("curly", &[callee], &self.arguments(&list, Equals::Assignment)))
            }
            _ => {
                let list = self.list(")")?;
                let call = self.node_with("call", &[callee], &self.arguments(&list, Equals::Keyword));
                self.do_block(call)
            }
        }
    }

    /// What follows `object` and a dot.
    fn field(&mut self, object: Node<'a>, start: usize) -> Outcome<Node<'a>> {
        let token = self.peek_past_newlines();
        if token.kind == Kind::End {
            return Err(self.incomplete("premature end of input"));
        } else if token.is("(") && !self.text[self.position..token.start].contains(&b'\n') {
            self.forbid_space_before(token)?;
        }
        let name = match token.text {
            "(" => {
                self.consume(token);
                let list = self.list(")")?;
                let arguments = self.node("tuple", &self.arguments(&list, Equals::Keyword));
                return self.do_block(self.node(".", &[object, arguments]));
            }
            "@" => {
                self.consume(token);
                return self.nested(|parser| parser.macro_call(Some(object), start));
            }
            "'" => return Err(self.error_at(token, "the .' operator for transpose is discontinued")),
            ":" => {
                self.consume(token);
                let name = self.peek();
                self.forbid_space_before(name)?;
                match self.quoted_atom()? {
                    tree @ Node::Expr(_) => return Ok(self.node(".", &[object, self.node("quote", &[tree])])),
                    name => name,
                }
            }
            "$" => self.prefixed_atom()?,
            "?" => self.quoted_atom()?,
            _ if matches!(token.kind, Kind::Name | Kind::Keyword) => {
                self.consume(token);
                self.identifier(token)?
            }
            _ => self.atom()?,
        };
        Ok(self.node(".", &[object, self.quote_node(name)]))
    }

    fn do_block(&mut self, call: Node<'a>) -> Outcome<Node<'a>> {
        if !self.accept("do") {
            return Ok(call);
        }
        self.within(Context::default(), |parser| {
            let first = parser.peek();
            let parameters =
                if parser.ends_expression(first) { Vec::new() } else { parser.separated(Self::expression)? };
            let body = parser.block_to_end()?;
            Ok(parser.node("do", &[call, parser.node("->", &[parser.node("tuple", &parameters), body])]))
        })
    }

    /// Turns `x` or `A.x` into the name of a macro, if it has one of those forms.
    pub(super) fn macro_name(&self, name: Node<'a>, suffix: &str) -> Option<Node<'a>> {
        match (name, name.args_of(".")) {
            (Node::Symbol("."), _) => Some(Node::Symbol("@__dot__")),
            (Node::Symbol(name), _) => Some(Node::Symbol(self.arena.alloc_str(&format!("@{name}{suffix}")))),
            (_, Some(&[module, Node::Quote(&name @ Node::Symbol(_))])) => {
                Some(self.node(".", &[module, self.quote_node(self.macro_name(name, suffix)?)]))
            }
            _ => None,
        }
    }

    /// One part of the name after `@`.
    pub(super) fn macro_word(&mut self) -> Outcome<Node<'a>> {
        let token = self.peek();
        self.forbid_space_before(token)?;
        match token.kind {
            Kind::Name | Kind::Keyword => {
                self.consume(token);
                self.identifier(token)
            }
            Kind::Operator(_) | Kind::Mark(b'(') => self.quoted_atom(),
            _ => Err(self.unexpected(token, "invalid macro name")),
        }
    }

    /// A macro call after its `@`, which may follow the name of a module.
    pub(super) fn macro_call(&mut self, module: Option<Node<'a>>, start: usize) -> Outcome<Node<'a>> {
        let line = self.line_node(start);
        let mut word = self.macro_word()?;
        let mut path = module.map_or(word, |module| self.node(".", &[module, self.quote_node(word)]));
        while module.is_none() && !self.peek().spaced && self.accept(".") {
            word = self.macro_word()?;
            path = self.node(".", &[path, self.quote_node(word)]);
        }
        let name = self.macro_name(path, "").ok_or_else(|| self.error(start..self.position, "invalid macro name"))?;
        let token = self.peek();
        let args = match token.text {
            "(" if !token.spaced => {
                self.consume(token);
                let list = self.list(")")?;
                let call =
                    self.node_with("macrocall", &[name, line], &self.arguments(&list, Equals::KeywordAfterSemicolon));
                return self.do_block(call);
            }
            "[" | "{" if !token.spaced => vec![self.atom()?],
            "." if !token.spaced => {
                return Err(self.error_at(token, "`@` must appear on first or last macro name component"));
            }
            _ => {
                let context =
                    Context { spaces_separate: true, ignores_newlines: false, no_where: false, ..self.context };
                self.within(context, |parser| parser.macro_arguments(word == Node::Symbol("doc")))?
            }
        };
        Ok(self.node_with("macrocall", &[name, line], &args))
    }

    fn macro_arguments(&mut self, is_doc: bool) -> Outcome<Vec<Node<'a>>> {
        let mut args = Vec::new();
        loop {
            let token = self.peek();
            if is_doc && args.len() == 1 && token.kind == Kind::Newline && !self.ends_expression(self.after(token)) {
                self.consume(token);
            } else if self.ends_expression(token) || self.context.generators && token.is("for") {
                return Ok(args);
            }
            args.push(self.statement()?);
        }
    }
}
