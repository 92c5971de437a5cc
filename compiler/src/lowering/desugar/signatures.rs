//! Reads the left side of a function definition into its parts, and rejects malformed ones.
//! Every argument gets a name here, so that one method can pass its arguments to another.

use crate::lowering::source_text::source_text;
use crate::lowering::tree::*;
use crate::lowering::{Position, Result, syntax_error};
use crate::syntax::Node;

pub(super) const SELF: &str = "#self#";

#[derive(Clone, Copy)]
pub(super) struct TypeParameter<'a> {
    pub name: &'a str,
    pub lower: Option<Node<'a>>,
    pub upper: Option<Node<'a>>,
    /// As it was written.
    pub node: Node<'a>,
}

impl<'a> TypeParameter<'a> {
    pub fn parse(node: Node<'a>) -> Result<Self> {
        let (name, lower, upper) = match parts(node) {
            ("<:", &[name, upper]) => (name, None, Some(upper)),
            (">:", &[name, lower]) => (name, Some(lower), None),
            ("comparison", &[left, first, name, second, right]) => match (name_of(first), name_of(second)) {
                (Some("<:"), Some("<:")) => (name, Some(left), Some(right)),
                (Some(">:"), Some(">:")) => (name, Some(right), Some(left)),
                _ => return syntax_error("invalid bounds in \"where\""),
            },
            ("", _) => (node, None, None),
            _ => return syntax_error("invalid variable expression in \"where\""),
        };
        match name {
            Node::Symbol(name) => Ok(TypeParameter { name, lower, upper, node }),
            _ => syntax_error(format!("invalid type parameter name \"{}\"", source_text(name))),
        }
    }

    /// The code that makes the `TypeVar`.
    pub fn typevar(&self, tree: Builder<'a>) -> Node<'a> {
        let lower = self.lower.unwrap_or_else(|| tree.call_core("apply_type", &[core("Union")]));
        tree.call_core("_typevar", &[tree.symbol(unmarked(self.name)), lower, self.upper.unwrap_or(core("Any"))])
    }
}

/// Splits type parameters into those that `types` need, directly or through bounds, and the others.
pub(super) fn partition_by_use<'a>(
    parameters: &[TypeParameter<'a>],
    mut types: Vec<Node<'a>>,
) -> (Vec<TypeParameter<'a>>, Vec<TypeParameter<'a>>) {
    let (mut used, mut unused) = (Vec::new(), Vec::new());
    for parameter in parameters.iter().rev() {
        if types.iter().any(|&node| mentions(node, parameter.name)) {
            types.extend(parameter.lower.into_iter().chain(parameter.upper));
            used.insert(0, *parameter);
        } else {
            unused.insert(0, *parameter);
        }
    }
    (used, unused)
}

#[derive(Clone, Copy)]
pub(super) struct Parameter<'a> {
    pub name: &'a str,
    pub declared: Option<Node<'a>>,
    pub default: Option<Node<'a>>,
    /// Whether it is written with `...`.
    pub is_splat: bool,
    /// The tuple into which it is destructured.
    pub pattern: Option<Node<'a>>,
}

impl<'a> Parameter<'a> {
    pub fn named(name: &'a str) -> Self {
        Parameter { name, declared: None, default: None, is_splat: false, pattern: None }
    }

    fn parse(node: Node<'a>, unnamed: &dyn Fn() -> &'a str) -> Result<Self> {
        let inner = |node: &Node<'a>| Parameter::parse(*node, unnamed);
        Ok(match (node, parts(node)) {
            (Node::Symbol(name), _) if is_underscore(name) => Parameter::named(unnamed()),
            (Node::Symbol(name), _) if name != "ccall" => Parameter::named(name),
            (_, ("meta", [_, argument])) => inner(argument)?,
            (_, ("kw" | "=", [argument, default])) => Parameter { default: Some(*default), ..inner(argument)? },
            (_, ("...", [argument])) => Parameter { is_splat: true, ..inner(argument)? },
            (_, ("::", [declared])) => Parameter { declared: Some(*declared), ..Parameter::named(unnamed()) },
            (_, ("::", [argument, declared])) if matches!(head(*argument), "" | "tuple" | "meta") => {
                Parameter { declared: Some(*declared), ..inner(argument)? }
            }
            (_, ("tuple", _)) => Parameter { pattern: Some(node), ..Parameter::named(unnamed()) },
            _ => return syntax_error(format!("\"{}\" is not a valid function argument name", source_text(node))),
        })
    }

