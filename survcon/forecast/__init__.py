"""Weekly forecasts with calibrated intervals, and the means to score them."""
