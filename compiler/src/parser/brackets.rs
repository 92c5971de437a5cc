//! Lists separated by commas and semicolons, and the generators inside them.
//! A list is read first and understood afterwards, as arguments, a tuple, a block or a plain group.

use super::cursor::{Context, Outcome, Parser};
use super::lexer::Kind;
use super::operators::Level;
use crate::syntax::Node;

/// What `a = b` means in a list.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Equals {
    Keyword,
    KeywordAfterSemicolon,
    Assignment,
}

struct Item<'a> {
    node: Node<'a>,
    /// It has the form `a = b`, without parentheses of its own.
    assigns: bool,
    semicolons_before: usize,
    /// Its line number, if it follows a semicolon.
    line: Option<Node<'a>>,
}

#[derive(Default)]
pub(super) struct List<'a> {
    items: Vec<Item<'a>>,
    has_comma: bool,
    semicolons: usize,
}

impl<'a> List<'a> {
    fn starts_with_splat(&self) -> bool {
        self.items.first().is_some_and(|item| item.node.args_of("...").is_some())
    }

    fn is_tuple(&self) -> bool {
        match self.items.first() {
            None => self.semicolons <= 1,
            Some(first) => {
                self.has_comma || first.semicolons_before > 0 || self.semicolons > 0 && self.starts_with_splat()
            }
        }
    }

    /// Whether an operator before this list is called with it, as in `-(a, b)`.
    pub fn is_argument_list(&self) -> bool {
        self.is_tuple() || self.starts_with_splat()
    }

    /// The expression that plain parentheses hold.
    pub fn only(&self) -> Option<Node<'a>> {
        self.items.first().filter(|_| !self.has_comma && self.semicolons == 0).map(|item| item.node)
    }
}

impl<'a> Parser<'a> {
    pub(super) fn list_context(&self) -> Context {
        Context { ignores_newlines: true, generators: true, indexing: self.context.indexing, ..Context::default() }
    }

    /// Reads from after an opening bracket through `closer`.
    pub(super) fn list(&mut self, closer: &str) -> Outcome<List<'a>> {
        self.list_in(self.list_context(), None, closer)
    }

    /// Reads from after a parenthesis that follows no function. `(@time for ... end)` holds a loop, not a generator.
    pub(super) fn enclosed_list(&mut self) -> Outcome<List<'a>> {
        self.list_in(Context { generators: self.context.generators, ..self.list_context() }, None, ")")
    }

    /// Reads a list whose first element may have been read already.
    pub(super) fn list_in(&mut self, context: Context, mut first: Option<Node<'a>>, closer: &str) -> Outcome<List<'a>> {
        self.within(context, |parser| {
            let mut list = List::default();
            loop {
                let token = parser.peek();
                if first.is_none() && parser.accept(";") {
                    list.semicolons += 1;
                    continue;
                } else if first.is_none() && parser.is_closer(token) {
                    break;
                }
                let line = (list.semicolons > 0).then(|| parser.line_node(token.start));
                let mut node = first.take().map_or_else(|| parser.expression(), Ok)?;
                if parser.peek().is("for") {
                    node = parser.generator(node)?;
                }
                let assigns = parser.bare_args(node, "=").is_some();
                list.items.push(Item { node, assigns, semicolons_before: list.semicolons, line });
                if parser.accept(",") {
                    list.has_comma = true;
                } else if !parser.peek().is(";") {
                    break;
                }
            }
            parser.close(closer)?;
            Ok(list)
        })
    }

    /// The list as the arguments of a node. What follows a semicolon comes first, in `Expr(:parameters)`.
    pub(super) fn arguments(&self, list: &List<'a>, equals: Equals) -> Vec<Node<'a>> {
        let mut remaining = list.items.as_slice();
        let mut section = Vec::new();
        for index in (0..=list.semicolons).rev() {
            let items;
            (remaining, items) = remaining.split_at(remaining.partition_point(|item| item.semicolons_before < index));
            let keywords = equals == Equals::Keyword || equals == Equals::KeywordAfterSemicolon && index > 0;
            section.extend(items.iter().map(|item| match item.node.args_of("=") {
                Some(sides) if keywords && item.assigns => self.node("kw", sides),
                _ => item.node,
            }));
            if index > 0 {
                section = vec![self.node("parameters", &section)];
            }
        }
        section
    }

    /// The meaning of a list in parentheses that follow nothing.
    pub(super) fn group(&mut self, list: &List<'a>) -> Node<'a> {
        self.parenthesized = if let Some(only) = list.only() {
            only
        } else if list.is_tuple() {
            self.node("tuple", &self.arguments(list, Equals::KeywordAfterSemicolon))
        } else {
            let statements: Vec<_> =
                list.items.iter().flat_map(|item| item.line.into_iter().chain([item.node])).collect();
            self.node("block", &statements)
        };
        self.parenthesized
    }

    pub(super) fn separated(&mut self, element: fn(&mut Self) -> Outcome<Node<'a>>) -> Outcome<Vec<Node<'a>>> {
        let mut elements = vec![element(self)?];
        while self.accept(",") {
            elements.push(element(self)?);
        }
        Ok(elements)
    }

    /// The `for` and `if` clauses after `body`.
    pub(super) fn generator(&mut self, body: Node<'a>) -> Outcome<Node<'a>> {
        let mut clauses = Vec::new();
        while self.peek().is("for") {
            let word = self.peek();
            if !word.spaced {
                return Err(self.error_at(word, "Expected space before `for` in generator"));
            }
            self.consume(word);
            let mut iterations = self.separated(Self::iteration)?;
            if self.accept("if") {
                let condition = self.binary(Level::Pair)?;
                iterations = vec![self.node_with("filter", &[condition], &iterations)];
            }
            clauses.push(iterations);
        }
        Ok(clauses.iter().rev().enumerate().fold(body, |inner, (index, iterations)| {
            let generator = self.node_with("generator", &[inner], iterations);
            if index == 0 { generator } else { self.node("flatten", &[generator]) }
        }))
    }

    /// `x in xs`, in a loop or a generator, as `x = xs`.
    pub(super) fn iteration(&mut self) -> Outcome<Node<'a>> {
        let is_in = |text: &str| matches!(text, "in" | "∈" | "=");
        let first = self.peek_past_newlines();
        let second = self.peek_after(first);
        let is_outer = first.is("outer")
            && !is_in(second.text)
            && (second.kind == Kind::Name || second.is("(") || second.is("$") && !self.after(second).spaced);
        if is_outer {
            self.consume(first);
        }
        let variable = self.binary(Level::PipeLeft)?;
        let word = self.peek();
        if !is_in(word.text) {
            return Err(self.unexpected(word, "invalid iteration spec: expected one of `=` `in` or `∈`"));
        }
        self.consume(word);
        let collection = self.binary(Level::Pair)?;
        Ok(self.node("=", &[if is_outer { self.node("outer", &[variable]) } else { variable }, collection]))
    }
}
