"""Every key of the game. These tables feed the app, the footer, the help and the finder."""
