# Finding the alias under which a type is printed, such as `Vector{Int64}` for `Array{Int64, 1}`.
# An alias counts if the module that defines the type exports it, and no other alias fits as well.

struct TypeAlias
    mod::Module
    name::Symbol
    arguments::Vector{Any}
    variables::Vector{TypeVar}
end

# Searching all the exports of `Base` for each type would make printing slow, so its aliases are listed.
function _base_aliases(body)
    isa(body, Union) && return (:VecOrMat, :AbstractVecOrMat, :DenseVecOrMat, :StridedVector, :StridedMatrix,
        :StridedVecOrMat, :StridedArray)
    name = body.name.name
    name === :Array ? (:Vector, :Matrix) :
    name === :AbstractArray ? (:AbstractVector, :AbstractMatrix) :
    name === :DenseArray ? (:DenseVector, :DenseMatrix) :
    name === :BitArray ? (:BitVector, :BitMatrix) :
    name === :Complex ? (:ComplexF64, :ComplexF32, :ComplexF16) :
    name === :Slices ? (:RowSlices, :ColumnSlices) : ()
end

function _find_alias(body)
    (isa(body, Union) || (isa(body, DataType) && !isempty(body.parameters) && body.name !== Tuple.name)) ||
        return nothing
    found = nothing
    for home in _alias_homes(body), name in (home === Base ? _base_aliases(body) : unsorted_names(home))
        (isdefined(home, name) && isconst(home, name)) || continue
        candidate = getglobal(home, name)
        isa(candidate, Type) || continue
        pattern, variables = _split_wheres(candidate)
        isa(pattern, DataType) && candidate === pattern.name.wrapper && continue
        arguments = Vector{Any}(undef, length(variables))
        (_match_alias!(arguments, variables, pattern, body) &&
            all(i -> isassigned(arguments, i), 1:length(arguments))) || continue
        found === nothing || return home === Base ? found : nothing
        found = TypeAlias(home, name, arguments, variables)
    end
    found
end

function _alias_homes(body)
    homes = Module[]
    for member in uniontypes(body)
        member = unwrap_unionall(member)
        isa(member, DataType) || continue
        home = moduleroot(member.name.module) in (Core, Base) ? Base : member.name.module
        home in homes || push!(homes, home)
    end
    homes
end

# Fills `arguments` with the values of `variables` that make `pattern` the same as `x`.
function _match_alias!(arguments::Vector{Any}, variables::Vector{TypeVar}, pattern, x)
    if isa(pattern, TypeVar)
        i = findfirst(v -> v === pattern, variables)
        i === nothing && return pattern === x
        isassigned(arguments, i) && return arguments[i] === x
        # Julia does not use an alias whose argument would merely contain a variable.
        !isa(x, TypeVar) && has_free_typevars(x) && return false
        arguments[i] = x
        upper = isa(x, TypeVar) ? x.ub : x
        return pattern.ub === Any || has_free_typevars(pattern.ub) || (isa(upper, Type) && upper <: pattern.ub)
    elseif isa(pattern, DataType) && isa(x, DataType)
        (pattern.name === x.name && length(pattern.parameters) == length(x.parameters)) || return false
        return all(i ->
            _match_alias!(arguments, variables, pattern.parameters[i], x.parameters[i]), 1:length(x.parameters))
    elseif isa(pattern, Union) && isa(x, Union)
        expected, actual = uniontypes(pattern), uniontypes(x)
        return length(expected) == length(actual) &&
            all(p -> any(a -> _match_alias!(arguments, variables, p, a), actual), expected)
    elseif isa(pattern, UnionAll) && isa(x, UnionAll) && pattern.var.lb == x.var.lb && pattern.var.ub == x.var.ub
        return _match_alias!(arguments, variables, pattern.body, x{pattern.var})
    end
    pattern === x
end
