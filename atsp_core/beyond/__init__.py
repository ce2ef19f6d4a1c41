"""Other runs of the same chain: walks from s to t, Remark 14, and node weights."""
