//! Operator expressions, from assignment down to powers, by precedence climbing.
//! Tighter than every level of `binary` come, in order: `where`, juxtaposition, prefix operators, `^`, and `::` with `->`.

use super::brackets::Equals;
use super::cursor::{Context, Outcome, Parser};
use super::lexer::{Kind, Token};
use super::numbers::takes_sign;
use super::operators::Level;
use crate::syntax::{Literal, Node};

/// Whether assigning to this defines a function.
pub(super) fn is_signature(mut node: Node) -> bool {
    while let Some([inner, _, ..]) = node.args_of("where").or(node.args_of("::")) {
        node = *inner;
    }
    node.args_of("call").is_some() || matches!(node.args_of("where"), Some([inner]) if inner.args_of("call").is_some())
}

fn level_of(token: Token) -> Level {
    match token.kind {
        Kind::Operator(_) if token.is("...") => Level::Colon,
        Kind::Operator(operator) => operator.level,
        Kind::Name if matches!(token.text, "in" | "isa") => Level::Comparison,
        _ => Level::None,
    }
}

fn is_radical(token: Token) -> bool {
    matches!(token.text, "√" | "∛" | "∜")
}

impl<'a> Parser<'a> {
    /// An expression in which commas make a tuple.
    pub(super) fn statement(&mut self) -> Outcome<Node<'a>> {
        self.assignment(true)
    }

    /// An expression that a comma ends.
    pub(super) fn expression(&mut self) -> Outcome<Node<'a>> {
        self.assignment(false)
    }

    fn assignment(&mut self, commas: bool) -> Outcome<Node<'a>> {
        let start = self.peek_past_newlines().start;
        let mut target = self.binary(Level::Pair)?;
        if commas && self.peek().is(",") {
            target = self.bare_tuple(target)?;
        }
        let token = self.peek();
        if level_of(token) != Level::Assignment || self.starts_element(token) {
            return Ok(target);
        }
        self.consume(token);
        let line = (token.is("=") && is_signature(target)).then(|| self.line_node(start));
        let value = self.nested(|parser| parser.assignment(commas))?;
        Ok(self.operation(token, target, line.map_or(value, |line| self.function_body(line, value))))
    }

    fn bare_tuple(&mut self, first: Node<'a>) -> Outcome<Node<'a>> {
        let mut elements = vec![first];
        while self.accept(",") && !self.peek().is("=") {
            elements.push(self.binary(Level::Pair)?);
        }
        Ok(self.node("tuple", &elements))
    }

    pub(super) fn function_body(&self, line: Node<'a>, body: Node<'a>) -> Node<'a> {
        self.node_with("block", &[line], body.args_of("block").unwrap_or(&[body]))
    }

    fn operation(&self, token: Token<'a>, left: Node<'a>, right: Node<'a>) -> Node<'a> {
        let name = self.name(token);
        if token.operator().is_some_and(|operator| operator.syntactic) || matches!(name, "<:" | ">:") {
            self.node(name, &[left, right])
        } else {
            self.node("call", &[Node::Symbol(name), left, right])
        }
    }

    /// Whether an operator is the start of the next element, as the minus in `[a -b]` is.
    fn starts_element(&self, token: Token<'a>) -> bool {
        if !(self.context.spaces_separate && token.spaced) {
            return false;
        }
        let is_unary = |token: Token| token.operator().is_some_and(|operator| operator.unary);
        let prefix = is_unary(token) && level_of(token) != Level::Comparison || matches!(token.text, ":" | "$" | "&");
        prefix && {
            let next = self.after(token);
            !next.spaced && next.kind != Kind::Newline
        }
    }

    /// An expression whose binary operators bind at least as tightly as `lowest`.
    pub(super) fn binary(&mut self, lowest: Level) -> Outcome<Node<'a>> {
        self.nested(|parser| {
            let mut left = parser.operand()?;
            loop {
                let token = parser.peek();
                let level = level_of(token);
                let ends_branch = token.is(":") && parser.context.no_ranges;
                if level < lowest || level > Level::Shift || ends_branch || parser.starts_element(token) {
                    return Ok(left);
                }
                parser.consume(token);
                left = parser.infix(left, token, level)?;
            }
        })
    }

    /// The rest of an expression, after its left operand and its operator.
    fn infix(&mut self, left: Node<'a>, token: Token<'a>, level: Level) -> Outcome<Node<'a>> {
        let right = match level {
            Level::Conditional => return self.conditional(left, token),
            Level::Comparison => return self.comparison(left, token),
            Level::Colon if token.is("...") => return Ok(self.node("...", &[left])),
            Level::Colon if token.is(":") => return self.range(left, token),
            Level::Plus if matches!(token.text, "+" | "++") => return self.chain(left, token, Level::Times),
            Level::Times if token.is("*") => return self.chain(left, token, Level::Rational),
            Level::PipeRight => self.binary(Level::Colon)?,
            Level::Colon => {
                let right = self.binary(Level::Plus)?;
                let next = self.peek();
                if next.is(token.text) {
                    return Err(self.error_at(next, &format!("`{}` cannot be chained without parentheses", next.text)));
                }
                right
            }
            Level::Plus => self.binary(Level::Times)?,
            Level::Times => self.binary(Level::Rational)?,
            Level::Rational => self.binary(Level::Shift)?,
            Level::Shift => self.binary(Level::Power)?,
            right_associative => self.binary(right_associative)?,
        };
        Ok(self.operation(token, left, right))
    }

    /// `a + b + c` is one call.
    fn chain(&mut self, first: Node<'a>, token: Token<'a>, operands: Level) -> Outcome<Node<'a>> {
        let mut args = vec![Node::Symbol(token.text), first];
        loop {
            args.push(self.binary(operands)?);
            let next = self.peek();
            if !next.is(token.text) || self.starts_element(next) {
                return Ok(self.node("call", &args));
            }
            self.consume(next);
        }
    }

    fn comparison(&mut self, first: Node<'a>, token: Token<'a>) -> Outcome<Node<'a>> {
        let second = self.binary(Level::PipeLeft)?;
        if level_of(self.peek()) != Level::Comparison {
            return Ok(self.operation(token, first, second));
        }
        let mut args = vec![first, Node::Symbol(self.name(token)), second];
        while level_of(self.peek()) == Level::Comparison {
            let next = self.peek();
            self.consume(next);
            args.extend([Node::Symbol(self.name(next)), self.binary(Level::PipeLeft)?]);
        }
        Ok(self.node("comparison", &args))
    }

    fn range(&mut self, first: Node<'a>, colon: Token<'a>) -> Outcome<Node<'a>> {
        let second = self.range_part(colon)?;
        let next = self.peek();
        if !next.is(":") || self.starts_element(next) {
            return Ok(self.node("call", &[Node::Symbol(":"), first, second]));
        }
        self.consume(next);
        let third = self.range_part(next)?;
        Ok(self.node("call", &[Node::Symbol(":"), first, second, third]))
    }

    fn range_part(&mut self, colon: Token<'a>) -> Outcome<Node<'a>> {
        let next = self.peek();
        if next.kind == Kind::Newline {
            Err(self.error_at(colon, "line break after `:` in range expression"))
        } else if self.is_closer(next) {
            Err(self.unexpected(next, "missing last argument in range expression"))
        } else if !next.spaced && matches!(next.text, "<" | ">") {
            Err(self
                .error(colon.start..next.end(), &format!("Invalid `:{0}` found, maybe replace with `{0}:`", next.text)))
        } else {
            self.binary(Level::Plus)
        }
    }

    fn conditional(&mut self, condition: Node<'a>, question: Token<'a>) -> Outcome<Node<'a>> {
        self.require_spaces(question, "`?` operator")?;
        let consequent = self.within(Context { no_ranges: true, ..self.context }, Self::expression)?;
        let colon = self.peek_past_newlines();
        if !colon.is(":") {
            return Err(self.unexpected(colon, "`:` expected in `?` expression"));
        }
        self.consume(colon);
        self.require_spaces(colon, "`:` in `?` expression")?;
        let alternative = self.expression()?;
        Ok(self.node("if", &[condition, consequent, alternative]))
    }

    fn require_spaces(&mut self, token: Token<'a>, what: &str) -> Outcome<()> {
        let next = self.after(token);
        if !token.spaced {
            Err(self.error(token.start..token.start, &format!("space required before {what}")))
        } else if !next.spaced && !matches!(next.kind, Kind::Newline | Kind::End) {
            Err(self.error(next.start..next.start, &format!("space required after {what}")))
        } else {
            Ok(())
        }
    }

    fn operand(&mut self) -> Outcome<Node<'a>> {
        self.skip_newlines();
        let token = self.peek();
        if matches!(token.text, "<:" | ">:") {
            let next = self.after(token);
            if !self.leaves_operator_alone(next) && !matches!(next.text, "(" | "{") {
                self.consume(token);
                let bound = self.nested(Self::operand)?;
                return Ok(self.node(token.text, &[bound]));
            }
        }
        let body = self.juxtaposition()?;
        self.where_clauses(body)
    }

    pub(super) fn where_clauses(&mut self, mut body: Node<'a>) -> Outcome<Node<'a>> {
        while !self.context.no_where && self.accept("where") {
            let variables = self.within(Context { no_where: true, ..self.context }, |parser| {
                if parser.peek_past_newlines().is("{") { parser.atom() } else { parser.binary(Level::Comparison) }
            })?;
            body = self.node_with("where", &[body], variables.args_of("braces").unwrap_or(&[variables]));
        }
        Ok(body)
    }

    /// `2x` and `(a + b)c` are products.
    fn juxtaposition(&mut self) -> Outcome<Node<'a>> {
        let opening = self.peek_past_newlines();
        let first = self.unary()?;
        if opening.is("&") || self.starts_block(opening) || !self.is_juxtaposed(first)? {
            return Ok(first);
        }
        let mut args = vec![Node::Symbol("*"), first];
        loop {
            let factor = self.unary()?;
            args.push(factor);
            if !self.is_juxtaposed(factor)? {
                return Ok(self.node("call", &args));
            }
        }
    }

    fn is_juxtaposed(&mut self, previous: Node<'a>) -> Outcome<bool> {
        let token = self.peek();
        if token.spaced {
            return Ok(false);
        }
        let follows = match token.kind {
            Kind::Name => !matches!(token.text, "in" | "isa" | "where"),
            Kind::Keyword if self.context.indexing && matches!(token.text, "begin" | "end") => true,
            Kind::Keyword => matches!(previous, Node::String(_)) && self.starts_block(token),
            Kind::Mark(b'(' | b'[' | b'{' | b'"' | b'`') => true,
            Kind::Mark(b'@') => matches!(previous, Node::Literal(_)),
            Kind::Operator(_) => is_radical(token),
            _ => false,
        };
        if follows && (token.is("\"") || self.text[..self.position].ends_with(b"\"")) {
            return Err(self.error(token.start..token.start, "cannot juxtapose string literal"));
        }
        Ok(follows)
    }

    /// Whether an operator followed by `next` is itself a value, as in `map(-, x)`.
    fn leaves_operator_alone(&self, next: Token) -> bool {
        self.ends_expression(next) || next.is("=")
    }

    fn unary(&mut self) -> Outcome<Node<'a>> {
        self.skip_newlines();
        let token = self.peek();
        match token.operator() {
            Some(operator) if !operator.syntactic && !matches!(token.text, ":" | "$" | "&") => {
                self.nested(|parser| parser.after_prefix_operator(token, operator.unary))
            }
            _ => self.power(),
        }
    }

    fn after_prefix_operator(&mut self, token: Token<'a>, is_unary: bool) -> Outcome<Node<'a>> {
        let name = self.name(token);
        let next = self.peek_after(token);
        let is_sign =
            next.kind == Kind::Number && !next.spaced && (name == "+" || name == "-" && takes_sign(next.text));
        if is_sign {
            let following = self.after(next);
            if level_of(following) != Level::Power && (following.spaced || !matches!(following.text, "[" | "{")) {
                self.consume(next);
                let number = self.number(next, name == "-")?;
                let number = self.postfix(number, token.start)?;
                return self.power_of(number, token.start);
            }
        }
        if self.leaves_operator_alone(next) || next.is("{") || !is_unary && (next.is("(") || next.is(".")) {
            return self.power();
        } else if !is_unary {
            // Among a macro's arguments or a row's elements, an operator may stand as a value.
            let stands_alone = self.context.spaces_separate && next.spaced;
            return if stands_alone { self.atom() } else { Err(self.error_at(token, "not a unary operator")) };
        }
        self.consume(token);
        let operand = if next.is("(") {
            self.consume(next);
            let list = self.enclosed_list()?;
            if list.is_argument_list() {
                if next.spaced {
                    let message = "whitespace not allowed between prefix function call and argument list";
                    return Err(self.error(token.end()..next.start, message));
                }
                let call = self.prefix_call(name, &self.arguments(&list, Equals::Keyword));
                let call = self.postfix(call, token.start)?;
                return self.power_of(call, token.start);
            }
            let group = self.group(&list);
            let group = self.postfix(group, next.start)?;
            self.power_of(group, next.start)?
        } else {
            self.unary()?
        };
        Ok(self.prefix_call(name, &[operand]))
    }

    fn prefix_call(&self, name: &'a str, args: &[Node<'a>]) -> Node<'a> {
        match name {
            "<:" | ">:" => self.node(name, args),
            _ => self.node_with("call", &[Node::Symbol(name)], args),
        }
    }

    fn power(&mut self) -> Outcome<Node<'a>> {
        let start = self.peek().start;
        let base = self.call()?;
        self.power_of(base, start)
    }

    /// What may follow an operand that began at `start`: declarations, then an arrow or a power.
    fn power_of(&mut self, mut base: Node<'a>, start: usize) -> Outcome<Node<'a>> {
        while self.accept("::") {
            let declared = self.declared_type()?;
            base = self.node("::", &[base, declared]);
        }
        if self.accept("->") {
            let line = self.line_node(start);
            let body = self.expression()?;
            return Ok(self.node("->", &[base, self.function_body(line, body)]));
        }
        let token = self.peek();
        if level_of(token) != Level::Power {
            return Ok(base);
        }
        self.consume(token);
        let exponent = self.nested(Self::juxtaposition)?;
        Ok(self.operation(token, base, exponent))
    }

    pub(super) fn declared_type(&mut self) -> Outcome<Node<'a>> {
        let body = self.nested(Self::call)?;
        self.where_clauses(body)
    }

    pub(super) fn boolean(value: bool) -> Node<'a> {
        Node::Literal(Literal::Bool(value))
    }
}
