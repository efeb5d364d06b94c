"""From a user's formula to a `Problem`, with what is known of its symmetry."""
