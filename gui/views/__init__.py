"""Pictures of the result. They follow the workspace and hold no state of their own."""
