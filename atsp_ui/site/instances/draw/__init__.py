"""The Draw tab. The browser handles the gestures, and Python judges what was drawn."""
