//! Dot fusion. Nested dotted calls become one tree of `broadcasted` calls under a single `materialize`,
//! or under `materialize!` for `.=`.

use super::Desugarer;
use super::calls::split_keywords;
use crate::lowering::Result;
use crate::lowering::tree::*;
use crate::syntax::{Literal, Node};

/// Whether a name is a dotted operator, such as `.+`.
pub(super) fn is_dotted(name: &str) -> bool {
    name.strip_prefix('.').is_some_and(|rest| rest.starts_with(|c: char| c != '.' && !c.is_ascii_alphanumeric()))
}

/// The operator under the dot of `.+`.
fn undotted<'a>(node: Node<'a>) -> Option<Node<'a>> {
    match (node, parts(node)) {
        (Node::Symbol(name), _) if is_dotted(name) => Some(Node::Symbol(&name[1..])),
        (Node::GlobalRef(module, name), _) if is_dotted(name) => Some(Node::GlobalRef(module, &name[1..])),
        (_, (".", [operator])) => Some(*operator),
        _ => None,
    }
}

/// The function and arguments of a dotted call.
fn dotted_call<'a>(node: Node<'a>) -> Option<(Node<'a>, &'a [Node<'a>])> {
    match parts(node) {
        (".", [function, arguments]) => Some((*function, arguments.args_of("tuple")?)),
        ("call", [operator, arguments @ ..]) => Some((undotted(*operator)?, arguments)),
        (".&&", arguments) => Some((base("andand"), arguments)),
        (".||", arguments) => Some((base("oror"), arguments)),
        (head @ (".<:" | ".>:"), arguments) => Some((Node::Symbol(&head[1..]), arguments)),
        _ => None,
    }
}

pub(super) fn is_broadcast(node: Node) -> bool {
    dotted_call(node).is_some()
}

/// Whether a call looks like a reduction of a dotted expression. The name is only a hint: the library looks at the
/// function itself, and calls any other with the finished array.
pub(super) fn is_reduction(callee: Node, arguments: &[Node]) -> bool {
    const NAMES: [&str; 10] = ["sum", "prod", "maximum", "minimum", "extrema", "count", "any", "all", "mean", "norm"];
    name_of(callee).is_some_and(|name| NAMES.contains(&name))
        && matches!(arguments, [dotted] | [Node::Symbol(_), dotted] if is_broadcast(*dotted))
}

impl<'a> Desugarer<'a, '_> {
    /// `nodes` are the callee and the arguments of a call for which [`is_reduction`] holds.
    pub(super) fn fused_reduction(&mut self, nodes: &[Node<'a>]) -> Result<Node<'a>> {
        let operands = nodes.iter().map(|&node| self.fused(node)).collect::<Result<Vec<_>>>()?;
        Ok(self.tree.call_base("reduce_broadcast", &operands))
    }

    /// A dotted operator that is not being called.
    pub(super) fn dotted_operator_value(&self, operator: Node<'a>) -> Node<'a> {
        self.tree.call_base("BroadcastFunction", &[undotted(operator).unwrap_or(operator)])
    }

    /// The lazy form of a dotted call; anything else is left as it is.
    pub(super) fn fused(&mut self, node: Node<'a>) -> Result<Node<'a>> {
        let tree = self.tree;
        self.host.check_stack()?;
        let node = match parts(node) {
            ("do", [call, function]) if is_broadcast(*call) => self.do_block(*call, *function)?,
            _ => node,
        };
        let Some((function, arguments)) = dotted_call(node) else { return Ok(node) };
        let (positional, keywords) = split_keywords(arguments)?;
        let mut operands = vec![function];
        for argument in positional {
            operands.push(self.fused(argument)?);
        }
        if !keywords.is_empty() {
            operands.push(tree.expr("parameters", &keywords));
            return Ok(tree.call_base("broadcasted_kwsyntax", &operands));
        }
        if let [_, operand, power @ Node::Literal(Literal::Int(_))] = operands[..]
            && name_of(function) == Some("^")
        {
            operands = vec![base("literal_pow"), function, operand, self.value_type(power)];
        }
        Ok(tree.call_base("broadcasted", &operands))
    }

    pub(super) fn broadcast_assignment(&mut self, place: Node<'a>, value: Node<'a>) -> Result<Node<'a>> {
        let tree = self.tree;
        let destination = match parts(place) {
            ("ref", [array, indices @ ..]) => self.indexing("dotview", *array, indices)?,
            (".", [object, field]) if head(*field) != "tuple" => tree.call_base("dotgetproperty", &[*object, *field]),
            _ => place,
        };
        let source = if is_broadcast(value) {
            self.fused(value)?
        } else {
            tree.call_base("broadcasted", &[base("identity"), value])
        };
        Ok(tree.call_base("materialize!", &[destination, source]))
    }
}
