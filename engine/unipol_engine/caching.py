"""A cached property that two threads can use at once.

Python 3.11's own holds one lock for all the instances of a class while it works a value out. The
app draws in one thread and serves a key in another, so each could wait for ever on the other, and
the wait could not be cancelled. Python 3.12 has no such lock.
"""

import functools
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING or sys.version_info >= (3, 12):
    cached_property = functools.cached_property
else:

    class cached_property(functools.cached_property):
        """A property that is worked out once for each instance, with no lock."""

        def __get__(self, instance: object, owner: type | None = None) -> object:
            if instance is None:
                return self
            value = self.func(instance)
            # The instance's own attribute is found first from now on.
            return vars(instance).setdefault(self.attrname, value)
