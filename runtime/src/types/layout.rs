//! How the instances of a type are stored: the offsets of its fields, and where its references are.
//! A layout is computed when first needed, and always before the type's first instance exists.

use crate::objects::{DataType, Nature, Object, Tag, TypeFlags, TypeName};
use crate::runtime::Runtime;
use crate::types::Shape;
use crate::value::{Gc, Outcome, Value};
use rustc_hash::FxHashSet;

/// How a field or an array element holds its value. In each, a zero first reference means `#undef`.
#[repr(u8)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Storage {
    /// The bytes of a concrete immutable, in place.
    Inline,
    /// One word: the address of an object, whose header gives the type.
    Pointer,
    /// Two words: a whole value.
    Dynamic,
}

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub offset: u32,
    pub storage: Storage,
}

/// An entry of a pointer map: an offset, with a kind in its low bits.
#[repr(transparent)]
#[derive(Clone, Copy, Debug)]
pub struct Reference(u32);

impl Reference {
    pub const POINTER: u32 = 0;
    pub const DYNAMIC: u32 = 1;
    /// An attachment.
    pub const NATIVE: u32 = 2;
    /// A dynamic value that does not keep its object alive.
    pub const WEAK: u32 = 3;

    pub const fn new(offset: usize, kind: u32) -> Self {
        Reference(offset as u32 | kind)
    }

    #[inline(always)]
    pub fn offset(self) -> usize {
        (self.0 & !3) as usize
    }

    #[inline(always)]
    pub fn kind(self) -> u32 {
        self.0 & 3
    }
}

/// This struct, then the references, then the fields.
#[repr(C)]
pub struct Layout {
    reference_count: u32,
    field_count: u32,
    /// For an array type, the size of an element and how it is stored.
    pub element_size: u32,
    pub element: Storage,
    pub element_has_references: bool,
    pub alignment: u8,
}

impl Gc<Layout> {
    #[inline(always)]
    pub fn references<'a>(self) -> &'a [Reference] {
        // SAFETY: `Runtime::install_layout` put them after the struct.
        unsafe {
            std::slice::from_raw_parts((self.address() + size_of::<Layout>()) as _, self.reference_count as usize)
        }
    }

    #[inline(always)]
    pub fn fields<'a>(self) -> &'a [Field] {
        // SAFETY: `Runtime::install_layout` put them after the references.
        unsafe { std::slice::from_raw_parts(self.references().as_ptr_range().end.cast(), self.field_count as usize) }
    }

    /// The size of the object's data.
    pub fn byte_size(self) -> usize {
        self.fields().as_ptr_range().end as usize - self.address()
    }
}

impl DataType {
    /// The layout of a type that has an instance.
    #[inline(always)]
    pub fn known_layout(&self) -> Gc<Layout> {
        self.layout.get().expect("a type with an instance has a layout")
    }

    /// The pointer map of the inline elements of an array type.
    pub fn element_references<'a>(&self) -> &'a [Reference] {
        self.parameters()[0].cast::<DataType>().map_or(&[], |element| element.known_layout().references())
    }

    /// The only instance, if this is a singleton type whose layout is known.
    pub fn singleton(&self) -> Option<Value> {
        self.instance.get().map(Gc::value)
    }
}

/// No type may be larger, so that offsets fit their fields.
const LARGEST_TYPE: usize = 1 << 26;
/// A type with more references is not stored in place, so that nesting cannot multiply pointer maps without bound.
const MOST_INLINE_REFERENCES: usize = 4096;

impl Runtime {
    /// The layout of a concrete type whose definition is complete.
    #[inline]
    pub fn layout(&mut self, ty: Gc<DataType>) -> Option<Gc<Layout>> {
        ty.layout.get().or_else(|| self.compute_layout(ty))
    }

