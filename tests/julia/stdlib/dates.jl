using Dates

@assert Date(2024, 1, 31) + Month(1) == Date("2024-02-29")
@assert Date(2025, 3, 1) - Date(2024, 3, 1) == Day(365)
@assert dayname(Date(1969, 7, 20)) == "Sunday" && week(Date(2021, 1, 3)) == 53
@assert length(Date(2020):Month(1):Date(2021)) == 13
@assert round(DateTime(2016, 8, 6, 12, 8), Minute(15)) == DateTime(2016, 8, 6, 12, 15)
