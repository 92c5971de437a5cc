//! Embeds the sources of `library/`, boots them, and saves the heap as the image that every engine starts from.
//! With `JULIENNE_NO_IMAGE` set the image is left empty, and each engine boots from the sources instead.

#[path = "src/boot.rs"]
mod boot;

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=library");
    println!("cargo::rerun-if-env-changed=JULIENNE_NO_IMAGE");
    let directory = PathBuf::from(std::env::var("CARGO_MANIFEST_DIR")?).join("library");
    let output = PathBuf::from(std::env::var("OUT_DIR")?);

    let mut table = String::from("&[\n");
    for path in boot::source_paths(&directory, "")? {
        writeln!(table, "    ({path:?}, include_str!({:?})),", directory.join(&path))?;
    }
    std::fs::write(output.join("library.rs"), table + "]\n")?;

    let mut image = Vec::new();
    if std::env::var_os("JULIENNE_NO_IMAGE").is_none() {
        image = boot::make_image(&[], Some(&directory), 0)?;
    }
    Ok(std::fs::write(output.join("image"), image)?)
}
