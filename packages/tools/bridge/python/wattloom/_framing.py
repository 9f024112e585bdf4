"""Protobuf messages, each after its length as a varint."""

from __future__ import annotations

from typing import IO, TypeVar

from google.protobuf.message import Message

M = TypeVar("M", bound=Message)


def read_frame(stream: IO[bytes]) -> bytes | None:
    """The bytes of the next message, or None if the stream ends before they do."""
    length = shift = 0
    while byte := stream.read(1):
        length |= (byte[0] & 0x7F) << shift
        shift += 7
        if byte[0] < 0x80:
            data = stream.read(length) if length < 2**31 else b""
            return data if len(data) == length else None
    return None


def read_message(stream: IO[bytes], kind: type[M]) -> M | None:
    """The next length-delimited message, or None at the end."""
    data = read_frame(stream)
    return None if data is None else kind.FromString(data)


def write_message(stream: IO[bytes], message: Message) -> None:
    data = message.SerializeToString()
    length, prefix = len(data), bytearray()
    while length >= 0x80:
        prefix.append(length & 0x7F | 0x80)
        length >>= 7
    stream.write(bytes(prefix) + bytes([length]) + data)
    stream.flush()
