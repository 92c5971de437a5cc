//! The parser's trees and errors, as snapshots of small inputs.
//! Hostile text must give an error, never a panic or a stack overflow.

use bumpalo::Bump;
use insta::assert_snapshot;
use julienne_compiler::parser::{ParseError, Rule, is_operator, operator_precedence, parse};

/// Each line of `cases` with its tree or its error. `⏎` stands for a line break.
fn check(cases: &str) -> String {
    let outcome = |case: &str| {
        let (arena, text) = (Bump::new(), case.replace('⏎', "\n"));
        let parsed = parse(&arena, text.as_bytes(), "test.jl", 0, Rule::Statement);
        match parsed.error {
            Some(error) if error.incomplete => format!("{case}\n    incomplete {error}\n"),
            Some(error) => format!("{case}\n    error {error}\n"),
            None => format!("{case}\n    {:#}\n", parsed.tree),
        }
    };
    cases.lines().map(str::trim).filter(|case| !case.is_empty()).map(outcome).collect()
}

fn error_of(text: &[u8]) -> Option<ParseError> {
    parse(&Bump::new(), text, "test.jl", 0, Rule::All).error
}

const OPERATORS: &str = r"
    a + b + c - d * e * f
    a = b, c = d
    a < b <= c .== d
    a <: b
    a && b || c .&& d
    a ? b : c ? d : e
    a:b:c:d
    -2^x + -2x + -x^2 + 2^-x
    2(x + 1)y
    √2x
    a' * b'ᵀ
    x -> y -> x + y
    a => b => c...
    a ~ b
    a .+= .-b
    map(.+, -, x)
    -(a, b) + -(c)^2
    A{<:B} where {B <: C} where C
    a +₁ b ∘ c − d
    x::T = ::S
    a --> b
    f.(x; k = 1).y.:+
";

