"""Writes one network with named layers in each precision, and its output at (0.5, -1).

It needs numpy, ml_dtypes and safetensors.
"""

from pathlib import Path

import ml_dtypes
import numpy as np
from safetensors.numpy import save_file

HERE = Path(__file__).parent
LAYERS = {"input": (3, 2), "body.fc2": (3, 3), "body.fc10": (3, 3), "output": (2, 3)}
TYPES = {"F64": np.float64, "F32": np.float32, "F16": np.float16, "BF16": ml_dtypes.bfloat16}

for name, kind in TYPES.items():
    random = np.random.default_rng(1)
    tensors = {}
    x = np.array([0.5, -1])
    for layer, shape in LAYERS.items():
        weight = tensors[layer + ".weight"] = random.normal(size=shape).astype(kind)
        bias = tensors[layer + ".bias"] = (1e-5 * random.normal(size=shape[0])).astype(kind)
        x = weight.astype(float) @ x + bias.astype(float)
        x = x if layer == "output" else np.tanh(x)
    output = " ".join(repr(value) for value in x.tolist())
    save_file(tensors, HERE / f"named-{name}.safetensors", {"output": output})
