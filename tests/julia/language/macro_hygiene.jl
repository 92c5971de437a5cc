macro with_local(body)
    :(let x = 1; $(esc(body)) + x end)
end
shadowed(x) = @with_local x
@assert shadowed(5) == 6

macro outer(body)
    :(@with_local $(esc(body)))
end
nested(x) = @outer x
@assert nested(5) == 6

macro define_with_keywords(name)
    :($(esc(name))(x, y = x + 1; z = y, rest...) = (z, length(rest)))
end
@define_with_keywords keyworded
@assert keyworded(1) == (2, 0) && keyworded(1; z = 7, other = 1) == (7, 1)

macro escaped_argument()
    :(($(esc(:x)),) -> 2x)
end
@assert (@escaped_argument)(3) == 6

macro own_labels()
    quote
        @goto done
        error("skipped")
        @label done
        1
    end
end
twice() = @own_labels() + @own_labels()
@assert twice() == 2

macro bounded()
    :(Vector{T} where {T<:Real})
end
@assert (@bounded).var.name === :T

# A method that an inner macro defines extends the function that the outer macro's module means.
struct Marker end
import Base: abs
macro extend(name)
    :($(esc(name))(::Marker) = :extended)
end
macro extend_through(name)
    :(@extend $name)
end
@extend_through abs
@assert Base.abs(Marker()) === :extended

macro bare_module(name)
    Expr(:toplevel, Expr(:module, false, esc(name), quote const $(esc(:total)) = sum((1, 2)) end))
end
@bare_module Made
@assert Made.total == 3
