"""The state behind the window: the document, its results, jobs and storage."""
