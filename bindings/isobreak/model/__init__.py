"""Plain, immutable data. Vertices and positions count from 1."""
