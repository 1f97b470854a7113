"""What a problem gives, in the sentences of an exam sheet. Nothing here draws."""
