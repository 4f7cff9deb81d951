"""The answers as sentences, key figures and tables of text."""
