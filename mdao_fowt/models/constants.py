"""Constants that are fixed by definition or convention."""

GRAVITY = 9.80665  # m/s², standard gravity
HOURS_PER_YEAR = 8760.0
SEAWATER_DENSITY = 1025.0  # kg/m³, where the site gives none
