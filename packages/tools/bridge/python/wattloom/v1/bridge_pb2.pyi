from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Domain(_message.Message):
    __slots__ = ["busy_watts", "cores", "frequencies", "idle_watts", "speeds", "voltages"]
    BUSY_WATTS_FIELD_NUMBER: _ClassVar[int]
    CORES_FIELD_NUMBER: _ClassVar[int]
    FREQUENCIES_FIELD_NUMBER: _ClassVar[int]
    IDLE_WATTS_FIELD_NUMBER: _ClassVar[int]
    SPEEDS_FIELD_NUMBER: _ClassVar[int]
    VOLTAGES_FIELD_NUMBER: _ClassVar[int]
    busy_watts: _containers.RepeatedScalarFieldContainer[float]
    cores: _containers.RepeatedScalarFieldContainer[int]
    frequencies: _containers.RepeatedScalarFieldContainer[float]
    idle_watts: _containers.RepeatedScalarFieldContainer[float]
    speeds: _containers.RepeatedScalarFieldContainer[float]
    voltages: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, cores: _Optional[_Iterable[int]] = ..., frequencies: _Optional[_Iterable[float]] = ..., voltages: _Optional[_Iterable[float]] = ..., speeds: _Optional[_Iterable[float]] = ..., idle_watts: _Optional[_Iterable[float]] = ..., busy_watts: _Optional[_Iterable[float]] = ...) -> None: ...

class End(_message.Message):
    __slots__ = ["metrics", "truncated"]
    class MetricsEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: float
        def __init__(self, key: _Optional[str] = ..., value: _Optional[float] = ...) -> None: ...
    METRICS_FIELD_NUMBER: _ClassVar[int]
    TRUNCATED_FIELD_NUMBER: _ClassVar[int]
    metrics: _containers.ScalarMap[str, float]
    truncated: bool
    def __init__(self, metrics: _Optional[_Mapping[str, float]] = ..., truncated: bool = ...) -> None: ...

class HostMessage(_message.Message):
    __slots__ = ["end", "observation", "opportunity", "refusal", "start"]
    END_FIELD_NUMBER: _ClassVar[int]
    OBSERVATION_FIELD_NUMBER: _ClassVar[int]
    OPPORTUNITY_FIELD_NUMBER: _ClassVar[int]
    REFUSAL_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    end: End
    observation: Observation
    opportunity: Observation
    refusal: str
    start: Start
    def __init__(self, start: _Optional[_Union[Start, _Mapping]] = ..., observation: _Optional[_Union[Observation, _Mapping]] = ..., end: _Optional[_Union[End, _Mapping]] = ..., refusal: _Optional[str] = ..., opportunity: _Optional[_Union[Observation, _Mapping]] = ...) -> None: ...

class JobStatus(_message.Message):
    __slots__ = ["arrival", "deadline", "id", "kind", "priority", "size", "started", "threads"]
    ARRIVAL_FIELD_NUMBER: _ClassVar[int]
    DEADLINE_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    PRIORITY_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    STARTED_FIELD_NUMBER: _ClassVar[int]
    THREADS_FIELD_NUMBER: _ClassVar[int]
    arrival: float
    deadline: float
    id: int
    kind: int
    priority: float
    size: int
    started: float
    threads: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, id: _Optional[int] = ..., kind: _Optional[int] = ..., size: _Optional[int] = ..., arrival: _Optional[float] = ..., deadline: _Optional[float] = ..., priority: _Optional[float] = ..., started: _Optional[float] = ..., threads: _Optional[_Iterable[int]] = ...) -> None: ...

class Launch(_message.Message):
    __slots__ = ["cores", "job"]
    CORES_FIELD_NUMBER: _ClassVar[int]
    JOB_FIELD_NUMBER: _ClassVar[int]
    cores: _containers.RepeatedScalarFieldContainer[int]
    job: int
    def __init__(self, job: _Optional[int] = ..., cores: _Optional[_Iterable[int]] = ...) -> None: ...

class Move(_message.Message):
    __slots__ = ["core", "thread"]
    CORE_FIELD_NUMBER: _ClassVar[int]
    THREAD_FIELD_NUMBER: _ClassVar[int]
    core: int
    thread: int
    def __init__(self, thread: _Optional[int] = ..., core: _Optional[int] = ...) -> None: ...

