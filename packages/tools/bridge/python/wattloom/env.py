"""A platform in the shape of a Gymnasium environment. It is one where Gymnasium is installed."""

import random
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
        self._seeds = None
        first = self._ask(Request())
        self.chip = first.start
        self.level_counts = [len(domain.frequencies) for domain in self.chip.domains]
        if gymnasium:
            spaces = gymnasium.spaces
            shapes = {name: value.shape for name, value in self._fields(first.observation).items()}
            self.action_space = spaces.MultiDiscrete(self.level_counts)
            self.observation_space = spaces.Dict({name: spaces.Box(0, numpy.inf, shape, numpy.float64) for name, shape in shapes.items()})

    def reset(self, *, seed=None, options=None):
        """A seed fixes this episode and all later ones. With none yet, the first has the platform's, and later ones are random."""
        if gymnasium:
            super().reset(seed=seed)
        if seed is not None or self._seeds is None:
            self._seeds = random.Random(None if seed is None else int(seed))
        else:
            seed = self._seeds.getrandbits(32)
        return self._fields(self._ask(Request(reset=None if seed is None else int(seed) % 2**32)).observation), {}

    def step(self, action):
        """An illegal action raises ValueError, and the episode can go on."""
        levels = [int(level) for level in action]
        if levels != list(action):
            raise ValueError(f"levels are whole numbers, unlike {list(action)}")
        answer = self._ask(Request(step=Reply(levels=levels), survive=True))
        if answer.refusal:
            raise ValueError(answer.refusal)
        ended, truncated = answer.HasField("end"), answer.end.truncated
        info = {"metrics": dict(answer.end.metrics)} if ended else {}
        return self._fields(answer.observation), answer.observation.reward, ended and not truncated, truncated, info

    def close(self):
        if self._process.returncode is None:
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
