# Shell mode. A line goes to the user's shell, so pipes and patterns work, after Julia's values have been put in it.
# `cd` is done here, since a shell could change only its own directory.

shell_word(value) = Base.shell_escape_posixly(string(value))
shell_word(values::Union{AbstractArray,Tuple}) = join(map(shell_word, values), ' ')

"`line` with the values of its `\$(expression)`s, and of each `\$name` that Julia knows. The rest are the shell's."
function interpolated(line::String)
    pattern = r"""\\.|'[^']*'|"(?:\\.|[^"\\])*"|\$(?:[^\W\d]\w*|(\((?:[^()]++|(?1))*\)))"""
    replace(line, pattern => function (part::AbstractString)
        startswith(part, '"') && return replace(part, r"\\.|\$(?:[^\W\d]\w*|(\((?:[^()]++|(?1))*\)))" =>
            inner -> (word = interpolated(String(inner)); word == inner ? inner : string('"', word, '"')))
        is_julia = startswith(part, "\$(") || startswith(part, '$') && is_variable(Symbol(part[2:end]))
        is_julia ? shell_word(Core.eval(Main, Meta.parse(part[2:end]))) : part
    end)
end

is_variable(name::Symbol) = isdefined(Main, name) && Base.binding_module(Main, name) === Main

function change_directory(words::Vector{String})
    length(words) > 1 && throw(ArgumentError("cd method only takes one argument"))
    target = isempty(words) ? homedir() : words[1] == "-" ? get(ENV, "OLDPWD", ".") : expanduser(words[1])
    previous = try pwd() catch; homedir() end
    cd(target)
    ENV["OLDPWD"] = previous
    println(pwd())
end

function run_shell(text::AbstractString)
    line = interpolated(String(strip(text)))
    if occursin(r"^cd(\s[^;&|]*)?$", line)
        change_directory(Base.shell_split(line)[2:end])
    elseif !isempty(line)
        run(ignorestatus(Cmd([get(ENV, "JULIA_SHELL", get(ENV, "SHELL", "/bin/sh")), "-c", line])))
    end
end
