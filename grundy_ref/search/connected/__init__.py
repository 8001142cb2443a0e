"""Provers and finders for the connected Grundy number."""
