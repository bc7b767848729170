"""Readers and writers of other programs' files, and the one way to write a file whole."""
