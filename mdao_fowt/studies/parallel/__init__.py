"""Spreading a study's evaluations over local processes or a Dask cluster."""
