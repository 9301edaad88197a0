def cost_of(result):
    """What the search makes least."""
    return result.late.time if result.late else 0, result.ribbon_time


def queues_of(result):
    return {machine.name: list(machine.jobs) for machine in result.machines}
