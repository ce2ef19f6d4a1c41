"""The player: the film that Python makes of a run, and the JavaScript that plays it."""
