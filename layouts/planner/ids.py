"""The planner's component ids."""

PAGE = "planner"
FILE = "planner-file"
FILE_STATUS = "planner-file-status"
