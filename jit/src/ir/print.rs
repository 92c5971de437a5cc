//! The text of the IR, for `--dump=ir` and for tests. Values and blocks are numbered in order of appearance,
//! and addresses are left out, so that the text is the same in every run.

use super::{Access, Callee, Edge, Exit, Function, Graph, Id, Kind, Op, Region};
use rustc_hash::FxHashMap;
use std::fmt::{self, Write};

fn in_words(name: impl fmt::Debug) -> String {
    let mut text = String::new();
    for letter in format!("{name:?}").chars() {
        if letter.is_ascii_uppercase() && !text.is_empty() {
            text.push('_');
        }
        text.push(letter.to_ascii_lowercase());
    }
    text
}

fn kind_name(kind: Kind) -> String {
    match kind {
        Kind::Vector(lane) => format!("{}x{}", in_words(lane.kind()), 128 / lane.kind().width()),
        _ => in_words(kind),
    }
}

fn describe_access(verb: &str, access: Access) -> String {
    let region = match access.region {
        Region::Field(_) => "field".to_owned(),
        Region::Length(_) => "length".to_owned(),
        Region::Storage(_) => "storage".to_owned(),
        other => in_words(other),
    };
    let scale = if access.scale == 0 { String::new() } else { format!("*{}", access.scale) };
    format!("{verb} {region}{scale}{:+}", access.offset)
}

impl Function {
    fn describe(&self, id: Id) -> String {
        match self[id].op {
            Op::Unary(op) => in_words(op),
            Op::Binary(op) => in_words(op),
            Op::Compare(op) => in_words(op),
            Op::Overflows(op, is_signed) => {
                format!("overflows_{}{}", in_words(op), if is_signed { "" } else { "_unsigned" })
            }
            Op::Steps(step) => format!("steps {step}"),
            Op::Lane(index) => format!("lane {index} of"),
            Op::Math(_) => "math".to_owned(),
            Op::Spill { .. } => "spill".to_owned(),
            Op::Refine(_) => "refine".to_owned(),
            Op::Load(access) => describe_access("load", access),
            Op::Store(access) => describe_access("store", access),
            Op::Allocate { ty, .. } => format!("allocate {ty:?}"),
            Op::NewArray(ty) => format!("new_array {ty:?}"),
            Op::Poll { .. } => "poll".to_owned(),
            Op::Result(index) => format!("result {index} of"),
            Op::Call(index) => match &self.calls[index as usize].callee {
                Callee::Direct(version) => format!("call {}", version.specialization.method.name.text()),
                Callee::Helper(helper) => format!("call_runtime {}", helper.name),
            },
            other => in_words(other),
        }
    }
}

impl fmt::Display for Function {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let order = Graph::of(self).order;
        let labels: FxHashMap<_, _> = order.iter().copied().zip(0..).collect();
        let defined = order.iter().flat_map(|&block| self[block].parameters.iter().chain(&self[block].body));
        let numbers: FxHashMap<Id, usize> = defined.copied().zip(0..).collect();
        let name = |id: &Id| match (self.bits(*id), self[*id].kind) {
            (None, _) => numbers.get(id).map_or(format!("undefined{}", id.0), |number| format!("v{number}")),
            (Some(bits), Kind::F64) => format!("{:?}", f64::from_bits(bits)),
            (Some(bits), Kind::F32) => format!("{:?}f", f32::from_bits(bits as u32)),
            (Some(bits), _) if (1 << 40..1 << 47).contains(&bits) && bits % 8 == 0 => "address".to_owned(),
            (Some(bits), kind) => kind.sign_extend(bits).to_string(),
        };
        let list = |ids: &[Id]| ids.iter().map(name).collect::<Vec<_>>().join(", ");
        let edge = |edge: &Edge| match edge.arguments.len() {
            0 => format!("b{}", labels[&edge.to]),
            _ => format!("b{}({})", labels[&edge.to], list(&edge.arguments)),
        };
        for &id in &order {
            let block = &self[id];
            let parameters: Vec<_> =
                block.parameters.iter().map(|id| format!("{}: {}", name(id), kind_name(self[*id].kind))).collect();
            writeln!(out, "b{}({}){}:", labels[&id], parameters.join(", "), if block.is_cold { " cold" } else { "" })?;
            for node in &block.body {
                out.write_str("    ")?;
                match (self[*node].kind, self[*node].op) {
                    (Kind::Nothing, Op::Call(_)) => write!(out, "{} = ", name(node))?,
                    (Kind::Nothing, _) => {}
                    (kind, _) => write!(out, "{}: {} = ", name(node), kind_name(kind))?,
                }
                out.write_str(format!("{} {}", self.describe(*node), list(&self[*node].inputs)).trim_end())?;
                out.write_char('\n')?;
            }
            match &block.exit {
                Exit::Jump(only) => writeln!(out, "    jump {}", edge(only))?,
                Exit::Branch(condition, [a, b]) => {
                    writeln!(out, "    branch {} ? {} : {}", name(condition), edge(a), edge(b))?
                }
                Exit::Return(values) => writeln!(out, "    return {}", list(values))?,
                Exit::Unreachable => writeln!(out, "    unreachable")?,
            }
        }
        Ok(())
    }
}
