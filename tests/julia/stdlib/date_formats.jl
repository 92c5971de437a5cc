using Dates

@assert string(DateTime(2000, 1, 1) - Second(1)) == "1999-12-31T23:59:59"
@assert Dates.format(Date(2014, 7, 4), "e, d U yyyy") == "Fri, 4 July 2014"
@assert DateTime("04/07/2014 9:30", dateformat"dd/mm/yyyy H:M") == DateTime(2014, 7, 4, 9, 30)
@assert string(canonicalize(Minute(1501))) == "1 day, 1 hour, 1 minute"
