"""Lists, forms and tables."""
