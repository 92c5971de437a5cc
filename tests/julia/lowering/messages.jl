for (source, message) in [
    "break" => "break or continue outside loop",
    "f(x, x) = 1" => "function argument name not unique: \"x\"",
    "f(x) = local x" => "local variable name \"x\" conflicts with an argument",
    "f() = (const x = 1)" => "unsupported `const` declaration on local variable",
    "f() = (struct A end)" => "\"struct\" expression not at top level",
    "f(a = 1, b) = 1" => "optional positional arguments must occur at end",
    "x = _" => "all-underscore identifier used as rvalue",
    "1 = 2" => "invalid assignment location \"1\"",
    "for outer i in 1:2 end" => "no outer local variable declaration exists for \"for outer\"",
    "f() = @goto nowhere" => "label \"nowhere\" referenced but not defined",
    "f() = (@goto a; try @label a catch end)" => "misplaced label",
]
    @assert Meta.lower(Main, Meta.parse(source)) == Expr(:error, message) source
end
