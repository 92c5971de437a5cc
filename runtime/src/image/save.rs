//! Writes an image: finds the reachable objects, orders them, and copies them with their pointers rewritten.
//! Objects of one kind are kept together, so that an engine touches few pages and dirties fewer.

use super::{Header, MAGIC, PREFERRED_ADDRESS, Section, fingerprint};
use crate::heap::{BARRIER, Interned, OUTSIDE, PERMANENT, WeakSet};
use crate::objects::{Array, Buffer, Code, Method, Object, SimpleVector, Tag, TypeFlags};
use crate::runtime::{KnownObjects, Runtime};
use crate::types::{Layout, Reference, Storage};
use crate::value::{Gc, Slot};
use rustc_hash::{FxHashMap, FxHashSet};
use std::mem::offset_of;

/// Why a heap cannot become an image.
#[derive(Debug)]
pub struct Unsaveable(pub String);

/// What a word of an object holds.
enum Word {
    Pointer(Gc<Object>),
    Attachment,
}

/// The object as the struct that its tag stands for.
fn view<T>(object: Gc<Object>) -> Gc<T> {
    // SAFETY: each caller has matched the tag of the types that are laid out as `T`.
    unsafe { Gc::from_address(object.address()) }
}

/// Visits each word of the object that is not plain data, with its offset.
fn visit_words(object: Gc<Object>, visit: &mut impl FnMut(usize, Word)) {
    let mut visit_all = |base: usize, references: &[Reference]| {
        for reference in references {
            let offset = base + reference.offset();
            let at = object.address() + offset;
            // SAFETY: the pointer map describes the object's data.
            let (pointer, value) = unsafe {
                match reference.kind() {
                    Reference::POINTER => (*(at as *const Option<Gc<Object>>), None),
                    Reference::NATIVE => {
                        visit(offset, Word::Attachment);
                        continue;
                    }
                    _ => {
                        let value = (*(at as *const Slot)).get();
                        let traced = value.filter(|value| value.ty().is(TypeFlags::TRACED_PAYLOAD));
                        (value.map(|value| value.ty().erase()), traced.and(*((at + 8) as *const Option<Gc<Object>>)))
                    }
                }
            };
            pointer.into_iter().for_each(|pointer| visit(offset, Word::Pointer(pointer)));
            value.into_iter().for_each(|payload| visit(offset + 8, Word::Pointer(payload)));
        }
    };
    let ty = object.type_of();
    let dynamic = [Reference::new(0, Reference::DYNAMIC)];
    match ty.tag {
        Tag::SimpleVector => (1..=view::<SimpleVector>(object).length).for_each(|item| visit_all(item * 16, &dynamic)),
        Tag::Code => {
            let is_kept = |reference: &&Reference| reference.offset() != offset_of!(Code, owner);
            ty.known_layout().references().iter().filter(is_kept).for_each(|&reference| visit_all(0, &[reference]));
        }
        _ => visit_all(0, ty.known_layout().references()),
    }
    if ty.tag == Tag::Buffer {
        let buffer = view::<Buffer>(object);
        let layout = buffer.array_type.known_layout();
        let references = match layout.element {
            Storage::Pointer => &[Reference::new(0, Reference::POINTER)],
            Storage::Dynamic => &dynamic,
            Storage::Inline => buffer.array_type.element_references(),
        };
        for index in 0..buffer.capacity {
            visit_all(size_of::<Buffer>() + index * layout.element_size as usize, references);
        }
    }
}

/// The objects to save, in the order in which they were found.
#[derive(Default)]
struct Census {
    order: Vec<Gc<Object>>,
    found: FxHashSet<Gc<Object>>,
}

impl Census {
    fn add(&mut self, root: Gc<Object>) {
        let mut pending = vec![root];
        while let Some(object) = pending.pop() {
            if self.found.insert(object) {
                self.order.push(object);
                pending.push(object.type_of().erase());
                visit_words(object, &mut |_, word| {
                    if let Word::Pointer(child) = word {
                        pending.push(child);
                    }
                });
                // Dispatch walks these lists, so the next method is found next.
                pending.extend(object.value().cast::<Method>().and_then(|method| method.next.get()).map(Gc::erase));
            }
        }
    }
}

