//! What square brackets mean: indexing with `begin` and `end`, array literals, generators and comprehensions.
//! All end as calls of functions in `Base`.

use super::Desugarer;
use super::control::may_assign;
use super::declarations::bound_names;
use crate::lowering::source_text::source_text;
use crate::lowering::tree::*;
use crate::lowering::{Result, syntax_error};
use crate::syntax::{Literal, Node};

impl<'a> Desugarer<'a, '_> {
    pub(super) fn indexing(&mut self, function: &'a str, array: Node<'a>, indices: &[Node<'a>]) -> Result<Node<'a>> {
        let mut statements = Vec::new();
        let (array, indices) = self.resolve_ends(array, indices, &mut statements)?;
        Ok(self.tree.then(&statements, self.tree.joined("call", &[base(function), array], &indices)))
    }

    /// Replaces `begin` and `end` in indices. Gives the array, made reusable if they occur, and the new indices.
    pub(super) fn resolve_ends(
        &mut self,
        array: Node<'a>,
        indices: &[Node<'a>],
        statements: &mut Vec<Node<'a>>,
    ) -> Result<(Node<'a>, Vec<Node<'a>>)> {
        let tree = self.tree;
        if indices.iter().any(|index| head(*index) == "parameters") {
            return syntax_error("unexpected semicolon in array expression");
        } else if !indices.iter().any(|&index| contains(index, &|node| matches!(node, Node::Symbol("end" | "begin")))) {
            return Ok((array, indices.to_vec()));
        }
        let array = self.reusable(array, statements);
        let is_alone = indices.iter().filter(|index| head(**index) != "kw").count() == 1;
        let (mut resolved, mut plain, mut spread) = (Vec::new(), 0, Vec::new());
        for &index in indices {
            let lengths = spread.iter().map(|&earlier| tree.call_base("length", &[earlier]));
            let dimension = lengths.fold(integer(plain + 1), |sum, length| tree.call_base("+", &[sum, length]));
            let arguments = [array, dimension];
            let index = self.replace_ends(index, &arguments[..if is_alone { 1 } else { 2 }])?;
            if is_splat(index) {
                let index = self.reusable(index, statements);
                spread.extend(parts(index).1);
                resolved.push(index);
            } else {
                plain += 1;
                resolved.push(index);
            }
        }
        Ok((array, resolved))
    }

    fn replace_ends(&self, node: Node<'a>, arguments: &[Node<'a>]) -> Result<Node<'a>> {
        let tree = self.tree;
        match (node, parts(node)) {
            (Node::Symbol("end"), _) => Ok(tree.call_base("lastindex", arguments)),
            (Node::Symbol("begin"), _) => Ok(tree.call_base("firstindex", arguments)),
            (_, ("inert" | "quote", _)) => Ok(node),
            (_, ("ref", [array, inner @ ..])) => {
                Ok(tree.joined("ref", &[self.replace_ends(*array, arguments)?], inner))
            }
            (_, ("kw", [name, value])) => Ok(tree.expr("kw", &[*name, self.replace_ends(*value, arguments)?])),
            _ => tree.map(node, |inner| self.replace_ends(inner, arguments)),
        }
    }

    /// `form` is `vect`, `vcat`, `hcat` or `ncat`.
    pub(super) fn array_literal(
        &mut self,
        form: &str,
        element: Option<Node<'a>>,
        items: &[Node<'a>],
    ) -> Result<Node<'a>> {
        let (tree, mut statements) = (self.tree, Vec::new());
        if items.iter().any(|item| head(*item) == "parameters") {
            return syntax_error("unexpected semicolon in array expression");
        } else if items.iter().any(|item| matches!(head(*item), "=" | "kw")) {
            let whole = source_text(tree.expr(tree.text(form), items));
            return syntax_error(format!("misplaced assignment statement in \"{whole}\""));
        }
        let (function, arguments) = match (form, items) {
            ("ncat", [Node::Literal(Literal::Int(dimension @ 1..=255)), items @ ..]) => {
                ("hvncat", self.blocks_in_dimensions(*dimension as usize, items)?)
            }
            ("ncat", _) => return syntax_error("malformed \"ncat\" expression"),
            ("vcat", _) if items.iter().any(|item| head(*item) == "row") => {
                let (mut lengths, mut values) = (Vec::new(), Vec::new());
                let has_splats =
                    items.iter().any(|item| is_splat(*item) || parts(*item).1.iter().any(|x| is_splat(*x)));
                for item in items {
                    let row = item.args_of("row").unwrap_or(std::slice::from_ref(item));
                    if has_splats {
                        let row = self.save(tree.call_core("tuple", row), &mut statements);
                        lengths.push(tree.call_core("nfields", &[row]));
                        values.push(tree.splat(row));
                    } else {
                        lengths.push(integer(row.len()));
                        values.extend(row);
                    }
                }
                values.insert(0, tree.call_core("tuple", &lengths));
                ("hvcat", values)
            }
            _ => (form, items.to_vec()),
        };
        let name = tree.text(&format!("{}{function}", if element.is_some() { "typed_" } else { "" }));
        Ok(tree.then(&statements, tree.call_base(name, &[element.as_slice(), &arguments].concat())))
    }

    /// The arguments of `hvncat`: a dimension, the dimensions of a regular layout, or the shape of a ragged one.
    fn blocks_in_dimensions(&self, dimension: usize, items: &[Node<'a>]) -> Result<Vec<Node<'a>>> {
        let tree = self.tree;
        if items.iter().all(|item| !matches!(head(*item), "row" | "nrow")) {
            return Ok([&[integer(dimension)], items].concat());
        }
        let whole = tree.joined("nrow", &[integer(dimension)], items);
        let mut elements = Vec::new();
        let row_first = collect_elements(whole, &mut elements);
        if elements.iter().any(|element| is_splat(*element)) {
            return syntax_error("Splatting ... in an hvncat with multiple dimensions is not supported");
        }
        let levels = 1..=dimension.max(2);
        let shape: Vec<_> = levels.map(|level| block_sizes(whole, level, row_first)).collect();
        let tuple =
            |sizes: &[usize]| tree.call_core("tuple", &sizes.iter().map(|&size| integer(size)).collect::<Vec<_>>());
        let layout = if shape.iter().all(|sizes| sizes.iter().all(|&size| size > 0 && size == sizes[0])) {
            let mut inner = 1;
            let mut dimensions: Vec<_> =
                shape.iter().map(|sizes| sizes[0] / std::mem::replace(&mut inner, sizes[0])).collect();
            if row_first {
                dimensions.swap(0, 1);
            }
            tuple(&dimensions)
        } else {
            tree.call_core("tuple", &shape.iter().map(|sizes| tuple(sizes)).collect::<Vec<_>>())
        };
        Ok([&[layout, boolean(row_first)], &elements[..]].concat())
    }

    pub(super) fn generator(&mut self, node: Node<'a>) -> Result<Node<'a>> {
        self.nested_generator(node, false)
    }

    /// In a flattened generator, the body of each level but the last is the next level.
    fn nested_generator(&mut self, node: Node<'a>, is_flattened: bool) -> Result<Node<'a>> {
        let tree = self.tree;
        let (body, clauses) = match parts(node) {
            ("flatten", [inner]) => return Ok(tree.call_base("Flatten", &[self.nested_generator(*inner, true)?])),
            ("generator", [body, clauses @ ..]) if !clauses.is_empty() => (*body, clauses),
            _ => return syntax_error("malformed generator"),
        };
        if !is_flattened && has_return(body) {
            return syntax_error("\"return\" not allowed inside comprehension or generator");
        }
        let (condition, clauses) = match parts(clauses[0]) {
            ("filter", [condition, clauses @ ..]) => (Some(*condition), clauses),
            _ => (None, clauses),
        };
        let (mut places, mut iterables) = (Vec::new(), Vec::new());
        for clause in clauses {
            let ("=", &[place, iterable]) = parts(*clause) else {
                return syntax_error("invalid iteration specification");
            };
            places.push(place);
            iterables.push(iterable);
        }
        let (place, mut source) = match (&places[..], &iterables[..]) {
            ([place], [iterable]) => (*place, *iterable),
            _ => (tree.expr("tuple", &places), tree.call_base("product", &iterables)),
        };
        let body = if is_flattened { self.with_own_copies(body, place) } else { body };
        if let Some(condition) = condition {
            source = tree.call_base("Filter", &[self.element_function(place, condition), source]);
        }
        Ok(tree.call_base("Generator", &[self.element_function(place, body), source]))
    }

    /// Lets each pass of the innermost level assign to the variables of an outer level without affecting later passes.
    fn with_own_copies(&self, level: Node<'a>, place: Node<'a>) -> Node<'a> {
        let (tree, mut names) = (self.tree, Vec::new());
        bound_names(place, &mut names);
        match parts(level) {
            ("flatten", [inner]) => match parts(*inner) {
                ("generator", [next, clauses @ ..]) => {
                    tree.expr("flatten", &[tree.joined("generator", &[self.with_own_copies(*next, place)], clauses)])
                }
                _ => level,
            },
            ("generator", [body, clauses @ ..]) => {
                let copies = names.into_iter().filter(|&name| may_assign(*body, name));
                let copies: Vec<_> = copies.map(|name| tree.assign(name, name)).collect();
                if copies.is_empty() { level } else { tree.joined("generator", &[tree.bind(&copies, *body)], clauses) }
            }
            _ => level,
        }
    }

    fn element_function(&self, place: Node<'a>, body: Node<'a>) -> Node<'a> {
        let tree = self.tree;
        match place {
            Node::Symbol(_) if body == place => base("identity"),
            Node::Symbol(_) => tree.expr("->", &[place, body]),
            _ => {
                let element = Node::Symbol("#element#");
                tree.expr("->", &[element, tree.block(&[tree.expr("local", &[tree.assign(place, element)]), body])])
            }
        }
    }
}

fn has_return(node: Node) -> bool {
    match parts(node) {
        ("return", _) => true,
        ("function" | "->" | "inert" | "quote", _) => false,
        ("=", [place, _]) if is_signature(*place) => false,
        (_, args) => args.iter().any(|&arg| has_return(arg)),
    }
}

/// The blocks inside a row of an array literal, and how deeply that row nests: spaces bind tightest.
fn row_parts<'a>(node: Node<'a>, row_first: bool) -> Option<(usize, &'a [Node<'a>])> {
    match parts(node) {
        ("row", items) => Some((1, items)),
        ("nrow", [Node::Literal(Literal::Int(1)), items @ ..]) if row_first => Some((2, items)),
        ("nrow", [Node::Literal(Literal::Int(dimension)), items @ ..]) => Some((*dimension as usize, items)),
        _ => None,
    }
}

/// Collects the elements in written order, and says whether any are separated by spaces.
fn collect_elements<'a>(node: Node<'a>, elements: &mut Vec<Node<'a>>) -> bool {
    let Some((_, items)) = row_parts(node, false) else {
        elements.push(node);
        return false;
    };
    items.iter().fold(head(node) == "row", |found, &item| collect_elements(item, elements) | found)
}

/// The number of elements in each block at a level of nesting.
fn block_sizes(node: Node, level: usize, row_first: bool) -> Vec<usize> {
    let Some((own, items)) = row_parts(node, row_first) else { return vec![1] };
    let sizes = items.iter().flat_map(|&item| block_sizes(item, level, row_first));
    if own <= level || items.is_empty() { vec![sizes.sum()] } else { sizes.collect() }
}
