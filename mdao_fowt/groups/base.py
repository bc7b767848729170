"""A group whose members share their variables by name."""

from collections.abc import Iterator

import openmdao.api as om

from mdao_fowt.components.base import Discipline


class Assembly(om.Group):
    """Members are added in the constructor, in the order in which they run, and promote everything."""

    def __init__(self) -> None:
        super().__init__()
        self.members: list[Discipline | Assembly] = []

    def include(self, name: str, member: "Discipline | Assembly") -> None:
        """Add a member. A group with nothing in it is left out. A name that is taken gets a tail."""
        if isinstance(member, Discipline) or member.members:
            while hasattr(self, name):  # OpenMDAO makes each member an attribute
                name += "_"
            self.members.append(member)
            self.add_subsystem(name, member, promotes=["*"])

    def disciplines(self) -> Iterator[Discipline]:
        for member in self.members:
            yield from member.disciplines() if isinstance(member, Assembly) else [member]
