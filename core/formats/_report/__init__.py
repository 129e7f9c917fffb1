"""The PDF design report."""
