"""What several kinds of phase have in common. It imports none of them."""
