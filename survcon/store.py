"""Where the library keeps things between calls. The dashboard supplies its own shared store."""

from collections.abc import Callable
from typing import Any, Protocol, TypeVar

T = TypeVar("T")


class Store(Protocol):
    """A key-value store that may forget at any time. `get` gives None for what it lacks."""

    def get(self, key: str) -> Any: ...

    def set(self, key: str, value: Any, timeout: int | None = None) -> bool | None:
        """Keep `value` for `timeout` seconds, and say whether it was kept."""


class MemoryStore(dict[str, Any]):
    """Holds a file's content where there is no server to keep it."""

    def set(self, key: str, value: Any, timeout: int | None = None) -> bool:
        self[key] = value
        return True


def remembered(store: Store | None, key: str, compute: Callable[[], T]) -> T:
    """The value under `key`, computed and kept if the store lacks it."""
    if store is None:
        return compute()
    value: T | None = store.get(key)
    if value is None:
        value = compute()
        store.set(key, value)
    return value
