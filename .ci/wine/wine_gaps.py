"""What Wine 8 lacks and Windows has. `.ci/windows` adds it to the unzipped bundle."""

import _winapi
import os
import sys
import types

del _winapi.CopyFile2
sys.modules["_wmi"] = None
ports = sys.modules["serial.tools.list_ports_windows"] = types.ModuleType("ports")
ports.comports = lambda include_links=False: []

# To follow links, Python opens the file with FILE_WRITE_ATTRIBUTES. Wine denies that for a read-only one.
chmod = os.chmod
os.chmod = lambda path, mode, **_: chmod(path, mode)
