"""The summaries of studies."""

from ._of_comparison import of_comparison as of_comparison
from ._of_sweep import of_sweep as of_sweep
