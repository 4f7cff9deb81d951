"""The containment planner of Lu and Ishwaran, for a region that has no data yet."""
