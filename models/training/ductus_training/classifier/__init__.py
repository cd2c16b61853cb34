"""The classifier that says which of the lines found on a page are writing: its pages, and fitting it."""
