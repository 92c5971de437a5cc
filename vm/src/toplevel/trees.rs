//! Conversion between Julia's `Expr` objects and the compiler's trees.
//! A value that a tree cannot hold goes in the evaluator's table, and the tree holds its index.

use super::Evaluator;
use julienne_compiler::syntax::{self, ForeignId, Literal, ModuleRef, Node};
use julienne_runtime::objects::{Expr, GlobalRef, LineNumberNode, Module, QuoteNode, Symbol};
use julienne_runtime::{Gc, Outcome, Runtime, Value};

fn literal(rt: &Runtime, value: Value) -> Option<Literal> {
    let (types, bits) = (&rt.types, value.bits());
    Some(match value.ty() {
        ty if ty == types.int => Literal::Int(bits as i64),
        ty if ty == types.nothing => Literal::Nothing,
        ty if ty == types.bool => Literal::Bool(bits != 0),
        ty if ty == types.float64 => Literal::Float64(f64::from_bits(bits)),
        ty if ty == types.char => Literal::Char(bits as u32),
        ty if ty == types.uint8 => Literal::UInt8(bits as u8),
        ty if ty == types.uint16 => Literal::UInt16(bits as u16),
        ty if ty == types.uint32 => Literal::UInt32(bits as u32),
        ty if ty == types.uint => Literal::UInt64(bits),
        ty if ty == types.float32 => Literal::Float32(f32::from_bits(bits as u32)),
        _ => return None,
    })
}

impl<'a> Evaluator<'a, '_> {
    fn text(&self, symbol: Gc<Symbol>) -> &'a str {
        self.arena.alloc_str(&symbol.text())
    }

    pub(super) fn foreign_id(&mut self, value: Value) -> Outcome<ForeignId> {
        self.rt.array_push(self.foreign, value)?;
        Ok(ForeignId(self.foreign.len() as u32 - 1))
    }

    /// Never [`ModuleRef::Current`], since a tree may go on to be evaluated in another module.
    pub(super) fn module_ref(&mut self, module: Gc<Module>) -> Outcome<ModuleRef> {
        if module == self.rt.known.core {
            return Ok(ModuleRef::Core);
        } else if module == self.rt.known.base {
            return Ok(ModuleRef::Base);
        }
        Ok(ModuleRef::Foreign(match self.foreign.slots().iter().position(|slot| slot.get() == Some(module.into())) {
            Some(index) => ForeignId(index as u32),
            None => self.foreign_id(module.into())?,
        }))
    }

    pub(super) fn module_of(&self, module: ModuleRef) -> Gc<Module> {
        match module {
            ModuleRef::Current => self.module,
            ModuleRef::Core => self.rt.known.core,
            ModuleRef::Base => self.rt.known.base,
            ModuleRef::Foreign(id) => {
                self.foreign.slots()[id.0 as usize].get().and_then(Value::cast).unwrap_or(self.module)
            }
        }
    }

    pub(super) fn node(&mut self, value: Value) -> Outcome<Node<'a>> {
        self.check_stack()?;
        if let Some(symbol) = value.as_symbol() {
            return Ok(Node::Symbol(self.text(symbol)));
        } else if let Some(expr) = value.cast::<Expr>() {
            let items = expr.args.get();
            let args = self.arena.alloc_slice_fill_copy(items.len(), Node::NOTHING);
            for (index, arg) in args.iter_mut().enumerate() {
                let item = items.slots()[index].get().ok_or_else(|| self.syntax_error("undefined reference in AST"))?;
                *arg = self.node(item)?;
            }
            return Ok(Node::Expr(self.arena.alloc(syntax::Expr { head: self.text(expr.head.get()), args })));
        } else if let Some(quoted) = value.cast::<QuoteNode>() {
            // A quoted expression keeps its identity, unless an enclosing quote may interpolate into it.
            let inner = match quoted.value.cast::<Expr>() {
                Some(expr) if !self.has_interpolation(expr)? => Node::Foreign(self.foreign_id(quoted.value)?),
                _ => self.node(quoted.value)?,
            };
            return Ok(Node::Quote(self.arena.alloc(inner)));
        } else if let Some(global) = value.cast::<GlobalRef>() {
            return Ok(Node::GlobalRef(self.module_ref(global.module)?, self.text(global.name)));
        } else if let Some(place) = value.cast::<LineNumberNode>() {
            let line = u32::try_from(place.line).unwrap_or_default();
            return Ok(Node::Line(line, place.file.as_symbol().map(|file| self.text(file))));
        } else if let Some(bytes) = value.as_bytes() {
            return Ok(Node::String(self.arena.alloc_slice_copy(bytes)));
        }
        literal(self.rt, value)
            .map_or_else(|| self.foreign_id(value).map(Node::Foreign), |found| Ok(Node::Literal(found)))
    }

    fn has_interpolation(&mut self, expr: Gc<Expr>) -> Outcome<bool> {
        self.check_stack()?;
        for item in expr.args.get().slots().iter().filter_map(|slot| slot.get()) {
            if let Some(inner) = item.cast::<QuoteNode>().map_or(item, |quoted| quoted.value).cast()
                && self.has_interpolation(inner)?
            {
                return Ok(true);
            }
        }
        Ok(expr.head.get().bytes() == b"$")
    }

    pub(super) fn values(&mut self, nodes: &[Node<'a>]) -> Outcome<Vec<Value>> {
        nodes.iter().map(|&node| self.value(node)).collect()
    }

    pub(super) fn value(&mut self, node: Node<'a>) -> Outcome {
        self.check_stack()?;
        Ok(match node {
            Node::Symbol(name) => self.rt.symbol(name).into(),
            Node::Expr(expr) => {
                let args = self.values(expr.args)?;
                self.rt.expr(expr.head, &args)
            }
            Node::Quote(inner) => {
                let value = self.value(*inner)?;
                self.rt.allocate(self.rt.types.quote_node, QuoteNode { value }).into()
            }
            Node::Line(line, file) => {
                let file = file.map_or(self.rt.nothing(), |file| self.rt.symbol(file).into());
                self.rt.allocate(self.rt.types.line_number_node, LineNumberNode { file, line: line.into() }).into()
            }
            Node::GlobalRef(module, name) => {
                let global = GlobalRef { module: self.module_of(module), name: self.rt.symbol(name) };
                self.rt.allocate(self.rt.types.global_ref, global).into()
            }
            Node::Literal(literal) => self.rt.literal(literal),
            Node::String(bytes) => self.rt.try_string(bytes)?,
            Node::Foreign(id) => self.rt.array_get(self.foreign, id.0 as usize)?,
        })
    }
}
