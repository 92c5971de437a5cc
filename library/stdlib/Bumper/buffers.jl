# The memory behind scratch arrays: one slab for each element type, and a stack of open blocks.
# Nothing here allocates once the slabs have reached the size that a program needs.

mutable struct Slab
    elements::Vector
    used::Int
end

# One level of nesting. Its generation changes whenever a block at that level ends.
mutable struct Level
    generation::Int
end

"""
    SlabBuffer()

Memory for `@no_escape` blocks, which grows as needed and is kept for reuse. Only one task may use it at a time.
"""
mutable struct SlabBuffer
    const slabs::Vector{Slab}
    const levels::Vector{Level}
    const claims::Vector{Tuple{Slab,Int}}  # each slab that was drawn on, and how much of it was in use before
    const limit::Int
    depth::Int
    bytes::Int
end
SlabBuffer(limit::Integer = typemax(Int)) = SlabBuffer(Slab[], Level[], Tuple{Slab,Int}[], limit, 0, 0)

"A buffer that refuses to have more than `bytes` in use at once."
AllocBuffer(bytes::Integer = 1 << 20) = SlabBuffer(bytes)

"The buffer of the current task."
default_buffer() = get!(SlabBuffer, task_local_storage(), :bumper_buffer)::SlabBuffer

"Call `f` with `buffer` as the current task's buffer."
with_buffer(f, buffer::SlabBuffer) = task_local_storage(f, :bumper_buffer, buffer)

# An open block, with the state of the buffer to go back to.
struct Block
    buffer::SlabBuffer
    level::Level
    generation::Int
    depth::Int
    claims::Int
    bytes::Int
end

@inline function open_block!(buffer::SlabBuffer)
    depth = buffer.depth += 1
    depth > length(buffer.levels) && push!(buffer.levels, Level(0))
    level = buffer.levels[depth]
    Block(buffer, level, level.generation, depth, length(buffer.claims), buffer.bytes)
end

@inline function close_block!(block::Block)
    buffer = block.buffer
    block.level.generation == block.generation || return
    while length(buffer.claims) > block.claims
        slab, used = pop!(buffer.claims)
        slab.used = used
    end
    # Deeper blocks are still open only if another task shares the buffer. Their memory goes too.
    for depth in block.depth:buffer.depth
        buffer.levels[depth].generation += 1
    end
    buffer.depth, buffer.bytes = block.depth - 1, block.bytes
    return
end

# Programs use few element types, so a search beats hashing.
@inline function slab_for(buffer::SlabBuffer, ::Type{T}) where {T}
    for slab in buffer.slabs
        slab.elements isa Vector{T} && return slab
    end
    last(push!(buffer.slabs, Slab(T[], 0)))
end

# A vector with `count` free elements, and how many come before them.
@inline function claim!(block::Block, ::Type{T}, count::Int) where {T}
    buffer = block.buffer
    block.level.generation == block.generation && buffer.depth == block.depth ||
        error("@alloc was reached outside its own @no_escape block, or inside a deeper one")
    bytes = Base.checked_mul(count, sizeof(T))
    bytes <= buffer.limit - buffer.bytes || error("alloc: Buffer out of memory. Its limit is $(buffer.limit) bytes.")
    slab = slab_for(buffer, T)
    offset = slab.used
    if count > length(slab.elements::Vector{T}) - offset
        # Arrays in use keep the old elements, so there is nothing to copy.
        slab.elements = Vector{T}(undef, max(Base.checked_add(offset, count), 2 * offset, 1024))
    end
    push!(buffer.claims, (slab, offset))
    slab.used, buffer.bytes = offset + count, buffer.bytes + bytes
    slab.elements::Vector{T}, offset
end
