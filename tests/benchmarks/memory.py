"""How much memory a benchmark has taken."""

import ctypes
import sys


def peak_memory_mb():
    if sys.platform != "win32":
        import resource

        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1 << (20 if sys.platform == "darwin" else 10))
    # PROCESS_MEMORY_COUNTERS on 64 bits: two DWORDs, then eight sizes, of which the first is the peak working set.
    counters, this_process = (ctypes.c_uint64 * 9)(), ctypes.c_void_p(-1)
    if not ctypes.windll.kernel32.K32GetProcessMemoryInfo(this_process, counters, ctypes.sizeof(counters)):
        raise ctypes.WinError()
    return counters[1] / (1 << 20)
