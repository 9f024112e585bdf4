"""A platform in the shape of a Gymnasium environment. It is one where Gymnasium is installed."""

import subprocess

from . import read_message, write_message
from .v1.bridge_pb2 import HostMessage, Reply, Request

try:
    import gymnasium
    import numpy
except ImportError:
    gymnasium = None

SCALARS = ("time", "watts", "budget")
LISTS = ("core_watts", "instructions", "cycles", "busy_time", "memory_time", "l1_misses", "l2_misses", "levels", "temperatures")


class WattloomEnv(gymnasium.Env if gymnasium else object):
    """An observation is a dict of an Observation's fields. An action is a level for each domain."""

    def __init__(self, platform, period="1 ms", settings=(), command=("npx", "--no", "wattloom")):
        arguments = [*command, "serve", platform, "--period", period]
        for setting in settings:
            arguments += ["--set", setting]
        self._process = subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        first = self._ask(Request())
        self.chip = first.start
        self.level_counts = [len(domain.frequencies) for domain in self.chip.domains]
        if gymnasium:
            spaces = gymnasium.spaces
            shapes = {name: value.shape for name, value in self._fields(first.observation).items()}
            self.action_space = spaces.MultiDiscrete(self.level_counts)
            self.observation_space = spaces.Dict({name: spaces.Box(0, numpy.inf, shape, numpy.float64) for name, shape in shapes.items()})

    def reset(self, *, seed=None, options=None):
        if gymnasium:
            super().reset(seed=seed)
        return self._fields(self._ask(Request(reset=seed)).observation), {}

    def step(self, action):
        answer = self._ask(Request(step=Reply(levels=[int(level) for level in action])))
        ended, truncated = answer.HasField("end"), answer.end.truncated
        info = {"metrics": dict(answer.end.metrics)} if ended else {}
        return self._fields(answer.observation), answer.observation.reward, ended and not truncated, truncated, info

    def close(self):
        self._process.communicate()

    def _ask(self, request):
        write_message(self._process.stdin, request)
        answer = read_message(self._process.stdout, HostMessage)
        if answer is None:
            raise RuntimeError(f"wattloom serve ended with status {self._process.wait()}")
        return answer

    @staticmethod
    def _fields(observation):
        fields = {name: getattr(observation, name) for name in SCALARS}
        fields.update({name: list(getattr(observation, name)) for name in LISTS if getattr(observation, name)})
        return {name: numpy.array(value, dtype=float) for name, value in fields.items()} if gymnasium else fields
