"""An expression such as "q*L^2/8": from its text to a tree, and from the tree to a number."""
