//! The host's own objects, shared with Julia through an `Arc`. Each Rust type has one opaque Julia type.
//! Julia's share is dropped when the object is collected, or with the engine.

use super::mismatch;
use crate::host_function::Contained;
use crate::{Context, Error, FromJulia, IntoJulia, Result, Symbol, Value};
use julienne_runtime::heap::Attachment;
use julienne_runtime::objects::Handle;
use std::any::TypeId;
use std::sync::Arc;

impl<T: 'static> Attachment for Contained<Arc<T>> {}

impl Context {
    /// Binds `name` in `Main` to the Julia type of `Arc<T>`, so that scripts can dispatch on it.
    /// It must come before the first use of that type.
    ///
    /// ```
    /// use std::sync::{Arc, Mutex};
    /// let mut engine = julienne::Engine::new()?;
    /// engine.register_type::<Mutex<String>>("Log")?;
    /// engine.register("Base.push!", |log: Arc<Mutex<String>>, text: String| log.lock().unwrap().push_str(&text))?;
    /// let log = Arc::new(Mutex::new(String::new()));
    /// engine.set("journal", log.clone())?;
    /// engine.run(r#"journal isa Log && push!(journal, "hello")"#)?;
    /// assert_eq!(*log.lock().unwrap(), "hello");
    /// # Ok::<(), julienne::Error>(())
    /// ```
    pub fn register_type<T: Send + Sync + 'static>(&mut self, name: &str) -> Result<()> {
        if self.object_type::<T>().is_some() {
            return Err(Error::conversion(format!("`{}` has a Julia type already", std::any::type_name::<T>())));
        }
        self.new_object_type::<T>(name, true).map(drop)
    }

    fn object_type<T: 'static>(&self) -> Option<Value> {
        self.host().object_types.borrow().iter().find(|(id, _)| *id == TypeId::of::<T>()).map(|(_, ty)| ty.clone())
    }

    fn new_object_type<T: 'static>(&mut self, name: &str, is_bound: bool) -> Result<Value> {
        let ty: Value = self.call("Base._host_object_type", (Symbol(name), is_bound))?;
        self.host().object_types.borrow_mut().push((TypeId::of::<T>(), ty.clone()));
        Ok(ty)
    }
}

/// An opaque object.
impl<T: Send + Sync + 'static> IntoJulia for Arc<T> {
    fn into_julia(self, context: &mut Context) -> Result<Value> {
        let ty = Self::produced_type(context)?;
        let ty = context.raw(&ty)?;
        context.obtain(|rt| {
            let (identity, handle) = (rt.int(Arc::as_ptr(&self) as i64), rt.new_handle(Contained(Some(self))));
            rt.new_struct(ty, &[handle.into(), identity])
        })
    }

    fn produced_type(context: &mut Context) -> Result<Value> {
        let path = std::any::type_name::<T>().split('<').next().unwrap_or_default();
        let name = path.rsplit("::").next().unwrap_or(path);
        context.object_type::<T>().map_or_else(|| context.new_object_type::<T>(name, false), Ok)
    }
}

impl<T: Send + Sync + 'static> FromJulia for Arc<T> {
    fn from_julia(value: Value, context: &mut Context) -> Result<Self> {
        let raw = context.raw(&value)?;
        let has_fields = julienne_runtime::fields::field_count(raw.ty()) > 0;
        let handle = has_fields.then(|| context.rt().field(raw, 0)?.cast::<Handle>()).flatten();
        let shared = handle.and_then(|handle| handle.contents.downcast::<Contained<Arc<T>>>()?.0.clone());
        shared.ok_or_else(|| mismatch::<Self>(raw))
    }

    fn accepted_type(context: &mut Context) -> Result<Value> {
        Self::produced_type(context)
    }
}
