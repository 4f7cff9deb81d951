"""The questions that follow a fit: did it work, what would it take, who dies, how sure is it."""
