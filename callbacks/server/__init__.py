"""What makes the dashboard fit for a public address. Nothing here knows of epidemics."""
