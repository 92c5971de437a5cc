//! Running in another world, and knowing which worlds code can still run in.
//! A replaced method that exists in none of those is taken out of its table, and is then collected like any object.

use super::Table;
use crate::objects::Method;
use crate::runtime::Runtime;
use crate::value::Gc;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// Replaced methods are looked over in batches of at least this many.
const SMALLEST_BATCH: usize = 64;

#[derive(Default)]
pub struct Worlds {
    /// The worlds that the running task will return to.
    pub outer: Vec<u64>,
    /// Those that the program has asked to keep.
    kept: BTreeSet<u64>,
    /// The generated methods in the tables, whose generators run in the worlds of their definitions.
    pub(crate) generated: Vec<Gc<Method>>,
    /// The methods that have been replaced or deleted and are still in their tables.
    pub(crate) replaced: Vec<Gc<Method>>,
    /// How many more may be replaced before the next batch.
    patience: usize,
}

impl Runtime {
    /// Runs `action` in `world`, which must not be later than the newest.
    #[inline(always)]
    pub fn in_world<T>(&mut self, world: u64, action: impl FnOnce(&mut Self) -> T) -> T {
        let saved = std::mem::replace(&mut self.world, world);
        self.worlds.outer.push(saved);
        let result = action(self);
        self.worlds.outer.pop();
        self.world = saved;
        result
    }

    /// Runs `action` in the newest world.
    #[inline(always)]
    pub fn in_latest_world<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> T {
        self.in_world(self.latest_world, action)
    }

    /// Keeps the methods of a world for as long as the engine lives.
    pub fn keep_world(&mut self, world: u64) {
        self.worlds.kept.insert(world);
    }

    /// Ends a method's life at `world`.
    pub(super) fn retire_method(&mut self, method: Gc<Method>, world: u64) {
        method.deleted_world.set(world);
        self.worlds.replaced.push(method);
        self.worlds.patience = self.worlds.patience.saturating_sub(1);
    }

    /// Forgets the replaced methods that nothing can call, if enough have gathered to repay the search.
    pub(super) fn forget_unreachable_methods(&mut self) {
        if self.worlds.patience > 0 || self.worlds.replaced.len() < SMALLEST_BATCH {
            return;
        }
        let mut held: Vec<u64> = self.worlds.outer.iter().copied().chain([self.world]).collect();
        let mut work = self.heap.gather_worlds(&mut held) + self.worlds.kept.len() + self.worlds.generated.len();
        let mut held: BTreeSet<u64> = held.into_iter().chain(self.worlds.kept.iter().copied()).collect();
        let is_needed = |held: &BTreeSet<u64>, method: Gc<Method>| {
            method.deleted_world.get() == u64::MAX
                || held.range(method.primary_world..).next().is_some_and(|&world| method.exists_in(world))
        };
        // A generator can only reach older ones, so one pass from the newest finds all that are needed.
        for &method in self.worlds.generated.iter().rev() {
            if is_needed(&held, method) {
                held.insert(method.primary_world);
            }
        }
        self.worlds.generated.retain(|&method| is_needed(&held, method));
        let (needed, unneeded): (Vec<_>, Vec<Gc<Method>>) =
            self.worlds.replaced.iter().partition(|&&method| is_needed(&held, method));
        let tables: FxHashSet<Table> = unneeded.iter().map(|method| self.table_of(method.signature)).collect();
        for table in tables {
            work += self.retain_methods(table, |method| is_needed(&held, method));
        }
        self.worlds.patience = SMALLEST_BATCH + needed.len() + work / 16;
        self.worlds.replaced = needed;
    }
}
