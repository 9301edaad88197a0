"""What `sweep`, `compare` and `explain` share."""

from __future__ import annotations

import glassline_sim as api

from ._console import print_subject, tell
from ._options import flag

precision = flag(
    "--precision", "P", "Replicate until the intervals reach no further than this: 0.1%, 30s."
)


def print_study(study: api.Sweep | api.Comparison | api.Explanation, as_json: bool) -> None:
    """A summary holds its warnings. JSON may never be read by a person, so they are told too."""
    print_subject(study, as_json)
    for warning in study.warnings if as_json else ():
        tell(f"warning: {warning}")
