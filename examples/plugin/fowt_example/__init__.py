"""A component, a kind and a driver for mdao-fowt. The entry points in pyproject.toml name them."""
