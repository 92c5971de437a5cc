//! Arrays that cross without a copy: the host's, lent for one call, and Julia's, borrowed while the engine rests.
//! The lending itself, and the taking back, are the runtime's.

use crate::function::sealed;
use crate::{Context, Error, IntoJulia, Result, Value};
use julienne_runtime::heap::Mapping;
use julienne_runtime::objects::{Array, DataType, Handle};
use julienne_runtime::{Gc, Value as Raw};

mod plain {
    /// Every pattern of bits is a value, and the Julia type that it produces has the same layout.
    pub trait Plain {}
}

/// A number that is laid out alike in Rust and in Julia.
pub trait Element: plain::Plain + IntoJulia + Copy + 'static {}

macro_rules! elements {
    ($($number:ty)*) => { $(impl plain::Plain for $number {} impl Element for $number {})* };
}

elements!(i8 i16 i32 i64 u8 u16 u32 u64 f32 f64);

macro_rules! shaped_slice {
    ($(#[$doc:meta])* $name:ident $($mutable:ident)?) => {
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name<'a, T> {
            elements: &'a $($mutable)? [T],
            size: Vec<usize>,
        }

        impl<'a, T> $name<'a, T> {
            /// Gives the elements a shape, in which the first index varies fastest. Fails if the counts differ.
            pub fn new(elements: &'a $($mutable)? [T], size: &[usize]) -> Result<Self> {
                if size.iter().try_fold(1usize, |count, &length| count.checked_mul(length)) != Some(elements.len()) {
                    return Err(Error::conversion(format!("{} elements do not have the size {size:?}", elements.len())));
                }
                Ok($name { elements, size: size.to_vec() })
            }

            /// The length of each dimension.
            pub fn size(&self) -> &[usize] {
                &self.size
            }
        }

        impl<T> std::ops::Deref for $name<'_, T> {
            type Target = [T];
            fn deref(&self) -> &[T] {
                self.elements
            }
        }

        impl<T: Element> sealed::Argument for &$($mutable)? [T] {
            fn pass(self, context: &mut Context, loans: &mut Loans) -> Result<Value> {
                $name { size: vec![self.len()], elements: self }.pass(context, loans)
            }

            fn passed_type(context: &mut Context) -> Result<Value> {
                Value::produced_type(context)
            }
        }
    };
}

shaped_slice! {
    /// Elements with a shape. As an argument it is a read-only `AbstractArray` for the length of the call, as `&[T]` is.
    ArrayRef
}

shaped_slice! {
    /// Elements with a shape. As an argument it is an `Array` for the length of the call, as `&mut [T]` is.
    ArrayMut mut
}

impl<T> std::ops::DerefMut for ArrayMut<'_, T> {
    fn deref_mut(&mut self) -> &mut [T] {
        self.elements
    }
}

/// What a call has lent. Dropping it takes everything back, however the call ends.
#[derive(Default)]
pub struct Loans(Option<Box<Loan>>);

struct Loan {
    handle: Gc<Handle>,
    _root: Value,
    void: *mut u8,
    _earlier: Loans,
}

impl Drop for Loan {
    fn drop(&mut self) {
        // SAFETY: the root keeps the handle alive, and the void is as large as its elements and lasts with the engine.
        unsafe { self.handle.take_back(self.void) };
    }
}

impl Context {
    fn array_type<T: Element>(&mut self, rank: usize) -> Result<Gc<DataType>> {
        let element = T::produced_type(self)?;
        let element = self.raw(&element)?;
        Ok(self.rt().array_type(element, rank))
    }

    /// Memory of at least this size that nothing else uses, and that costs nothing until it is touched.
    fn void(&mut self, bytes: usize) -> Result<*mut u8> {
        let mut voids = self.host().voids.borrow_mut();
        if voids.last().is_none_or(|void| void.end() - void.start() < bytes) {
            let void = Mapping::new(bytes.max(1 << 20).next_power_of_two());
            voids.push(void.ok_or_else(|| Error::new(crate::ErrorKind::OutOfMemory, "no address space for a loan"))?);
        }
        Ok(voids[voids.len() - 1].start() as *mut u8)
    }

