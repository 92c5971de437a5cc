//! The picture of a place in source text that an error report shows, drawn by `annotate-snippets`.
//! The library chooses the lines, the span and the words.

use annotate_snippets::renderer::DecorStyle;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use julienne_runtime::{Outcome, builtins};

/// Narrower than this, the renderer has no room for the source beside its margin.
const LEAST_WIDTH: usize = 40;

builtins! {
    pub static KERNELS;

    /// `text`, which starts at line `line` of `path`, with the bytes from offset `start` up to `end` marked and labelled.
    Reads fn _annotate_source(
        rt, text: &str, path: &str, line: u32, start: usize, end: usize, label: &str, width: u32, color: bool,
    ) -> Outcome<String> {
        if text.get(start..end).is_none() {
            return Err(rt.argument_error("the span is not a run of whole characters of the text"));
        }
        let mark = AnnotationKind::Primary.span(start..end).label(Some(label).filter(|label| !label.is_empty()));
        let snippet = Snippet::source(text).path(path).line_start(line as usize).fold(false).annotation(mark);
        let renderer = if color { Renderer::styled() } else { Renderer::plain() };
        let renderer = renderer.decor_style(DecorStyle::Ascii).term_width((width as usize).max(LEAST_WIDTH));
        // The renderer is not known to be total, and a picture is not worth the process.
        std::panic::catch_unwind(|| renderer.render(&[Group::with_level(Level::ERROR).element(snippet)]))
            .map_err(|_| rt.error("the source cannot be drawn"))
    }
}
