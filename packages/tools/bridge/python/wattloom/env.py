"""A platform in the shape of a Gymnasium environment. It is one where Gymnasium is installed."""

from __future__ import annotations

import os
import random
import subprocess
from typing import TYPE_CHECKING, Any, Callable, Iterable, Mapping, Sequence

from . import read_message, write_message
from ._actions import PART_OF, fields_of
from .v1.bridge_pb2 import HostMessage, Observation, Reply, Request

try:
    import gymnasium
    import numpy
except ImportError:
    gymnasium = None  # type: ignore[assignment]

if TYPE_CHECKING:
    _Base = gymnasium.Env[Any, Any]
else:
    _Base = gymnasium.Env if gymnasium else object

SCALARS = ("time", "watts", "budget")
LISTS = ("core_watts", "instructions", "cycles", "busy_time", "memory_time", "l1_misses", "l2_misses", "levels", "temperatures")
STATES = ("ready", "running", "blocked", "suspended")
QUEUE_SHOWN = 16


class WattloomEnv(_Base):
    """An observation is a dict of arrays, and `seen` is the whole Observation with its threads and jobs.

    An action is a level for each domain. With other `drives` it is a dict of `levels`, `targets`, `gated`,
    `suspended` and `offered`, or of the fields of a Reply.
    """

    def __init__(
        self,
        platform: str | os.PathLike[str],
        period: str = "1 ms",
        settings: Iterable[str] = (),
        command: Sequence[str] = ("npx", "--no", "wattloom"),
        drives: Sequence[str] = ("levels",),
    ) -> None:
        unknown = [drive for drive in drives if drive not in PART_OF]
        if unknown or not drives:
            raise ValueError(f"drives lists some of {', '.join(PART_OF)}, unlike {drives!r}")
        arguments = [*command, "serve", os.fspath(platform), "--period", period, "--drives", ",".join(drives)]
        for setting in settings:
            arguments += ["--set", setting]
        self._process = subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._seeds: random.Random | None = None
        first = self._ask(Request())
        self.chip, self.seen = first.start, first.observation
        only_levels = set(drives) == {"levels"}
        self._shows_threads = bool(self.chip.kinds) or not only_levels
        self.level_counts = [len(domain.frequencies) for domain in self.chip.domains]
        if gymnasium:
            spaces = gymnasium.spaces
            shapes = {name: value.shape for name, value in self._fields(first.observation).items()}
            cores = self.chip.cores
            parts: dict[str, Callable[[], Any]] = {
                "levels": lambda: spaces.MultiDiscrete(self.level_counts),
                "targets": lambda: spaces.MultiDiscrete([cores] * cores),
                "gated": lambda: spaces.MultiBinary(cores),
                "suspended": lambda: spaces.MultiBinary(len(self.chip.threads)),
                "offered": lambda: spaces.MultiBinary(cores),
            }
            self.action_space = parts["levels"]() if only_levels else spaces.Dict({PART_OF[drive]: parts[PART_OF[drive]]() for drive in drives})
            self.observation_space = spaces.Dict({name: spaces.Box(0, numpy.inf, shape, numpy.float64) for name, shape in shapes.items()})

    def reset(self, *, seed: int | None = None, options: dict[str, Any] | None = None) -> tuple[dict[str, Any], dict[str, Any]]:
        """A seed fixes this episode and all later ones. With none yet, the first has the platform's, and later ones are random."""
        if gymnasium:
            super().reset(seed=seed)
        if seed is not None or self._seeds is None:
            self._seeds = random.Random(None if seed is None else int(seed))
        else:
            seed = self._seeds.getrandbits(32)
        return self._fields(self._ask(Request(reset=None if seed is None else int(seed) % 2**32)).observation), {}

    def step(self, action: Any) -> tuple[dict[str, Any], float, bool, bool, dict[str, Any]]:
        """An illegal action raises ValueError, and the episode can go on."""
        fields = fields_of(action if isinstance(action, Mapping) else {"levels": action}, self.chip, self.seen)
        answer = self._ask(Request(step=Reply(**fields), survive=True))
        if answer.refusal:
            raise ValueError(answer.refusal)
        ended, truncated = answer.HasField("end"), answer.end.truncated
        info = {"metrics": dict(answer.end.metrics)} if ended else {}
        return self._fields(answer.observation), answer.observation.reward, ended and not truncated, truncated, info

    def close(self) -> None:
        if self._process.returncode is None:
            self._process.communicate()

    def _ask(self, request: Request) -> HostMessage:
        assert self._process.stdin and self._process.stdout
        write_message(self._process.stdin, request)
        answer = read_message(self._process.stdout, HostMessage)
        if answer is None:
            raise RuntimeError(f"wattloom serve ended with status {self._process.wait()}")
        if answer.HasField("observation"):
            self.seen = answer.observation
        return answer

    def _fields(self, observation: Observation) -> dict[str, Any]:
        fields = {name: getattr(observation, name) for name in SCALARS}
        fields.update({name: list(getattr(observation, name)) for name in LISTS if getattr(observation, name)})
        if self._shows_threads:
            on, states = [0] * self.chip.cores, [0] * len(self.chip.threads)
            for thread in observation.threads:
                states[thread.index] = 1 + STATES.index(thread.state)
                on[thread.core] += thread.HasField("core")
            head = list(observation.queue[:QUEUE_SHOWN])
            padding = [0] * (QUEUE_SHOWN - len(head))
            fields.update(
                core_threads=on,
                thread_states=states,
                gated=list(observation.gated),
                waiting=observation.waiting,
                queue_sizes=[job.size for job in head] + padding,
                queue_waits=[observation.time - job.arrival for job in head] + padding,
            )
        return {name: numpy.array(value, dtype=float) for name, value in fields.items()} if gymnasium else fields
