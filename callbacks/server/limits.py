"""Limits on what one request, and one visitor, may cost the server."""

from survcon.limits import MEGABYTE

REQUEST_SECONDS = 20
REQUEST_MEMORY_BYTES = 400 * MEGABYTE
CALLBACK_BODY_BYTES = MEGABYTE  # any other body is a file, of at most UPLOAD_BYTES
IDLE_WORKER_BYTES = 210 * MEGABYTE  # a worker that stays larger is replaced

FIT_CACHE_BYTES = 256 * MEGABYTE
UPLOAD_CACHE_BYTES = 1024 * MEGABYTE

# For each address and worker: (at once, then a minute).
PAGE_UPDATES = (1200, 1200)  # dragging a knot sends at most 500 a minute
FILE_REQUESTS = (120, 240)  # the API, downloads, briefings and uploads
SLOW_SECONDS = (120, 30)  # processor time past the first second of each request
SENT_BYTES = (250 * MEGABYTE, MEGABYTE)
WRONG_PASSWORDS = (20, 5)
