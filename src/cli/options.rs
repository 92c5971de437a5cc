//! The flags of the `julienne` command, and what they ask for.
//! Julia's own flags are all accepted, so that existing scripts and Makefiles keep working.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use julienne::{Dump, Engine, EngineBuilder, Jit};

/// Something to run before the program, in the order of the command line.
pub enum Step {
    Evaluate(String),
    Print(String),
    Load(String),
}

pub struct Options {
    pub steps: Vec<Step>,
    /// A path, or `-` for the standard input.
    pub program: Option<String>,
    pub arguments: Vec<String>,
    pub matches: ArgMatches,
}

/// Flags of `julia` that take a value and mean nothing here.
const IGNORED: [(&str, Option<char>); 14] = [
    ("optimize", Some('O')),
    ("debug-info", Some('g')),
    ("threads", Some('t')),
    ("cpu-target", Some('C')),
    ("gcthreads", None),
    ("compiled-modules", None),
    ("pkgimages", None),
    ("depwarn", None),
    ("inline", None),
    ("math-mode", None),
    ("min-optlevel", None),
    ("heap-size-hint", None),
    ("warn-overwrite", None),
    ("warn-scope", None),
];

/// It fits 24 lines of 80 columns.
const HELP: &str = "{usage-heading} {usage}
{options}
Accepted without effect: -O, -t, -g, -C, --depwarn and other compiler flags.
Also: --banner=no, --jit=off|eager, --compile=min, --dump=STAGE, --library=DIR.";

fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).help(help).action(ArgAction::SetTrue)
}

fn setting(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value).help(help)
}

fn choice<T: Copy + Send + Sync + 'static>(
    name: &'static str,
    help: &'static str,
    values: &'static [(&'static str, T)],
) -> Arg {
    let meaning = |word: String| values.iter().find(|(known, _)| *known == word).unwrap_or(&values[0]).1;
    setting(name, "MODE", help).value_parser(PossibleValuesParser::new(values.iter().map(|value| value.0)).map(meaning))
}

fn yes_or_no(name: &'static str, help: &'static str) -> Arg {
    choice(name, help, &[("yes", Some(true)), ("no", Some(false)), ("auto", None)])
        .hide_possible_values(true)
        .value_name("yes|no")
}

fn step(name: &'static str, short: char, value: &'static str, help: &'static str) -> Arg {
    setting(name, value, help).short(short).action(ArgAction::Append).allow_hyphen_values(true)
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds")
}

fn size(text: &str) -> Result<usize, &'static str> {
    let upper = text.to_ascii_uppercase();
    let bare = upper.trim_end_matches("IB").trim_end_matches('B');
    let power = bare.chars().last().and_then(|unit| "KMGT".find(unit)).map_or(0, |index| index + 1);
    match bare[..bare.len() - power.min(1)].trim().parse::<f64>() {
        Ok(count) if count > 0.0 => Ok((count * (1_u64 << (10 * power)) as f64) as usize),
        _ => Err("expected a size such as 500M or 2G"),
    }
}

pub fn command() -> Command {
    let ignored = IGNORED.map(|(name, short)| {
        let argument = Arg::new(name).long(name).short(short).hide(true);
        // In `julia -O script.jl` the level is left out.
        if matches!(short, Some('O' | 'g')) { argument.num_args(0..=1).require_equals(true) } else { argument }
    });
    Command::new("julienne")
        .version(concat!(env!("CARGO_PKG_VERSION"), " (Julia 1.10)"))
        .about("Runs Julia programs. Without one, starts the REPL.")
        .override_usage("julienne [OPTIONS] [FILE] [ARGS]...   With no FILE, starts the REPL.\n       julienne bench [OPTIONS] FILE_OR_FOLDER...")
        .help_template(HELP)
        .args_override_self(true)
        .disable_version_flag(true)
        .args([
            Arg::new("program").value_name("FILE").num_args(0..).trailing_var_arg(true).hide(true),
            step("eval", 'e', "CODE", "Evaluate CODE"),
            step("print", 'E', "CODE", "Evaluate CODE and show its value"),
            step("load", 'L', "FILE", "Include FILE first"),
            flag("interactive", "Start the REPL after the program").short('i'),
            flag("quiet", "Start the REPL without a banner").short('q'),
            setting("project", "DIR", "Use this project, or the nearest one")
                .num_args(0..=1)
                .require_equals(true)
                .default_missing_value("@."),
            flag("watch", "Run FILE again when its sources change").conflicts_with("interactive"),
            #[cfg(feature = "repl")]
            setting("profile", "FILE.svg", "Write a flame graph of the program").conflicts_with("interactive"),
            choice(
                "track-allocation",
                "Write each line's bytes to FILE.PID.mem",
                &[("user", true), ("all", true), ("none", false)],
            )
            .num_args(0..=1)
            .require_equals(true)
            .default_missing_value("user")
            .hide_possible_values(true)
            .value_name("user"),
            setting("timeout", "SECONDS", "Stop a program that runs longer").value_parser(seconds),
            setting("memory-limit", "SIZE", "Stop a program that keeps more, as in 500M").value_parser(size),
            flag("sandbox", "Deny files, processes, ENV and ccall"),
            yes_or_no("check-bounds", "With yes, ignore @inbounds"),
            yes_or_no("startup-file", "Include ~/.julia/config/startup.jl"),
            yes_or_no("history-file", "Keep the REPL's history between runs"),
            yes_or_no("color", "By default, on a terminal without NO_COLOR"),
            yes_or_no("banner", "Show the REPL's banner").hide(true),
            choice("jit", "When to compile", &[("auto", Jit::Auto), ("off", Jit::Off), ("eager", Jit::Eager)]).hide(true),
            choice(
                "compile",
                "With min or no, only interpret bytecode",
                &[("yes", true), ("no", false), ("all", true), ("min", false)],
            ).hide(true),
            choice("dump", "Print this stage", &[("bytecode", Dump::Bytecode), ("ir", Dump::Ir), ("clif", Dump::Clif)])
                .value_name("STAGE").hide(true),
            setting("library", "DIR", "Boot from the library sources in DIR").value_parser(value_parser!(PathBuf)).hide(true),
            #[cfg(feature = "repl")]
            setting("completions", "SHELL", "Print completions for bash, zsh or fish")
                .value_parser(value_parser!(clap_complete::Shell))
                .hide_possible_values(true),
            Arg::new("version").long("version").short('v').help("Print the version").action(ArgAction::Version),
        ])
        .args(ignored)
}

