"""Lets SymPy say in other words what has no spelling here."""

from ._nodes import Node, in_sympy, is_a, is_symengine

# Enough for quadruple precision.
_DIGITS = 40


def rewritten(node: Node) -> Node | None:
    """An equal expression of another kind, if there is one."""
    if is_symengine(type(node)):
        other = in_sympy(node)
        return None if other is node else other
    if not is_a(node, "Basic"):
        return None
    other = _in_other_words(node)
    return None if type(other) is type(node) and other == node else other


def _in_other_words(node: Node) -> Node:
    import sympy

    if is_a(node, "Sum", "Product"):
        *inner, (index, first, last) = node.limits
        if not (first.is_Integer and last.is_Integer):
            return node
        term = node.func(node.function, *inner) if inner else node.function
        terms = [term.subs(index, value) for value in range(first, last + 1)]
        return sympy.Add(*terms) if is_a(node, "Sum") else sympy.Mul(*terms)
    if is_a(node, "Derivative", "Subs", "DotProduct"):
        return node.doit()
    if is_a(node, "Trace", "Determinant"):
        matrix = node.arg.as_explicit()
        return matrix.trace() if is_a(node, "Trace") else matrix.det(method="laplace")
    if is_a(node, "MatrixElement"):
        return node.parent.as_explicit()[node.i, node.j] if node.i.is_Integer and node.j.is_Integer else node
    if is_a(node, "Poly"):
        return node.as_expr()
    if is_a(node, "Contains"):
        return node.args[1].as_relational(node.args[0])
    if not is_a(node, "Expr"):
        return node
    if node.is_number:
        return node.evalf(_DIGITS)
    expanded = sympy.expand_func(node, deep=False)
    if expanded == node and is_a(node, "binomial", "RisingFactorial", "FallingFactorial"):
        return node.rewrite(sympy.gamma, deep=False, piecewise=False)
    return expanded
