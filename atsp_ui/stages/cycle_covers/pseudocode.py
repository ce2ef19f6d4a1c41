"""Each line is its key, the paper's step number, its indentation and its markup."""

NAME = "the method"
LINES = [
    ("closure", "", 0, "$c$ ← the costs of cheapest paths"),
    ("repeat", "", 0, "while two or more cities are in the game:"),
    ("cycles", "", 1, "add a cheapest cycle cover of these cities to $F$"),
    ("keep", "", 1, "keep one city of each cycle in the game"),
    ("join", "", 0, "take an Euler walk of $F$"),
    ("skip", "", 0, "return its cities, each at its first visit"),
]
