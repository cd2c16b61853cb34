"""Writes what the transformers library computes, for the Java tests of the pretrained language model.

Run it with `transformers` installed, and give it the folder of `ductus models fetch`. It also makes the tests' tiny
Llama network, whose weights are random and which uses every optional part of the architecture.
"""

import json
import sys
from pathlib import Path

import tokenizers
import torch
import transformers

OUT = Path(__file__).parents[2] / "src/test/resources/dev/ductus/models/pretrained"
TEXTS = [
    "Dear Mother, we reached Boston on the 24th of May, 1897.",
    " I don't think they've  heard;\tit's Mrs. O'Neill's -- \"isn't\" it?\n\nYours, &c.",
    "Née à Besançon, größer als señor Muñoz: £3.15s ½ 日本 🙂",
    "<|endoftext|> <|im_start|>system",
    "   ",
]


def write_tiny_model(folder):
    tokenizer = tokenizers.ByteLevelBPETokenizer()
    tokenizer.train_from_iterator(TEXTS[:2], vocab_size=320, min_frequency=1, special_tokens=["<|endoftext|>"])
    config = transformers.LlamaConfig(
        vocab_size=320,
        hidden_size=32,
        intermediate_size=48,
        num_hidden_layers=2,
        num_attention_heads=4,
        num_key_value_heads=2,
        attention_bias=True,
        mlp_bias=True,
        bos_token_id=0,
        rope_parameters={
            "rope_type": "llama3",
            "rope_theta": 100.0,
            "factor": 4.0,
            "low_freq_factor": 1.0,
            "high_freq_factor": 4.0,
            "original_max_position_embeddings": 32,
        },
    )
    torch.manual_seed(1)
    model = transformers.LlamaForCausalLM(config)
    for name, weights in model.named_parameters():
        torch.nn.init.normal_(weights, mean=1.0 if "norm" in name else 0.0, std=0.2)
    model.half().save_pretrained(folder)
    (folder / "generation_config.json").unlink()
    tokenizer.save(str(folder / "tokenizer.json"), pretty=False)


def write_reference(folder, name):
    tokenizer = tokenizers.Tokenizer.from_file(str(folder / "tokenizer.json"))
    tokenizer.encode_special_tokens = True
    model = transformers.LlamaForCausalLM.from_pretrained(folder, dtype=torch.float32, use_kernels=False)
    rows = []
    for text in TEXTS:
        ids = tokenizer.encode(text, add_special_tokens=False).ids
        with torch.no_grad():
            scores = model(torch.tensor([[model.config.bos_token_id, *ids]])).logits[0].log_softmax(-1)
        chosen = [round(scores[place, token].item(), 4) for place, token in enumerate(ids)]
        rows.append(json.dumps({"text": text, "tokens": ids, "logProbabilities": chosen}))
    (OUT / f"{name}-reference.json").write_text("[\n" + ",\n".join(rows) + "\n]\n")


if __name__ == "__main__":
    write_tiny_model(OUT / "tiny")
    write_reference(OUT / "tiny", "tiny")
    write_reference(Path(sys.argv[1]), "SmolLM2-135M")
