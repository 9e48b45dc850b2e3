"""What Wine 8 lacks and Windows has. `.ci/windows` adds it to the unzipped bundle."""

import _winapi
import sys
import types

del _winapi.CopyFile2
sys.modules["_wmi"] = None
ports = sys.modules["serial.tools.list_ports_windows"] = types.ModuleType("ports")
ports.comports = lambda include_links=False: []
