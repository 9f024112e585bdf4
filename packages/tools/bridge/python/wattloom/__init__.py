"""Wattloom from Python: `control` for a controller or a model, and `wattloom.env` for a learner."""

import sys

from .v1.bridge_pb2 import HostMessage, Reply


def read_message(stream, kind):
    """The next length-delimited message, or None at the end."""
    length = shift = 0
    while True:
        byte = stream.read(1)
        if not byte:
            return None
        length |= (byte[0] & 0x7F) << shift
        shift += 7
        if byte[0] < 0x80:
            return kind.FromString(stream.read(length))


def write_message(stream, message):
    data = message.SerializeToString()
    length, prefix = len(data), bytearray()
    while length >= 0x80:
        prefix.append(length & 0x7F | 0x80)
        length >>= 7
    stream.write(bytes(prefix) + bytes([length]) + data)
    stream.flush()


def control(create, **first):
    """Takes part in a run.

    `create(start)` returns the function that answers each observation with the fields of a Reply, as
    a dict, or with None. `first` are the fields of the answer to the start.
    """
    source, sink = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr  # so that print() cannot break the protocol
    decide = create(read_message(source, HostMessage).start)
    write_message(sink, Reply(**first))
    while (message := read_message(source, HostMessage)) and message.HasField("observation"):
        write_message(sink, Reply(**(decide(message.observation) or {})))
