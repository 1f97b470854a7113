"""From a trace to one document model, and from that to each format."""
