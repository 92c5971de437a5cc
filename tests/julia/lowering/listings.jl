# The bytecode that lowering emits for small functions; the output stands in `listings.out`.
const SOURCES = [
    "f(a, b) = (c = a + b; c = Base.max(c, a); c)",
    "f(a, b, c) = (a && b) || c ? 1 : 2",
    "function f(xs) s = 0; for x in xs; x < 0 && continue; s += x end; s end",
    "f(t) = ((a, b) = t; (a, b) = (b, a); a - b)",
    "function f(c) x = 1; c && (y = 2); x + y + y end",
    "function f(c) x = 1; c && (x = 2); () -> x end",
    "function f() x = 1; g = () -> x; x = 2; g end",
    "function f(g) try; g() && return 1; catch e; e finally done() end end",
    "f(a, b = 1; k = 2) = a + b + k",
    "let x = 1; global f() = x end",
    "f(y, x) = y .= g.(x) .+ 1",
    "f(a) = a[end, begin] += 1",
]

for source in SOURCES
    println("# ", source)
    for method in sort(collect(methods(include_string(Module(), source))); by = method -> method.nargs)
        println(Core._disassemble(method))
    end
    println()
end
