using Dates

@assert Date(2024, 1, 31) + Month(1) == Date("2024-02-29")
@assert string(DateTime(2000, 1, 1) - Second(1)) == "1999-12-31T23:59:59"
@assert Date(2025, 3, 1) - Date(2024, 3, 1) == Day(365)
@assert dayname(Date(1969, 7, 20)) == "Sunday" && week(Date(2021, 1, 3)) == 53
@assert Dates.format(Date(2014, 7, 4), "e, d U yyyy") == "Fri, 4 July 2014"
@assert DateTime("04/07/2014 9:30", dateformat"dd/mm/yyyy H:M") == DateTime(2014, 7, 4, 9, 30)
@assert length(Date(2020):Month(1):Date(2021)) == 13
@assert string(canonicalize(Minute(1501))) == "1 day, 1 hour, 1 minute"
@assert round(DateTime(2016, 8, 6, 12, 8), Minute(15)) == DateTime(2016, 8, 6, 12, 15)
