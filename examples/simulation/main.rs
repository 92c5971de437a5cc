//! Bouncing balls whose rules are a Julia script, reloaded whenever it is saved. The host owns the state and lends it.
//! Usage: `cargo run --example simulation -- [STEPS] [RULES.jl]`.

use julienne::Engine;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

const FRAME: Duration = Duration::from_millis(50);

/// A fresh engine for each version of the rules, so that nothing of the last one lingers.
fn load(rules: &Path, bounces: &Arc<AtomicUsize>) -> julienne::Result<Engine> {
    let mut engine = Engine::builder().timeout(Duration::from_secs(1)).build()?;
    let bounces = bounces.clone();
    engine.register("bounced", move |_ball: usize| bounces.fetch_add(1, Ordering::Relaxed))?;
    engine.run_file(rules)?;
    Ok(engine)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1);
    let steps: usize = arguments.next().map_or(Ok(200), |steps| steps.parse())?;
    let default_rules = || Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/simulation/rules.jl");
    let rules = arguments.next().map_or_else(default_rules, PathBuf::from);

    let (mut heights, mut speeds) = ([2.0, 5.0, 9.0], [0.0; 3]);
    let bounces = Arc::new(AtomicUsize::new(0));
    let mut saved = rules.metadata()?.modified()?;
    let mut engine = load(&rules, &bounces)?;
    for _ in 0..steps {
        if let Some(modified) = rules.metadata().and_then(|file| file.modified()).ok().filter(|&time| time != saved) {
            saved = modified;
            match load(&rules, &bounces) {
                Ok(newer) => engine = newer,
                Err(error) => eprintln!("keeping the old rules: {error}"),
            }
        }
        if let Err(error) = engine.call::<()>("step!", (&mut heights[..], &mut speeds[..], FRAME.as_secs_f64())) {
            eprintln!("the rules failed: {error:#}");
        }
        let bars = heights.map(|height: f64| format!("{:<20}", "#".repeat((height * 2.0).clamp(0.0, 20.0) as usize)));
        println!("{} {} bounces", bars.join("|"), bounces.load(Ordering::Relaxed));
        std::thread::sleep(FRAME);
    }
    Ok(())
}
