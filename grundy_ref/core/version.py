"""The version of the package, and of what it stores."""

VERSION = "1.0.0"

# Solutions, run records and vectors carry this number as "format".
FORMAT = 1
