"""The flags of a run that is not quite what its method's name says. They are fields of records."""

TIMED_OUT = "timed_out"  # the time limit ended it, before a proof or its last iteration
GREEDY_FALLBACK = "greedy_fallback"  # its coloring is not the method's
MODEL_SKIPPED = "model_skipped"
CUT_SHORT = "cut_short"  # it has fewer iterations than were asked for
OVERRAN = "overran"
WITHOUT_FAST = "without_fast"

FLAGS = (TIMED_OUT, GREEDY_FALLBACK, MODEL_SKIPPED, CUT_SHORT, OVERRAN, WITHOUT_FAST)
