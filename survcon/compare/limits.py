"""Limits on all the analyses of a comparison together. Their replicates share `FIT_WORK`."""

from survcon.limits import MEGABYTE

FEWEST_COMPARED = 2
COMPARED_FIT_DAYS = 3_000
COMPARED_KNOTS = 90  # a jump counts as two
COMPARED_REPLICATES = 12_000
COMPARED_UPLOAD_BYTES = 16 * MEGABYTE  # unpacked, if more than one file has to be read
COMPARED_HORIZON_DAYS = 180
