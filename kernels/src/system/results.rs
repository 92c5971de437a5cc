//! The results of system kernels as Julia sees them: an `Int` that is minus `errno` on failure, or a value in its place.
//! A failure that has no `errno`, such as one of a host's writer, counts as `EIO`.

use julienne_runtime::builtins::IntoValue;
use julienne_runtime::{Outcome, Runtime, Value};
use std::io;

fn failure_code(failure: &io::Error) -> i64 {
    let fallback = if failure.kind() == io::ErrorKind::InvalidInput { libc::EINVAL } else { libc::EIO };
    -i64::from(failure.raw_os_error().unwrap_or(fallback))
}

/// A count that is not negative, or a failure.
pub struct Status(pub io::Result<u64>);

impl From<io::Result<()>> for Status {
    fn from(result: io::Result<()>) -> Self {
        Status(result.map(|()| 0))
    }
}

impl IntoValue for Status {
    #[inline]
    fn into_value(self, rt: &mut Runtime) -> Outcome {
        Ok(rt.int(self.0.map_or_else(|failure| failure_code(&failure), |count| count as i64)))
    }

    fn julia_type(rt: &mut Runtime) -> Value {
        rt.types.int.into()
    }
}

/// A value that is not an `Int`, or a failure.
pub struct Attempt<T>(pub io::Result<T>);

impl<T: IntoValue> IntoValue for Attempt<T> {
    fn into_value(self, rt: &mut Runtime) -> Outcome {
        match self.0 {
            Ok(value) => value.into_value(rt),
            Err(failure) => Ok(rt.int(failure_code(&failure))),
        }
    }

    fn julia_type(rt: &mut Runtime) -> Value {
        let members = [rt.types.int.into(), T::julia_type(rt)];
        rt.union(&members)
    }
}

/// A tuple of `N` `Int`s.
pub struct Integers<const N: usize>(pub [i64; N]);

impl<const N: usize> IntoValue for Integers<N> {
    fn into_value(self, rt: &mut Runtime) -> Outcome {
        let elements = self.0.map(|number| rt.int(number));
        Ok(rt.tuple(&elements))
    }

    fn julia_type(rt: &mut Runtime) -> Value {
        rt.tuple_type(&[rt.types.int.into(); N])
    }
}

/// Strings in one string, where a zero byte ends each.
pub fn pack_list(items: impl IntoIterator<Item = Vec<u8>>) -> Vec<u8> {
    items.into_iter().flat_map(|item| item.into_iter().chain([0])).collect()
}

pub fn unpack_list(list: &[u8]) -> impl Iterator<Item = &[u8]> {
    list.split_inclusive(|byte| *byte == 0).map(|item| item.strip_suffix(&[0]).unwrap_or(item))
}
