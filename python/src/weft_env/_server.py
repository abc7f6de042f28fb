"""A ``weft serve`` process, and the requests to it."""

import contextlib
import json
import os
import shutil
import subprocess
import weakref
from typing import Any

PROTOCOL = 1
_SECONDS_TO_EXIT = 10
_HOW_TO_INSTALL = (
    "Clone Weft or unpack its package, then set WEFT to its `weft` script or put that script on"
    " PATH. Weft needs Java 17 or newer; see its docs/install.md."
)


class WeftError(RuntimeError):
    """Weft could not do what was asked. The message is Weft's own."""


class BadInputError(WeftError, ValueError):
    """A scenario, setting or action is wrong."""


class WeftWarning(UserWarning):
    """Something to know before trusting a result, as in a summary's ``warnings``."""


class WeftNotFoundError(WeftError):
    """Weft is not installed where this package looks."""


def find_weft() -> str:
    """The launcher that ``WEFT`` names, or else the one on the path."""
    named = os.environ.get("WEFT")
    if not named:
        if found := shutil.which("weft"):
            return found
        raise WeftNotFoundError(f"Weft was not found. {_HOW_TO_INSTALL}")
    for candidate in (named, os.path.join(named, "weft"), os.path.join(named, "bin", "weft")):
        if found := shutil.which(candidate):
            return found
    raise WeftNotFoundError(f"WEFT is {named}, which is not a program. {_HOW_TO_INSTALL}")


class Server:
    """One server process. It ends when it is closed or collected, or when Python ends."""

    def __init__(self, folder: str | None = None, java_options: str = "") -> None:
        # The user's own options come last, and so win.
        options = f"{java_options} {os.environ.get('WEFT_JAVA_OPTS', '')}".strip()
        # In its own session Ctrl-C does not reach it, so an interrupted notebook keeps it.
        self._process = subprocess.Popen(
            [os.path.abspath(find_weft()), "serve"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            cwd=folder,
            env=os.environ | {"WEFT_JAVA_OPTS": options},
            start_new_session=True,
        )
        self._stop = weakref.finalize(self, _stop, self._process, os.getpid())
        self._last_id = 0
        protocol = self._read().get("protocol")
        if protocol != PROTOCOL:
            self.close()
            raise WeftError(
                f"Weft speaks protocol {protocol} and weft_env speaks {PROTOCOL}."
                " Install both from the same release."
            )

    def request(self, op: str, **fields: Any) -> dict[str, Any]:
        """Sends one request, and returns its reply or raises its error."""
        if not self._stop.alive:
            raise WeftError("The environment is closed.")
        assert self._process.stdin is not None
        self._last_id += 1
        line = json.dumps({"id": self._last_id, "op": op, **fields}, default=_to_json)
        # If the server has ended, reading says so.
        with contextlib.suppress(BrokenPipeError):
            self._process.stdin.write(line.encode() + b"\n")
            self._process.stdin.flush()
        reply = self._read()
        # A request that was interrupted leaves its reply behind.
        while reply.get("id", self._last_id) != self._last_id:
            reply = self._read()
        if error := reply.get("error"):
            raise (BadInputError if error["kind"] == "bad_input" else WeftError)(error["message"])
        return reply

    def close(self) -> None:
        """Ends the server and its SUMO children."""
        self._stop()

    def _read(self) -> dict[str, Any]:
        assert self._process.stdout is not None
        line = self._process.stdout.readline()
        try:
            reply: dict[str, Any] = json.loads(line)
        except ValueError:
            self.close()
            what = f"printed {line[:200]!r}" if line else "ended"
            raise WeftError(
                f"`weft serve` {what}, with status {self._process.returncode}."
                " Its own message, if any, is on standard error."
            ) from None
        if "bytes" in reply:
            reply["packed"] = bytearray(reply["bytes"])
            if self._process.stdout.readinto(reply["packed"]) < reply["bytes"]:  # type: ignore[attr-defined]
                self.close()
                raise WeftError("`weft serve` ended in the middle of a reply.")
        return reply


def _to_json(value: object) -> object:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    raise BadInputError(f"{value!r} cannot be sent to Weft. Give a number, text, list or dict.")


def _stop(process: "subprocess.Popen[bytes]", owner: int) -> None:
    # A forked child inherits this finalizer, but not the server.
    if os.getpid() != owner:
        return
    try:
        process.communicate(b'{"op": "exit"}\n', timeout=_SECONDS_TO_EXIT)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()
