"""YAML, tables and solver output in; results and schedules out."""
