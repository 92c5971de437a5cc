//! A service that evaluates users' formulas on several threads, each in a sandboxed engine of its own.
//! Usage: `cargo run --example formula_service -- [FORMULA]...`. A formula may read the vector `prices`.

use julienne::Engine;
use std::sync::Mutex;
use std::time::Duration;

const WORKERS: usize = 4;
const PRICES: [f64; 4] = [12.5, 8.0, 20.25, 3.75];
const SAMPLES: [&str; 7] = [
    "sum(prices) / length(prices)",
    "maximum(p * 1.2 for p in prices)",
    "prices[10]",
    "\"not a number\"",
    "read(\"/etc/passwd\")",
    "while true end",
    "zeros(10^10)",
];

/// One user's definitions must not reach the next, so every formula gets a new engine.
fn evaluate(formula: &str) -> julienne::Result<f64> {
    let limited = Engine::builder().sandbox(true).timeout(Duration::from_millis(250)).memory_limit(16 << 20);
    let mut engine = limited.stdout(std::io::sink()).stderr(std::io::sink()).build()?;
    engine.set("prices", PRICES)?;
    engine.eval(formula)
}

fn main() {
    let given: Vec<String> = std::env::args().skip(1).collect();
    let requests = if given.is_empty() { SAMPLES.map(String::from).to_vec() } else { given };
    let queue = Mutex::new(requests.iter());
    let next = || queue.lock().ok()?.next();
    std::thread::scope(|scope| {
        for _ in 0..WORKERS {
            scope.spawn(|| {
                while let Some(formula) = next() {
                    match evaluate(formula) {
                        Ok(number) => println!("{formula} = {number}"),
                        Err(error) => println!("{formula} failed ({:?}): {error}", error.kind()),
                    }
                }
            });
        }
    });
}
