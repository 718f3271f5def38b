"""Playing one level: its history, verdicts, hints and win."""
