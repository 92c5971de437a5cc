//! Type expressions (`{}` and `where`) and type definitions, with their constructors and `new`.
//! A definition becomes calls of the builtins that make, complete and bind a type.

use super::Desugarer;
use super::signatures::{SELF, TypeParameter, partition_by_use};
use crate::lowering::source_text::source_text;
use crate::lowering::tree::*;
use crate::lowering::{Result, syntax_error};
use crate::syntax::{Literal, ModuleRef, Node};

struct Field<'a> {
    name: &'a str,
    declared: Option<Node<'a>>,
    is_const: bool,
}

/// A type that is being defined.
struct Definition<'a> {
    name: &'a str,
    parameters: Vec<TypeParameter<'a>>,
    supertype: Node<'a>,
    fields: Vec<Field<'a>>,
    /// What a struct's body holds besides fields.
    statements: Vec<Node<'a>>,
    /// The fewest fields that any use of `new` sets.
    least_initialised: usize,
}

impl<'a> Definition<'a> {
    fn parse(header: Node<'a>) -> Result<Self> {
        let (header, supertype) = match parts(header) {
            ("<:", &[header, supertype]) => (header, supertype),
            _ => (header, core("Any")),
        };
        let (name, parameters) = match parts(header) {
            ("curly", [name, parameters @ ..]) => (*name, parameters),
            _ => (header, &[][..]),
        };
        let Some(name) = name_of(name) else { return syntax_error("invalid type signature") };
        let parameters = parameters.iter().map(|&node| TypeParameter::parse(node)).collect::<Result<_>>()?;
        Ok(Definition { name, parameters, supertype, fields: Vec::new(), statements: Vec::new(), least_initialised: 0 })
    }

    fn read_member(&mut self, node: Node<'a>, is_const: bool) -> Result<()> {
        let (name, declared) = match (node, parts(node)) {
            (Node::Symbol(name), _) => (name, None),
            (_, ("::", &[Node::Symbol(name), declared])) => (name, Some(declared)),
            (_, ("::", &[name, _])) => {
                return syntax_error(format!("field name \"{}\" is not a symbol", source_text(name)));
            }
            (_, ("block", members)) => {
                return members.iter().try_for_each(|&member| self.read_member(member, is_const));
            }
            (_, ("const", &[field])) => return self.read_member(field, true),
            (_, ("atomic", &[field])) => return self.read_member(field, is_const),
            (_, ("=", &[place, _])) if !is_signature(place) && matches!(head(place), "" | "::") => {
                return syntax_error(format!("\"{}\" inside type definition is reserved", source_text(node)));
            }
            (Node::String(_) | Node::Literal(Literal::Nothing), _) | (_, ("string", _)) => return Ok(()),
            _ => {
                self.statements.push(node);
                return Ok(());
            }
        };
        if self.fields.iter().any(|field| field.name == name) {
            return syntax_error(format!("duplicate field name: \"{name}\" is not unique"));
        }
        self.fields.push(Field { name, declared, is_const });
        Ok(())
    }

    fn global(&self) -> Node<'a> {
        Node::GlobalRef(ModuleRef::Current, self.name)
    }

    fn parameter_names(&self) -> Vec<Node<'a>> {
        self.parameters.iter().map(|parameter| Node::Symbol(parameter.name)).collect()
    }
}

