"""A tour's own files: the competition's sc.txt, and the kept tour."""
