"""Formulas as MathML, which browsers show without a script from the network."""

from docutils import nodes
from latex2mathml.converter import convert


def visit_formula(translator, node):
    display = "block" if isinstance(node, nodes.math_block) else "inline"
    translator.body.append(convert(node.astext(), display=display))
    raise nodes.SkipNode


def setup(app):
    app.add_html_math_renderer("mathml", (visit_formula, None), (visit_formula, None))
    app.config.html_math_renderer = "mathml"
    return {"parallel_read_safe": True}
