from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Assumption(_message.Message):
    __slots__ = ["doubt", "file", "text"]
    DOUBT_FIELD_NUMBER: _ClassVar[int]
    FILE_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    doubt: bool
    file: str
    text: str
    def __init__(self, file: _Optional[str] = ..., text: _Optional[str] = ..., doubt: bool = ...) -> None: ...

class Header(_message.Message):
    __slots__ = ["assumptions", "platform", "versions"]
    class VersionsEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    ASSUMPTIONS_FIELD_NUMBER: _ClassVar[int]
    PLATFORM_FIELD_NUMBER: _ClassVar[int]
    VERSIONS_FIELD_NUMBER: _ClassVar[int]
    assumptions: _containers.RepeatedCompositeFieldContainer[Assumption]
    platform: str
    versions: _containers.ScalarMap[str, str]
    def __init__(self, platform: _Optional[str] = ..., versions: _Optional[_Mapping[str, str]] = ..., assumptions: _Optional[_Iterable[_Union[Assumption, _Mapping]]] = ...) -> None: ...

class InputChunk(_message.Message):
    __slots__ = ["data", "id", "kind", "name"]
    DATA_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    data: bytes
    id: str
    kind: str
    name: str
    def __init__(self, id: _Optional[str] = ..., name: _Optional[str] = ..., kind: _Optional[str] = ..., data: _Optional[bytes] = ...) -> None: ...

class Metric(_message.Message):
    __slots__ = ["name", "unit", "value"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    UNIT_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    name: str
    unit: str
    value: float
    def __init__(self, name: _Optional[str] = ..., value: _Optional[float] = ..., unit: _Optional[str] = ...) -> None: ...

class Results(_message.Message):
    __slots__ = ["interrupted", "metrics", "time"]
    INTERRUPTED_FIELD_NUMBER: _ClassVar[int]
    METRICS_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    interrupted: bool
    metrics: _containers.RepeatedCompositeFieldContainer[Metric]
    time: int
    def __init__(self, time: _Optional[int] = ..., metrics: _Optional[_Iterable[_Union[Metric, _Mapping]]] = ..., interrupted: bool = ...) -> None: ...

class Samples(_message.Message):
    __slots__ = ["counts", "delays", "firsts", "signals", "values"]
    COUNTS_FIELD_NUMBER: _ClassVar[int]
    DELAYS_FIELD_NUMBER: _ClassVar[int]
    FIRSTS_FIELD_NUMBER: _ClassVar[int]
    SIGNALS_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    counts: _containers.RepeatedScalarFieldContainer[int]
    delays: _containers.RepeatedScalarFieldContainer[int]
    firsts: _containers.RepeatedScalarFieldContainer[int]
    signals: _containers.RepeatedScalarFieldContainer[int]
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, delays: _Optional[_Iterable[int]] = ..., signals: _Optional[_Iterable[int]] = ..., firsts: _Optional[_Iterable[int]] = ..., counts: _Optional[_Iterable[int]] = ..., values: _Optional[_Iterable[float]] = ...) -> None: ...

class Signal(_message.Message):
    __slots__ = ["description", "labels", "mean", "name", "per", "plugin", "unit"]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    LABELS_FIELD_NUMBER: _ClassVar[int]
    MEAN_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    PER_FIELD_NUMBER: _ClassVar[int]
    PLUGIN_FIELD_NUMBER: _ClassVar[int]
    UNIT_FIELD_NUMBER: _ClassVar[int]
    description: str
    labels: _containers.RepeatedScalarFieldContainer[str]
    mean: bool
    name: str
    per: str
    plugin: str
    unit: str
    def __init__(self, name: _Optional[str] = ..., plugin: _Optional[str] = ..., unit: _Optional[str] = ..., description: _Optional[str] = ..., per: _Optional[str] = ..., labels: _Optional[_Iterable[str]] = ..., mean: bool = ...) -> None: ...

class TraceRecord(_message.Message):
    __slots__ = ["checkpoint", "crc", "header", "input", "results", "samples", "signal", "warning"]
    CHECKPOINT_FIELD_NUMBER: _ClassVar[int]
    CRC_FIELD_NUMBER: _ClassVar[int]
    HEADER_FIELD_NUMBER: _ClassVar[int]
    INPUT_FIELD_NUMBER: _ClassVar[int]
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    SAMPLES_FIELD_NUMBER: _ClassVar[int]
    SIGNAL_FIELD_NUMBER: _ClassVar[int]
    WARNING_FIELD_NUMBER: _ClassVar[int]
    checkpoint: Results
    crc: int
    header: Header
    input: InputChunk
    results: Results
    samples: Samples
    signal: Signal
    warning: Warning
    def __init__(self, header: _Optional[_Union[Header, _Mapping]] = ..., input: _Optional[_Union[InputChunk, _Mapping]] = ..., signal: _Optional[_Union[Signal, _Mapping]] = ..., samples: _Optional[_Union[Samples, _Mapping]] = ..., warning: _Optional[_Union[Warning, _Mapping]] = ..., results: _Optional[_Union[Results, _Mapping]] = ..., checkpoint: _Optional[_Union[Results, _Mapping]] = ..., crc: _Optional[int] = ...) -> None: ...

class Warning(_message.Message):
    __slots__ = ["text", "time"]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    text: str
    time: int
    def __init__(self, time: _Optional[int] = ..., text: _Optional[str] = ...) -> None: ...
