"""Limits on what the model of unreported cases may be asked for."""

SIRU_STAGES = 42
SIRU_FRACTIONS = 8
SIRU_HORIZON_DAYS = 180
SIRU_DECAY = 5
SIRU_FACTOR = 100
SIRU_FIT_STEPS = 40_000  # Runge-Kutta steps in each of a fit's two phases
SIRU_TRANSMISSION_RATE = 4.0  # infections a day by one person; it sets the finest time step