    /// The array that is lent, and the handle of the loan.
    ///
    /// # Safety
    /// `elements` must stay valid until `loans` is dropped. If they may not be written, no script may get the array.
    unsafe fn lend<T: Element>(&mut self, elements: *mut [T], size: &[usize], loans: &mut Loans) -> Result<(Raw, Raw)> {
        let (ty, void) = (self.array_type::<T>(size.len())?, self.void(elements.len() * size_of::<T>())?);
        // SAFETY: by the caller's promise, and the size has been checked against the length.
        let (array, loan) = self.attempt(|rt| unsafe { rt.lend_array(ty, elements.cast(), size) })?;
        let _earlier = std::mem::take(loans);
        loans.0 = Some(Box::new(Loan { handle: loan, _root: self.root(loan.into()), void, _earlier }));
        Ok((array.into(), loan.into()))
    }

    /// The elements of a Julia `Array` of `T`, to read or write in place. The engine can do nothing meanwhile.
    ///
    /// ```
    /// let mut engine = julienne::Engine::new()?;
    /// let matrix = engine.eval("matrix = [1.0 2.0; 3.0 4.0]")?;
    /// let mut elements = engine.borrow_array::<f64>(&matrix)?;
    /// assert_eq!((elements.size(), &elements[..]), (&[2, 2][..], &[1.0, 3.0, 2.0, 4.0][..]));
    /// elements[1] = 0.0;
    /// assert_eq!(engine.eval::<f64>("matrix[2, 1]")?, 0.0);
    /// # Ok::<(), julienne::Error>(())
    /// ```
    pub fn borrow_array<T: Element>(&mut self, value: &Value) -> Result<ArrayMut<'_, T>> {
        let (raw, element) = (self.raw(value)?, self.array_type::<T>(1)?.parameters()[0]);
        let array = raw.cast::<Array>().filter(|array| array.element_type() == element);
        let array = array.ok_or_else(|| crate::convert::mismatch::<[T]>(raw))?;
        let data = array.data.get().cast::<T>();
        if !data.is_aligned() {
            return Err(Error::conversion("the elements of the array are not aligned"));
        }
        // SAFETY: the array holds this many `T`s, and nothing runs or is collected while the context is borrowed.
        Ok(ArrayMut {
            elements: unsafe { std::slice::from_raw_parts_mut(data, array.len()) },
            size: array.dimensions().into(),
        })
    }
}

impl<T: Element> sealed::Argument for ArrayMut<'_, T> {
    fn pass(self, context: &mut Context, loans: &mut Loans) -> Result<Value> {
        // SAFETY: the borrow outlives the call that owns `loans`, and is exclusive.
        let (array, _) = unsafe { context.lend(self.elements, &self.size, loans) }?;
        Ok(context.root(array))
    }

    fn passed_type(context: &mut Context) -> Result<Value> {
        Value::produced_type(context)
    }
}

impl<T: Element> sealed::Argument for ArrayRef<'_, T> {
    fn pass(self, context: &mut Context, loans: &mut Loans) -> Result<Value> {
        // SAFETY: the borrow outlives the call that owns `loans`, and the script only gets the loan, which it can only read.
        let (array, loan) = unsafe { context.lend(std::ptr::from_ref(self.elements).cast_mut(), &self.size, loans) }?;
        context.obtain(|rt| {
            let sizes: Vec<Raw> = self.size.iter().map(|&length| rt.int(length as i64)).collect();
            let arguments = [array.ty().parameters()[0], loan, rt.try_tuple(&sizes)?];
            rt.call_base("_shared_array", &arguments)
        })
    }

    fn passed_type(context: &mut Context) -> Result<Value> {
        Value::produced_type(context)
    }
}
