"""Every key of the game. These tables feed the bindings, the footer, the help and the finder."""