    pub fn is_vararg(&self) -> bool {
        self.is_splat || self.declared.is_some_and(is_vararg_type)
    }

    /// Its entry in the signature.
    pub fn signature_type(&self, tree: Builder<'a>) -> Node<'a> {
        let declared = self.declared.unwrap_or(core("Any"));
        if self.is_splat { tree.call_core("apply_type", &[core("Vararg"), declared]) } else { declared }
    }

    /// The argument that passes it on.
    pub fn forwarded(&self, tree: Builder<'a>) -> Node<'a> {
        if self.is_vararg() { tree.splat(Node::Symbol(self.name)) } else { Node::Symbol(self.name) }
    }
}

fn is_vararg_type(node: Node) -> bool {
    match parts(node) {
        ("curly" | "where", [inner, ..]) => is_vararg_type(*inner),
        (".", [_, name]) => quoted_name(*name) == Some("Vararg"),
        _ => name_of(node) == Some("Vararg"),
    }
}

#[derive(Clone)]
pub(super) struct Header<'a> {
    /// What stands before the parentheses; an anonymous function has nothing there.
    pub callee: Option<Node<'a>>,
    /// The name for reflection and stack traces.
    pub name: &'a str,
    /// The function itself, as an argument. It has a type unless it is a plain name or anonymous.
    pub function: Parameter<'a>,
    pub positional: Vec<Parameter<'a>>,
    pub keywords: Vec<Parameter<'a>>,
    /// Outermost first.
    pub type_parameters: Vec<TypeParameter<'a>>,
    pub return_type: Option<Node<'a>>,
}

impl<'a> Header<'a> {
    /// `is_arrow` says that this stands before `->`, where a call is not a name with arguments.
    pub fn parse(tree: Builder<'a>, mut node: Node<'a>, is_arrow: bool) -> Result<Self> {
        let mut header = Header {
            callee: None,
            name: "",
            function: Parameter::named(SELF),
            positional: Vec::new(),
            keywords: Vec::new(),
            type_parameters: Vec::new(),
            return_type: None,
        };
        loop {
            match parts(node) {
                ("where", [inner, parameters @ ..]) => {
                    for &parameter in parameters {
                        header.type_parameters.push(TypeParameter::parse(parameter)?);
                    }
                    node = *inner;
                }
                ("::", [inner, declared]) if is_signature(*inner) || (head(*inner) == "tuple" && !is_arrow) => {
                    header.return_type = Some(*declared);
                    node = *inner;
                }
                _ => break,
            }
        }
        let arguments = match parts(node) {
            ("call", [callee, arguments @ ..]) if !is_arrow => {
                header.read_callee(tree, *callee)?;
                arguments.to_vec()
            }
            ("tuple", arguments) => arguments.to_vec(),
            // `(x; k = 1) -> ...` is parsed as a block.
            ("block", items) => {
                let mut items = items.iter().copied().filter(|item| !is_line(*item));
                let first = items.next();
                first.into_iter().chain([tree.expr("parameters", &items.collect::<Vec<_>>())]).collect()
            }
            _ if is_arrow || matches!(head(node), "..." | "::") => vec![node],
            _ => return syntax_error(format!("invalid function name \"{}\"", source_text(node))),
        };
        header.read_arguments(tree, &arguments)?;
        Ok(header)
    }

