"""The sinks: what happens to solutions between an engine and a goal."""
