"""Limits on the work behind one question."""

PANEL_REPLICATES = 1_000  # the replicates that a question follows day by day
SENSITIVITY_REPLICATES = 500  # for each other incubation mean
SENSITIVITY_SEARCH_DAYS = 365  # a longer fit keeps its lead days under the other means
SENSITIVITY_WORK = 8_000_000  # days x parameters x replicates, over all the other means
