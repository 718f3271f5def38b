"""Boards that are not compact. The theorem does not decide them, so they take a search."""
