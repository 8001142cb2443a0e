"""Minimum coloring: Lewis (2015), and SDP-GC of Aguilar-Canepa et al. (2021)."""
