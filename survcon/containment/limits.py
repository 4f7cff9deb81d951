"""Limits on what a plan may ask for."""

PLAN_WEEKS = 52
PLAN_DAYS = 3_650  # an outbreak is followed to its end, or for this long
PLAN_ILLNESS_DAYS = 120
PLAN_ARRIVALS = 60
PLAN_LAST_ARRIVAL_DAY = 730
PLAN_SIMULATIONS = 500
PLAN_RATE = 5
PLAN_FILE_BYTES = 100_000
POPULATION = 10_000_000_000
