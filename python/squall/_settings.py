"""A card and keyword arguments as the library's settings."""

import json
import os
from collections.abc import Mapping
from typing import Any

from squall._native import Handle, call, library

StrPath = str | os.PathLike[str]


def _plain(value: Any) -> Any:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "tolist"):  # NumPy's arrays and numbers
        return value.tolist()
    raise TypeError(f"a setting cannot be a {type(value).__name__}")


def make_settings(card: StrPath | None, values: Mapping[str, Any]) -> Handle:
    settings = Handle("settings", library.squall_settings_create())
    if not settings.pointer:
        raise MemoryError
    if card is not None:
        call("settings_read", settings.pointer, os.fsencode(card))
    for key, value in values.items():
        if value is not None:
            text = json.dumps(value, default=_plain, ensure_ascii=False)  # JSON is YAML
            call("settings_set", settings.pointer, key.encode(), text.encode())
    return settings
