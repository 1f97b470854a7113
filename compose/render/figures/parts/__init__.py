"""What figures are put together from. Each file draws one part of a model, choosing its symbols and their places."""
