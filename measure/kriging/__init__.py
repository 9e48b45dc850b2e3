"""A Gaussian process for what a prediction gets wrong: linear terms, shadowing and upper bounds."""
