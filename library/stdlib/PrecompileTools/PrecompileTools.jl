# A bundled stand-in for the package of this name, on which many packages depend.
# Its workloads run only while Julia precompiles a package. Julienne never does, so they are left out.

"Marking the code that a package runs only in order to be precompiled."
module PrecompileTools

export @setup_workload, @compile_workload, @recompile_invalidations

"`@setup_workload code` prepares the data for a workload. Outside precompilation it does not run."
macro setup_workload(code)
    nothing
end

"`@compile_workload code` runs code so that it is precompiled. Outside precompilation it does not run."
macro compile_workload(code)
    nothing
end

"`@recompile_invalidations code` evaluates `code`, which usually loads other packages, at the top level."
macro recompile_invalidations(code)
    :(Core.eval($__module__, $(QuoteNode(code))))
end

end
