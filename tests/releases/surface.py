"""What programs can use besides HTTP. A release keeps `surface()` in its fixtures as surface.json."""

import argparse
import importlib
import inspect
import pkgutil

import fvadesk.solver
import fvadesk_client.api
import fvadesk_client.models
from fvadesk.cli.arguments import parser
from fvadesk.settings import Settings


def surface():
    routes = pkgutil.walk_packages(fvadesk_client.api.__path__, "fvadesk_client.api.")
    return {
        "commands": dict(_commands(parser(), "fvadesk")),
        "settings": dict.fromkeys(Settings.model_fields, ()),
        "solver": {name: _parameters(getattr(fvadesk.solver, name)) for name in fvadesk.solver.__all__},
        "client models": {
            name: _parameters(getattr(fvadesk_client.models, name)) for name in fvadesk_client.models.__all__
        },
        "client routes": {
            route.name: _parameters(importlib.import_module(route.name).sync_detailed)
            for route in routes
            if not route.ispkg
        },
    }


def _commands(command, name):
    """Each command's arguments, as name, whether it is required, and choices."""
    arguments = []
    for action in command._actions:
        if isinstance(action, argparse._SubParsersAction):
            for word, child in action.choices.items():
                yield from _commands(child, f"{name} {word}")
        else:
            choices = action.choices and list(action.choices)
            arguments += [[flag, action.required, choices] for flag in action.option_strings or [action.dest]]
    yield name, arguments


def _parameters(function):
    """As name, whether it is required, and its place if it can be given by position."""
    if not (inspect.isclass(function) or inspect.isfunction(function)):
        return []
    return [
        [p.name, p.default is p.empty, None if p.kind is p.KEYWORD_ONLY else place]
        for place, p in enumerate(inspect.signature(function).parameters.values())
    ]
