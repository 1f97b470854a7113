"""Stage 3: is the structure determinate, indeterminate, or a mechanism?"""