    fn read_callee(&mut self, tree: Builder<'a>, callee: Node<'a>) -> Result<()> {
        self.callee = Some(callee);
        self.name = display_name(callee);
        match (callee, parts(callee)) {
            (Node::Symbol(name), _) if name == "ccall" || super::broadcast::is_dotted(name) => {
                return syntax_error(format!("invalid function name \"{name}\""));
            }
            (Node::Symbol(_) | Node::GlobalRef(..), _) => {}
            (_, ("::", _)) => self.function = Parameter::parse(callee, &|| SELF)?,
            (_, ("curly" | "where", _)) => {
                self.function.declared = Some(tree.call_core("apply_type", &[core("Type"), callee]))
            }
            (Node::Foreign(_), _) | (_, (".", [_, Node::Quote(_)])) => {
                self.function.declared = Some(tree.call_core("Typeof", &[callee]));
            }
            (_, (".", [_, field])) if quoted_name(*field).is_some() => {
                self.function.declared = Some(tree.call_core("Typeof", &[callee]));
            }
            _ => return syntax_error(format!("invalid function name \"{}\"", source_text(callee))),
        }
        Ok(())
    }

    fn read_arguments(&mut self, tree: Builder<'a>, arguments: &[Node<'a>]) -> Result<()> {
        for (index, &argument) in arguments.iter().enumerate() {
            let Some(keywords) = argument.args_of("parameters") else {
                self.positional.push(Parameter::parse(argument, &|| tree.text(&format!("#unused#{index}")))?);
                continue;
            };
            for &node in keywords {
                if head(node) == "parameters" {
                    return syntax_error("more than one semicolon in argument list");
                }
                match Parameter::parse(node, &|| "_") {
                    Ok(keyword) if keyword.pattern.is_none() => self.keywords.push(keyword),
                    _ => return syntax_error(format!("invalid keyword argument syntax \"{}\"", source_text(node))),
                }
            }
        }
        Ok(())
    }

    pub fn check(&self, Position { file, line }: Position) -> Result<()> {
        if self.positional.iter().rev().skip(1).any(|parameter| parameter.is_splat) {
            return syntax_error("invalid \"...\" on non-final argument");
        } else if self.keywords.iter().rev().skip(1).any(|keyword| keyword.is_splat) {
            return syntax_error("invalid \"...\" on non-final keyword argument");
        }
        let mut after_default = self.positional.iter().skip_while(|parameter| parameter.default.is_none());
        if after_default.any(|parameter| parameter.default.is_none() && !parameter.is_vararg()) {
            return syntax_error("optional positional arguments must occur at end");
        }
        let clash = |problem: &str, name: &str| match file {
            "" | "none" => syntax_error(format!("function {problem}: \"{name}\"")),
            _ => syntax_error(format!("function {problem}: \"{name}\" around {file}:{line}")),
        };
        let mut names = Vec::new();
        for parameter in [&self.function].into_iter().chain(&self.positional).chain(&self.keywords) {
            let mut bound = vec![Node::Symbol(parameter.name)];
            parameter.pattern.into_iter().for_each(|pattern| super::declarations::bound_names(pattern, &mut bound));
            for name in bound.into_iter().filter_map(Node::as_symbol).filter(|name| !is_underscore(name)) {
                if names.contains(&name) {
                    return clash("argument name not unique", name);
                }
                names.push(name);
            }
        }
        for (index, parameter) in self.type_parameters.iter().enumerate() {
            if names.contains(&parameter.name) {
                return clash("argument and static parameter name not distinct", parameter.name);
            } else if self.type_parameters[..index].iter().any(|earlier| earlier.name == parameter.name) {
                return clash("static parameter name not unique", parameter.name);
            }
        }
        Ok(())
    }

    /// The declared types of the function and its positional arguments.
    pub fn declared_types(&self) -> Vec<Node<'a>> {
        [&self.function].into_iter().chain(&self.positional).filter_map(|parameter| parameter.declared).collect()
    }
}

fn display_name<'a>(callee: Node<'a>) -> &'a str {
    match parts(callee) {
        ("curly", [name, inner]) if name_of(*name) == Some("Type") => display_name(*inner),
        ("curly" | "where", [inner, ..]) | ("::" | "<:", [.., inner]) => display_name(*inner),
        (".", [_, field]) => quoted_name(*field).unwrap_or_default(),
        _ => name_of(callee).unwrap_or_default(),
    }
}