/// Objects are ordered by this.
fn group(object: Gc<Object>) -> u8 {
    match object.type_of().tag {
        Tag::DataType | Tag::SimpleVector | Tag::UnionAll | Tag::TypeVar | Tag::Union | Tag::Vararg | Tag::Layout => 0,
        tag @ (Tag::TypeName | Tag::Symbol | Tag::Binding | Tag::Method | Tag::Code) => tag as u8,
        _ => u8::MAX,
    }
}

#[derive(Default)]
struct Writer {
    words: Vec<usize>,
    pointers: Vec<usize>,
    offsets: FxHashMap<Gc<Object>, usize>,
}

impl Writer {
    fn length(&self) -> usize {
        self.words.len() * 8
    }

    /// Appends zeros.
    fn reserve(&mut self, bytes: usize) -> Section {
        let start = self.length();
        self.words.resize((start + bytes).div_ceil(8), 0);
        Section { start, end: self.length() }
    }

    /// # Safety
    /// `length` bytes must be readable at `source`.
    unsafe fn copy(&mut self, offset: usize, source: *const u8, length: usize) {
        assert!(offset + length <= self.length());
        // SAFETY: by the caller's promise, and the check above.
        unsafe { self.words.as_mut_ptr().cast::<u8>().add(offset).copy_from_nonoverlapping(source, length) };
    }

    fn append(&mut self, words: &[usize]) -> Section {
        let start = self.length();
        self.words.extend_from_slice(words);
        Section { start, end: self.length() }
    }

    /// Makes the word at `offset` point `displacement` bytes into the saved `target`.
    fn point(&mut self, offset: usize, target: Gc<Object>, displacement: usize) {
        self.words[offset / 8] = PREFERRED_ADDRESS + self.offsets[&target] + displacement;
        self.pointers[offset / 8 / 64] |= 1 << (offset / 8 % 64);
    }

    fn point_all(&mut self, section: Section, targets: &[Option<Gc<Object>>]) {
        for (offset, target) in (section.start..section.end).step_by(8).zip(targets) {
            target.iter().for_each(|&target| self.point(offset, target, 0));
        }
    }
}

/// The slots of a table that holds just the members that are saved.
fn saved_table<T: Interned>(set: &WeakSet<T>, census: &Census) -> Vec<Option<Gc<Object>>> {
    let mut table = WeakSet::default();
    set.members().filter(|member| census.found.contains(&member.erase())).for_each(|member| table.insert(member));
    table.slots.into_iter().map(|slot| slot.map(Gc::erase)).collect()
}

impl Runtime {
    /// The heap as an image, which loads only with the same builtins and `stamp`. No Julia code may be running.
    pub fn save_image(&mut self, stamp: u64) -> Result<Vec<u8>, Unsaveable> {
        if self.heap.image.is_some() {
            return Err(Unsaveable("the engine was itself loaded from an image".into()));
        }
        // What booting called says little about what programs will, and specialisations hold compiled code.
        self.interned_types.members().for_each(|signature| signature.specialization.set(None));
        let KnownObjects { core, base, main, empty_vector, builtin_functions } = self.known;
        let mut roots = self.types.all().map(Gc::erase).to_vec();
        roots.extend([core.erase(), base.erase(), main.erase(), empty_vector.erase(), builtin_functions.erase()]);
        let mut census = Census::default();
        roots.iter().for_each(|&root| census.add(root));
        census.order.sort_by_key(|&object| group(object));
        roots.extend(census.order.iter().filter(|object| object.type_of().tag == Tag::WeakRef));

        let roots: Vec<_> = roots.into_iter().map(Some).collect();
        let lists = [roots, saved_table(&self.interned_types, &census), saved_table(&self.symbols, &census)];
        let mut writer = Writer::default();
        writer.reserve(size_of::<Header>());
        let sections = lists.each_ref().map(|list| writer.reserve(list.len() * 8));
        for &object in &census.order {
            // The header is the word before data that is aligned to 16 bytes.
            writer.reserve(16 - writer.length() % 16);
            let offset = writer.reserve(self.size_of_object(object)).start;
            writer.offsets.insert(object, offset);
        }
        writer.pointers = vec![0; writer.words.len().div_ceil(64)];
        sections.iter().zip(&lists).for_each(|(&section, list)| writer.point_all(section, list));
        for &object in &census.order {
            self.write_object(&mut writer, object)?;
        }
        let (bytecode, bytecode_pointers) = write_bytecode(&mut writer, &census);
        let pointers = std::mem::take(&mut writer.pointers);
        let [roots, types, symbols] = sections;
        let header = Header {
            magic: MAGIC,
            fingerprint: fingerprint(self.builtins.iter().copied(), stamp),
            latest_world: self.latest_world,
            counter: self.counter,
            constants_changed: self.constants_changed,
            roots,
            types,
            symbols,
            bytecode,
            pointers: writer.append(&pointers),
            bytecode_pointers: writer.append(&bytecode_pointers),
        };
        // SAFETY: the header is plain words.
        unsafe { writer.copy(0, (&raw const header).cast(), size_of::<Header>()) };
        Ok(writer.words.iter().flat_map(|word| word.to_ne_bytes()).collect())
    }

