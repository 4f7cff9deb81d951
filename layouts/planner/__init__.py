"""The containment planner's page."""
