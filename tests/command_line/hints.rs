//! Mistakes that beginners make, each with the part of its source that is marked and the advice that it gets.
//! A case is a program, the marked text, and a part of the hint, which is empty if there must be none.

use crate::folder::Folder;

fn report(program: &str) -> String {
    let run = Folder::with("a.jl", program).run(&["a.jl"]);
    assert_eq!(run.code, Some(1), "{program}");
    run.stderr
}

/// The text above the carets.
fn marked(report: &str) -> String {
    let lines: Vec<&str> = report.lines().collect();
    let at = lines.iter().position(|line| line.trim_start().starts_with('|') && line.contains(" ^"));
    let Some(at) = at else { return String::new() };
    let carets = lines[at].chars().skip_while(|&character| character != '^').take_while(|&character| character == '^');
    lines[at - 1].chars().skip(lines[at].find('^').unwrap()).take(carets.count()).collect()
}

#[track_caller]
fn check(cases: &[(&str, &str, &str)]) {
    for (program, span, advice) in cases {
        let report = report(program);
        let hint = report.lines().find_map(|line| line.strip_prefix("Hint: ")).unwrap_or_default();
        assert!(hint.contains(advice) && hint.is_empty() == advice.is_empty(), "{report}");
        assert_eq!(marked(&report), *span, "{report}");
    }
}

#[test]
fn a_misspelling_suggests_the_nearest() {
    check(&[
        ("n = lenght([1]) # lenght", "lenght", "`length`"),
        ("f(total) = \"α totl\" * totl\nf(1)", "totl", "`total`"),
        ("print(Base.uppercse)", "uppercse", "`uppercase`"),
        ("struct P; width; end\nprint(P(1).widht)", "widht", "`width`"),
        ("n = (width = 2,)\nn.widht", "widht", "`width`"),
        ("f(; scale = 1) = scale\n1 + f(scael = 2)", "f(scael = 2)", "`scale`"),
        ("d = Dict(\"apple\" => 1)\n1 + d[\"aple\"]", "d[\"aple\"]", "`\"apple\"`"),
        ("push([1], 2)", "push", "`push!`"),
        ("using Statistic", "using Statistic", "`Statistics`"),
        ("read(\"b.jl\")", "read(\"b.jl\")", "\"a.jl\""),
        ("print(qwxzzy)", "qwxzzy", ""),
    ]);
}

#[test]
fn a_name_that_is_out_of_sight_says_where_it_is() {
    check(&[
        ("mean([1])", "mean", "`using Statistics`"),
        ("@printf(\"%d\", 1)", "@printf", "`using Printf`"),
        ("meadian([1])", "meadian", "`median`, after `using Statistics`"),
        ("module M; inner() = 1; end\nusing .M\ninner()", "inner", "`M.inner`"),
        ("s = 0\nfor i in 1:3\n    s += i\nend", "s", "`global s`"),
        ("for i in 1:3\n    y = i\nend\nprint(y)", "y", "inside a loop"),
        ("len([1])", "len", "`length(x)`"),
        ("linspace(0, 1, 5)", "linspace", "range("),
    ]);
}

#[test]
fn a_call_without_a_method_suggests_one_that_has() {
    check(&[
        ("f(x::Int) = x\nprint(f([1]))", "f([1])", "`f.(...)`"),
        ("print([1, 2]^2)", "^", "`.^`"),
        ("print(sin([1 2 3]))", "sin([1 2 3])", "`sin.(...)`"),
        ("print(Int(\"3\"))", "Int(\"3\")", "`parse(Int64, text)`"),
        ("print(max([1, 2]))", "max([1, 2])", "`maximum`"),
        ("f(v::Vector{Real}) = 1\nf([1.0])", "f([1.0])", "AbstractVector{<:Real}"),
        ("f(x; scale = 1) = x\nf(1, 2)", "f(1, 2)", "scale = value"),
        ("s = \"abc\"\ns[1] = 'x'", "s[1]", "cannot be changed"),
        ("v = [1]\nv.append(2)", "append", "`push!(x, item)`"),
    ]);
}

#[test]
fn calling_a_number_suggests_an_anonymous_function() {
    check(&[
        ("x = 1.5\nmap(round(x), [1])", "map(round(x), [1])", "`x -> round(x)`"),
        ("+(2).(1:5)", "(2).(1:5)", "`x -> ...`"),
        ("sum = 0\n1 + sum([1])", "sum([1])", "`Base.sum`"),
    ]);
}

#[test]
fn a_wrong_value_is_explained() {
    check(&[
        ("v = [1]\nprint(v[0])", "v[0]", "start at 1"),
        ("v = [1]\nprint(v[2 / 2])", "v[2 / 2]", "`÷`"),
        ("v = [1]\npush!(v, 0.5)", "push!(v, 0.5)", "Float64[]"),
        ("if 1\nend", "1", "`x != 0`"),
        ("struct P; x; end\np = P(1)\np.x = 2", "p.x", "`mutable struct P`"),
        ("print(\"root: $(sqrt(-1.0))\")", "sqrt(-1.0)", ""),
        ("print(1,\n    sqrt(-1.0))", "sqrt(-1.0)", ""),
    ]);
}

#[test]
fn old_and_foreign_syntax_is_shown_in_todays_form() {
    check(&[
        ("type A\nend", "A", "`mutable struct A`"),
        ("immutable A; x; end", "A", "`struct A`"),
        ("f{T}(x::T) = x", "f", "`f(x::T) where {T}`"),
        ("function f{T<:Real}(x::T)\nend", "f", "`f(x::T) where {T<:Real}`"),
        ("def f(x):\n    return x", "f", "`function name"),
        ("if true\nelif false\nend", "false", "`elseif`"),
        ("print('hi')", "hi", "double quotes"),
        ("function f()\n    for i in 1:2\n        print(i)\n    1\nend\n", "", "starts on line 2"),
        ("x = [1,\n2\nprint(x)", "print", "`[` on line 1"),
    ]);
}