    fn size_of_object(&self, object: Gc<Object>) -> usize {
        let value = object.value();
        match value.ty().tag {
            Tag::SimpleVector => size_of::<SimpleVector>() + value.as_slice().map_or(0, size_of_val),
            Tag::String => 9 + value.as_bytes().map_or(0, <[u8]>::len),
            Tag::Symbol => 17 + value.as_symbol().map_or(0, |symbol| symbol.length),
            Tag::Layout => view::<Layout>(object).byte_size(),
            Tag::Buffer => {
                let buffer = view::<Buffer>(object);
                size_of::<Buffer>() + buffer.capacity * buffer.array_type.known_layout().element_size as usize
            }
            // Elements may follow the header, even for an alias alone.
            Tag::Array => self.heap.cell_capacity(object).unwrap_or(value.ty().size()),
            _ => value.ty().size().max(8),
        }
    }

    fn write_object(&self, writer: &mut Writer, object: Gc<Object>) -> Result<(), Unsaveable> {
        let (start, ty) = (writer.offsets[&object], object.type_of());
        // SAFETY: the object has this size.
        unsafe { writer.copy(start, object.address() as *const u8, self.size_of_object(object)) };
        writer.point(start - 8, ty.erase(), PERMANENT | BARRIER | OUTSIDE);
        visit_words(object, &mut |offset, word| match word {
            Word::Pointer(target) => writer.point(start + offset, target, 0),
            Word::Attachment => writer.words[(start + offset) / 8] = 0,
        });
        if let Some(array) = object.value().cast::<Array>() {
            let holder = array.owner.get().unwrap_or(object);
            let displacement = (array.data.get() as usize).wrapping_sub(holder.address());
            if displacement > self.size_of_object(holder) {
                return Err(Unsaveable(format!("an array of type {ty:?} wraps foreign memory")));
            }
            writer.point(start + offset_of!(Array, data), holder, displacement);
        }
        Ok(())
    }
}

/// Appends the bytes of every `Code`, and gives their section and the offsets of the pointers to them.
fn write_bytecode(writer: &mut Writer, census: &Census) -> (Section, Vec<usize>) {
    let codes: Vec<Gc<Code>> = census.order.iter().filter_map(|object| object.value().cast()).collect();
    let section = writer.reserve(codes.iter().map(|code| code.length).sum());
    let mut at = section.start;
    let pointers = codes.into_iter().map(|code| {
        let start = writer.offsets[&code.erase()];
        // SAFETY: a code's bytes have its length.
        unsafe { writer.copy(at, code.bytes, code.length) };
        writer.words[(start + offset_of!(Code, owner)) / 8] = 0;
        writer.words[(start + offset_of!(Code, bytes)) / 8] = PREFERRED_ADDRESS + at;
        at += code.length;
        start + offset_of!(Code, bytes)
    });
    (section, pointers.collect())
}
