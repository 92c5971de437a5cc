//! One collection, from the roots to the sweep, and the policy that sizes the nursery and the old generation.
//! A minor collection traces from the roots and the remembered objects, and stops at anything already marked.

use super::{BARRIER, EPOCH, Heap, Large, PERMANENT, Run, SMALLEST_NURSERY, SMALLEST_OLD_BUDGET, Tracer, arena};
use crate::objects::{DataType, TypeFlags};
use crate::runtime::Runtime;
use crate::value::{Gc, Value};

/// A signature with more dead parts than this is dropped from the dispatch cache. Shared parts count each time they are met,
/// so without a bound the walk could take exponential time.
const MOST_REVIVED_PARTS: u32 = 1000;

impl Runtime {
    /// Collects. Call it only where Julia code could run; `scan_stack` scans the running task's stacks.
    pub fn collect(&mut self, full: bool, scan_stack: &dyn Fn(&mut Tracer)) {
        let started = std::time::Instant::now();
        let heap = &mut self.heap;
        let stressed = heap.stress != 0 && heap.statistics.collections % 16 == 15;
        let full = full || stressed || heap.old_weight() > heap.old_budget || heap.old_bytes > heap.limit;
        heap.statistics = heap.statistics();
        heap.runs.fill(Run::EMPTY);
        let nothing = self.nothing();

        let mut tracer = Tracer { heap: &mut self.heap, pending: Vec::new(), work: 0 };
        tracer.remembered(full);
        scan_stack(&mut tracer);
        tracer.arena(&self.arena);
        self.types.all().into_iter().for_each(|ty| tracer.object(ty));
        [self.known.core, self.known.base, self.known.main].into_iter().for_each(|module| tracer.object(module));
        tracer.object(self.known.empty_vector);
        tracer.object(self.known.builtin_functions);
        self.coroutine.get().into_iter().for_each(|coroutine| tracer.object(coroutine));
        self.incomplete_types.iter().for_each(|&ty| tracer.object(ty));
        self.exceptions.iter().for_each(|caught| caught.trace(&mut tracer));
        tracer.values(&self.roots);
        self.extensions.iter().for_each(|(_, extension)| extension.trace(&mut tracer));
        tracer.finalizer_roots();
        tracer.drain();
        let signatures = if full { self.interned_types.members().collect() } else { self.interned_types.young.clone() };
        tracer.keep_dispatch_cache(signatures);
        tracer.clear_weak_references(nothing);
        tracer.revive_for_finalizers();
        let work = tracer.work;
        if tracer.should_verify() {
            tracer.verify();
        }

        let heap = &mut self.heap;
        self.interned_types.sweep(full, |ty| heap.is_marked(ty));
        for methods in [&mut self.worlds.generated, &mut self.worlds.replaced] {
            methods.retain(|&method| heap.is_marked(method));
        }
        self.symbols.sweep(full, |symbol| heap.is_marked(symbol));
        heap.sweep(full);
        heap.resize_generations(full, work);
        heap.statistics.collections += 1;
        heap.statistics.nanoseconds += started.elapsed().as_nanos() as u64;
    }
}

