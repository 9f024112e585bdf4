"""The policy of cool-cores.ts, for a chip with a domain for each core."""

from wattloom import control


def create(start):
    top = len(start.domains[0].frequencies) - 1

    def coolest(seen):
        return sorted(seen.free_cores, key=lambda core: (seen.temperatures[core], core))

    def admit(seen):
        free, starts = coolest(seen), []
        for job in seen.queue:
            if job.size > len(free):
                break
            starts.append({"job": job.id, "cores": free[: job.size]})
            del free[: job.size]
        return {"starts": starts}

    def decide(seen):
        free, heat, levels, moves = coolest(seen), seen.temperatures, list(seen.levels), []
        for thread in seen.threads:
            kelvin = heat[thread.core]
            if kelvin > start.limit - 3 and free and heat[free[0]] < kelvin - 5:
                moves.append({"thread": thread.index, "core": free.pop(0)})
            else:
                by = -1 if kelvin > start.limit - 3 else int(kelvin < start.limit - 6)
                levels[thread.core] = max(0, min(top, levels[thread.core] + by))
        return {"wake": [move["core"] for move in moves], "moves": moves, "gate": free, "levels": levels}

    return decide, admit


control(create)
