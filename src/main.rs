//! The command line: `julienne [--library DIR] (FILE | -e CODE) ARGUMENTS...`.

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (library, rest) = match &arguments[..] {
        [flag, directory, rest @ ..] if flag == "--library" => (Some(std::path::Path::new(directory)), rest),
        rest => (None, rest),
    };
    std::process::exit(match rest {
        [flag, text, rest @ ..] if flag == "-e" => julienne::run_program(library, Some(text), rest),
        [] => {
            eprintln!("usage: julienne [--library DIR] (FILE | -e CODE) ARGUMENTS...");
            2
        }
        rest => julienne::run_program(library, None, rest),
    });
}
