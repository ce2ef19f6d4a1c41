"""What the pages say, as HTML. The app and the static site both show it."""
