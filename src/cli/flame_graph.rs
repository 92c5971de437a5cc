//! `--profile`: samples a whole run, and draws where its time went as a flame graph.
//! The samples are those of the standard library `Profile`.

use std::error::Error;
use std::fs::File;
use std::io::{BufWriter, Write};

use inferno::flamegraph;
use julienne::Engine;

pub fn start(engine: &mut Engine) -> julienne::Result<()> {
    engine.call("Base._call_tool", ("Profile", "start_timer"))
}

pub fn write(engine: &mut Engine, path: &str) -> Result<(), Box<dyn Error>> {
    engine.call::<()>("Base._call_tool", ("Profile", "stop_timer"))?;
    let stacks: Vec<String> = engine.call("Base._call_tool", ("Profile", "folded_stacks"))?;
    if stacks.is_empty() {
        return Err("the program ended before the first sample".into());
    }
    let mut file = BufWriter::new(File::create(path)?);
    flamegraph::from_lines(&mut flamegraph::Options::default(), stacks.iter().map(String::as_str), &mut file)?;
    Ok(file.flush()?)
}
