//! The constants, globals and file names of one unit of code, each listed once.
//! Trees that a quote holds are copied out of the arena here.

use crate::lowering::Position;
use crate::syntax::{Literal, ModuleRef, Node};
use julienne_runtime::bytecode::{CodeUnit, Constant, Global, Location};
use rustc_hash::FxHashMap;

/// The constants that are worth sharing.
#[derive(PartialEq, Eq, Hash)]
enum Key<'a> {
    Nothing,
    Bool(bool),
    Int(i64),
    Float(u64),
    Symbol(&'a str),
    Module(ModuleRef),
}

#[derive(Default)]
pub struct Tables<'a> {
    pub unit: CodeUnit,
    constants: FxHashMap<Key<'a>, u32>,
    globals: FxHashMap<(ModuleRef, &'a str), u32>,
}

impl<'a> Tables<'a> {
    pub fn add(&mut self, constant: Constant) -> u32 {
        self.unit.constants.push(constant);
        self.unit.constants.len() as u32 - 1
    }

    fn shared(&mut self, key: Key<'a>, make: impl FnOnce() -> Constant) -> u32 {
        if let Some(&index) = self.constants.get(&key) {
            return index;
        }
        let index = self.add(make());
        self.constants.insert(key, index);
        index
    }

    pub fn constant(&mut self, node: Node<'a>) -> u32 {
        let key = match node {
            Node::Literal(Literal::Nothing) => Key::Nothing,
            Node::Literal(Literal::Bool(value)) => Key::Bool(value),
            Node::Literal(Literal::Int(value)) => Key::Int(value),
            Node::Literal(Literal::Float64(value)) => Key::Float(value.to_bits()),
            Node::Symbol(name) => Key::Symbol(name),
            _ => return self.add(owned(node)),
        };
        self.shared(key, || owned(node))
    }

    pub fn module(&mut self, module: ModuleRef) -> u32 {
        self.shared(Key::Module(module), || Constant::Module(module))
    }

    pub fn global(&mut self, module: ModuleRef, name: &'a str) -> u32 {
        *self.globals.entry((module, name)).or_insert_with(|| {
            self.unit.globals.push(Global { module, name: name.into() });
            self.unit.globals.len() as u32 - 1
        })
    }

    pub fn location(&mut self, position: Position) -> Location {
        let files = &mut self.unit.files;
        let file = files.iter().position(|file| file == position.file).unwrap_or_else(|| {
            files.push(position.file.into());
            files.len() - 1
        });
        Location { file: file as u32, line: position.line }
    }
}

fn owned(node: Node) -> Constant {
    match node {
        Node::Symbol(name) => Constant::Symbol(name.into()),
        Node::Expr(expr) => Constant::Expr(expr.head.into(), expr.args.iter().copied().map(owned).collect()),
        Node::Quote(inner) => Constant::Quote(Box::new(owned(*inner))),
        Node::Line(line, file) => Constant::Line(line, file.map(Into::into)),
        Node::GlobalRef(module, name) => Constant::GlobalRef(module, name.into()),
        Node::Literal(literal) => Constant::Literal(literal),
        Node::String(bytes) => Constant::String(bytes.into()),
        Node::Foreign(id) => Constant::Foreign(id),
    }
}
