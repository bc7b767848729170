"""For packages that add a component, a kind or a driver, and for OpenMDAO models that hold ours as a subsystem."""

from os import PathLike
from typing import TYPE_CHECKING

from mdao_fowt.errors import DesignError
from mdao_fowt.problem.plugins.declarations import Component, Driver, Key, Output

if TYPE_CHECKING:
    import openmdao.api as om

    from mdao_fowt.problem.model import Problem

__all__ = ["Component", "DesignError", "Driver", "Key", "Output", "group"]


def group(problem: "Problem | str | PathLike[str]", part: str | None = None) -> "om.Group":
    """The problem's model, or its `platform`, `farm` or `economics`, as a new OpenMDAO group.

    `hull.draft` is its input `hull:draft`, which has the problem's value until it is connected, set or varied. The
    problem's study plays no part.
    """
    from mdao_fowt.groups.embedded import EmbeddedGroup  # a plug-in's import should not wait for OpenMDAO
    from mdao_fowt.problem.loading import load

    return EmbeddedGroup(load(problem) if isinstance(problem, str | PathLike) else problem, part)
