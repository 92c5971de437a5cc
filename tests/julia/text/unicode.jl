using Unicode

@assert uppercase("straße ǆ") == "STRAẞE Ǆ" && titlecase("élan vital") == "Élan Vital"
@assert textwidth("日本e\u301") == 5
@assert isletter('λ') && isspace('\u2003') && ispunct('¿') && !isprint('\u200b')
@assert Unicode.normalize("e\u301") == "\ue9" && Unicode.normalize("ﬁ", :NFKC) == "fi"
@assert Unicode.normalize("JúLiA"; casefold = true, stripmark = true) == "julia"
@assert collect(graphemes("e\u301🇫🇷x")) == ["e\u301", "🇫🇷", "x"]
@assert transcode(String, transcode(UInt16, "a𝄞")) == "a𝄞"
