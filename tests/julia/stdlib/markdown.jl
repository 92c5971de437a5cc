using Markdown
using Markdown: plain, Paragraph, Bold, Code, Link

source = """
    # Title

    Some **bold**, *slanted* and `code`, a [link](https://example.org/a_(b)) and snake_case_name.

    ```julia
    f(x) = 1
    ```

      * first
      * second

    > quoted

    !!! note
        Take care.

    | a   |   b |
    |:--- | ---:|
    | 1   |   2 |
    """
document = Markdown.parse(source)
@assert plain(document) == source && Markdown.parse(plain(document)) == document
@assert document[2].content[1:2] == ["Some ", Bold(["bold"])] && document[3] == Code("julia", "f(x) = 1")
@assert plain(Markdown.parse("1. one\n\n   more\n2. two")) == "1. one\n\n   more\n\n2. two\n"
@assert plain(Markdown.parse("2 * 3 and *open")) == "2 * 3 and *open\n"

@assert html(md"a <b> **c**") == "<p>a &lt;b&gt; <strong>c</strong></p>\n"
count = 3
@assert md"$count and $(count + 1), $x^2$"[1] == Paragraph([3, " and ", 4, ", ", Markdown.LaTeX("x^2")])
@assert repr("text/plain", md"one two three four"; context = :displaysize => (24, 14)) == "  one two\n  three four"
@assert startswith(repr("text/plain", document), "  Title\n  ≡≡≡≡≡\n\n  Some bold, slanted and code")
