"""Looks for a small instance that a solver gets wrong. Every solver comes in as a callable."""
