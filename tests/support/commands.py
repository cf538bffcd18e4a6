"""The command line, called in this process."""

import json

from fvadesk.cli.main import main


def runner(url, capsys, monkeypatch):
    """Runs a command against the service at `url`, and gives its JSON, or else all that it printed."""
    monkeypatch.setenv("FVADESK_URL", url)

    def call(*arguments, code=0):
        assert main(list(map(str, arguments))) == code, capsys.readouterr().err
        out, err = capsys.readouterr()
        return json.loads(out) if "--json" in arguments else out + err

    return call
