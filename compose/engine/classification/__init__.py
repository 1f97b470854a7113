"""Stage 2: is the structure determinate, indeterminate, or a mechanism?"""
