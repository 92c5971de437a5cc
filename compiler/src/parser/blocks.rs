//! Sequences of statements with their line numbers and docstrings, and the forms of control flow.
//! Every form that starts with a reserved word is dispatched from here.

use super::cursor::{Outcome, Parser, core_name};
use super::lexer::{Kind, Token};
use crate::syntax::Node;

type Rule<'a> = fn(&mut Parser<'a>) -> Outcome<Node<'a>>;

impl<'a> Parser<'a> {
    /// The next line of a file, with its line number. Semicolons on it make an `Expr(:toplevel)`.
    pub(super) fn top_level_line(&mut self) -> Outcome<Option<(Node<'a>, Node<'a>)>> {
        while self.accept("\n") || self.accept(";") {}
        let first = self.peek();
        if first.kind == Kind::End {
            self.consume(first);
            return Ok(None);
        }
        let line = self.line_node(first.start);
        let mut statements = vec![self.module_statement()?];
        let mut has_semicolon = false;
        while self.accept(";") {
            has_semicolon = true;
            if !matches!(self.peek().kind, Kind::Newline | Kind::End | Kind::Mark(b';')) {
                statements.push(self.module_statement()?);
            }
        }
        let last = self.peek();
        if !matches!(last.kind, Kind::Newline | Kind::End) {
            return Err(self.unexpected(last, "extra tokens after end of expression"));
        }
        self.consume(last);
        Ok(Some((line, if has_semicolon { self.node("toplevel", &statements) } else { statements[0] })))
    }

