module Maker
offset = 7
macro make(name)
    Expr(:toplevel, Expr(:module, false, esc(name), quote
        hidden() = offset
        $(esc(:shown))() = hidden() + 1
    end))
end
end

Maker.@make Made
@assert Made.shown() == 8 && !isdefined(Made, :hidden)
