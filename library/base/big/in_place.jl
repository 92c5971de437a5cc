# The modules in which Julia code looks for the big numbers, with the operations that overwrite a `BigInt`.
# Those take their destination first, and with one operand fewer they use it as the first operand too.

"The home of `BigInt`."
module GMP
import Base: BigInt
export BigInt

"Operations that store their result in an existing `BigInt`."
module MPZ
set!(destination::BigInt, value::Integer) = (setfield!(destination, :data, getfield(big(value), :data)); destination)
const set_si! = set!
const set_ui! = set!

for (name, op) in ((:add!, +), (:add_ui!, +), (:sub!, -), (:sub_ui!, -), (:mul!, *), (:mul_si!, *), (:mul_ui!, *), (:tdiv_q!, div),
                   (:tdiv_r!, rem), (:fdiv_q!, fld), (:fdiv_r!, mod), (:gcd!, gcd), (:pow_ui!, ^), (:mul_2exp!, <<), (:fdiv_q_2exp!, >>))
    @eval $name(destination::BigInt, a::BigInt, b::Integer) = set!(destination, $op(a, b))
    @eval $name(destination::BigInt, b::Integer) = set!(destination, $op(destination, b))
end
neg!(destination::BigInt, a::BigInt=destination) = set!(destination, -a)
end
end

"The home of `BigFloat`."
module MPFR
import Base: BigFloat, setprecision
export BigFloat, setprecision
end
