//! Whole units of code, and the instructions that define closures and methods.
//! A method is emitted before those inside it, because its control flow decides which of their captures are cells.

use super::variables::Place;
use super::{Emitter, Use, flow, tidy};
use crate::lowering::terms::*;
use crate::lowering::{Host, Position, Result, syntax_error};
use crate::syntax::{ModuleRef, Node};
use julienne_runtime::bytecode::{ClosureMethod, ClosureUnit, CodeUnit, Constant, Instruction, Operand, Register};
use rustc_hash::{FxHashMap, FxHashSet};

/// How a method reaches the variables of the code around it.
#[derive(Default)]
pub(super) struct Surroundings {
    /// The closure whose method it is. A global method has its captures as constants instead.
    closure: Option<ClosureId>,
    /// The captured variables that live in cells.
    cells: FxHashSet<VariableId>,
}

pub(super) fn method<'a>(
    program: &Program<'a>,
    host: &mut dyn Host<'a>,
    id: MethodId,
    around: &Surroundings,
) -> Result<CodeUnit> {
    let method = &program.methods[id];
    let statics = around.closure.iter().flat_map(|&closure| &program.closures[closure].statics).chain(&method.statics);
    let statics: Vec<_> = statics.copied().collect();
    let unit = unit(program, host, method.position, &method.arguments, |this| {
        this.is_top_level = program.is_top_level(id);
        this.places.extend(statics.iter().zip(0..).map(|(&variable, index)| (variable, Place::Static(index))));
        this.load_captures(method, around)?;
        this.term(&method.body, Use::Return).map(drop)
    })?;
    Ok(CodeUnit {
        name: method.name.into(),
        is_vararg: method.is_vararg,
        keywords: method.keywords.clone(),
        static_parameters: names(program, &statics),
        hints: method.hints.iter().map(|&hint| hint.into()).collect(),
        ..unit
    })
}

fn names(program: &Program, variables: &[VariableId]) -> Vec<String> {
    variables.iter().map(|&variable| program.variables[variable].name.into()).collect()
}

