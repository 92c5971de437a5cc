//! Bytecode as text, for `@code_lowered` and for the tests of lowering.
//! Instructions are printed from the table that declares them; only the kinds of operand are known here.

use julienne_runtime::bytecode::{Callee, CodeUnit, Constant, Label, ModuleRef, Operand, Register};
use std::any::Any;

/// The listing of a unit, followed by those of the closures and methods that it defines.
pub fn disassemble(unit: &CodeUnit) -> String {
    let mut lines = Vec::new();
    list(unit, "", &mut lines);
    lines.join("\n")
}

fn list(unit: &CodeUnit, indent: &str, lines: &mut Vec<String>) {
    let dots = if unit.is_vararg { "..." } else { "" };
    let statics = match unit.static_parameters.join(", ") {
        names if names.is_empty() => names,
        names => format!(" where {{{names}}}"),
    };
    lines.push(format!("{indent}{}({}{dots}){statics}", unit.name, unit.arguments.join(", ")));
    for (index, instruction) in unit.instructions.iter().enumerate() {
        let (name, fields) = instruction.describe();
        let fields: Vec<_> = fields.into_iter().filter_map(|(name, value)| field(unit, name, value)).collect();
        let handler = unit.handler_at(index).map(|label| format!("  catch @{}", label.0)).unwrap_or_default();
        lines.push(format!("{indent}{index:>4}  {name} {}{handler}", fields.join(" ")));
    }
    let inner = format!("{indent}    ");
    for (index, closure) in unit.closures.iter().enumerate() {
        lines.push(format!("{inner}closure {index} [{}]", closure.fields.join(", ")));
        closure.methods.iter().for_each(|method| list(&method.body, &inner, lines));
    }
    unit.methods.iter().for_each(|method| list(method, &inner, lines));
}

fn field(unit: &CodeUnit, name: &str, value: &dyn Any) -> Option<String> {
    let operand = |operand: &Operand| match operand {
        Operand::Register(register) => register.to_string(),
        Operand::Constant(index) => constant(&unit.constants[*index as usize]),
    };
    let global = |index: u32| qualified(unit.globals[index as usize].module, &unit.globals[index as usize].name);
    if let Some(register) = value.downcast_ref::<Register>() {
        Some(register.to_string())
    } else if let Some(label) = value.downcast_ref::<Label>() {
        Some(format!("@{}", label.0))
    } else if let Some(single) = value.downcast_ref::<Operand>() {
        Some(operand(single))
    } else if let Some(operands) = value.downcast_ref::<Vec<Operand>>() {
        Some(format!("({})", operands.iter().map(operand).collect::<Vec<_>>().join(", ")))
    } else if let Some(callee) = value.downcast_ref::<Callee>() {
        Some(match callee {
            Callee::Operand(single) => operand(single),
            Callee::Global(index) => global(*index),
        })
    } else if let Some(&index) = value.downcast_ref::<u32>() {
        Some(match name {
            "global" => global(index),
            "name" => operand(&Operand::Constant(index)),
            _ => index.to_string(),
        })
    } else if let Some(flags) = value.downcast_ref::<Vec<bool>>() {
        Some(format!("{flags:?}"))
    } else if let Some(indices) = value.downcast_ref::<Vec<u32>>() {
        (!indices.is_empty()).then(|| format!("{indices:?}"))
    } else {
        (value.downcast_ref::<bool>() == Some(&true)).then(|| name.into())
    }
}

fn qualified(module: ModuleRef, name: &str) -> String {
    match module {
        ModuleRef::Current => name.into(),
        ModuleRef::Core | ModuleRef::Base => format!("{module:?}.{name}"),
        ModuleRef::Foreign(id) => format!("${}.{name}", id.0),
    }
}

fn constant(value: &Constant) -> String {
    match value {
        Constant::Literal(literal) => super::source_text::literal_text(*literal),
        Constant::String(bytes) => format!("{:?}", String::from_utf8_lossy(bytes)),
        Constant::Symbol(name) => format!(":{name}"),
        Constant::Module(module) => qualified(*module, "@__MODULE__"),
        Constant::Expr(head, args) => {
            format!("Expr(:{head}{})", args.iter().map(|arg| format!(", {}", constant(arg))).collect::<String>())
        }
        Constant::Quote(inner) => format!("QuoteNode({})", constant(inner)),
        Constant::Line(line, _) => format!("LineNumberNode({line})"),
        Constant::GlobalRef(module, name) => format!(":({})", qualified(*module, name)),
        Constant::Foreign(id) => format!("${}", id.0),
        Constant::Captured(index) => format!("captured{index}"),
    }
}
