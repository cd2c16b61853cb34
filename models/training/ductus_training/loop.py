"""The training loop: seeded, with a time budget, and resumable."""

import signal
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path
from time import monotonic

import numpy as np
import torch
from torch.optim.swa_utils import AveragedModel, get_ema_multi_avg_fn

from .checkpoint import Checkpoint
from .optimiser import Optimiser
from .task import Losses, Progress, Task

_REPORT_SECONDS = 60
_WARM_UP_STEPS = 60
_LONGEST_STEP_SECONDS = 5
"""A step that takes longer was suspended (SIGSTOP, a sleeping laptop), which should not use up the budget."""


@dataclass(frozen=True)
class Run:
    folder: Path
    minutes: float
    rate: float = 2e-3
    seed: int = 1
    device: str = "cpu"
    threads: int = 1

    @property
    def workers(self) -> int:
        """How many batches make a step. Two side by side keep cores far busier than one spread over all of them."""
        return min(2, self.threads) if self.device == "cpu" else 1

    @property
    def weights(self) -> Path:
        return self.folder / "weights.safetensors"

    @property
    def state(self) -> Path:
        return self.folder / "state.pt"


def rate_factor(step: int, progress: float) -> float:
    """A short warm-up, flat, then falling to nearly nothing over the last 60% of the budget."""
    return min(1, (step + 1) / _WARM_UP_STEPS) * max(0.01, min(1, (1 - progress) / 0.6))


class Trainer:
    """Trains until the run has had its minutes. Interrupted, it saves; started again, it goes on from there."""

    def __init__(self, start: Checkpoint, task: Task, run: Run, progress: Progress) -> None:
        self._start, self._task, self._run = start, task, run
        self._progress = progress
        self._device = torch.device(run.device)
        self._network = start.network.to(self._device, memory_format=torch.channels_last)  # type: ignore[call-overload]
        self._average = AveragedModel(self._network, multi_avg_fn=get_ema_multi_avg_fn(0.99), use_buffers=True)
        self._precision = torch.bfloat16 if _has_bfloat16(self._device) else torch.float32
        self._optimiser = Optimiser(self._network, self._precision)
        self._workers = ThreadPoolExecutor(run.workers)
        self._steps, self._samples, self._seconds = 0, 0, 0.0
        self._interrupted = False
        run.folder.mkdir(parents=True, exist_ok=True)
        if run.state.exists():
            self._restore()

    def train(self) -> None:
        handlers = {number: signal.signal(number, self._interrupt) for number in (signal.SIGINT, signal.SIGTERM)}
        try:
            torch.manual_seed(self._run.seed + self._steps)
            torch.set_num_threads(self._run.threads // self._run.workers)
            generators = np.random.default_rng([self._run.seed, self._steps]).spawn(self._run.workers)
            losses = [self._task.losses(rng, self._device) for rng in generators]
            while self._seconds < 60 * self._run.minutes and not self._interrupted:
                figures = self._train_until(min(self._seconds + _REPORT_SECONDS, 60 * self._run.minutes), losses)
                self._save()
                self._report(figures)
        finally:
            self._workers.shutdown()
            for number, handler in handlers.items():
                signal.signal(number, handler)
        if self._interrupted:
            raise InterruptedError(f"{self._run.folder}: stopped and saved; the same command goes on from here")

    def _interrupt(self, *_: object) -> None:
        self._interrupted = True

    def _train_until(self, end: float, losses: list[Losses]) -> dict[str, float]:
        self._network.train()
        sums: dict[str, float] = defaultdict(float)
        started = self._seconds
        while not sums or (self._seconds < end and not self._interrupted):
            before = monotonic()
            self._progress.share = self._seconds / 60 / self._run.minutes
            self._network.zero_grad()
            batches = list(self._workers.map(self._backward, losses))
            if torch.nn.utils.clip_grad_norm_(self._network.parameters(), 2.0).isfinite():
                rate = self._run.rate * rate_factor(self._steps, self._progress.share)
                self._optimiser.step(rate, self._workers)
                self._average.update_parameters(self._network)
            for loss, samples in batches:
                sums["loss"] += loss * samples
                sums["samples"] += samples
                self._samples += samples
            self._steps += 1
            self._seconds += min(monotonic() - before, _LONGEST_STEP_SECONDS)
        return {"loss": sums["loss"] / sums["samples"], "samples/s": sums["samples"] / (self._seconds - started)}

    def _backward(self, losses: Losses) -> tuple[float, int]:
        """Adds a batch's share to the gradients, which PyTorch locks while it does so."""
        with torch.autocast(self._device.type, torch.bfloat16, enabled=self._precision == torch.bfloat16):
            loss, samples = next(losses)
        (loss / self._run.workers).backward()
        return loss.item(), samples

    def _report(self, figures: dict[str, float]) -> None:
        with torch.no_grad():
            figures |= self._task.validate(self._average.module.eval(), self._device)
        progress = f"{self._seconds / 60:.1f}/{self._run.minutes:g} min  step {self._steps}"
        print(progress, *(f"{name} {value:.3f}" for name, value in figures.items()), sep="  ", file=sys.stderr)

    def _save(self) -> None:
        state = {
            "network": self._network.state_dict(),
            "average": self._average.state_dict(),
            "optimiser": self._optimiser.state(),
            "progress": (self._steps, self._samples, self._seconds),
        }
        partial = self._run.state.with_suffix(".partial")
        torch.save(state, partial)
        partial.replace(self._run.state)
        seconds, samples = self._start.seconds + self._seconds, self._start.samples + self._samples
        averaged = replace(self._start, network=self._average.module, seconds=seconds, samples=samples)  # type: ignore[arg-type]
        averaged.save(self._run.weights)

    def _restore(self) -> None:
        state = torch.load(self._run.state, map_location=self._device)
        try:
            self._network.load_state_dict(state["network"])
        except RuntimeError as error:
            raise ValueError(
                f"{self._run.folder}: holds a run of another shape or alphabet; use a new folder"
            ) from error
        self._average.load_state_dict(state["average"])
        self._optimiser.restore(state["optimiser"])
        self._steps, self._samples, self._seconds = state["progress"]


def _has_bfloat16(device: torch.device) -> bool:
    """Whether the hardware computes in bfloat16. Emulated, it is many times slower than float."""
    if device.type == "cuda":
        return bool(torch.cuda.is_bf16_supported(including_emulation=False))
    return bool(torch.cpu._is_avx512_bf16_supported())
