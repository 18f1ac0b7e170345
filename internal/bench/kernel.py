"""Drives the kernels named in argv through jupyter_client, and prints samples as JSON.

The kernels take turns, so a change in the machine's load falls on all alike.
"""

import json
import subprocess
import sys
import time
from typing import Any

from jupyter_client.manager import KernelManager

LAUNCHES = 7
ROUND_TRIPS = 200
TIMEOUT_MS = 60_000


class Kernel:
    """A started kernel, with plain blocking sockets so that the client costs little."""

    def __init__(self, name: str) -> None:
        self.manager = KernelManager(kernel_name=name)
        self.manager.start_kernel(stdout=subprocess.DEVNULL)
        self.session = self.manager.session
        self.shell = self.manager.connect_shell()
        self.iopub = self.manager.connect_iopub()

    def receive(self, socket: Any) -> dict[str, Any]:
        if not socket.poll(TIMEOUT_MS):
            raise TimeoutError(f"{self.manager.kernel_name} does not answer")
        return self.session.recv(socket)[1]

    def await_iopub(self) -> None:
        """Asks for kernel_info until iopub is connected too, as Jupyter does."""
        while True:
            self.session.send(self.shell, "kernel_info_request", {})
            self.receive(self.shell)
            if self.iopub.poll(20):
                return

    def add(self) -> None:
        """Runs 1+1, up to its reply and the idle status."""
        request = self.session.send(self.shell, "execute_request", {"code": "1+1", "silent": False})
        result = None
        while True:
            message = self.receive(self.iopub)
            if message["parent_header"].get("msg_id") != request["header"]["msg_id"]:
                continue
            if message["msg_type"] == "execute_result":
                result = message["content"]["data"]["text/plain"]
            if message["content"].get("execution_state") == "idle":
                break
        if self.receive(self.shell)["content"]["status"] != "ok" or result != "2":
            raise RuntimeError(f"{self.manager.kernel_name} says that 1+1 is {result}")

    def memory_mib(self) -> float:
        pid = str(self.manager.provisioner.pid)
        return int(subprocess.check_output(["ps", "-o", "rss=", "-p", pid])) / 1024

    def stop(self) -> None:
        self.shell.close(linger=0)
        self.iopub.close(linger=0)
        self.manager.shutdown_kernel()


def milliseconds_since(start: float) -> float:
    return (time.perf_counter() - start) * 1000


def launch(name: str) -> dict[str, list[float]]:
    start = time.perf_counter()
    kernel = Kernel(name)
    try:
        kernel.await_iopub()
        kernel.add()
        samples = {"start_ms": [milliseconds_since(start)], "round_trip_ms": []}
        time.sleep(0.5)
        samples["memory_mib"] = [kernel.memory_mib()]
        for _ in range(ROUND_TRIPS):
            start = time.perf_counter()
            kernel.add()
            samples["round_trip_ms"].append(milliseconds_since(start))
        return samples
    finally:
        kernel.stop()


def main(names: list[str]) -> None:
    for name in names:
        launch(name)  # warms the file cache, and lets IPython make its profile
    samples: dict[str, dict[str, list[float]]] = {name: {} for name in names}
    for _ in range(LAUNCHES):
        for name in names:
            for measure, values in launch(name).items():
                samples[name].setdefault(measure, []).extend(values)
    json.dump(samples, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1:])
