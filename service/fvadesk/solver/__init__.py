"""The pricing library: values in, values out. `__init__.pyi` lists the whole public Python surface.

The input classes are pydantic models with the fields of the HTTP API, so `Swap.model_validate(body)` reads
what a request would hold. Names load on first use, which keeps the command line quick.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
