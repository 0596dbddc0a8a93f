"""Prints a year of made-up daily temperatures, with a gap, as JSON with NumPy arrays inside."""

import base64
import json

import numpy as np


def encode_array(array):
    return {"__ndarray__": base64.b64encode(array.tobytes()).decode(), "dtype": str(array.dtype), "shape": array.shape}


day = np.arange("2024-01-01", "2025-01-01", dtype="datetime64[D]")
season = -np.cos(2 * np.pi * (np.arange(day.size) - 15) / day.size)
noise = np.convolve(np.random.default_rng(1).normal(0, 3, day.size), np.ones(4) / 4, "same")
temperature = (10 + 9 * season + noise).astype("float32")
temperature[150:171] = np.nan

station = {"name": "Simulated station", "readings": {"day": day, "temperature": temperature}}
print(json.dumps(station, default=encode_array))
