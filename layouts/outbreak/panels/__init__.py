"""The panels under the main page's results, each computed only while it is open."""
