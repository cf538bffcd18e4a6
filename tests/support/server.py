"""Real processes on loopback, for the tests and the benchmarks."""

import contextlib
import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import httpx

ROOT = Path(__file__).resolve().parents[2]
FVADESK = [sys.executable, "-m", "fvadesk"]


def wait_for(condition, seconds=120):
    """The condition's first true value. The limit only ends a hang."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "still not true"
        time.sleep(0.03)
    return value


def environment(**settings):
    return os.environ | {f"FVADESK_{name.upper()}": str(value) for name, value in settings.items()}


def command(*arguments, **settings):
    return subprocess.run(
        [*FVADESK, *arguments],
        env=environment(**settings),
        capture_output=True,
        text=True,
        timeout=120,
        check=False,
    )


class Process:
    """Leaving the block kills the process and all that it started."""

    def __init__(self, arguments, env=None):
        self._folder = tempfile.TemporaryDirectory()
        self._out, self._err = Path(self._folder.name, "out"), Path(self._folder.name, "err")
        with self._out.open("w") as out, self._err.open("w") as err:
            self.process = subprocess.Popen(
                arguments, env=env, cwd=self._folder.name, stdout=out, stderr=err, start_new_session=True
            )

    @property
    def output(self):
        return self._out.read_text()

    @property
    def errors(self):
        return self._err.read_text()

    def expect(self, pattern):
        def found():
            assert self.process.poll() is None, self.errors
            return re.search(pattern, self.output + self.errors)

        return wait_for(found)

    def kill(self):
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill()
        self._folder.cleanup()


class Server(Process):
    """`fvadesk serve` on a free port. It is ready once the block is entered."""

    def __init__(self, database_url, *, program=FVADESK, examples=True, flags=(), **settings):
        arguments = [*program, "serve", "--port", "0", *["--examples"] * examples, *flags]
        super().__init__(arguments, environment(database_url=database_url, **settings))
        self.database_url = database_url

    def __enter__(self):
        try:
            self.url = self.expect(r"ready at (\S+)")[1]
        except BaseException:
            self.kill()
            raise
        self.http = httpx.Client(base_url=self.url, timeout=120, trust_env=False)
        return self

    def __exit__(self, *details):
        self.http.close()
        super().__exit__(*details)

    def log(self):
        return [json.loads(line) for line in self.errors.splitlines(keepends=True) if line.endswith("\n")]