impl<'a> Desugarer<'a, '_> {
    /// `name{parameters...}`, where `<:T` stands for a variable of its own.
    pub(super) fn type_application(&mut self, name: Node<'a>, parameters: &[Node<'a>]) -> Result<Node<'a>> {
        let (tree, mut statements) = (self.tree, Vec::new());
        let (mut arguments, mut implicit) = (vec![name], Vec::new());
        for &parameter in parameters {
            arguments.push(match parts(parameter) {
                (relation @ ("<:" | ">:"), &[bound]) => {
                    let name = Node::Symbol(tree.text(&format!("#s{}", self.host.fresh_number())));
                    let typevar = TypeParameter::parse(tree.expr(relation, &[name, bound]))?.typevar(tree);
                    implicit.push(self.save(typevar, &mut statements));
                    implicit[implicit.len() - 1]
                }
                ("parameters", _) => {
                    let whole = source_text(tree.joined("curly", &[name], parameters));
                    return syntax_error(format!("unexpected semicolon in \"{whole}\""));
                }
                ("=" | "kw", _) => {
                    let whole = source_text(tree.joined("curly", &[name], parameters));
                    return syntax_error(format!("misplaced assignment statement in \"{whole}\""));
                }
                _ => parameter,
            });
        }
        let applied = tree.call_core("apply_type", &arguments);
        let wrapped =
            implicit.iter().rev().fold(applied, |body, &typevar| tree.call_core("_unionall", &[typevar, body]));
        Ok(tree.then(&statements, wrapped))
    }

    pub(super) fn union_all(&mut self, body: Node<'a>, parameters: &[Node<'a>]) -> Result<Node<'a>> {
        let tree = self.tree;
        parameters.iter().rev().try_fold(body, |body, &node| {
            let parameter = TypeParameter::parse(node)?;
            let name = Node::Symbol(if is_underscore(parameter.name) { "#_#" } else { parameter.name });
            Ok(tree.bind(&[tree.assign(name, parameter.typevar(tree))], tree.call_core("_unionall", &[name, body])))
        })
    }

    pub(super) fn type_definition(&mut self, node: Node<'a>) -> Result<Node<'a>> {
        self.require_top_level(head(node))?;
        // Methods that are defined beside a type in a local scope belong to the type.
        let header = parts(node).1.get(usize::from(head(node) == "struct"));
        if let Some(definition) = header.and_then(|header| Definition::parse(*header).ok()) {
            self.declare_all("global", Node::Symbol(definition.name))?;
        }
        match parts(node) {
            ("abstract", [header]) => Ok(self.new_type(&Definition::parse(*header)?, "_abstract_type", &[])),
            ("primitive", [header, bits]) => {
                Ok(self.new_type(&Definition::parse(*header)?, "_primitive_type", &[*bits]))
            }
            ("struct", [mutable @ Node::Literal(Literal::Bool(_)), header, body]) => {
                let mut definition = Definition::parse(*header)?;
                definition.read_member(*body, false)?;
                self.struct_definition(definition, *mutable)
            }
            (head, _) => syntax_error(format!("malformed \"{head}\" expression")),
        }
    }

    /// Makes, completes and binds a type. Until it is bound, its name is a local.
    fn new_type(&self, definition: &Definition<'a>, maker: &'a str, details: &[Node<'a>]) -> Node<'a> {
        let tree = self.tree;
        let (module, name, made) = (tree.this_module(), tree.symbol(definition.name), Node::Symbol("#type#"));
        let (mut bindings, mut typevars) = (Vec::new(), Vec::new());
        for (index, parameter) in definition.parameters.iter().enumerate() {
            let variable =
                if is_underscore(parameter.name) { tree.text(&format!("#_#{index}")) } else { parameter.name };
            bindings.push(tree.assign(Node::Symbol(variable), parameter.typevar(tree)));
            typevars.push(Node::Symbol(variable));
        }
        let arguments = [&[module, name, tree.call_core("svec", &typevars)], details].concat();
        bindings.push(tree.assign(made, tree.call_core(maker, &arguments)));
        if definition.parameters.iter().all(|parameter| parameter.name != definition.name) {
            bindings.push(tree.assign(Node::Symbol(definition.name), made));
        }
        let mut statements = vec![tree.call_core("_set_supertype", &[made, definition.supertype])];
        if maker == "_struct_type" {
            let types: Vec<_> = definition.fields.iter().map(|field| field.declared.unwrap_or(core("Any"))).collect();
            statements.push(tree.call_core("_set_field_types", &[made, tree.call_core("svec", &types)]));
        }
        statements.push(tree.call_core("_bind_type", &[module, name, made]));
        tree.bind(&bindings, tree.then(&statements, NOTHING))
    }

    fn struct_definition(&mut self, mut definition: Definition<'a>, mutable: Node<'a>) -> Result<Node<'a>> {
        let tree = self.tree;
        definition.least_initialised = definition.fields.len();
        let mut constructors = vec![tree.expr("global", &[Node::Symbol(definition.name)])];
        if definition.statements.iter().all(|statement| is_line(*statement)) {
            constructors.extend(self.default_constructors(&definition));
        } else {
            for statement in std::mem::take(&mut definition.statements) {
                constructors.push(self.replace_new(statement, &mut definition, &[])?);
            }
        }
        let fields = &definition.fields;
        let names: Vec<_> = fields.iter().map(|field| tree.symbol(field.name)).collect();
        let constant: Vec<_> = (1..=fields.len()).filter(|index| fields[index - 1].is_const).map(integer).collect();
        if !constant.is_empty() && mutable == boolean(false) {
            return syntax_error("invalid field attribute const for immutable struct");
        }
        let lists = [names, constant].map(|list| tree.call_core("svec", &list));
        let details = [lists[0], lists[1], mutable, integer(definition.least_initialised)];
        let made = self.new_type(&definition, "_struct_type", &details);
        Ok(tree.block(&[made, tree.bind(&[], tree.block(&constructors)), NOTHING]))
    }

    fn default_constructors(&mut self, definition: &Definition<'a>) -> Vec<Node<'a>> {
        let (tree, this) = (self.tree, Node::Symbol(SELF));
        let Definition { parameters, fields, .. } = definition;
        if parameters.iter().any(|parameter| is_underscore(parameter.name)) {
            return Vec::new();
        }
        let argument = |(index, field): (usize, &Field<'a>)| {
            let clashes = is_underscore(field.name) || parameters.iter().any(|parameter| parameter.name == field.name);
            Node::Symbol(if clashes { tree.text(&format!("#field#{index}")) } else { field.name })
        };
        let arguments: Vec<_> = fields.iter().enumerate().map(argument).collect();
        let clauses: Vec<_> = parameters.iter().map(|parameter| parameter.node).collect();
        let method = |constructed: Node<'a>, arguments: &[Node<'a>], body: Node<'a>| {
            let callee = tree.expr("::", &[tree.call_core("apply_type", &[core("Type"), constructed])]);
            let signature = tree.joined("where", &[tree.call(callee, arguments)], &clauses);
            tree.expr("#method", &[Node::Symbol(definition.name), signature, body])
        };
        let applied = match parameters.is_empty() {
            true => definition.global(),
            false => tree.joined("curly", &[definition.global()], &definition.parameter_names()),
        };
        let mut constructors = vec![method(applied, &arguments, self.instance(definition, this, &arguments))];
        let types: Vec<_> = fields.iter().filter_map(|field| field.declared).collect();
        if !types.is_empty() && partition_by_use(parameters, types).1.is_empty() {
            let typed = |(field, &name): (&Field<'a>, &Node<'a>)| {
                field.declared.map_or(name, |declared| tree.expr("::", &[name, declared]))
            };
            let typed: Vec<_> = fields.iter().zip(&arguments).map(typed).collect();
            let constructed = if parameters.is_empty() { this } else { applied };
            constructors.push(method(definition.global(), &typed, tree.joined("new", &[constructed], &arguments)));
        }
        constructors
    }

    /// Makes an instance of the type `constructed` from values that are converted to the types of the fields.
    fn instance(&mut self, definition: &Definition<'a>, constructed: Node<'a>, values: &[Node<'a>]) -> Node<'a> {
        let (tree, mut statements) = (self.tree, Vec::new());
        let constructed = self.reusable(constructed, &mut statements);
        let mut arguments = vec![constructed];
        for (index, (field, &value)) in definition.fields.iter().zip(values).enumerate() {
            arguments.push(if field.declared.is_some() {
                let mut steps = Vec::new();
                let value = self.reusable(value, &mut steps);
                let wanted = self.save(tree.call_core("fieldtype", &[constructed, integer(index + 1)]), &mut steps);
                tree.then(&steps, self.converted(value, wanted))
            } else {
                value
            });
        }
        tree.then(&statements, tree.expr("new", &arguments))
    }

    /// Rewrites the calls of `new`. `implied` are the parameters in the name of the enclosing constructor.
    fn replace_new(
        &mut self,
        node: Node<'a>,
        definition: &mut Definition<'a>,
        implied: &[Node<'a>],
    ) -> Result<Node<'a>> {
        let tree = self.tree;
        self.host.check_stack()?;
        let implied = match parts(node) {
            ("inert", _) => return Ok(node),
            ("function" | "=", [signature, _]) => match signature_callee(*signature).map(parts) {
                Some(("curly", [name, parameters @ ..])) if name_of(*name) == Some(definition.name) => parameters,
                _ => implied,
            },
            _ => implied,
        };
        let node = tree.map(node, |inner| self.replace_new(inner, definition, implied))?;
        let ("call", [callee, values @ ..]) = parts(node) else { return Ok(node) };
        let parameters = match (callee, parts(*callee)) {
            (Node::Symbol("new"), _) => implied,
            (_, ("curly", [Node::Symbol("new"), parameters @ ..])) => parameters,
            _ => return Ok(node),
        };
        if !parameters.iter().any(|parameter| is_splat(*parameter)) && parameters.len() != definition.parameters.len() {
            let amount = if parameters.len() < definition.parameters.len() { "few" } else { "many" };
            return syntax_error(format!("too {amount} type parameters specified in \"new{{...}}\""));
        } else if values.iter().any(|value| matches!(head(*value), "parameters" | "kw")) {
            return syntax_error("\"new\" does not accept keyword arguments");
        }
        let global = definition.global();
        let constructed = if parameters.is_empty() { global } else { tree.joined("curly", &[global], parameters) };
        if values.iter().any(|value| is_splat(*value)) {
            return Ok(self.spread_instance(definition, constructed, values));
        } else if values.len() > definition.fields.len() {
            let expected = definition.fields.len();
            let message = tree.text(&format!("new: too many arguments (expected {expected})"));
            let error = tree.expr("new", &[core("ErrorException"), Node::String(message.as_bytes())]);
            return Ok(tree.call_core("throw", &[error]));
        }
        definition.least_initialised = definition.least_initialised.min(values.len());
        Ok(self.instance(definition, constructed, values))
    }

    /// `new(values...)` with a splat, which must supply every field.
    fn spread_instance(&mut self, definition: &Definition<'a>, constructed: Node<'a>, values: &[Node<'a>]) -> Node<'a> {
        let (tree, mut statements, count) = (self.tree, Vec::new(), definition.fields.len());
        let constructed = self.save(constructed, &mut statements);
        let all = self.save(tree.call_core("tuple", values), &mut statements);
        let fields: Vec<_> = (1..=count).map(|index| tree.call_core("getfield", &[all, integer(index)])).collect();
        let is_complete = tree.call_core("===", &[tree.call_core("nfields", &[all]), integer(count)]);
        let complete = self.instance(definition, constructed, &fields);
        tree.then(&statements, tree.branch(is_complete, complete, tree.expr("splatnew", &[constructed, all])))
    }
}
