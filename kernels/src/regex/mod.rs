//! Kernels for regular expressions. A compiled pattern is attached to a `Core.Handle`, and dies with it.
//! A handle in the image is empty, so the library asks for compilation before each use; that costs one test.

mod pcre;

use crate::bytes::Bytes;
use julienne_runtime::exceptions::Abort;
use julienne_runtime::heap::Attachment;
use julienne_runtime::objects::Handle;
use julienne_runtime::{Gc, Outcome, Runtime, builtins};
use pcre::Pattern;
use std::cell::RefCell;

/// About what a pattern holds outside the heap, which the collector should know.
const PATTERN_SIZE: usize = 4096;

struct Compiled(RefCell<Pattern>);

impl Attachment for Compiled {}

fn pattern_of<'a>(rt: &mut Runtime, handle: Gc<Handle>) -> Outcome<&'a RefCell<Pattern>> {
    let compiled = handle.contents.downcast::<Compiled>();
    compiled.map(|compiled| &compiled.0).ok_or_else(|| rt.argument_error("the handle holds no regular expression"))
}

builtins! {
    pub static KERNELS;

    /// A handle with no pattern yet.
    Reads fn _regex_handle(rt) -> Gc<Handle> {
        rt.allocate(rt.types.handle, Handle { contents: Default::default() })
    }

    /// Compiles the pattern into the handle, unless that has been done.
    Any fn _regex_compile(rt, handle: Gc<Handle>, source: &[u8], options: u32) -> Outcome<()> {
        if handle.contents.get().is_some() {
            return Ok(());
        }
        let options = if rt.sandboxed { options | pcre::STOPPABLE } else { options };
        let pattern = Pattern::compile(source, options).map_err(|failure| {
            let reason = pcre::error_message(failure.code);
            rt.error(format!("PCRE compilation error: {reason} at offset {}", failure.offset))
        })?;
        let contents: Box<dyn Attachment> = Box::new(Compiled(RefCell::new(pattern)));
        rt.heap.attach(handle, &handle.get().contents, contents);
        rt.heap.add_pressure(PATTERN_SIZE);
        Ok(())
    }

    /// Whether the pattern matches in the span, at or after the offset `start` within it.
    Writes fn _regex_search(rt, handle: Gc<Handle>, text: Bytes, offset: i64, count: i64, start: usize, options: u32)
        -> Outcome<bool> {
        let (pattern, subject) = (pattern_of(rt, handle)?, text.span(rt, offset, count)?);
        let result = pattern.borrow_mut().search(subject, start, options, &rt.heap.stop_requested);
        result.map_err(|code| match code {
            pcre::STOPPED => rt.abort_with(Abort::Stopped),
            _ => rt.error(format!("PCRE.exec error: {}", pcre::error_message(code))),
        })
    }

    /// The offset at which group `index ÷ 2` of the latest match starts, or ends if `index` is odd, or -1.
    Writes fn _regex_offset(rt, handle: Gc<Handle>, index: usize) -> Outcome<i64> {
        Ok(pattern_of(rt, handle)?.borrow().offset(index).map_or(-1, |offset| offset as i64))
    }

    /// How many capturing groups the pattern has.
    Writes fn _regex_group_count(rt, handle: Gc<Handle>) -> Outcome<usize> {
        Ok(pattern_of(rt, handle)?.borrow().group_names().len())
    }

    /// The name of a group, which is empty if it has none.
    Writes fn _regex_group_name(rt, handle: Gc<Handle>, group: usize) -> Outcome<Vec<u8>> {
        Ok(pattern_of(rt, handle)?.borrow().group_names().get(group.wrapping_sub(1)).cloned().unwrap_or_default())
    }

    /// PCRE2's description of an error code.
    Reads fn _regex_error_message(_rt, code: i64) -> String {
        pcre::error_message(code.try_into().unwrap_or(0))
    }
}
