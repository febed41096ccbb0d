"""Prints the nanoseconds that importing a library and its first decode take.

Usage: startup.py MODULE FILE
"""

import sys
import time

with open(sys.argv[2], encoding="utf-8") as file:
    text = file.read()
started = time.perf_counter_ns()
__import__(sys.argv[1]).loads(text)
print(time.perf_counter_ns() - started)