/// Emits code, and emits it once more if its control flow shows that some of its variables need cells.
fn unit<'a, 'p>(
    program: &'p Program<'a>,
    host: &mut dyn Host<'a>,
    position: Position<'a>,
    arguments: &[VariableId],
    body: impl Fn(&mut Emitter<'a, 'p, '_>) -> Result<()>,
) -> Result<CodeUnit> {
    let mut cells = FxHashSet::default();
    loop {
        let mut emitter = Emitter::new(program, host, cells);
        emitter.move_to(position);
        emitter.tables.unit.location = emitter.location;
        emitter.receive(arguments);
        body(&mut emitter)?;
        emitter.check_labels()?;
        if emitter.has_jumps {
            flow::allow_for_jumps(&mut emitter.draft, arguments.len(), &emitter.owners)?;
        }
        let shared = flow::shared_registers(&mut emitter.draft, &emitter.owners);
        if shared.is_empty() {
            return emitter.finish(arguments);
        }
        cells = emitter.cells;
        cells.extend(shared.iter().map(|register| emitter.owners[register]));
    }
}

impl<'a, 'p, 'h> Emitter<'a, 'p, 'h> {
    fn new(program: &'p Program<'a>, host: &'h mut dyn Host<'a>, cells: FxHashSet<VariableId>) -> Self {
        let (draft, tables, position, location, places, owners) = Default::default();
        let (closures, methods, regions, named_labels, inbounds) = Default::default();
        Emitter {
            program,
            host,
            is_top_level: false,
            has_jumps: false,
            draft,
            tables,
            position,
            location,
            places,
            owners,
            cells,
            closures,
            methods,
            regions,
            named_labels,
            inbounds,
        }
    }

    fn receive(&mut self, arguments: &[VariableId]) {
        self.draft.register_count = arguments.len() as u32;
        for (&variable, index) in arguments.iter().zip(0..) {
            if self.needs_cell(variable) {
                let cell = self.create(variable);
                self.push(Instruction::StoreCell { cell, source: Operand::Register(Register(index)) });
            } else {
                self.keep_in(variable, Register(index));
            }
        }
    }

    fn load_captures(&mut self, method: &Method<'a>, around: &Surroundings) -> Result<()> {
        let closure = Register(method.self_index() as u32);
        for (position, &variable) in method.free.iter().enumerate() {
            let value = match around.closure {
                _ if self.program.variables[variable].kind == VariableKind::Static => continue,
                Some(id) => match self.program.closures[id].captures.iter().position(|&other| other == variable) {
                    Some(index) => {
                        let index = index as u32;
                        self.compute(Use::Operand, |target| Instruction::LoadCapture { target, closure, index })
                    }
                    None => {
                        self.places.insert(variable, Place::Fixed(Operand::Register(closure)));
                        continue;
                    }
                },
                None => Operand::Constant(self.tables.add(Constant::Captured(position as u32))),
            };
            let place = match value {
                _ if !around.cells.contains(&variable) => Place::Fixed(value),
                Operand::Register(cell) => Place::Cell(cell),
                Operand::Constant(_) => {
                    let cell = self.register();
                    self.deliver(value, Use::Into(cell));
                    Place::Cell(cell)
                }
            };
            self.places.insert(variable, place);
        }
        Ok(())
    }

    fn finish(mut self, arguments: &[VariableId]) -> Result<CodeUnit> {
        tidy::simplify(&mut self.draft);
        self.name_checks();
        let closures = self.closures.ids.clone().into_iter().map(|id| self.closure_unit(id)).collect::<Result<_>>()?;
        let methods = self.methods.ids.clone().into_iter().map(|id| self.method_unit(id)).collect::<Result<_>>()?;
        let mut unit = CodeUnit { arguments: names(self.program, arguments), closures, methods, ..self.tables.unit };
        tidy::assemble(self.draft, &mut unit, self.has_jumps);
        Ok(unit)
    }

    fn surroundings(&self, closure: Option<ClosureId>, captures: &[VariableId]) -> Surroundings {
        let is_cell = |variable: &VariableId| matches!(self.places.get(variable), Some(Place::Cell(_)));
        Surroundings { closure, cells: captures.iter().copied().filter(is_cell).collect() }
    }

    fn method_unit(&mut self, id: MethodId) -> Result<CodeUnit> {
        let program = self.program;
        let is_late = program.methods[id].is_added_late;
        let closure = is_late.then(|| program.closures.iter().position(|closure| closure.methods.contains(&id)));
        let around = self.surroundings(closure.flatten(), &program.methods[id].free);
        method(program, self.host, id, &around)
    }

    fn closure_unit(&mut self, id: ClosureId) -> Result<ClosureUnit> {
        let program = self.program;
        let closure = &program.closures[id];
        let around = self.surroundings(Some(id), &closure.captures);
        let mut methods = Vec::new();
        for &id in closure.methods.iter().filter(|&&id| !program.methods[id].is_added_late) {
            let Method { signature, position, takes_keywords, .. } = &program.methods[id];
            let code =
                |this: &mut Emitter<'a, 'p, '_>| this.signature(signature, |_| Ok(Vec::new()), Use::Return).map(drop);
            let signature = match signature.is_untyped {
                true => None,
                false => Some(unit(program, self.host, *position, &closure.statics, code)?),
            };
            let body = method(program, self.host, id, &around)?;
            methods.push(ClosureMethod { signature, takes_keywords: *takes_keywords, body });
        }
        let (static_parameters, fields) = (names(program, &closure.statics), names(program, &closure.captures));
        Ok(ClosureUnit { name: closure.name.into(), static_parameters, fields, methods })
    }

    /// Computes `svec(svec(types...), svec(typevars...))`; `leading` gives the types before those of the arguments.
    fn signature(
        &mut self,
        signature: &'p Signature<'a>,
        leading: impl FnOnce(&mut Self) -> Result<Vec<Operand>>,
        usage: Use,
    ) -> Result<Operand> {
        self.enter_scope(signature.scope, None);
        signature.setup.iter().try_for_each(|term| self.statement(term))?;
        let mut types = leading(self)?;
        types.extend(self.operands(&signature.arguments)?);
        let typevars = self.operands(&signature.typevars)?;
        let lists = vec![self.call_core("svec", types), self.call_core("svec", typevars)];
        Ok(self.call_global(ModuleRef::Core, "svec", lists, usage))
    }

    /// The values that a closure or a method keeps: copies, or the cells themselves.
    fn captures(&self, variables: &[VariableId]) -> Result<Vec<Operand>> {
        let capture = |&variable: &VariableId| match self.place(variable)? {
            Place::Register(register) | Place::Cell(register) => Ok(Operand::Register(register)),
            Place::Fixed(operand) => Ok(operand),
            Place::Static(_) => syntax_error("a global method cannot use the static parameters of another method"),
        };
        variables.iter().map(capture).collect()
    }

    pub(super) fn closure(&mut self, id: ClosureId, usage: Use) -> Result<Operand> {
        let closure = &self.program.closures[id];
        let static_index = |&variable: &VariableId| match self.place(variable)? {
            Place::Static(index) => Ok(index),
            _ => syntax_error("a function inside a signature cannot use static parameters"),
        };
        let statics = closure.statics.iter().map(static_index).collect::<Result<_>>()?;
        let (captures, index) = (self.captures(&closure.captures)?, self.closures.index_of(id));
        Ok(self.compute(usage, |target| Instruction::Closure { target, index, statics, captures }))
    }

    pub(super) fn closure_methods(
        &mut self,
        instance: &'p Term<'a>,
        methods: &[MethodId],
        usage: Use,
    ) -> Result<Operand> {
        let late: Vec<_> = methods.iter().copied().filter(|&id| self.program.methods[id].is_added_late).collect();
        if late.is_empty() {
            let is_unread = usage == Use::Discard && matches!(instance, Term::Local(_));
            return if is_unread { Ok(self.nothing(usage)) } else { self.term(instance, usage) };
        }
        let instance = self.operand(instance)?;
        let mut wrapper = self.call_core("typeof", vec![instance]);
        for field in ["name", "wrapper"] {
            let field = self.constant(Node::Symbol(field), Use::Operand);
            wrapper = self.call_core("getfield", vec![wrapper, field]);
        }
        late.into_iter().try_for_each(|id| self.add_method(id, None, Some(wrapper)))?;
        Ok(self.deliver(instance, usage))
    }

    /// Defines a method of the type that `callee` computes, or of the type of a closure.
    pub(super) fn add_method(
        &mut self,
        id: MethodId,
        callee: Option<&'p Term<'a>>,
        closure_type: Option<Operand>,
    ) -> Result<()> {
        let (method, outer) = (&self.program.methods[id], self.position);
        let leading = |this: &mut Self| {
            let mut types = Vec::new();
            if method.takes_keywords {
                let [kwcall, named_tuple] = ["kwcall", "NamedTuple"].map(|name| {
                    let global = this.tables.global(ModuleRef::Core, name);
                    this.compute(Use::Operand, |target| Instruction::LoadGlobal { target, global })
                });
                types = vec![this.call_core("typeof", vec![kwcall]), named_tuple];
            }
            types.extend(callee.map(|term| this.operand(term)).transpose()?.or(closure_type));
            Ok(types)
        };
        let signature = self.signature(&method.signature, leading, Use::Operand)?;
        let generator = match &method.generator {
            Some(term) => self.operand(term)?,
            None => self.nothing(Use::Operand),
        };
        let captures = if closure_type.is_some() { Vec::new() } else { self.captures(&method.free)? };
        let index = self.methods.index_of(id);
        self.push(Instruction::DefineMethod { index, signature, generator, captures });
        self.move_to(outer);
        Ok(())
    }
}

/// Closures or methods in the order of their indices. A `finally` block is emitted more than once, but what it
/// defines is listed once.
#[derive(Default)]
pub(super) struct Listed {
    ids: Vec<usize>,
    indices: FxHashMap<usize, u32>,
}

impl Listed {
    fn index_of(&mut self, id: usize) -> u32 {
        *self.indices.entry(id).or_insert_with(|| {
            self.ids.push(id);
            self.ids.len() as u32 - 1
        })
    }
}
