"""Checking a whole run. Every part of a port can be faithful while its main loop is not.

A run prints the steps of its parts, and a few of the loop's own. Its judge keeps the population,
and hands the judge of each part, from steps/, the input that the run should have given it.
"""
