"""The library's statuses as exceptions."""


class Error(Exception):
    """The base of Squall's exceptions."""


class SettingError(Error, ValueError):
    """A bad card, setting or combination of settings."""


class InputError(Error, ValueError):
    """An input file, event or point that is missing or malformed."""


class OutputError(Error, OSError):
    """An output that cannot be opened or written."""


class PhysicsError(Error, RuntimeError):
    """An event failed the check, or could not be made."""


BY_STATUS: dict[int, type[Exception]] = {
    1: SettingError,
    2: InputError,
    3: OutputError,
    4: MemoryError,
    5: PhysicsError,
}
