# The standard library for behaviour that a later release of `Base` was to adopt.
# `copy!` has since moved there.

"Functions that were announced for later releases of Julia."
module Future

const copy! = Base.copy!

end
