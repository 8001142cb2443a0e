"""Many runs, their records, and the papers' tables."""

from grundy_ref.experiments.records import grouped, read_runs
from grundy_ref.experiments.reports.comparison import compare_methods
from grundy_ref.experiments.reports.naming import method_labeller
from grundy_ref.experiments.reports.plots import plot_runs
from grundy_ref.experiments.reports.published import Published, group_name, read_published
from grundy_ref.experiments.reports.significance import mcnemar_p, wilcoxon_p
from grundy_ref.experiments.reports.summary import summarize
from grundy_ref.experiments.reports.tables import TABLE_FORMATS, table_text
from grundy_ref.experiments.reports.wide import side_by_side
from grundy_ref.experiments.running import Progress, run_experiment
from grundy_ref.experiments.tasks import Record, Task, plan, run_key
from grundy_ref.formats.inputs import graphs_of, instance_name, without_folders

__all__ = [
    "TABLE_FORMATS",
    "Progress",
    "Published",
    "Record",
    "Task",
    "compare_methods",
    "graphs_of",
    "group_name",
    "grouped",
    "instance_name",
    "mcnemar_p",
    "method_labeller",
    "plan",
    "plot_runs",
    "read_published",
    "read_runs",
    "run_experiment",
    "run_key",
    "side_by_side",
    "summarize",
    "table_text",
    "wilcoxon_p",
    "without_folders",
]
