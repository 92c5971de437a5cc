//! Arrays: making them, and reading and writing their elements. Indices here start at zero.
//! Room in a buffer that holds no element is zero if elements have references, so the collector can scan all of it.

mod initial;
mod loans;
mod resize;
mod sharing;
mod temporary;

use crate::objects::{Array, Buffer, DataType, Object, Tag, TypeFlags};
use crate::runtime::Runtime;
use crate::types::{Layout, Storage};
use crate::value::{Gc, Outcome, Slot, Thrown, Value};

/// Elements without references that take no more than this follow their header.
pub const LARGEST_INLINE: usize = 464;

impl Gc<Array> {
    #[inline(always)]
    pub fn len(self) -> usize {
        self.length.get()
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub fn layout(self) -> Gc<Layout> {
        self.type_of().known_layout()
    }

    #[inline(always)]
    pub fn element_type(self) -> Value {
        self.type_of().parameters()[0]
    }

    #[inline(always)]
    pub fn rank(self) -> usize {
        self.type_of().parameters()[1].bits() as usize
    }

    /// The length of each dimension. That of a vector is valid until it is resized.
    #[inline(always)]
    pub fn dimensions<'a>(self) -> &'a [usize] {
        let rank = self.rank();
        let first = if rank == 1 { self.length.as_ptr() } else { self.extent.as_ptr() };
        // SAFETY: the header has room for one word for each dimension, starting at `extent`.
        unsafe { std::slice::from_raw_parts(first, rank) }
    }

    /// The elements of an array whose storage is `Dynamic`, until it is next changed. Any other array has none.
    #[inline]
    pub fn slots<'a>(self) -> &'a [Slot] {
        if self.layout().element != Storage::Dynamic {
            return &[];
        }
        // SAFETY: dynamic elements are slots.
        unsafe { std::slice::from_raw_parts(self.data.get().cast(), self.len()) }
    }

    /// The bytes of the elements, until the array is next changed. An array with references has none.
    #[inline]
    pub fn bytes<'a>(self) -> &'a [u8] {
        let layout = self.layout();
        if layout.element_has_references || self.is_empty() {
            return &[];
        }
        // SAFETY: the data has this many bytes.
        unsafe { std::slice::from_raw_parts(self.data.get(), self.len() * layout.element_size as usize) }
    }

    #[inline(always)]
    fn element_address(self, index: usize) -> *mut u8 {
        self.data.get().wrapping_add(index * self.layout().element_size as usize)
    }

    /// Whether the element, which must be in range, has a value.
    pub fn is_assigned(self, index: usize) -> bool {
        assert!(index < self.len());
        let offset = match self.layout().element {
            Storage::Inline => match self.type_of().element_references().first() {
                Some(reference) => reference.offset(),
                None => return true,
            },
            _ => 0,
        };
        // SAFETY: the word is a reference inside the element.
        unsafe { *self.element_address(index).add(offset).cast::<usize>() != 0 }
    }

    /// Makes elements `#undef`, if they have references.
    pub fn unset(self, start: usize, count: usize) {
        assert!(start <= self.len() && count <= self.len() - start);
        let layout = self.layout();
        if layout.element_has_references {
            // SAFETY: the range is inside the array.
            unsafe { self.element_address(start).write_bytes(0, count * layout.element_size as usize) };
        }
    }
}

impl Runtime {
    /// `Array{element, rank}`.
    pub fn array_type(&mut self, element: Value, rank: usize) -> Gc<DataType> {
        self.data_type(self.types.array.name, &[element, self.int(rank as i64)])
    }

    /// A vector for one of the engine's own hash tables. The memory limit sees it at the next collection.
    pub(crate) fn internal_table(&mut self, ty: Gc<DataType>, length: usize) -> Gc<Array> {
        let limit = std::mem::replace(&mut self.heap.limit, usize::MAX);
        let table = self.new_array(ty, &[length]).expect("memory for a table of the engine");
        self.heap.limit = limit;
        table
    }

    /// An array of the concrete type `ty`, with zeroed or undefined elements.
    pub fn new_array(&mut self, ty: Gc<DataType>, dimensions: &[usize]) -> Outcome<Gc<Array>> {
        let (layout, length) = self.check_shape(ty, dimensions)?;
        let bytes = length * layout.element_size as usize;
        if bytes == 0 || !layout.element_has_references && bytes <= LARGEST_INLINE {
            let array = self.array_header(ty, dimensions, length, bytes);
            array.data.set((array.address() + ty.size()) as *mut u8);
            return Ok(array);
        }
        let buffer = self.new_buffer(ty, length)?;
        let array = self.array_header(ty, dimensions, length, 0);
        array.data.set(buffer.elements());
        array.owner.set(Some(buffer.erase()));
        Ok(array)
    }

    /// A `Vector{Any}`.
    pub fn vector_any(&mut self, items: &[Value]) -> Gc<Array> {
        let ty = self.types.vector_any;
        self.layout(ty);
        let array = self.array_header(ty, &[items.len()], items.len(), 0);
        array.data.set((array.address() + ty.size()) as *mut u8);
        if !items.is_empty() {
            let object = self.heap.allocate(self.types.buffer, size_of::<Buffer>() + size_of_val(items));
            let buffer = Self::as_buffer(object, ty, items.len());
            // SAFETY: the buffer has room for the items, and a value is a valid slot.
            unsafe { buffer.elements().cast::<Value>().copy_from_nonoverlapping(items.as_ptr(), items.len()) };
            array.data.set(buffer.elements());
            array.owner.set(Some(object));
        }
        array
    }

