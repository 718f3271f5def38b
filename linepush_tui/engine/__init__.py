"""The rules: boards, pushes and their notation."""
