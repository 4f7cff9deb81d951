"""From counts as they were published to reports, with every repair listed."""
