"""Components, kinds and drivers that other packages add through entry points."""
