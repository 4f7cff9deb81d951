"""What keeps a briefing to two pages, and every file quick to make."""

EFFECTS_SHOWN = 6
ROWS_AT_FULL_SIZE = 11
NAME_CHARACTERS_SHOWN = 32
KEY_CHARACTERS = 130
FINDING_CHARACTERS = 400
NOTE_CHARACTERS = 900
ADDRESS_CHARACTERS_SHOWN = 450
FILE_WORK = 14_000_000  # scenarios x days x replicates, as in `check_work`
WORKBOOK_DAILY_CELLS = 150_000
