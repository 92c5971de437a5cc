//! The four kinds of function that are compiled, which differ in how values come in and go out.
//! A method takes and gives machine values. The others are entered from Rust, or stand in for a method.

use super::calls::Site;
use super::frames::Takeover;
use super::memory::Place;
use super::{Builder, Paths, Shape, Val};
use crate::holdings::Holdings;
use crate::ir::{BlockId, Content, Exit, Function, Id, Ids, Kind, Region};
use crate::versions::Version;
use julienne_compiler::inference::{Assumption, Inferred, Variable};
use julienne_runtime::objects::Specialization;
use julienne_runtime::{Gc, Runtime};
use std::ops::Range;
use std::rc::Rc;

pub struct Built {
    pub function: Function,
    pub holdings: Box<Holdings>,
}

/// A loop that an interpreted frame is in.
pub struct LoopEntry<'a> {
    pub inferred: Rc<Inferred>,
    pub specialization: Option<Gc<Specialization>>,
    pub instructions: Range<usize>,
    /// By register.
    pub variables: &'a [Variable],
    pub assumptions: Vec<Assumption>,
    /// Two registers that hold the same value.
    pub twins: Option<[usize; 2]>,
}

impl Builder<'_> {
    fn receive_arguments(&mut self, version: &Version) -> Vec<Val> {
        let arguments = version.parameters.iter().map(|shape| self.receive(BlockId::ENTRY, shape)).collect();
        self.f.add_parameter(BlockId::ENTRY, Kind::I8);
        self.poll(true);
        arguments
    }

    /// Returns from each path, after a status of false if `has_status`.
    fn complete(mut self, mut paths: Paths, shape: &Shape, has_status: bool) -> Built {
        let status = |builder: &mut Self, has_thrown| {
            has_status.then(|| builder.f.truth(has_thrown)).into_iter().collect::<Ids>()
        };
        paths.append(&mut self.late_returns);
        for (block, val) in paths {
            self.block = block;
            let mut results = status(&mut self, false);
            self.coerce(&val, shape, &mut results);
            self.finish(Exit::Return(results));
        }
        let mut results = status(&mut self, true);
        self.zeros(shape, &mut results);
        self.f.results = results.iter().map(|&result| self.f[result].kind).collect();
        if let Some(block) = self.escape_hatch {
            self.block = block;
            self.add_frames(0);
            self.finish(Exit::Return(results));
        }
        Built { function: self.f, holdings: self.held }
    }

    /// The parameters of a function that Rust calls. Gives the address of the values.
    fn receive_buffer(&mut self) -> Id {
        self.f.add_parameter(BlockId::ENTRY, Kind::I64);
        self.f.add_parameter(BlockId::ENTRY, Kind::I64)
    }

    fn buffered_value(&mut self, buffer: Id, index: usize) -> Val {
        let place = Place::new(buffer, Region::Volatile, 16 * index);
        let [ty, bits] = [0, 8].map(|offset| self.read(place.at(offset), Kind::I64, Content::Reference));
        Val::Dynamic { ty, bits }
    }
}

/// The body of a specialisation.
pub fn method(rt: &mut Runtime, version: &Version, inferred: Rc<Inferred>, assumptions: Vec<Assumption>) -> Built {
    let mut builder = Builder::new(rt);
    builder.held.rely_on(&inferred);
    let arguments = builder.receive_arguments(version);
    builder.inlined.push(version.specialization);
    let mut frame = builder.new_frame(inferred, Some(version.specialization.signature));
    frame.assumptions = assumptions;
    let registers = builder.first_registers(frame.linked, &arguments);
    let paths = builder.run_frame(frame, 0, &registers);
    builder.complete(paths, &version.result, true)
}

/// A function with a specialisation's convention that has it interpreted.
pub fn interpreting_thunk(rt: &mut Runtime, version: &Version) -> Built {
    let mut builder = Builder::new(rt);
    let arguments = builder.receive_arguments(version);
    let specialization = builder.address_of(version.specialization);
    let val = builder.call_buffered(crate::support::interpret(), specialization, &arguments);
    let paths = vec![(builder.block, val)];
    builder.complete(paths, &version.result, true)
}

/// What a dynamic call enters: it takes the values from a buffer, and returns a value's two words or zeros.
pub fn entry(rt: &mut Runtime, specialization: Gc<Specialization>, inferred: Rc<Inferred>) -> Option<Built> {
    let mut builder = Builder::new(rt);
    builder.held.rely_on(&inferred);
    let buffer = builder.receive_buffer();
    let mut arguments = Vec::new();
    for (index, &ty) in specialization.signature.parameters().iter().enumerate() {
        let val = builder.buffered_value(buffer, index);
        arguments.push(builder.narrow_to_type(&val, ty));
    }
    builder.poll(true);
    let paths = if builder.should_inline(specialization, &inferred, &arguments) && builder.cost(&inferred).is_leaf() {
        builder.inline(Site::PLAIN, specialization, inferred, &arguments)
    } else {
        let version = crate::versions::current(builder.rt, specialization)?;
        builder.call_version(version, &arguments)
    };
    Some(builder.complete(paths, &Shape::Dynamic, false))
}

/// Takes over a loop. It returns as an entry does, or with `RESUME` and an instruction after updating the registers.
pub fn loop_entry(rt: &mut Runtime, entry: LoopEntry) -> Built {
    let mut builder = Builder::new(rt);
    builder.held.rely_on(&entry.inferred);
    let buffer = builder.receive_buffer();
    let mut registers = Vec::new();
    for (index, variable) in entry.variables.iter().enumerate() {
        registers.push(if variable.lattice.is_bottom() {
            Val::Undefined
        } else {
            let val = builder.buffered_value(buffer, index);
            builder.narrow(&val, &variable.lattice)
        });
    }
    entry.twins.into_iter().for_each(|[item, state]| registers[item] = registers[state].clone());
    builder.inlined.extend(entry.specialization);
    let mut frame =
        builder.new_frame(entry.inferred, entry.specialization.map(|specialization| specialization.signature));
    let start = entry.instructions.start;
    frame.assumptions = entry.assumptions;
    frame.takeover = Some(Takeover {
        instructions: entry.instructions,
        registers: buffer,
        is_top_level: entry.specialization.is_none(),
    });
    let paths = builder.run_frame(frame, start, &registers);
    builder.complete(paths, &Shape::Dynamic, false)
}
