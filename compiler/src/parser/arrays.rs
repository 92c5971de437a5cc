//! Square brackets and braces: vectors, indices, comprehensions and concatenations.
//! A concatenation is read as a flat run of elements and separators, then split at its loosest separator.

use super::brackets::Equals;
use super::cursor::{Context, Outcome, Parser};
use super::lexer::Kind;
use crate::syntax::{Literal, Node};

/// A count of semicolons. A line break counts as one, and a space, which binds tightest, as none.
type Separator = usize;
const SPACE: Separator = 0;

enum Contents<'a> {
    Elements(Vec<Node<'a>>),
    Comprehension(Node<'a>),
    Concatenation(Separator, Vec<Node<'a>>),
}

fn dimension(separator: Separator) -> Node<'static> {
    Node::Literal(Literal::Int(separator as i64))
}

impl<'a> Parser<'a> {
    /// Reads from after `[`, which may follow an array or an element type.
    pub(super) fn array(&mut self, prefix: Option<Node<'a>>) -> Outcome<Node<'a>> {
        let (plain, typed, args) = match self.contents("]", prefix.is_some())? {
            Contents::Elements(args) => ("vect", "ref", args),
            Contents::Comprehension(generator) => ("comprehension", "typed_comprehension", vec![generator]),
            Contents::Concatenation(SPACE, args) => ("hcat", "typed_hcat", args),
            Contents::Concatenation(1, args) if !args.is_empty() => ("vcat", "typed_vcat", args),
            Contents::Concatenation(count, args) => ("ncat", "typed_ncat", [vec![dimension(count)], args].concat()),
        };
        Ok(self.node_with(if prefix.is_some() { typed } else { plain }, prefix.as_slice(), &args))
    }

    /// Reads from after `{`.
    pub(super) fn braces(&mut self) -> Outcome<Node<'a>> {
        Ok(match self.contents("}", false)? {
            Contents::Elements(args) => self.node("braces", &args),
            Contents::Comprehension(generator) => self.node("braces", &[generator]),
            Contents::Concatenation(1, args) => self.node("bracescat", &args),
            Contents::Concatenation(separator, args) => self.node("bracescat", &[self.row(separator, &args)]),
        })
    }

    fn contents(&mut self, closer: &str, may_index: bool) -> Outcome<Contents<'a>> {
        let equals = if may_index { Equals::Keyword } else { Equals::Assignment };
        let context = Context { spaces_separate: true, ignores_newlines: false, ..self.list_context() };
        self.within(Context { indexing: may_index || context.indexing, ..context }, |parser| {
            parser.skip_newlines();
            let token = parser.peek();
            if parser.is_closer(token) {
                let semicolons = parser.semicolons()?;
                parser.close(closer)?;
                return Ok(if semicolons == 0 {
                    Contents::Elements(vec![])
                } else {
                    Contents::Concatenation(semicolons, vec![])
                });
            }
            let first = parser.expression()?;
            let next = parser.peek_past_newlines();
            if next.is("for") {
                let generator = parser.within(parser.list_context(), |parser| parser.generator(first))?;
                parser.close(closer)?;
                Ok(Contents::Comprehension(generator))
            } else if next.is(",") || next.is(closer) {
                let list = parser.list_in(parser.list_context(), Some(first), closer)?;
                Ok(Contents::Elements(parser.arguments(&list, equals)))
            } else {
                parser.within(context, |parser| parser.concatenation(first, closer))
            }
        })
    }

    fn semicolons(&mut self) -> Outcome<Separator> {
        let mut count = 0;
        while self.peek().is(";") {
            let token = self.peek();
            if count > 0 {
                self.forbid_space_before(token)?;
            }
            self.consume(token);
            count += 1;
        }
        Ok(count)
    }

    fn concatenation(&mut self, first: Node<'a>, closer: &str) -> Outcome<Contents<'a>> {
        // Each element with the separator after it.
        let mut run = Vec::new();
        let mut element = first;
        let (mut has_spaces, mut has_pairs) = (false, false);
        loop {
            let token = self.peek();
            self.skip_newlines();
            let semicolons = self.semicolons()?;
            // In rows written with spaces, `;;` at the end of a line continues the row.
            let continues = semicolons == 2 && has_spaces && self.peek().kind == Kind::Newline;
            self.skip_newlines();
            let next = self.peek();
            if self.is_closer(next) {
                if next.is(",") {
                    return Err(self.error_at(next, "unexpected comma in array expression"));
                }
                self.close(closer)?;
                run.push((element, semicolons));
                break;
            }
            let separator = if continues { SPACE } else { semicolons.max(usize::from(token.kind == Kind::Newline)) };
            if separator == SPACE && !continues && !token.spaced {
                return Err(self.unexpected(token, &format!("Expected `{closer}`")));
            }
            has_spaces |= separator == SPACE;
            has_pairs |= separator == 2;
            if has_spaces && has_pairs {
                let message = "cannot mix space and ;; separators in an array expression, except to wrap a line";
                return Err(self.error_at(token, message));
            }
            run.push((element, separator));
            element = self.expression()?;
        }
        let loosest = run.iter().map(|&(_, separator)| separator).max().unwrap_or(SPACE);
        Ok(Contents::Concatenation(loosest, self.split_run(&run, loosest)?))
    }

    fn split_run(&mut self, run: &[(Node<'a>, Separator)], at: Separator) -> Outcome<Vec<Node<'a>>> {
        let part = |part: &[(Node<'a>, Separator)]| match part[..part.len() - 1].iter().map(|&(_, inner)| inner).max() {
            None => Ok(part[0].0),
            Some(inner) => self.nested(|parser| parser.split_run(part, inner)).map(|args| self.row(inner, &args)),
        };
        run.split_inclusive(|&(_, separator)| separator >= at).map(part).collect()
    }

    fn row(&self, separator: Separator, args: &[Node<'a>]) -> Node<'a> {
        if separator == SPACE { self.node("row", args) } else { self.node_with("nrow", &[dimension(separator)], args) }
    }
}
