"""A `cached_property` that keeps no other thread waiting.

In Python 3.11 that of `functools` has one lock for all instances of a class, so a light quote would wait for
a heavy one that computes the same property of another object.
"""

import functools
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING or sys.version_info >= (3, 12):
    from functools import cached_property as cached_property
else:

    class cached_property(functools.cached_property):
        def __get__(self, instance, owner=None):
            if instance is None:
                return self
            return instance.__dict__.setdefault(self.attrname, self.func(instance))