    #[cold]
    fn compute_layout(&mut self, ty: Gc<DataType>) -> Option<Gc<Layout>> {
        if !ty.is(TypeFlags::CONCRETE) {
            return None;
        }
        if self.heap.stack_is_low() {
            self.layouts_refused += 1;
            return None;
        }
        if ty.tag == Tag::Array {
            return self.compute_array_layout(ty);
        }
        if ty.name.nature == Nature::Primitive {
            let size = ty.name.primitive_size as usize;
            let alignment = size.next_power_of_two().min(16);
            return Some(self.install_layout(ty, size, alignment, &[], &[]));
        }
        let is_tuple = matches!(ty.tag, Tag::Tuple | Tag::NamedTuple);
        let declared = ty.name.wrapper.get().get()?.unwrap_unionall().cast::<DataType>()?;
        if !is_tuple && declared.field_types.get().is_none() {
            return None;
        }
        let (mut fields, mut references) = (Vec::new(), Vec::new());
        let (mut size, mut alignment) = (0usize, 1);
        for &field_type in self.field_types(ty) {
            let (storage, field_size, field_alignment) = self.settled_storage_for(field_type)?;
            let offset = size.next_multiple_of(field_alignment);
            match storage {
                Storage::Pointer => references.push(Reference::new(offset, Reference::POINTER)),
                Storage::Dynamic => references.push(Reference::new(offset, Reference::DYNAMIC)),
                Storage::Inline => {
                    let inner = field_type.cast::<DataType>()?.known_layout().references();
                    references.extend(inner.iter().map(|inner| Reference::new(offset + inner.offset(), inner.kind())));
                }
            }
            fields.push(Field { offset: offset as u32, storage });
            size = offset + field_size;
            alignment = alignment.max(field_alignment);
            if size > LARGEST_TYPE {
                return None;
            }
        }
        Some(self.install_layout(ty, size.next_multiple_of(alignment), alignment, &fields, &references))
    }

    fn compute_array_layout(&mut self, ty: Gc<DataType>) -> Option<Gc<Layout>> {
        let rank = usize::try_from(ty.parameters()[1].as_int()?).ok().filter(|&rank| rank < 1 << 16)?;
        let element_type = Some(ty.parameters()[0]).filter(|element| element.is_type())?;
        let (element, size, alignment) = self.settled_storage_for(element_type)?;
        let owner = Reference::new(std::mem::offset_of!(crate::objects::Array, owner), Reference::POINTER);
        let layout = self.install_layout(ty, (24 + 8 * rank.max(1)).next_multiple_of(16), 16, &[], &[owner]);
        // SAFETY: the layout was just made, and nothing else has read it.
        let fresh = unsafe { &mut *(layout.address() as *mut Layout) };
        fresh.element = element;
        fresh.element_size = size.next_multiple_of(alignment) as u32;
        fresh.element_has_references = element != Storage::Inline || !ty.element_references().is_empty();
        Some(layout)
    }

    /// [`Runtime::storage_for`], unless the stack ran out on the way and the answer may differ another time.
    fn settled_storage_for(&mut self, declared: Value) -> Option<(Storage, usize, usize)> {
        let refused = self.layouts_refused;
        let storage = self.storage_for(declared);
        (refused == self.layouts_refused).then_some(storage)
    }

    /// The layout of a type whose instance is about to be made.
    #[inline]
    pub fn require_layout(&mut self, ty: Gc<DataType>) -> Outcome<Gc<Layout>> {
        let refused = self.layouts_refused;
        self.layout(ty).ok_or_else(|| match refused == self.layouts_refused {
            true => self.error(format!("cannot make an instance of {ty:?}")),
            false => self.stack_overflow(),
        })
    }

    /// How a field or element of this declared type is stored, with its size and alignment.
    pub fn storage_for(&mut self, declared: Value) -> (Storage, usize, usize) {
        let is_pointer = match declared.shape() {
            Shape::Data(ty) if ty.is(TypeFlags::CONCRETE) => {
                if let Some(layout) = self.inline_layout(ty) {
                    return (Storage::Inline, ty.size(), layout.alignment as usize);
                }
                true
            }
            Shape::Bottom => true,
            _ => declared.union_members().into_iter().all(|member| self.is_pointer_without_boxing(member)),
        };
        if is_pointer { (Storage::Pointer, 8, 8) } else { (Storage::Dynamic, 16, 16) }
    }

    fn inline_layout(&mut self, ty: Gc<DataType>) -> Option<Gc<Layout>> {
        if ty.name.nature == Nature::Mutable || ty.name.self_referential.get() {
            return None;
        }
        self.layout(ty).filter(|_| ty.is(TypeFlags::INLINE))
    }

    fn is_pointer_without_boxing(&mut self, member: Value) -> bool {
        let Some(ty) = member.unwrap_unionall().cast::<DataType>() else { return false };
        if ty.name.nature == Nature::Mutable || ty.name.self_referential.get() {
            return true;
        }
        self.layout(ty).is_some() && (ty.is(TypeFlags::SINGLETON) || !ty.is(TypeFlags::BITS | TypeFlags::IMMEDIATE))
    }

