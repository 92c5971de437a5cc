//! A safe type over PCRE2: one compiled pattern, with the offsets of its latest match.
//! A pattern is interpreted at first, and given to PCRE2's own JIT once it has had enough work.

use pcre2_sys::*;
use std::ffi::{c_int, c_void};
use std::ptr::{NonNull, null_mut};
use std::sync::atomic::{AtomicBool, Ordering};

unsafe extern "C" {
    // The bindings leave this function of PCRE2 out.
    fn pcre2_set_callout_8(
        context: *mut pcre2_match_context_8,
        callout: Option<unsafe extern "C" fn(*mut c_void, *mut c_void) -> c_int>,
        data: *mut c_void,
    ) -> c_int;
}

/// The option under which a search looks at its stop flag before each step. It makes searching slower.
pub const STOPPABLE: u32 = PCRE2_AUTO_CALLOUT;

/// The error of a search that was stopped.
pub const STOPPED: i32 = PCRE2_ERROR_CALLOUT;

/// The most memory that one search may use for backtracking.
const BACKTRACKING_KIBIBYTES: u32 = 128 << 10;

/// # Safety
/// `flag` must point to an `AtomicBool`.
unsafe extern "C" fn check_stop(_state: *mut c_void, flag: *mut c_void) -> c_int {
    // SAFETY: the caller's promise.
    if unsafe { &*flag.cast::<AtomicBool>() }.load(Ordering::Relaxed) { STOPPED } else { 0 }
}

/// The options that are sound whatever the pattern and the subject are. Others are dropped.
const MATCH_OPTIONS: u32 = PCRE2_ANCHORED
    | PCRE2_ENDANCHORED
    | PCRE2_NOTBOL
    | PCRE2_NOTEOL
    | PCRE2_NOTEMPTY
    | PCRE2_NOTEMPTY_ATSTART
    | PCRE2_PARTIAL_SOFT
    | PCRE2_PARTIAL_HARD;

/// Work is counted in bytes of subject, with a fixed charge for each search.
const WORK_OF_A_SEARCH: usize = 64;
const WORK_BEFORE_JIT: usize = 2048;

pub fn error_message(code: i32) -> String {
    let mut text = [0u8; 256];
    // SAFETY: the length is the buffer's.
    let length = unsafe { pcre2_get_error_message_8(code, text.as_mut_ptr(), text.len()) };
    usize::try_from(length).map_or("unknown error".into(), |length| String::from_utf8_lossy(&text[..length]).into())
}

pub struct CompileError {
    pub code: i32,
    pub offset: usize,
}

pub struct Pattern {
    code: NonNull<pcre2_code_8>,
    match_data: *mut pcre2_match_data_8,
    context: *mut pcre2_match_context_8,
    /// The name of each group, from group 1, and empty if it has none.
    names: Vec<Vec<u8>>,
    /// How many groups, the whole match included, the latest search set offsets for.
    groups_set: usize,
    /// `None` once the JIT has been tried.
    work: Option<usize>,
}

impl Pattern {
    pub fn compile(source: &[u8], options: u32) -> Result<Self, CompileError> {
        // `\C` can stop inside a character, after which PCRE2 promises nothing. A pattern may ask for UTF itself.
        let is_utf =
            options & (PCRE2_UTF | PCRE2_MATCH_INVALID_UTF) != 0 || source.windows(5).any(|part| part == b"(*UTF");
        let guard = if is_utf { PCRE2_NEVER_BACKSLASH_C } else { 0 };
        let options = options & !PCRE2_NO_UTF_CHECK | if options & PCRE2_LITERAL == 0 { guard } else { 0 };
        let (mut error, mut offset) = (0, 0);
        // SAFETY: the pointer and length are a slice's, and PCRE2 is left to check that it is UTF-8.
        let code = unsafe {
            pcre2_compile_8(source.as_ptr(), source.len(), options, &raw mut error, &raw mut offset, null_mut())
        };
        let code = NonNull::new(code).ok_or(CompileError { code: error, offset })?;
        // SAFETY: `code` is a compiled pattern.
        let (match_data, context) = unsafe {
            (
                pcre2_match_data_create_from_pattern_8(code.as_ptr(), null_mut()),
                pcre2_match_context_create_8(null_mut()),
            )
        };
        let mut pattern = Pattern { code, match_data, context, names: Vec::new(), groups_set: 0, work: Some(0) };
        if match_data.is_null() || context.is_null() {
            return Err(CompileError { code: PCRE2_ERROR_NOMEMORY, offset: 0 });
        }
        // SAFETY: the context was just made.
        unsafe { pcre2_set_heap_limit_8(context, BACKTRACKING_KIBIBYTES) };
        pattern.names = pattern.read_names();
        Ok(pattern)
    }

