"""A run as a page to step through."""

from grundy_ref.explaining.explanation import Explanation
from grundy_ref.explaining.recording import Recorder, explain

__all__ = ["Explanation", "Recorder", "explain"]
