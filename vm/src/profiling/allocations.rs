//! The allocation profilers: bytes by line for `--track-allocation`, and sampled objects for `Profile.Allocs`.
//! While either is on, the heap reports each object that it makes, and the calls in progress say whose it is.

use super::MOST_CALLS_KEPT;
use crate::call_stack::{Call, backtrace_of, current_calls, visit_calls};
use julienne_compiler::lowering::is_library_file;
use julienne_runtime::code::CodeHints;
use julienne_runtime::heap::{Attachment, Tracer};
use julienne_runtime::objects::DataType;
use julienne_runtime::{Gc, Runtime, Value, builtins};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::ops::ControlFlow;

struct Sample {
    ty: Gc<DataType>,
    bytes: usize,
    calls: Vec<Call>,
}

#[derive(Default)]
struct Records {
    /// The bytes of each of the user's instructions, while they are tracked.
    lines: Option<FxHashMap<Call, usize>>,
    /// The share of the objects that is sampled.
    rate: f64,
    random: u64,
    samples: Vec<Sample>,
    call_count: usize,
}

#[derive(Default)]
struct Profiler(RefCell<Records>);

impl Attachment for Profiler {
    fn trace(&self, tracer: &mut Tracer) {
        let records = self.0.borrow();
        records.lines.iter().flat_map(FxHashMap::keys).for_each(|call| call.trace(tracer));
        for sample in &records.samples {
            tracer.object(sample.ty);
            sample.calls.iter().for_each(|call| call.trace(tracer));
        }
    }
}

/// Whether objects of this type describe the program and are not its data. Dispatch makes them as it goes.
fn describes_program(rt: &Runtime, ty: Gc<DataType>) -> bool {
    let known = &rt.types;
    let of_types = [known.data_type, known.union, known.union_all, known.type_var, known.vararg, known.type_name];
    let of_code = [known.method, known.specialization, known.code, known.binding, known.vector_bindings];
    [&of_types[..], &of_code, &[known.layout, known.simple_vector, known.symbol]].iter().any(|list| list.contains(&ty))
}

fn is_library(call: &Call) -> bool {
    let unit = call.code.linked.get().map(|linked| &linked.unit);
    unit.and_then(|unit| unit.files.get(unit.location.file as usize)).is_none_or(|file| is_library_file(file))
}

/// Whether this is top-level code that defines methods or loads the library, which is not the work of the program.
fn is_definition(call: &Call) -> bool {
    let defines_methods = || call.code.linked.get().is_some_and(|linked| !linked.unit.methods.is_empty());
    call.signature.is_none() && (is_library(call) || call.code.hints & CodeHints::HAS_LOOP == 0 && defines_methods())
}

/// The innermost of the user's calls, unless what is running is not their work.
fn responsible_call(rt: &Runtime) -> Option<Call> {
    let mut found = None;
    visit_calls(rt, |call| {
        if call.signature.is_some() && is_library(&call) {
            return ControlFlow::Continue(());
        }
        found = Some(call).filter(|call| !is_definition(call));
        ControlFlow::Break(())
    });
    found
}

fn observe(rt: &Runtime, ty: Gc<DataType>, bytes: usize) {
    let Some(profiler) = rt.existing_extension::<Profiler>().filter(|_| !describes_program(rt, ty)) else { return };
    let records = &mut *profiler.0.borrow_mut();
    records.random = records.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
    let draw = (records.random >> 11) as f64 / (1_u64 << 53) as f64;
    let is_sampled = draw < records.rate && records.call_count < MOST_CALLS_KEPT;
    let Some(call) = (is_sampled || records.lines.is_some()).then(|| responsible_call(rt)).flatten() else { return };
    if let Some(lines) = &mut records.lines {
        *lines.entry(Call { signature: None, ..call }).or_default() += bytes;
    }
    if is_sampled {
        let calls = current_calls(rt);
        records.call_count += calls.len();
        records.samples.push(Sample { ty, bytes, calls });
    }
}

/// Changes the records, and has the heap report its objects only if they are then wanted.
fn change<T>(rt: &mut Runtime, action: impl FnOnce(&mut Records) -> T) -> T {
    let records = rt.extension::<Profiler>().0.get_mut();
    let result = action(records);
    let is_on = records.lines.is_some() || records.rate > 0.0;
    rt.observe_allocation(is_on.then_some(observe));
    result
}

builtins! {
    pub(crate) static BUILTINS;

    /// Starts to count the bytes that each of the user's lines allocates.
    System fn _track_allocation(rt) -> () { change(rt, |records| _ = records.lines.get_or_insert_default()) }

    /// Gives the counts as `(bytes, backtrace)`, each with one frame, and sets them to zero.
    Any fn _take_tracked_allocation(rt) -> Vec<Value> {
        let lines = change(rt, |records| records.lines.as_mut().map(std::mem::take)).unwrap_or_default();
        let entry = |rt: &mut Runtime, (call, bytes): (Call, usize)| {
            let frames = backtrace_of(rt, &[call]);
            rt.tuple(&[rt.int(bytes as i64), frames])
        };
        rt.as_engine(true, |rt| lines.into_iter().map(|line| entry(rt, line)).collect())
    }

    /// Samples this share of the objects from now on.
    System fn _sample_allocations(rt, rate: f64) -> () { change(rt, |records| records.rate = rate) }

    /// Gives the sampled objects as `(type, bytes, backtrace)`, and forgets them.
    Any fn _take_sampled_allocations(rt) -> Vec<Value> {
        let samples = change(rt, |records| {
            records.call_count = 0;
            std::mem::take(&mut records.samples)
        });
        let entry = |rt: &mut Runtime, sample: &Sample| {
            let frames = backtrace_of(rt, &sample.calls);
            rt.tuple(&[sample.ty.into(), rt.int(sample.bytes as i64), frames])
        };
        rt.as_engine(true, |rt| samples.iter().map(|sample| entry(rt, sample)).collect())
    }
}
