"""Limits on the files that are read, beside those of `survcon.limits`."""

REPAIRED_REPORTS = 100  # dates in `exclude`, and in `spread`
