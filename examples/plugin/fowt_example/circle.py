import numpy as np

from mdao_fowt.extend import Component, Key


class Circle(Component):
    """Platforms evenly spaced on a circle."""

    keys = {"spacing": Key("m", "Between neighbours", above=0)}
    reads = ("farm.turbines",)
    writes = ("farm.x", "farm.y")

    def evaluate(self, values):
        count = values["farm.turbines"]
        bearings = np.linspace(0, 2 * np.pi, count, endpoint=False)
        radius = values["farm.spacing"] / (2 * np.sin(np.pi / count)) if count > 1 else 0.0
        return {"farm.x": radius * np.sin(bearings), "farm.y": radius * np.cos(bearings)}
