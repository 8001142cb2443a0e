"""Rules, provers and finders for the Grundy number."""
