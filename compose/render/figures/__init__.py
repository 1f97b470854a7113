"""Drawings, as scenes of lines and labels that no format owns."""