    fn read_names(&self) -> Vec<Vec<u8>> {
        let (mut groups, mut entries, mut entry_size, mut table) = (0u32, 0u32, 0u32, std::ptr::null::<u8>());
        let code = self.code.as_ptr();
        // SAFETY: each request writes the type that it is given, and the table lives as long as the pattern.
        let table = unsafe {
            pcre2_pattern_info_8(code, PCRE2_INFO_CAPTURECOUNT, (&raw mut groups).cast());
            pcre2_pattern_info_8(code, PCRE2_INFO_NAMECOUNT, (&raw mut entries).cast());
            pcre2_pattern_info_8(code, PCRE2_INFO_NAMEENTRYSIZE, (&raw mut entry_size).cast());
            pcre2_pattern_info_8(code, PCRE2_INFO_NAMETABLE, (&raw mut table).cast());
            if entries == 0 { &[] } else { std::slice::from_raw_parts(table, entries as usize * entry_size as usize) }
        };
        let mut names = vec![Vec::new(); groups as usize];
        for entry in table.chunks(entry_size.max(1) as usize) {
            let group = usize::from(u16::from_be_bytes([entry[0], entry[1]]));
            names[group - 1] = entry[2..].iter().copied().take_while(|byte| *byte != 0).collect();
        }
        names
    }

    pub fn group_names(&self) -> &[Vec<u8>] {
        &self.names
    }

    fn count_work(&mut self, bytes: usize) {
        let Some(work) = &mut self.work else { return };
        *work += WORK_OF_A_SEARCH + bytes;
        if *work > WORK_BEFORE_JIT {
            self.work = None;
            // SAFETY: `code` is a compiled pattern. If this fails, as without executable memory, it stays interpreted.
            unsafe { pcre2_jit_compile_8(self.code.as_ptr(), PCRE2_JIT_COMPLETE) };
        }
    }

    /// Whether the pattern matches at or after the offset `start`, or PCRE2's code for what went wrong.
    pub fn search(&mut self, subject: &[u8], start: usize, options: u32, stop: &AtomicBool) -> Result<bool, i32> {
        self.count_work(subject.len().saturating_sub(start));
        let (code, match_data, context) = (self.code.as_ptr(), self.match_data, self.context);
        // SAFETY: the callout runs only within a search, and each search gives it a live flag first.
        unsafe { pcre2_set_callout_8(context, Some(check_stop), std::ptr::from_ref(stop).cast_mut().cast()) };
        // SAFETY: the pointer and length are a slice's; PCRE2 checks the offset and the encoding.
        let run = |options| unsafe {
            pcre2_match_8(code, subject.as_ptr(), subject.len(), start, options, match_data, context)
        };
        let mut result = run(options & MATCH_OPTIONS);
        if result == PCRE2_ERROR_JIT_STACKLIMIT {
            // The interpreter backtracks on the heap, which has more room.
            result = run(options & MATCH_OPTIONS | PCRE2_NO_JIT);
        }
        self.groups_set = if result == PCRE2_ERROR_PARTIAL { 1 } else { usize::try_from(result).unwrap_or(0) };
        if self.groups_set > 0 || result == PCRE2_ERROR_NOMATCH { Ok(self.groups_set > 0) } else { Err(result) }
    }

    /// Where group `index / 2` of the latest match starts, if `index` is even, or ends.
    pub fn offset(&self, index: usize) -> Option<usize> {
        // SAFETY: the search wrote two offsets for each group that it counted.
        let offsets =
            unsafe { std::slice::from_raw_parts(pcre2_get_ovector_pointer_8(self.match_data), 2 * self.groups_set) };
        offsets.get(index).copied().filter(|offset| *offset != usize::MAX)
    }
}

impl Drop for Pattern {
    fn drop(&mut self) {
        // SAFETY: this value owns all three, and PCRE2 ignores a null pointer.
        unsafe {
            pcre2_match_context_free_8(self.context);
            pcre2_match_data_free_8(self.match_data);
            pcre2_code_free_8(self.code.as_ptr());
        }
    }
}
