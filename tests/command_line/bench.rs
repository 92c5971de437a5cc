//! `julienne bench`, with this engine standing in for the peer.

use crate::folder::Folder;

const PEER: &str = concat!("'", env!("CARGO_BIN_EXE_julienne"), "' --jit=off");

#[test]
fn a_failing_workload_is_named_and_the_rest_still_run() {
    let folder = Folder::with("w/a_throws.jl", "work() = error(\"broken\")");
    folder.write("w/b_differs.jl", "work() = rand(Int)");
    folder.write("w/c<&>.jl", "work() = sum(1:10)");
    let run = folder.run(&["bench", "w", "--rounds=1", "--peer", PEER, "--plot", "ratios.svg"]);
    assert_eq!(run.code, Some(1));
    assert!(run.stderr.starts_with("FAILED: w/a_throws threw: ERROR: broken\nFAILED: w/b_differs gave "), "{run:?}");
    assert!(run.stdout.contains("w/c<&>") && run.stdout.contains("geometric mean"), "{run:?}");
    assert!(std::fs::read_to_string(folder.path("ratios.svg")).unwrap().contains(">w/c&lt;&amp;&gt;</text>"));
}

#[test]
fn a_peer_that_is_not_installed_is_named_in_one_line() {
    let run = Folder::with("w/a.jl", "work() = 1").run(&["bench", "w", "--rounds=1", "--peer", "no-such-peer"]);
    assert_eq!(run.stderr, "FAILED: w/a in the peer could not start `no-such-peer`: No such file or directory\n");
}

#[test]
fn a_workload_that_hangs_is_stopped() {
    let run = Folder::with("w/a.jl", "work() = sleep(1000)").run(&["bench", "w/a.jl", "--timeout", "0.2"]);
    assert_eq!((run.code, &*run.stderr), (Some(1), "FAILED: w/a ran for more than 0.2 s\n"));
}

#[test]
fn a_baseline_tells_a_slowdown_from_a_gain() {
    let folder = Folder::with("w/a.jl", "work() = sleep(0.01)");
    let saved = |time: f64| {
        format!(r#"{{"version": 1, "workloads": [{{"name": "w/a", "own": {{"cold": [{time}], "hot": [{time}]}}}}]}}"#)
    };
    folder.write("slow.json", &saved(1000.0));
    folder.write("quick.json", &saved(0.001));
    folder.output(&["bench", "w", "--rounds=1", "--baseline=slow.json", "--json=run.json"]);
    let run = folder.run(&["bench", "w", "--rounds=1", "--baseline=quick.json"]);
    assert!(run.code == Some(1) && run.stderr.contains("w/a is slower hot"), "{run:?}");
    assert!(
        folder.run(&["bench", "w", "--rounds=1", "--baseline=run.json"]).stdout.contains("2 times are in the baseline")
    );
    assert_eq!(folder.run(&["bench", "w", "--baseline=w/a.jl"]).code, Some(2));
}
