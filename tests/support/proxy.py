"""A TCP proxy on loopback whose connections a test can break."""

import contextlib
import socket
import threading


class Proxy:
    """`mode` is `pass`, `refuse` (connections close) or `swallow` (they stay open, and nothing passes)."""

    def __init__(self, host, port):
        self._target, self._open, self.mode = (host, port), [], "pass"
        self.lose_answer_to = None
        """Once: a connection that sends these bytes is closed when its answer comes."""
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.port = self._listener.getsockname()[1]
        threading.Thread(target=self._accept, daemon=True).start()

    def switch(self, mode):
        self.mode = mode
        if mode != "swallow":
            _close(*self._open)

    def _accept(self):
        with contextlib.suppress(OSError):
            while True:
                near = self._listener.accept()[0]
                if self.mode == "refuse":
                    near.close()
                    continue
                far, doomed = socket.create_connection(self._target), threading.Event()
                self._open += [near, far]
                for pair in ((near, far, True), (far, near, False)):
                    threading.Thread(target=self._pump, args=(*pair, doomed), daemon=True).start()

    def _pump(self, source, sink, is_request, doomed):
        with contextlib.suppress(OSError):
            while (data := source.recv(65536)) and (is_request or not doomed.is_set()):
                if is_request and self.lose_answer_to and self.lose_answer_to in data:
                    self.lose_answer_to = None
                    doomed.set()
                if self.mode == "pass":
                    sink.sendall(data)
        _close(source, sink)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        _close(self._listener, *self._open)


def _close(*sockets):
    for one in sockets:
        with contextlib.suppress(OSError):
            one.shutdown(socket.SHUT_RDWR)
        one.close()