    /// A `Vector{UInt8}`.
    pub fn vector_bytes(&mut self, bytes: &[u8]) -> Outcome<Gc<Array>> {
        let array = self.new_array(self.types.vector_bytes, &[bytes.len()])?;
        // SAFETY: the array has room for the bytes.
        unsafe { array.data.get().copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
        Ok(array)
    }

    /// The layout of the array type, and the number of elements, whose size in bytes cannot overflow.
    fn check_shape(&mut self, ty: Gc<DataType>, dimensions: &[usize]) -> Outcome<(Gc<Layout>, usize)> {
        let layout = if ty.tag == Tag::Array { self.layout(ty) } else { None };
        let Some(layout) = layout.filter(|_| ty.parameters()[1].bits() == dimensions.len() as u64) else {
            return Err(self.argument_error(format!("{ty:?} is not an array type of {} dimensions", dimensions.len())));
        };
        let fits = |count: &usize| isize::try_from(*count).is_ok();
        let length =
            dimensions.iter().try_fold(1usize, |length, size| length.checked_mul(*size).filter(|_| fits(size)));
        let Some(length) = length.filter(fits) else {
            return Err(self.argument_error("invalid Array dimensions"));
        };
        if length.checked_mul(layout.element_size as usize).filter(fits).is_none() {
            return Err(self.argument_error("invalid Array size"));
        }
        Ok((layout, length))
    }

    /// A header with no data yet, followed by `room` bytes.
    #[inline]
    fn array_header(&mut self, ty: Gc<DataType>, dimensions: &[usize], length: usize, room: usize) -> Gc<Array> {
        let object = self.heap.allocate(ty, ty.size() + room);
        // SAFETY: zeroed memory is a valid header, and it has a word for each dimension.
        unsafe {
            let array = Gc::<Array>::from_address(object.address());
            array.length.set(length);
            array.extent.as_ptr().copy_from_nonoverlapping(dimensions.as_ptr(), dimensions.len());
            array
        }
    }

    fn new_buffer(&mut self, ty: Gc<DataType>, capacity: usize) -> Outcome<Gc<Buffer>> {
        let size = capacity.saturating_mul(ty.known_layout().element_size as usize).saturating_add(size_of::<Buffer>());
        match self.heap.try_allocate(self.types.buffer, size) {
            Some(object) => Ok(Self::as_buffer(object, ty, capacity)),
            None => Err(self.out_of_memory()),
        }
    }

    fn as_buffer(fresh: Gc<Object>, array_type: Gc<DataType>, capacity: usize) -> Gc<Buffer> {
        // SAFETY: both callers have just allocated the object as a buffer of this capacity.
        unsafe {
            (fresh.address() as *mut Buffer).write(Buffer { array_type, capacity });
            Gc::from_address(fresh.address())
        }
    }

    /// An element. Throws `BoundsError` or `UndefRefError`.
    #[inline(always)]
    pub fn array_get(&mut self, array: Gc<Array>, index: usize) -> Outcome {
        if index >= array.len() {
            return Err(self.array_bounds_error(array, self.int(index.wrapping_add(1) as i64)));
        }
        let (address, storage) = (array.element_address(index), array.layout().element);
        // SAFETY: the address is that of an element, which is stored as the layout says.
        match unsafe { self.load(address, storage, array.element_type()) } {
            Some(value) => Ok(value),
            None => Err(self.undefined_reference()),
        }
    }

    /// All the elements. Throws `UndefRefError`.
    pub fn array_items(&mut self, array: Gc<Array>) -> Outcome<Vec<Value>> {
        (0..array.len()).map(|index| self.array_get(array, index)).collect()
    }

    /// Sets an element, which must be in range, to a value that the caller knows to be of the element type.
    #[inline(always)]
    pub fn array_set(&mut self, array: Gc<Array>, index: usize, value: Value) {
        assert!(index < array.len());
        let layout = array.layout();
        assert!(layout.element != Storage::Inline || array.element_type().bits() == value.ty().address() as u64);
        // SAFETY: the address is that of an element, and an inline one has the value's type.
        unsafe { self.store(array.element_address(index), layout.element, value) };
        if layout.element_has_references {
            self.elements_changed(array);
        }
    }

    /// Whether the value is of the array's element type.
    #[inline(always)]
    pub fn fits_array(&mut self, array: Gc<Array>, value: Value) -> bool {
        let element = array.element_type();
        let is_exact = element.bits() == value.ty().address() as u64 && element.ty().is(TypeFlags::KIND);
        is_exact || element.is_any() || self.isa(value, element)
    }

    /// The write barrier for elements.
    #[inline(always)]
    pub fn elements_changed(&mut self, array: Gc<Array>) {
        if let Some(owner) = array.owner.get() {
            self.heap.write_barrier(owner);
        }
    }

    #[cold]
    pub fn array_bounds_error(&mut self, array: Gc<Array>, index: Value) -> Thrown {
        let indices = self.tuple(&[index]);
        self.bounds_error(array.into(), indices)
    }
}

impl Gc<Buffer> {
    #[inline(always)]
    pub fn elements(self) -> *mut u8 {
        (self.address() + size_of::<Buffer>()) as *mut u8
    }
}
