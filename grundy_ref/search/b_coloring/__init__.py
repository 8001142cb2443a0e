"""Rules, provers and finders for the b-chromatic number."""
