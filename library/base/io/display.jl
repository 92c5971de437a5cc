# Media types and displays: `show` with a `MIME`, and `display`.
# `display` offers a value to each display on a stack, newest first, and at last prints it as text.

MIME(name::Union{AbstractString,Symbol}) = MIME{Symbol(name)}()
show(io::IO, ::MIME{name}) where {name} = print(io, "MIME type ", name)
print(io::IO, ::MIME{name}) where {name} = print(io, name)

show(io::IO, ::MIME"text/plain", x) = show(io, x)
show(io::IO, mime::AbstractString, x) = show(io, MIME(mime), x)

"""
    showable(mime, x)

Whether `x` can be shown in the given media type.
"""
showable(mime::MIME, x) = hasmethod(show, Tuple{IO,typeof(mime),typeof(x)})
showable(mime::AbstractString, x) = showable(MIME(mime), x)

const TEXT_APPLICATION_TYPES = ("application/javascript", "application/julia", "application/json", "application/postscript",
    "application/x-latex", "application/xml", "model/vrml", "model/x3d+vrml")

"Whether data of the given media type is text."
function istextmime(mime::Union{MIME,AbstractString})
    name = string(mime)
    startswith(name, "text/") || endswith(name, "+xml") || name in TEXT_APPLICATION_TYPES
end

function repr(mime::MIME, x; context = nothing)
    if istextmime(mime)
        # Text that is given for a richer type is taken to be of that type already.
        return x isa AbstractString && !(mime isa MIME"text/plain") ? String(x) : sprint(show, mime, x; context)
    end
    x isa Vector{UInt8} ? x : Vector{UInt8}(sprint(show, mime, x; context))
end
repr(mime::AbstractString, x; context = nothing) = repr(MIME(mime), x; context)

"The supertype of the devices that `display` can use."
abstract type AbstractDisplay end

"A display that writes values to a stream as text."
struct TextDisplay <: AbstractDisplay
    io::IO
end

const displays = AbstractDisplay[]

"Make `device` the first that `display` tries."
pushdisplay(device::AbstractDisplay) = push!(displays, device)

"Remove the newest display, or the given one, and return it."
popdisplay() = pop!(displays)
function popdisplay(device::AbstractDisplay)
    k = findlast(==(device), displays)
    k === nothing ? throw(KeyError(device)) : popat!(displays, k)
end

"Calls `f(device, args...)` on the newest display that can take them."
function offer_to_displays(f, args...)
    for device in reverse(displays)
        applicable(f, device, args...) || continue
        try
            return f(device, args...)
        catch failure
            failure isa MethodError && failure.f in (display, redisplay, show) || rethrow()
        end
    end
    f(TextDisplay(stdout), args...)
end

"""
    display([device], [mime], x)

Show `x` on the best display there is. Without another, that is `stdout`, in the form that the REPL prints.
"""
display(x) = offer_to_displays(display, x)
display(mime::MIME, x) = offer_to_displays(display, mime, x)
display(mime::AbstractString, x) = display(MIME(mime), x)
display(device::AbstractDisplay, mime::AbstractString, x) = display(device, MIME(mime), x)
display(device::TextDisplay, x) = display(device, MIME"text/plain"(), x)

function display(device::TextDisplay, mime::MIME, x)
    istextmime(mime) || throw(MethodError(display, (device, mime, x)))
    show(device.io, mime, x)
    println(device.io)
end

"`display` for a value that has changed, which a display may update in place."
redisplay(x) = offer_to_displays(redisplay, x)
redisplay(mime::Union{MIME,AbstractString}, x) = offer_to_displays(redisplay, mime, x)
redisplay(device::AbstractDisplay, x) = display(device, x)
redisplay(device::AbstractDisplay, mime::Union{MIME,AbstractString}, x) = display(device, mime, x)

"Whether the given display, or any, can show the media type."
displayable(mime::MIME) = istextmime(mime) || any(device -> displayable(device, mime), displays)
displayable(mime::AbstractString) = displayable(MIME(mime))
displayable(device::AbstractDisplay, mime::MIME) = hasmethod(display, Tuple{typeof(device),typeof(mime),Any})
displayable(device::AbstractDisplay, mime::AbstractString) = displayable(device, MIME(mime))
displayable(::TextDisplay, mime::MIME) = istextmime(mime)

flush(device::TextDisplay) = flush(device.io)
close(device::TextDisplay) = close(device.io)

"Content that is shown as HTML. It may be a function that writes to a stream."
struct HTML{T}
    content::T
end

"Content that is shown as plain text, without quotes. It may be a function that writes to a stream."
struct Text{T}
    content::T
end

print_content(io::IO, content) = content isa Function ? (content(io); nothing) : print(io, content)
show(io::IO, ::MIME"text/html", html::HTML) = print_content(io, html.content)
show(io::IO, text::Text) = print_content(io, text.content)
==(a::T, b::T) where {T<:Union{HTML,Text}} = a.content == b.content
hash(x::Union{HTML,Text}, h::UInt) = hash(x.content, hash(typeof(x), h))

"An `HTML` object, written as a literal."
macro html_str(content)
    HTML(content)
end

"A `Text` object, written as a literal."
macro text_str(content)
    Text(content)
end

"The display system, under the names by which packages reach it."
module Multimedia
import ..Base: AbstractDisplay, TextDisplay, MIME, display, displayable, displays, istextmime, popdisplay, pushdisplay,
    redisplay, showable
end
