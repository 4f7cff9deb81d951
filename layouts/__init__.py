"""Pages, components and figures: pure functions from results to Dash objects."""
