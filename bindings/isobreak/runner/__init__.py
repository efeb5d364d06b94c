"""Independent pieces of work, on local cores or a Dask cluster, with checkpoints."""
