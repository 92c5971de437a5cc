(; a, b), c... = (x = 0x1f, y = 1.5f0), 'c', "s$(t)\n", r"x"i, `ls $d`, :q
m = T[1 2; 3 4;;; 5 6; 7 8]' .+ f.(x; k) ./ 2y^-1
s.a[i] .*= [x for x in v, y in w if 0 < x <= y for z in x]
@. a = b isa Vector{<:C} => """
  t""" #= c =#
const k::Int = ccall(:f, Cint, (Ptr{T},), $a...)
