"""One file for each study: the words that it takes, what it runs, and who narrates it."""
