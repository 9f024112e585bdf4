"""Turns a learner's action, whose parts have fixed shapes, into the fields of a Reply."""

from __future__ import annotations

from typing import Any, Iterable, Mapping

from .v1.bridge_pb2 import Observation, Start

PART_OF = {"levels": "levels", "placement": "targets", "gating": "gated", "suspension": "suspended", "admission": "offered"}


def whole(name: str, given: Iterable[Any], length: int | None = None, below: int = 2**32) -> list[int]:
    values = list(given)
    if not all(0 <= value < below and value == int(value) for value in values):
        raise ValueError(f"{name} are whole numbers from 0 to {below - 1}, unlike {values}")
    if length is not None and len(values) != length:
        raise ValueError(f"{name} needs {length} values, not {len(values)}")
    return [int(value) for value in values]


def _starts(seen: Observation, offered: list[int]) -> list[dict[str, Any]]:
    starts, slots = [], list(seen.free_slots)
    for job in seen.queue:
        count = min(job.size, len(seen.gated))
        if count > len(offered) or slots[job.kind] == 0:
            break
        slots[job.kind] -= 1
        starts.append({"job": job.id, "cores": [offered[rank % count] for rank in range(job.size)]})
        offered = offered[count:]
    return starts


def fields_of(action: Mapping[str, Any], chip: Start, seen: Observation) -> dict[str, Any]:
    """Every action of the space is legal: what cannot take effect is left out. Other keys are passed on as they are."""
    fields = {name: value for name, value in action.items() if name not in PART_OF.values()}
    cores = range(chip.cores)
    placed = [thread for thread in seen.threads if thread.HasField("core")]
    dark = list(seen.gated)
    if "levels" in action:
        fields["levels"] = whole("levels", action["levels"])
    if "gated" in action:
        dark = [bool(bit) for bit in whole("gated", action["gated"], chip.cores, 2)]
        for thread in placed:
            dark[thread.core] &= not thread.pinned
        # The core of a pinned thread is not shown while it is suspended, so no further core is gated then.
        if any(thread.pinned and thread.state == "suspended" for thread in seen.threads):
            dark = [now and before for now, before in zip(dark, seen.gated)]
        if all(dark) and seen.threads:
            dark[placed[0].core if placed else 0] = False
        fields["wake"] = [core for core in cores if seen.gated[core] and not dark[core]]
        fields["gate"] = [core for core in cores if dark[core] and not seen.gated[core]]
    if "suspended" in action:
        held = whole("suspended", action["suspended"], len(chip.threads), 2)
        fields["suspend"] = [thread.index for thread in placed if held[thread.index]]
        fields["resume"] = [{"thread": each.index} for each in seen.threads if each.state == "suspended" and not held[each.index]]
        placed = [thread for thread in placed if not held[thread.index]]
    if "targets" in action:
        to = whole("targets", action["targets"], chip.cores, chip.cores)
        fields["moves"] = [{"thread": each.index, "core": to[each.core]} for each in placed if not each.pinned and not dark[to[each.core]]]
    if "offered" in action:
        bits = whole("offered", action["offered"], chip.cores, 2)
        fields["starts"] = _starts(seen, [core for core in cores if bits[core] and not dark[core]])
    return fields
