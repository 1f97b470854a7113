"""The checked structure, and the nouns of the mechanics: points, forces, movements, supports and loads."""
