"""What a user can pose, and the shape of what comes back."""
