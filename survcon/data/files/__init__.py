"""From the bytes of a file to the counts of each region in it."""
