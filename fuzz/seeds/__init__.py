"""Seed inputs for the fuzz targets, made from the vectors."""
