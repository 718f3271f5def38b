"""A method that a person can learn: make the shape, then place the tokens one by one by turning rings."""
