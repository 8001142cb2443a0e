"""What the four problems mean. This is the root of trust: small enough to check by eye."""
