"""Wattloom from Python: `control` for a controller or a model, `read_trace`, and `wattloom.env` for a learner."""

from __future__ import annotations

import sys
from typing import Any, Callable, Mapping, Optional

from ._framing import read_message, write_message
from .trace import Series, Trace, read_trace
from .v1.bridge_pb2 import HostMessage, Observation, Reply, Start

__all__ = ["Decide", "HostMessage", "Observation", "Reply", "Series", "Start", "Trace", "control", "read_message", "read_trace", "write_message"]

Decide = Callable[[Observation], Optional[Mapping[str, Any]]]


def control(create: Callable[[Start], Decide | tuple[Decide, Decide]], **first: Any) -> None:
    """Takes part in a run.

    `create(start)` returns the function that answers each period's observation with the fields of a
    Reply, as a dict, or with None. A program that drives admission may return a second function, which
    answers whenever a job has arrived or a core may have become free. `first` are the fields of the
    answer to the start.
    """
    source, sink = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr  # so that print() cannot break the protocol
    message = read_message(source, HostMessage)
    if message is None:
        raise SystemExit("This program is started by Wattloom. Name it in a platform, under bridge.command.")
    made = create(message.start)
    decide, admit = made if isinstance(made, tuple) else (made, None)
    write_message(sink, Reply(hears_queue=admit is not None, **first))
    while (message := read_message(source, HostMessage)) and not message.HasField("end"):
        answer = admit(message.opportunity) if admit and message.HasField("opportunity") else decide(message.observation)
        write_message(sink, Reply(**(answer or {})))