    /// Gives a type its layout, and the flags that follow from it.
    pub(crate) fn install_layout(
        &mut self,
        ty: Gc<DataType>,
        size: usize,
        alignment: usize,
        fields: &[Field],
        references: &[Reference],
    ) -> Gc<Layout> {
        let bytes = size_of::<Layout>() + size_of_val(references) + size_of_val(fields);
        let object = self.heap.allocate(self.types.layout, bytes);
        // SAFETY: the object has room for the struct and both lists.
        let layout = unsafe {
            (object.address() as *mut Layout).write(Layout {
                reference_count: references.len() as u32,
                field_count: fields.len() as u32,
                element_size: 0,
                element: Storage::Inline,
                element_has_references: false,
                alignment: alignment as u8,
            });
            let lists = (object.address() + size_of::<Layout>()) as *mut Reference;
            lists.copy_from_nonoverlapping(references.as_ptr(), references.len());
            lists.add(references.len()).cast::<Field>().copy_from_nonoverlapping(fields.as_ptr(), fields.len());
            Gc::<Layout>::from_address(object.address())
        };
        let name = ty.name;
        let is_native = !matches!(ty.tag, Tag::Other | Tag::Tuple | Tag::NamedTuple) && !references.is_empty();
        let is_value = name.nature != Nature::Mutable && !name.self_referential.get() && !is_native;
        let is_whole = name.least_initialised as usize >= name.field_names.length;
        let mut flags = TypeFlags::TRACED_PAYLOAD;
        if is_value && (references.is_empty() || (is_whole && references.len() <= MOST_INLINE_REFERENCES)) {
            flags |= TypeFlags::INLINE | if references.is_empty() { TypeFlags::BITS } else { 0 };
            if size <= 8 {
                flags |= TypeFlags::IMMEDIATE | if size == 0 { TypeFlags::SINGLETON } else { 0 };
                flags &= if references.is_empty() { !TypeFlags::TRACED_PAYLOAD } else { !0 };
            }
        }
        ty.flags.set(ty.flags.get() | flags);
        ty.size.set(size as u32);
        ty.layout.set(Some(layout));
        if ty.is(TypeFlags::SINGLETON) {
            let instance: Gc<Object> = self.heap.allocate(ty, 0);
            ty.instance.set(Some(instance));
        }
        self.heap.write_barrier(ty);
        layout
    }
}

/// Whether the layout of a field of type `field` could depend on the layout of a type called `name`.
pub(crate) fn layout_depends_on(field: Value, name: Gc<TypeName>) -> bool {
    let is_named = |part: Value| part.cast::<DataType>().is_some_and(|ty| ty.name == name);
    holds_in_place(field, &is_named, &mut FxHashSet::default())
}

/// Whether a field of type `field` could hold in place a value of a type, or of a variable, that is `wanted`.
fn holds_in_place(field: Value, wanted: &dyn Fn(Value) -> bool, seen: &mut FxHashSet<Gc<DataType>>) -> bool {
    match field.shape() {
        _ if wanted(field) => true,
        Shape::Data(ty) if ty.name.nature == Nature::Immutable && !ty.parameters().is_empty() && seen.insert(ty) => {
            let mut parameters = ty.parameters().iter().enumerate();
            parameters.any(|(index, &inner)| is_stored(ty.name, index) && holds_in_place(inner, wanted, seen))
        }
        Shape::Union(union) => holds_in_place(union.a, wanted, seen) || holds_in_place(union.b, wanted, seen),
        Shape::UnionAll(all) => holds_in_place(all.body, wanted, seen),
        Shape::Vararg(vararg) => vararg.element.get().is_some_and(|element| holds_in_place(element, wanted, seen)),
        _ => false,
    }
}

/// Whether a parameter of a struct may decide its layout, and is not a mere label.
fn is_stored(name: Gc<TypeName>, index: usize) -> bool {
    name.label_parameters.get().checked_shr(index as u32).is_none_or(|labels| labels & 1 == 0)
}

/// The set of the first parameters of a definition on which the layouts of these fields cannot depend.
pub(crate) fn label_parameters(declared: Gc<DataType>, fields: &[Value]) -> u8 {
    let is_label = |variable: Value| {
        !fields.iter().any(|&field| holds_in_place(field, &|part| part == variable, &mut FxHashSet::default()))
    };
    declared.parameters().iter().take(8).rev().fold(0, |labels, &variable| labels << 1 | u8::from(is_label(variable)))
}