/// Rewrites `-O2` as `-O=2`, which is how clap spells a value that may be left out.
fn spell_levels(words: &mut [String]) {
    let command = command();
    let takes_value = |word: &str| {
        let is_named = |flag: &Arg| {
            flag.get_long() == word.strip_prefix("--")
                || flag.get_short().is_some_and(|short| word == format!("-{short}"))
        };
        command.get_arguments().any(|flag| {
            !flag.is_positional() && is_named(flag) && flag.get_action().takes_values() && !flag.is_require_equals_set()
        })
    };
    let mut index = 1;
    while let Some(word) =
        words.get_mut(index).filter(|word| word.starts_with('-') && !matches!(word.as_str(), "-" | "--"))
    {
        if let [b'-', b'O' | b'g', b'0'..=b'9'] = word.as_bytes() {
            word.insert(2, '=');
        }
        index += 1 + usize::from(takes_value(word));
    }
}

impl Options {
    /// Reads the process's arguments. It exits after `--help`, `--version` or a mistake.
    pub fn read() -> Options {
        let mut words: Vec<_> = std::env::args_os().map(|word| word.to_string_lossy().into_owned()).collect();
        if words.iter().any(|word| word.starts_with("-O") || word.starts_with("-g")) {
            spell_levels(&mut words);
        }
        let matches = command().get_matches_from(words);
        let values = |name| matches.get_many::<String>(name).into_iter().flatten().cloned();
        let placed =
            |name, step: fn(String) -> Step| matches.indices_of(name).into_iter().flatten().zip(values(name).map(step));
        let mut steps: Vec<_> = placed("eval", Step::Evaluate)
            .chain(placed("print", Step::Print))
            .chain(placed("load", Step::Load))
            .collect();
        steps.sort_by_key(|&(position, _)| position);
        let mut arguments = values("program");
        // After code on the command line, every word is an argument.
        let has_code = matches.contains_id("eval") || matches.contains_id("print");
        let program = if has_code { None } else { arguments.next() };
        let arguments = arguments.collect();
        Options { steps: steps.into_iter().map(|(_, step)| step).collect(), program, arguments, matches }
    }

    pub fn has(&self, flag: &str) -> bool {
        self.matches.get_flag(flag)
    }

    /// The answer to a `yes|no` flag, unless it is absent or `auto`.
    pub fn answer(&self, flag: &str) -> Option<bool> {
        self.matches.get_one(flag).copied().flatten()
    }

    pub fn has_code(&self) -> bool {
        self.program.is_some() || self.steps.iter().any(|step| !matches!(step, Step::Load(_)))
    }

    pub fn engine(&self) -> EngineBuilder {
        let mut builder = Engine::builder()
            .print_errors(true)
            .sandbox(self.has("sandbox"))
            .check_bounds(self.answer("check-bounds") == Some(true));
        if self.has("sandbox") {
            builder = builder.stdin(std::io::stdin());
        }
        if let Some(&jit) = self.matches.get_one("jit") {
            builder = builder.jit(jit);
        }
        if self.matches.get_one("compile") == Some(&false) {
            builder = builder.jit(Jit::Bytecode);
        }
        if let Some(&stage) = self.matches.get_one("dump") {
            builder = builder.dump(stage);
        }
        if let Some(directory) = self.matches.get_one::<PathBuf>("library") {
            builder = builder.library(directory);
        }
        if let Some(&duration) = self.matches.get_one("timeout") {
            builder = builder.timeout(duration);
        }
        if let Some(&bytes) = self.matches.get_one("memory-limit") {
            builder = builder.memory_limit(bytes);
        }
        if let Some(period) = std::env::var("JULIENNE_GC_STRESS").ok().and_then(|period| period.parse().ok()) {
            builder = builder.gc_stress(period);
        }
        builder
    }
}
