"""What the documents about licences, population and comparisons share."""
