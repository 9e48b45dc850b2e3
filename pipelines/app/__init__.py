"""The window: pages over the jobs. It holds no rule of the Method."""
