"""The program grundy-ref: one file for each subcommand, which parses and prints."""
