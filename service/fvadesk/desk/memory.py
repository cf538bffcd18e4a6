"""Settings of a long-running process's memory."""

import ctypes
import gc
import platform

from fvadesk.settings import MEGABYTE

_TRIM_THRESHOLD, _MMAP_THRESHOLD = -1, -3


def tune_memory() -> None:
    """Call it once all is imported."""
    gc.freeze()  # Otherwise each full collection walks all that was imported, and stalls a quote.
    if platform.libc_ver()[0] == "glibc":
        # By default freed arrays go back to the system, and mapping them again is half a large quote's time.
        libc = ctypes.CDLL(None)
        libc.mallopt(_TRIM_THRESHOLD, 64 * MEGABYTE)
        libc.mallopt(_MMAP_THRESHOLD, 8 * MEGABYTE)
