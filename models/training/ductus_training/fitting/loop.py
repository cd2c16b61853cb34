"""The training loop: seeded, with a budget of steps or minutes, and resumable."""

import signal
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from itertools import repeat
from pathlib import Path
from time import monotonic
from typing import Any

import numpy as np
import torch
from torch.optim.swa_utils import AveragedModel, get_ema_multi_avg_fn

from ductus_training.networks.checkpoint import Checkpoint, RunProgress, read_checkpoint

from .optimiser import Optimiser
from .task import Losses, Progress, Task

_REPORT_SECONDS = 60
_MAX_REPORTS = 40
"""A run with a budget of steps reports no more often than this, since each report costs several steps."""
_WARM_UP_STEPS = 60
_MAX_STEP_SECONDS = 5
"""A step that takes longer was suspended (SIGSTOP, a sleeping laptop), which should not use up the budget."""


@dataclass(frozen=True)
class Run:
    folder: Path
    minutes: float | None = None
    steps: int | None = None
    """The budget is either minutes or steps."""
    rate: float = 2e-3
    seed: int = 1
    device: str = "cpu"
    threads: int = 1
    batches: int | None = None
    """How many batches make a step. The default is one for each worker."""
    decay: float = 0.6
    """The share of the budget, at its end, over which the learning rate falls."""

    @property
    def workers(self) -> int:
        """How many batches run side by side. Two keep cores far busier than one that is spread over all of them."""
        return min(2, self.threads, self.batches or 2) if self.device == "cpu" else 1

    @property
    def average_decay(self) -> float:
        """The decay of the saved moving average. A longer run averages over more steps, from 100 up to 500."""
        return 1 - 1 / min(500, max(100, (self.steps or 0) / 10))

    def share_spent(self, steps: int, seconds: float) -> float:
        if self.steps is not None:
            return steps / self.steps if self.steps else 1
        return seconds / (60 * self.minutes) if self.minutes else 1

    @property
    def weights(self) -> Path:
        return self.folder / "weights.safetensors"

    @property
    def state(self) -> Path:
        return self.folder / "state.pt"


def rate_factor(step: int, progress: float, decay: float) -> float:
    """A short warm-up, flat, then falling to nearly nothing over the last share `decay` of the budget."""
    return min(1, (step + 1) / _WARM_UP_STEPS) * (max(0.01, min(1, (1 - progress) / decay)) if decay else 1)


class Trainer:
    """Trains until the run has spent its budget. Interrupted, it saves; started again, it goes on from there."""

    def __init__(self, start: Checkpoint[Any], task: Task, run: Run, progress: Progress) -> None:
        self._start, self._task, self._run = start, task, run
        self._progress = progress
        self._device = torch.device(run.device)
        self._network = start.network.to(self._device, memory_format=torch.channels_last)
        averaging = get_ema_multi_avg_fn(run.average_decay)
        self._average = AveragedModel(self._network, multi_avg_fn=averaging, use_buffers=True)
        self._precision = torch.bfloat16 if _has_bfloat16(self._device) else torch.float32
        self._optimiser = Optimiser(self._network, self._precision)
        self._workers = ThreadPoolExecutor(run.workers)
        self._steps, self._samples, self._seconds = 0, 0, 0.0
        self._warm_up_start = 0
        """The step at which the optimiser was created."""
        self._interrupted = False
        run.folder.mkdir(parents=True, exist_ok=True)
        if run.state.exists():
            self._restore()
        elif run.weights.exists():
            self._restore_weights()
        progress.share = self._share_spent()

    def train(self) -> None:
        handlers = {number: signal.signal(number, self._interrupt) for number in (signal.SIGINT, signal.SIGTERM)}
        try:
            torch.manual_seed(self._run.seed + self._steps)
            torch.set_num_threads(self._run.threads // self._run.workers)
            batches = self._run.batches or self._run.workers
            generators = np.random.default_rng([self._run.seed, self._steps]).spawn(batches)
            losses = [self._task.losses(rng, self._device) for rng in generators]
            while self._share_spent() < 1 and not self._interrupted:
                figures = self._train_until_report(losses)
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

    def _share_spent(self) -> float:
        return self._run.share_spent(self._steps, self._seconds)

    def _train_until_report(self, losses: list[Losses]) -> dict[str, float]:
        self._network.train()
        sums: dict[str, float] = defaultdict(float)
        started = self._seconds
        report_step = self._steps + (self._run.steps or 0) // _MAX_REPORTS
        while not sums or (self._share_spent() < 1 and not self._interrupted):
            if self._seconds >= started + _REPORT_SECONDS and self._steps >= report_step:
                break
            before = monotonic()
            self._progress.share = self._share_spent()
            self._network.zero_grad()
            batches = list(self._workers.map(self._backward, losses, repeat(1 / len(losses))))
            if torch.nn.utils.clip_grad_norm_(self._network.parameters(), 2.0).isfinite():
                factor = rate_factor(self._steps - self._warm_up_start, self._progress.share, self._run.decay)
                self._optimiser.step(self._run.rate * factor, self._workers)
                self._average.update_parameters(self._network)
            for loss, samples in batches:
                sums["loss"] += loss * samples
                sums["samples"] += samples
                self._samples += samples
            self._steps += 1
            self._seconds += min(monotonic() - before, _MAX_STEP_SECONDS)
        return {"loss": sums["loss"] / sums["samples"], "samples/s": sums["samples"] / (self._seconds - started)}

    def _backward(self, losses: Losses, share: float) -> tuple[float, int]:
        """Adds a batch's share to the gradients, which PyTorch locks while it does so."""
        with torch.autocast(self._device.type, torch.bfloat16, enabled=self._precision == torch.bfloat16):
            loss, samples = next(losses)
        (loss * share).backward()
        return loss.item(), samples

    def _report(self, figures: dict[str, float]) -> None:
        with torch.no_grad():
            figures |= self._task.validate(self._average.module.eval(), self._device)
        minutes, steps = (f"/{budget:g}" if budget else "" for budget in (self._run.minutes, self._run.steps))
        progress = f"{self._seconds / 60:.1f}{minutes} min  step {self._steps}{steps}"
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
        averaged = replace(self._start, network=self._average.module, seconds=seconds, samples=samples)
        replace(averaged, run=RunProgress(self._steps, self._samples, self._seconds)).save(self._run.weights)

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

    def _restore_weights(self) -> None:
        """Goes on from the saved weights alone, with a new optimiser. They are a fraction of the state's size."""
        saved = read_checkpoint(self._run.weights, {self._start.kind: lambda _: self._network})
        if saved.run is None:
            raise ValueError(f"{self._run.weights}: would be overwritten; use a new folder, and give it as --start")
        self._steps, self._samples, self._seconds = saved.run.steps, saved.run.samples, saved.run.seconds
        self._warm_up_start = self._steps
        self._start = replace(self._start, seconds=saved.seconds - self._seconds, samples=saved.samples - self._samples)


def _has_bfloat16(device: torch.device) -> bool:
    """Whether the hardware computes in bfloat16. Emulated, it is many times slower than float."""
    if device.type == "cuda":
        return bool(torch.cuda.is_bf16_supported(including_emulation=False))
    return bool(torch.cpu._is_avx512_bf16_supported())
