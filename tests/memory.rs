//! Memory stays flat however long a host runs, and an idle engine is small.
//! It measures the whole process, so it is one test in a program of its own. `JULIENNE_ENGINES` sets its length.
#![cfg(target_os = "linux")]

use julienne::{Engine, Jit};

fn resident_kilobytes() -> usize {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).unwrap();
    line.trim_end_matches("kB").trim().parse().unwrap()
}

/// Repeats `step`, and checks how much the process grows after the first half.
fn stays_flat(what: &str, count: usize, most_kilobytes: usize, mut step: impl FnMut(usize)) {
    (0..count / 2).for_each(&mut step);
    let early = resident_kilobytes();
    (count / 2..count).for_each(&mut step);
    let late = resident_kilobytes();
    println!("{count} {what}: {early} KB half-way, {late} KB at the end");
    assert!(late < early + most_kilobytes, "{what}");
}

#[test]
fn memory_stays_flat() {
    let engines = std::env::var("JULIENNE_ENGINES").map_or(200, |count| count.parse().unwrap());

    let before = resident_kilobytes();
    let mut idle: Vec<Engine> = (0..20).map(|_| Engine::new().unwrap()).collect();
    idle.iter_mut().for_each(|engine| assert_eq!(engine.eval::<i64>("sum([1, 2, 3])").unwrap(), 6));
    let each = (resident_kilobytes() - before) / idle.len();
    println!("an idle engine: {each} KB");
    assert!(each <= 10_000);
    drop(idle);

    stays_flat("engines", engines, 2_000, |_| {
        let mut engine = Engine::builder().jit(Jit::Eager).build().unwrap();
        assert_eq!(engine.eval::<i64>("double(x) = 2x; double(2)").unwrap(), 4);
    });

    // The heap grows by a fixed budget before its first full collection, so these runs cannot be short.
    let (mut engine, count) = (Engine::new().unwrap(), (10 * engines).max(30_000));
    stays_flat("anonymous functions", count, 8_000, |index| {
        assert_eq!(engine.eval::<usize>(&format!("(x -> x + {index})(1)")).unwrap(), index + 1);
    });
    stays_flat("redefinitions", count, 8_000, |index| {
        assert_eq!(engine.eval::<usize>(&format!("rule(x; step = {index}) = x + step; rule(1)")).unwrap(), index + 1);
    });
}
