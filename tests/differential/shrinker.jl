# Cuts a generated program down for as long as it still shows a fault.
# Statements are removed or replaced by their own blocks, and expressions by their own parts or by a constant.

const SIMPLEST = Dict(:int => "1", :bool => "true", :seldom => "true", :float => "1.0", :union => "1", :number => "1", :any => "1",
    :vector => "[1, 2]", :account => "open_account(1)", :text => "\"a\"", :index => "1", :range => "1:2", :series => "a", :helper => "")

children(node::Node) = Node[piece for piece in node.pieces if piece isa Node]
descendants(node::Node) = Node[inner for child in children(node) for inner in [child; descendants(child)]]

function replacements(node::Node)
    wanted = node.kind == :statement ? :block : node.kind
    parts = node.kind == :block ? Node[] : filter(inner -> inner.kind == wanted, descendants(node))
    simplest = node.kind == :statement ? "" : get(SIMPLEST, node.kind, nothing)
    candidates = simplest === nothing ? parts : [Node(:text, [simplest]); parts]
    filter(candidate -> length(text_of(candidate)) < length(text_of(node)), candidates)
end

function shrink_within!(fails, node::Node)
    pieces = node.pieces
    for candidate in replacements(node)
        node.pieces = [candidate]
        fails() && return (shrink_within!(fails, candidate); true)
        node.pieces = pieces
    end
    count(child -> shrink_within!(fails, child), reverse(children(node))) > 0
end

"Changes `root` until no single cut leaves `fails()` true."
function shrink!(fails, root::Node)
    while shrink_within!(fails, root)
    end
    root
end
