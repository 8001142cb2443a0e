"""The Grundy and connected Grundy numbers: Silva et al. (2024) and Carvalho et al. (2024)."""
