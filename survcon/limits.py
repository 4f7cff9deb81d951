"""Every limit on what a user may ask for. The page, the API and opened files all read these."""

MEGABYTE = 1024 * 1024

# Files
UPLOAD_BYTES = 25 * MEGABYTE
FILE_BYTES = 1024 * MEGABYTE  # by path or by `pull`
UNPACKED_UPLOAD_BYTES = 100 * MEGABYTE  # an xlsx or a gzip file, once unpacked
FILE_COLUMNS = 10_000
REGIONS = 5_000
SERIES_DAYS = 40 * 366
UPLOAD_DAYS_KEPT = 7

# Settings
QUERY_CHARACTERS = 8_000
NAME_CHARACTERS = 60
FIT_DAYS = 1_500
KNOTS = 60
PERMUTATIONS = 10_000
BANDED_REPLICATES = 1_000  # those that are followed day by day; dates and totals use all
SCENARIOS = 8
HORIZON_DAYS = 730
INCUBATION_DAYS = 60
COMPARED_ANALYSES = 6
POINT_FIT_WORK = 2_500_000  # days x parameters x lead days tried; twice that with deaths
FIT_WORK = 40_000_000  # days x parameters x replicates, weighted as in `Stages.work`

# The panels under the main page
SENSITIVITY_REPLICATES = 500  # for each other incubation mean
SENSITIVITY_SEARCH_DAYS = 365  # a longer fit keeps its lead days under the other means
SENSITIVITY_WORK = 8_000_000  # days x parameters x replicates, over all the other means
