"""The page of unreported cases."""