    pub(super) fn module_statement(&mut self) -> Outcome<Node<'a>> {
        let token = self.peek();
        if token.is("public") {
            let next = self.after(token);
            if next.kind == Kind::Name && !matches!(next.text, "in" | "isa" | "where") || next.is("@") {
                self.consume(token);
                return self.exports("public");
            }
        }
        self.documented_statement()
    }

    /// A statement; a string directly before another statement documents it.
    fn documented_statement(&mut self) -> Outcome<Node<'a>> {
        let first = self.peek();
        let statement = self.statement()?;
        if !first.is("\"") || !(matches!(statement, Node::String(_)) || statement.args_of("string").is_some()) {
            return Ok(statement);
        }
        let next = self.peek();
        if self.ends_expression(if next.kind == Kind::Newline { self.after(next) } else { next }) {
            return Ok(statement);
        }
        let line = self.line_node(first.start);
        let documented = self.statement()?;
        Ok(self.node("macrocall", &[core_name("@doc"), line, statement, documented]))
    }

    /// Statements up to a word that closes the block, which is left unread.
    pub(super) fn block_of(&mut self, statement: Rule<'a>) -> Outcome<Node<'a>> {
        let start = self.position;
        let mut statements = Vec::new();
        loop {
            while self.accept("\n") || self.accept(";") {}
            let token = self.peek();
            if self.is_closer(token) {
                break;
            }
            statements.push(self.line_node(token.start));
            statements.push(statement(self)?);
            let next = self.peek();
            if !self.ends_expression(next) {
                return Err(self.unexpected(next, "Expected `end`"));
            }
        }
        if statements.is_empty() {
            statements.push(self.line_node(start));
        }
        Ok(self.node("block", &statements))
    }

    fn block(&mut self) -> Outcome<Node<'a>> {
        self.block_of(Self::statement)
    }

    pub(super) fn block_to_end(&mut self) -> Outcome<Node<'a>> {
        let block = self.block()?;
        self.close("end")?;
        Ok(block)
    }

    pub(super) fn starts_block(&self, token: Token<'a>) -> bool {
        match token.kind {
            Kind::Keyword if token.is("begin") => !self.context.indexing,
            Kind::Keyword => !matches!(token.text, "end" | "else" | "elseif" | "catch" | "finally" | "do"),
            Kind::Name => match token.text {
                "mutable" => self.after(token).is("struct"),
                "abstract" | "primitive" => self.after(token).is("type"),
                _ => false,
            },
            _ => false,
        }
    }

    /// The form that starts with `word`, for which `starts_block` holds.
    pub(super) fn block_form(&mut self, word: Token<'a>) -> Outcome<Node<'a>> {
        self.consume(word);
        self.nested(|parser| match word.text {
            "begin" | "quote" => {
                let block = parser.block_of(Self::documented_statement)?;
                parser.close("end")?;
                Ok(if word.is("quote") { parser.node("quote", &[block]) } else { block })
            }
            "if" => parser.if_form(),
            "for" | "while" => parser.loop_form(word),
            "let" => parser.let_form(),
            "try" => parser.try_form(),
            "return" => {
                let next = parser.peek();
                let value = if parser.ends_expression(next) { Node::NOTHING } else { parser.statement()? };
                Ok(parser.node("return", &[value]))
            }
            "break" | "continue" => {
                let next = parser.peek();
                if !parser.ends_expression(next) && !next.is(":") {
                    return Err(parser.unexpected(next, &format!("unexpected token after {}", word.text)));
                }
                Ok(parser.node(word.text, &[]))
            }
            "const" | "global" | "local" => parser.declaration(word),
            "function" | "macro" => parser.function_form(word),
            "module" | "baremodule" => parser.module_form(word),
            "import" | "using" => parser.imports(word.text),
            "export" => parser.exports("export"),
            _ => parser.type_form(word),
        })
    }

    fn condition(&mut self, word: &str) -> Outcome<Node<'a>> {
        let token = self.peek();
        if self.ends_expression(token) {
            return Err(self.unexpected(token, &format!("missing condition in `{word}`")));
        }
        self.expression()
    }

    fn if_form(&mut self) -> Outcome<Node<'a>> {
        let mut branches = vec![("if", [self.condition("if")?, self.block()?])];
        while self.accept("elseif") {
            let line = self.line_node(self.position);
            let condition = self.condition("elseif")?;
            branches.push(("elseif", [self.node("block", &[line, condition]), self.block()?]));
        }
        let mut rest = None;
        if self.accept("else") {
            let next = self.peek();
            if next.is("if") {
                return Err(self.error_at(next, "use `elseif` instead of `else if`"));
            }
            rest = Some(self.block()?);
        }
        self.close("end")?;
        for (head, branch) in branches.iter().rev() {
            rest = Some(self.node_with(head, branch, rest.as_slice()));
        }
        Ok(rest.unwrap_or(Node::NOTHING))
    }

    fn one_or_block(&self, nodes: &[Node<'a>]) -> Node<'a> {
        if let [only] = nodes { *only } else { self.node("block", nodes) }
    }

    fn loop_form(&mut self, word: Token<'a>) -> Outcome<Node<'a>> {
        let header = if word.is("for") { self.separated(Self::iteration)? } else { vec![self.expression()?] };
        let body = self.block_to_end()?;
        let last_line = self.line_node(self.position);
        let body = self.node_with("block", body.args_of("block").unwrap_or_default(), &[last_line]);
        Ok(self.node(word.text, &[self.one_or_block(&header), body]))
    }

    fn let_form(&mut self) -> Outcome<Node<'a>> {
        let first = self.peek();
        let bindings = if self.ends_expression(first) { Vec::new() } else { self.separated(Self::expression)? };
        let next = self.peek();
        if !self.ends_expression(next) {
            return Err(self.unexpected(next, "let variables should end in `;` or newline"));
        }
        let bindings = match bindings[..] {
            [only @ Node::Symbol(_)] => only,
            [only] if only.args_of("=").or(only.args_of("::")).is_some() => only,
            _ => self.node("block", &bindings),
        };
        let body = self.block_to_end()?;
        Ok(self.node("let", &[bindings, body]))
    }

    fn try_form(&mut self) -> Outcome<Node<'a>> {
        let absent = Self::boolean(false);
        let body = self.block()?;
        let (mut handler, mut otherwise, mut cleanup) = (None, None, None);
        loop {
            let word = self.peek();
            if handler.is_none() && self.accept("catch") {
                handler = Some([self.caught_variable()?.unwrap_or(absent), self.block()?]);
            } else if otherwise.is_none() && cleanup.is_none() && self.accept("else") {
                if handler.is_none() {
                    return Err(self.error_at(word, "Expected `catch` before `else`"));
                }
                otherwise = Some(self.block()?);
            } else if cleanup.is_none() && self.accept("finally") {
                cleanup = Some(self.block()?);
            } else {
                self.close("end")?;
                if handler.is_none() && cleanup.is_none() {
                    return Err(self.error_at(word, "try without catch or finally"));
                }
                break;
            }
        }
        let mut args = vec![body];
        args.extend(handler.unwrap_or([absent; 2]));
        args.extend(cleanup.or(otherwise.map(|_| absent)));
        args.extend(otherwise);
        Ok(self.node("try", &args))
    }

    fn caught_variable(&mut self) -> Outcome<Option<Node<'a>>> {
        let token = self.peek();
        if self.ends_expression(token) {
            return Ok(None);
        }
        let variable = self.expression()?;
        if variable.as_symbol().is_none() && variable.args_of("$").is_none() {
            return Err(self.error(token.start..self.position, "a variable name is expected after `catch`"));
        }
        Ok(Some(variable))
    }
}
