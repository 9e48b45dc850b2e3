"""Setting a survey up with no text editor: typed values, what is unfilled, and the roles of files."""
