"""Rules, provers and finders for the chromatic number."""
