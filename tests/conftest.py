import gc

# The tests keep many runs, which the collector would otherwise search again and again.
gc.set_threshold(100_000, 20, 20)
