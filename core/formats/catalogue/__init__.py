"""Catalogues of objects, from tables and from element sets."""
