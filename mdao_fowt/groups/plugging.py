"""Putting plug-ins' components among ours, in the order that their reads and writes call for."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby

from mdao_fowt.components.base import Discipline
from mdao_fowt.components.plugged import Plugged
from mdao_fowt.errors import InputError
from mdao_fowt.groups.base import Assembly
from mdao_fowt.groups.sizing import SizingLoop
from mdao_fowt.problem.model import Problem

# Our groups include the kinds of these themselves, since those take the place of a component of ours.
PLACED = ("wake", "shadow", "costs")

Part = tuple[str, Discipline | Assembly]


@dataclass(frozen=True, eq=False)
class Step:
    """What runs as one: a discipline, or the sizing loop."""

    name: str
    member: Discipline | Assembly

    @property
    def disciplines(self) -> list[Discipline]:
        return [self.member] if isinstance(self.member, Discipline) else list(self.member.disciplines())

    @property
    def reads(self) -> list[str]:
        return [name for discipline in self.disciplines for name in discipline.reads]

    @property
    def writes(self) -> list[str]:
        return [name for discipline in self.disciplines for name in discipline.writes]


Places = dict[Step, tuple[str, ...]]  # in running order, each with the groups around it


def with_plugins(problem: Problem, parts: list[Part]) -> list[Part]:
    """A plug-in runs just before the first step that needs it, and in that one's group, or else last.

    Ours keep their order, unless a plug-in needs one earlier. Its group is then cut in two.
    """
    places = dict(_steps(parts, ()))
    places |= {Step(name, Plugged(problem, name)): () for name in problem.plugged if name not in PLACED}
    writers = _writers(problem, places)
    ordered: Places = {}

    def place(step: Step, groups: tuple[str, ...], waiting: dict[Step, str]) -> None:
        if step in waiting:
            raise _loop(list(waiting.items())[list(waiting).index(step) :])
        if step not in ordered:
            for name in step.reads:
                if (writer := writers.get(name, step)) is not step:
                    place(writer, places[writer] or groups, waiting | {step: name})
            ordered[step] = groups

    for step, groups in places.items():
        place(step, groups, {})
    return list(_grouped(list(ordered.items())))


def _steps(parts: list[Part], groups: tuple[str, ...]) -> Iterator[tuple[Step, tuple[str, ...]]]:
    for name, member in parts:
        if isinstance(member, Discipline | SizingLoop):
            yield Step(name, member), groups
        else:
            yield from _steps([(inner.name, inner) for inner in member.members], (*groups, name))


def _writers(problem: Problem, steps: Places) -> Mapping[str, Step]:
    """The step behind each computed name. Refuses a plug-in whose wiring does not fit this problem."""
    writers: dict[str, Step] = {}
    faults = []
    for step in sorted(steps, key=lambda step: isinstance(step.member, Plugged)):
        for name in step.writes:
            if (other := writers.setdefault(name, step)) is not step and isinstance(step.member, Plugged):
                who = other.member.plugin if isinstance(other.member, Plugged) else f"the discipline `{other.name}`"
                faults.append(step.member.fault(f"writes {name}, but in this problem {who} computes that"))
    available, read = {*problem.values, *writers}, {name for step in steps for name in step.reads}
    for member in (step.member for step in steps if isinstance(step.member, Plugged)):
        absent = [name for name in member.reads if name not in available]
        faults += [member.fault(f"reads {name}, which this problem neither gives nor computes") for name in absent]
        idle = [name for name in member.plugin.declared.writes if name not in read and not member.plugin.host]
        faults += [member.fault(f"writes {name}, which nothing in this problem reads") for name in idle]
    if faults:
        raise InputError(*faults)
    return writers


def _loop(links: list[tuple[Step, str]]) -> InputError:
    """Each link is a step, and the name that it needs of the next."""
    first, plugged = next((at, step.member) for at, (step, _) in enumerate(links) if isinstance(step.member, Plugged))
    links = links[first:] + links[:first]
    following = [step for step, _ in links[1:] + links[:1]]
    chain = ", which ".join(
        f"reads {name} from `{step.name}`" for (_, name), step in zip(links, following, strict=True)
    )
    return InputError(plugged.fault(f"closes a loop, so nothing can run first: it {chain}"))


def _grouped(steps: list[tuple[Step, tuple[str, ...]]]) -> Iterator[Part]:
    for outer, run in groupby(steps, lambda entry: entry[1][:1]):
        if outer:
            group = Assembly()
            for name, member in _grouped([(step, groups[1:]) for step, groups in run]):
                group.include(name, member)
            yield outer[0], group
        else:
            yield from ((step.name, step.member) for step, _ in run)
