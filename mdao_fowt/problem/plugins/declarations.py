"""What a plug-in is written in. These classes are public, through `mdao_fowt.extend`, and hold no machinery."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray


@dataclass(frozen=True)
class Key:
    """A key of the plug-in's section. Without a `default` it must be given.

    It is a number in `unit` (None for a pure one), a list of them along `axis`, or one of the texts in `choices`.
    """

    unit: str | None
    meaning: str
    _: KW_ONLY
    default: float | str | Sequence[float | str] | None = None
    axis: str | None = None
    above: float | None = None
    least: float | None = None
    most: float | None = None
    below: float | None = None
    whole: bool = False
    choices: Sequence[str] = ()


@dataclass(frozen=True)
class Output:
    """A number that a component computes, or a list along `axis`. `adds_to` makes it a line of that cost."""

    unit: str | None
    meaning: str
    _: KW_ONLY
    axis: str | None = None
    adds_to: str | None = None


class Component:
    """A discipline with a section of its own, or another kind of one of ours. Its docstring's first line describes it.

    `keys` and `outputs` are declared by their names within the section. Everywhere else a name is whole, and dotted.
    """

    keys: Mapping[str, Key] = {}
    outputs: Mapping[str, Output] = {}
    reads: Sequence[str] = ()  # beside its own keys
    writes: Sequence[str] = ()  # inputs of mdao-fowt that it computes, and the common outputs of its kind

    def evaluate(self, values: Mapping[str, Any]) -> Mapping[str, ArrayLike]:
        """Its outputs and what it writes, from its keys and what it reads, and from nothing else."""
        raise NotImplementedError

    def notices(self, values: Mapping[str, Any]) -> Sequence[str]:
        """Warnings about the reported design, from what `evaluate` got and gave."""
        return []


class Trial(Protocol):
    """An evaluated design, as a driver sees it."""

    @property
    def point(self) -> NDArray[np.float64]:
        """Where it was evaluated: inside the unit box, and in the middle of any choice's share of it."""

    @property
    def cost(self) -> float:
        """The objective, negated where it is maximised. Infinite where the model has no solution."""

    @property
    def violation(self) -> float:
        """The sum of what the constraints are broken by, each as a share of its size. Zero where it is feasible."""

    @property
    def rank(self) -> tuple[float, float]:
        """Less is better: feasible designs by cost, then the others by violation."""


class Driver:
    """A search for one objective. Its docstring's first line describes it, and `keys` are its options."""

    keys: Mapping[str, Key] = {}

    def search(
        self,
        evaluate: Callable[[ArrayLike], Sequence[Trial]],
        start: NDArray[np.float64],
        options: Mapping[str, Any],
        random: np.random.Generator,
    ) -> bool:
        """Search the unit box from `start`, and say whether that converged.

        `evaluate` takes a row for each point. It ends the search by an exception once the budget is spent.
        """
        raise NotImplementedError
