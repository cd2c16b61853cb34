"""Runs the project's two command lines on behalf of a stage."""

import os
import signal
import subprocess
import sys
from pathlib import Path
from typing import Any

CHECKOUT = Path(__file__).parents[4]
DUCTUS = [str(CHECKOUT / "bin/ductus")]
TRAINING = [sys.executable, "-m", "ductus_training"]


def arguments(options: dict[str, Any]) -> list[str]:
    """`inputs` come first. Every other option becomes a flag: `true` alone, and a table as KEY=VALUE words."""
    words = [str(item) for item in options.get("inputs", [])]
    for name, value in options.items():
        if name == "inputs" or value is False or value == []:
            continue
        words.append(f"--{name}")
        if isinstance(value, dict):
            words += [f"{key}={item}" for key, item in value.items()]
        elif value is not True:
            words += map(str, value if isinstance(value, list) else [value])
    return words


def run(command: list[str], output: Path | None = None, threads: int | None = None) -> None:
    """Passes on a request to stop, and waits, so that a training run can save its state first."""
    # PyTorch takes every core unless it is told otherwise, and is many times slower if some of them are busy.
    environment = os.environ | ({"OMP_NUM_THREADS": str(threads)} if threads else {})
    with subprocess.Popen(command, stdout=subprocess.PIPE if output else sys.stderr, env=environment) as process:
        stops = signal.SIGINT, signal.SIGTERM
        handlers = {stop: signal.signal(stop, lambda *_: process.terminate()) for stop in stops}
        try:
            printed, _ = process.communicate()
        finally:
            for stop, handler in handlers.items():
                signal.signal(stop, handler)
    if process.returncode:
        raise ChildProcessError(f"its command ended with status {process.returncode}")
    if output:
        output.write_bytes(printed)
