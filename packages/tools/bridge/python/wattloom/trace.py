"""Reads a trace (.wlt) into plain arrays."""

from __future__ import annotations

import gzip
import json
import math
import os
import zlib
from array import array
from dataclasses import dataclass, field
from typing import IO, Any, Iterator, cast

from ._framing import read_frame
from .v1.trace_pb2 import Samples, TraceRecord

MAGIC, VERSION, PICOSECONDS = b"\x89WLT", 1, 1e12


@dataclass
class Series:
    """The samples of one value, in seconds and SI base units. numpy.asarray takes the arrays without a copy."""

    unit: str
    mean: bool
    """Whether a sample covers the time since the last. Otherwise it holds until the next."""
    times: array[float] = field(default_factory=lambda: array("d"))
    values: array[float] = field(default_factory=lambda: array("d"))


@dataclass
class Trace:
    platform: dict[str, Any] = field(default_factory=dict)
    metrics: dict[str, float] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    signals: dict[str, dict[str, Series]] = field(default_factory=dict)
    """By name and then by label, such as a core's number. A signal with a single value has the label ""."""
    warnings: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    interrupted: bool = False

    def __getitem__(self, name: str) -> Series:
        """A signal that has a single value."""
        series = self.signals[name]
        if len(series) != 1:
            raise KeyError(f"{name} has {len(series)} values, so take one from signals[{name!r}]")
        return next(iter(series.values()))

    def jobs(self) -> dict[str, list[Any]]:
        """The columns job, app, arrived, started and finished. What a job never reached is NaN."""
        events = ("arrived", "started", "finished")
        rows: dict[int, dict[str, Any]] = {}
        for event in events:
            for app, series in self.signals.get(f"job.{event}", {}).items():
                for time, job in zip(series.times, map(int, series.values)):
                    rows.setdefault(job, {"job": job, "app": app})[event] = time
        ordered = [rows[job] for job in sorted(rows)]
        return {column: [row.get(column, math.nan) for row in ordered] for column in ("job", "app", *events)}


def _records(stream: IO[bytes], path: object) -> Iterator[TraceRecord]:
    if stream.read(4) != MAGIC:
        raise ValueError(f"{path} is not a Wattloom trace")
    if (version := int.from_bytes(stream.read(4), "little")) != VERSION:
        raise ValueError(f"{path} has format version {version}, and this module reads {VERSION}")
    crc = 0
    while (data := read_frame(stream)) is not None:
        crc = zlib.crc32(data[:-5], crc)
        if crc != int.from_bytes(data[-4:], "little"):
            raise ValueError(f"{path} is damaged: a checksum is wrong")
        yield TraceRecord.FromString(data)


def _file_records(path: str | os.PathLike[str]) -> Iterator[TraceRecord]:
    with open(path, "rb") as file:
        stream = cast(IO[bytes], gzip.GzipFile(fileobj=file)) if file.peek(2)[:2] == b"\x1f\x8b" else file
        try:
            yield from _records(stream, path)
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise ValueError(f"{path} is damaged: {error}") from error


def _spread(block: Samples, opened: list[list[Series]]) -> None:
    values, time, place = list(block.values), 0, 0
    for delay, signal, first, count in zip(block.delays, block.signals, block.firsts, block.counts):
        time += delay
        for series, value in zip(opened[signal][first : first + count], values[place : place + count]):
            series.times.append(time / PICOSECONDS)
            series.values.append(value)
        place += count


def read_trace(path: str | os.PathLike[str]) -> Trace:
    """The whole trace, gzipped or not. One that is damaged or cut short raises ValueError."""
    trace = Trace()
    opened: list[list[Series]] = []
    for record in _file_records(path):
        kind = record.WhichOneof("body")
        if kind == "header":
            trace.platform = json.loads(record.header.platform)
            trace.assumptions = [f"{each.file}: {each.text}" for each in record.header.assumptions]
        elif kind == "signal":
            signal = record.signal
            labels = list(signal.labels) or [""]
            opened.append([Series(signal.unit, signal.mean) for _ in labels])
            trace.signals[signal.name] = dict(zip(labels, opened[-1]))
        elif kind == "samples":
            _spread(record.samples, opened)
        elif kind == "warning":
            trace.warnings.append(getattr(record.warning, "text"))  # protoc's stub mistakes it for the built-in Warning
        elif kind == "results":
            trace.metrics = {metric.name: metric.value for metric in record.results.metrics}
            trace.units = {metric.name: metric.unit for metric in record.results.metrics}
            trace.interrupted = record.results.interrupted
            return trace
    raise ValueError(f"{path} is cut short: it ends before its results")