class Observation(_message.Message):
    __slots__ = ["budget", "busy_time", "core_watts", "cycles", "free_cores", "free_slots", "gated", "instructions", "l1_misses", "l2_misses", "levels", "memory_time", "queue", "reward", "running", "temperatures", "threads", "time", "waiting", "watts"]
    BUDGET_FIELD_NUMBER: _ClassVar[int]
    BUSY_TIME_FIELD_NUMBER: _ClassVar[int]
    CORE_WATTS_FIELD_NUMBER: _ClassVar[int]
    CYCLES_FIELD_NUMBER: _ClassVar[int]
    FREE_CORES_FIELD_NUMBER: _ClassVar[int]
    FREE_SLOTS_FIELD_NUMBER: _ClassVar[int]
    GATED_FIELD_NUMBER: _ClassVar[int]
    INSTRUCTIONS_FIELD_NUMBER: _ClassVar[int]
    L1_MISSES_FIELD_NUMBER: _ClassVar[int]
    L2_MISSES_FIELD_NUMBER: _ClassVar[int]
    LEVELS_FIELD_NUMBER: _ClassVar[int]
    MEMORY_TIME_FIELD_NUMBER: _ClassVar[int]
    QUEUE_FIELD_NUMBER: _ClassVar[int]
    REWARD_FIELD_NUMBER: _ClassVar[int]
    RUNNING_FIELD_NUMBER: _ClassVar[int]
    TEMPERATURES_FIELD_NUMBER: _ClassVar[int]
    THREADS_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    WAITING_FIELD_NUMBER: _ClassVar[int]
    WATTS_FIELD_NUMBER: _ClassVar[int]
    budget: float
    busy_time: _containers.RepeatedScalarFieldContainer[float]
    core_watts: _containers.RepeatedScalarFieldContainer[float]
    cycles: _containers.RepeatedScalarFieldContainer[float]
    free_cores: _containers.RepeatedScalarFieldContainer[int]
    free_slots: _containers.RepeatedScalarFieldContainer[int]
    gated: _containers.RepeatedScalarFieldContainer[bool]
    instructions: _containers.RepeatedScalarFieldContainer[float]
    l1_misses: _containers.RepeatedScalarFieldContainer[float]
    l2_misses: _containers.RepeatedScalarFieldContainer[float]
    levels: _containers.RepeatedScalarFieldContainer[int]
    memory_time: _containers.RepeatedScalarFieldContainer[float]
    queue: _containers.RepeatedCompositeFieldContainer[JobStatus]
    reward: float
    running: _containers.RepeatedCompositeFieldContainer[JobStatus]
    temperatures: _containers.RepeatedScalarFieldContainer[float]
    threads: _containers.RepeatedCompositeFieldContainer[ThreadStatus]
    time: float
    waiting: int
    watts: float
    def __init__(self, time: _Optional[float] = ..., watts: _Optional[float] = ..., budget: _Optional[float] = ..., core_watts: _Optional[_Iterable[float]] = ..., instructions: _Optional[_Iterable[float]] = ..., cycles: _Optional[_Iterable[float]] = ..., busy_time: _Optional[_Iterable[float]] = ..., memory_time: _Optional[_Iterable[float]] = ..., l1_misses: _Optional[_Iterable[float]] = ..., l2_misses: _Optional[_Iterable[float]] = ..., levels: _Optional[_Iterable[int]] = ..., temperatures: _Optional[_Iterable[float]] = ..., reward: _Optional[float] = ..., threads: _Optional[_Iterable[_Union[ThreadStatus, _Mapping]]] = ..., gated: _Optional[_Iterable[bool]] = ..., free_cores: _Optional[_Iterable[int]] = ..., queue: _Optional[_Iterable[_Union[JobStatus, _Mapping]]] = ..., waiting: _Optional[int] = ..., running: _Optional[_Iterable[_Union[JobStatus, _Mapping]]] = ..., free_slots: _Optional[_Iterable[int]] = ...) -> None: ...

class Reply(_message.Message):
    __slots__ = ["error", "frequencies", "gate", "hears_queue", "levels", "miss_time", "moves", "resume", "starts", "suspend", "values", "wake", "warning", "watts"]
    class ValuesEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: float
        def __init__(self, key: _Optional[str] = ..., value: _Optional[float] = ...) -> None: ...
    ERROR_FIELD_NUMBER: _ClassVar[int]
    FREQUENCIES_FIELD_NUMBER: _ClassVar[int]
    GATE_FIELD_NUMBER: _ClassVar[int]
    HEARS_QUEUE_FIELD_NUMBER: _ClassVar[int]
    LEVELS_FIELD_NUMBER: _ClassVar[int]
    MISS_TIME_FIELD_NUMBER: _ClassVar[int]
    MOVES_FIELD_NUMBER: _ClassVar[int]
    RESUME_FIELD_NUMBER: _ClassVar[int]
    STARTS_FIELD_NUMBER: _ClassVar[int]
    SUSPEND_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    WAKE_FIELD_NUMBER: _ClassVar[int]
    WARNING_FIELD_NUMBER: _ClassVar[int]
    WATTS_FIELD_NUMBER: _ClassVar[int]
    error: str
    frequencies: _containers.RepeatedScalarFieldContainer[float]
    gate: _containers.RepeatedScalarFieldContainer[int]
    hears_queue: bool
    levels: _containers.RepeatedScalarFieldContainer[int]
    miss_time: _containers.RepeatedScalarFieldContainer[float]
    moves: _containers.RepeatedCompositeFieldContainer[Move]
    resume: _containers.RepeatedCompositeFieldContainer[Resumption]
    starts: _containers.RepeatedCompositeFieldContainer[Launch]
    suspend: _containers.RepeatedScalarFieldContainer[int]
    values: _containers.ScalarMap[str, float]
    wake: _containers.RepeatedScalarFieldContainer[int]
    warning: str
    watts: float
    def __init__(self, levels: _Optional[_Iterable[int]] = ..., frequencies: _Optional[_Iterable[float]] = ..., watts: _Optional[float] = ..., miss_time: _Optional[_Iterable[float]] = ..., values: _Optional[_Mapping[str, float]] = ..., warning: _Optional[str] = ..., error: _Optional[str] = ..., wake: _Optional[_Iterable[int]] = ..., suspend: _Optional[_Iterable[int]] = ..., moves: _Optional[_Iterable[_Union[Move, _Mapping]]] = ..., resume: _Optional[_Iterable[_Union[Resumption, _Mapping]]] = ..., starts: _Optional[_Iterable[_Union[Launch, _Mapping]]] = ..., gate: _Optional[_Iterable[int]] = ..., hears_queue: bool = ...) -> None: ...

