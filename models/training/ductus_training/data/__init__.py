"""Prepared sets, strips and pages, and their augmentation."""
