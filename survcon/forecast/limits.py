"""Limits on the work of a forecast."""

RECORD_WEEKS = 52  # past forecasts in the page's track record
RECORD_SECONDS = 8  # for reading what was known in those weeks; the record is cut short there
SCHEDULER_SECONDS = 10  # for a Dask scheduler to answer, and again for it to have a worker
