"""The static site: the course, the proof and the samples as files that need no server."""
