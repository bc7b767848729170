"""A spar inside an OpenMDAO model of your own: the least steel whose draft clears a fjord's sill on the tow."""

import openmdao.api as om

import mdao_fowt
from mdao_fowt.extend import group

problem = mdao_fowt.load("oc3", {"hydro.kind": "ring"})

model = om.Group()
tow = om.ExecComp("draft = sill - clearance", units="m", sill=130.0, clearance=10.0)
model.add_subsystem("tow", tow)
model.add_subsystem("spar", group(problem, "platform"))
model.connect("tow.draft", "spar.hull:draft")

model.add_design_var("tow.clearance", lower=5, upper=40, ref=10)
model.add_objective("spar.mass:steel", ref=1e6)
model.add_constraint("spar.response:pitch_total", upper=10, ref=10)
model.approx_totals(method="fd", step=1e-4)  # our components declare no partial derivatives

study = om.Problem(model, om.ScipyOptimizeDriver(optimizer="SLSQP", disp=False), reports=False)
study.setup()
study.run_driver()
print(f"draft {study.get_val('tow.draft')[0]:.2f} m, steel {study.get_val('spar.mass:steel', units='t')[0]:.0f} t")