const LITERALS: &str = r#"
    1_000, 1., .5e1, 1f0, -9223372036854775808
    0x1, 0x001, 0b100000000, 0o377, 0o400, 0x1.8p1, 0x1p-1074
    9223372036854775808, 0x00000000000000001
    'a', '\n', '∀', '\xff', '''
    "a\tb\u2200\101\$"
    "a $b $(c + d)"
    """⏎    a⏎      $b⏎⏎    c⏎    """
    "a\⏎    b"
    r"a\"b\\"im, A.x"y", `ls $a`
    :a, :+, :end, :(=), :(a + b), :(:a)
    var"a b", µ
"#;

const BRACKETS: &str = r"
    (), (a,), (a; b), (; a = 1), (a, b; c)
    f(a, b = 1, (c = 2); d, e = 3)
    [], [a, b], [a b], [a; b], [a -b], [a - b]
    [a b⏎ c d]
    [a; b;; c; d;;; e]
    [a b;;⏎ c], [;;], [a;;]
    T[a b], T[a;;; b], a[begin, end - 1], {a, b}, {a b}
    [x for x in xs, y = ys if p for z ∈ zs]
    f(x for x in xs; k)
    f(a) do x, y⏎ x⏎ end
    @m a -b (c, d)
    @A.m(a, b = 1).c + A.@m[1]
    [@m x for x in xs]
    @. a = b
";

const BLOCKS: &str = r#"
    a; b
    f(x)::T where T = x
    function f(x; k = 1)::T where {T}⏎ x⏎ end
    function f end
    function (x) end
    function (f::F)(x) end
    macro m(x) x end
    if a⏎ b⏎ elseif c⏎ d⏎ else⏎ e⏎ end
    for outer i in a, j = b⏎ break⏎ end
    while a; continue; end
    let a = 1, b; return; end
    try a catch e; b else c finally d end
    try a finally b end
    mutable struct A{T} <: B⏎ const x::T⏎ end
    abstract type A <: B end
    primitive type A 8 end
    module A⏎ "text"⏎ f(x)⏎ "alone"⏎⏎ g⏎ end
    global const a = 1
    local a, b
    import ..A.b as c, Base.:+, Base.==
    using A: b, @m, +
    export a, @m, ==
    public a, b
"#;

const ERRORS: &str = r#"
    f(a,
    "text
    begin a
    a +
    #= comment
    a b
    f (a)
    1.+2
    0b12
    1e999
    a ? b:c
    [a b;; c]
    [a b, c]
    "\q"
    "$ "
    'ab'
    a ** b
    * a
    if a else if b end
    try a end
    const a
    using A as B
    x = “a”
"#;

#[test]
fn trees() {
    assert_snapshot!("operators", check(OPERATORS));
    assert_snapshot!("literals", check(LITERALS));
    assert_snapshot!("brackets", check(BRACKETS));
    assert_snapshot!("blocks", check(BLOCKS));
}

#[test]
fn errors() {
    assert_snapshot!("errors", check(ERRORS));
}

#[test]
fn an_error_is_marked_under_its_line() {
    let text = "a = 1\nα = (2 3456)\n".as_bytes();
    let picture = error_of(text).unwrap().render(text, "test.jl");
    assert_eq!(picture, "# Error @ test.jl:2:8\na = 1\nα = (2 3456)\n#      └──┘ ── Expected `)`");
}

#[test]
fn statements_before_an_error_are_kept() {
    let arena = Bump::new();
    assert_eq!(format!("{:#}", parse(&arena, b"a\n\nb )", "", 0, Rule::All).tree), "(toplevel #1 a #3)");
}

#[test]
fn rules_stop_where_their_expression_does() {
    let arena = Bump::new();
    let read = |offset, rule| {
        let parsed = parse(&arena, b"(a + b).c\nd # e\n", "", offset, rule);
        (parsed.tree.to_string(), parsed.next)
    };
    assert_eq!(read(0, Rule::Atom), ("(call + a b)".into(), 7));
    assert_eq!(read(0, Rule::Statement), ("(. (call + a b) :c)".into(), 10));
    assert_eq!(read(11, Rule::Statement), ("#nothing".into(), 16));
}

#[test]
fn operators_have_julias_precedence() {
    assert_eq!(["=", "in", ".+", "⊗", "^", ".", "sin"].map(operator_precedence), [1, 7, 11, 12, 15, 17, 0]);
    assert_eq!(["+′", "'", "...", "in", "+-"].map(is_operator), [true, true, true, false, false]);
}

#[test]
fn deep_nesting_is_an_error() {
    const STACK_OF_A_MAIN_THREAD: usize = 8 << 20;
    std::thread::Builder::new().stack_size(STACK_OF_A_MAIN_THREAD).spawn(nest_deeply).unwrap().join().unwrap();
}

fn nest_deeply() {
    for opening in [
        "(", "[", "-", "!(", "a=", "a^", "x->", "a&&", "begin ", "\"$(", "@m ", ":(", "$", "::", "a ? b : ", "f() do\n",
    ] {
        let error = error_of(format!("{}a", opening.repeat(50_000)).as_bytes()).unwrap();
        assert!(!error.incomplete, "{opening}: {error}");
    }
    assert_eq!(error_of(format!("{}a{}", "(".repeat(200), ")".repeat(200)).as_bytes()), None);
}

#[test]
fn damaged_text_gives_errors_within_the_text() {
    let cases = [OPERATORS, LITERALS, BRACKETS, BLOCKS, ERRORS].concat().replace('⏎', "\r");
    for case in cases.lines().map(|case| case.trim().replace('\r', "\n").into_bytes()) {
        for cut in 0..case.len() {
            let (before, after) = case.split_at(cut);
            let insertions = b"\"'\\$(.:@;\n\xff".iter().map(|&byte| [before, &[byte], after].concat());
            for text in insertions.chain([before.to_vec(), after.to_vec(), [before, &after[1..]].concat()]) {
                if let Some(error) = error_of(&text) {
                    assert!(error.span.start <= text.len());
                    assert!(error.render(&text, "test.jl").contains(&error.message));
                }
            }
        }
    }
}
