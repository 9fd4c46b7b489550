"""The generator of the built-in scene, an arcaded Renaissance courtyard."""
