# The names of months and weekdays. English is built in;
# a program adds a language by storing a `DateLocale` in `LOCALES`.

"""
    Dates.DateLocale(months, month_abbreviations, weekdays, weekday_abbreviations)

The names that one language uses. Weekdays start with Monday.
"""
struct DateLocale
    months::Vector{String}
    months_abbr::Vector{String}
    days_of_week::Vector{String}
    days_of_week_abbr::Vector{String}
end

const ENGLISH = let months = split("January February March April May June July August September October November December"),
    weekdays = split("Monday Tuesday Wednesday Thursday Friday Saturday Sunday")
    DateLocale(months, map(name -> name[1:3], months), weekdays, map(name -> name[1:3], weekdays))
end

const LOCALES = Dict{String,DateLocale}("english" => ENGLISH)
const LocaleName = Union{AbstractString,DateLocale}

find_locale(locale::DateLocale) = locale
find_locale(name::AbstractString) = LOCALES[name]

"The name of the weekday of a date, or of weekday number `x`."
dayname(x::CalendarDay, named::LocaleName = ENGLISH; locale::LocaleName = named) =
    find_locale(locale).days_of_week[x isa Integer ? x : dayofweek(x)]

"The short name of the weekday of a date, or of weekday number `x`."
dayabbr(x::CalendarDay, named::LocaleName = ENGLISH; locale::LocaleName = named) =
    find_locale(locale).days_of_week_abbr[x isa Integer ? x : dayofweek(x)]

"The name of the month of a date, or of month number `x`."
monthname(x::CalendarDay, named::LocaleName = ENGLISH; locale::LocaleName = named) =
    find_locale(locale).months[x isa Integer ? x : month(x)]

"The short name of the month of a date, or of month number `x`."
monthabbr(x::CalendarDay, named::LocaleName = ENGLISH; locale::LocaleName = named) =
    find_locale(locale).months_abbr[x isa Integer ? x : month(x)]

"The position of `word` among `names`, whatever its case, or 0."
name_number(word::AbstractString, names::Vector{String}) = something(findfirst(==(lowercase(word)) ∘ lowercase, names), 0)

dayname_to_value(word::AbstractString, locale::DateLocale) = name_number(word, locale.days_of_week)
dayabbr_to_value(word::AbstractString, locale::DateLocale) = name_number(word, locale.days_of_week_abbr)
monthname_to_value(word::AbstractString, locale::DateLocale) = name_number(word, locale.months)
monthabbr_to_value(word::AbstractString, locale::DateLocale) = name_number(word, locale.months_abbr)
