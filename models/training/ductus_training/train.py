"""Sets a training run up from the command line's options."""

from argparse import Namespace
from dataclasses import fields, replace

import cv2
import torch

from .data.alphabet import LATIN, Alphabet
from .fitting.loop import Run, Trainer
from .fitting.training_data import TrainingData, split_pages
from .kinds import KINDS, load_checkpoint


def train(options: Namespace) -> None:
    torch.manual_seed(options.seed)
    cv2.setNumThreads(0)
    kind = KINDS[options.kind]
    pages, held = split_pages(options)
    trained = load_checkpoint(options.start, (kind.name, *kind.builds_on)) if options.start else None
    alphabet = Alphabet(trained.alphabet if trained and trained.alphabet else LATIN)
    if options.grow_alphabet:
        alphabet = alphabet.grown(line.text for page in pages for line in page.lines if line.text)
    if len(directions := {page.right_to_left for page in pages}) > 1:
        raise ValueError("some sets run from right to left and some do not; a model has one direction")
    start = replace(kind.starting_point(options, trained, alphabet), right_to_left=True in directions)
    if start.right_to_left and (not kind.learns_right_to_left or options.fonts):
        raise ValueError("right-to-left sets train `line` alone, and without --fonts")
    if options.encoder_from:
        line = load_checkpoint(options.encoder_from, ("line",))
        if not trained or line.alphabet != start.alphabet:
            raise ValueError(f"{options.encoder_from}: needs --start, with a checkpoint of the same alphabet")
        start = replace(start, network=kind.with_encoder_of(line.network, start.network))
    elif options.recurrent_encoder:
        raise ValueError("--recurrent-encoder needs --encoder-from, with a trained `line` checkpoint")
    if options.encoder == "frozen":
        if not trained:
            raise ValueError("a frozen encoder needs --start, with a checkpoint that has a trained one")
        start.network.freeze_encoder()
    data = TrainingData(options, pages, held, alphabet)
    run = Run(options.run, **{field.name: getattr(options, field.name) for field in fields(Run)[1:]})
    Trainer(start, kind.task(start, data, options), run, data.progress).train()
