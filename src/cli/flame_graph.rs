//! `--profile`: samples a whole run, and draws where its time went as a flame graph.
//! The samples are those of the standard library `Profile`.

use std::error::Error;
use std::fs::File;
use std::io::{BufWriter, Write};

use inferno::flamegraph;
use inferno::flamegraph::color::{BackgroundColor, Color, PaletteMap, StrokeColor};
use julienne::Engine;
use julienne_compiler::lowering::is_library_file;

pub fn start(engine: &mut Engine) -> julienne::Result<()> {
    engine.call("Base._call_tool", ("Profile", "start_timer"))
}

/// Each line has a shade of its own, which is light enough for black text.
fn color_of(name: &str) -> Color {
    let place = name.rsplit(" at ").next().unwrap_or_default();
    let shade = name.bytes().fold(0_u8, |sum, byte| sum.wrapping_mul(31).wrapping_add(byte).wrapping_mul(23)) % 64;
    if is_library_file(place) {
        Color::new(130 + shade, 180 + shade / 2, 240)
    } else {
        Color::new(250, 150 + shade, 70 + shade)
    }
}

pub fn write(engine: &mut Engine, path: &str, title: &str) -> Result<(), Box<dyn Error>> {
    engine.call::<()>("Base._call_tool", ("Profile", "stop_timer"))?;
    let stacks: Vec<String> = engine.call("Base._call_tool", ("Profile", "folded_stacks"))?;
    if stacks.is_empty() {
        return Err("the program ended before the first sample".into());
    }
    let mut file = BufWriter::new(File::create(path)?);
    let mut palette = PaletteMap::default();
    for name in stacks.iter().filter_map(|stack| stack.rsplit_once(' ')).flat_map(|(calls, _)| calls.split(';')) {
        palette.insert(name, color_of(name));
    }
    palette.insert("", Color::new(220, 220, 220));
    let mut options = flamegraph::Options::default();
    options.title = title.to_owned();
    options.subtitle =
        Some("Width is time, and callees are above. Orange is the program, and blue the library.".into());
    options.bgcolors = Some(BackgroundColor::Flat(Color::new(255, 255, 255)));
    options.stroke_color = StrokeColor::Color(Color::new(255, 255, 255));
    options.font_width = 0.63;
    options.palette_map = Some(&mut palette);
    flamegraph::from_lines(&mut options, stacks.iter().map(String::as_str), &mut file)?;
    Ok(file.flush()?)
}
