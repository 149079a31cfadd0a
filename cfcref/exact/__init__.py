"""The default method: bounds from sweeps, closed by chain search and SAT."""
