//! The profilers: where time goes, which lines allocate, and the flame graph.
//! Each is run in every tier, since compiled code is found in another way than interpreted code.

use crate::folder::Folder;

const TIERS: [&str; 4] = ["--compile=min", "--jit=off", "--jit=auto", "--jit=eager"];

/// It runs until it has been sampled often enough, however busy the machine is.
const SPINNING: &str = "using Profile
@noinline function inner(v)
    s = 0.0
    for x in v; s += sin(x); end
    s
end
inlined(v) = inner(v) + 1
@noinline outer(v) = sum(_ -> inlined(v), 1:50)
calls(sample) = [frame.func for frame in sample.frames if frame.func in (:outer, :inlined, :inner)]
v = rand(1000)
foreach(_ -> outer(v), 1:50)
for _ in 1:1000
    count(sample -> :inner in calls(sample), Profile.fetch()) < 20 || break
    @profile foreach(_ -> outer(v), 1:20)
end
println(unique(filter(contains(\"inner\"), map(string ∘ calls, Profile.fetch()))))
Profile.print()";

const ALLOCATING: &str = "using Profile
const KEPT = Any[0, 0]
@generated twice(x) = :(2x)
@noinline make(n) = zeros(n)
inlined(n) = Ref(n)
function work(count)
    total = 0
    while count > 0
        total += twice(count) + length(\"text\")
        KEPT[1] = make(100)
        KEPT[2] = inlined(count)
        count -= 1
    end
end
";

#[test]
fn time_is_charged_to_the_calls_that_took_it() {
    let folder = Folder::with("a.jl", SPINNING);
    for tier in TIERS {
        let output = folder.output(&[tier, "a.jl"]);
        assert!(output.lines().next().unwrap().contains("[:outer, :inlined, :inner]"), "{tier}: {output}");
        assert!(output.contains("a.jl:4; inner(v::Vector{Float64})"), "{tier}: {output}");
    }
}

#[test]
fn a_stack_trace_has_every_call_in_every_tier() {
    let program = "@noinline a(i) = i == 5000 ? stacktrace() : nothing
        b(i) = (a(i),)
        @noinline c(i) = b(i)[1]
        for i in 1:5000
            frames = c(i)
            frames === nothing || print([(frame.func, frame.line) for frame in frames[1:4]])
        end";
    for tier in TIERS {
        let expected = r#"[(:a, 1), (:b, 2), (:c, 3), (Symbol("top-level scope"), 5)]"#;
        assert_eq!(Folder::new().output(&[tier, "-e", program]), expected, "{tier}");
    }
}

#[cfg(feature = "repl")]
#[test]
fn a_flame_graph_names_the_busy_function() {
    let folder = Folder::with("a.jl", "busy() = (stop = time() + 0.5; while time() < stop end)\nbusy()");
    folder.output(&["--profile=a.svg", "a.jl"]);
    assert!(std::fs::read_to_string(folder.path("a.svg")).unwrap().contains("busy at a.jl:1"));
}

/// The lines of the one `.mem` file that have allocated, each with its bytes.
fn tracked(folder: &Folder) -> Vec<(usize, u64)> {
    let paths = std::fs::read_dir(folder.path("")).unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| path.extension().is_some_and(|ending| ending == "mem")).collect();
    assert_eq!(paths.len(), 1);
    let text = std::fs::read_to_string(&paths[0]).unwrap();
    assert!(text.starts_with("        0 using Profile\n") && text.contains("        - end\n"), "{text}");
    let counts = text.lines().zip(1..).filter_map(|(line, number)| Some((number, line[..9].trim().parse().ok()?)));
    counts.filter(|&(number, bytes)| bytes > 0 && number != 2).collect()
}

/// What `@allocated` says that the two allocating lines take in 3000 passes.
fn expected_bytes() -> Vec<(usize, u64)> {
    let program = "make(n) = zeros(n); make(100); Ref(1); print(@allocated(make(100)), ' ', @allocated(Ref(1)))";
    let sizes = Folder::new().output(&[
        "--compile=min",
        "-e",
        &format!("measure() = begin {program} end; measure(); println(); measure()"),
    ]);
    sizes
        .lines()
        .last()
        .unwrap()
        .split(' ')
        .zip(4..)
        .map(|(size, line)| (line, 3000 * size.parse::<u64>().unwrap()))
        .collect()
}

#[test]
fn tracked_bytes_are_exact_and_leave_out_the_compiler() {
    let expected = expected_bytes();
    for tier in TIERS {
        let folder = Folder::with("a.jl", &format!("{ALLOCATING}work(3000)\nexit()"));
        folder.output(&[tier, "--track-allocation=user", "a.jl"]);
        let lines: Vec<_> = tracked(&folder).into_iter().filter(|&(line, _)| line != 16).collect();
        assert_eq!(lines, expected, "{tier}");
    }
}

#[test]
fn tracked_bytes_can_be_cleared_and_leave_out_the_repl() {
    let folder = Folder::with("a.jl", ALLOCATING);
    let entries = "include(\"a.jl\")\nwork(10)\nProfile.clear_malloc_data()\nwork(3000)\nKEPT\n?zeros\nwork()\n";
    assert_eq!(folder.run_with_input(&["--track-allocation", "-i"], entries).code, Some(0));
    assert_eq!(tracked(&folder), expected_bytes());
}

#[test]
fn sampled_allocations_have_types_sizes_and_calls() {
    let program = "Profile.Allocs.@profile sample_rate = 1 work(3000)
        allocs = Profile.Allocs.fetch().allocs
        boxes = filter(alloc -> alloc.type == Base.RefValue{Int}, allocs)
        println(length(boxes), unique([frame.line for frame in box.stacktrace if frame.func in (:inlined, :work)] for box in boxes))
        Profile.Allocs.print()
        Profile.Allocs.clear()
        Profile.Allocs.@profile work(3000)
        println(length(allocs) ÷ 20 < length(Profile.Allocs.fetch().allocs) < length(allocs) ÷ 5)";
    let (folder, expected) = (Folder::with("a.jl", &format!("{ALLOCATING}{program}")), expected_bytes());
    for tier in TIERS {
        let output = folder.output(&[tier, "a.jl"]);
        let rows: Vec<Vec<&str>> = output.lines().map(|line| line.split_whitespace().collect()).collect();
        assert!(
            output.starts_with("3000[[5, 11]]\n") && output.ends_with("true\n") && rows.len() == 7,
            "{tier}: {output}"
        );
        for (row, (line, bytes)) in rows[3..].iter().zip(&expected) {
            assert_eq!([row[0], row[2]], [bytes.to_string(), format!("a.jl:{line};")], "{tier}");
        }
    }
}