class Request(_message.Message):
    __slots__ = ["reset", "step", "survive"]
    RESET_FIELD_NUMBER: _ClassVar[int]
    STEP_FIELD_NUMBER: _ClassVar[int]
    SURVIVE_FIELD_NUMBER: _ClassVar[int]
    reset: int
    step: Reply
    survive: bool
    def __init__(self, reset: _Optional[int] = ..., step: _Optional[_Union[Reply, _Mapping]] = ..., survive: bool = ...) -> None: ...

class Resumption(_message.Message):
    __slots__ = ["core", "thread"]
    CORE_FIELD_NUMBER: _ClassVar[int]
    THREAD_FIELD_NUMBER: _ClassVar[int]
    core: int
    thread: int
    def __init__(self, thread: _Optional[int] = ..., core: _Optional[int] = ...) -> None: ...

class Start(_message.Message):
    __slots__ = ["apps", "cores", "domains", "kinds", "limit", "options", "period", "response", "seed", "threads", "version"]
    APPS_FIELD_NUMBER: _ClassVar[int]
    CORES_FIELD_NUMBER: _ClassVar[int]
    DOMAINS_FIELD_NUMBER: _ClassVar[int]
    KINDS_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    PERIOD_FIELD_NUMBER: _ClassVar[int]
    RESPONSE_FIELD_NUMBER: _ClassVar[int]
    SEED_FIELD_NUMBER: _ClassVar[int]
    THREADS_FIELD_NUMBER: _ClassVar[int]
    VERSION_FIELD_NUMBER: _ClassVar[int]
    apps: _containers.RepeatedScalarFieldContainer[str]
    cores: int
    domains: _containers.RepeatedCompositeFieldContainer[Domain]
    kinds: _containers.RepeatedScalarFieldContainer[str]
    limit: float
    options: str
    period: float
    response: SteadyResponse
    seed: int
    threads: _containers.RepeatedScalarFieldContainer[str]
    version: int
    def __init__(self, version: _Optional[int] = ..., period: _Optional[float] = ..., seed: _Optional[int] = ..., options: _Optional[str] = ..., cores: _Optional[int] = ..., domains: _Optional[_Iterable[_Union[Domain, _Mapping]]] = ..., apps: _Optional[_Iterable[str]] = ..., threads: _Optional[_Iterable[str]] = ..., kinds: _Optional[_Iterable[str]] = ..., limit: _Optional[float] = ..., response: _Optional[_Union[SteadyResponse, _Mapping]] = ...) -> None: ...

class SteadyResponse(_message.Message):
    __slots__ = ["base", "per_watt", "width"]
    BASE_FIELD_NUMBER: _ClassVar[int]
    PER_WATT_FIELD_NUMBER: _ClassVar[int]
    WIDTH_FIELD_NUMBER: _ClassVar[int]
    base: _containers.RepeatedScalarFieldContainer[float]
    per_watt: _containers.RepeatedScalarFieldContainer[float]
    width: int
    def __init__(self, width: _Optional[int] = ..., base: _Optional[_Iterable[float]] = ..., per_watt: _Optional[_Iterable[float]] = ...) -> None: ...

class ThreadStatus(_message.Message):
    __slots__ = ["app", "core", "index", "instructions", "job", "pinned", "state"]
    APP_FIELD_NUMBER: _ClassVar[int]
    CORE_FIELD_NUMBER: _ClassVar[int]
    INDEX_FIELD_NUMBER: _ClassVar[int]
    INSTRUCTIONS_FIELD_NUMBER: _ClassVar[int]
    JOB_FIELD_NUMBER: _ClassVar[int]
    PINNED_FIELD_NUMBER: _ClassVar[int]
    STATE_FIELD_NUMBER: _ClassVar[int]
    app: int
    core: int
    index: int
    instructions: float
    job: int
    pinned: bool
    state: str
    def __init__(self, index: _Optional[int] = ..., app: _Optional[int] = ..., state: _Optional[str] = ..., core: _Optional[int] = ..., pinned: bool = ..., job: _Optional[int] = ..., instructions: _Optional[float] = ...) -> None: ...
