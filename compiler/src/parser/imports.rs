//! `import`, `using`, `export` and `public`: lists of names and module paths.
//! A path is `Expr(:., parts...)`, where each leading dot is a part of its own.

use super::cursor::{Outcome, Parser};
use super::lexer::Kind;
use crate::syntax::Node;

impl<'a> Parser<'a> {
    pub(super) fn exports(&mut self, head: &'a str) -> Outcome<Node<'a>> {
        let names = self.separated(Self::listed_name)?;
        Ok(self.node(head, &names))
    }

    pub(super) fn imports(&mut self, head: &'a str) -> Outcome<Node<'a>> {
        let start = self.peek().start;
        let mut paths = self.separated(Self::renamed_path)?;
        let renames = paths.iter().any(|path| path.args_of("as").is_some());
        let colon = self.peek();
        if colon.is(":") {
            if paths.len() > 1 {
                return Err(self.error_at(colon, "`:` can only be used when importing from a single module"));
            } else if renames {
                return Err(self.error(start..self.position, "`as` before `:` in import/using"));
            }
            self.consume(colon);
            paths.extend(self.separated(Self::renamed_path)?);
            let next = self.peek();
            if next.is(":") {
                return Err(self.error_at(next, "`:` can only be used when importing from a single module"));
            }
            paths = vec![self.node(":", &paths)];
        } else if renames && head == "using" {
            return Err(
                self.error(start..self.position, "`using` with `as` renaming requires a `:` and context module")
            );
        }
        Ok(self.node(head, &paths))
    }

    fn renamed_path(&mut self) -> Outcome<Node<'a>> {
        let path = self.path()?;
        if !self.accept("as") {
            return Ok(path);
        }
        let name = self.listed_name()?;
        Ok(self.node("as", &[path, name]))
    }

    fn path(&mut self) -> Outcome<Node<'a>> {
        self.skip_newlines();
        let mut parts = Vec::new();
        loop {
            let token = self.peek();
            let is_name = token.is("..") && self.ends_expression(self.after(token));
            if !token.text.starts_with('.') || is_name {
                break;
            }
            self.position = token.start + 1;
            parts.push(Node::Symbol("."));
        }
        parts.push(self.listed_name()?);
        // The dot is taken by itself, since in `Base.==` it is not part of the operator.
        while self.text.get(self.position) == Some(&b'.') {
            self.position += 1;
            let is_quoted = self.peek().is(":") && self.accept(":");
            parts.push(if is_quoted { self.quoted_atom()? } else { self.listed_name()? });
        }
        Ok(self.node(".", &parts))
    }

    fn listed_name(&mut self) -> Outcome<Node<'a>> {
        self.skip_newlines();
        let token = self.peek();
        let name = match token.kind {
            Kind::Mark(b'@') => {
                self.consume(token);
                let word = self.macro_word()?;
                self.macro_name(word, "")
            }
            Kind::Operator(operator) if !operator.syntactic && !matches!(token.text, "$" | ":") => {
                Some(self.quoted_atom()?)
            }
            _ => match self.prefixed_atom()? {
                Node::Quote(&name @ Node::Symbol(_)) | name @ Node::Symbol(_) => Some(name),
                other => other.args_of("$").map(|_| other),
            },
        };
        name.ok_or_else(|| self.error(token.start..self.position, "Expected identifier"))
    }
}
