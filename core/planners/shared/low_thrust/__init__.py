"""Many-revolution legs on bounded thrust, for transfers and tours."""
