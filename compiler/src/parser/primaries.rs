//! The smallest expressions: names, literals, quoted symbols, and the prefixes `$`, `&` and `::`.
//! Bracketed forms start here too, and are read by `brackets` and `arrays`.

use super::cursor::{Context, Outcome, Parser};
use super::lexer::{Kind, Token};
use super::operators::suffix_end;
use crate::syntax::Node;

impl<'a> Parser<'a> {
    /// A block form, or an atom with the calls, indices and fields that follow it.
    pub(super) fn call(&mut self) -> Outcome<Node<'a>> {
        self.skip_newlines();
        let token = self.peek();
        if self.starts_block(token) {
            let context = Context { in_struct: self.context.in_struct, ..Context::default() };
            return self.within(context, |parser| parser.block_form(token));
        }
        let first = self.prefixed_atom()?;
        match token.kind {
            // `.+(a, b)` calls the dotted operator, where `.+` alone is `Expr(:., :+)`.
            Kind::Operator(operator) if operator.dotted && self.peek().is("(") => {
                self.postfix(Node::Symbol(self.name(token)), token.start)
            }
            _ => self.postfix(first, token.start),
        }
    }

    pub(super) fn prefixed_atom(&mut self) -> Outcome<Node<'a>> {
        let token = self.peek_past_newlines();
        let is_prefix =
            token.is("::") || matches!(token.text, "$" | "&") && !self.ends_expression(self.peek_after(token));
        if !is_prefix {
            return self.atom();
        }
        self.consume(token);
        let operand = if token.is("$") { self.nested(Self::prefixed_atom)? } else { self.declared_type()? };
        Ok(self.node(token.text, &[operand]))
    }

    pub(super) fn atom(&mut self) -> Outcome<Node<'a>> {
        self.nested(|parser| {
            let token = parser.peek_past_newlines();
            if parser.is_closer(token) {
                let found = format!("unexpected `{}`", token.text);
                return Err(
                    parser.unexpected(token, if token.kind == Kind::End { "premature end of input" } else { &found })
                );
            }
            parser.consume(token);
            parser.atom_from(token)
        })
    }

    fn atom_from(&mut self, token: Token<'a>) -> Outcome<Node<'a>> {
        match token.kind {
            Kind::Name if matches!(token.text, "true" | "false") => Ok(Self::boolean(token.is("true"))),
            Kind::Name => self.identifier(token),
            Kind::Keyword if self.context.indexing && matches!(token.text, "begin" | "end") => {
                Ok(Node::Symbol(token.text))
            }
            Kind::Number => self.number(token, false),
            Kind::Operator(_) if token.is(":") => self.quotation(token),
            Kind::Operator(_) if token.is("=") => Err(self.error_at(token, "unexpected `=`")),
            Kind::Operator(operator) if !operator.syntactic || token.is("-->") => Ok(match self.name(token) {
                name if operator.dotted => self.node(".", &[Node::Symbol(&name[1..])]),
                name => Node::Symbol(name),
            }),
            Kind::Mark(b'(') => {
                let list = self.enclosed_list()?;
                Ok(self.group(&list))
            }
            Kind::Mark(b'[') => self.array(None),
            Kind::Mark(b'{') => self.braces(),
            Kind::Mark(b'"') => self.string(token),
            Kind::Mark(b'`') => self.command(token),
            Kind::Mark(b'\'') => self.character(token),
            Kind::Mark(b'@') => self.macro_call(None, token.start),
            _ => Err(self.unexpected(token, "invalid identifier")),
        }
    }

    /// A word that has been consumed, or the `var"..."` that it starts.
    pub(super) fn identifier(&mut self, token: Token<'a>) -> Outcome<Node<'a>> {
        if token.is("var") && self.text.get(token.end()) == Some(&b'"') {
            return self.quoted_name(token);
        }
        Ok(Node::Symbol(self.name(token)))
    }

    fn quotation(&mut self, colon: Token<'a>) -> Outcome<Node<'a>> {
        let next = self.past_newlines(self.after(colon));
        let is_word = next.kind == Kind::Keyword && !next.spaced;
        if self.is_closer(next) && !is_word || next.spaced && next.operator().is_some() {
            return Ok(Node::Symbol(":"));
        } else if next.spaced {
            return Err(self.error(colon.end()..next.start, "whitespace not allowed after `:` used for quoting"));
        }
        Ok(match self.quoted_atom()? {
            tree @ (Node::Expr(_) | Node::Quote(_)) => self.node("quote", &[tree]),
            leaf => self.quote_node(leaf),
        })
    }

    /// An atom where every word and operator counts as a name, as after `:`.
    pub(super) fn quoted_atom(&mut self) -> Outcome<Node<'a>> {
        let token = self.peek();
        match token.kind {
            Kind::Keyword | Kind::Operator(_) => {
                self.consume(token);
                return Ok(Node::Symbol(self.name(token)));
            }
            Kind::Mark(b'\'') if !self.is_character_literal(token) => {
                self.position = suffix_end(self.text, token.end());
                return Ok(self.symbol_from(token.start));
            }
            Kind::Mark(b'(') => {
                let inner = self.after(token);
                let is_reserved = inner.operator().is_some_and(|operator| operator.syntactic)
                    || inner.kind == Kind::Keyword && !matches!(inner.text, "return" | "break" | "continue" | "end");
                if is_reserved && self.after(inner).is(")") {
                    self.consume(self.after(inner));
                    return Ok(Node::Symbol(self.name(inner)));
                }
            }
            _ => {}
        }
        self.within(Context { indexing: false, ..self.context }, Self::atom)
    }

    /// The text from `start` to the current position, as a symbol.
    pub(super) fn symbol_from(&self, start: usize) -> Node<'a> {
        Node::Symbol(str::from_utf8(&self.text[start..self.position]).unwrap_or_default())
    }
}
