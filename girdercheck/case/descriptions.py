"""The docstring under each key of a block.

pydantic can read them too, but only as the class is made, which would add a quarter of a second to every start.
"""

import ast
import inspect
import sys
from functools import cache
from itertools import pairwise

from pydantic import BaseModel


@cache
def _classes_in(module: str) -> dict[str, ast.ClassDef]:
    tree = ast.parse(inspect.getsource(sys.modules[module]))
    return {node.name: node for node in tree.body if isinstance(node, ast.ClassDef)}


def descriptions_of(block: type[BaseModel]) -> dict[str, str]:
    """Return the docstring under each key of a block, inherited keys included."""
    descriptions = {}
    for base in (base for base in reversed(block.__mro__) if issubclass(base, BaseModel) and base is not BaseModel):
        written = _classes_in(base.__module__).get(base.__name__)  # a model that is put together has no source
        for pair in pairwise(written.body if written else ()):
            match pair:
                case ast.AnnAssign(target=ast.Name(id=key)), ast.Expr(value=ast.Constant(value=str(text))):
                    descriptions[key] = inspect.cleandoc(text)
    return descriptions
