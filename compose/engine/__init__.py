"""The method, one module for each stage."""
