# Needs the package in this folder. The site, the wind and the rent are assumptions.
format: 1
name: circle
description: The circle of eight turbines with the least cost of energy, on a lease of limited area.
site: {depth: 150 m, distance_to_shore: 25 km, distance_to_port: 60 km}
wind: {kind: weibull, scale: 10 m/s, shape: 2}
turbine: {model: nrel-5mw}
farm: {kind: circle, turbines: 8, spacing: 500 m}
wake: {kind: jensen, expansion: 0.05}
lease: {rent: 5000 GBP/km**2/year}
finance: {currency: GBP, price_year: 2022, discount_rate: 0.07, lifetime: 25 year}
study:
  kind: optimize
  objective: finance.lcoe
  variables:
    farm.spacing: {lower: 400 m, upper: 2 km}
  constraints:
    lease.area: {upper: 6 km**2}
  driver: {kind: scatter, batch: 6, seed: 1}
