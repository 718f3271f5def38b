"""From boards to styled cells: scene, layout, painter, tiles, canvas."""
