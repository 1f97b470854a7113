"""Puts steps and studies into words, as blocks of the document model."""
