import numpy as np

from mdao_fowt.extend import Component, Key, Output


class Lease(Component):
    """The rent on a circle of seabed that holds the farm."""

    keys = {
        "rent": Key("money/km**2/year", "Rent on the seabed", least=0),
        "margin": Key("m", "From the outermost platform to the edge", default="500 m", least=0),
    }
    reads = ("farm.radius",)
    outputs = {
        "area": Output("km**2", "Leased area"),
        "cost": Output("money/year", "Yearly rent", adds_to="costs.opex"),
    }

    def evaluate(self, values):
        area = np.pi * ((values["farm.radius"] + values["lease.margin"]) / 1000) ** 2
        return {"lease.area": area, "lease.cost": area * values["lease.rent"]}