impl Tracer<'_> {
    fn remembered(&mut self, full: bool) {
        let remembered = std::mem::take(&mut self.heap.remembered);
        for &object in &remembered {
            object.header().set(object.header().get() | BARRIER);
            if object.header().get() & EPOCH == PERMANENT {
                self.heap.changed_permanent.insert(object);
            }
        }
        if full {
            self.heap.epoch ^= EPOCH;
            self.heap.outside_bytes = 0;
            self.heap.pages.begin_full_collection();
            self.pending.extend(&self.heap.changed_permanent);
        } else {
            self.pending = remembered;
        }
    }

    fn finalizer_roots(&mut self) {
        self.work += self.heap.finalizers.len();
        for index in 0..self.heap.finalizers.len() {
            self.value(self.heap.finalizers[index].1);
        }
        for (object, function) in self.heap.due_finalizers.clone() {
            self.object(object);
            self.value(function);
        }
    }

    /// Keeps each signature that has a specialisation, and so its compiled code, while all its argument types live.
    fn keep_dispatch_cache(&mut self, mut signatures: Vec<Gc<DataType>>) {
        signatures.retain(|signature| signature.specialization.get().is_some());
        loop {
            let before = signatures.len();
            signatures.retain(|&signature| {
                let fuel = &mut { MOST_REVIVED_PARTS };
                let can_recur = signature.parameters().iter().all(|&part| self.could_be_made_again(part, fuel));
                if can_recur {
                    self.object(signature);
                }
                !can_recur
            });
            self.drain();
            if signatures.len() == before {
                return;
            }
        }
    }

    /// Whether a program could still spell this type from definitions that are alive.
    fn could_be_made_again(&self, parameter: Value, fuel: &mut u32) -> bool {
        match parameter.cast::<DataType>() {
            Some(_) if *fuel == 0 => false,
            Some(ty) if !self.heap.is_marked(ty) => {
                *fuel -= 1;
                self.heap.is_marked(ty.name)
                    && ty.parameters().iter().all(|&inner| self.could_be_made_again(inner, fuel))
            }
            Some(_) => true,
            None => !parameter.is_type() || parameter.object().is_none_or(|object| self.heap.is_marked(object)),
        }
    }

    fn clear_weak_references(&mut self, nothing: Value) {
        let mut references = std::mem::take(&mut self.heap.weak_references);
        for reference in &references {
            let Some(target) = reference.value.get().get() else { continue };
            if target.ty().is(TypeFlags::IMMEDIATE) {
                self.value(target);
            } else if target.object().is_some_and(|object| !self.heap.is_marked(object)) {
                reference.value.set(nothing.into());
            }
        }
        self.drain();
        std::mem::swap(&mut references, &mut self.heap.weak_references);
    }

    fn revive_for_finalizers(&mut self) {
        let (kept, due) =
            std::mem::take(&mut self.heap.finalizers).into_iter().partition(|&(object, _)| self.heap.is_marked(object));
        self.heap.finalizers = kept;
        for (object, function) in due {
            self.object(object);
            self.heap.due_finalizers.push((object, function));
        }
        self.drain();
    }
}

impl Heap {
    fn sweep(&mut self, full: bool) {
        let mut references = std::mem::take(&mut self.weak_references);
        references.retain(|&reference| self.is_marked(reference));
        self.weak_references = references;
        let mut attachments = std::mem::take(&mut self.attachments);
        attachments.sweep(full, |owner| self.is_marked(owner));
        self.attachments = attachments;
        self.pages.sweep(full);
        let young = std::mem::take(&mut self.young_large);
        for start in if full { self.large.keys().copied().collect() } else { young } {
            self.sweep_large(start);
        }
    }

    fn sweep_large(&mut self, start: usize) {
        match self.large[&start] {
            Large::Object(size) => {
                // SAFETY: the object follows its prefix; if it is not marked, nothing refers to it.
                unsafe {
                    if self.is_marked(Gc::<()>::from_address(start + 16)) {
                        return;
                    }
                    self.spans.give_back(start, size);
                }
                self.large_bytes -= size;
            }
            Large::Block(used, _) => {
                let dead = arena::objects_in(start, start + used).filter(|&(object, _)| !self.is_marked(object));
                dead.for_each(|(object, _)| object.header().set(0));
                if arena::objects_in(start, start + used).next().is_some() {
                    return;
                }
                self.large_bytes -= used;
            }
        }
        self.large.remove(&start);
    }

    /// The old generation's bytes, with a guess for what its attachments hold outside the heap, such as machine code.
    fn old_weight(&self) -> usize {
        self.old_bytes + self.attachments.old_count() * 2048
    }

    fn resize_generations(&mut self, full: bool, work: usize) {
        let before =
            std::mem::replace(&mut self.old_bytes, self.pages.live_bytes + self.large_bytes + self.outside_bytes);
        if full {
            self.spans.trim(self.limit / 2);
            self.old_budget = self.old_weight() * 2 + SMALLEST_OLD_BUDGET;
        } else {
            // The nursery stays in the cache while little survives, and grows to spread the cost when much does.
            // A large array is no work to mark, but once it has survived only a full collection frees it.
            let promoted = self.old_bytes.saturating_sub(before);
            let wanted = (work * 48).max((promoted * 4).min(24 << 20)).max(self.nursery_size * 3 / 4);
            self.nursery_size = wanted.min(self.limit / 8).clamp(SMALLEST_NURSERY, 128 << 20);
        }
        self.young_bytes = 0;
        self.collection_due = false;
    }
}
