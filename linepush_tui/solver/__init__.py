"""Finding solutions. `front.solve` picks among the strategies in the other modules."""
