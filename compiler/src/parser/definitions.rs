//! The forms that define something: functions, macros, types, modules and declared variables.
//! Each is entered after its first word has been consumed.

use super::brackets::Equals;
use super::cursor::{Context, Outcome, Parser};
use super::expressions::is_signature;
use super::lexer::{Kind, Token};
use super::operators::Level;
use crate::syntax::Node;

impl<'a> Parser<'a> {
    pub(super) fn declaration(&mut self, word: Token<'a>) -> Outcome<Node<'a>> {
        let declared = self.statement()?;
        if word.is("const") {
            let inner = match declared.args_of("global").or(declared.args_of("local")) {
                Some([inner]) => *inner,
                _ => declared,
            };
            let may_assign = ["=", "$", "macrocall"].iter().any(|head| inner.args_of(head).is_some());
            if !may_assign && !self.context.in_struct {
                return Err(self.error(word.start..self.position, "expected assignment after `const`"));
            }
            return Ok(self.node("const", &[declared]));
        }
        Ok(match declared.args_of("const") {
            Some(assignment) => self.node("const", &[self.node(word.text, assignment)]),
            None => self.node(word.text, self.bare_args(declared, "tuple").unwrap_or(&[declared])),
        })
    }

    pub(super) fn function_form(&mut self, word: Token<'a>) -> Outcome<Node<'a>> {
        let line = self.line_node(word.start);
        let first = self.peek_past_newlines();
        let mut signature =
            self.within(Context { spaces_separate: true, ..self.context }, |parser| parser.signature(first))?;
        if !["call", "tuple", "where", "::"].iter().any(|head| signature.args_of(head).is_some()) {
            let next = self.peek_past_newlines();
            let is_computed = signature.args_of("$").or(signature.args_of("macrocall")).is_some();
            if next.is("end") && signature.args_of("macrocall").is_none() {
                self.consume(next);
                return Ok(self.node(word.text, &[signature]));
            } else if next.kind == Kind::End {
                return Err(self.incomplete("Expected `end`"));
            } else if !is_computed {
                return Err(
                    self.error(first.start..self.position, &format!("Invalid signature in {} definition", word.text))
                );
            }
        }
        if self.accept("::") {
            let result = self.within(Context { spaces_separate: true, ..self.context }, Self::call)?;
            signature = self.node("::", &[signature, result]);
        }
        signature = self.where_clauses(signature)?;
        let body = self.block_to_end()?;
        Ok(self.node(word.text, &[signature, self.function_body(line, body)]))
    }

    /// A function's name and parameters, or only one of the two.
    fn signature(&mut self, first: Token<'a>) -> Outcome<Node<'a>> {
        let name = if first.is("(") {
            self.consume(first);
            let list = self.list(")")?;
            let next = self.peek();
            let is_callee = !next.spaced && matches!(next.text, "(" | "." | "{");
            match list.only() {
                Some(only) if is_callee || is_signature(only) => only,
                _ => return Ok(self.node("tuple", &self.arguments(&list, Equals::KeywordAfterSemicolon))),
            }
        } else if first.kind == Kind::Keyword || matches!(first.text, "true" | "false") {
            return Err(self.error_at(first, "invalid function name"));
        } else if first.is(":") {
            self.consume(first);
            Node::Symbol(":")
        } else if first.is("&") {
            self.atom()?
        } else {
            self.prefixed_atom()?
        };
        let opener = self.peek();
        if opener.is("(") && !is_signature(name) {
            self.forbid_space_before(opener)?;
        }
        self.postfix(name, first.start)
    }

    pub(super) fn type_form(&mut self, word: Token<'a>) -> Outcome<Node<'a>> {
        if !word.is("struct") {
            let second_word = self.peek();
            self.consume(second_word);
        }
        let first = self.peek_past_newlines();
        if first.kind == Kind::Keyword {
            return Err(self.error_at(first, &format!("invalid type name `{}`", first.text)));
        }
        let header = Context { spaces_separate: word.is("primitive"), ..self.context };
        let name = self.within(header, |parser| parser.binary(Level::Comparison))?;
        let definition = match word.text {
            "abstract" => self.node("abstract", &[name]),
            "primitive" => {
                let bits = self.expression()?;
                self.node("primitive", &[name, bits])
            }
            _ => {
                let body = Context { in_struct: true, ..self.context };
                let fields = self.within(body, |parser| parser.block_of(Self::statement))?;
                self.node("struct", &[Self::boolean(word.is("mutable")), name, fields])
            }
        };
        while self.accept(";") || self.accept("\n") {}
        self.close("end")?;
        Ok(definition)
    }

    pub(super) fn module_form(&mut self, word: Token<'a>) -> Outcome<Node<'a>> {
        let line = self.line_node(word.start);
        let name = self.prefixed_atom()?;
        let body = self.block_of(Self::module_statement)?;
        self.close("end")?;
        Ok(self.node("module", &[Self::boolean(word.is("module")), name, self.function_body(line, body)]))
    }
}
